//! From text to the bytes of the page's encoding.

use crate::dom::parts::charset::Charset;
use crate::dom::{Dom, Kind, NodeId, Spelling, TagSwap};
use crate::handler::{Error, ErrorKind, Result};
use crate::read::encoding::decode::{Variants, variants};
use crate::syntax::html::escape::numeric_reference;
use crate::syntax::html::tag::Attributes;
use crate::write::Form;
use encoding_rs::{Encoder, EncoderResult, Encoding, UTF_8, UTF_16LE};
use std::collections::HashMap;

/// Encodes a page whose only edits swap start tags, by copying the input's bytes around those tags.
///
/// The tags are found in the input by counting `<`. Where ASCII stands for itself, that byte is
/// never part of another character, so the fifth `<` of the text is the fifth `<` of the bytes.
/// This gives `None` if a tag has anything that the encoder might not spell as it was.
pub fn patched(dom: &Dom) -> Option<Vec<u8>> {
    let charset = &dom.page().charset;
    let input = charset.original.as_deref()?;
    if !charset.encoding.is_ascii_compatible() {
        return None;
    }
    let source = dom.source_map().source();
    let mut input_brackets = memchr::memchr_iter(b'<', input);
    let mut out = Vec::with_capacity(dom.source_map().len());
    let mut input_copied = 0;
    let mut source_counted = 0;
    for &TagSwap { old_span, element } in crate::write::source::swaps(dom).iter() {
        let start_in_source = old_span.start as usize;
        let skipped = source.as_bytes().get(source_counted..start_in_source)?;
        let skipped_brackets = memchr::memchr_iter(b'<', skipped).count();
        let start_in_input = input_brackets.nth(skipped_brackets)?;

        let old_tag = &source[old_span.range()];
        let old_bytes = encode_tag(charset, old_tag)?;
        if !old_tag.starts_with('<') || !input[start_in_input..].starts_with(&old_bytes) {
            return None;
        }
        out.extend_from_slice(input.get(input_copied..start_in_input)?);
        out.append(&mut encode_tag(charset, dom.spelled(element))?);
        input_copied = start_in_input + old_bytes.len();
        // Only the tag's first `<` has been counted. Its values may have more.
        source_counted = start_in_source + 1;
    }
    out.extend_from_slice(&input[input_copied..]);
    Some(out)
}

/// The bytes of `tag`, unless the encoder lacks one of its characters or would get one wrong.
fn encode_tag(charset: &Charset, tag: &str) -> Option<Vec<u8>> {
    let (bytes, _, lacks_some) = charset.encoding.encode(tag);
    if lacks_some || beyond_ascii(tag).any(|(_, c)| charset.encoder_gets_wrong(c)) {
        return None;
    }
    Some(bytes.into_owned())
}

/// Encodes `text`, the page's output, in the encoding that the page came in.
///
/// Invalid bytes of the input come back as they were, and so do characters that the input spelled
/// in an unusual way. A character that the encoding lacks becomes a reference, such as `&#8364;`.
pub fn page(dom: &Dom, text: String, form: Form) -> Result<Vec<u8>> {
    let charset = &dom.page().charset;
    if charset.is_plain_utf8() {
        return Ok(text.into_bytes());
    }
    if charset.is_utf16() {
        return Ok(utf16(dom, &text));
    }
    let variants = &variants(charset)?;
    if charset.encoding != UTF_8 {
        check_unescapable(dom, variants, form)?;
    }
    let mut writer = Writer {
        charset,
        is_xml: dom.page().syntax.is_xml,
        encoder: charset.encoding.new_encoder(),
        occurrences: HashMap::new(),
        out: Vec::with_capacity(text.len()),
    };
    // The encoder gets the text in runs, between the characters that cannot be left to it.
    let mut copied = 0;
    for (at, c) in beyond_ascii(&text) {
        if !charset.encoder_gets_wrong(c) && !variants.contains_key(&c) {
            continue;
        }
        writer.text(&text[copied..at])?;
        copied = at + c.len_utf8();
        if let Some(byte) = charset.own_byte(c) {
            writer.out.push(byte);
        } else if let Some(spellings) = variants.get(&c) {
            writer.variant(c, spellings);
        } else {
            writer.reference(c)?;
        }
    }
    writer.last_text(&text[copied..])?;
    Ok(writer.out)
}

/// Encodes `text` as UTF-16, which `encoding_rs` only decodes.
///
/// Invalid bytes go back only as whole lone surrogates, and as an odd last byte that stays last.
/// Anywhere else they would shift all that follows, or spell a character of someone's choosing.
fn utf16(dom: &Dom, text: &str) -> Vec<u8> {
    let charset = &dom.page().charset;
    let is_little_endian = charset.encoding == UTF_16LE;
    let to_bytes = if is_little_endian {
        u16::to_le_bytes
    } else {
        u16::to_be_bytes
    };
    let from_bytes = if is_little_endian {
        u16::from_le_bytes
    } else {
        u16::from_be_bytes
    };
    let is_surrogate = |bytes: [u8; 2]| matches!(from_bytes(bytes), 0xd800..0xe000);
    let (_, left_over) = dom.original_bytes().as_chunks::<2>();
    let odd_byte = left_over.first().copied();

    let mut out = Vec::with_capacity(2 * text.len());
    let mut last_byte = None;
    let mut characters = text.chars().peekable();
    while let Some(c) = characters.next() {
        let byte = charset.own_byte(c);
        if let Some(first) = byte
            && let Some(&next) = characters.peek()
            && let Some(second) = charset.own_byte(next)
            && is_surrogate([first, second])
        {
            out.extend([first, second]);
            characters.next();
        } else if byte.is_some() && byte == odd_byte {
            last_byte = odd_byte;
        } else {
            for &unit in c.encode_utf16(&mut [0; 2]).iter() {
                out.extend(to_bytes(unit));
            }
        }
    }
    out.extend(last_byte);
    out
}

