//! Which files a run reads, and where each one's result goes.

use super::search::{Asides, FoundFile, Search, Sources};
use super::settings::Settings;
use crate::diagnostic::UNNAMED_INPUT;
use crate::files::atomic::real_path;
use crate::files::has_extension;
use crate::generate::model::is_page;
use crate::{Diagnostic, ReadOptions};
use anyhow::{Result, bail};
use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

pub struct Input {
    /// `None` is standard input.
    pub path: Option<PathBuf>,
    /// `None` is standard output.
    pub output: Option<PathBuf>,
    pub is_json: bool,
    /// Whether the output was seen to be the input itself when the inputs were found.
    lands_on_itself: bool,
    /// How many of its path's last parts are below the folder that it was found in.
    depth: usize,
}

impl Input {
    pub fn name(&self) -> String {
        self.path
            .as_ref()
            .map_or(UNNAMED_INPUT.to_owned(), |path| path.display().to_string())
    }

    /// Says that a diagnostic is about this input, and names it.
    pub fn naming(&self, diagnostic: Diagnostic) -> Diagnostic {
        diagnostic
            .about_file(self.path.as_deref())
            .under(self.name())
    }

    /// As [`Self::naming`], in the form `NAME:LINE:COLUMN` if the diagnostic has a place.
    pub fn linking(&self, diagnostic: Diagnostic) -> Diagnostic {
        diagnostic
            .about_file(self.path.as_deref())
            .under_link(&self.name())
    }

    /// Whether the result takes the place of the very file that is read.
    pub fn replaces_itself(&self) -> bool {
        if self.lands_on_itself {
            return true;
        }
        // A link inside a folder of outputs can lead back to the input too.
        match (&self.path, &self.output) {
            (Some(path), Some(output)) => is_same_file(path, output),
            _ => false,
        }
    }

    /// Refuses a gzip input whose result would go where gzip is expected, since awb writes none.
    pub fn check_may_unpack(&self, settings: &Settings) -> Result<()> {
        let would_replace = self.output.as_deref().map_or(settings.is_dry(), |output| {
            self.replaces_itself() || has_extension(output, &["gz"])
        });
        anyhow::ensure!(
            !would_replace,
            "this is compressed with gzip, which awb reads but does not write: unpack it, or give --output a plain name"
        );
        Ok(())
    }

    pub fn options(&self, options: &ReadOptions) -> ReadOptions {
        let Some(file) = &self.path else {
            return options.clone();
        };
        options
            .clone()
            .file(file)
            .site(file.ancestors().nth(self.depth).unwrap_or(Path::new("")))
    }
}

#[derive(Default)]
pub struct Inputs {
    pub inputs: Vec<Input>,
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

/// With `finds_lines`, folders are searched for JSON Lines and not for pages.
pub fn find(settings: &Settings, finds_lines: bool) -> Result<Inputs> {
    let output = settings.output_path();
    if settings.files.is_empty() || settings.files == [Path::new("-")] {
        let input = Input {
            path: None,
            output: output.map(Path::to_owned),
            is_json: settings.reads_json == Some(true),
            lands_on_itself: output.is_some_and(is_standard_input),
            depth: 0,
        };
        return Ok(Inputs {
            inputs: vec![input],
            ..Inputs::default()
        });
    }
    let is_wanted = |path: &Path| match settings.reads_json {
        _ if finds_lines => has_extension(path, &["jsonl", "ndjson"]),
        Some(true) => has_extension(path, &["json"]),
        _ => is_page(path),
    };
    let real_output = output.map(real_path).transpose()?;
    let mut all = Inputs {
        are_several: settings.files.len() > 1,
        ..Inputs::default()
    };
    let found = find_files(settings, real_output.as_deref(), is_wanted, &mut all)?;
    let names_folder = |path: &&Path| {
        path.is_dir()
            || path
                .as_os_str()
                .to_string_lossy()
                .ends_with(std::path::is_separator)
    };
    // An output that is a folder mirrors the inputs: each result goes to its relative path there.
    let mirror = output.filter(|path| all.are_several || names_folder(path));
    if let Some(file) = mirror.filter(|path| path.exists() && !path.is_dir()) {
        bail!(
            "{}: several inputs need a folder for --output, and this is a file",
            file.display()
        );
    }
    let sources: HashSet<&Path> = found.iter().map(|file| &*file.real).collect();
    let mut taken: HashMap<PathBuf, &FoundFile> = HashMap::new();
    for file in &found {
        let is_json = !finds_lines
            && settings
                .reads_json
                .unwrap_or_else(|| has_extension(&file.path, &["json"]));
        let relative = if is_json && !settings.is_query() {
            file.relative.with_extension("html")
        } else {
            crate::files::formats::unpacked_name(&file.relative)
        };
        // No two files may share this key: the real path in the mirror, or else the file's own.
        let key = match (mirror, &real_output) {
            (Some(_), Some(real_mirror)) => real_mirror.join(&relative),
            _ => file.real.clone(),
        };
        let output = match mirror {
            Some(folder) => Some(folder.join(&relative)),
            None => output.map(Path::to_owned),
        };
        if key != file.real && sources.contains(&*key) {
            bail!(
                "{} would replace the input {}: choose another --output",
                file.path.display(),
                key.display()
            );
        }
        let lands_on_itself = if mirror.is_some() {
            key == file.real
        } else {
            real_output.as_ref() == Some(&file.real)
        };
        if lands_on_itself && (settings.is_query() || is_json) {
            bail!(
                "{}: the result is no edit of this file, and would replace it: choose another --output",
                file.path.display()
            );
        }
        if is_json && settings.in_place {
            bail!(
                "{}: --in-place would replace JSON by HTML: use --output",
                file.path.display()
            );
        }
        match taken.insert(key, file) {
            Some(other) if other.real != file.real => {
                let one = other.path.display();
                let other = file.path.display();
                let output = output.unwrap_or_default();
                bail!(
                    "{one} and {other} would both be written to {}: give a folder that holds them both",
                    output.display()
                );
            }
            // The same file was named twice, and is read once.
            Some(_) => {}
            None => {
                let output = output.or_else(|| settings.in_place.then(|| file.path.clone()));
                all.inputs.push(Input {
                    path: Some(file.path.clone()),
                    output,
                    is_json,
                    lands_on_itself: lands_on_itself || settings.in_place,
                    depth: file.relative.components().count(),
                });
            }
        }
    }
    Ok(all)
}

/// To resolve a path takes a system call for each of its parts, so the sizes are compared first.
fn is_same_file(input: &Path, output: &Path) -> bool {
    let size_of = |path: &Path| path.metadata().ok().map(|metadata| metadata.len());
    let Some(size) = size_of(output) else {
        return false;
    };
    size_of(input) == Some(size) && real_path(input).ok() == real_path(output).ok()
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
            all.are_several = true;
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
            let real = path.canonicalize().unwrap_or_else(|_| path.clone());
            found.push(FoundFile {
                path: path.clone(),
                real,
                relative: path.file_name().unwrap_or_default().into(),
            });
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
