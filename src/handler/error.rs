//! The library's one error type.

use std::fmt;
use std::ops::Range;
use std::panic::AssertUnwindSafe;
use std::path::PathBuf;
use std::sync::Arc;

/// What a handler, and every fallible call in awb, returns.
pub type Result<T = (), E = Error> = std::result::Result<T, E>;

/// The broad cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A handler failed or panicked.
    Handler = 0,
    /// An edit that HTML cannot hold: a bad name, a cycle, text that would close its element.
    Edit = 1,
    /// A CSS selector that does not parse.
    Selector = 2,
    /// An unknown encoding, or a character that the page's encoding cannot hold.
    Encoding = 3,
    /// Input past a limit on size, depth or growth.
    Limit = 4,
    /// A template, or a template object, that is wrong or asks for a missing value.
    Template = 5,
    /// Data that cannot be read.
    Data = 6,
    /// A module that cannot be compiled or loaded, or that misuses the plugin interface.
    Plugin = 7,
    /// A failed read or write.
    Io = 8,
    /// An argument that is not valid, such as a bad pattern or URL.
    Argument = 9,
}

impl ErrorKind {
    /// The kind with this number in the plugin interface.
    pub(crate) fn from_code(code: u32) -> Self {
        use ErrorKind::*;
        [
            Edit, Selector, Encoding, Limit, Template, Data, Plugin, Io, Argument,
        ]
        .into_iter()
        .find(|kind| *kind as u32 == code)
        .unwrap_or(Handler)
    }

    pub(crate) fn error(self, message: impl fmt::Display) -> Error {
        Error(Box::new(Details {
            kind: self,
            message: message.to_string(),
            code: None,
            location: None,
            other_file: None,
            io_kind: None,
            cause: Cause::default(),
        }))
    }
}

/// A place in the input. Both numbers start at 1, and columns count characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Position {
    /// The line.
    pub line: usize,
    /// The character within the line.
    pub column: usize,
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "line {}, column {}", self.line, self.column)
    }
}

/// A stretch of the text that a page or some data was read from.
#[cfg_attr(not(feature = "tree"), allow(dead_code))]
#[derive(Clone, Debug)]
pub(crate) struct Location {
    pub file: Option<PathBuf>,
    pub range: Range<Position>,
    /// False if that text is not the input, but what awb had made of it before reading it again.
    pub is_in_input: bool,
}

#[cfg(feature = "tree")]
impl Location {
    pub(crate) fn point(position: Position) -> Self {
        Self {
            file: None,
            range: position..position,
            is_in_input: true,
        }
    }

    pub(crate) fn range_in_input(&self) -> Option<Range<Position>> {
        self.is_in_input.then(|| self.range.clone())
    }
}

/// Anything that can go wrong in awb or in a handler.
///
/// ```
/// use awb::{Error, Tree};
///
/// let failed = Tree::sow("\n<img>").map(|_| Err(Error::new("no alt text"))).join();
/// assert_eq!(failed.unwrap_err().to_string(), "line 2, column 1: <img>: no alt text");
/// ```
#[derive(Clone, Debug)]
pub struct Error(Box<Details>);

/// Two errors are equal if their kinds, messages and positions are. Their causes play no part, and
/// nor does what only their diagnostics show, such as the file.
impl PartialEq for Error {
    fn eq(&self, other: &Self) -> bool {
        self.kind() == other.kind()
            && self.message() == other.message()
            && self.position() == other.position()
            && self.io_kind() == other.io_kind()
    }
}

impl Eq for Error {}

// Without the `tree` feature, nothing makes a diagnostic of an error.
#[cfg_attr(not(feature = "tree"), allow(dead_code))]
#[derive(Clone, Debug)]
struct Details {
    kind: ErrorKind,
    message: String,
    /// The code of its diagnostic, where that is more exact than the kind.
    code: Option<&'static str>,
    location: Option<Location>,
    other_file: Option<OtherFile>,
    io_kind: Option<std::io::ErrorKind>,
    cause: Cause,
}

/// A file that an error happened in, other than the page: a component, or a file of data.
#[cfg_attr(not(feature = "tree"), allow(dead_code))]
#[derive(Clone, Debug)]
struct OtherFile {
    path: PathBuf,
    location: Option<Location>,
    /// The length of the message before this file's name was put in front of it. A message only
    /// ever grows at its start, so its last bytes are still the bare message.
    bare_len: usize,
}

/// It is never changed, so a panic cannot leave it half-done.
#[derive(Debug, Default)]
struct Cause(AssertUnwindSafe<Option<Arc<dyn std::error::Error + Send + Sync>>>);

