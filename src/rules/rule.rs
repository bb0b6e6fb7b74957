//! One rule, as it has been read.

use super::entry::Place;
use super::globs::FileGlobs;
use crate::{Level, Pipeline};
use std::sync::Arc;

#[derive(Clone, Debug)]
pub struct Rule {
    pub id: Arc<str>,
    pub message: Option<String>,
    pub level: Level,
    pub files: FileGlobs,
    /// Its selection, if it has one, and then its steps.
    pub pipeline: Pipeline,
    pub has_steps: bool,
    pub tests: Vec<Test>,
}

/// A page, and what its rule must make of it.
#[derive(Clone, Debug)]
pub struct Test {
    pub before: String,
    pub after: Option<String>,
    pub findings: Option<usize>,
    pub syntax: Option<String>,
    pub place: Place,
}
