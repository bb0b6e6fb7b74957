//! The one value for all that awb tells: a note, a warning, a refusal, another error or a finding.
//!
//! A diagnostic has its place twice. `file` and `range` give it as data, and `heading` gives it in
//! the words that stand before the message in a line of text. The heading can say more, such as
//! which page was using a component, or less, where the message itself names the line:
//!
//! ```text
//! awb: warning: index.html: card.html: line 2, column 1: this is never closed, so …
//!               └──────────────── heading ──────────────┘└─ message
//! ```

pub(crate) mod codes;
#[cfg(feature = "cli")]
pub(crate) mod formats;
pub(crate) mod log;
#[cfg(feature = "generate")]
pub(crate) mod print;

use crate::handler::{Error, ErrorKind, Location, Position};
use std::borrow::Cow;
use std::fmt;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// How much a [`Diagnostic`] matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Level {
    /// Something to know, which is no fault.
    Note,
    /// The work was done, but its result may not be what was meant. Or a rule has found a fault.
    Warning,
    /// The work was refused, or it failed. Or a rule has found a grave fault.
    Error,
}

impl Level {
    /// Its name in a file of rules, and in the formats.
    #[cfg(feature = "rules")]
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Note => "note",
            Self::Warning => "warning",
            Self::Error => "error",
        }
    }
}

/// Something that awb tells: a note, a warning, a refusal, another error, or a rule's finding.
///
/// Warnings come from [`Dom::diagnostics`](crate::Dom::diagnostics) and from
/// [`Output::diagnostics`](crate::Output::diagnostics), and any [`Error`] converts to one.
///
/// ```
/// use awb::{Diagnostic, Level, ReadOptions, Tree, steps};
///
/// let options = ReadOptions::new().file("head.twig");
/// let page = Tree::sow_with("<h1>{{ title }}</h1>\n<main id=top>", &options);
/// let error = page.map_selected("main", steps::remove()).join().unwrap_err();
///
/// let refusal = Diagnostic::from(error);
/// assert_eq!(refusal.level(), Level::Error);
/// assert_eq!(refusal.code(), "refused-missing-end-tag");
/// assert_eq!(refusal.file(), Some("head.twig".as_ref()));
/// let range = refusal.range().unwrap();
/// assert_eq!((range.start.line, range.start.column, range.end.column), (2, 1, 14));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    level: Level,
    code: &'static str,
    message: String,
    file: Option<PathBuf>,
    range: Option<Range<Position>>,
    heading: String,
    rule: Option<Arc<str>>,
}

impl Diagnostic {
    /// How much it matters.
    pub fn level(&self) -> Level {
        self.level
    }

    /// What kind of thing is told, such as `never-closed`. A later release may reword a message,
    /// but it keeps the code.
    pub fn code(&self) -> &str {
        self.code
    }

    /// What is told, without its place.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The file that it is about, if the input has a name.
    pub fn file(&self) -> Option<&Path> {
        self.file.as_deref()
    }

    /// What it is about, in the input as that was read, whatever edits have done since.
    ///
    /// The end is the place after the last character. For an element, this is its start tag. The
    /// range is empty if only the start is known.
    pub fn range(&self) -> Option<Range<Position>> {
        self.range.clone()
    }

    /// Whether it tells of an edit that was not made because it could not be right.
    pub fn is_refusal(&self) -> bool {
        self.code.starts_with(codes::REFUSAL_PREFIX)
    }

    /// Whether it is what a rule looks for, and not something that awb has to say of its own work.
    pub fn is_finding(&self) -> bool {
        self.code == codes::FINDING
    }

    /// The id of the rule that found this, or that was running when awb came upon it.
    pub fn rule(&self) -> Option<&str> {
        self.rule.as_deref()
    }
}

impl Diagnostic {
    pub(crate) fn new(level: Level, code: &'static str, message: impl fmt::Display) -> Self {
        Self {
            level,
            code,
            message: message.to_string(),
            file: None,
            range: None,
            heading: String::new(),
            rule: None,
        }
    }

    pub(crate) fn note(code: &'static str, message: impl fmt::Display) -> Self {
        Self::new(Level::Note, code, message)
    }

    pub(crate) fn warning(code: &'static str, message: impl fmt::Display) -> Self {
        Self::new(Level::Warning, code, message)
    }

    /// Makes a warning of a fault that did not stop the work.
    #[cfg(feature = "generate")]
    pub(crate) fn as_warning(error: Error, code: &'static str) -> Self {
        Self {
            level: Level::Warning,
            code,
            ..error.into()
        }
    }

    /// Tells another thing of the same place.
    #[cfg(feature = "rules")]
    pub(crate) fn retold(self, level: Level, code: &'static str, message: String) -> Self {
        Self {
            level,
            code,
            message,
            ..self
        }
    }

    #[cfg(feature = "rules")]
    pub(crate) fn of_rule(self, id: &Arc<str>) -> Self {
        Self {
            rule: Some(Arc::clone(id)),
            ..self
        }
    }

