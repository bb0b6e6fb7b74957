//! Generating every file of a model, in memory, before any is written.

use super::generator::{self, Generated, Generator, Task};
use super::maker::{Maker, Output, Payload};
use crate::cli::settings::Settings;
use crate::cli::{parallel, report};
use crate::diagnostic::{Diagnostic, codes};

use crate::generate::model::{Entry, Role};
use crate::generate::pages::Plan;

use anyhow::{Context, Result, bail};
use serde_json::Value;
use std::collections::HashMap;
use std::path::Path;
use std::sync::Arc;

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
    let mut modules = parallel::map(settings.jobs(), generators, |entry| {
        Generator::load(&entry.source, target)
    })?
    .into_iter();
    let components = Arc::default();
    let mut made = Made {
        outputs: Vec::new(),
        tasks: Vec::new(),
        values,
    };
    // A generator can leave values for later files, so only those between two generators run at once.
    for group in
        entries.chunk_by(|one, other| one.role != Role::Generator && other.role != Role::Generator)
    {
        if group[0].role != Role::Generator {
            let maker = Maker {
                values: &made.values,
                components: &components,
                settings,
            };
            made.outputs.extend(maker.fill_and_copy(group)?);
        } else if let Some(module) = modules.next().transpose()? {
            generate(&group[0], &module, &mut made, settings)
                .with_context(|| group[0].source.display().to_string())?;
        }
    }
    check_apart(&made.outputs)?;
    Ok(made)
}

fn generate<'a>(
    entry: &'a Entry,
    module: &Generator,
    made: &mut Made<'a>,
    settings: &Settings,
) -> Result<()> {
    let (names, records): (Vec<_>, Vec<_>) = entry.names(&made.values)?.into_iter().unzip();
    let records: Vec<_> = records.into_iter().flatten().collect();
    // A generator may change the values, so the plans let go of them first.
    let plans =
        Plan::each(&names, &records).map(|plan| Ok((plan.number(), plan.own_values()?, plan.name)));
    let plans = plans.collect::<Result<Vec<_>>>()?;
    let (source, permissions) = (
        entry.source.as_path(),
        entry.source.metadata()?.permissions(),
    );
    for (record, item, name) in plans {
        match generator::run(module, &name, &mut made.values, item, entry, settings)? {
            Generated::File(bytes) => made.outputs.push(Output {
                name,
                source,
                record,
                permissions: permissions.clone(),
                content: Payload::Bytes(bytes),
            }),
            Generated::Nothing(reason) if settings.verbose => {
                let note = Diagnostic::note(codes::PAGE_DROPPED, format!("dropped: {reason}"));
                report::tell(note.about_file(Some(source)).under(name.display()));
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
            let origin = |output: &Output| {
                let record = output
                    .record
                    .map_or(String::new(), |number| format!("record {number} of "));
                format!("{record}{}", output.source.display())
            };
            let (name, one, other) = (output.name.display(), origin(other), origin(output));
            bail!("two outputs share the name {name}: one from {one}, and one from {other}");
        }
    }
    for output in outputs {
        if let Some(file) = output
            .name
            .ancestors()
            .skip(usize::from(is_file(&output)))
            .find_map(|folder| files.get(folder))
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
