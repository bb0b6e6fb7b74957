//! What it takes to write a page back in the bytes that it came in.

use super::strict_encoding::StrictEncoding;
use crate::syntax::html::escape::numeric_reference;
use encoding_rs::{EUC_JP, Encoding, ISO_2022_JP, SHIFT_JIS, UTF_8, WINDOWS_1252, X_USER_DEFINED};
use rustc_hash::FxHashSet;
use std::borrow::Cow;
use std::sync::Arc;

#[derive(Clone)]
pub struct Charset {
    pub encoding: &'static Encoding,
    /// In XML, what the label names, if that is less than `encoding`.
    pub strict: Option<Arc<StrictEncoding>>,
    /// The input, if it is not the source text itself. An unedited page is written from this.
    pub original: Option<Arc<Vec<u8>>>,
    pub invalid: Option<InvalidBytes>,
    /// The bytes to follow where the encoding can spell a character in two ways.
    pub example: Option<Arc<Vec<u8>>>,
    /// Whether encoding the source fails to give the input again.
    pub is_lossy: bool,
    /// Whether the page holds sanitized content, which must stay harmless however it is spelled.
    pub has_sanitized: bool,
}

impl Charset {
    pub fn new(encoding: &'static Encoding) -> Self {
        Self {
            encoding,
            strict: None,
            original: None,
            example: None,
            invalid: None,
            is_lossy: false,
            has_sanitized: false,
        }
    }

    pub fn utf8() -> Self {
        Self::new(UTF_8)
    }

    /// The encoding that `label` names in XML. One that awb does not know is taken for ASCII, which
    /// nearly all of them extend, so that its other bytes stay as they are.
    pub fn for_xml(label: &str) -> Self {
        let (encoding, strict) = match known_encoding(label) {
            Some(wide) => (wide, StrictEncoding::named(label, wide)),
            None => (WINDOWS_1252, Some(StrictEncoding::ascii())),
        };
        Self {
            strict: strict.map(Arc::new),
            ..Self::new(encoding)
        }
    }

    pub fn name(&self) -> &'static str {
        match &self.strict {
            Some(strict) => strict.name,
            None => self.encoding.name(),
        }
    }

    pub fn is_utf16(&self) -> bool {
        [encoding_rs::UTF_16LE, encoding_rs::UTF_16BE].contains(&self.encoding)
    }

    /// The byte that is written for `c` without the encoder, if there is one.
    pub fn own_byte(&self, c: char) -> Option<u8> {
        let invalid = self.invalid.as_ref().and_then(|invalid| invalid.byte(c));
        invalid.or_else(|| self.strict.as_ref()?.byte(c))
    }

    /// Whether the encoder would write bytes for `c` that the strict encoding does not have for it.
    pub fn exceeds_strict(&self, c: char) -> bool {
        self.strict
            .as_ref()
            .is_some_and(|strict| !strict.trusts_encoder_with(c))
    }

    /// Whether the encoder, left to itself, would write other bytes for `c` than it should. The
    /// character is not ASCII.
    pub fn encoder_gets_wrong(&self, c: char) -> bool {
        let is_japanese = [SHIFT_JIS, EUC_JP, ISO_2022_JP].contains(&self.encoding);
        // The Japanese encoders write a lookalike for these: `\` for the yen sign, `~` for the
        // overline, and full-width forms for the minus sign and for half-width katakana.
        let becomes_lookalike = match c {
            '\u{a5}' | '\u{203e}' => is_japanese && self.encoding != ISO_2022_JP,
            '\u{2212}' => is_japanese,
            '\u{ff61}'..='\u{ff9f}' => self.encoding == ISO_2022_JP,
            _ => false,
        };
        becomes_lookalike || self.is_invalid(c) || self.exceeds_strict(c)
    }

    /// Whether the encoding has no bytes for `c`, which can then only be written as a reference.
    pub fn lacks(&self, c: char) -> bool {
        if c.is_ascii() {
            return false;
        }
        if self.encoder_gets_wrong(c) {
            return self.own_byte(c).is_none();
        }
        let mut buffer = [0; 4];
        let (_, _, is_unmappable) = self.encoding.encode(c.encode_utf8(&mut buffer));
        is_unmappable
    }

    /// Whether the source text is the input's bytes.
    pub fn is_plain_utf8(&self) -> bool {
        self.encoding == UTF_8 && self.invalid.is_none()
    }

    /// Whether `c` stands for an invalid byte.
    pub fn is_invalid(&self, c: char) -> bool {
        self.invalid
            .as_ref()
            .is_some_and(|invalid| invalid.byte(c).is_some())
    }

    /// Respells `source`, the source of texts and values, so that it has no markup even for a
    /// reader that mistakes the page for UTF-8 or ISO-2022-JP. Risky characters become references.
    ///
    /// For example, in UTF-16 the bytes of U+733C are `<s`, and in ISO-2022-JP an escape character
    /// can hide a closing quote.
    pub fn harmless(&self, source: &str) -> String {
        let is_risky =
            |c: char| c == '\x1b' || (c > '\u{9f}' && !self.encoding.is_ascii_compatible());
        let mut spelled = String::with_capacity(source.len());
        for c in self.replace_invalid(source).chars() {
            if is_risky(c) {
                spelled.push_str(&numeric_reference(c))
            } else {
                spelled.push(c)
            }
        }
        spelled
    }

    /// `text` with U+FFFD for each invalid byte. It is borrowed if there was none.
    pub fn replace_invalid<'a>(&self, text: &'a str) -> Cow<'a, str> {
        let is_invalid = |c| self.is_invalid(c);
        if self.invalid.is_some() && text.contains(is_invalid) {
            text.replace(is_invalid, "\u{fffd}").into()
        } else {
            text.into()
        }
    }
}

