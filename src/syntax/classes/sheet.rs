//! The classes after Tailwind's `@apply`.

use super::found::{Found, Home, Literal};
use super::words::{self, Piece};
use crate::syntax::template::script::Script;

/// The classes in a style sheet. In one that is `indented`, as Sass is, a statement ends with its
/// line. Unless the sheet `ends_here`, code follows it.
pub fn in_sheet(css: &str, is_indented: bool, ends_here: bool) -> Found {
    const APPLY: &[u8] = b"@apply";
    let bytes = css.as_bytes();
    let mut found = Found::default();
    let mut at = 0;
    while at < bytes.len() {
        let after = bytes[at..].strip_prefix(APPLY).unwrap_or_default();
        if !after.first().is_some_and(u8::is_ascii_whitespace) {
            at = Script::C.skip(bytes, at, "").unwrap_or(at + 1);
            continue;
        }
        let start = at + APPLY.len();
        at = start + list_len(after, is_indented);
        let company = found.new_company();
        let literal = found.add_literal(Literal::new(start..at, Home::Apply, company));
        let mut pieces = vec![Piece::Text(literal)];
        // Sass finishes a class with `#{…}`.
        if bytes[at..].starts_with(b"#{") || at == bytes.len() && !ends_here {
            pieces.push(Piece::Code);
        }
        words::add_classes(&mut found, css, &pieces);
    }
    found
}

/// The length of the list of classes that `css` starts with.
fn list_len(css: &[u8], is_indented: bool) -> usize {
    // A class such as `content-[';']` has any character in its brackets.
    let mut open_brackets = 0usize;
    for at in 0..css.len() {
        match css[at..] {
            [b'[', ..] => open_brackets += 1,
            [b']', ..] => open_brackets = open_brackets.saturating_sub(1),
            [b'\n', ..] if is_indented || open_brackets > 0 => return at,
            _ if open_brackets > 0 => {}
            [b';' | b'{' | b'}', ..] | [b'/', b'*' | b'/', ..] | [b'#', b'{', ..] => return at,
            _ if css[at..].starts_with(b"!important") => return at,
            _ => {}
        }
    }
    css.len()
}
