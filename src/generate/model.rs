//! A model folder: what each of its files is, and the names that it gives rise to.

use super::holes::{Holes, Segment};
use super::lookup::DataPath;
use super::path::{missing, step};
use crate::data::describe;
use crate::data::text_of_value;
use crate::files::{has_extension, journal};
use crate::handler::{ErrorKind, Result};
use regex::bytes::Regex;
use serde_json::Value;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

pub const VALUES_FILE: &str = "thru.conf.json";
const IGNORE_FILE: &str = ".awbignore";
const TEXT_SUFFIX: &str = ".thru.jinja";
const GENERATOR_SUFFIXES: [&str; 4] = [".thru.rs", ".thru.js", ".thru.mjs", ".thru.cjs"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Page,
    /// XML with directives.
    Xml,
    /// `NAME.thru.jinja`.
    Text,
    Generator,
    Copy,
    EmptyFolder,
}

pub struct Entry {
    pub source: PathBuf,
    pub role: Role,
    /// Relative to the model, and still with its holes.
    name: PathBuf,
}

pub fn is_page(path: &Path) -> bool {
    has_extension(path, &["html", "htm", "xhtml"])
}

pub fn is_xml(path: &Path) -> bool {
    has_extension(path, &["xml", "svg", "rss", "atom"])
}

/// A file's bytes for a first look, which spares it the parser. They may be UTF-16.
pub fn folded(mut bytes: Vec<u8>) -> Vec<u8> {
    bytes.retain(|&byte| byte != 0);
    bytes.make_ascii_lowercase();
    bytes
}

/// No limit holds here: a large file with no directive is only copied, and one with any must not be.
fn has_directive(file: &Path) -> bool {
    static TAG: LazyLock<Option<Regex>> =
        LazyLock::new(|| Regex::new(r"(?-u)<\w[^<]*\sawb-[\w:.-]+\s*(=|/?>|\sawb-)").ok());
    let bytes = folded(std::fs::read(file).unwrap_or_default());
    memchr::memmem::find(&bytes, b"awb-").is_some()
        && TAG.as_ref().is_some_and(|tag| tag.is_match(&bytes))
}

/// All that the model turns into output, in name order. `real_target` is no part of it.
pub fn entries(model: &Path, real_target: &Path) -> Result<Vec<Entry>> {
    let real_target = real_target.to_owned();
    let is_part = move |entry: &ignore::DirEntry| {
        let is_target = || {
            entry
                .path()
                .canonicalize()
                .is_ok_and(|real| real == real_target)
        };
        entry.file_name() != ".git"
            && !(entry.file_type().is_some_and(|kind| kind.is_dir()) && is_target())
    };
    let mut walk = ignore::WalkBuilder::new(model);
    walk.standard_filters(false)
        .add_custom_ignore_filename(IGNORE_FILE)
        .follow_links(true);
    let mut entries = Vec::new();
    for entry in walk
        .sort_by_file_name(Ord::cmp)
        .filter_entry(is_part)
        .build()
    {
        let entry = entry.map_err(|error| {
            if let ignore::Error::WithPath { path, .. } = &error {
                journal::note(path);
            }
            ErrorKind::Io.error(format!("cannot read {error}"))
        })?;
        journal::note(entry.path());
        // A pattern that was not understood would let a private file out.
        if let Some(error) = entry.error() {
            journal::note(&entry.path().join(IGNORE_FILE));
            return Err(ErrorKind::Template.error(error));
        }
        let Some(kind) = entry
            .file_type()
            .filter(|_| entry.depth() > 0 && entry.file_name() != IGNORE_FILE)
        else {
            continue;
        };
        let (file_name, source) = (entry.file_name().to_string_lossy(), entry.path());
        let mut name = source.strip_prefix(model).unwrap_or(source).to_owned();
        let role = match GENERATOR_SUFFIXES
            .iter()
            .find_map(|suffix| file_name.strip_suffix(suffix))
        {
            _ if kind.is_dir() && source.read_dir()?.next().is_none() => Role::EmptyFolder,
            _ if !kind.is_file() || name == Path::new(VALUES_FILE) => continue,
            Some(generated) if !generated.is_empty() => {
                name.set_file_name(generated);
                Role::Generator
            }
            _ if file_name.len() > TEXT_SUFFIX.len() && file_name.ends_with(TEXT_SUFFIX) => {
                name.set_file_name(&file_name[..file_name.len() - TEXT_SUFFIX.len()]);
                Role::Text
            }
            _ if is_xml(source) && has_directive(source) => {
                if file_name.starts_with('_') {
                    continue;
                } else {
                    Role::Xml
                }
            }
            _ if is_page(source) && file_name.starts_with('_') => continue,
            _ if is_page(source) => Role::Page,
            _ => Role::Copy,
        };
        entries.push(Entry {
            source: source.to_owned(),
            role,
            name,
        });
    }
    Ok(entries)
}

