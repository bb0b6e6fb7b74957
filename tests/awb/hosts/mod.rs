//! Markup in programs and in Markdown.

mod folders;
mod handlers;
mod jsx;
mod limits;
mod literals;
mod markdown;
mod markdown_properties;
mod mdx;
mod program_properties;
mod props;
mod razor;

use crate::sandbox::Run;
use crate::templates::{check, check_refused, run};

/// Checks the output of steps that are parted by `|`, and that nothing is told.
#[track_caller]
fn check_silent(syntax: &str, steps: &str, page: &str, wanted: &str) {
    let Run { out, err, .. } = run(syntax, steps, page);
    assert_eq!((&*out, &*err), (wanted, ""), "{syntax}: {steps}");
}

/// Checks the output, and that what is told has these `words`.
#[track_caller]
fn check_told(syntax: &str, steps: &str, page: &str, wanted: &str, words: &[&str]) {
    assert_eq!(run(syntax, steps, page).says(words).ok(), wanted);
}
