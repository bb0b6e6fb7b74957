//! Spelling text, code and URLs so that Markdown takes nothing in them for markup.

use super::token::BlockKind;
use crate::syntax::find_any;
use std::borrow::Cow;

/// What decides which characters of a text could be markup.
#[derive(Clone, Copy)]
pub struct Place {
    pub block: BlockKind,
    pub starts_line: bool,
    /// Whether a `$` could open or close a formula.
    pub escapes_dollars: bool,
}

/// Adds `text`, with a backslash before each character that could be markup at its place.
pub fn push_text(out: &mut String, text: &str, place: Place) {
    let bytes = text.as_bytes();
    // After digits at the start of a line, `.` or `)` would start a numbered list.
    let leading_digits = if place.starts_line {
        bytes
            .iter()
            .take_while(|byte| byte.is_ascii_digit())
            .count()
    } else {
        0
    };
    let is_alphanumeric = |at: usize| bytes.get(at).is_some_and(u8::is_ascii_alphanumeric);
    let is_inside_word = |at: usize| at > 0 && is_alphanumeric(at - 1) && is_alphanumeric(at + 1);

    let mut copied = 0;
    for (at, &byte) in bytes.iter().enumerate() {
        let is_markup = match byte {
            b'\\' | b'*' | b'`' | b'[' | b']' | b'<' | b'~' | b'|' => true,
            b'_' => !is_inside_word(at),
            b'&' => bytes.get(at + 1) != Some(&b' '),
            b'$' => place.escapes_dollars,
            b'#' if place.block == BlockKind::Heading => true,
            b'#' | b'>' | b'+' | b'-' | b'=' | b':' => place.starts_line && at == 0,
            b'.' | b')' => leading_digits > 0 && at == leading_digits,
            _ => false,
        };
        if is_markup {
            out.extend([&text[copied..at], "\\"]);
            copied = at;
        }
    }
    out.push_str(&text[copied..]);
}

/// At least `least` backticks, and more than any run of them in `code`, so that none can end it.
pub fn fence_for(code: &str, least: usize) -> String {
    let longest_run = code.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    "`".repeat(least.max(longest_run + 1))
}

pub fn push_code_span(out: &mut String, code: &str, block: BlockKind) {
    let fence = fence_for(code, 1);
    // Markdown drops one space at each end, which keeps a backtick there apart from the fence.
    let touches_fence = code.starts_with('`') || code.ends_with('`');
    let padding = if touches_fence { " " } else { "" };
    out.extend([&fence, padding]);
    if block == BlockKind::Cell {
        // A bar ends a cell even inside code.
        out.push_str(&code.replace('|', "\\|"));
    } else {
        out.push_str(code);
    }
    out.extend([padding, &fence]);
}

/// What stands between the parentheses of a link or an image, such as `/oak "An oak"`.
pub fn link_target(url: &str, title: Option<&str>) -> String {
    let mut url = Cow::Borrowed(url.trim_ascii());
    if find_any(*b"\n\r\t", url.as_bytes()).is_some() {
        url = url.replace(['\n', '\r', '\t'], "").into();
    }
    let mut url = escape_in_target(&url, *b"\\()<>|`&");
    let has_space_or_control = url.bytes().any(|byte| byte <= b' ' || byte == 0x7f);
    if url.is_empty() || has_space_or_control {
        url = format!("<{url}>");
    }
    let title = collapse_space(title.unwrap_or_default());
    if title.is_empty() {
        return url;
    }
    format!("{url} \"{}\"", escape_in_target(&title, *b"\\\"|`<&"))
}

/// Puts a backslash before each of the `special` characters, but before an `&` only where it looks
/// like the start of a character reference.
fn escape_in_target<const N: usize>(text: &str, special: [u8; N]) -> String {
    let mut out = String::with_capacity(text.len());
    let mut rest = text;
    while let Some(at) = find_any(special, rest.as_bytes()) {
        let found = &rest[at..=at];
        out.push_str(&rest[..at]);
        rest = &rest[at + 1..];
        if found != "&" || is_rest_of_reference(rest) {
            out.push('\\');
        }
        out.push_str(found);
    }
    out + rest
}

fn is_rest_of_reference(after_ampersand: &str) -> bool {
    after_ampersand
        .trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '#')
        .starts_with(';')
}

/// The words of `text`, with one space between them and none around them.
pub fn collapse_space(text: &str) -> String {
    text.split_ascii_whitespace().collect::<Vec<_>>().join(" ")
}
