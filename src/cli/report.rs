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

/// Unlike `eprintln!`, this cannot panic.
pub fn note(message: impl Display) {
    let _ = io::stderr().write_all(format!("{message}\n").as_bytes());
}

pub fn error(error: &anyhow::Error) {
    note(format_args!("awb: {error:#}"));
}

pub fn warning(message: impl Display) {
    note(format_args!("awb: warning: {message}"));
}

pub fn print(bytes: impl AsRef<[u8]>) -> anyhow::Result<()> {
    let mut out = io::stdout().lock();
    out.write_all(bytes.as_ref()).and_then(|()| out.flush()).context("cannot write the output")
}

pub fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error.downcast_ref::<io::Error>().is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
}

pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
