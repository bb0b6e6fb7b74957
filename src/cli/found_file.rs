//! A file that a run will read. All are found before any is read, so each holds as little as it can.

use std::path::{Path, PathBuf};
use std::sync::Arc;

/// A path as the user gave it, and with all links followed.
pub struct Place {
    pub path: PathBuf,
    pub real: PathBuf,
}

pub enum FoundFile {
    Named(Box<Place>),
    Below {
        folder: Arc<Place>,
        relative: Box<Path>,
        /// Where it leads, if it is a symbolic link.
        target: Option<Box<Path>>,
    },
}

impl FoundFile {
    pub fn named(path: &Path) -> Self {
        Self::Named(Box::new(Place {
            path: path.to_owned(),
            real: path.canonicalize().unwrap_or_else(|_| path.to_owned()),
        }))
    }

    pub fn path(&self) -> PathBuf {
        match self {
            Self::Named(file) => file.path.clone(),
            Self::Below {
                folder, relative, ..
            } => folder.path.join(relative),
        }
    }

    pub fn real(&self) -> PathBuf {
        match self {
            Self::Named(file) => file.real.clone(),
            Self::Below {
                target: Some(target),
                ..
            } => target.to_path_buf(),
            Self::Below {
                folder, relative, ..
            } => folder.real.join(relative),
        }
    }

    /// Its place in a folder that mirrors the inputs.
    pub fn relative(&self) -> &Path {
        match self {
            Self::Named(file) => file.path.file_name().unwrap_or_default().as_ref(),
            Self::Below { relative, .. } => relative,
        }
    }
}
