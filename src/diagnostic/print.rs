//! Printing a diagnostic as text, on standard error.

use super::{Diagnostic, Level};
use std::io::Write;

/// Another name for something that messages mention, such as the flag for one of the library's
/// options.
pub struct Alias {
    pub name: &'static str,
    pub shown_as: &'static str,
}

/// Writes a diagnostic as one line of text. Unlike `eprintln!`, this cannot panic.
pub fn to_stderr(diagnostic: &Diagnostic, aliases: &[Alias]) {
    let label = match diagnostic.level() {
        Level::Note => "",
        Level::Warning => "awb: warning: ",
        Level::Error => "awb: ",
    };
    let line = match diagnostic.rule() {
        Some(rule) => format!("{label}{diagnostic} [{rule}]\n"),
        None => format!("{label}{diagnostic}\n"),
    };
    text_to_stderr(&with_aliases(line, aliases));
}

pub fn text_to_stderr(text: &str) {
    // There is nowhere left to tell of a failure to write here.
    let _ = std::io::stderr().write_all(text.as_bytes());
}

pub fn with_aliases(mut text: String, aliases: &[Alias]) -> String {
    for alias in aliases {
        text = text.replace(alias.name, alias.shown_as);
    }
    text
}
