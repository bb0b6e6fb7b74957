//! From the flags, in their order, to a pipeline.

use super::step::{self, Definition, STEPS, Scope};
use crate::diagnostic::codes;
use crate::{Field, Layout, Pipeline, View};
use anyhow::{Context, Result, bail, ensure};
use clap::ArgMatches;
use std::path::PathBuf;

/// A selection with the steps that act on it, or the steps before any selection.
#[derive(Default)]
struct Group<'a> {
    /// The place of its first flag.
    start: usize,
    steps: Vec<(&'static Definition, Vec<&'a str>)>,
    keeps_first: bool,
    views: Vec<View>,
    /// Each with its place, and whether it is a list.
    fields: Vec<(usize, &'a str, bool)>,
}

/// Each use of a flag, with its place among the arguments.
fn uses<'a>(
    matches: &'a ArgMatches,
    flag: &str,
    values: usize,
) -> impl Iterator<Item = (usize, Vec<&'a str>)> {
    let places = matches
        .indices_of(flag)
        .into_iter()
        .flatten()
        .step_by(values.max(1));
    let uses = matches
        .get_occurrences::<String>(flag)
        .into_iter()
        .flatten();
    places.zip(uses.map(|values| values.map(String::as_str).collect()))
}

fn groups(matches: &ArgMatches) -> Result<Vec<Group<'_>>> {
    let mut given: Vec<_> = STEPS
        .iter()
        .flat_map(|step| {
            uses(matches, step.name, step.values.len())
                .map(move |(place, values)| (place, step, values))
        })
        .collect();
    given.sort_by_key(|&(place, ..)| place);
    let mut groups = vec![Group::default()];
    for (start, step, values) in given {
        groups.extend((step.scope == Scope::Sets).then(|| Group {
            start,
            ..Group::default()
        }));
        let last = groups.len() - 1;
        ensure!(
            last > 0 || step.scope == Scope::Optional,
            "--{} needs a --select before it, which says what to edit",
            step.name
        );
        groups[last].steps.push((step, values));
    }
    let starts: Vec<_> = groups.iter().map(|group| group.start).collect();
    let group_at = |place: usize| {
        starts
            .partition_point(|&start| start < place)
            .saturating_sub(1)
    };
    // A view that stands before every selection is of the last.
    let viewed_at = |place: usize| {
        Some(group_at(place))
            .filter(|&index| index > 0)
            .unwrap_or(starts.len() - 1)
    };
    for (place, _) in uses(matches, "first", 0) {
        groups
            .get_mut(group_at(place).max(1))
            .context("--first needs a --select")?
            .keeps_first = true;
    }
    for (place, values) in uses(matches, "print", 1) {
        groups[viewed_at(place)].views.push(
            values[0]
                .parse()
                .with_context(|| format!("--print {}", values[0]))?,
        );
    }
    for (flag, is_list) in [("field", false), ("field-all", true)] {
        uses(matches, flag, 1).for_each(|(place, values)| {
            groups[viewed_at(place)]
                .fields
                .push((place, values[0], is_list))
        });
    }
    let mut has_csv = false;
    for view in groups.iter_mut().flat_map(|group| &mut group.views) {
        if let View::Csv { raw_cells, .. } = view {
            (*raw_cells, has_csv) = (matches.get_flag("raw-cells"), true);
        }
    }
    ensure!(
        has_csv || !matches.get_flag("raw-cells"),
        "--raw-cells needs --print csv"
    );
    Ok(groups)
}

