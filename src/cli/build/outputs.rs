//! Generating every file of a model, in memory, before any is written.

use super::generator::{self, Generated, Generator, Task};
use crate::cli::settings::Settings;
use crate::cli::{parallel, report};
use crate::data::Values;
use crate::files::read_limited;
use crate::generate::components::Components;
use crate::generate::model::{Entry, Role};
use crate::generate::template::Template;

use crate::read;
use anyhow::{Context, Result, bail};
use serde_json::Value;
use std::collections::HashMap;
use std::fs::Permissions;
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub enum Payload {
    Bytes(Vec<u8>),
    /// Of its source, which may be too large to hold.
    Copy,
    Folder,
}

pub struct Output<'a> {
    /// Relative to the target.
    pub name: PathBuf,
    pub source: &'a Path,
    pub permissions: Permissions,
    pub content: Payload,
}

pub struct Made<'a> {
    pub outputs: Vec<Output<'a>>,
    pub tasks: Vec<Task<'a>>,
    /// With all that the generators left.
    pub values: Arc<Value>,
}

pub fn make<'a>(
    entries: &'a [Entry],
    values: Arc<Value>,
    target: &Path,
    settings: &Settings,
) -> Result<Made<'a>> {
    let generators = entries.iter().filter(|entry| entry.role == Role::Generator);
    let mut modules =
        parallel::map(settings.jobs(), generators, |entry| Generator::load(&entry.source, target))?
            .into_iter();
    let components = Arc::default();
    let mut made = Made { outputs: Vec::new(), tasks: Vec::new(), values };
    // A generator can leave values for later files, so only those between two generators run at once.
    for group in entries.chunk_by(|one, other| one.role != Role::Generator && other.role != Role::Generator) {
        if group[0].role != Role::Generator {
            made.outputs.extend(fill_and_copy(group, &made.values, &components, settings)?);
        } else if let Some(module) = modules.next().transpose()? {
            generate(&group[0], &module, &mut made, settings)
                .with_context(|| group[0].source.display().to_string())?;
        }
    }
    check_apart(&made.outputs)?;
    Ok(made)
}

fn fill_and_copy<'a>(
    entries: &'a [Entry],
    values: &Arc<Value>,
    components: &Arc<Components>,
    settings: &Settings,
) -> Result<Vec<Output<'a>>> {
    let prepare = |entry: &'a Entry| {
        let prepare = || -> Result<_> {
            let names = entry.names(values)?;
            // A page that is filled once is read when its turn comes, so that few trees are held at a time.
            let shared = (entry.role == Role::Page && names.len() > 1)
                .then(|| template(entry, components, settings))
                .transpose()?;
            Ok((entry, names, shared, entry.source.metadata()?.permissions()))
        };
        prepare().with_context(|| entry.source.display().to_string())
    };
    let prepared =
        parallel::map(settings.jobs(), entries.iter(), prepare)?.into_iter().collect::<Result<Vec<_>>>()?;
    let files = prepared.iter().flat_map(|(entry, names, shared, permissions)| {
        names.iter().map(move |name| (*entry, name, shared, permissions))
    });
    let work = |(entry, (name, item), shared, permissions): (
        &'a Entry,
        &(PathBuf, Option<&Value>),
        &Option<Template>,
        &Permissions,
    )| {
        let mut warnings = Vec::new();
        let content = match entry.role {
            Role::Page => {
                let template = shared.clone().map_or_else(|| template(entry, components, settings), Ok);
                let values = Values { shared: Some(values.clone()), own: item.map(as_item) };
                let page = template.and_then(|template| {
                    generator::finish_page(template.fill_with(values)?, entry, name, settings)
                });
                page.map(|output| {
                    warnings = output.warnings;
                    Payload::Bytes(output.bytes)
                })
            }
            Role::EmptyFolder => Ok(Payload::Folder),
            // An unreadable file must fail now, while nothing is written.
            _ => std::fs::File::open(&entry.source).map(|_| Payload::Copy).map_err(Into::into),
        };
        let place = || {
            if item.is_some() {
                format!("{} (for {})", entry.source.display(), name.display())
            } else {
                entry.source.display().to_string()
            }
        };
        let warnings: Vec<_> = warnings.iter().map(|warning| format!("{}: {warning}", place())).collect();
        let output = |content| Output {
            name: name.clone(),
            source: &entry.source,
            permissions: permissions.clone(),
            content,
        };
        ((content.map(output).with_context(place), warnings), 0)
    };
    let mut outputs = Vec::new();
    parallel::in_order(settings.jobs(), files, work, |(output, warnings)| {
        warnings.iter().for_each(report::warning);
        outputs.push(output?);
        Ok(())
    })?;
    Ok(outputs)
}

fn as_item(record: &Value) -> Arc<serde_json::Map<String, Value>> {
    Arc::new([("item".to_owned(), record.clone())].into_iter().collect())
}

fn template(entry: &Entry, components: &Arc<Components>, settings: &Settings) -> Result<Template> {
    let dom = read::decode::page(
        read_limited(&entry.source, &settings.reading)?,
        &settings.reading.clone().file(&entry.source),
    )?;
    Ok(Template::sharing(dom, entry.source.parent().unwrap_or(&entry.source), components.clone())?)
}

fn generate<'a>(
    entry: &'a Entry,
    module: &Generator,
    made: &mut Made<'a>,
    settings: &Settings,
) -> Result<()> {
    let names: Vec<_> =
        entry.names(&made.values)?.into_iter().map(|(name, item)| (name, item.map(as_item))).collect();
    let (source, permissions) = (entry.source.as_path(), entry.source.metadata()?.permissions());
    for (name, item) in names {
        match generator::run(module, &name, &mut made.values, item, entry, settings)? {
            Generated::File(bytes) => made.outputs.push(Output {
                name,
                source,
                permissions: permissions.clone(),
                content: Payload::Bytes(bytes),
            }),
            Generated::Nothing(reason) if settings.verbose => {
                report::note(format_args!("{}: dropped: {reason}", name.display()))
            }
            Generated::Nothing(_) => {}
        }
    }
    made.tasks.extend(generator::tasks(module, source));
    Ok(())
}

/// Refuses two outputs of one name, and a file where another output needs a folder.
fn check_apart(outputs: &[Output]) -> Result<()> {
    let mut files: HashMap<&Path, &Output> = HashMap::with_capacity(outputs.len());
    let is_file = |output: &&Output| !matches!(output.content, Payload::Folder);
    for output in outputs.iter().filter(is_file) {
        if let Some(other) = files.insert(&output.name, output) {
            let (name, one, other) = (output.name.display(), other.source.display(), output.source.display());
            bail!("two outputs share the name {name}: one from {one}, and one from {other}");
        }
    }
    for output in outputs {
        if let Some(file) =
            output.name.ancestors().skip(usize::from(is_file(&output))).find_map(|folder| files.get(folder))
        {
            bail!(
                "{} makes the file {}, where {} needs a folder",
                file.source.display(),
                file.name.display(),
                output.source.display()
            );
        }
    }
    Ok(())
}
