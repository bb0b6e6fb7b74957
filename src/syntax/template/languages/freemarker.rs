//! The row of FreeMarker, whose directives look like tags: `<#if a>`, or else `[#if a]`.

use super::anywhere;
use crate::syntax::template::language::End::{At, By, Outside};
use crate::syntax::template::language::Role::{Comment, Output, Statement};
use crate::syntax::template::language::{Blocks, Language, NamedBlocks};
use crate::syntax::template::mark::Mark;
use crate::syntax::template::script::Script;
use crate::syntax::template::{dialects, meanings};
use memchr::memmem;

pub static FREEMARKER: Language = Language {
    name: "freemarker",
    endings: &[".ftl", ".ftlh", ".ftlx"],
    sure_marks: &[
        Mark::anywhere("<#--"),
        Mark::anywhere("<#assign "),
        Mark::anywhere("<#ftl"),
        Mark::anywhere("<#if "),
        Mark::anywhere("<#import "),
        Mark::anywhere("<#include "),
        Mark::anywhere("<#list "),
        Mark::anywhere("<#macro "),
        Mark::anywhere("<#switch "),
        Mark::anywhere("</@"),
    ],
    hinted_endings: &[".tpl", ".tmpl", ".inc"],
    hints: &[
        Mark::anywhere("<#NAME"),
        Mark::anywhere("<@NAME"),
        Mark::anywhere("[#NAME"),
    ],
    fences: &[
        anywhere("${", Outside("}"), Output),
        anywhere("#{", Outside("}"), Output),
        anywhere("<#--", At("-->"), Comment),
        anywhere("<#", By(directive_end), Statement),
        anywhere("</#", By(directive_end), Statement),
        anywhere("<@", By(directive_end), Statement),
        anywhere("</@", By(directive_end), Statement),
        anywhere("[#--", At("--]"), Comment),
        anywhere("[#", By(directive_end), Statement),
        anywhere("[/#", By(directive_end), Statement),
        anywhere("[@", By(directive_end), Statement),
        anywhere("[/@", By(directive_end), Statement),
    ],
    script: &Script::LONG_STRINGS,
    blocks: Blocks::Slashed(&NamedBlocks {
        dividers: &["else", "elseif", "case", "on", "default", "recover"],
        families: &[],
        closers: &[],
        inline_with: &[("assign", b'='), ("global", b'='), ("local", b'=')],
    }),
    opaque_blocks: &["comment"],
    verbatim_blocks: &["noparse", "noParse"],
    keep_space: &["assign", "global", "local"],
    naming_blocks: &["assign", "global", "local"],
    eats_line_end: true,
    dialect: &dialects::FREEMARKER,
    meaning: &meanings::SERVED,
    ..Language::PLAIN
}
.finished();

/// The end of the directive that starts at `start`. That is its first closer outside strings,
/// comments and brackets, so `<#if (a > b)>` ends at the second `>`.
fn directive_end(source: &str, start: usize) -> Option<usize> {
    let bytes = source.as_bytes();
    let opener = bytes[start];
    let closer = if opener == b'<' { b'>' } else { b']' };
    let mut depth = 0usize;
    let mut at = start + 1;
    while let Some(&byte) = bytes.get(at) {
        match bytes[at..] {
            _ if byte == closer && depth == 0 => return Some(at + 1),
            [b'<', b'#', b'-', b'-', ..] => at += memmem::find(&bytes[at..], b"-->")? + "--".len(),
            // Another directive starts, so this one is never closed.
            [_, b'#' | b'@', ..] | [_, b'/', b'#' | b'@', ..] if byte == opener => return None,
            [b'(' | b'[' | b'{', ..] => depth += 1,
            [b')' | b']' | b'}', ..] => depth = depth.saturating_sub(1),
            _ => {}
        }
        at = Script::LONG_STRINGS.skip(bytes, at, "").unwrap_or(at + 1);
    }
    None
}
