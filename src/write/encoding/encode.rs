//! From text to the bytes of the page's encoding.

use crate::dom::parts::charset::Charset;
use crate::dom::{Dom, Kind, NodeId, Spelling};
use crate::handler::{Error, ErrorKind, Result};
use crate::read::encoding::decode::{Variants, variants};
use crate::syntax::html::tag::Attributes;
use encoding_rs::{
    EUC_JP, Encoder, EncoderResult, Encoding, ISO_2022_JP, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE,
};
use std::collections::HashMap;

/// For a page whose only edits swap start tags: its input with just those encoded anew.
///
/// Where ASCII stands for itself, the byte of `<` is never part of another character. So the tag that
/// has a number of `<` before it in the text has as many before it in the bytes. `None` if a tag has
/// anything that the encoder might not spell as it was.
pub fn patched(dom: &Dom) -> Option<Vec<u8>> {
    let charset = &dom.page().charset;
    let input = charset
        .original
        .as_deref()
        .filter(|_| charset.encoding.is_ascii_compatible())?;
    let encode = |tag: &str| {
        let (bytes, _, lacks_some) = charset.encoding.encode(tag);
        (!lacks_some && !beyond_ascii(tag).any(|(_, c)| needs_care(charset, c)))
            .then(|| bytes.into_owned())
    };
    let (source, mut angles) = (dom.source_map().source(), memchr::memchr_iter(b'<', input));
    let (mut out, mut copied, mut counted) = (Vec::with_capacity(dom.source_map().len()), 0, 0);
    for &(old, id) in crate::write::source::swaps(dom).iter() {
        let passed =
            memchr::memchr_iter(b'<', source.as_bytes().get(counted..old.start as usize)?).count();
        let (start, old_tag) = (angles.nth(passed)?, encode(&source[old.range()])?);
        if !source[old.range()].starts_with('<') || !input[start..].starts_with(&old_tag) {
            return None;
        }
        out.extend_from_slice(input.get(copied..start)?);
        out.append(&mut encode(dom.spelled(id))?);
        (copied, counted) = (start + old_tag.len(), old.start as usize + 1);
    }
    out.extend_from_slice(&input[copied..]);
    Some(out)
}

pub fn page(dom: &Dom, text: String, normalizes: bool) -> Result<Vec<u8>> {
    let charset = &dom.page().charset;
    if charset.is_plain_utf8() {
        return Ok(text.into_bytes());
    }
    if charset.encoding == UTF_16LE || charset.encoding == UTF_16BE {
        return Ok(utf16(dom, &text));
    }
    let variants = &variants(charset)?;
    if charset.encoding != UTF_8 {
        check_unescapable(dom, variants, normalizes)?;
    }
    let mut writer = Writer {
        charset,
        encoder: charset.encoding.new_encoder(),
        out: Vec::with_capacity(text.len()),
    };
    let mut seen: HashMap<char, usize> = HashMap::new();
    let mut copied = 0;
    for (at, c) in
        beyond_ascii(&text).filter(|&(_, c)| needs_care(charset, c) || variants.contains_key(&c))
    {
        writer.text(&text[copied..at], false)?;
        copied = at + c.len_utf8();
        if let Some(byte) = charset.invalid.as_ref().and_then(|invalid| invalid.byte(c)) {
            writer.out.push(byte);
        } else if let Some(spellings) = variants.get(&c) {
            let count = seen.entry(c).and_modify(|count| *count += 1).or_default();
            let spelling = spellings
                .get(*count)
                .or(spellings.iter().find(|bytes| !bytes.is_empty()));
            writer.out.extend(spelling.into_iter().flatten());
        } else {
            writer.reference(c)?;
        }
    }
    writer.text(&text[copied..], true)?;
    Ok(writer.out)
}

/// Invalid bytes go back only as whole lone surrogates, and as an odd last byte that stays last.
/// Anywhere else they would shift all that follows, or spell a character of someone's choosing.
fn utf16(dom: &Dom, text: &str) -> Vec<u8> {
    type Order = (fn(u16) -> [u8; 2], fn([u8; 2]) -> u16);
    let charset = &dom.page().charset;
    let (to_bytes, from_bytes): Order = if charset.encoding == UTF_16LE {
        (u16::to_le_bytes, u16::from_le_bytes)
    } else {
        (u16::to_be_bytes, u16::from_be_bytes)
    };
    let byte_of = |c: char| charset.invalid.as_ref()?.byte(c);
    let odd_byte = dom.original_bytes().as_chunks::<2>().1.first().copied();
    let (mut out, mut last_byte, mut characters) = (
        Vec::with_capacity(2 * text.len()),
        None,
        text.chars().peekable(),
    );
    while let Some(c) = characters.next() {
        let pair = byte_of(c).and_then(|first| Some([first, byte_of(*characters.peek()?)?]));
        if let Some(surrogate) = pair.filter(|&pair| matches!(from_bytes(pair), 0xd800..0xe000)) {
            out.extend(surrogate);
            characters.next();
        } else if odd_byte.is_some() && byte_of(c) == odd_byte {
            last_byte = odd_byte;
        } else {
            out.extend(
                c.encode_utf16(&mut [0; 2])
                    .iter()
                    .copied()
                    .flat_map(to_bytes),
            );
        }
    }
    out.extend(last_byte);
    out
}

