//! Decoding: character references, line ends and NUL.

use html5ever::data::{C1_REPLACEMENTS, NAMED_ENTITIES};
use memchr::memchr3;
use std::borrow::Cow;

/// Where a piece of source stands, which decides what an `&` in it means.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Within {
    Text,
    Attribute,
    /// Raw text, comments and CDATA, which have no references.
    Raw,
}

/// A stretch of source that stands for one character, or rarely two.
#[derive(Clone, Copy)]
pub struct Unit {
    pub len: usize,
    pub first: char,
    pub second: Option<char>,
}

impl Unit {
    pub fn single(len: usize, first: char) -> Self {
        Self {
            len,
            first,
            second: None,
        }
    }

    pub fn chars(self) -> impl Iterator<Item = char> {
        std::iter::once(self.first).chain(self.second)
    }
}

/// The unit that `source` starts with.
pub fn unit(source: &str, within: Within) -> Option<Unit> {
    Some(match source.chars().next()? {
        '\r' if source.starts_with("\r\n") => Unit::single(2, '\n'),
        '\r' => Unit::single(1, '\n'),
        '\0' => Unit::single(1, '\u{fffd}'),
        '&' if within != Within::Raw => {
            let reference = if source.starts_with("&#") {
                numeric_reference(source.as_bytes())
            } else {
                named_reference(source, within)
            };
            reference.unwrap_or(Unit::single(1, '&'))
        }
        other => Unit::single(other.len_utf8(), other),
    })
}

/// Reads a reference such as `&#38;` or `&#x26;`, whose semicolon is optional. `source` starts with
/// `&#`. `None` if no digit follows.
fn numeric_reference(source: &[u8]) -> Option<Unit> {
    let is_hex = matches!(source.get(2), Some(b'x' | b'X'));
    let radix = if is_hex { 16 } else { 10 };
    let digits_start = if is_hex { "&#x".len() } else { "&#".len() };
    let mut len = digits_start;
    let mut code = 0u32;
    while let Some(&byte) = source.get(len)
        && let Some(digit) = char::from(byte).to_digit(radix)
    {
        code = code.saturating_mul(radix).saturating_add(digit);
        len += 1;
    }
    if len == digits_start {
        return None;
    }
    if source.get(len) == Some(&b';') {
        len += 1;
    }
    let character = match code {
        0 => None,
        // The standard reads most of these controls as the characters of windows-1252.
        0x80..=0x9f => C1_REPLACEMENTS[code as usize - 0x80].or(char::from_u32(code)),
        _ => char::from_u32(code),
    };
    Some(Unit::single(len, character.unwrap_or('\u{fffd}')))
}

/// Reads a reference such as `&amp;`. `source` starts with `&`.
///
/// A whole name with its semicolon wins. Failing that, a few old names need no semicolon, and the
/// longest of those counts: `&notin;` is `∉`, but `&notit;` is `¬it;`.
fn named_reference(source: &str, within: Within) -> Option<Unit> {
    const LONGEST_NAME: usize = 32;
    let bytes = source.as_bytes();
    let name = bytes
        .iter()
        .skip(1)
        .take(LONGEST_NAME)
        .take_while(|byte| byte.is_ascii_alphanumeric());
    let name_end = 1 + name.count();
    if bytes.get(name_end) == Some(&b';')
        && let Some(entity) = Entity::spelled_by(source, name_end + 1)
    {
        return entity.unit();
    }

    let entity = Entity::longest_in(source, name_end)?;
    // In a value such as `?a=1&copy=2`, the `&copy` is a part of a URL and stays as it is.
    let word_goes_on = bytes
        .get(entity.len)
        .is_some_and(|&byte| byte == b'=' || byte.is_ascii_alphanumeric());
    if within == Within::Attribute && word_goes_on {
        return None;
    }
    entity.unit()
}

/// An entry in html5ever's table of named references, which also has each prefix of a name.
struct Entity {
    /// The length of its source, with the `&`.
    len: usize,
    /// Its first code point, or 0 if it is only the prefix of a name.
    first: u32,
    /// Its second code point, or 0.
    second: u32,
}

impl Entity {
    /// The entry for the first `len` bytes of `source`.
    fn spelled_by(source: &str, len: usize) -> Option<Self> {
        let &(first, second) = NAMED_ENTITIES.get(source.get(1..len)?)?;
        Some(Self { len, first, second })
    }

    /// The longest whole name that `source` starts with, within its first `most` bytes.
    fn longest_in(source: &str, most: usize) -> Option<Self> {
        let mut longest = None;
        for len in 2..=most {
            match Self::spelled_by(source, len) {
                None => break,
                Some(prefix) if prefix.first == 0 => {}
                Some(whole) => longest = Some(whole),
            }
        }
        longest
    }

    fn unit(&self) -> Option<Unit> {
        Some(Unit {
            len: self.len,
            first: char::from_u32(self.first)?,
            second: char::from_u32(self.second).filter(|&c| c != '\0'),
        })
    }
}

/// The characters that `source` stands for.
#[inline]
pub fn decode(source: &str, within: Within) -> Cow<'_, str> {
    // An `&` means nothing in raw text, so there the search is for NUL twice over.
    let ampersand = if within == Within::Raw { 0 } else { b'&' };
    let find_special = |text: &str| memchr3(ampersand, b'\r', 0, text.as_bytes());
    if find_special(source).is_none() {
        return source.into();
    }
    let mut decoded = String::with_capacity(source.len());
    let mut rest = source;
    while let Some(at) = find_special(rest)
        && let Some(unit) = unit(&rest[at..], within)
    {
        decoded.push_str(&rest[..at]);
        decoded.extend(unit.chars());
        rest = &rest[at + unit.len..];
    }
    (decoded + rest).into()
}

/// The length of the line end that `source` starts with, however it is spelled.
pub fn leading_newline(source: &str, within: Within) -> Option<usize> {
    unit(source, within)
        .filter(|unit| unit.first == '\n')
        .map(|unit| unit.len)
}

/// The length of the run that the text `source` starts with: of white space if `of_space`, and else
/// of other characters. A reference counts as the character that it stands for.
#[inline]
pub fn run_len(source: &str, of_space: bool) -> usize {
    let mut at = 0;
    while let Some(&byte) = source.as_bytes().get(at) {
        let mut is_space = byte.is_ascii_whitespace();
        let mut len = 1;
        if byte == b'&'
            && let Some(reference) = unit(&source[at..], Within::Text)
        {
            is_space = reference.first.is_ascii_whitespace();
            len = reference.len;
        }
        if is_space != of_space {
            break;
        }
        at += len;
    }
    at
}
