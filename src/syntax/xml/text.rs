//! Decoding and spelling the texts and values of XML.
//!
//! XML differs from HTML in three ways here. A reference needs its semicolon, a number always means
//! that very character, and a value reads a literal tab or line end as a space. So the value
//! `a⏎b&#10;c` is `a b⏎c`.

use super::names::name_len;
use crate::syntax::html::escape::{Escaping, Target, numeric_reference, reuse_spelling};
use crate::syntax::html::reference::{self as html, Unit, Within};
use html5ever::data::NAMED_ENTITIES;
use std::borrow::Cow;

/// What a reference stands for.
#[derive(Clone, Copy)]
pub enum Referent<'a> {
    /// It has a number, or is one of the five that XML defines, such as `&amp;`.
    Character(char),
    /// Only a DTD can define it.
    Entity(&'a str),
}

#[derive(Clone, Copy)]
pub struct Reference<'a> {
    /// The length of its source, from the `&` through the `;`.
    pub len: usize,
    pub referent: Referent<'a>,
}

impl<'a> Reference<'a> {
    /// The reference that `source` starts with, if it starts with a well-formed one.
    pub fn starting(source: &'a str) -> Option<Self> {
        let body = source.strip_prefix('&')?;
        if let Some(digits) = body.strip_prefix("#x") {
            return Self::numbered("&#x", digits, 16);
        }
        if let Some(digits) = body.strip_prefix('#') {
            return Self::numbered("&#", digits, 10);
        }
        let (name, rest) = body.split_at(name_len(body));
        if name.is_empty() || !rest.starts_with(';') {
            return None;
        }
        let referent = match name {
            "amp" => Referent::Character('&'),
            "lt" => Referent::Character('<'),
            "gt" => Referent::Character('>'),
            "quot" => Referent::Character('"'),
            "apos" => Referent::Character('\''),
            _ => Referent::Entity(name),
        };
        let len = "&;".len() + name.len();
        Some(Self { len, referent })
    }

    /// Reads the number at the start of `source`, which follows the `opener`.
    fn numbered(opener: &str, source: &str, radix: u32) -> Option<Self> {
        let (digits, rest) = source.split_at(source.find(|c: char| !c.is_digit(radix))?);
        if !rest.starts_with(';') {
            return None;
        }
        let character = char::from_u32(u32::from_str_radix(digits, radix).ok()?)?;
        Some(Self {
            len: opener.len() + digits.len() + ";".len(),
            referent: Referent::Character(character),
        })
    }
}

/// What each `&` in `source` starts: a reference, or `None` if it starts none.
pub fn references(source: &str) -> impl Iterator<Item = Option<Reference<'_>>> {
    memchr::memchr_iter(b'&', source.as_bytes()).map(|at| Reference::starting(&source[at..]))
}

/// Whether HTML has an entity of this name, as the DTDs of XHTML then do.
pub fn is_html_entity(name: &str) -> bool {
    NAMED_ENTITIES.contains_key(&format!("{name};"))
}

/// Whether XML forbids this character, even as a reference.
pub fn is_banned(c: char) -> bool {
    (c < ' ' && !"\t\n\r".contains(c)) || matches!(c, '\u{fffe}' | '\u{ffff}')
}

/// The unit that `source` starts with.
fn unit(source: &str, within: Within) -> Option<Unit> {
    if let Some(Reference { len, referent }) = Reference::starting(source) {
        match referent {
            // A NUL has a meaning of its own in masked values.
            Referent::Character('\0') => return Some(Unit::single(len, '\u{fffd}')),
            Referent::Character(character) => return Some(Unit::single(len, character)),
            // Plain XML reads an entity as code, so one only comes here in XHTML or a template.
            Referent::Entity(name) if is_html_entity(name) => return html::unit(source, within),
            Referent::Entity(_) => {}
        }
    }
    let mut unit = html::unit(source, Within::Raw)?;
    if within == Within::Attribute && matches!(unit.first, '\t' | '\n') {
        unit.first = ' ';
    }
    Some(unit)
}

/// The characters that the `source` of a text or a value stands for.
pub fn decode(source: &str, within: Within) -> Cow<'_, str> {
    let is_special = |byte: u8| match byte {
        b'&' | b'\r' | 0 => true,
        b'\t' | b'\n' => within == Within::Attribute,
        _ => false,
    };
    if !source.bytes().any(is_special) {
        return source.into();
    }
    let mut decoded = String::with_capacity(source.len());
    let mut rest = source;
    while let Some(at) = rest.bytes().position(is_special)
        && let Some(unit) = unit(&rest[at..], within)
    {
        decoded.push_str(&rest[..at]);
        decoded.extend(unit.chars());
        rest = &rest[at + unit.len..];
    }
    (decoded + rest).into()
}

/// Where text is going in XML.
#[derive(Clone, Copy)]
struct XmlTarget(Target);

impl Escaping for XmlTarget {
    fn unit(self, source: &str) -> Option<Unit> {
        let Self(target) = self;
        unit(source, target.within())
    }

    fn push(self, out: &mut String, text: &str) {
        let Self(target) = self;
        for character in text.chars() {
            match character {
                '&' => out.push_str("&amp;"),
                '<' => out.push_str("&lt;"),
                '>' => out.push_str("&gt;"),
                '"' if target == Target::Attribute(b'"') => out.push_str("&quot;"),
                '\'' if target == Target::Attribute(b'\'') => out.push_str("&#39;"),
                '\t' | '\n' if target == Target::Text => out.push(character),
                // A parser would change these, or an editor would not show them.
                ..' ' | '\u{7f}'..='\u{a0}' | '\u{2028}' => {
                    out.push_str(&numeric_reference(character));
                }
                _ => out.push(character),
            }
        }
    }
}

/// Spells `new`, which replaces the source `old`, keeping the old spelling of what they share. The
/// result is well-formed, and is read back as `new`.
pub fn respell(old: &str, new: &str, target: Target) -> String {
    let mut out = String::with_capacity(new.len());
    if !old.is_empty() {
        reuse_spelling(&mut out, old, new, XmlTarget(target));
        if is_well_formed(&out, target) && decode(&out, target.within()) == new {
            return out;
        }
        out.clear();
    }
    XmlTarget(target).push(&mut out, new);
    out
}

fn is_well_formed(source: &str, target: Target) -> bool {
    let breaks_out = match target {
        Target::Attribute(quote) => source.as_bytes().contains(&quote),
        Target::Text => source.contains("]]>"),
    };
    !breaks_out && !source.contains('<') && references(source).all(|found| found.is_some())
}
