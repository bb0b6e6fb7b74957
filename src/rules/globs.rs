//! Which files a rule is for.

use super::entry::Entry;
use crate::ReadOptions;
use crate::handler::Result;
use ignore::Match;
use ignore::gitignore::{Gitignore, GitignoreBuilder};
use std::path::{Component, Path, PathBuf};

/// The globs of a rule's `files`. A rule with none is for every file.
#[derive(Clone, Debug, Default)]
pub struct FileGlobs(Option<Globs>);

#[derive(Clone, Debug)]
struct Globs {
    /// It "ignores" the files that the rule is for, and a glob with a `!` "allows" the others.
    matcher: Gitignore,
    current_folder: PathBuf,
    /// The folder of the file of rules, from the root.
    own_folder: PathBuf,
}

impl FileGlobs {
    pub fn read(entry: Option<&Entry>, folder: &Path) -> Result<Self> {
        let Some(entry) = entry else {
            return Ok(Self::default());
        };
        let mut builder = GitignoreBuilder::new("");
        builder.allow_unclosed_class(false);
        for item in entry.one_or_more() {
            let line = gitignore_line(&item.text()?);
            builder
                .add_line(None, &line)
                .map_err(|error| item.mistake(error))?;
        }
        let matcher = builder.build().map_err(|error| entry.mistake(error))?;
        if matcher.is_empty() {
            return Err(entry.mistake("`files` is empty: leave it out for every file"));
        }
        let current_folder = std::env::current_dir()?;
        Ok(Self(Some(Globs {
            matcher,
            own_folder: without_dots(&current_folder.join(folder)),
            current_folder,
        })))
    }

    /// Whether the rule is for the file that `options` name.
    pub fn take(&self, options: &ReadOptions) -> bool {
        let Some(globs) = &self.0 else {
            return true;
        };
        let mut is_taken = globs.matcher.num_ignores() == 0;
        for name in globs.names_of(options) {
            match globs.matcher.matched_path_or_any_parents(name, false) {
                Match::Whitelist(_) => return false,
                Match::Ignore(_) => is_taken = true,
                Match::None => {}
            }
        }
        is_taken
    }
}

impl Globs {
    /// The file's path from each folder that a glob may start in: the current one, that of the rules,
    /// and the one that was searched.
    fn names_of(&self, options: &ReadOptions) -> Vec<PathBuf> {
        let Some(file) = &options.file else {
            return Vec::new();
        };
        let from_root = |path: &Path| without_dots(&self.current_folder.join(path));
        let whole = from_root(file);
        let searched = options.site.as_deref().map(from_root);
        let mut names = Vec::new();
        for folder in [&self.current_folder, &self.own_folder] {
            names.extend(whole.strip_prefix(folder).map(Path::to_owned));
        }
        if names.is_empty() {
            // The file is outside both, so all that the user has typed of its path counts.
            let is_name = |part: &Component| matches!(part, Component::Normal(_));
            names.push(without_dots(file).components().filter(is_name).collect());
        }
        if let Some(folder) = searched {
            names.extend(whole.strip_prefix(folder).map(Path::to_owned));
        }
        names
    }
}

/// In a `.gitignore`, a leading slash does what `./` does elsewhere.
fn gitignore_line(glob: &str) -> String {
    if let Some(rest) = glob.strip_prefix("./") {
        format!("/{rest}")
    } else if let Some(rest) = glob.strip_prefix("!./") {
        format!("!/{rest}")
    } else {
        glob.to_owned()
    }
}

/// The path with no `.` and no `..`. Links are not followed, since a glob is about names.
fn without_dots(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for part in path.components() {
        match part {
            Component::CurDir => {}
            Component::ParentDir => drop(plain.pop()),
            other => plain.push(other),
        }
    }
    plain
}
