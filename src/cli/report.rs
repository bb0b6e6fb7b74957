//! What the command tells its user: messages, and the exit code.

use anyhow::Context;
use std::fmt::Display;
use std::io::{self, Write};

#[derive(Clone, Copy)]
pub enum Exit {
    Success = 0,
    /// No match, or a file would change.
    No = 1,
    Error = 2,
}

/// The library's messages name its own options, and each of those has a flag.
const FLAGS: [(&str, &str); 15] = [
    ("`Pipeline::nth`", "--nth"),
    ("`Pipeline::print`", "--print"),
    ("`View::Fields`", "--field"),
    ("`ReadOptions::max_size`", "--max-size"),
    ("`ReadOptions::max_depth`", "--max-depth"),
    ("`ReadOptions::max_growth`", "--max-growth"),
    ("`ReadOptions::scripting(false)`", "--no-scripting"),
    ("`Tree::to_utf8`", "--to-utf8"),
    ("`Pipeline::style_sheet`", "--css"),
    ("`ReadOptions::encoding`", "--encoding"),
    ("`ReadOptions::syntax`", "--syntax"),
    ("`Tree::with_data`", "--data"),
    ("`Node::before`", "--before"),
    ("`Node::after`", "--after"),
    ("`plugin::compile`", "--compile"),
];

/// Unlike `eprintln!`, this cannot panic.
pub fn note(message: impl Display) {
    let message = FLAGS
        .iter()
        .fold(format!("{message}\n"), |message, (option, flag)| {
            message.replace(option, flag)
        });
    let _ = io::stderr().write_all(message.as_bytes());
}

/// The error with its causes, up to one of the library's, whose message says all that is below it.
pub fn explained(error: &anyhow::Error) -> String {
    let shown = error
        .chain()
        .position(|cause| cause.is::<crate::Error>())
        .map_or(usize::MAX, |own| own + 1);
    error
        .chain()
        .take(shown)
        .map(ToString::to_string)
        .collect::<Vec<_>>()
        .join(": ")
}

pub fn error(error: &anyhow::Error) {
    note(format_args!("awb: {}", explained(error)));
}

pub fn warning(message: impl Display) {
    note(format_args!("awb: warning: {message}"));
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
