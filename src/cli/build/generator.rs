//! Running the exports of a `NAME.thru.rs`.

use crate::cli::report;
use crate::cli::settings::Settings;
use crate::data::Values;
use crate::dom::{Dom, NodeId};
use crate::generate::model::{Entry, is_page};
use crate::handler::host::Ending;
use crate::plugin::{Export, Mode, Module};

use crate::{pass, write};
use anyhow::{Context, Result};
use serde_json::Value;
use std::path::Path;
use std::sync::Arc;

pub enum Generated {
    File(Vec<u8>),
    /// With the reason.
    Nothing(String),
}

pub struct Task<'a> {
    export: Export,
    source: &'a Path,
}

/// Runs an export on the root. The values are moved in and out, so that adding one copies nothing.
fn call(export: &Export, dom: &mut Dom, values: &mut Arc<Value>) -> Result<Option<(Ending, String)>> {
    dom.values_mut().shared = Some(std::mem::take(values));
    let ending = pass::run_to_ending(dom, &[NodeId::ROOT], |root| export.call(root));
    *values = dom.values_mut().shared.take().unwrap_or_default();
    Ok(ending?)
}

pub fn run(
    module: &Module,
    name: &Path,
    values: &mut Arc<Value>,
    own: Option<Arc<serde_json::Map<String, Value>>>,
    entry: &Entry,
    settings: &Settings,
) -> Result<Generated> {
    // Foreign content is the nearest that HTML has to XML: no element is void, so RSS can fill a `link`.
    let options =
        if is_page(name) { settings.reading.clone() } else { settings.reading.clone().context("math math") };
    let mut dom = Dom::empty(options).with_values(Values { shared: None, own });
    for export in module.exports().iter().filter(|export| export.mode() != Mode::Task) {
        match call(export, &mut dom, values)? {
            Some((Ending::Drop, reason)) => return Ok(Generated::Nothing(reason)),
            Some((Ending::Finish, _)) => break,
            None => {}
        }
    }
    if dom.merged_children(NodeId::ROOT).next().is_none() {
        return Ok(Generated::Nothing("it is empty".to_owned()));
    }
    if !is_page(name) {
        return Ok(Generated::File(plain_text(&dom).into_bytes()));
    }
    dom.values_mut().shared = Some(values.clone());
    let output = finish_page(dom, entry, name, settings)?;
    output.warnings.iter().for_each(|warning| report::warning(format_args!("{}: {warning}", name.display())));
    Ok(Generated::File(output.bytes))
}

/// Puts a page through the command line's steps. Its links lead from where it will stand as `name`.
pub fn finish_page(page: Dom, entry: &Entry, name: &Path, settings: &Settings) -> Result<crate::Output> {
    Ok(settings.pipeline.run(page.placed_at(entry.model().join(name), entry.model()))?)
}

/// Text as it is. An element keeps its tags and escapes its own text, which is what XML needs.
fn plain_text(dom: &Dom) -> String {
    let part = |(id, text): (NodeId, Option<std::borrow::Cow<str>>)| {
        text.map_or_else(|| write::markup(dom, id, false, false).replace("&nbsp;", "&#160;"), Into::into)
    };
    dom.merged_children(NodeId::ROOT).map(part).collect()
}

pub fn tasks<'a>(module: &Module, source: &'a Path) -> impl Iterator<Item = Task<'a>> {
    module
        .exports()
        .iter()
        .filter(|export| export.mode() == Mode::Task)
        .map(move |export| Task { export: export.clone(), source })
}

pub fn run_tasks(tasks: &[Task], mut values: Arc<Value>, settings: &Settings) -> Result<()> {
    tasks.iter().try_for_each(|Task { export, source }| {
        if settings.verbose {
            report::note(format_args!("{}: running the task `{}`", source.display(), export.name()));
        }
        call(export, &mut Dom::empty(settings.reading.clone()), &mut values)
            .map(drop)
            .with_context(|| source.display().to_string())
    })
}
