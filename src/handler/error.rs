//! The library's one error type.

use std::fmt;
use std::panic::AssertUnwindSafe;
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
            position: None,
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

/// Anything that can go wrong in awb or in a handler.
///
/// ```
/// use awb::{Error, Tree};
///
/// let failed = Tree::sow("\n<img>").map(|_| Err(Error::new("no alt text"))).join();
/// assert_eq!(failed.unwrap_err().to_string(), "line 2, column 1: <img>: no alt text");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    message: String,
    position: Option<Position>,
    io_kind: Option<std::io::ErrorKind>,
    cause: Cause,
}

/// It plays no part in equality, and is never changed, so a panic cannot leave it half-done.
#[derive(Debug, Default)]
struct Cause(AssertUnwindSafe<Option<Arc<dyn std::error::Error + Send + Sync>>>);

impl Clone for Cause {
    fn clone(&self) -> Self {
        Self(AssertUnwindSafe(self.0.clone()))
    }
}

impl PartialEq for Cause {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Cause {}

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
        self.0.position
    }
}

#[cfg(feature = "tree")]
impl Error {
    /// Sets the position, unless a more exact one is there already.
    pub(crate) fn at(mut self, position: Option<Position>) -> Self {
        self.0.position = self.0.position.or(position);
        self
    }

    pub(crate) fn moved_to(mut self, position: Option<Position>) -> Self {
        self.0.position = position;
        self
    }

    /// Names another file that it happened in. The position is in that file, so it joins the message.
    pub(crate) fn in_file(mut self, path: &std::path::Path) -> Self {
        (self.0.message, self.0.position) = (format!("{}: {self}", path.display()), None);
        self
    }

    /// Names what was being worked on, in front of the message.
    pub(crate) fn within(mut self, subject: impl fmt::Display) -> Self {
        self.0.message = format!("{subject}: {}", self.0.message);
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if let Some(position) = self.0.position {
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
