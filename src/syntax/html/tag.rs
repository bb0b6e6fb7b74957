//! Reading a tag: the tokenizer's states from "tag name" to "self-closing start tag".

use super::reference::{Within, decode};
use crate::syntax::search::{find_near, name_bytes};
use std::borrow::Cow;
use std::collections::HashSet;
use std::ops::Range;

// The classes of the bytes that mean something in a tag. Each is a bit, so that `|` makes a set.
const ORDINARY: u8 = 0;
const SPACE: u8 = 1;
const SLASH: u8 = 2;
const CLOSE: u8 = 4;
const EQUALS: u8 = 8;

/// The class of each byte.
static CLASSES: [u8; 256] = {
    let mut classes = [ORDINARY; 256];
    let mut byte = 0;
    while byte < 128 {
        classes[byte as usize] = match byte {
            b'/' => SLASH,
            b'>' => CLOSE,
            b'=' => EQUALS,
            _ if u8::is_ascii_whitespace(&byte) => SPACE,
            _ => ORDINARY,
        };
        byte += 1;
    }
    classes
};

/// The first place from `at` on whose byte is in one of `classes`, or else the end.
#[inline]
fn until(bytes: &[u8], mut at: usize, classes: u8) -> usize {
    while at < bytes.len() && CLASSES[usize::from(bytes[at])] & classes == 0 {
        at += 1;
    }
    at
}

/// The first place from `at` on whose byte is in none of `classes`, or else the end.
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
    // One vector step skips the bytes that are surely in the name, and the loop reads any others.
    let surely_in_name = name_bytes(bytes.get(at..).unwrap_or_default());
    until(bytes, at + surely_in_name, SPACE | SLASH | CLOSE)
}

/// How a tag ends.
#[derive(Clone, Copy)]
pub struct TagEnd {
    /// The offset just past the tag's `>`.
    pub end: usize,
    /// Whether the tag is self-closing, as `<br/>` is.
    pub closes_itself: bool,
}

/// The fast way to [`Attributes::finish`], for the tag whose name ends at `at`. It leaps over each
/// `name="value"`.
///
/// The first `>` ends the tag, and a `/` just before it makes the tag self-closing, unless they are
/// in a value, as in `<a b=">">` and `<a b=c/>`. Only an `=` can start a value. So it is enough to
/// look for `=` and `>`, until an `=` is met in any other form than `name="`.
#[inline(always)]
pub fn tag_end(bytes: &[u8], mut at: usize) -> Option<TagEnd> {
    loop {
        if bytes.get(at) == Some(&b'>') {
            return Some(TagEnd {
                end: at + 1,
                closes_itself: false,
            });
        }
        let found = at + find_near(b'=', b'>', &bytes[at..])?;
        let class_before = CLASSES[usize::from(bytes[found - 1])];
        let follows_name = found > at && class_before == ORDINARY;
        match bytes[found..] {
            [b'>', ..] => {
                return Some(TagEnd {
                    end: found + 1,
                    closes_itself: class_before == SLASH,
                });
            }
            [_equals, quote @ (b'"' | b'\''), ref rest @ ..] if follows_name => {
                let value_start = found + 2;
                let value_len = find_near(quote, quote, rest)?;
                at = value_start + value_len + 1;
            }
            _ => return unusual_tag_end(bytes, at),
        }
    }
}

#[inline(never)]
fn unusual_tag_end(bytes: &[u8], at: usize) -> Option<TagEnd> {
    Attributes::from(bytes, at).finish()
}

/// How an attribute's value is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Quoting {
    /// There is no `=` and no value, as in `<input disabled>`.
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
    /// The value without its quotes.
    pub value: Range<usize>,
    pub quoting: Quoting,
    /// The end of the whole attribute, after any closing quote.
    pub end: usize,
}

impl Attribute {
    /// Whether it is a template's `{href}`, whose name is inside its value.
    pub fn is_shorthand(&self) -> bool {
        self.value.start < self.name.start
    }

    /// Where it starts, after its separator.
    pub fn start(&self) -> usize {
        self.name.start.min(self.value.start)
    }

    /// Whether nothing follows its `=`, as in `<a href=>`. Whatever is written next would then
    /// become the value.
    pub fn lacks_value(&self) -> bool {
        self.quoting == Quoting::Unquoted && self.value.is_empty()
    }

    /// Whether this attribute of `tag` has this name, as the tokenizer would compare them.
    #[inline]
    pub fn is_named(&self, tag: &str, name: &str) -> bool {
        let spelled = &tag.as_bytes()[self.name.clone()];
        if spelled.eq_ignore_ascii_case(name.as_bytes()) {
            return true;
        }
        // The tokenizer reads a NUL as U+FFFD, which is longer and is not ASCII.
        let may_differ_by_nul = spelled.len() < name.len() && !name.is_ascii();
        may_differ_by_nul && fold_name(&tag[self.name.clone()]) == fold_name(name)
    }
}

