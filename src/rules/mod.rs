//! Files of rules, which check and mend a whole project.
//!
//! A rule is a [`Pipeline`](crate::Pipeline) with a name. It finds the matches of its selector, or if it has steps,
//! the places that those would change.
//!
//! ```
//! use awb::{Tree, rules::Rules};
//!
//! let rules: Rules = "rules:
//!   - { id: strong, select: b, steps: [rename: strong] }
//!   - { id: img-alt, select: 'img:not([alt])', message: An image needs an alt }".parse()?;
//! let page = Tree::sow("<b>Oak</b> <img>").join()?;
//!
//! let findings = rules.check(page.clone())?;
//! assert_eq!(findings.iter().map(|found| found.rule()).collect::<Vec<_>>(), [Some("strong"), Some("img-alt")]);
//!
//! let mended = rules.mend(page)?;
//! assert_eq!(mended.bytes, b"<strong>Oak</strong> <img>");
//! assert_eq!(mended.warnings, ["line 1, column 12: An image needs an alt"]);
//! # Ok::<(), awb::Error>(())
//! ```

mod changes;
mod entry;
mod file;
mod globs;
mod ignores;
mod own_tests;
pub(crate) mod review;
mod rule;
pub(crate) mod sets;
mod step_list;
pub(crate) mod table;
mod words;

use crate::handler::{Error, Result};
use crate::{Diagnostic, Dom, Output};
use review::{Purpose, Review};
use rule::Rule;
use std::path::Path;

/// Rules that are read once, and run on many pages, on any number of threads.
///
/// They parse from the text of a file of rules, whose paths then start from the current folder.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Rules {
    rules: Vec<Rule>,
}

impl Rules {
    /// Reads a file of rules, and loads the modules that it names. That runs their code, so read
    /// only a file that you trust.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let rules = file::load(path).map_err(|error| error.in_file(path))?;
        Ok(Self { rules })
    }

    /// One of the sets that come with awb: `a11y` or `bootstrap5`.
    pub fn built_in(name: &str) -> Result<Self> {
        let rules = file::parse(sets::source_of(name)?, Some(Path::new(name)))?;
        Ok(Self { rules })
    }

    /// These rules, and then the `others`.
    pub fn and(mut self, others: Self) -> Self {
        self.rules.extend(others.rules);
        self
    }

    /// What the rules find in a page, and what awb has to tell besides, in the order of the page.
    ///
    /// A rule's `files` are held against the page's [`file`](crate::ReadOptions::file).
    pub fn check(&self, page: Dom) -> Result<Vec<Diagnostic>> {
        Ok(self.review(page, Purpose::Check)?.diagnostics)
    }

    /// Runs the rules' steps, tidily and past any refusals. The diagnostics tell what is left.
    pub fn mend(&self, page: Dom) -> Result<Output> {
        self.review(page, Purpose::Mend)?.written()
    }

    /// Runs each rule's own tests, and gives an error for each that fails.
    pub fn test(&self) -> Vec<Diagnostic> {
        self.rules.iter().flat_map(own_tests::failures_of).collect()
    }

    pub(crate) fn review(&self, page: Dom, purpose: Purpose) -> Result<Review> {
        let options = &page.page().options;
        let rules: Vec<_> = self
            .rules
            .iter()
            .filter(|rule| rule.files.take(options))
            .collect();
        Review::of(page, &rules, purpose)
    }
}

/// What the command asks, so that it reads no file for nothing.
#[cfg(feature = "cli")]
impl Rules {
    /// Whether any rule is for the file that `options` name.
    pub(crate) fn take_file(&self, options: &crate::ReadOptions) -> bool {
        self.rules.iter().any(|rule| rule.files.take(options))
    }

    pub(crate) fn pipelines(&self) -> impl Iterator<Item = &crate::Pipeline> {
        self.rules.iter().map(|rule| &rule.pipeline)
    }

    pub(crate) fn count_of_tests(&self) -> usize {
        self.rules.iter().map(|rule| rule.tests.len()).sum()
    }
}

impl std::str::FromStr for Rules {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let rules = file::parse(text, None)?;
        Ok(Self { rules })
    }
}
