//! What the command tells its user: diagnostics, output and the exit code.

use crate::diagnostic::print::{self, Alias};
use crate::diagnostic::{Diagnostic, Level, codes};
use anyhow::Context;
use std::fmt::Display;
use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

#[derive(Clone, Copy)]
pub enum Exit {
    Success = 0,
    /// No match, or a file would change.
    No = 1,
    Error = 2,
}

/// The library's messages name its own options, and each of those has a flag.
const FLAGS: [Alias; 17] = [
    flag("`Pipeline::nth`", "--nth"),
    flag("`Pipeline::print`", "--print"),
    flag("`Pipeline::tidy`", "--tidy"),
    flag("`View::Fields`", "--field"),
    flag("`ReadOptions::max_size`", "--max-size"),
    flag("`ReadOptions::max_depth`", "--max-depth"),
    flag("`ReadOptions::max_growth`", "--max-growth"),
    flag("`ReadOptions::scripting(false)`", "--no-scripting"),
    flag("`Tree::to_utf8`", "--to-utf8"),
    flag("`Pipeline::style_sheet`", "--css"),
    flag("`ReadOptions::encoding`", "--encoding"),
    flag("`ReadOptions::syntax(\"html\")`", "--syntax html"),
    flag("`ReadOptions::syntax`", "--syntax"),
    flag("`Tree::with_data`", "--data"),
    flag("`Node::before`", "--before"),
    flag("`Node::after`", "--after"),
    flag("`plugin::compile`", "--compile"),
];

const fn flag(option: &'static str, flag: &'static str) -> Alias {
    Alias {
        name: option,
        shown_as: flag,
    }
}

static IS_QUIET: AtomicBool = AtomicBool::new(false);

/// All that the command has to say goes through here.
pub fn tell(diagnostic: Diagnostic) {
    if diagnostic.level() != Level::Note || shows_notes() {
        print::to_stderr(&diagnostic, &FLAGS);
    }
}

pub fn shows_notes() -> bool {
    !IS_QUIET.load(Relaxed)
}

/// Leaves out every note from now on.
pub fn be_quiet() {
    IS_QUIET.store(true, Relaxed);
}

pub fn note(code: &'static str, message: impl Display) {
    tell(Diagnostic::note(code, message));
}

pub fn warning(code: &'static str, message: impl Display) {
    tell(Diagnostic::warning(code, message));
}

pub fn error(error: &anyhow::Error) {
    tell(diagnostic_of(error));
}

/// The innermost cause is the message, and what was being done at the time is the heading. An error
/// of the library's counts as innermost, since its message says all that is below it.
pub fn diagnostic_of(error: &anyhow::Error) -> Diagnostic {
    let mut activities = Vec::new();
    let mut diagnostic = Diagnostic::new(Level::Error, codes::COMMAND_FAILED, error.root_cause());
    for cause in error.chain() {
        if let Some(own) = cause.downcast_ref::<crate::Error>() {
            diagnostic = own.into();
            break;
        }
        if cause.source().is_some() {
            activities.push(cause);
        } else if cause.is::<io::Error>() {
            diagnostic = Diagnostic::new(Level::Error, codes::IO_FAILED, cause);
        }
    }
    for activity in activities.into_iter().rev() {
        diagnostic = diagnostic.under(activity);
    }
    diagnostic
}

pub fn print(bytes: impl AsRef<[u8]>) -> anyhow::Result<()> {
    let mut out = io::stdout().lock();
    out.write_all(bytes.as_ref())
        .and_then(|()| out.flush())
        .context("cannot write the output")
}

pub fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error
        .downcast_ref::<io::Error>()
        .is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
}

pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