impl Clone for Cause {
    fn clone(&self) -> Self {
        Self(AssertUnwindSafe(self.0.clone()))
    }
}

impl Error {
    /// A handler's own error. Works with `map_err(Error::new)` on any error type.
    pub fn new(message: impl fmt::Display) -> Self {
        ErrorKind::Handler.error(message)
    }

    /// Keeps `cause` as the error's [`source`](std::error::Error::source). The message stays as it is.
    ///
    /// ```
    /// use std::error::Error as _;
    ///
    /// let error = "x".parse::<bool>().map_err(|cause| awb::Error::new("bad flag").caused_by(cause)).unwrap_err();
    /// assert!(error.source().unwrap().is::<std::str::ParseBoolError>());
    /// ```
    pub fn caused_by(mut self, cause: impl Into<Box<dyn std::error::Error + Send + Sync>>) -> Self {
        self.0.cause = Cause(AssertUnwindSafe(Some(cause.into().into())));
        self
    }

    /// The broad cause.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// What went wrong, without the position.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// What the system said of a failed read or write, such as that a pipe was closed.
    pub fn io_kind(&self) -> Option<std::io::ErrorKind> {
        self.0.io_kind
    }

    /// Where in the input it went wrong, if that is known.
    pub fn position(&self) -> Option<Position> {
        let location = self.0.location.as_ref()?;
        Some(location.range.start)
    }
}

#[cfg(feature = "tree")]
impl Error {
    pub(crate) fn with_code(mut self, code: Option<&'static str>) -> Self {
        self.0.code = code;
        self
    }

    pub(crate) fn code(&self) -> Option<&'static str> {
        self.0.code
    }

    /// Says where it happened, unless a more exact place is known already.
    pub(crate) fn located(mut self, location: Option<Location>) -> Self {
        if self.0.location.is_none() {
            self.0.location = location;
        }
        self
    }

    /// Like [`Self::located`], where only the start is known.
    pub(crate) fn at(self, position: Option<Position>) -> Self {
        self.located(position.map(Location::point))
    }

    pub(crate) fn moved_to(mut self, position: Option<Position>) -> Self {
        self.0.location = position.map(Location::point);
        self
    }

    /// Names another file that it happened in. The position is in that file, so it joins the
    /// message, and the error is free to get a position in the page.
    pub(crate) fn in_file(mut self, path: &std::path::Path) -> Self {
        let bare_len = self.0.message.len();
        self.0.message = format!("{}: {self}", path.display());
        let mut location = self.0.location.take();
        if let Some(location) = &mut location {
            location.file = Some(path.to_owned());
        }
        let is_more_exact = match &self.0.other_file {
            Some(known) => known.location.is_none() && location.is_some(),
            None => true,
        };
        if is_more_exact {
            self.0.other_file = Some(OtherFile {
                path: path.to_owned(),
                location,
                bare_len,
            });
        }
        self
    }

    /// The most exact place that is known, and the end of the message that is about that place.
    pub(crate) fn innermost(&self) -> (Option<&Location>, &str) {
        let details = &self.0;
        match &details.other_file {
            Some(other) if other.location.is_some() || details.location.is_none() => {
                let start = details.message.len() - other.bare_len;
                (other.location.as_ref(), &details.message[start..])
            }
            _ => (details.location.as_ref(), &details.message),
        }
    }

    pub(crate) fn other_file(&self) -> Option<&std::path::Path> {
        Some(&self.0.other_file.as_ref()?.path)
    }

    /// Names what was being worked on, in front of the message.
    pub(crate) fn within(mut self, subject: impl fmt::Display) -> Self {
        self.0.message = format!("{subject}: {}", self.0.message);
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if let Some(position) = self.position() {
            write!(f, "{position}: ")?;
        }
        f.write_str(&self.0.message)
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.0.cause.0.as_deref().map(|cause| cause as _)
    }
}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        let mut wrapped = ErrorKind::Io.error(&error);
        wrapped.0.io_kind = Some(error.kind());
        wrapped.caused_by(error)
    }
}

macro_rules! handler_errors {
    ($($source:ty),*) => {$(
        impl From<$source> for Error {
            fn from(error: $source) -> Self {
                Self::new(error)
            }
        }
    )*};
}

handler_errors!(&str, String, Box<dyn std::error::Error>);

macro_rules! caused_errors {
    ($($source:ty),*) => {$(
        impl From<$source> for Error {
            fn from(error: $source) -> Self {
                Self::new(&error).caused_by(error)
            }
        }
    )*};
}

caused_errors!(
    fmt::Error,
    std::num::ParseFloatError,
    std::num::ParseIntError,
    Box<dyn std::error::Error + Send + Sync>
);
