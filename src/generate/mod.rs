//! Filling templates from data, and reading that data from files.
//!
//! ```
//! use awb::{Layout, Tree};
//!
//! let html = Tree::sow(r#"<li awb-each="t in trees" awb-text="{loop.index}. {t}"></li>"#)
//!     .with_data(serde_json::json!({"trees": ["Oak", "Elm"]}))
//!     .fill(".")
//!     .serialize(Layout::SOURCE)?;
//! assert_eq!(html, "<li>1. Oak</li><li>2. Elm</li>");
//! # Ok::<(), awb::Error>(())
//! ```

mod bind;
mod budget;
mod compiled;
pub(crate) mod components;
pub(crate) mod content;
mod date_input;
mod directives;
mod expression;
#[cfg(feature = "cli")]
mod file_names;
mod form;
mod found;
mod holes;
mod layout;
#[cfg(feature = "cli")]
pub(crate) mod links;
mod lookup;
#[cfg(feature = "cli")]
pub(crate) mod model;
#[cfg(feature = "cli")]
pub(crate) mod pages;
mod path;
mod render;
mod scope;
mod self_closed;
mod shares;
mod spelling;
#[cfg(feature = "cli")]
pub(crate) mod text_template;
mod url_holes;

mod stencil;
pub(crate) mod suggestion;
pub(crate) mod template;

#[cfg(feature = "cli")]
pub(crate) use bind::Relink;
pub use template::Template;

use crate::diagnostic::print;
use crate::{Diagnostic, ReadOptions, Result};
use std::path::Path;

/// Reads a JSON, JSON Lines, CSV, TSV, YAML, TOML or Markdown file, in whatever encoding and
/// dialect it was saved, or a folder of such files. A path such as `posts/**` reads subfolders too.
///
/// Lines, rows and a folder's files become a list. Cells stay strings, and numbers keep their
/// spelling: one that a `Value` would spell in another way, such as `1.10`, becomes a string.
/// A legacy code page is guessed, and a very short file can mislead the guess.
/// Warnings go to standard error; [`read_data_reporting`] gives them to you instead.
pub fn read_data(path: impl AsRef<Path>) -> Result<serde_json::Value> {
    read_data_reporting(path, |warning| print::to_stderr(&warning, &[]))
}

/// Like [`read_data`], but `warn` gets the text of each warning.
pub fn read_data_with(
    path: impl AsRef<Path>,
    mut warn: impl FnMut(String),
) -> Result<serde_json::Value> {
    read_data_reporting(path, |warning| warn(warning.to_string()))
}

/// Like [`read_data`], but `warn` gets each doubt, such as a last row that looks like a total.
pub fn read_data_reporting(
    path: impl AsRef<Path>,
    warn: impl FnMut(Diagnostic),
) -> Result<serde_json::Value> {
    let warn = std::cell::RefCell::new(warn);
    // The library starts no threads of its own to read a folder.
    let jobs = 1;
    let (mut value, _) = content::read(path.as_ref(), &ReadOptions::new(), jobs, |warning| {
        warn.borrow_mut()(warning)
    })?;
    crate::data::number::unmark(&mut value);
    Ok(value)
}
