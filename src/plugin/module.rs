//! A library of handlers.

use super::export::Export;
use super::{compile, load};
use crate::handler::{ErrorKind, Result};
use std::path::{Path, PathBuf};

/// A loaded library of handlers. It stays loaded until the process ends.
#[derive(Clone, Debug)]
pub struct Module {
    path: PathBuf,
    exports: Vec<Export>,
}

impl Module {
    /// Loads a dynamic library, or compiles and loads a `.rs` file. The path is never searched for.
    ///
    /// Like starting a program, this runs the module's code: load only one that you trust. Nothing
    /// is unloaded, so a library that is rebuilt at the same path gives the old code again.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        crate::files::journal::note(path);
        let exports = match std::fs::metadata(path) {
            Err(error) => {
                Err(ErrorKind::Plugin.error(format!("cannot read the module: {error}")).caused_by(error))
            }
            Ok(found) if found.is_dir() => {
                Err(ErrorKind::Plugin.error("this is a folder; a module is a library or a .rs file"))
            }
            Ok(_) if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("rs")) => {
                compile::with_library(path, load::exports)
            }
            Ok(_) => load::exports(path),
        };
        Ok(Self { path: path.to_owned(), exports: exports.map_err(|error| error.within(path.display()))? })
    }

    /// Its exports, in the order declared.
    pub fn exports(&self) -> &[Export] {
        &self.exports
    }

    /// The export of this name. The error lists those that there are.
    pub fn export(&self, name: &str) -> Result<Export> {
        self.exports.iter().find(|export| export.name == name).cloned().ok_or_else(|| {
            let names: Vec<_> = self.exports.iter().map(Export::name).collect();
            ErrorKind::Plugin.error(format!(
                "{}: there is no export `{name}`; it has: {}",
                self.path.display(),
                names.join(", ")
            ))
        })
    }
}