fn beyond_ascii(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut at = 0;
    std::iter::from_fn(move || {
        let start = at + Encoding::ascii_valid_up_to(&text.as_bytes()[at..]);
        let c = text[start..].chars().next()?;
        at = start + c.len_utf8();
        Some((start, c))
    })
}

/// Whether the encoder, left to itself, would write other bytes for `c` than it should.
fn needs_care(charset: &Charset, c: char) -> bool {
    let is_japanese = [SHIFT_JIS, EUC_JP, ISO_2022_JP].contains(&charset.encoding);
    let becomes_lookalike = match c {
        '\u{a5}' | '\u{203e}' => is_japanese && charset.encoding != ISO_2022_JP,
        '\u{2212}' => is_japanese,
        '\u{ff61}'..='\u{ff9f}' => charset.encoding == ISO_2022_JP,
        _ => false,
    };
    becomes_lookalike || charset.is_invalid(c)
}

struct Writer<'a> {
    charset: &'a Charset,
    encoder: Encoder,
    out: Vec<u8>,
}

impl Writer<'_> {
    fn text(&mut self, mut text: &str, is_last: bool) -> Result {
        loop {
            self.out.reserve(text.len().min(1 << 16) + 16);
            let (result, read) = self.encoder.encode_from_utf8_to_vec_without_replacement(
                text,
                &mut self.out,
                is_last,
            );
            // For ISO-2022-JP's control characters, the encoder reports U+FFFD and not what it read.
            let last_read = text[..read].chars().next_back();
            text = &text[read..];
            match result {
                EncoderResult::InputEmpty => return Ok(()),
                EncoderResult::OutputFull => {}
                EncoderResult::Unmappable(c) => self.reference(last_read.unwrap_or(c))?,
            }
        }
    }

    fn reference(&mut self, c: char) -> Result {
        // References to these are read as windows-1252.
        if matches!(c, '\u{80}'..='\u{9f}') {
            return Err(unwritable(self.charset, c, "as a reference"));
        }
        self.text(&format!("&#{};", u32::from(c)), false)
    }
}

fn unwritable(charset: &Charset, c: char, place: &str) -> Error {
    let (code, encoding) = (u32::from(c), charset.encoding.name());
    ErrorKind::Encoding.error(format!(
        "{encoding} has no {c:?} (U+{code:04X}), and it cannot be written {place}: add `Tree::to_utf8`"
    ))
}

/// Refuses a character that the encoding lacks in a place where a reference is only text.
fn check_unescapable(dom: &Dom, variants: &Variants, normalizes: bool) -> Result {
    let charset = &dom.page().charset;
    let is_lacking = |&c: &char| match c {
        _ if c.is_ascii() || variants.contains_key(&c) => false,
        _ if needs_care(charset, c) => !charset.is_invalid(c),
        _ => charset.encoding.encode(c.encode_utf8(&mut [0; 4])).2,
    };
    let is_new = |&id: &NodeId| normalizes || dom.source_map().is_added(dom[id].span);
    for id in dom
        .nodes()
        .subtree(NodeId::ROOT)
        .filter(is_new)
        .filter(|&id| !dom.spelled(id).is_ascii())
    {
        let (node, source) = (&dom[id], dom.spelled(id));
        let (lacking, place) = match node.kind {
            Kind::Element => {
                let names = Attributes::of(source).map(|attribute| &source[attribute.name]);
                (
                    names
                        .chain([dom.name(id)])
                        .flat_map(str::chars)
                        .find(is_lacking),
                    "in a name".into(),
                )
            }
            Kind::Text(Spelling::Data | Spelling::Rcdata) => continue,
            Kind::Code => (source.chars().find(is_lacking), "in code".into()),
            Kind::Text(_) => (
                source.chars().find(is_lacking),
                format!("in <{}>", dom.name(node.parent.unwrap_or(id))),
            ),
            _ => (
                source.chars().find(is_lacking),
                "in a comment or doctype".into(),
            ),
        };
        if let Some(c) = lacking {
            return Err(unwritable(charset, c, &place).at(dom
                .nodes()
                .lineage(id)
                .find_map(|holder| dom.position(holder))));
        }
    }
    Ok(())
}
