//! From the flags, in their order, to a pipeline.

use crate::diagnostic::codes;
use crate::diagnostic::formats::Format;
use crate::rules::table::{self, Definition, Given, STEPS, Scope};
use crate::{Field, Layout, Pipeline, View};
use anyhow::{Context, Result, bail, ensure};
use clap::ArgMatches;
use std::path::{Path, PathBuf};

/// A selection with the steps that act on it, or the steps before any selection.
#[derive(Default)]
struct Group<'a> {
    /// The place of its first flag among the arguments.
    start: usize,
    steps: Vec<GivenStep<'a>>,
    keeps_first: bool,
    views: Vec<View>,
    fields: Vec<GivenField<'a>>,
}

/// One use of a step's flag.
struct GivenStep<'a> {
    /// Its place among the arguments.
    place: usize,
    definition: &'static Definition,
    values: Vec<&'a str>,
}

impl GivenStep<'_> {
    fn changes_selection(&self) -> bool {
        self.definition.changes_selection()
    }

    fn add_to(&self, pipeline: Pipeline) -> Result<Pipeline> {
        if self.definition.values.first() == Some(&"MODULE") {
            check_is_no_input(Path::new(self.values[0]))?;
        }
        let given = Given {
            values: &self.values,
            folder: Path::new(""),
            warn: &super::report::tell,
        };
        Ok((self.definition.add)(pipeline, &given)?)
    }
}

fn check_is_no_input(module: &Path) -> Result<()> {
    ensure!(
        !crate::generate::model::is_page(module) && !module.is_dir(),
        "{0} stands where MODULE goes: to read it, write -f {0}",
        module.display()
    );
    Ok(())
}

/// One use of `--field` or `--field-all`.
struct GivenField<'a> {
    /// Its place among the arguments.
    place: usize,
    text: &'a str,
    is_list: bool,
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

/// The steps in the order given. The first group holds those before any selection, and may be
/// empty. Each selection starts another.
fn group_steps(matches: &ArgMatches) -> Result<Vec<Group<'_>>> {
    let mut given = Vec::new();
    for definition in STEPS {
        for (place, values) in uses(matches, definition.name, definition.values.len()) {
            given.push(GivenStep {
                place,
                definition,
                values,
            });
        }
    }
    given.sort_by_key(|step| step.place);
    let mut groups = vec![Group::default()];
    for step in given {
        if step.definition.scope == Scope::Sets {
            groups.push(Group {
                start: step.place,
                ..Group::default()
            });
        }
        let last = groups.len() - 1;
        ensure!(
            last > 0 || step.definition.scope == Scope::Optional,
            "--{} needs a --select before it, which says what to edit",
            step.definition.name
        );
        match groups[last].steps.last_mut() {
            Some(table) if step.definition.continues(table.definition) => {
                table.values.extend(step.values);
            }
            _ => groups[last].steps.push(step),
        }
    }
    Ok(groups)
}

