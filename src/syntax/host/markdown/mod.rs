//! Markdown, by pulldown-cmark's offsets. Its HTML blocks and inline tags are markup, its prose is
//! text, and all its own syntax is code, so that no step touches a code span or a link's address.
//!
//! ```text
//! #     <b>      Oak    </b>    and     `<i>`
//! Code  StartTag Text   EndTag  Text    Code
//! ```
//!
//! Each of its constructs is a [`Scope`](super::Scope). So an element encloses whole constructs or
//! none, and the writer can tell whether the rest is parsed as it was.

mod constructs;
mod html_block;
#[cfg(feature = "jsx")]
pub mod mdx;
mod prose;

use super::{Fault, HostLanguage, Lexer};
use crate::syntax::has_empty_line;
use crate::syntax::template::places::Places;
use constructs::Reading;
use std::borrow::Cow;

pub struct Markdown;

impl HostLanguage for Markdown {
    fn read(&self, lexer: &mut dyn Lexer) -> Result<(), Fault> {
        take_toml_front_matter(lexer);
        let start = lexer.position();
        let text = &lexer.source()[start..];
        Reading::new(lexer, None).take_all(text, |range| start + range.start..start + range.end)
    }

    fn read_inserted(&self, lexer: &mut dyn Lexer) -> Result<(), Fault> {
        lexer.take_markup(lexer.source().len());
        Ok(())
    }

    /// A site's generator runs the `{{ }}` and `{% %}` in a page first. One that is not closed within
    /// its paragraph is prose.
    fn code_end(&self, source: &str, at: usize, _: Places) -> Option<usize> {
        const FARTHEST: usize = 1024;
        let closer = if source[at..].starts_with("{{") {
            "}}"
        } else {
            "%}"
        };
        let inside = &source[at + 2..source.floor_char_boundary(at + FARTHEST)];
        let code = &inside[..inside.find(closer)?];
        if has_empty_line(code) {
            return None;
        }
        let end = at + 2 + code.len() + closer.len();
        Some(highlighted_end(source, code, end).unwrap_or(end))
    }

    fn spell_literal<'a>(&self, source: &'a str, place: Places) -> Cow<'a, str> {
        let opens_code = |at: usize| matches!(source.as_bytes()[at..], [b'{', b'{' | b'%', ..]);
        prose::spell(source, place, opens_code)
    }

    fn spell_new_text<'a>(&self, source: &'a str) -> Cow<'a, str> {
        prose::spell_line_starts(source)
    }
}

/// The end of a code block of Hugo's, if `code` is the `< highlight html >` that opens one. That
/// opener ends at `start`.
fn highlighted_end(source: &str, code: &str, start: usize) -> Option<usize> {
    const LONGEST: usize = 1 << 16;
    let words = code.strip_prefix(['<', '%'])?;
    if words.split_ascii_whitespace().next() != Some("highlight") {
        return None;
    }
    let rest = &source[start..source.floor_char_boundary(start + LONGEST)];
    let is_closer = |&at: &usize| rest[..at].trim_ascii_end().ends_with('/');
    let mut finds = rest.match_indices("highlight").map(|(at, _)| at);
    let closer = finds.find(is_closer)?;
    Some(start + closer + rest[closer..].find("}}")? + "}}".len())
}

/// Front matter between lines of `---` is the page's preamble already.
fn take_toml_front_matter(lexer: &mut dyn Lexer) {
    let start = lexer.position();
    let is_fence = |line: &str| line.trim_ascii_end() == "+++";
    let mut lines = lexer.source()[start..].split_inclusive('\n');
    let Some(first) = lines.next().filter(|line| is_fence(line)) else {
        return;
    };
    let mut end = start + first.len();
    for line in lines {
        end += line.len();
        if is_fence(line) {
            return lexer.take_code(end, None);
        }
    }
}
