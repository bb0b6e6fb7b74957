//! Where the code ends that one of Razor's `@`s starts. Razor calls such an `@` a *transition*. It
//! has no closing delimiter, so what follows it decides.

use crate::syntax::template::at_sign::{follows_word, word_at};
use crate::syntax::template::places::Places;
use crate::syntax::template::script::{Script, is_word_byte, space_end, word_end};

const C_SHARP: &Script = &Script::C_SHARP;

/// Each takes the rest of its line.
const DIRECTIVES: [&str; 15] = [
    "addTagHelper",
    "attribute",
    "implements",
    "inherits",
    "inject",
    "layout",
    "model",
    "namespace",
    "page",
    "preservewhitespace",
    "removeTagHelper",
    "rendermode",
    "tagHelperPrefix",
    "typeparam",
    "using",
];

/// Whether the `@` at `at` starts statements, as `@{` and `@if (` do. These can hold markup.
pub fn starts_block(source: &str, at: usize) -> bool {
    let bytes = source.as_bytes();
    if follows_word(bytes, at) {
        return false;
    }
    let word = word_at(source, at + 1);
    let after_word = || bytes.get(space_end(bytes, at + 1 + word.len())).copied();
    match word {
        "" => bytes.get(at + 1) == Some(&b'{'),
        "if" | "for" | "foreach" | "while" | "switch" | "using" | "lock" => {
            after_word() == Some(b'(') && !has_bare_output(source, at)
        }
        "do" | "try" | "code" | "functions" => after_word() == Some(b'{'),
        "helper" => after_word().is_some_and(is_word_byte),
        _ => false,
    }
}

/// Whether the `@` at `at` starts a line such as `@if (a) @B else @C`, which no `;` or brace ends.
fn has_bare_output(source: &str, at: usize) -> bool {
    if word_at(source, at + 1) != "if" {
        return false;
    }
    let bytes = source.as_bytes();
    let bracket = space_end(bytes, at + "@if".len());
    if bytes.get(bracket) != Some(&b'(') {
        return false;
    }
    let after_condition = C_SHARP.past_bracket(bytes, bracket);
    let body = source[after_condition..].trim_start_matches([' ', '\t']);
    matches!(body.as_bytes(), [b'@', first, ..] if is_word_byte(*first))
}

/// Whether another clause, such as `else {`, follows the `}` that ends at `at`. The word alone is
/// not enough, since text may start with it.
pub fn block_goes_on(bytes: &[u8], at: usize) -> bool {
    let start = space_end(bytes, at);
    let end = word_end(bytes, start);
    let is_clause = matches!(
        &bytes[start..end],
        b"else" | b"catch" | b"finally" | b"while"
    );
    let rest = &bytes[space_end(bytes, end)..];
    // A `/` or an `@` may start a comment, such as `@* a *@`.
    is_clause && matches!(rest, [b'{' | b'(' | b'/' | b'@', ..] | [b'i', b'f', ..])
}

/// The end of the code that the `@` at `at` starts, or `None` if it is text. A block is taken whole
/// here, with any markup in it. A comment has a fence of its own, so `@*` comes here only if it is
/// never closed, and is then text.
pub fn end(source: &str, at: usize, place: Places) -> Option<usize> {
    let bytes = source.as_bytes();
    let first = *bytes.get(at + 1)?;
    match first {
        // `@@` prints one `@`.
        b'@' => return Some(at + 2),
        b'(' => return Some(C_SHARP.past_bracket(bytes, at + 1)),
        _ => {}
    }
    let word = word_at(source, at + 1);
    let after_word = at + 1 + word.len();
    if starts_block(source, at) {
        return Some(block_end(bytes, after_word));
    }
    // After a word, as in an e-mail address, an `@` is text.
    if follows_word(bytes, at) || word.is_empty() || first.is_ascii_digit() {
        return None;
    }
    let next = space_end(bytes, after_word);
    if has_bare_output(source, at) {
        let body = C_SHARP.past_bracket(bytes, next);
        let len = memchr::memchr2(b'<', b'\n', &bytes[body..]).unwrap_or(bytes.len() - body);
        return Some(source[..body + len].trim_ascii_end().len());
    }
    if place == Places::TEXT {
        if word == "section" {
            // The code is `@section Name {`, and what follows it is markup.
            let brace = space_end(bytes, word_end(bytes, next));
            if bytes.get(brace) == Some(&b'{') {
                return Some(brace + 1);
            }
        }
        let has_argument = next > after_word;
        if has_argument && DIRECTIVES.contains(&word) && starts_line(bytes, at) {
            return Some(line_end(bytes, at));
        }
    }
    if place == Places::TAG && is_directive_attribute(bytes, at) {
        return None;
    }
    let name_end = if word == "await" {
        word_end(bytes, next)
    } else {
        after_word
    };
    Some(member_chain_end(bytes, name_end))
}

