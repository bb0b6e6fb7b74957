//! The checks that keep names and text from becoming markup.

use crate::handler::{ErrorKind, Result};

/// Which names are accepted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Strictness {
    /// Those that are valid HTML syntax.
    Strict,
    /// All that the parser can produce, so that any parsed tree can be rebuilt.
    Parsable,
}

#[inline]
fn has_bad_byte(name: &[u8], strictness: Strictness) -> bool {
    name.iter().any(|&byte| match byte {
        // The parser never leaves these in a name.
        0 | b'\t' | b'\n' | b'\x0c' | b'\r' | b' ' | b'/' | b'>' => true,
        // It does leave these, though they are not valid there.
        b'"' | b'\'' | b'<' | b'=' | ..b' ' | 0x7f => strictness == Strictness::Strict,
        _ => false,
    })
}

pub(crate) fn check_element_name(name: &str, strictness: Strictness) -> Result {
    if name.starts_with(|c: char| c.is_ascii_alphabetic())
        && !has_bad_byte(name.as_bytes(), strictness)
    {
        return Ok(());
    }
    Err(ErrorKind::Edit.error(format!(
        "{name:?} is not an element name: start with a letter, and leave out spaces, quotes and <>/="
    )))
}

#[inline]
pub(crate) fn check_attribute_name(name: &str, strictness: Strictness) -> Result {
    // The parser takes a leading `=` as a part of the name. Any other would start the value.
    if let [_, after_first @ ..] = name.as_bytes()
        && !has_bad_byte(name.as_bytes(), strictness)
        && !after_first.contains(&b'=')
    {
        return Ok(());
    }
    Err(ErrorKind::Edit.error(format!(
        "{name:?} is not an attribute name: leave out spaces, quotes and <>/="
    )))
}

#[inline]
pub(crate) fn check_text(text: &str) -> Result {
    if text.as_bytes().contains(&0) {
        Err(ErrorKind::Edit.error("HTML cannot hold a NUL character"))
    } else {
        Ok(())
    }
}
