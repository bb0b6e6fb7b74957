//! The classes in a template's code, and in a component's script.

use super::found::Found;
use super::reader::Reader;
use super::tokens::{Token, tokens};
use crate::syntax::contains_ignoring_case;
use crate::syntax::template::dialects::JAVASCRIPT;
use crate::syntax::template::language::{End, Language, Role};
use std::ops::Range;

/// The classes in a piece of code that stands outside any tag. `helpers` are the project's own
/// functions that take classes.
pub fn in_code(language: &'static Language, code: &str, helpers: &[String]) -> Found {
    let mut found = Found::default();
    // A language with no strings has code that is only shown, as Markdown's is.
    let may_have_classes = !language.dialect.strings.is_empty()
        && (code.contains(['"', '\'', '`', '(']) || contains_ignoring_case(code, b"class"));
    if may_have_classes {
        let tokens = tokens_of_code(language, code, 0..code.len());
        let mut reader = Reader::new(code, language.dialect, helpers, &mut found);
        reader.is_in_program = language.file_kind.has_own_grammar();
        reader.seek(&tokens);
    }
    found
}

/// The classes in JavaScript or TypeScript.
pub fn in_script(script: &str, helpers: &[String]) -> Found {
    let mut found = Found::default();
    let tokens = tokens(&JAVASCRIPT, script, 0..script.len());
    Reader::new(script, &JAVASCRIPT, helpers, &mut found).seek(&tokens);
    found
}

/// The tokens between the delimiters of the code in this `range`. A comment has none, and nor has
/// the content of an element that is taken whole, such as Pug in Vue's `<template>`.
pub(super) fn tokens_of_code(language: &Language, source: &str, range: Range<usize>) -> Vec<Token> {
    /// These trim white space or choose an escaping, as in `{{- a -}}` and `<%= a %>`.
    const MARKS: [char; 4] = ['-', '~', '+', '='];
    let code = &source[range.clone()];
    let Some(fence) = language.fence_of(code) else {
        // A host's program goes on after the markup in it, with no delimiter.
        let is_program = language.host.is_some() || language.enclosure == Some(b'`');
        let range = if is_program { range } else { 0..0 };
        return tokens(language.dialect, source, range);
    };
    if fence.role == Role::Comment {
        return Vec::new();
    }
    let closer = match fence.end {
        End::At(closer) | End::Outside(closer) | End::OutsideOrLast(closer) => closer,
        End::BeforeTag(closer) | End::Tight(closer) => closer,
        // A template literal is an expression by itself.
        End::Host if fence.open == "`" => return tokens(language.dialect, source, range),
        End::Bracket | End::Host if fence.open == "{" => "}",
        End::By(_) if fence.open.starts_with('<') => ">",
        _ => "",
    };
    let after_opener = code[fence.open.len()..].trim_start_matches(MARKS);
    let start = range.end - after_opener.len();
    let inside = after_opener.strip_suffix(closer).unwrap_or(after_opener);
    let inside = inside.trim_end_matches(MARKS).trim_ascii_end();
    let inside = inside.strip_suffix(';').unwrap_or(inside);
    tokens(language.dialect, source, start..start + inside.len())
}
