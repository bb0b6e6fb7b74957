//! The files that a folder gives.

use super::found_file::{FoundFile, Place};
use crate::syntax::{Syntax, Unread};
use anyhow::{Context, Result, anyhow};
use ignore::overrides::OverrideBuilder;
use ignore::{DirEntry, WalkBuilder};
use std::path::{MAIN_SEPARATOR, Path, PathBuf};
use std::sync::Arc;

/// Which files a folder gives besides its pages.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sources {
    None,
    Templates,
    /// Templates, programs and Markdown.
    All,
}

impl Sources {
    fn include(self, path: &Path) -> bool {
        match self {
            Self::None => false,
            Self::Templates => is_template(path),
            Self::All => is_template(path) || has_own_grammar(path),
        }
    }
}

pub struct Search<'a> {
    pub folder: &'a Path,
    pub real_output: Option<&'a Path>,
    pub globs: &'a [String],
    /// Whether the user has said what syntax the files have.
    pub has_syntax: bool,
}

/// A file that a folder has, and does not give.
pub struct PassedOver {
    pub path: PathBuf,
    /// Whether a glob chose it, though it is a template for something other than markup.
    pub is_chosen: bool,
}

/// What a search finds besides its files.
#[derive(Default)]
pub struct Asides {
    /// Folders that could not be searched. The run goes on without them.
    pub failures: Vec<anyhow::Error>,
    /// The files that are not read, though no glob leaves them out.
    pub passed_over: Vec<PassedOver>,
}

/// The extensions which show that a template makes no markup, as `txt` does in `mail.txt.twig`.
const OTHER_OUTPUTS: [&str; 22] = [
    "cfg", "conf", "css", "csv", "env", "ics", "ini", "js", "json", "md", "mjs", "py", "rb",
    "scss", "sh", "sql", "text", "toml", "ts", "txt", "yaml", "yml",
];

pub fn lowercase_name(path: &Path) -> String {
    let name = path.file_name().unwrap_or_default();
    name.to_string_lossy().to_ascii_lowercase()
}

/// Whether a file is a template for a language that awb cannot read, as `a.js.erb` is.
pub fn makes_no_markup(path: &Path) -> bool {
    let name = lowercase_name(path);
    Syntax::of_file(&name).is_some() && Unread::of_file(&name, "").is_some()
}

pub fn is_template(path: &Path) -> bool {
    let name = lowercase_name(path);
    let makes_other = name
        .split('.')
        .skip(1)
        .any(|part| OTHER_OUTPUTS.contains(&part));
    let has_ending = Syntax::of_file(&name).is_some_and(|syntax| syntax != Syntax::XML)
        || Syntax::may_be_template(&name);
    has_ending && !makes_other && Unread::of_file(&name, "").is_none()
}

/// Whether a file is a program or Markdown that people write, which a minified one is not.
pub fn has_own_grammar(path: &Path) -> bool {
    let name = lowercase_name(path);
    Syntax::with_own_grammar(&name).is_some() && !name.contains(".min.")
}

impl Search<'_> {
    /// The folder's files, in name order. `is_usual` tells which count when no glob chooses them.
    pub fn files(
        &self,
        sources: Sources,
        is_usual: impl Fn(&Path) -> bool,
        asides: &mut Asides,
    ) -> Result<Vec<FoundFile>> {
        let folder = self.folder;
        let real_folder = folder
            .canonicalize()
            .with_context(|| folder.display().to_string())?;
        let mut globs = OverrideBuilder::new("");
        for glob in self.globs {
            // On Windows a backslash parts folders, and so escapes nothing.
            let glob = glob.replace(MAIN_SEPARATOR, "/");
            globs.add(&glob).context("--glob")?;
        }
        // The walker's own overrides would bring back what .gitignore names, so globs only narrow.
        let globs = globs.build()?;
        let is_source_tree = sources != Sources::None || !self.globs.is_empty();
        let output = self
            .real_output
            .and_then(|output| output.strip_prefix(&real_folder).ok())
            .map(|inner| folder.join(inner));
        let top = folder.to_owned();
        let folder_globs = globs.clone();
        // This decides which folders are entered. Files are chosen in the loop below.
        let is_searched = move |entry: &DirEntry| {
            let is_folder = entry.file_type().is_some_and(|kind| kind.is_dir());
            if !is_folder {
                return true;
            }
            let name = entry.file_name();
            let is_hidden = name.as_encoded_bytes().starts_with(b".");
            let holds_packages = is_source_tree && name == "node_modules";
            if is_hidden || holds_packages || output.as_deref() == Some(entry.path()) {
                return false;
            }
            let relative = entry.path().strip_prefix(&top).unwrap_or(entry.path());
            !folder_globs.matched(relative, is_folder).is_ignore()
        };
        let mut walk = WalkBuilder::new(folder);
        walk.standard_filters(false)
            .git_ignore(is_source_tree)
            .parents(is_source_tree)
            .require_git(is_in_repository(&real_folder));
        let place = Arc::new(Place {
            path: folder.to_owned(),
            real: real_folder,
        });
        let mut found = Vec::new();
        for entry in walk
            .sort_by_file_name(Ord::cmp)
            .filter_entry(is_searched)
            .build()
        {
            let entry = match entry {
                Ok(entry) => entry,
                Err(error) => {
                    asides.failures.push(anyhow!("cannot read {error}"));
                    continue;
                }
            };
            let path = entry.path();
            let relative = path.strip_prefix(folder).unwrap_or(path);
            let matched = globs.matched(relative, false);
            let is_of_its_kind = || is_usual(path) || sources.include(path);
            let is_chosen = matched.is_whitelist();
            let is_wanted = if is_chosen {
                self.has_syntax || !makes_no_markup(path)
            } else {
                !matched.is_ignore() && is_of_its_kind()
            };
            let is_file = entry.file_type().is_some_and(|kind| kind.is_file());
            if is_wanted && (is_file || entry.path_is_symlink() && path.is_file()) {
                let target = if is_file {
                    None
                } else {
                    Some(path.canonicalize()?.into())
                };
                found.push(FoundFile::Below {
                    folder: Arc::clone(&place),
                    relative: relative.into(),
                    target,
                });
            } else if is_file && !matched.is_ignore() {
                let path = entry.into_path();
                asides.passed_over.push(PassedOver { path, is_chosen });
            }
        }
        Ok(found)
    }
}

/// In a repository, a `.gitignore` above its top does not count. Outside one, they all do.
fn is_in_repository(folder: &Path) -> bool {
    folder.ancestors().any(|above| above.join(".git").exists())
}
