//! Hiding a character from a template's engine. A browser shows `&#123;` as `{`, but the engine,
//! which runs first, sees no delimiter in it.

use crate::syntax::html::escape::numeric_reference;
use std::borrow::Cow;

/// `source` with a reference in the place of each byte whose offset `is_hidden`. Those bytes must
/// be ASCII.
#[inline]
pub fn with_references(source: &str, is_hidden: impl Fn(usize) -> bool) -> Cow<'_, str> {
    let mut respelled = String::new();
    let mut copied = 0;
    for (at, byte) in source.bytes().enumerate() {
        if is_hidden(at) {
            respelled.push_str(&source[copied..at]);
            respelled.push_str(&numeric_reference(char::from(byte)));
            copied = at + 1;
        }
    }
    if copied == 0 {
        return source.into();
    }
    respelled.push_str(&source[copied..]);
    respelled.into()
}