/// Each character of `text` that is not ASCII, with its offset.
fn beyond_ascii(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut at = 0;
    std::iter::from_fn(move || {
        let start = at + Encoding::ascii_valid_up_to(&text.as_bytes()[at..]);
        let c = text[start..].chars().next()?;
        at = start + c.len_utf8();
        Some((start, c))
    })
}

struct Writer<'a> {
    charset: &'a Charset,
    is_xml: bool,
    encoder: Encoder,
    /// How often each character that has variant spellings has been written.
    occurrences: HashMap<char, usize>,
    out: Vec<u8>,
}

impl Writer<'_> {
    /// Encodes `text`, with a reference for each character that the encoding lacks.
    fn text(&mut self, text: &str) -> Result {
        let is_last = false;
        self.encode(text, is_last)
    }

    /// As [`Self::text`], after which an encoder that has a state returns to its first one.
    fn last_text(&mut self, text: &str) -> Result {
        let is_last = true;
        self.encode(text, is_last)
    }

    /// Feeds `text` to the encoder, which stops whenever `out` is full or it lacks a character.
    fn encode(&mut self, mut text: &str, is_last: bool) -> Result {
        loop {
            self.out.reserve(text.len().min(1 << 16) + 16);
            let (result, read) = self.encoder.encode_from_utf8_to_vec_without_replacement(
                text,
                &mut self.out,
                is_last,
            );
            // For ISO-2022-JP's control characters, the encoder reports U+FFFD, not what it read.
            let last_read = text[..read].chars().next_back();
            text = &text[read..];
            match result {
                EncoderResult::InputEmpty => return Ok(()),
                EncoderResult::OutputFull => {}
                EncoderResult::Unmappable(c) => self.reference(last_read.unwrap_or(c))?,
            }
        }
    }

    /// Writes the nth occurrence of `c` as the input spelled its nth. Any beyond those take the
    /// first spelling that has bytes of its own.
    fn variant(&mut self, c: char, spellings: &[Vec<u8>]) {
        let occurrence = self.occurrences.entry(c).or_default();
        let spelling = spellings
            .get(*occurrence)
            .or_else(|| spellings.iter().find(|bytes| !bytes.is_empty()));
        *occurrence += 1;
        if let Some(bytes) = spelling {
            self.out.extend_from_slice(bytes);
        }
    }

    fn reference(&mut self, c: char) -> Result {
        // HTML reads a reference to one of these as a byte of windows-1252: `&#128;` is `€`.
        if !self.is_xml && matches!(c, '\u{80}'..='\u{9f}') {
            return Err(unwritable(self.charset, c, "as a reference"));
        }
        self.text(&numeric_reference(c))
    }
}

fn unwritable(charset: &Charset, c: char, place: &str) -> Error {
    let code = u32::from(c);
    let encoding = charset.name();
    ErrorKind::Encoding.error(format!(
        "{encoding} has no {c:?} (U+{code:04X}), and it cannot be written {place}: add `Tree::to_utf8`"
    ))
}

/// Refuses a character that the encoding lacks in a place where the parser decodes no references,
/// such as a name, a comment or a script.
fn check_unescapable(dom: &Dom, variants: &Variants, form: Form) -> Result {
    let charset = &dom.page().charset;
    let is_lacking = |&c: &char| !variants.contains_key(&c) && charset.lacks(c);
    for id in dom.nodes().subtree(NodeId::ROOT) {
        let node = &dom[id];
        // What is copied from the input was in this encoding already.
        let is_new = form.is_normalized() || dom.source_map().is_added(node.span);
        if !is_new || dom.spelled(id).is_ascii() {
            continue;
        }
        let source = dom.spelled(id);
        let lacking = match node.kind {
            Kind::Text(Spelling::Data | Spelling::Rcdata) => None,
            Kind::Element => Attributes::of(source)
                .map(|attribute| &source[attribute.name])
                .chain([dom.name(id)])
                .flat_map(str::chars)
                .find(is_lacking),
            _ => source.chars().find(is_lacking),
        };
        let Some(c) = lacking else {
            continue;
        };
        let place = match node.kind {
            Kind::Element => "in a name".into(),
            Kind::Code => "in code".into(),
            Kind::Text(Spelling::Cdata) => "in CDATA".into(),
            Kind::Comment if source.starts_with("<?") => "in a processing instruction".into(),
            Kind::Text(_) => format!("in <{}>", dom.name(node.parent.unwrap_or(id))),
            _ => "in a comment or doctype".into(),
        };
        // A new node has no position, so the error points at the nearest ancestor that has one.
        let location = dom.nodes().lineage(id).find_map(|id| dom.location(id));
        return Err(unwritable(charset, c, &place).located(location));
    }
    Ok(())
}
