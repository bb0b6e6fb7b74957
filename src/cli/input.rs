//! One input of a run, and where its result goes.

use super::settings::Settings;
use crate::diagnostic::UNNAMED_INPUT;
use crate::files::atomic::real_path;
use crate::files::has_extension;
use crate::{Diagnostic, ReadOptions};
use anyhow::Result;
use std::path::{Path, PathBuf};

pub struct Input {
    /// `None` is standard input.
    pub path: Option<PathBuf>,
    /// `None` is standard output.
    pub output: Option<PathBuf>,
    pub is_json: bool,
    /// Whether the output was seen to be the input itself when the inputs were found.
    pub lands_on_itself: bool,
    /// How many of its path's last parts are below the folder that it was found in.
    pub depth: usize,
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

/// To resolve a path takes a system call for each of its parts, so the sizes are compared first.
fn is_same_file(input: &Path, output: &Path) -> bool {
    let size_of = |path: &Path| path.metadata().ok().map(|metadata| metadata.len());
    let Some(size) = size_of(output) else {
        return false;
    };
    size_of(input) == Some(size) && real_path(input).ok() == real_path(output).ok()
}
