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
    /// Loads a dynamic library, a JavaScript or TypeScript file, or a `.rs` file, which it compiles.
    /// The path is never searched for.
    ///
    /// Like starting a program, this runs the module's code: load only one that you trust. Nothing
    /// is unloaded, so a library that is rebuilt at the same path gives the old code again.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        crate::files::journal::note(path);
        let exports = match std::fs::metadata(path) {
            Err(error) => Err(ErrorKind::Plugin
                .error(format!("cannot read the module: {error}"))
                .caused_by(error)),
            Ok(found) if found.is_dir() => Err(ErrorKind::Plugin
                .error("this is a folder; a module is a library, or a .rs, .js or .ts file")),
            Ok(_)
                if path
                    .extension()
                    .is_some_and(|extension| extension.eq_ignore_ascii_case("rs")) =>
            {
                compile::with_library(path, load::exports)
            }
            #[cfg(feature = "js")]
            Ok(_) if crate::script::is_script(path) => script_exports(path),
            Ok(_) => load::exports(path),
        };
        Ok(Self {
            path: path.to_owned(),
            exports: exports.map_err(|error| error.within(path.display()))?,
        })
    }

    /// Its exports, in the order declared.
    pub fn exports(&self) -> &[Export] {
        &self.exports
    }

    /// The export of this name. The error lists those that there are.
    pub fn export(&self, name: &str) -> Result<Export> {
        self.exports
            .iter()
            .find(|export| export.name == name)
            .cloned()
            .ok_or_else(|| {
                let names: Vec<_> = self.exports.iter().map(Export::name).collect();
                ErrorKind::Plugin.error(format!(
                    "{}: there is no export `{name}`; it has: {}",
                    self.path.display(),
                    names.join(", ")
                ))
            })
    }
}

#[cfg(feature = "js")]
fn script_exports(path: &Path) -> Result<Vec<Export>> {
    use crate::handler::abi::Mode;
    let export = |handler: crate::script::Handler| Export {
        name: handler.name.clone(),
        mode: if handler.runs_once {
            Mode::Once
        } else {
            Mode::Each
        },
        code: super::export::Code::Script(handler.into()),
    };
    Ok(crate::script::handlers_of(path)?
        .into_iter()
        .map(export)
        .collect())
}
