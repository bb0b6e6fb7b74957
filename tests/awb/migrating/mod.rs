//! Renames, the notes of what they leave, going on after a refusal, and tidy edits.

mod attributes;
mod classes;
mod handlers;
mod keep_going;
mod notes;
mod properties;
mod tidy;
mod tidy_properties;

use crate::sandbox::{Run, awb};

fn run(syntax: &str, steps: &[&str], page: &str) -> Run {
    awb(&[&["--syntax", syntax], steps].concat(), page)
}

/// The `LINE:COLUMN` of each note, with spaces between.
fn places(errors: &str) -> String {
    let place = |line: &str| {
        let (_, after_name) = line.split_once(':')?;
        let (place, _) = after_name.split_once(": ")?;
        place
            .starts_with(|c: char| c.is_ascii_digit())
            .then(|| place.to_owned())
    };
    errors
        .lines()
        .filter_map(place)
        .collect::<Vec<_>>()
        .join(" ")
}

/// Checks the output, and that nothing is told.
#[track_caller]
fn check(syntax: &str, steps: &[&str], page: &str, wanted: &str) {
    let run = run(syntax, steps, page);
    assert_eq!(run.err, "", "{syntax}: {page}");
    assert_eq!(run.ok(), wanted, "{syntax}");
}

/// Checks that the page stays, with one note that has these `words`.
#[track_caller]
fn check_left(syntax: &str, steps: &[&str], page: &str, words: &str) {
    let run = run(syntax, steps, page).says(&[words]);
    assert_eq!(run.err.lines().count(), 1, "{}", run.err);
    assert_eq!(run.ok(), page);
}
