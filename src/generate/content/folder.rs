//! A folder as a list of the records in its files.

use super::file::{self, Parsed, is_data};
use super::post::{Naming, is_index, is_markdown};
use super::references::{self, Reference};
use crate::data::origins::{Origin, Row};
use crate::diagnostic::{Diagnostic, codes};
use crate::dom::ReadOptions;
use crate::files::{has_extension, journal};
use crate::generate::shares;
use crate::handler::{Error, Result};
use serde_json::Value;
use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::path::{Path, PathBuf};

/// `posts/**`, or `posts/**/*.md`.
pub struct Pattern<'p> {
    folder: &'p Path,
    /// The only ending whose files are records.
    ending: Option<&'p str>,
}

impl<'p> Pattern<'p> {
    pub fn of(path: &'p Path) -> Option<Self> {
        let name = path.file_name()?.to_str()?;
        let ending = name.strip_prefix("*.");
        let stars = if ending.is_some() || name == "*" {
            path.parent()?
        } else {
            path
        };
        if stars.file_name()? != "**" || path.exists() {
            return None;
        }
        let folder = stars.parent()?;
        Some(Self { folder, ending })
    }

    fn takes(&self, file: &Path) -> bool {
        match self.ending {
            Some(ending) => has_extension(file, &[ending]),
            None => is_data(file),
        }
    }
}

/// What is in a folder, in name order, less the hidden ones.
fn listed(folder: &Path) -> Result<Vec<PathBuf>> {
    let readable = if folder.as_os_str().is_empty() {
        Path::new(".")
    } else {
        folder
    };
    journal::note(readable);
    let unreadable = |error| Error::from(error).in_file(readable);
    let mut paths = Vec::new();
    for entry in readable.read_dir().map_err(unreadable)? {
        let name = entry.map_err(unreadable)?.file_name();
        if !name.as_encoded_bytes().starts_with(b".") {
            paths.push(folder.join(name));
        }
    }
    paths.sort_by(|one, other| one.as_os_str().cmp(other.as_os_str()));
    Ok(paths)
}

#[derive(Default)]
struct Records {
    values: Vec<Value>,
    rows: Vec<Row>,
}

impl Records {
    fn add(&mut self, path: &Path, parsed: Parsed) {
        self.rows.extend(parsed.rows(path));
        match parsed.value {
            Value::Array(more) => self.values.extend(more),
            record => self.values.push(record),
        }
    }

    fn finish(self, folder: &Path, files: Option<BTreeSet<String>>) -> (Value, Origin) {
        let origin = Origin {
            path: folder.to_owned(),
            rows: self.rows,
            files,
        };
        (self.values.into(), origin)
    }
}

pub struct Reader<'a> {
    pub options: &'a ReadOptions,
    pub jobs: usize,
    pub warn: &'a dyn Fn(Diagnostic),
}

impl Reader<'_> {
    /// Each file with its values. The warnings come in the files' order, up to the first error.
    fn read_all<'p>(
        &self,
        paths: Vec<&'p PathBuf>,
        naming: fn(&Path) -> Naming,
    ) -> Result<Vec<(&'p PathBuf, Parsed)>> {
        let options = self.options;
        let outcomes = shares::map(self.jobs, &paths, |path| {
            let warnings = RefCell::new(Vec::new());
            let keep = |warning| warnings.borrow_mut().push(warning);
            let parsed = file::read(path, naming, options, &keep);
            (parsed, warnings.into_inner())
        });
        let mut all = Vec::with_capacity(paths.len());
        for (path, (parsed, warnings)) in paths.into_iter().zip(outcomes) {
            warnings.into_iter().for_each(self.warn);
            all.push((path, parsed?));
        }
        Ok(all)
    }
}

pub fn alone(folder: &Path, reader: &Reader) -> Result<(Value, Origin)> {
    let entries = listed(folder)?;
    let (files, others): (Vec<_>, Vec<_>) = entries.iter().partition(|entry| is_data(entry));
    let has_data = |inner: Vec<PathBuf>| inner.iter().any(|path| is_data(path));
    for entry in others {
        if entry.is_dir() && listed(entry).is_ok_and(has_data) {
            let message = format!(
                "{} is a subfolder, so its files are not read: '{}' reads them",
                entry.display(),
                folder.join("**").display()
            );
            let warning = Diagnostic::warning(codes::SKIPPED_FOLDER, message);
            (reader.warn)(warning.about_file(Some(entry)));
        }
    }
    let mut records = Records::default();
    for (path, parsed) in reader.read_all(files, Naming::by_stem)? {
        records.add(path, parsed);
    }
    Ok(records.finish(folder, None))
}