impl Group<'_> {
    fn only_selects(&self) -> bool {
        !self.steps.is_empty()
            && self
                .steps
                .iter()
                .all(|(step, _)| matches!(step.scope, Scope::Sets | Scope::Narrows))
    }

    /// In a query, a selection that nothing else uses is printed.
    fn views(mut self, is_query: bool) -> Result<Vec<View>> {
        self.fields.sort_unstable();
        let mut names = std::collections::HashSet::new();
        if let Some(twin) = self
            .fields
            .iter()
            .filter_map(|(_, text, _)| text.split('=').next())
            .find(|name| !names.insert(*name))
        {
            bail!("--field: two fields are named `{twin}`");
        }
        let fields = self
            .fields
            .iter()
            .map(|&(_, text, is_list)| {
                text.parse()
                    .map(|field: Field| if is_list { field.all() } else { field })
            })
            .collect::<Result<Vec<Field>, _>>()
            .context("--field")?;

        Ok(match (&self.views[..], fields.is_empty()) {
            ([], true) if is_query && self.only_selects() => vec![View::Html],
            (_, true) => self.views,
            ([] | [View::Json], false) => vec![View::Fields(fields)],
            (&[View::Csv { raw_cells, .. }], false) => vec![View::Csv { fields, raw_cells }],
            _ => bail!(
                "--field cannot be used with --print for one selection, unless that is csv or json"
            ),
        })
    }
}

pub fn pipeline(matches: &ArgMatches) -> Result<Pipeline> {
    let (mut pipeline, groups) = (Pipeline::new(), groups(matches)?);
    let (last, module) = (groups.len() - 1, matches.get_one::<PathBuf>("module"));
    let is_query = groups
        .iter()
        .any(|group| !group.views.is_empty() || !group.fields.is_empty())
        || groups[last].only_selects() && module.is_none();
    let mut has_markup = !is_query;
    for (index, group) in groups.into_iter().enumerate() {
        let is_used = group.only_selects()
            || !group.views.is_empty()
            || !group.fields.is_empty()
            || index == last && module.is_some();
        if let Some((step, _)) = group
            .steps
            .last()
            .filter(|(step, _)| step.scope == Scope::Narrows && !is_used)
        {
            bail!(
                "--{} narrows only the steps after it, and there are none: put it before the edit",
                step.name
            );
        }
        let narrowed = group
            .steps
            .iter()
            .take_while(|(step, _)| matches!(step.scope, Scope::Sets | Scope::Narrows))
            .count();
        for (count, (step, values)) in (1..).zip(&group.steps) {
            pipeline = (step.add)(pipeline, values).with_context(|| format!("--{}", step.name))?;
            if group.keeps_first && count == narrowed {
                pipeline = pipeline.nth(1);
            }
        }
        let module = module.filter(|_| index == last);
        if group.only_selects() && !is_query && module.is_none() {
            super::report::warning(
                codes::IDLE_SELECTOR,
                format_args!(
                    "no step follows the selector `{}`, so it does nothing",
                    group.steps[0].1[0]
                ),
            );
        }
        if let Some(module) = module {
            pipeline = step::export(
                pipeline,
                module,
                matches.get_one::<String>("export").map(String::as_str),
            )?;
        }
        for view in group.views(is_query && module.is_none())? {
            has_markup |= matches!(view, View::Html | View::Inner);
            pipeline = pipeline.print(view);
        }
    }
    let indent = matches
        .get_one("indent")
        .or(matches.get_one("width"))
        .copied();
    if !has_markup && (indent.is_some() || matches.get_flag("normalize")) {
        super::report::warning(
            codes::IDLE_LAYOUT,
            "--indent and --normalize do nothing here: they apply to a page, and to the views html and inner",
        );
    }
    for sheet in matches.get_many::<PathBuf>("css").into_iter().flatten() {
        ensure!(
            indent.is_some(),
            "--css tells indenting which white space shows, so it needs --indent"
        );
        pipeline = pipeline.style_sheet(sheet).context("--css")?;
    }
    let pipeline = pipeline.layout(Layout {
        indent,
        normalizes: matches.get_flag("normalize"),
    });
    Ok(if matches.get_flag("to-utf8") {
        pipeline.to_utf8()
    } else {
        pipeline
    })
}
