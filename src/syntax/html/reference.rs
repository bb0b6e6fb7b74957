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
    pub fn chars(self) -> impl Iterator<Item = char> {
        std::iter::once(self.first).chain(self.second)
    }
}

/// The unit that `source` starts with.
pub fn unit(source: &str, within: Within) -> Option<Unit> {
    let single = |len, first| Unit {
        len,
        first,
        second: None,
    };
    Some(match source.chars().next()? {
        '\r' => single(if source.starts_with("\r\n") { 2 } else { 1 }, '\n'),
        '\0' => single(1, '\u{fffd}'),
        '&' if within != Within::Raw => {
            let found = if source.starts_with("&#") {
                numeric(source.as_bytes())
            } else {
                named(source, within)
            };
            found.unwrap_or(single(1, '&'))
        }
        other => single(other.len_utf8(), other),
    })
}

fn numeric(source: &[u8]) -> Option<Unit> {
    let (start, radix) = if matches!(source.get(2), Some(b'x' | b'X')) {
        (3, 16)
    } else {
        (2, 10)
    };
    let digits = source[start..]
        .iter()
        .map_while(|&byte| char::from(byte).to_digit(radix));
    let (count, code) = digits.fold((0, 0u32), |(count, code), digit| {
        (count + 1, code.saturating_mul(radix).saturating_add(digit))
    });
    let first = match code {
        0 => None,
        0x80..=0x9f => C1_REPLACEMENTS[code as usize - 0x80].or(char::from_u32(code)),
        _ => char::from_u32(code),
    };
    let len = start + count + usize::from(source.get(start + count) == Some(&b';'));
    (count > 0).then_some(Unit {
        len,
        first: first.unwrap_or('\u{fffd}'),
        second: None,
    })
}

fn named(source: &str, within: Within) -> Option<Unit> {
    // The table also holds each prefix of a name, with no character.
    let lookup = |len: usize| Some((len, *NAMED_ENTITIES.get(source.get(1..len)?)?));
    let letters = 1 + source
        .bytes()
        .skip(1)
        .take(32)
        .take_while(u8::is_ascii_alphanumeric)
        .count();
    let terminated = lookup(letters + 1).filter(|_| source.as_bytes()[letters] == b';');
    let (len, (first, second)) = terminated.or_else(|| {
        (2..=letters)
            .map_while(lookup)
            .filter(|(_, codes)| codes.0 != 0)
            .last()
    })?;
    let continues = source
        .as_bytes()
        .get(len)
        .is_some_and(|&byte| byte == b'=' || byte.is_ascii_alphanumeric());
    if within == Within::Attribute && terminated.is_none() && continues {
        return None;
    }
    Some(Unit {
        len,
        first: char::from_u32(first)?,
        second: char::from_u32(second).filter(|&c| c != '\0'),
    })
}

/// The characters that `source` stands for.
#[inline]
pub fn decode(source: &str, within: Within) -> Cow<'_, str> {
    let ampersand = if within == Within::Raw { 0 } else { b'&' };
    let special = |text: &str| memchr3(ampersand, b'\r', 0, text.as_bytes());
    if special(source).is_none() {
        return source.into();
    }
    let (mut decoded, mut rest) = (String::with_capacity(source.len()), source);
    while let Some((at, unit)) = special(rest).and_then(|at| Some((at, unit(&rest[at..], within)?)))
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

/// The length of the run of white space, or else of other characters, that a text starts with.
#[inline]
pub fn run_len(source: &str, of_space: bool) -> usize {
    let mut at = 0;
    while let Some(&byte) = source.as_bytes().get(at) {
        let reference = if byte == b'&' {
            unit(&source[at..], Within::Text)
        } else {
            None
        };
        let (is_space, len) = reference.map_or((byte.is_ascii_whitespace(), 1), |unit| {
            (unit.first.is_ascii_whitespace(), unit.len)
        });
        if is_space != of_space {
            break;
        }
        at += len;
    }
    at
}
