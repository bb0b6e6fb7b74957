//! Which characters of prose are just text.

use crate::syntax::is_blank;
use crate::syntax::template::places::Places;
use crate::syntax::template::references::with_references;
use std::borrow::Cow;

/// Whether the byte at `at` could be syntax, in Markdown or in a dialect of it. The underscore of
/// `snake_case` could not.
fn is_mark(bytes: &[u8], at: usize) -> bool {
    let is_letter = |byte: Option<&u8>| byte.is_some_and(u8::is_ascii_alphanumeric);
    match bytes[at] {
        b'_' => !is_letter(bytes[..at].last()) || !is_letter(bytes.get(at + 1)),
        byte => b"\\`*[]~|".contains(&byte),
    }
}

/// Literal `source` with a reference for each mark, and for each byte that `opens_code`. Unlike a
/// backslash, a reference means the same in an HTML block.
pub fn spell(source: &str, place: Places, opens_code: impl Fn(usize) -> bool) -> Cow<'_, str> {
    let is_prose = place.intersects(Places::TEXT);
    with_references(source, |at| {
        is_prose && is_mark(source.as_bytes(), at) || opens_code(at)
    })
}

/// `source` with a reference for the start of each line that could start a block or end one, as
/// `# a`, `1. a` and an empty line could.
pub fn spell_line_starts(source: &str) -> Cow<'_, str> {
    let mut starts = Vec::new();
    let mut line_start = 0;
    for line in source.split_inclusive('\n') {
        let content = line.trim_start_matches([' ', '\t']);
        let ends_block = line_start > 0 && line.ends_with('\n') && is_blank(content);
        if ends_block || could_start_block(content) {
            starts.push(line_start + line.len() - content.len());
        }
        line_start += line.len();
    }
    with_references(source, |at| starts.binary_search(&at).is_ok())
}

fn could_start_block(content: &str) -> bool {
    let Some(word) = content.split_ascii_whitespace().next() else {
        return false;
    };
    let number = word.strip_suffix(['.', ')']).unwrap_or_default();
    let is_number = !number.is_empty() && number.bytes().all(|byte| byte.is_ascii_digit());
    is_number || word.bytes().all(|byte| b"#-+=".contains(&byte))
}

/// The length of what is code at `at` in prose, though the parser takes it for text: a bare address,
/// which GitHub makes a link of, or a mark, which must keep its spelling when the words beside it
/// are edited. `text` ends where the prose does.
pub fn code_len(text: &str, at: usize) -> Option<usize> {
    const ADDRESS_STARTS: [&[u8]; 3] = [b"http://", b"https://", b"www."];
    let bytes = text.as_bytes();
    if let Some(len) = attribute_list_len(&bytes[at..]) {
        return Some(len);
    }
    if is_mark(bytes, at) || b"{}".contains(&bytes[at]) {
        return Some(1);
    }
    let rest = &bytes[at..];
    let starts_word = !bytes[..at].last().is_some_and(u8::is_ascii_alphanumeric);
    if !starts_word || !ADDRESS_STARTS.iter().any(|start| rest.starts_with(start)) {
        return None;
    }
    let is_in_address = |byte: &&u8| !byte.is_ascii_whitespace() && **byte != b'<';
    Some(rest.iter().take_while(is_in_address).count())
}

/// The length of the `{: .wide}`, `{.wide}` or `{#top}` that `rest` starts with, by which some
/// dialects give attributes.
fn attribute_list_len(rest: &[u8]) -> Option<usize> {
    let [b'{', b':' | b'.' | b'#', inside @ ..] = rest else {
        return None;
    };
    let len = memchr::memchr2(b'{', b'}', inside)?;
    (inside[len] == b'}').then_some("{:}".len() + len)
}

/// Whether prose has something like `<a @click="b">` at `at`, which only some sites take for a tag.
pub fn looks_like_tag(text: &str, at: usize) -> bool {
    let [b'<', first, rest @ ..] = &text.as_bytes()[at..] else {
        return false;
    };
    let len = memchr::memchr2(b'<', b'>', rest).unwrap_or(rest.len());
    first.is_ascii_alphabetic() && memchr::memmem::find(&rest[..len], b"=\"").is_some()
}
