//! The library's one error type.

use std::fmt;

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
        [Edit, Selector, Encoding, Limit, Template, Data, Plugin, Io, Argument]
            .into_iter()
            .find(|kind| *kind as u32 == code)
            .unwrap_or(Handler)
    }

    pub(crate) fn error(self, message: impl fmt::Display) -> Error {
        Error(Box::new(Details { kind: self, message: message.to_string(), position: None, io_kind: None }))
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
}

impl Error {
    /// A handler's own error. Works with `map_err(Error::new)` on any error type.
    pub fn new(message: impl fmt::Display) -> Self {
        ErrorKind::Handler.error(message)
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

impl std::error::Error for Error {}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        let mut wrapped = ErrorKind::Io.error(&error);
        wrapped.0.io_kind = Some(error.kind());
        wrapped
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

handler_errors!(
    &str,
    String,
    fmt::Error,
    std::num::ParseFloatError,
    std::num::ParseIntError,
    Box<dyn std::error::Error>,
    Box<dyn std::error::Error + Send + Sync>
);