/// Each file under `top`, in name order. Links are followed, but to each folder only once.
fn files_under(top: &Path) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    let mut seen: HashSet<PathBuf> = top.join(".").canonicalize().into_iter().collect();
    let mut pending = listed(top)?;
    pending.reverse();
    while let Some(path) = pending.pop() {
        if !path.is_dir() {
            files.push(path);
        } else if seen.insert(path.canonicalize()?) {
            pending.extend(listed(&path)?.into_iter().rev());
        }
    }
    Ok(files)
}

fn note_of_unread_posts(paths: &[PathBuf]) -> Option<Diagnostic> {
    let is_unread_post = |path: &&PathBuf| has_extension(path, &["adoc", "mdx", "org", "rst"]);
    let first = paths.iter().find(is_unread_post)?.display();
    let count = paths.iter().filter(is_unread_post).count();
    let message =
        format!("passed over posts that are not in Markdown, such as {first} ({count} in all)");
    Some(Diagnostic::note(codes::PASSED_OVER, message))
}

pub fn with_subfolders(pattern: &Pattern, reader: &Reader) -> Result<(Value, Origin)> {
    let top = pattern.folder;
    let paths = files_under(top)?;
    if pattern.ending.is_none()
        && let Some(note) = note_of_unread_posts(&paths)
    {
        (reader.warn)(note);
    }
    let files = paths
        .iter()
        .map(|path| references::within(top, path))
        .collect();
    let (posts, mut others): (Vec<_>, Vec<_>) = paths
        .iter()
        .filter(|path| pattern.takes(path))
        .partition(|path| is_markdown(path));
    let mut parsed = BTreeMap::from_iter(reader.read_all(posts, Naming::in_content_folder)?);
    // A post's own data, such as the table that it offers for download, is no record beside it.
    if !others.is_empty() {
        let belongings = Belongings::of(&parsed, top, &files, reader.options);
        others.retain(|path| !belongings.has(top, path));
        parsed.extend(reader.read_all(others, Naming::in_content_folder)?);
    }
    let mut records = Records::default();
    for (path, parsed) in parsed {
        records.add(path, parsed);
    }
    for (record, row) in records.values.iter_mut().zip(&records.rows) {
        if let Value::Object(members) = record {
            let source = references::place_of(&row.file);
            members.entry("source").or_insert(source.into());
        }
    }
    Ok(records.finish(top, Some(files)))
}

/// The files that belong to posts.
struct Belongings<'p> {
    referred_to: HashSet<String>,
    /// The subfolders that have an `index.md`.
    bundles: HashSet<&'p Path>,
    has_posts: bool,
}

impl<'p> Belongings<'p> {
    fn of(
        posts: &BTreeMap<&'p PathBuf, Parsed>,
        top: &Path,
        files: &BTreeSet<String>,
        options: &ReadOptions,
    ) -> Self {
        let mut referred_to = HashSet::new();
        let mut bundles = HashSet::new();
        for (&path, post) in posts {
            let own = references::within(top, path);
            let body = post.value["body"].as_str().unwrap_or_default();
            for url in references::urls_in(body, options) {
                let file = Reference::of(&url).and_then(|found| found.file(&own, top, files));
                referred_to.extend(file.map(str::to_owned));
            }
            if is_index(path) {
                bundles.extend(path.parent().filter(|&folder| folder != top));
            }
        }
        Self {
            referred_to,
            bundles,
            has_posts: !posts.is_empty(),
        }
    }

    fn has(&self, top: &Path, file: &Path) -> bool {
        (self.has_posts && has_defaults_for_posts(file))
            || self.referred_to.contains(&references::within(top, file))
            || file
                .parent()
                .is_some_and(|folder| self.bundles.contains(folder))
    }
}

/// Eleventy keeps what a folder's posts share in a file such as `posts/posts.json`.
fn has_defaults_for_posts(file: &Path) -> bool {
    let name = file.file_name().unwrap_or_default().to_string_lossy();
    let folder = file.parent().and_then(Path::file_name).unwrap_or_default();
    name.ends_with(".11tydata.json")
        || name
            .strip_suffix(".json")
            .is_some_and(|stem| folder == stem)
}
