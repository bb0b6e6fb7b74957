//! Running a `NAME.thru.rs` or a `NAME.thru.js`.

use crate::cli::report;
use crate::cli::settings::Settings;
use crate::data::Values;
use crate::diagnostic::{Diagnostic, codes};
use crate::dom::{Collected, Dom, MergedChild, NodeId};
use crate::generate::model::{Entry, is_page};
use crate::handler::host::Ending;
use crate::plugin::{Export, Mode, Module};

use crate::{pass, read, script, write};
use anyhow::{Context, Result};
use serde_json::Value;
use std::path::Path;
use std::sync::Arc;

pub enum Generated {
    File {
        bytes: Vec<u8>,
        collected: Vec<Collected>,
    },
    /// No file is made, for this reason.
    Nothing(String),
}

impl Generated {
    /// A file that is no page, and so meets no handler.
    fn text(content: String) -> Self {
        Self::File {
            bytes: content.into_bytes(),
            collected: Vec::new(),
        }
    }
}

pub enum Generator {
    Native(Module),
    /// A script, with the target's real path. It is loaded only when its turn comes, so that all
    /// scripts run on one thread and share the store in that thread's engine.
    Script(std::path::PathBuf),
}

impl Generator {
    pub fn load(source: &Path, target: &Path) -> crate::Result<Self> {
        if script::is_script(source) {
            Ok(Self::Script(target.to_owned()))
        } else {
            Module::load(source).map(Self::Native)
        }
    }
}

pub struct Task<'a> {
    /// `None` for the tasks that scripts have stored.
    export: Option<Export>,
    source: &'a Path,
}

/// Runs an export on the root. The values are moved in and out, so that adding one copies nothing.
fn call(
    export: &Export,
    dom: &mut Dom,
    values: &mut Arc<Value>,
) -> Result<Option<(Ending, String)>> {
    dom.values_mut().shared = Some(std::mem::take(values));
    let ending = pass::run_to_ending(dom, &[NodeId::ROOT], |root| export.call(root));
    *values = dom.values_mut().shared.take().unwrap_or_default();
    Ok(ending?)
}

pub fn run(
    generator: &Generator,
    name: &Path,
    values: &mut Arc<Value>,
    own: Option<Arc<serde_json::Map<String, Value>>>,
    entry: &Entry,
    settings: &Settings,
) -> Result<Generated> {
    let module = match generator {
        Generator::Native(module) => module,
        Generator::Script(target) => {
            let values = Values {
                shared: Some(values.clone()),
                own,
                origins: None,
            };
            return match script::generate(&entry.source, values.clone(), target)? {
                Ok(content) if is_page(name) => page(
                    read::html::page(content, &settings.reading)?.with_values(values),
                    entry,
                    name,
                    settings,
                ),
                Ok(content) => Ok(Generated::text(content)),
                Err(reason) => Ok(Generated::Nothing(reason)),
            };
        }
    };
    // Foreign content is the nearest that HTML has to XML: no element is void, so RSS can fill a
    // `link`.
    let options = if is_page(name) {
        settings.reading.clone()
    } else {
        settings.reading.clone().context("math math")
    };
    let mut dom = Dom::empty(options).with_values(Values {
        own,
        ..Values::default()
    });
    for export in module
        .exports()
        .iter()
        .filter(|export| export.mode() != Mode::Task)
    {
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
        return Ok(Generated::text(plain_text(&dom)));
    }
    dom.values_mut().shared = Some(values.clone());
    page(dom, entry, name, settings)
}

fn page(dom: Dom, entry: &Entry, name: &Path, settings: &Settings) -> Result<Generated> {
    let output = finish_page(dom, entry, name, settings)?;
    for warning in output.diagnostics {
        report::tell(warning.under(name.display()));
    }
    Ok(Generated::File {
        bytes: output.bytes,
        collected: output.collected,
    })
}

/// Puts a page through the command line's steps. Its links are followed as if it stood in the
/// model under its output's `name`.
pub fn finish_page(
    page: Dom,
    entry: &Entry,
    name: &Path,
    settings: &Settings,
) -> Result<crate::Output> {
    Ok(settings
        .pipeline
        .run(page.placed_at(entry.model().join(name), entry.model()))?)
}

/// The content of a file that is no page. Text at the top is written as it is. An element keeps
/// its tags and escapes its own text, which is what XML needs.
fn plain_text(dom: &Dom) -> String {
    let part = |child: MergedChild| match child.text {
        Some(text) => text.into_owned(),
        None => write::outer_markup(dom, child.id).replace("&nbsp;", "&#160;"),
    };
    dom.merged_children(NodeId::ROOT).map(part).collect()
}

pub fn tasks<'a>(generator: &Generator, source: &'a Path) -> Vec<Task<'a>> {
    let Generator::Native(module) = generator else {
        return vec![Task {
            export: None,
            source,
        }];
    };
    let tasks = module
        .exports()
        .iter()
        .filter(|export| export.mode() == Mode::Task);
    tasks
        .map(|export| Task {
            export: Some(export.clone()),
            source,
        })
        .collect()
}

pub fn run_tasks(tasks: &[Task], mut values: Arc<Value>, settings: &Settings) -> Result<()> {
    for (export, source) in tasks
        .iter()
        .filter_map(|task| Some((task.export.as_ref()?, task.source)))
    {
        if settings.verbose {
            let message = format!("running the task `{}`", export.name());
            report::tell(Diagnostic::note(codes::RUNNING_TASK, message).in_file(source));
        }
        call(
            export,
            &mut Dom::empty(settings.reading.clone()),
            &mut values,
        )
        .with_context(|| source.display().to_string())?;
    }
    if tasks.iter().any(|task| task.export.is_none()) {
        script::run_tasks(Values {
            shared: Some(values),
            ..Values::default()
        })
        .context("a stored task")?;
    }
    Ok(())
}
