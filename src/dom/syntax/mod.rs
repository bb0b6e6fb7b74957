//! How HTML spells things.
//!
//! The arena keeps every tag, text and comment as it is spelled, decodes on demand, and spells
//! an edit when it is made. The scanner finds the pieces with the same functions.

pub mod comment;
pub mod doctype;
pub mod escape;
pub mod raw_text;
pub mod reference;
pub mod tag;
pub mod tag_edit;

/// The length of the white space that `text` starts with.
pub fn leading_space(text: &str) -> usize {
    text.len() - text.trim_ascii_start().len()
}

/// Whether `text` is nothing but white space.
pub fn is_blank(text: &str) -> bool {
    leading_space(text) == text.len()
}

/// Whether `bytes` starts with `prefix`, ignoring ASCII case.
pub fn starts_with_ignoring_case(bytes: &[u8], prefix: &str) -> bool {
    bytes.get(..prefix.len()).is_some_and(|start| start.eq_ignore_ascii_case(prefix.as_bytes()))
}
