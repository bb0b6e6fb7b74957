//! Which files a run reads.

use super::destinations::Destinations;
use super::found_file::FoundFile;
use super::input::Input;
use super::search::{Asides, Search, Sources};
use super::settings::Settings;
use crate::files::has_extension;
use crate::generate::model::is_page;
use anyhow::{Result, bail};
use std::collections::HashSet;
use std::path::{Path, PathBuf};

pub struct Inputs<'a> {
    settings: &'a Settings,
    /// `None` if the run reads standard input.
    destinations: Option<Destinations<'a>>,
    files: Vec<FoundFile>,
    /// Whether the user named several files, or a folder.
    pub are_several: bool,
    pub asides: Asides,
    pub skipped_templates: Option<SkippedTemplates>,
}

/// A folder that gave no input, though `--templates` would have found some.
pub struct SkippedTemplates {
    pub folder: PathBuf,
    pub count: usize,
}

impl Inputs<'_> {
    pub fn count(&self) -> usize {
        match self.destinations {
            Some(_) => self.files.len(),
            None => 1,
        }
    }

    /// Each input is put together only when its turn comes.
    pub fn iter(&self) -> impl Iterator<Item = Input> + Send {
        (0..self.count()).map(|index| match &self.destinations {
            Some(destinations) => destinations.input(&self.files[index]),
            None => standard_input(self.settings),
        })
    }
}

fn standard_input(settings: &Settings) -> Input {
    let output = settings.output_path();
    Input {
        path: None,
        output: output.map(Path::to_owned),
        is_json: settings.reads_json == Some(true),
        lands_on_itself: output.is_some_and(is_standard_input),
        depth: 0,
    }
}

/// With `finds_lines`, folders are searched for JSON Lines and not for pages.
pub fn find(settings: &Settings, finds_lines: bool) -> Result<Inputs<'_>> {
    let mut all = Inputs {
        settings,
        destinations: None,
        files: Vec::new(),
        are_several: false,
        asides: Asides::default(),
        skipped_templates: None,
    };
    if settings.files.is_empty() || settings.files == [Path::new("-")] {
        return Ok(all);
    }
    let is_wanted = |path: &Path| match settings.reads_json {
        _ if finds_lines => has_extension(path, &["jsonl", "ndjson"]),
        Some(true) => has_extension(path, &["json"]),
        _ => is_page(path),
    };
    all.are_several = settings.files.len() > 1 || settings.files.iter().any(|path| path.is_dir());
    let destinations = Destinations::new(settings, finds_lines, all.are_several)?;
    let found = find_files(settings, destinations.real_output(), is_wanted, &mut all)?;
    // A file that is named twice is read once.
    let repeats = destinations.check(&found)?;
    let numbered = found.into_iter().enumerate();
    let firsts = numbered.filter(|(index, _)| !repeats.contains(index));
    all.files = firsts.map(|(_, file)| file).collect();
    all.destinations = Some(destinations);
    Ok(all)
}

/// Whether `path` is the file that standard input reads, as in `awb -o a.html < a.html`.
#[cfg(unix)]
fn is_standard_input(path: &Path) -> bool {
    use std::os::fd::AsFd;
    use std::os::unix::fs::MetadataExt;
    let is_same_file = || -> std::io::Result<bool> {
        let descriptor = std::io::stdin().as_fd().try_clone_to_owned()?;
        let read = std::fs::File::from(descriptor).metadata()?;
        let named = path.metadata()?;
        Ok(read.is_file() && read.dev() == named.dev() && read.ino() == named.ino())
    };
    is_same_file().unwrap_or(false)
}

#[cfg(not(unix))]
fn is_standard_input(_: &Path) -> bool {
    false
}

/// Whether a path after `-f` was meant as the module of a handler. A script may be an input too, so
/// it is taken for a module only if the `next` word names no file, as an export does not.
fn is_misplaced_module(path: &Path, next: Option<&PathBuf>) -> bool {
    let is_export = |word: &PathBuf| word.extension().is_none() && !word.exists();
    has_extension(path, &["rs", std::env::consts::DLL_EXTENSION])
        || crate::script::is_script(path) && next.is_some_and(is_export)
}

/// The files that `-f` names, and those in the folders that it names. What the search finds out on
/// the way is noted in `all`.
fn find_files(
    settings: &Settings,
    real_output: Option<&Path>,
    is_wanted: impl Fn(&Path) -> bool,
    all: &mut Inputs,
) -> Result<Vec<FoundFile>> {
    let mut found = Vec::new();
    for (index, path) in settings.files.iter().enumerate() {
        if is_misplaced_module(path, settings.files.get(index + 1)) {
            bail!(
                "{0}: -f takes every path after it, so put MODULE EXPORT first",
                path.display()
            );
        }
        if path.is_dir() {
            let search = Search {
                folder: path,
                real_output,
                globs: &settings.globs,
                has_syntax: settings.reading.syntax.is_some(),
            };
            let files = search.files(settings.sources, &is_wanted, &mut all.asides)?;
            if files.is_empty()
                && settings.sources == Sources::None
                && settings.globs.is_empty()
                && settings.reads_json.is_none()
            {
                let count = search
                    .files(Sources::Templates, |_| false, &mut Asides::default())?
                    .len();
                if count > 0 && all.skipped_templates.is_none() {
                    all.skipped_templates = Some(SkippedTemplates {
                        folder: path.clone(),
                        count,
                    });
                }
            }
            found.extend(files);
        } else {
            found.push(FoundFile::named(path));
        }
    }
    // A file that a folder does not give may be named by itself.
    if settings.files.len() > 1 {
        let named: HashSet<_> = settings.files.iter().collect();
        all.asides
            .passed_over
            .retain(|file| !named.contains(&file.path));
    }
    Ok(found)
}
