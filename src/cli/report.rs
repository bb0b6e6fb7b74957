//! What the command tells its user: diagnostics, output and the exit code.

use crate::diagnostic::formats::record::Record;
use crate::diagnostic::formats::snippet::Snippets;
use crate::diagnostic::formats::{self, Format, github, json, sarif};
use crate::diagnostic::print::{self, Alias};
use crate::diagnostic::{Diagnostic, Level, codes};
use anyhow::Context;
use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{LazyLock, Mutex, MutexGuard, OnceLock, PoisonError};

#[derive(Clone, Copy)]
pub enum Exit {
    Success = 0,
    /// No match, a file would change, or a finding stands.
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

static FORMAT: OnceLock<Format> = OnceLock::new();
static IS_STDOUT_TAKEN: AtomicBool = AtomicBool::new(false);
static SARIF_LOG: LazyLock<Mutex<sarif::Log>> = LazyLock::new(Mutex::default);

pub fn use_format(format: Format) {
    _ = FORMAT.set(format);
}

pub fn format() -> Format {
    FORMAT.get().copied().unwrap_or(Format::Text)
}

/// Says that standard output has something which results would spoil. They go to standard error then.
pub fn leave_stdout() {
    IS_STDOUT_TAKEN.store(true, Relaxed);
}

/// Tells something on standard error. All that the command has to say goes through here, or through
/// [`results`].
pub fn tell(diagnostic: Diagnostic) {
    if diagnostic.level() == Level::Note && !shows_notes() {
        return;
    }
    let record = || Record::of(&diagnostic, &FLAGS);
    match format() {
        Format::Text => print::to_stderr(&diagnostic, &FLAGS),
        Format::Json => print::text_to_stderr(&json::line(&record())),
        Format::Github => print::text_to_stderr(&github::line(&record())),
        Format::Sarif => sarif_log().push(&record()),
    }
}

/// Whether a diagnostic is what the user has asked for, and no remark on the work.
pub fn is_result(diagnostic: &Diagnostic) -> bool {
    matches!(
        diagnostic.code(),
        codes::FINDING | codes::MATCH | codes::WOULD_CHANGE
    )
}

/// Prints the results for one file. With its `source`, a finding shows its line.
pub fn results(results: &[Diagnostic], source: Option<&str>) -> anyhow::Result<()> {
    let snippets = source.map(|source| Snippets::new(source, is_coloured()));
    let mut text = String::new();
    for result in results {
        if result.is_finding() && result.level() == Level::Note && !shows_notes() {
            continue;
        }
        let record = || Record::of(result, &FLAGS);
        match format() {
            Format::Text => {
                let snippet = snippets
                    .as_ref()
                    .and_then(|snippets| snippets.render(result));
                text.push_str(&snippet.unwrap_or_else(|| formats::text_line(result)));
            }
            Format::Json => text.push_str(&json::line(&record())),
            Format::Github => text.push_str(&github::line(&record())),
            Format::Sarif => sarif_log().push(&record()),
        }
    }
    print_results(&text)
}

/// Whether a finding is to show its line of source.
pub fn shows_source() -> bool {
    format() == Format::Text && !IS_STDOUT_TAKEN.load(Relaxed) && io::stdout().is_terminal()
}

/// Whether what goes to standard output is to have colours.
pub fn is_coloured() -> bool {
    io::stdout().is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}

/// Ends the run. SARIF is one document, so it is printed only now.
pub fn finish(exit: Exit) -> anyhow::Result<()> {
    if format() != Format::Sarif {
        return Ok(());
    }
    let log = std::mem::take(&mut *sarif_log());
    print_results(&log.finish(!matches!(exit, Exit::Error)))
}

fn sarif_log() -> MutexGuard<'static, sarif::Log> {
    SARIF_LOG.lock().unwrap_or_else(PoisonError::into_inner)
}

fn print_results(text: &str) -> anyhow::Result<()> {
    if IS_STDOUT_TAKEN.load(Relaxed) {
        print::text_to_stderr(text);
        return Ok(());
    }
    print(text)
}

/// Prints a text of the user's own. Results in JSON must stand alone, so beside those it goes to
/// standard error.
pub fn print_beside_results(text: &str) -> anyhow::Result<()> {
    if matches!(format(), Format::Json | Format::Sarif) && !IS_STDOUT_TAKEN.load(Relaxed) {
        print::text_to_stderr(text);
        return Ok(());
    }
    print(text)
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
    if diagnostic.code() == codes::BAD_RULES {
        return diagnostic.linked();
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
    /// Windows has this code too for a pipe whose reader has left, and `std` gives it no kind.
    const PIPE_NOT_CONNECTED: i32 = 233;
    error.downcast_ref::<io::Error>().is_some_and(|error| {
        error.kind() == io::ErrorKind::BrokenPipe
            || cfg!(windows) && error.raw_os_error() == Some(PIPE_NOT_CONNECTED)
    })
}

pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