/// A name that is being filled, with the record chosen from each list that its holes passed through.
#[derive(Clone, Default)]
struct Naming<'a> {
    name: String,
    records: Vec<(&'a Value, &'a Value)>,
}

impl Entry {
    /// The model's folder.
    pub fn model(&self) -> &Path {
        self.source
            .ancestors()
            .nth(self.name.components().count())
            .unwrap_or(Path::new(""))
    }

    /// Each name that the values give it, relative to the target, with the record that it is for.
    pub fn names<'a>(&self, values: &'a Value) -> Result<Vec<(PathBuf, Option<&'a Value>)>> {
        let Some(pattern) = self.name.to_str().filter(|name| name.contains(['{', '}'])) else {
            return Ok(vec![(self.name.clone(), None)]);
        };
        let mut namings = vec![Naming::default()];
        for part in Holes::parse(pattern)?.0 {
            match part {
                Segment::Text(text) => namings
                    .iter_mut()
                    .for_each(|naming| naming.name.push_str(&text)),
                Segment::Hole(hole) => namings = fill_hole(namings, &hole.path, values)?,
            }
        }
        let finish = |Naming { name, records }: Naming<'a>| {
            Ok((
                checked_name(name)?,
                records.last().map(|&(_, record)| record),
            ))
        };
        namings.into_iter().map(finish).collect()
    }
}

pub(super) fn checked_name(name: String) -> Result<PathBuf> {
    if name
        .split(std::path::is_separator)
        .any(|part| matches!(part, "" | "." | ".."))
    {
        return Err(ErrorKind::Template.error(format!("the name `{name}` would leave its folder")));
    }
    Ok(name.into())
}

fn fill_hole<'a>(
    namings: Vec<Naming<'a>>,
    path: &DataPath,
    values: &'a Value,
) -> Result<Vec<Naming<'a>>> {
    const MOST_FILES: usize = 10_000_000;
    let start = |naming: Naming<'a>| match naming.records.last() {
        Some(&(_, item)) if path.keys[0] == "item" => (naming, item, &path.keys[1..]),
        _ => (naming, values, &path.keys[..]),
    };
    let (mut pending, mut filled): (Vec<_>, _) =
        (namings.into_iter().rev().map(start).collect(), Vec::new());
    while let Some((mut naming, value, keys)) = pending.pop() {
        let chosen = naming
            .records
            .iter()
            .find(|(list, _)| std::ptr::eq(*list, value));
        match (step(value, keys), value, chosen) {
            (Some((member, rest)), ..) => pending.push((naming, member, rest)),
            (_, _, Some(&(_, record))) => pending.push((naming, record, keys)),
            (_, Value::Array(records), _)
                if pending.len() + filled.len() + records.len() > MOST_FILES =>
            {
                return Err(ErrorKind::Limit
                    .error(format!("the name multiplies into over {MOST_FILES} files")));
            }
            (_, Value::Array(records), _) => pending.extend(records.iter().rev().map(|record| {
                let mut naming = naming.clone();
                naming.records.push((value, record));
                (naming, record, keys)
            })),
            _ if keys.is_empty() => {
                naming.name.push_str(&name_part(path, value)?);
                filled.push(naming);
            }
            _ => return Err(missing(path, value, &keys[0], [])),
        }
    }
    Ok(filled)
}

/// A value stays within one name: it can add no folder, and leave none.
pub(super) fn name_part(path: &DataPath, value: &Value) -> Result<String> {
    let text = text_of_value(value);
    let fault = match value {
        Value::Null | Value::Object(_) | Value::Array(_) => describe(value).to_owned(),
        _ if text.is_empty() => "empty".to_owned(),
        _ if text.contains(|c: char| {
            c.is_control() || c == '/' || c == '\\' || cfg!(windows) && c == ':'
        }) =>
        {
            format!("{text:?}")
        }
        _ => return Ok(text.into_owned()),
    };
    Err(ErrorKind::Template.error(format!(
        "`{path}` is {fault}, but a file's name needs text with no slash, so that it stays in the target"
    )))
}