/// The groups of steps, each with the `--first`, the views and the fields that belong to it.
fn groups(matches: &ArgMatches) -> Result<Vec<Group<'_>>> {
    let mut groups = group_steps(matches)?;
    let starts: Vec<_> = groups.iter().map(|group| group.start).collect();
    let group_at = |place: usize| {
        starts
            .partition_point(|&start| start < place)
            .saturating_sub(1)
    };
    // A view that stands before every selection shows the last one.
    let viewed_at = |place: usize| match group_at(place) {
        0 => starts.len() - 1,
        index => index,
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
        for (place, values) in uses(matches, flag, 1) {
            let field = GivenField {
                place,
                text: values[0],
                is_list,
            };
            groups[viewed_at(place)].fields.push(field);
        }
    }
    let mut has_csv = false;
    for view in groups.iter_mut().flat_map(|group| &mut group.views) {
        if let View::Csv { raw_cells, .. } = view {
            *raw_cells = matches.get_flag("raw-cells");
            has_csv = true;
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
        !self.steps.is_empty() && self.steps.iter().all(GivenStep::changes_selection)
    }

    fn prints(&self) -> bool {
        !self.views.is_empty() || !self.fields.is_empty()
    }

    /// Refuses a last step that narrows the selection for nothing, as in `--remove --nth 2`.
    fn check_narrowing_is_used(&self, runs_module: bool) -> Result<()> {
        let is_used = self.only_selects() || self.prints() || runs_module;
        if !is_used
            && let Some(last) = self.steps.last()
            && last.definition.scope == Scope::Narrows
        {
            bail!(
                "--{} narrows only the steps after it, and there are none: put it before the edit",
                last.definition.name
            );
        }
        Ok(())
    }

    /// Adds the steps to `pipeline`. `--first` takes effect after the leading steps that select.
    fn add_steps(&self, mut pipeline: Pipeline) -> Result<Pipeline> {
        let selecting_steps = self
            .steps
            .iter()
            .take_while(|step| step.changes_selection())
            .count();
        for (number, step) in (1..).zip(&self.steps) {
            let name = step.definition.name;
            pipeline = step.add_to(pipeline).with_context(|| format!("--{name}"))?;
            if self.keeps_first && number == selecting_steps {
                pipeline = pipeline.nth(1);
            }
        }
        Ok(pipeline)
    }

    /// The views to print. In a query, a selection that nothing else uses is printed as HTML.
    fn views(mut self, is_query: bool) -> Result<Vec<View>> {
        self.fields.sort_by_key(|field| field.place);
        let mut names = std::collections::HashSet::new();
        for given in &self.fields {
            let name = given.text.split('=').next().unwrap_or_default();
            if !names.insert(name) {
                bail!("--field: two fields are named `{name}`");
            }
        }
        let mut fields = Vec::new();
        for given in &self.fields {
            let field: Field = given.text.parse().context("--field")?;
            fields.push(if given.is_list { field.all() } else { field });
        }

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
    let groups = groups(matches)?;
    let last = groups.len() - 1;
    let module = matches.get_one::<PathBuf>("module");
    let ends_with_bare_selection = groups[last].only_selects() && module.is_none();
    let is_query = groups.iter().any(Group::prints) || ends_with_bare_selection;
    let mut has_markup = !is_query;
    let mut pipeline = Pipeline::new();
    if matches.get_flag("keep-going") {
        pipeline = pipeline.keep_going();
    }
    // In JSON Lines, a view is the new value of the field, and so stays text.
    if super::report::format() != Format::Text && !matches.contains_id("jsonl") {
        pipeline = pipeline.tell_locations();
    }
    for (index, group) in groups.into_iter().enumerate() {
        // The module runs after all the steps, so it belongs to the last group.
        let module = if index == last { module } else { None };
        group.check_narrowing_is_used(module.is_some())?;
        pipeline = group.add_steps(pipeline)?;
        if group.only_selects() && !is_query && module.is_none() {
            super::report::warning(
                codes::IDLE_SELECTOR,
                format_args!(
                    "no step follows the selector `{}`, so it does nothing",
                    group.steps[0].values[0]
                ),
            );
        }
        if let Some(module) = module {
            check_is_no_input(module)?;
            pipeline = table::export(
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
    add_layout(pipeline, matches, has_markup)
}

/// Adds the flags for how the result is written. `has_markup` tells whether any of it is markup.
fn add_layout(mut pipeline: Pipeline, matches: &ArgMatches, has_markup: bool) -> Result<Pipeline> {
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
    let tidies = matches.get_flag("tidy") || matches.contains_id("rules");
    for sheet in matches.get_many::<PathBuf>("css").into_iter().flatten() {
        ensure!(
            indent.is_some() || tidies,
            "--css tells which white space shows, so it needs --indent or --tidy"
        );
        pipeline = pipeline.style_sheet(sheet).context("--css")?;
    }
    if tidies {
        pipeline = pipeline.tidy();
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
