//! Spelling text so that it stays text.

use super::reference::{Unit, Within, decode, unit};
use crate::syntax::find_any;
use std::borrow::Cow;
use std::collections::HashMap;

/// Where text is going.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Target {
    Text,
    /// A value between these quotes.
    Attribute(u8),
}

impl Target {
    pub fn within(self) -> Within {
        if self == Self::Text {
            Within::Text
        } else {
            Within::Attribute
        }
    }
}

/// How characters are read and written in one kind of place. HTML and XML each have their own way.
pub trait Escaping: Copy {
    /// The unit that `source` starts with.
    fn unit(self, source: &str) -> Option<Unit>;

    /// Appends `text`, escaped.
    fn push(self, out: &mut String, text: &str);
}

impl Escaping for Target {
    fn unit(self, source: &str) -> Option<Unit> {
        unit(source, self.within())
    }

    fn push(self, out: &mut String, text: &str) {
        push(out, text, self);
    }
}

/// A character as a reference to its number, such as `&#123;`.
pub fn numeric_reference(character: char) -> String {
    format!("&#{};", u32::from(character))
}

/// Appends `text`, escaped as the standard does. A carriage return is escaped too, or it would
/// be read back as a line feed.
pub fn push(out: &mut String, text: &str, target: Target) {
    let bytes = text.as_bytes();
    let mut copied = 0;
    let mut searched = 0;
    // In UTF-8, a no-break space is the bytes C2 A0.
    while let Some(offset) = find_any(*b"&<>\r\"'\xc2", &bytes[searched..]) {
        let at = searched + offset;
        let byte = bytes[at];
        searched = at + 1;
        let (reference, len) = match byte {
            b'&' => ("&amp;", 1),
            b'<' => ("&lt;", 1),
            b'>' => ("&gt;", 1),
            b'\r' => ("&#13;", 1),
            b'"' if target == Target::Attribute(byte) => ("&quot;", 1),
            b'\'' if target == Target::Attribute(byte) => ("&#39;", 1),
            0xc2 if bytes.get(at + 1) == Some(&0xa0) => ("&nbsp;", 2),
            _ => continue,
        };
        out.push_str(&text[copied..at]);
        out.push_str(reference);
        copied = at + len;
    }
    out.push_str(&text[copied..]);
}

/// `text` with each lone line feed as CRLF.
pub fn with_crlf(text: &str) -> Cow<'_, str> {
    if text.contains('\n') {
        text.replace("\r\n", "\n").replace('\n', "\r\n").into()
    } else {
        text.into()
    }
}

/// Spells `new`, which replaces the source `old`, keeping the old spelling of what they share.
///
/// Replacing one word then leaves `&copy;`, a bare `&` and `<%= x %>` around it as they were.
pub fn respell(old: &str, new: &str, target: Target) -> String {
    let mut out = String::with_capacity(new.len());
    if old.contains(['&', '<', '>', '\r', '\u{a0}']) {
        reuse_spelling(&mut out, old, new, target);
        if reads_back_as(&out, new, target) {
            return out;
        }
        out.clear();
    }
    push(&mut out, new, target);
    out
}

/// Whether a parser would read `spelled` as just `text`, without ending the value or starting
/// markup.
fn reads_back_as(spelled: &str, text: &str, target: Target) -> bool {
    let breaks_out = match target {
        Target::Attribute(quote) => spelled.as_bytes().contains(&quote),
        Target::Text => spelled
            .as_bytes()
            .windows(2)
            .any(|pair| pair[0] == b'<' && opens_markup(pair[1])),
    };
    !breaks_out && decode(spelled, target.within()) == text
}

/// Whether `<` followed by this byte is more than text.
#[inline]
pub fn opens_markup(byte: u8) -> bool {
    byte.is_ascii_alphabetic() || matches!(byte, b'/' | b'!' | b'?')
}

/// A unit of the old source, and how it was spelled there.
struct SpelledUnit<'a> {
    spelling: &'a str,
    unit: Unit,
}

impl SpelledUnit<'_> {
    /// `text` less this unit's characters, if it starts with them.
    fn strip_from_start<'t>(&self, text: &'t str) -> Option<&'t str> {
        let rest = text.strip_prefix(self.unit.first)?;
        match self.unit.second {
            Some(second) => rest.strip_prefix(second),
            None => Some(rest),
        }
    }

    /// `text` less this unit's characters, if it ends with them.
    fn strip_from_end<'t>(&self, text: &'t str) -> Option<&'t str> {
        let rest = match self.unit.second {
            Some(second) => text.strip_suffix(second)?,
            None => text,
        };
        rest.strip_suffix(self.unit.first)
    }
}

fn spelled_units(mut source: &str, target: impl Escaping) -> Vec<SpelledUnit<'_>> {
    let mut units = Vec::new();
    while let Some(unit) = target.unit(source) {
        let (spelling, rest) = source.split_at(unit.len);
        units.push(SpelledUnit { spelling, unit });
        source = rest;
    }
    units
}