/// Whether only blanks stand between `at` and the start of the file, of a line or of a statement.
fn starts_line(bytes: &[u8], at: usize) -> bool {
    const END_OF_BYTE_ORDER_MARK: u8 = 0xbf;
    // An `@` is the end of a comment, such as `@* a *@`.
    match bytes[..at].iter().rfind(|byte| !b" \t".contains(byte)) {
        None | Some(b'\n' | b'\r' | b';' | b'}' | b'@' | &END_OF_BYTE_ORDER_MARK) => true,
        Some(_) => false,
    }
}

/// The end of the line that `at` is in, before any white space there.
fn line_end(bytes: &[u8], at: usize) -> usize {
    let rest = &bytes[at..];
    let len = memchr::memchr(b'\n', rest).unwrap_or(rest.len());
    at + rest[..len].trim_ascii_end().len()
}

/// Whether the `@` at `at` in a tag starts the name of one of Blazor's attributes, such as
/// `@onclick="…"`, `@onclick:stopPropagation` or `@bind`.
fn is_directive_attribute(bytes: &[u8], at: usize) -> bool {
    let is_value = bytes[..at].trim_ascii_end().ends_with(b"=");
    if is_value {
        return false;
    }
    let rest = &bytes[at + 1..];
    let is_in_name = |&&byte: &&u8| is_word_byte(byte) || b":-".contains(&byte);
    let name = &rest[..rest.iter().take_while(is_in_name).count()];
    let has_value = rest.get(name.len()) == Some(&b'=');
    let is_event_option = name.starts_with(b"on") && name.contains(&b':');
    has_value || is_event_option || name == b"bind"
}

/// The end of the statement that goes on at `at`: a `;`, or the last `}` of its last clause.
fn block_end(bytes: &[u8], mut at: usize) -> usize {
    while let Some(&byte) = bytes.get(at) {
        match byte {
            b';' => return at + 1,
            b'(' => at = C_SHARP.past_bracket(bytes, at),
            b'{' => {
                at = C_SHARP.past_bracket(bytes, at);
                if !block_goes_on(bytes, at) {
                    break;
                }
            }
            _ => at += 1,
        }
    }
    at
}

/// The end of an expression such as `a.b?.c(d)[e]`, whose first name ends at `at`. A dot that no
/// name follows is text, as at the end of a sentence.
fn member_chain_end(bytes: &[u8], mut at: usize) -> usize {
    let starts_name = |byte: u8| is_word_byte(byte) && !byte.is_ascii_digit();
    loop {
        at = match bytes[at..] {
            [b'(' | b'[', ..] => C_SHARP.past_bracket(bytes, at),
            [b'?' | b'!', b'[', ..] => C_SHARP.past_bracket(bytes, at + 1),
            [b'.', first, ..] if starts_name(first) => word_end(bytes, at + 1),
            [b'?' | b'!', b'.', first, ..] if starts_name(first) => word_end(bytes, at + 2),
            _ => return at,
        }
    }
}
