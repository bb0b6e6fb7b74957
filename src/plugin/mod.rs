//! Handlers from dynamic libraries, and from Rust source files.
//!
//! A module is native code: loading one runs it with the user's rights.
//!
//! ```no_run
//! use awb::{Tree, plugin::Module};
//!
//! let transform = Module::load("handlers/card.rs")?.export("transform")?;
//! let html = transform.apply(Tree::sow("<div class=card><h2>Oak</h2></div>")).serialize(2)?;
//! # Ok::<(), awb::Error>(())
//! ```

mod cache;
mod call;
mod compile;
mod load;
mod table;

pub use crate::handler::abi::Mode;
pub use compile::compile;

use crate::Tree;
use crate::handler::abi::Run;
use crate::handler::{Element, ErrorKind, Result};
use std::path::{Path, PathBuf};

/// The version of the C interface that this awb speaks.
pub const ABI_VERSION: u32 = crate::handler::abi::VERSION;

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

/// One handler of a [`Module`].
#[derive(Clone, Debug)]
pub struct Export {
    name: String,
    mode: Mode,
    run: Run,
}

impl Export {
    /// The name that it was exported under.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// When it is meant to run.
    pub fn mode(&self) -> Mode {
        self.mode
    }

    /// Runs it on one element. A panic in it is an error.
    #[inline]
    pub fn call(&self, el: &mut Element) -> Result {
        call::run(self.run, el).map_err(|error| error.within(format_args!("export `{}`", self.name)))
    }

    /// Runs it over a page as its mode says: on every element, or once on the root.
    pub fn apply(&self, tree: Tree) -> Tree {
        if self.mode == Mode::Each {
            tree.map(|el| self.call(el))
        } else {
            tree.map_once(|root| self.call(root))
        }
    }
}

#[cfg(test)]
mod layout_test;