/// Appends a spelling of `new` that copies from the source `old` the start and the end that the two
/// share. The caller must check the result, since the pieces may join into something else.
///
/// With `&copy; 1999 A & B` and `© 2024 A & B`, only `2024` is spelled anew.
pub fn reuse_spelling(out: &mut String, old: &str, new: &str, target: impl Escaping) {
    let units = spelled_units(old, target);
    let mut old_middle = units.as_slice();
    let mut new_middle = new;
    while let Some((first, old_rest)) = old_middle.split_first()
        && let Some(new_rest) = first.strip_from_start(new_middle)
    {
        out.push_str(first.spelling);
        old_middle = old_rest;
        new_middle = new_rest;
    }
    let mut suffix_start = old.len();
    while let Some((last, old_rest)) = old_middle.split_last()
        && let Some(new_rest) = last.strip_from_end(new_middle)
    {
        suffix_start -= last.spelling.len();
        old_middle = old_rest;
        new_middle = new_rest;
    }
    push_with_old_spellings(out, old_middle, new_middle, target);
    out.push_str(&old[suffix_start..]);
}

/// Appends `new`, with each character spelled as in `old` where that can be told, and else escaped.
fn push_with_old_spellings(
    out: &mut String,
    old: &[SpelledUnit],
    new: &str,
    target: impl Escaping,
) {
    let mut spellings = reusable_spellings(old, new);
    for c in new.chars() {
        match spellings.get_mut(&c).and_then(Vec::pop) {
            Some(spelling) => out.push_str(spelling),
            None => target.push(out, c.encode_utf8(&mut [0; 4])),
        }
    }
}

/// For each character, the old spellings that its occurrences in `new` are to take, last first.
///
/// A character that occurs as often as before keeps its spellings, in order. Otherwise it keeps one
/// only if `old` always spells it that way, and it cannot be markup.
fn reusable_spellings<'a>(old: &[SpelledUnit<'a>], new: &str) -> HashMap<char, Vec<&'a str>> {
    let mut by_character: HashMap<char, Vec<&str>> = HashMap::new();
    for SpelledUnit { spelling, unit } in old.iter().rev() {
        if unit.second.is_none() {
            by_character.entry(unit.first).or_default().push(spelling);
        }
    }
    let mut new_counts: HashMap<char, usize> = HashMap::new();
    for c in new.chars() {
        *new_counts.entry(c).or_default() += 1;
    }
    for (c, spellings) in &mut by_character {
        let new_count = new_counts.get(c).copied().unwrap_or(0);
        if spellings.len() == new_count {
            continue;
        }
        let cannot_be_markup = !c.is_ascii() || *c == '\n';
        let usual = spellings[0];
        if cannot_be_markup && spellings.iter().all(|&spelling| spelling == usual) {
            spellings.resize(new_count, usual);
        } else {
            spellings.clear();
        }
    }
    by_character
}

/// Appends the source of a text to the text that `out` ends with, so that the two cannot fuse
/// into a tag, a reference or one line end.
///
/// Where they would, the first character goes in as a reference: `<` and `b>` give `<&#98;>`.
pub fn push_joined(out: &mut String, source: &str) {
    match source.as_bytes().first() {
        Some(&first) if would_fuse(out, first) => {
            out.push_str(&numeric_reference(char::from(first)));
            out.push_str(&source[1..]);
        }
        _ => out.push_str(source),
    }
}

/// Whether the byte `next` may continue a tag, a reference or a line end that `before` has begun.
/// It is only ever true of an ASCII byte.
#[inline]
fn would_fuse(before: &str, next: u8) -> bool {
    const LOOK_BACK: usize = 64;
    if next == b'\n' && before.ends_with('\r') {
        return true;
    }
    // A word is what can follow the `<` of a tag or the `&` of a reference.
    let is_in_word = |byte: u8| byte.is_ascii_alphanumeric() || b"#/".contains(&byte);
    let before_last_word = before
        .bytes()
        .rev()
        .take(LOOK_BACK)
        .find(|&byte| !is_in_word(byte));
    let extends_word = is_in_word(next) || b";!?".contains(&next);
    match before_last_word {
        Some(b'<') if before.ends_with('<') => opens_markup(next),
        Some(b'<') => next != b'&' && next != b'<' && next.is_ascii(),
        Some(b'&') => extends_word,
        Some(_) => false,
        // The word may start further back, since a numeric reference can have any number of digits.
        None => before.len() >= LOOK_BACK && extends_word && may_end_in_numeric_reference(before),
    }
}

/// Whether `text` ends in `&#` or `&#x` and digits. After a very long row of digits it says yes
/// without looking further, since each join would otherwise read them all again.
fn may_end_in_numeric_reference(text: &str) -> bool {
    const MOST_DIGITS: usize = 1024;
    let digits = text
        .bytes()
        .rev()
        .take(MOST_DIGITS)
        .take_while(u8::is_ascii_hexdigit)
        .count();
    if digits == MOST_DIGITS {
        return true;
    }
    let before_digits = &text[..text.len() - digits];
    ["&#", "&#x", "&#X"]
        .iter()
        .any(|start| before_digits.ends_with(start))
}
