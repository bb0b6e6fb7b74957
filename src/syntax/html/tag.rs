//! Reading a tag: the tokenizer's states from "tag name" to "self-closing start tag".

use crate::syntax::search::{find_near, name_bytes};
use std::borrow::Cow;
use std::ops::Range;

const SPACE: u8 = 1;
const SLASH: u8 = 2;
const CLOSE: u8 = 4;
const EQUALS: u8 = 8;

static CLASSES: [u8; 256] = {
    let mut classes = [0; 256];
    let mut byte = 0;
    while byte < 128 {
        classes[byte as usize] = match byte {
            b'/' => SLASH,
            b'>' => CLOSE,
            b'=' => EQUALS,
            _ if u8::is_ascii_whitespace(&byte) => SPACE,
            _ => 0,
        };
        byte += 1;
    }
    classes
};

#[inline]
fn until(bytes: &[u8], mut at: usize, classes: u8) -> usize {
    while at < bytes.len() && CLASSES[usize::from(bytes[at])] & classes == 0 {
        at += 1;
    }
    at
}

#[inline]
fn past(bytes: &[u8], mut at: usize, classes: u8) -> usize {
    while at < bytes.len() && CLASSES[usize::from(bytes[at])] & classes != 0 {
        at += 1;
    }
    at
}

/// The end of the tag name that `at` is in.
#[inline(always)]
pub fn name_end(bytes: &[u8], at: usize) -> usize {
    until(
        bytes,
        at + name_bytes(bytes.get(at..).unwrap_or_default()),
        SPACE | SLASH | CLOSE,
    )
}

/// [`Attributes::finish`] for the tag whose name ends at `at`. It leaps over each `name="value"`.
///
/// Outside quotes, only an `=` can make a `>` mean less than the tag's end, or a `/` before that
/// less than self-closing. So until an `=` is met in any other form, nothing else need be looked at.
#[inline(always)]
pub fn tag_end(bytes: &[u8], mut at: usize) -> Option<(usize, bool)> {
    loop {
        if bytes.get(at) == Some(&b'>') {
            return Some((at + 1, false));
        }
        let found = at + find_near(b'=', b'>', &bytes[at..])?;
        let before = CLASSES[usize::from(bytes[found - 1])];
        match bytes[found..] {
            [b'>', ..] => return Some((found + 1, before == SLASH)),
            [_, quote @ (b'"' | b'\''), ref rest @ ..] if found > at && before == 0 => {
                at = found + 3 + find_near(quote, quote, rest)?;
            }
            _ => return unusual_tag_end(bytes, at),
        }
    }
}

#[inline(never)]
fn unusual_tag_end(bytes: &[u8], at: usize) -> Option<(usize, bool)> {
    Attributes::from(bytes, at).finish()
}

/// How an attribute's value is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Quoting {
    Bare,
    Unquoted,
    Quoted(u8),
}

/// Where one attribute is.
#[derive(Clone)]
pub struct Attribute {
    /// The end of what precedes it, so the start of its separator.
    pub lead: usize,
    pub name: Range<usize>,
    /// Without quotes.
    pub value: Range<usize>,
    pub quoting: Quoting,
    pub end: usize,
}

impl Attribute {
    /// As in `<a href=>`, where whatever is written next would become the value.
    pub fn lacks_value(&self) -> bool {
        self.quoting == Quoting::Unquoted && self.value.is_empty()
    }

    #[inline]
    pub fn is_named(&self, tag: &str, name: &str) -> bool {
        let written = &tag.as_bytes()[self.name.clone()];
        written.eq_ignore_ascii_case(name.as_bytes())
            || written.len() < name.len()
                && !name.is_ascii()
                && fold_name(&tag[self.name.clone()]) == fold_name(name)
    }
}

/// The attributes of a tag as written, repeated names too.
pub struct Attributes<'a> {
    bytes: &'a [u8],
    at: usize,
}

