//! Which files a run reads, and where each one's result goes.

use super::atomic::real_path;
use super::settings::Settings;
use crate::generate::model::{has_extension, is_page};
use anyhow::{Context, Result, bail};
use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use walkdir::WalkDir;

pub struct Input {
    /// `None` is standard input.
    pub path: Option<PathBuf>,
    /// `None` is standard output.
    pub output: Option<PathBuf>,
    pub is_json: bool,
}

impl Input {
    pub fn name(&self) -> String {
        self.path.as_ref().map_or("standard input".to_owned(), |path| path.display().to_string())
    }

    /// Where its components are.
    pub fn folder(&self) -> &Path {
        self.path.as_deref().and_then(Path::parent).unwrap_or(Path::new(""))
    }
}

#[derive(Default)]
pub struct Inputs {
    pub inputs: Vec<Input>,
    /// Whether the user named several files, or a folder.
    pub are_several: bool,
    /// Folders that could not be searched. The run goes on without them.
    pub failures: Vec<anyhow::Error>,
}

struct Found {
    path: PathBuf,
    real: PathBuf,
    /// Its place in a folder that mirrors the inputs.
    relative: PathBuf,
}

/// With `finds_lines`, folders are searched for JSON Lines and not for pages.
pub fn find(settings: &Settings, finds_lines: bool) -> Result<Inputs> {
    let output = settings.output.as_deref().filter(|path| path.as_os_str() != "-" && *path != "/dev/stdout");
    if settings.files.is_empty() || settings.files == [Path::new("-")] {
        let input = Input {
            path: None,
            output: output.map(Path::to_owned),
            is_json: settings.reads_json == Some(true),
        };
        return Ok(Inputs { inputs: vec![input], ..Inputs::default() });
    }
    let is_wanted = |path: &Path| match settings.reads_json {
        _ if finds_lines => has_extension(path, &["jsonl", "ndjson"]),
        Some(true) => has_extension(path, &["json"]),
        _ => is_page(path),
    };
    let real_output = output.map(real_path).transpose()?;
    let (mut all, mut found) =
        (Inputs { are_several: settings.files.len() > 1, ..Inputs::default() }, Vec::new());
    for path in &settings.files {
        if has_extension(path, &["rs", std::env::consts::DLL_EXTENSION]) {
            bail!("{0}: -f takes every path after it, so put MODULE EXPORT first", path.display());
        }
        if path.is_dir() {
            all.are_several = true;
            search(path, real_output.as_deref(), is_wanted, &mut found, &mut all.failures)?;
        } else {
            let real = path.canonicalize().unwrap_or_else(|_| path.clone());
            found.push(Found {
                path: path.clone(),
                real,
                relative: path.file_name().unwrap_or_default().into(),
            });
        }
    }
    let names_folder =
        |path: &&Path| path.is_dir() || path.as_os_str().to_string_lossy().ends_with(std::path::is_separator);
    let mirror = output.filter(|path| all.are_several || names_folder(path));
    if let Some(file) = mirror.filter(|path| path.exists() && !path.is_dir()) {
        bail!("{}: several inputs need a folder for --output, and this is a file", file.display());
    }
    let sources: HashSet<&Path> = found.iter().map(|file| &*file.real).collect();
    let mut taken: HashMap<PathBuf, &Found> = HashMap::new();
    for file in &found {
        let is_json =
            !finds_lines && settings.reads_json.unwrap_or_else(|| has_extension(&file.path, &["json"]));
        let relative = if is_json && settings.view.is_none() {
            file.relative.with_extension("html")
        } else {
            file.relative.clone()
        };
        let key = real_output
            .as_ref()
            .filter(|_| mirror.is_some())
            .map_or(file.real.clone(), |folder| folder.join(&relative));
        let output = mirror.map(|folder| folder.join(&relative)).or(output.map(Path::to_owned));
        if key != file.real && sources.contains(&*key) {
            bail!(
                "{} would replace the input {}: choose another --output",
                file.path.display(),
                key.display()
            );
        }
        let lands_on_itself =
            if mirror.is_some() { key == file.real } else { real_output.as_ref() == Some(&file.real) };
        if lands_on_itself && (settings.view.is_some() || is_json) {
            bail!(
                "{}: the result is no edit of this file, and would replace it: choose another --output",
                file.path.display()
            );
        }
        if is_json && settings.in_place {
            bail!("{}: --in-place would replace JSON by HTML: use --output", file.path.display());
        }
        match taken.insert(key, file) {
            Some(other) if other.real != file.real => {
                let (one, other, output) =
                    (other.path.display(), file.path.display(), output.unwrap_or_default());
                bail!(
                    "{one} and {other} would both be written to {}: give a folder that holds them both",
                    output.display()
                );
            }
            Some(_) => {}
            None => {
                let output = output.or_else(|| settings.in_place.then(|| file.path.clone()));
                all.inputs.push(Input { path: Some(file.path.clone()), output, is_json });
            }
        }
    }
    Ok(all)
}

fn search(
    folder: &Path,
    real_output: Option<&Path>,
    is_wanted: impl Fn(&Path) -> bool,
    found: &mut Vec<Found>,
    failures: &mut Vec<anyhow::Error>,
) -> Result<()> {
    let real_folder = folder.canonicalize().with_context(|| folder.display().to_string())?;
    let relative = |path: &Path| path.strip_prefix(folder).unwrap_or(path).to_owned();
    let is_searched = |entry: &walkdir::DirEntry| {
        let is_left_out = || {
            entry.file_name().as_encoded_bytes().starts_with(b".")
                || real_output == Some(&real_folder.join(relative(entry.path())))
        };
        entry.depth() == 0 || !entry.file_type().is_dir() || !is_left_out()
    };
    for entry in WalkDir::new(folder).sort_by_file_name().into_iter().filter_entry(is_searched) {
        match entry {
            Err(error) => failures.push(crate::generate::model::walk_error(&error).into()),
            Ok(entry) if !is_wanted(entry.path()) => {}
            Ok(entry) if entry.file_type().is_file() || entry.path_is_symlink() && entry.path().is_file() => {
                let relative = relative(entry.path());
                let real = if entry.path_is_symlink() {
                    entry.path().canonicalize()?
                } else {
                    real_folder.join(&relative)
                };
                found.push(Found { path: entry.into_path(), real, relative });
            }
            Ok(_) => {}
        }
    }
    Ok(())
}
