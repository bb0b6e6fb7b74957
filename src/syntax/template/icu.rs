//! Angular's ICU messages, whose keywords are code and whose cases are text and markup.
//!
//! Each piece of code reaches through the brace that opens a case, so the cases are the branches
//! of a block:
//!
//! ```text
//! {n, plural, offset:1 =0 {   no boat   } other {   {{ n }}   <b>boats</b>   }      }
//! head                        text      next case   output    markup         code   code
//! ```
//!
//! No state is needed to find them. In Angular's text, a brace that starts no `{{ }}` and no head
//! can only start a case.

use super::script::space_end;
use crate::syntax::html::escape::opens_markup;

/// The end of the head of the message whose brace is at `at`, if a message starts there.
pub fn head_end(bytes: &[u8], at: usize) -> Option<usize> {
    let inside = at + 1;
    let ends_head = |&offset: &usize| match bytes[offset..] {
        [b'<', next, ..] => opens_markup(next),
        [byte, ..] => byte == b'{' || byte == b'}',
        [] => true,
    };
    let end = (inside..bytes.len()).find(ends_head)?;
    let commas = bytes[inside..end].iter().filter(|&&byte| byte == b',');
    (bytes[end] == b'{' && commas.count() >= 2).then_some(end + 1)
}

/// The end of the start of a case, such as ` other {`, if one follows the `}` that ends at `at`.
pub fn next_case_end(bytes: &[u8], at: usize) -> Option<usize> {
    let mut key = space_end(bytes, at);
    if bytes.get(key) == Some(&b'=') {
        key = space_end(bytes, key + 1);
    }
    let is_in_key = |byte: &&u8| !byte.is_ascii_whitespace() && !b"{}<@".contains(byte);
    let key_len = bytes[key..].iter().take_while(is_in_key).count();
    let brace = space_end(bytes, key + key_len);
    (key_len > 0 && opens_case(bytes, brace)).then_some(brace + 1)
}

/// Tells a case's brace from those of `} and {{ n }}` and `} and {n, plural, …`, where `and` is
/// text.
fn opens_case(bytes: &[u8], at: usize) -> bool {
    match bytes[at..] {
        [b'{', b'{', b'{', ..] => true,
        [b'{', b'{', ..] => has_known_head(bytes, at + 1),
        [b'{', ..] => !has_known_head(bytes, at),
        _ => false,
    }
}

/// Commas alone would also fit the text of a case, as in `other {oak, elm, and {{ n }} more}`.
fn has_known_head(bytes: &[u8], at: usize) -> bool {
    let Some(end) = head_end(bytes, at) else {
        return false;
    };
    let kind = bytes[at..end].split(|&byte| byte == b',').nth(1);
    matches!(
        kind.map(<[u8]>::trim_ascii),
        Some(b"plural" | b"select" | b"selectordinal")
    )
}
