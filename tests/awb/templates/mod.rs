//! Templates, read as they are written.

mod attributes;
mod bindings;
mod blocks;
mod directives;
mod guessing;
mod indenting;
mod inputs;
mod messages;
mod partial_reads;
mod server_languages;
mod syntax;
mod text_and_code;

use crate::sandbox::{Run, awb};

/// `steps` are the command's arguments, parted by `|`.
pub fn run(syntax: &str, steps: &str, page: &str) -> Run {
    let mut arguments = vec!["--syntax", syntax];
    arguments.extend(steps.split('|'));
    awb(&arguments, page)
}

#[track_caller]
pub fn check(syntax: &str, steps: &str, page: &str, wanted: &str) {
    assert_eq!(run(syntax, steps, page).ok(), wanted, "{syntax}: {steps}");
}

#[track_caller]
pub fn check_refused(syntax: &str, steps: &str, page: &str, words: &str) {
    println!("{syntax}: {steps}: {page}");
    run(syntax, steps, page).fails(&["refused", words]);
}
