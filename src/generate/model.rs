//! A model folder: what each of its files is, and the names that it gives rise to.

use super::expression::{self, Mirror};
use super::file_names::{Slashes, checked_name, name_part};
use super::holes::{Holes, Segment};
use super::lookup::{DataPath, failure};
use super::path::{missing, step};
use crate::files::{has_extension, journal};
use crate::handler::{ErrorKind, Result};
use regex::bytes::Regex;
use serde_json::Value;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

pub const VALUES_FILE: &str = "thru.conf.json";
const IGNORE_FILE: &str = ".awbignore";
const TEXT_SUFFIX: &str = ".thru.jinja";
const GENERATOR_SUFFIXES: [&str; 7] = [
    ".thru.rs",
    ".thru.js",
    ".thru.mjs",
    ".thru.cjs",
    ".thru.ts",
    ".thru.mts",
    ".thru.cts",
];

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

/// The bytes in lower case and with no NULs, so that a search for ASCII text also works in UTF-16.
/// Such a search spares most files the parser.
pub fn folded(mut bytes: Vec<u8>) -> Vec<u8> {
    bytes.retain(|&byte| byte != 0);
    bytes.make_ascii_lowercase();
    bytes
}

/// Whether the file seems to have a directive. The size limit does not apply to this read: a large
/// file with no directive is only copied, and one with a directive must not be copied unfilled.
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
        if entry.depth() == 0 || entry.file_name() == IGNORE_FILE {
            continue;
        }
        let Some(kind) = entry.file_type() else {
            continue;
        };
        let file_name = entry.file_name().to_string_lossy();
        let source = entry.path();
        let mut name = source.strip_prefix(model).unwrap_or(source).to_owned();
        let stem_before = |suffix: &str| {
            file_name
                .strip_suffix(suffix)
                .filter(|stem| !stem.is_empty())
        };
        let role = if kind.is_dir() && source.read_dir()?.next().is_none() {
            Role::EmptyFolder
        } else if !kind.is_file() || name == Path::new(VALUES_FILE) {
            continue;
        } else if let Some(stem) = GENERATOR_SUFFIXES.into_iter().find_map(stem_before) {
            name.set_file_name(stem);
            Role::Generator
        } else if let Some(stem) = stem_before(TEXT_SUFFIX) {
            name.set_file_name(stem);
            Role::Text
        } else if is_xml(source) && has_directive(source) {
            Role::Xml
        } else if is_page(source) {
            Role::Page
        } else {
            Role::Copy
        };
        // A template whose name starts with `_` is a component, and makes no file of its own.
        if matches!(role, Role::Page | Role::Xml) && file_name.starts_with('_') {
            continue;
        }
        entries.push(Entry {
            source: source.to_owned(),
            role,
            name,
        });
    }
    Ok(entries)
}

/// A name that is being filled, with the record chosen from each list that its holes passed
/// through.
#[derive(Clone, Default)]
struct Naming<'a> {
    name: String,
    choices: Vec<Choice<'a>>,
}

/// The record of a list that a name is for.
#[derive(Clone, Copy)]
struct Choice<'a> {
    list: &'a Value,
    record: &'a Value,
}

/// A name whose current hole has been followed as far as `value`, with `keys` still to go.
struct Pending<'a, 'k> {
    naming: Naming<'a>,
    value: &'a Value,
    keys: &'k [String],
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
        let finish = |naming: Naming<'a>| {
            let record = naming.choices.last().map(|choice| choice.record);
            Ok((checked_name(naming.name)?, record))
        };
        namings.into_iter().map(finish).collect()
    }
}

/// Appends the value at `path` to each name. Where the path meets a list, the name is multiplied by
/// its records, so `{posts.slug}` gives one name for each post. A later hole that meets the same
/// list keeps to the record that was chosen, and `item` stands for the last record chosen.
fn fill_hole<'a>(
    namings: Vec<Naming<'a>>,
    path: &DataPath,
    values: &'a Value,
) -> Result<Vec<Naming<'a>>> {
    const MOST_FILES: usize = 10_000_000;
    let start = |naming: Naming<'a>| {
        let (value, keys) = match naming.choices.last() {
            Some(choice) if path.keys[0] == "item" => (choice.record, &path.keys[1..]),
            _ => (values, &path.keys[..]),
        };
        Pending {
            naming,
            value,
            keys,
        }
    };
    let mirror = Mirror::default();
    let date_part = |cell: &Value, key: &str| {
        expression::date_part(
            mirror.reflection(values),
            &mirror.reflect(values, cell),
            key,
        )
        .map_err(|error| failure(&path.to_string(), &error))
    };
    // This is a stack, so names are pushed in reverse to come out in order.
    let mut pending: Vec<_> = namings.into_iter().rev().map(start).collect();
    let mut filled = Vec::new();
    while let Some(Pending {
        mut naming,
        value,
        keys,
    }) = pending.pop()
    {
        let is_of_this_list = |choice: &&Choice| std::ptr::eq(choice.list, value);
        if let Some((member, rest)) = step(value, keys) {
            pending.push(Pending {
                naming,
                value: member,
                keys: rest,
            });
        } else if let Some(&Choice { record, .. }) = naming.choices.iter().find(is_of_this_list) {
            pending.push(Pending {
                naming,
                value: record,
                keys,
            });
        } else if let Value::Array(records) = value {
            if pending.len() + filled.len() + records.len() > MOST_FILES {
                return Err(ErrorKind::Limit
                    .error(format!("the name multiplies into over {MOST_FILES} files")));
            }
            for record in records.iter().rev() {
                let mut naming = naming.clone();
                naming.choices.push(Choice {
                    list: value,
                    record,
                });
                pending.push(Pending {
                    naming,
                    value: record,
                    keys,
                });
            }
        } else if keys.is_empty() {
            naming
                .name
                .push_str(&name_part(path, value, Slashes::Refused)?);
            filled.push(naming);
        } else if let [key] = keys
            && value.is_string()
            && let Some(part) = date_part(value, key)?
        {
            naming.name.push_str(&part.to_string());
            filled.push(naming);
        } else {
            return Err(missing(path, value, &keys[0], []));
        }
    }
    Ok(filled)
}
