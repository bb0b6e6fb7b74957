//! The model and the target.

use crate::files::atomic::real_path;
use anyhow::{Context, Result, ensure};
use clap::ArgMatches;
use std::path::PathBuf;

pub struct Folders {
    pub model: PathBuf,
    pub target: PathBuf,
}

impl Folders {
    pub fn of(matches: &ArgMatches) -> Option<Self> {
        let mut given = matches.get_many::<PathBuf>("build")?.cloned();
        Some(Self {
            model: given.next()?,
            target: given.next().unwrap_or_else(|| ".".into()),
        })
    }

    /// The real paths of the model and the target.
    pub fn real(&self) -> Result<(PathBuf, PathBuf)> {
        let model = self
            .model
            .canonicalize()
            .with_context(|| format!("cannot read the model {}", self.model.display()))?;
        let target = real_path(&self.target)?;
        ensure!(
            model.is_dir(),
            "{}: a model is a folder",
            self.model.display()
        );
        ensure!(
            model != target,
            "{}: the model cannot be its own target: name another folder after it",
            self.model.display()
        );
        Ok((model, target))
    }
}
