//! One rule, as it has been read.

use super::entry::Place;
use super::globs::FileGlobs;
use crate::select::{Escapes, PageWords};
use crate::{Dom, Level, Pipeline};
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
    /// Whether a page, which has these `escapes`, may have anything for it. This errs on the side of
    /// yes.
    pub fn could_apply_to(&self, page: &Dom, escapes: &Escapes) -> bool {
        if let Some(reports) = self.pipeline.only_reports() {
            return reports.iter().any(|report| report.could_apply_to(page));
        }
        let Some(selectors) = self.pipeline.deciding_selectors() else {
            return true;
        };
        let words = PageWords::of(page, escapes);
        selectors
            .iter()
            .any(|selector| selector.could_match_among(&words))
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
