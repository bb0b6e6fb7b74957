//! The one place that prints diagnostics.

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
    let mut line = format!("{label}{diagnostic}\n");
    for alias in aliases {
        line = line.replace(alias.name, alias.shown_as);
    }
    // There is nowhere left to tell of a failure to write here.
    let _ = std::io::stderr().write_all(line.as_bytes());
}
