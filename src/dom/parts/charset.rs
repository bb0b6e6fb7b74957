//! What it takes to write a page back in the bytes that it came in.

use crate::syntax::html::escape::numeric_reference;
use encoding_rs::{Encoding, UTF_8};
use rustc_hash::FxHashSet;
use std::borrow::Cow;
use std::sync::Arc;

#[derive(Clone)]
pub struct Charset {
    pub encoding: &'static Encoding,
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