impl<'a> Attributes<'a> {
    /// Of a whole start tag. An implied element's empty tag has none.
    #[inline]
    pub fn of(tag: &'a str) -> Self {
        Self::from(tag.as_bytes(), name_end(tag.as_bytes(), tag.len().min(1)))
    }

    /// Of the tag in `bytes` whose name ends at `at`.
    #[inline]
    pub fn from(bytes: &'a [u8], at: usize) -> Self {
        Self { bytes, at }
    }

    /// The end of the last attribute read, or of the tag name.
    pub fn position(&self) -> usize {
        self.at
    }

    /// Where the tag ends, and whether it closes itself. `None` if the input ends first.
    #[inline]
    pub fn finish(mut self) -> Option<(usize, bool)> {
        while self.next().is_some() {}
        let close = past(self.bytes, self.at, SPACE | SLASH);
        (close < self.bytes.len())
            .then(|| (close + 1, close > self.at && self.bytes[close - 1] == b'/'))
    }
}

impl Iterator for Attributes<'_> {
    type Item = Attribute;

    #[inline(always)]
    fn next(&mut self) -> Option<Attribute> {
        let (bytes, lead) = (self.bytes, self.at);
        let start = past(bytes, lead, SPACE | SLASH);
        if *bytes.get(start)? == b'>' {
            return None;
        }
        // Even `=` can start a name.
        let name = start..until(bytes, start + 1, SPACE | SLASH | CLOSE | EQUALS);
        let equals = past(bytes, name.end, SPACE);
        let (value, quoting, end) = if bytes.get(equals) == Some(&b'=') {
            let start = past(bytes, equals + 1, SPACE);
            match bytes.get(start) {
                Some(&quote @ (b'"' | b'\'')) => {
                    let end = find_near(quote, quote, &bytes[start + 1..])
                        .map_or(bytes.len(), |at| start + 1 + at);
                    (
                        start + 1..end,
                        Quoting::Quoted(quote),
                        bytes.len().min(end + 1),
                    )
                }
                _ => {
                    let end = until(bytes, start, SPACE | CLOSE);
                    (start..end, Quoting::Unquoted, end)
                }
            }
        } else {
            (name.end..name.end, Quoting::Bare, name.end)
        };
        self.at = end;
        Some(Attribute {
            lead,
            name,
            value,
            quoting,
            end,
        })
    }
}

/// The attribute that counts for `name`: the first.
#[inline]
pub fn find_attribute(tag: &str, name: &str) -> Option<Attribute> {
    Attributes::of(tag).find(|attribute| attribute.is_named(tag, name))
}

/// A tag's or an attribute's name as the tokenizer reports it.
pub fn fold_name(written: &str) -> Cow<'_, str> {
    if written
        .bytes()
        .any(|byte| byte.is_ascii_uppercase() || byte == 0)
    {
        written
            .to_ascii_lowercase()
            .replace('\0', "\u{fffd}")
            .into()
    } else {
        written.into()
    }
}

/// The name and the decoded value of each attribute that counts.
pub fn decoded_attributes(tag: &str) -> impl Iterator<Item = (Cow<'_, str>, Cow<'_, str>)> {
    const FEW: usize = 16;
    let mut seen = std::collections::HashSet::new();
    Attributes::of(tag)
        .enumerate()
        .filter_map(move |(index, attribute)| {
            let name = fold_name(&tag[attribute.name.clone()]);
            if index == FEW {
                seen.extend(
                    Attributes::of(tag)
                        .take(FEW)
                        .map(|earlier| fold_name(&tag[earlier.name])),
                );
            }
            let is_first = match index {
                ..FEW => !Attributes::of(tag)
                    .take(index)
                    .any(|earlier| earlier.is_named(tag, &name)),
                _ => seen.insert(name.clone()),
            };
            is_first.then(|| {
                (
                    name,
                    super::reference::decode(
                        &tag[attribute.value],
                        super::reference::Within::Attribute,
                    ),
                )
            })
        })
}
