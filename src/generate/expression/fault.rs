//! Errors in an expression, and the value that one is about.

use minijinja::{Error, ErrorKind, Value};
use std::fmt;

/// The value that an error is about. It is carried out as the error's source, to where its file and
/// its row are known.
#[derive(Debug)]
struct Culprit(Value);

impl fmt::Display for Culprit {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&quoted(&self.0))
    }
}

impl std::error::Error for Culprit {}

pub fn invalid(message: String) -> Error {
    Error::new(ErrorKind::InvalidOperation, message)
}

#[cfg(feature = "cli")]
pub fn too_large(max_size: usize) -> Error {
    let message = format!(
        "it builds over {max_size} bytes of text: raise `ReadOptions::max_size` to allow it"
    );
    Error::new(ErrorKind::OutOfFuel, message)
}

/// An error that quotes `value`, and goes on with `fault`, such as "is not a number".
pub fn about(value: &Value, fault: impl fmt::Display) -> Error {
    invalid(format!("{} {fault}", quoted(value))).with_source(Culprit(value.clone()))
}

/// Makes the error of one of minijinja's own filters an error about the value that it was given.
pub fn blaming(value: &Value, error: Error) -> Error {
    match error.detail() {
        Some(detail) if error.kind() == ErrorKind::InvalidOperation => {
            about(value, format!("cannot be used here: {detail}"))
        }
        _ => error,
    }
}

pub fn culprit_of(error: &Error) -> Option<&Value> {
    let source = std::error::Error::source(error)?;
    source.downcast_ref::<Culprit>().map(|culprit| &culprit.0)
}

pub fn quoted(value: &Value) -> String {
    match value.as_str() {
        Some(text) => crate::data::quoted(text),
        None if value.is_none() => "null".to_owned(),
        None if value.as_object().is_some() => format!("a {}", value.kind()),
        None => value.to_string(),
    }
}
