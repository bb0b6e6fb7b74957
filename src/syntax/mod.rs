//! How HTML, XML and the template languages spell things.
//!
//! The arena keeps every tag, text and comment as it is spelled, decodes on demand, and spells
//! an edit when it is made. The scanner finds the pieces with the same functions.

mod at_sign;
pub mod blocks;
mod choice;
pub mod code;
pub mod coded_tag;
pub mod comment;
pub mod css;
pub mod doctype;
pub mod escape;
pub mod language;
mod languages;
pub mod literal;
pub mod raw_text;
pub mod reference;
mod script;
pub mod tag;
pub mod tag_edit;
pub mod tag_layout;
pub mod tag_rewrite;
pub mod url_attributes;
pub mod xml;

pub use choice::Syntax;

/// Where `one` or `other` first is. Most values and texts are short, and looking at a few words
/// in place costs less than the call into `memchr`'s vector code, which takes the long ones.
#[inline]
pub fn find_near(one: u8, other: u8, bytes: &[u8]) -> Option<usize> {
    const NEAR_WORDS: usize = 4;
    let mut at = 0;
    for &word in bytes.as_chunks().0.iter().take(NEAR_WORDS) {
        let word = u64::from_le_bytes(word);
        let found = equal_bytes(word, one) | equal_bytes(word, other);
        if found != 0 {
            return Some(at + found.trailing_zeros() as usize / 8);
        }
        at += 8;
    }
    memchr::memchr2(one, other, &bytes[at..]).map(|offset| at + offset)
}

/// The length of the white space that `text` starts with.
pub fn leading_space(text: &str) -> usize {
    text.len() - text.trim_ascii_start().len()
}

/// Whether `text` is nothing but white space.
pub fn is_blank(text: &str) -> bool {
    leading_space(text) == text.len()
}

/// Whether `bytes` starts with `prefix`, ignoring ASCII case.
pub fn starts_with_ignoring_case(bytes: &[u8], prefix: &str) -> bool {
    bytes.get(..prefix.len()).is_some_and(|start| start.eq_ignore_ascii_case(prefix.as_bytes()))
}

/// `None` if the text has no line feed.
pub fn first_line_ends_in_crlf(text: &str) -> Option<bool> {
    memchr::memchr(b'\n', text.as_bytes()).map(|at| text[..at].ends_with('\r'))
}

/// Where the first of `wanted` is. A word at a time, since each miss of a branch costs more than that.
#[inline]
pub fn find_any<const N: usize>(wanted: [u8; N], bytes: &[u8]) -> Option<usize> {
    let (words, rest) = bytes.as_chunks();
    for (index, &word) in words.iter().enumerate() {
        let found = wanted.iter().fold(0, |found, &byte| found | equal_bytes(u64::from_le_bytes(word), byte));
        if found != 0 {
            return Some(8 * index + found.trailing_zeros() as usize / 8);
        }
    }
    rest.iter().position(|byte| wanted.contains(byte)).map(|at| 8 * words.len() + at)
}

/// The top bit of each byte of `word` that is `byte`. It is exact up to the first, which is the one that counts.
#[inline]
fn equal_bytes(word: u64, byte: u8) -> u64 {
    let spread = |byte: u8| u64::from_ne_bytes([byte; 8]);
    let differences = word ^ spread(byte);
    differences.wrapping_sub(spread(1)) & !differences & spread(0x80)
}
