//! Generating every file of a model, in memory, before any is written.

use super::generator::{self, Generated, Generator, Task};
use super::links;
use super::maker::{Maker, Output, Payload};
use crate::cli::settings::Settings;
use crate::cli::{parallel, report};
use crate::data::{Values, origins};
use crate::diagnostic::{Diagnostic, codes};

use crate::generate::model::{Entry, Role};
use crate::generate::pages::{Plan, Record};

use anyhow::{Context, Result, bail};
use serde_json::Value;
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub struct Made<'a> {
    pub outputs: Vec<Output<'a>>,
    pub tasks: Vec<Task<'a>>,
    /// The values, with all that the generators have added to them.
    pub values: Arc<Value>,
}

pub fn make<'a>(
    entries: &'a [Entry],
    mut values: Values,
    target: &Path,
    settings: &Settings,
) -> Result<Made<'a>> {
    let generators = entries.iter().filter(|entry| entry.role == Role::Generator);
    let mut modules = parallel::map(settings.jobs(), generators, |entry| {
        Generator::load(&entry.source, target)
    })?
    .into_iter();
    let links = links::prepare(entries, &mut values, settings)?;
    let components = Arc::default();
    let mut made = Made {
        outputs: Vec::new(),
        tasks: Vec::new(),
        values: values.shared.take().unwrap_or_default(),
    };
    let with_origins = |data: &Arc<Value>| Values {
        shared: Some(data.clone()),
        ..values.clone()
    };
    // A generator can leave values for later files, so only the entries between two generators are
    // made in parallel. Each generator is a group of its own.
    for group in
        entries.chunk_by(|one, other| one.role != Role::Generator && other.role != Role::Generator)
    {
        if group[0].role != Role::Generator {
            let maker = Maker {
                values: &with_origins(&made.values),
                links: &links,
                components: &components,
                settings,
            };
            made.outputs.extend(maker.fill_and_copy(group)?);
        } else if let Some(module) = modules.next().transpose()? {
            generate(&group[0], &module, &mut made, settings)
                .with_context(|| group[0].source.display().to_string())?;
        }
    }
    links::finish(&links, &mut made.outputs)?;
    check_apart(&made.outputs, &with_origins(&made.values))?;
    Ok(made)
}

/// One run of a generator, which makes one output.
struct GeneratorRun {
    record: Option<Record>,
    /// That record, under the name `item`.
    item: Option<Arc<serde_json::Map<String, Value>>>,
    name: PathBuf,
}

fn generate<'a>(
    entry: &'a Entry,
    module: &Generator,
    made: &mut Made<'a>,
    settings: &Settings,
) -> Result<()> {
    let (names, records): (Vec<_>, Vec<_>) = entry.names(&made.values)?.into_iter().unzip();
    let records: Vec<_> = records.into_iter().flatten().collect();
    // A plan borrows from the values, which a generator may change. So what is needed of the plans
    // is copied before the generator first runs.
    let mut runs = Vec::new();
    for plan in Plan::each(&names, &records) {
        runs.push(GeneratorRun {
            record: plan.record(),
            item: plan.own_values()?,
            name: plan.name,
        });
    }
    let source = entry.source.as_path();
    let permissions = source.metadata()?.permissions();
    for GeneratorRun { record, item, name } in runs {
        match generator::run(module, &name, &mut made.values, item, entry, settings)? {
            Generated::File { bytes, collected } => made.outputs.push(Output {
                name,
                source: source.into(),
                record,
                permissions: permissions.clone(),
                content: Payload::Bytes(bytes),
                collected,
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
fn check_apart(outputs: &[Output], values: &Values) -> Result<()> {
    let mut files: HashMap<&Path, &Output> = HashMap::with_capacity(outputs.len());
    let is_file = |output: &&Output| !matches!(output.content, Payload::Folder);
    for output in outputs.iter().filter(is_file) {
        if let Some(other) = files.insert(&output.name, output) {
            let name = output.name.display();
            let one = origin(other, values);
            let other = origin(output, values);
            bail!("two outputs share the name {name}: one from {one}, and one from {other}");
        }
    }
    // These systems take `Oak.html` and `oak.html` for one file, so one output would be lost.
    if cfg!(any(windows, target_os = "macos")) {
        let names = outputs.iter().filter(is_file).map(|output| &*output.name);
        check_apart_in_any_case(names)?;
    }
    for output in outputs {
        // A path's ancestors start with itself, which a file does not need as a folder.
        let mut folders = output.name.ancestors().skip(usize::from(is_file(&output)));
        if let Some(file) = folders.find_map(|folder| files.get(folder)) {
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

fn check_apart_in_any_case<'a>(names: impl Iterator<Item = &'a Path>) -> Result<()> {
    let mut seen = HashMap::new();
    for name in names {
        let lowercase = PathBuf::from(name.to_string_lossy().to_lowercase());
        if let Some(other) = seen.insert(lowercase, name) {
            bail!(
                "the outputs {} and {} differ only in case, so this system takes them for one file: rename one",
                other.display(),
                name.display()
            );
        }
    }
    Ok(())
}

fn origin(output: &Output, values: &Values) -> String {
    let source = output.source.display();
    let Some(Record { number, address }) = output.record else {
        return source.to_string();
    };
    let describe = |address| origins::describe(values.shared(), values.origins.as_deref(), address);
    match address.and_then(describe) {
        Some(row) => format!("record {number} of {source} ({row})"),
        None => format!("record {number} of {source}"),
    }
}

#[cfg(test)]
mod tests {
    use super::check_apart_in_any_case;
    use std::path::Path;

    #[test]
    fn names_that_differ_only_in_case_are_refused() {
        let check = |names: [&str; 2]| check_apart_in_any_case(names.into_iter().map(Path::new));
        assert!(check(["tags/oak.html", "tags/elm.html"]).is_ok());
        let error = check(["Tags/Érable.html", "tags/érable.html"]).unwrap_err();
        let message = error.to_string();
        assert!(message.contains("Tags/Érable.html and tags/érable.html"));
    }
}
