//! Where each input's result goes, and the check that no result takes the place of another file of
//! the run.

use super::found_file::FoundFile;
use super::input::Input;
use super::path_index::PathIndex;
use super::settings::Settings;
use crate::files::atomic::real_path;
use crate::files::formats::unpacked_name;
use crate::files::has_extension;
use anyhow::{Result, bail};
use std::collections::HashSet;
use std::path::{Path, PathBuf};

pub struct Destinations<'a> {
    settings: &'a Settings,
    /// Whether the inputs are JSON Lines, and not pages.
    has_lines: bool,
    real_output: Option<PathBuf>,
    /// An output that is a folder mirrors the inputs: each result goes to its relative path there.
    mirror: Option<&'a Path>,
}

impl<'a> Destinations<'a> {
    /// `are_several` tells that the user named several files, or a folder.
    pub fn new(settings: &'a Settings, has_lines: bool, are_several: bool) -> Result<Self> {
        let names_folder = |path: &Path| {
            let text = path.as_os_str().to_string_lossy();
            path.is_dir() || text.ends_with(std::path::is_separator)
        };
        let output = settings.output_path();
        let mirror = output.filter(|path| are_several || names_folder(path));
        Ok(Self {
            settings,
            has_lines,
            real_output: output.map(real_path).transpose()?,
            mirror,
        })
    }

    pub fn real_output(&self) -> Option<&Path> {
        self.real_output.as_deref()
    }

    fn is_json(&self, file: &FoundFile) -> bool {
        let by_name = || has_extension(file.relative(), &["json"]);
        !self.has_lines && self.settings.reads_json.unwrap_or_else(by_name)
    }

    fn name_in_mirror(&self, file: &FoundFile) -> PathBuf {
        if self.is_json(file) && !self.settings.is_query() {
            file.relative().with_extension("html")
        } else {
            unpacked_name(file.relative())
        }
    }

    /// What no two files may share: the real path in the mirror, or else the file's own.
    fn claim(&self, file: &FoundFile) -> PathBuf {
        match (self.mirror, &self.real_output) {
            (Some(_), Some(real_mirror)) => real_mirror.join(self.name_in_mirror(file)),
            _ => file.real(),
        }
    }

    fn output(&self, file: &FoundFile) -> Option<PathBuf> {
        match self.mirror {
            Some(folder) => Some(folder.join(self.name_in_mirror(file))),
            None => self.settings.output_path().map(Path::to_owned),
        }
    }

    /// Whether `--output` leads to the file itself.
    fn lands_on_itself(&self, file: &FoundFile) -> bool {
        match (self.mirror, &self.real_output) {
            (Some(_), _) => self.claim(file) == file.real(),
            (None, Some(real_output)) => *real_output == file.real(),
            (None, None) => false,
        }
    }

    pub fn input(&self, file: &FoundFile) -> Input {
        let in_place = self.settings.in_place;
        Input {
            path: Some(file.path()),
            output: self.output(file).or_else(|| in_place.then(|| file.path())),
            is_json: self.is_json(file),
            lands_on_itself: in_place || self.lands_on_itself(file),
            depth: file.relative().components().count(),
        }
    }

    /// Fails if any result would replace what it must not. Otherwise it gives the index of each file
    /// that is an earlier one again.
    pub fn check(&self, files: &[FoundFile]) -> Result<HashSet<usize>> {
        if let Some(file) = self.mirror.filter(|path| path.exists() && !path.is_dir()) {
            bail!(
                "{}: several inputs need a folder for --output, and this is a file",
                file.display()
            );
        }
        let mut sources = PathIndex::with_capacity(files.len(), FoundFile::real);
        if self.mirror.is_some() {
            for file in files {
                sources.add(file, &file.real());
            }
        }
        let mut claims = PathIndex::with_capacity(files.len(), |file| self.claim(file));
        let mut repeats = HashSet::new();
        for (index, file) in files.iter().enumerate() {
            let claim = self.claim(file);
            if sources.has(&claim) && claim != file.real() {
                bail!(
                    "{} would replace the input {}: choose another --output",
                    file.path().display(),
                    claim.display()
                );
            }
            self.check_is_edit_if_replacing(file)?;
            let Some(earlier) = claims.add(file, &claim) else {
                continue;
            };
            if earlier.real() != file.real() {
                bail!(
                    "{} and {} would both be written to {}: give a folder that holds them both",
                    earlier.path().display(),
                    file.path().display(),
                    self.output(file).unwrap_or_default().display()
                );
            }
            repeats.insert(index);
        }
        Ok(repeats)
    }

    fn check_is_edit_if_replacing(&self, file: &FoundFile) -> Result<()> {
        let is_json = self.is_json(file);
        if (self.settings.is_query() || is_json) && self.lands_on_itself(file) {
            bail!(
                "{}: the result is no edit of this file, and would replace it: choose another --output",
                file.path().display()
            );
        }
        if is_json && self.settings.in_place {
            bail!(
                "{}: --in-place would replace JSON by HTML: use --output",
                file.path().display()
            );
        }
        Ok(())
    }
}