/// The encoding that browsers take a label for. XML's tools also write `latin-1` and `ISO8859_1`.
pub fn known_encoding(label: &str) -> Option<&'static Encoding> {
    let for_label = |label: &str| Encoding::for_label_no_replacement(label.as_bytes());
    let encoding = for_label(label)
        .or_else(|| for_label(&label.replace('_', "-")))
        .or_else(|| for_label(&label.replace(['-', '_'], "")))?;
    (encoding != X_USER_DEFINED).then_some(encoding)
}

/// Bytes that are invalid in the encoding stand in the source as private-use characters, from a
/// block of 256 that the page does not use. So they survive edits that copy them.
#[derive(Clone)]
pub struct InvalidBytes {
    /// The first code point of the block. A byte stands as this plus its value.
    block: u32,
    /// Which bytes have been met. Only their characters map back to bytes. In an encoding in which
    /// ASCII stands for itself, none of those bytes means anything in markup.
    seen: Box<[bool; 256]>,
}

impl InvalidBytes {
    /// Picks a block of the last plane that `text` does not use.
    pub fn beside(text: &str) -> Option<Self> {
        // In UTF-8, the characters from U+100000 on are those that start with the byte 0xF4.
        let in_last_plane =
            memchr::memchr_iter(0xf4, text.as_bytes()).filter_map(|at| text[at..].chars().next());
        let used_blocks: FxHashSet<u32> = in_last_plane.map(|c| u32::from(c) & !0xff).collect();
        let block = (0x10_0000..0x10_ff00)
            .step_by(256)
            .rev()
            .find(|block| !used_blocks.contains(block))?;
        Some(Self {
            block,
            seen: Box::new([false; 256]),
        })
    }

    /// The character that stands for an invalid byte, which is noted as seen.
    pub fn character(&mut self, byte: u8) -> char {
        self.seen[usize::from(byte)] = true;
        char::from_u32(self.block + u32::from(byte)).unwrap_or('\u{fffd}')
    }

    /// The invalid byte that `c` stands for, if it stands for one.
    pub fn byte(&self, c: char) -> Option<u8> {
        let byte = u8::try_from(u32::from(c).checked_sub(self.block)?).ok()?;
        self.seen[usize::from(byte)].then_some(byte)
    }
}
