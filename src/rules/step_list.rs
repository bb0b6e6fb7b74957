//! A rule's selection and steps, from YAML to a pipeline.

use super::entry::Entry;
use super::table::{Definition, Given, STEPS, Scope};
use crate::generate::suggestion::suggestion;
use crate::handler::Result;
use crate::{Diagnostic, Pipeline};
use serde_json::Value;
use std::cell::Cell;
use std::path::Path;

/// One use of a step, as one use of its flag would give it.
struct Step<'a> {
    definition: &'static Definition,
    values: Vec<String>,
    entry: Entry<'a>,
}

pub fn add_selection(pipeline: Pipeline, entry: &Entry) -> Result<Pipeline> {
    if entry.value.is_null() || entry.text()?.trim().is_empty() {
        return Err(entry.mistake(
            "`select` is empty: leave it out for the whole file, and put quotes around a selector that starts with `#`",
        ));
    }
    let selector = entry.text()?.trim().parse();
    Ok(pipeline.select(selector.map_err(|error| entry.blame(error))?))
}

pub fn add_steps(
    mut pipeline: Pipeline,
    entries: &[Entry],
    mut has_selection: bool,
    folder: &Path,
) -> Result<Pipeline> {
    let steps = steps_of(entries)?;
    if let Some(last) = steps.last()
        && last.definition.changes_selection()
    {
        let name = last.definition.name;
        return Err(last
            .entry
            .mistake(format!("`{name}` only selects, and no step follows it")));
    }
    for step in &steps {
        let Definition { name, scope, .. } = *step.definition;
        has_selection |= step.definition.changes_selection();
        if scope == Scope::Needed && !has_selection {
            return Err(step.entry.mistake(format!(
                "`{name}` needs a `select`, which says what to edit: `/` is the file itself, and `*` every element"
            )));
        }
        step.check_name()?;
        pipeline = step.add_to(pipeline, folder)?;
    }
    Ok(pipeline)
}

/// The uses that the entries stand for. Those in a row that make a table become one.
fn steps_of<'a>(entries: &[Entry<'a>]) -> Result<Vec<Step<'a>>> {
    let mut steps: Vec<Step> = Vec::new();
    for entry in entries {
        for step in uses_in(entry)? {
            let definition = step.definition;
            if definition.makes_table() {
                // Each row is tried alone, so that a mistake has the line of its own row.
                drop(step.add_to(Pipeline::new(), Path::new(""))?);
            }
            match steps.last_mut() {
                Some(table) if definition.continues(table.definition) => {
                    table.values.extend(step.values);
                }
                _ => steps.push(step),
            }
        }
    }
    Ok(steps)
}

/// An entry is a step's name, or a mapping from that name to its values.
fn uses_in<'a>(entry: &Entry<'a>) -> Result<Vec<Step<'a>>> {
    let members = entry.members();
    if let Some((name, second)) = members.get(1) {
        return Err(second.mistake(format!(
            "`{name}` needs a `-` of its own, as each step does"
        )));
    }
    let name = match members.first() {
        Some(&(name, _)) => name.into(),
        None => entry.text()?,
    };
    let Some(definition) = STEPS.iter().find(|known| known.name == name) else {
        let nearest = suggestion(&name, STEPS.iter().map(|known| known.name));
        return Err(entry.mistake(format!("there is no step `{name}`{nearest}")));
    };
    let step = |values: Vec<String>, entry: &Entry<'a>| Step {
        definition,
        values,
        entry: entry.clone(),
    };
    let misuse = || entry.mistake(format!("write this step as `{}`", usage_of(definition)));
    let given = entry.get(&name);
    if definition.values.is_empty() {
        // `remove:` and `remove: true` say no more than `remove` does.
        return match given.map(|given| given.value) {
            None | Some(Value::Null | Value::Bool(true)) => Ok(vec![step(Vec::new(), entry)]),
            Some(_) => Err(misuse()),
        };
    }
    let given = given.ok_or_else(misuse)?;

    let mut uses = Vec::new();
    match (definition.values, given.value) {
        (["OLD", "NEW"], Value::Object(_)) => {
            for (old, new) in given.members() {
                uses.push(step(vec![old.to_owned(), new.text()?.into_owned()], &new));
            }
        }
        (["NAME=VALUE" | "PROP=VALUE"], Value::Object(_)) => {
            for (name, value) in given.members() {
                uses.push(step(vec![format!("{name}={}", value.text()?)], &value));
            }
        }
        ([_], _) => {
            for item in given.one_or_more() {
                uses.push(step(vec![item.text()?.into_owned()], &item));
            }
        }
        (names, Value::Array(items)) if items.len() == names.len() => {
            let items = given.one_or_more();
            let values = items.iter().map(|item| Ok(item.text()?.into_owned()));
            uses.push(step(values.collect::<Result<_>>()?, entry));
        }
        _ => {}
    }
    if uses.is_empty() {
        return Err(misuse());
    }
    Ok(uses)
}

fn usage_of(definition: &Definition) -> String {
    let name = definition.name;
    match definition.values {
        [] => name.to_owned(),
        ["OLD", "NEW"] => format!("{name}: {{ OLD: NEW }}"),
        [value] => format!("{name}: {value}"),
        values => format!("{name}: [{}]", values.join(", ")),
    }
}

impl Step<'_> {
    /// Which names are valid depends on a page's syntax, but none allows white space.
    fn check_name(&self) -> Result {
        let name = match (self.definition.values, &self.values[..]) {
            (["NAME=VALUE"], [value]) => value.split('=').next().unwrap_or_default(),
            (["TAG" | "NAME", ..], [name, ..]) => name,
            _ => return Ok(()),
        };
        if name.is_empty() || name.contains(char::is_whitespace) {
            return Err(self.entry.mistake(format!("{name:?} is not one name")));
        }
        Ok(())
    }

    fn add_to(&self, pipeline: Pipeline, folder: &Path) -> Result<Pipeline> {
        let values: Vec<_> = self.values.iter().map(String::as_str).collect();
        let doubt = Cell::new(None);
        let given = Given {
            values: &values,
            folder,
            warn: &|warning: Diagnostic| doubt.set(Some(warning)),
        };
        let Definition { name, add, .. } = self.definition;
        let pipeline =
            add(pipeline, &given).map_err(|error| self.entry.blame(error.within(name)))?;
        match doubt.take() {
            // A rule runs unwatched, so nothing in it may rest on a guess.
            Some(warning) => Err(self.entry.mistake(warning)),
            None => Ok(pipeline),
        }
    }
}