    /// Gives it a place, which the heading names.
    pub(crate) fn located(self, location: Option<Location>) -> Self {
        match location {
            Some(location) => self.under(location.range.start).with_location(&location),
            None => self,
        }
    }

    fn with_location(self, location: &Location) -> Self {
        Self {
            file: location.file.clone(),
            range: location.range_in_input(),
            ..self
        }
    }

    /// Places it on the whole of a line, which the message or the heading names already.
    #[cfg(feature = "generate")]
    pub(crate) fn on_line(self, line: usize) -> Self {
        let start = Position { line, column: 1 };
        let end = Position {
            line: line + 1,
            column: 1,
        };
        Self {
            range: Some(start..end),
            ..self
        }
    }

    /// Says which file it is about, unless that is known. The heading stays as it is.
    pub(crate) fn about_file(mut self, file: Option<&Path>) -> Self {
        if self.file.is_none() {
            self.file = file.map(Path::to_owned);
        }
        self
    }

    /// Says that it is about another file than the page, such as a component, and names that file.
    #[cfg(feature = "generate")]
    pub(crate) fn in_file(mut self, file: &Path) -> Self {
        self.file = Some(file.to_owned());
        self.under(file.display())
    }

    /// Starts the heading with what was being worked on.
    pub(crate) fn under(mut self, subject: impl fmt::Display) -> Self {
        self.heading = format!("{subject}: {}", self.heading);
        self
    }

    /// Starts the heading with `NAME:LINE:COLUMN`, the form that editors jump to, in place of the
    /// same position in words.
    #[cfg(feature = "cli")]
    pub(crate) fn under_link(mut self, name: &str) -> Self {
        if let Some(Range { start, .. }) = self.range
            && let Some(rest) = self.heading.strip_prefix(&format!("{start}: "))
        {
            self.heading = format!("{name}:{}:{}: {rest}", start.line, start.column);
            return self;
        }
        self.under(name)
    }

    /// Makes its own file and range the whole heading, in the form that editors jump to.
    #[cfg(feature = "cli")]
    pub(crate) fn linked(mut self) -> Self {
        self.heading = format!("{}: ", self.link());
        self
    }

    /// The name of its file, or of standard input.
    pub(crate) fn input_name(&self) -> Cow<'_, str> {
        match &self.file {
            Some(file) => file.to_string_lossy(),
            None => UNNAMED_INPUT.into(),
        }
    }

    /// `FILE:LINE:COLUMN`, as far as that is known.
    pub(crate) fn link(&self) -> String {
        let name = self.input_name();
        match &self.range {
            Some(Range { start, .. }) => format!("{name}:{}:{}", start.line, start.column),
            None => name.into_owned(),
        }
    }
}

/// `text` with one space for each line break and the white space around it. A control character
/// becomes U+FFFD, since a terminal might obey it.
pub(crate) fn on_one_line(text: &str) -> Cow<'_, str> {
    let is_unsafe = |c: char| c.is_control() && c != '\t';
    if !text.contains(is_unsafe) {
        return text.into();
    }
    let lines = text.split(['\n', '\r']).map(str::trim_ascii);
    let lines: Vec<_> = lines.filter(|line| !line.is_empty()).collect();
    lines.join(" ").replace(is_unsafe, "\u{fffd}").into()
}

/// What stands for the name of an input that is no file.
pub(crate) const UNNAMED_INPUT: &str = "standard input";

const REFUSAL_WORDS: &str = "the edit is refused, since";

/// Whether an error is a refusal, or the failure of a script that did not catch one.
pub(crate) fn is_refusal(error: &Error) -> bool {
    match error.kind() {
        ErrorKind::Edit => true,
        ErrorKind::Handler => error.message().contains(REFUSAL_WORDS),
        _ => false,
    }
}

/// The error for an edit that is not made. `fault` completes the sentence "refused, since …".
#[cold]
pub(crate) fn refusal(code: &'static str, fault: impl fmt::Display) -> Error {
    let message = format!("{REFUSAL_WORDS} {fault}");
    ErrorKind::Edit.error(message).with_code(Some(code))
}

/// The place in words, and then the message.
impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}{}", self.heading, self.message)
    }
}

/// The diagnostic shows as the same text as the error.
impl From<&Error> for Diagnostic {
    fn from(error: &Error) -> Self {
        let code = error.code().unwrap_or(codes::of_kind(error.kind()));
        let (location, message) = error.innermost();
        let mut diagnostic = Self::new(Level::Error, code, message);
        diagnostic.heading = error.to_string();
        let heading_len = diagnostic.heading.len() - message.len();
        diagnostic.heading.truncate(heading_len);
        match location {
            Some(location) => diagnostic.with_location(location),
            None => diagnostic.about_file(error.other_file()),
        }
    }
}

impl From<Error> for Diagnostic {
    fn from(error: Error) -> Self {
        Self::from(&error)
    }
}