/// The attributes of a tag as written, repeated names too.
pub struct Attributes<'a> {
    bytes: &'a [u8],
    at: usize,
}

impl<'a> Attributes<'a> {
    /// The attributes of a whole start tag. An implied element's empty tag has none.
    #[inline]
    pub fn of(tag: &'a str) -> Self {
        let name_start = tag.len().min(1);
        Self::from(tag.as_bytes(), name_end(tag.as_bytes(), name_start))
    }

    /// The attributes of the tag in `bytes` whose name ends at `at`.
    #[inline]
    pub fn from(bytes: &'a [u8], at: usize) -> Self {
        Self { bytes, at }
    }

    /// The end of the last attribute read, or of the tag name.
    pub fn position(&self) -> usize {
        self.at
    }

    /// Reads the rest of the tag. `None` if the input ends first.
    #[inline]
    pub fn finish(mut self) -> Option<TagEnd> {
        while self.next().is_some() {}
        let close = past(self.bytes, self.at, SPACE | SLASH);
        if close >= self.bytes.len() {
            return None;
        }
        // A `/` that ends an unquoted value is before `self.at`, and does not count.
        let closes_itself = close > self.at && self.bytes[close - 1] == b'/';
        Some(TagEnd {
            end: close + 1,
            closes_itself,
        })
    }
}

impl Iterator for Attributes<'_> {
    type Item = Attribute;

    #[inline(always)]
    fn next(&mut self) -> Option<Attribute> {
        let bytes = self.bytes;
        let lead = self.at;
        let name_start = past(bytes, lead, SPACE | SLASH);
        if *bytes.get(name_start)? == b'>' {
            return None;
        }
        // The first byte is not tested, since even `=` can start a name.
        let name_end = until(bytes, name_start + 1, SPACE | SLASH | CLOSE | EQUALS);
        let mut attribute = Attribute {
            lead,
            name: name_start..name_end,
            value: name_end..name_end,
            quoting: Quoting::Bare,
            end: name_end,
        };
        let after_name = past(bytes, name_end, SPACE);
        if bytes.get(after_name) == Some(&b'=') {
            read_value(bytes, after_name + 1, &mut attribute);
        }
        self.at = attribute.end;
        Some(attribute)
    }
}

/// Reads the value that follows an `=` into `attribute`.
#[inline(always)]
fn read_value(bytes: &[u8], after_equals: usize, attribute: &mut Attribute) {
    let start = past(bytes, after_equals, SPACE);
    if let Some(&quote @ (b'"' | b'\'')) = bytes.get(start) {
        let value_start = start + 1;
        // A value with no closing quote runs to the end of the input.
        let value_end = match find_near(quote, quote, &bytes[value_start..]) {
            Some(len) => value_start + len,
            None => bytes.len(),
        };
        attribute.value = value_start..value_end;
        attribute.quoting = Quoting::Quoted(quote);
        attribute.end = bytes.len().min(value_end + 1);
    } else {
        let value_end = until(bytes, start, SPACE | CLOSE);
        attribute.value = start..value_end;
        attribute.quoting = Quoting::Unquoted;
        attribute.end = value_end;
    }
}

/// The first attribute of this name, which is the one that counts.
#[inline]
pub fn find_attribute(tag: &str, name: &str) -> Option<Attribute> {
    Attributes::of(tag).find(|attribute| attribute.is_named(tag, name))
}

/// A tag's or an attribute's name as the tokenizer reports it.
pub fn fold_name(spelled: &str) -> Cow<'_, str> {
    let needs_folding = |byte: u8| byte.is_ascii_uppercase() || byte == 0;
    if spelled.bytes().any(needs_folding) {
        spelled
            .to_ascii_lowercase()
            .replace('\0', "\u{fffd}")
            .into()
    } else {
        spelled.into()
    }
}

/// The name and the decoded value of each attribute, less those that repeat an earlier name.
pub fn decoded_attributes(tag: &str) -> impl Iterator<Item = (Cow<'_, str>, Cow<'_, str>)> {
    // Among the first few attributes, a repeat is found by reading the earlier ones again, which
    // allocates nothing. That is quadratic, so a set of the names takes over after those.
    const FEW: usize = 16;
    let mut seen = HashSet::new();
    Attributes::of(tag)
        .enumerate()
        .filter_map(move |(index, attribute)| {
            let name = fold_name(&tag[attribute.name]);
            let earlier = || Attributes::of(tag).take(index);
            if index == FEW {
                seen.extend(earlier().map(|other| fold_name(&tag[other.name])));
            }
            let is_repeat = if index < FEW {
                earlier().any(|other| other.is_named(tag, &name))
            } else {
                !seen.insert(name.clone())
            };
            if is_repeat {
                return None;
            }
            Some((name, decode(&tag[attribute.value], Within::Attribute)))
        })
}
