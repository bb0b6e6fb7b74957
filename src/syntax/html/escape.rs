//! Spelling text so that it stays text.

use super::reference::{Unit, Within, decode, unit};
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
    fn within(self) -> Within {
        if self == Self::Text {
            Within::Text
        } else {
            Within::Attribute
        }
    }
}

/// Appends `text`, escaped as the standard does. A carriage return is escaped too, or it would
/// be read back as a line feed.
pub fn push(out: &mut String, text: &str, target: Target) {
    let (bytes, mut copied, mut next) = (text.as_bytes(), 0, 0);
    while let Some(offset) = crate::syntax::find_any(*b"&<>\r\"'\xc2", &bytes[next..]) {
        let (at, byte) = (next + offset, bytes[next + offset]);
        next = at + 1;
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
        if is_sound(&out, new, target) {
            return out;
        }
        out.clear();
    }
    push(&mut out, new, target);
    out
}

fn is_sound(spelled: &str, text: &str, target: Target) -> bool {
    let escapes = match target {
        Target::Attribute(quote) => spelled.as_bytes().contains(&quote),
        Target::Text => spelled
            .as_bytes()
            .windows(2)
            .any(|pair| pair[0] == b'<' && opens_markup(pair[1])),
    };
    !escapes && decode(spelled, target.within()) == text
}

/// Whether `<` followed by this byte is more than text.
#[inline]
pub fn opens_markup(byte: u8) -> bool {
    byte.is_ascii_alphabetic() || matches!(byte, b'/' | b'!' | b'?')
}

fn reuse_spelling(out: &mut String, old: &str, mut new: &str, target: Target) {
    let mut units: Vec<(&str, Unit)> = Vec::new();
    let mut rest = old;
    while let Some(next) = unit(rest, target.within()) {
        units.push((&rest[..next.len], next));
        rest = &rest[next.len..];
    }
    let (mut middle, mut suffix_start) = (units.as_slice(), old.len());
    while let Some(((spelling, unit), others)) = middle.split_first()
        && let Some(rest) = unit.chars().try_fold(new, str::strip_prefix)
    {
        out.push_str(spelling);
        (middle, new) = (others, rest);
    }
    while let Some(((_, unit), others)) = middle.split_last()
        && let Some(rest) = unit
            .second
            .into_iter()
            .chain([unit.first])
            .try_fold(new, str::strip_suffix)
    {
        suffix_start -= unit.len;
        (middle, new) = (others, rest);
    }
    push_like(out, middle, new, target);
    out.push_str(&old[suffix_start..]);
}

/// A character that occurs as often as before keeps its spellings, in order.
fn push_like(out: &mut String, old: &[(&str, Unit)], new: &str, target: Target) {
    let mut spellings: HashMap<char, Vec<&str>> = HashMap::new();
    for (spelling, unit) in old.iter().rev().filter(|(_, unit)| unit.second.is_none()) {
        spellings.entry(unit.first).or_default().push(spelling);
    }
    let mut counts: HashMap<char, usize> = HashMap::new();
    new.chars().for_each(|c| *counts.entry(c).or_default() += 1);
    for (c, spelled) in &mut spellings {
        let count = counts.get(c).copied().unwrap_or(0);
        if spelled.len() != count {
            // A character that the page always spells one way still is, unless it is markup.
            let keeps =
                (!c.is_ascii() || *c == '\n') && spelled.iter().all(|one| *one == spelled[0]);
            spelled.resize(if keeps { count } else { 0 }, spelled[0]);
        }
    }
    for c in new.chars() {
        match spellings.get_mut(&c).and_then(Vec::pop) {
            Some(spelling) => out.push_str(spelling),
            None => push(out, c.encode_utf8(&mut [0; 4]), target),
        }
    }
}

/// Appends the source of a text to the text that `out` ends with, so that the two cannot fuse
/// into a tag, a reference or one line end.
pub fn push_joined(out: &mut String, source: &str) {
    let Some(&next) = source.as_bytes().first() else {
        return;
    };
    let continues = |byte: u8| byte.is_ascii_alphanumeric() || b"#/".contains(&byte);
    let fuses = if next == b'\n' && out.ends_with('\r') {
        true
    } else {
        let opener = out.bytes().rev().take(64).find(|&byte| !continues(byte));
        let in_word = continues(next) || b";!?".contains(&next);
        match opener {
            Some(b'<') if !out.ends_with('<') => next != b'&' && next != b'<' && next.is_ascii(),
            Some(b'<') => opens_markup(next),
            Some(b'&') => in_word,
            Some(_) => false,
            // A numeric reference can have any number of digits.
            None => out.len() >= 64 && in_word && may_end_in_number_reference(out),
        }
    };
    if fuses {
        out.push_str(&format!("&#{next};"));
    }
    out.push_str(&source[usize::from(fuses)..]);
}

/// After a very long row of digits it says yes unseen, since each seam would otherwise read them all.
fn may_end_in_number_reference(text: &str) -> bool {
    const FARTHEST: usize = 1024;
    let digits = text
        .bytes()
        .rev()
        .take(FARTHEST)
        .take_while(u8::is_ascii_hexdigit)
        .count();
    digits == FARTHEST
        || ["&#", "&#x", "&#X"]
            .iter()
            .any(|start| text[..text.len() - digits].ends_with(start))
}
