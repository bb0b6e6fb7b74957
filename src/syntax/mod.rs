//! How HTML, XML, the template languages and the hosts spell things.
//!
//! The arena keeps every tag, text and comment as it is spelled, decodes on demand, and spells
//! an edit when it is made. The scanner finds the pieces with the same functions.

mod choice;
pub mod classes;
pub mod css;
mod endings;
mod guess;
pub mod host;
pub mod html;
pub mod patch;
pub mod renames;
pub mod search;
#[cfg(feature = "jsx")]
pub mod stack;
pub mod template;
mod unread;
pub mod xml;

pub use choice::Syntax;
pub use search::{contains_ignoring_case, find_any, find_near, last_run_of, run_of};
#[cfg(feature = "cli")]
pub use unread::Contents;
pub use unread::Unread;

/// The length of the white space that `text` starts with.
pub fn leading_space(text: &str) -> usize {
    text.len() - text.trim_ascii_start().len()
}

/// Whether `text` is nothing but white space.
pub fn is_blank(text: &str) -> bool {
    leading_space(text) == text.len()
}

/// Whether one line end of `text` directly follows another.
pub fn has_empty_line(text: &str) -> bool {
    text.contains("\n\n") || text.contains("\n\r\n")
}

/// Whether `bytes` starts with `prefix`, ignoring ASCII case.
pub fn starts_with_ignoring_case(bytes: &[u8], prefix: &str) -> bool {
    bytes
        .get(..prefix.len())
        .is_some_and(|start| start.eq_ignore_ascii_case(prefix.as_bytes()))
}

/// A file's name without the first of `endings` that it has.
pub fn without_ending<'a>(file_name: &'a str, endings: &[&str]) -> Option<&'a str> {
    endings
        .iter()
        .find_map(|ending| file_name.strip_suffix(ending))
}

/// `None` if the text has no line feed.
pub fn first_line_ends_in_crlf(text: &str) -> Option<bool> {
    memchr::memchr(b'\n', text.as_bytes()).map(|at| text[..at].ends_with('\r'))
}
