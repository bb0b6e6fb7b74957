//! Reading a file of values, or a folder of them.

mod file;
mod folder;
mod front_matter;
pub(super) mod markdown;
mod post;
pub(super) mod references;
#[cfg(feature = "jsx")]
mod script_literals;
pub(super) mod slug;
mod spreadsheet;
mod toml;
pub(crate) mod yaml;

#[cfg(feature = "cli")]
pub(super) use post::{is_index, is_markdown};

use crate::data::origins::Origin;
use crate::diagnostic::Diagnostic;
use crate::dom::ReadOptions;
use crate::handler::Result;
use post::Naming;
use serde_json::Value;
use std::path::Path;

/// A folder is read by as many as `jobs` threads.
pub fn read(
    path: &Path,
    options: &ReadOptions,
    jobs: usize,
    warn: impl Fn(Diagnostic),
) -> Result<(Value, Origin)> {
    let reader = folder::Reader {
        options,
        jobs,
        warn: &warn,
    };
    if let Some(pattern) = folder::Pattern::of(path) {
        return folder::with_subfolders(&pattern, &reader);
    }
    if path.is_dir() {
        return folder::alone(path, &reader);
    }
    let parsed = file::read(path, Naming::by_stem, options, &warn)?;
    let rows = if parsed.value.is_array() {
        parsed.rows(path)
    } else {
        Vec::new()
    };
    let origin = Origin {
        path: path.to_owned(),
        rows,
        files: None,
    };
    Ok((parsed.value, origin))
}
