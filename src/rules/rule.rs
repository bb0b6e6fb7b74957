//! One rule, as it has been read.

use super::entry::Place;
use super::globs::FileGlobs;
use crate::select::PageWords;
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

impl Rule {
    /// Whether a page with these `words` may have anything for it. This errs on the side of yes.
    pub fn could_apply_to(&self, words: &PageWords) -> bool {
        match self.pipeline.deciding_selectors() {
            Some(selectors) => selectors
                .iter()
                .any(|selector| selector.could_match_among(words)),
            None => true,
        }
    }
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
