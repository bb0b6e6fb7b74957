//! Just enough CSS syntax to find declarations, and to keep a value inside its own.

use super::{ErrorKind, Result};
use std::ops::Range;

/// One `property: value;` of a declaration list.
pub(crate) struct Declaration<'a> {
    pub property: &'a str,
    pub value: Range<usize>,
    /// With the white space before it and its semicolon; these ranges tile the list.
    pub whole: Range<usize>,
}

impl Declaration<'_> {
    pub fn sets(&self, property: &str) -> bool {
        if property.starts_with("--") {
            self.property == property
        } else {
            self.property.eq_ignore_ascii_case(property)
        }
    }
}

pub(crate) fn declarations(list: &str) -> impl Iterator<Item = Declaration<'_>> {
    let mut start = 0;
    std::iter::from_fn(move || {
        let rest = list.get(start..).filter(|rest| !rest.is_empty())?;
        let text = &rest[..find_outside(rest, b";").unwrap_or(rest.len())];
        let colon = find_outside(text, b":").unwrap_or(text.len());
        let value = text.get(colon + 1..).unwrap_or("").trim_ascii_start();
        let value_start = start + text.len() - value.len();
        let whole = start..list.len().min(start + text.len() + 1);
        start = whole.end;
        let words = text[..colon].split("*/").filter_map(|part| part.split("/*").next());
        let property = words.map(str::trim_ascii).find(|word| !word.is_empty());
        Some(Declaration {
            property: property.filter(|_| colon < text.len()).unwrap_or(""),
            value: value_start..value_start + value.trim_ascii_end().len(),
            whole,
        })
    })
}

/// The first of `stops` outside strings, comments and brackets, else the length.
/// `None` if one of those is left open or closed wrongly.
pub(crate) fn find_outside(css: &str, stops: &[u8]) -> Option<usize> {
    let bytes = css.as_bytes();
    let mut closers = Vec::new();
    let mut at = 0;
    while let Some(&byte) = bytes.get(at) {
        match byte {
            _ if closers.is_empty() && stops.contains(&byte) => return Some(at),
            b'\\' => at += 1,
            b'"' | b'\'' => at = closing(bytes, at, byte, b"\n\r\x0c")?,
            b'/' if bytes.get(at + 1) == Some(&b'*') => at += css[at + 2..].find("*/")? + 3,
            // Quotes and comments mean nothing in a bare URL, so they cannot hide its end.
            b'(' if opens_bare_url(bytes, at) => at = closing(bytes, at, b')', b"\"'(")?,
            b'(' => closers.push(b')'),
            b'[' => closers.push(b']'),
            b'{' => closers.push(b'}'),
            b')' | b']' | b'}' if closers.pop() != Some(byte) => return None,
            _ => {}
        }
        at += 1;
    }
    (closers.is_empty() && at == bytes.len()).then_some(at)
}

fn opens_bare_url(bytes: &[u8], bracket: usize) -> bool {
    let (before, after) = bytes.split_at(bracket);
    let name = &before
        [before.iter().rposition(|&b| !is_name_byte(b) && !b"\\#@".contains(&b)).map_or(0, |at| at + 1)..];
    name.eq_ignore_ascii_case(b"url") && !matches!(after[1..].trim_ascii_start().first(), Some(b'"' | b'\''))
}

fn closing(bytes: &[u8], mut at: usize, closer: u8, forbidden: &[u8]) -> Option<usize> {
    loop {
        at += 1;
        match *bytes.get(at)? {
            b'\\' => at += 1,
            byte if byte == closer => return Some(at),
            byte if forbidden.contains(&byte) => return None,
            _ => {}
        }
    }
}

fn is_name_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'-' || byte == b'_' || !byte.is_ascii()
}

/// Refuses a property or a value that would reach outside its declaration.
pub(crate) fn check_declaration(property: &str, value: &str) -> Result {
    if property.is_empty() || !property.bytes().all(is_name_byte) {
        return Err(ErrorKind::Edit.error(format!("`{property}` is not a CSS property name")));
    }
    // An escape can spell `url(` in a way that this reader does not follow.
    let hides_function = value.contains('(') && find_outside(value, b"\\") != Some(value.len());
    if hides_function || find_outside(value, b";{") != Some(value.len()) {
        return Err(ErrorKind::Edit.error(format!(
            "the value `{value}` would run past its `{property}` declaration: quote or balance it"
        )));
    }
    Ok(())
}
