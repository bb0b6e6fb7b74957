//! The rows of the languages whose code is in `<% %>`.

use super::{BRACES_ALONE, anywhere, only};
use crate::syntax::template::language::End::{At, Outside};
use crate::syntax::template::language::Role::{Comment, Output, Statement};
use crate::syntax::template::language::{Blocks, End, Fence, Keywords, Language};
use crate::syntax::template::places::Places;
use crate::syntax::template::script::Script;
use crate::syntax::template::{dialects, meanings};

const SCRIPTLET_COMMENT: Fence = anywhere("<%--", At("--%>"), Comment);
const SCRIPTLET: Fence = anywhere("<%", At("%>"), Statement);

/// EJS shares the row: its blocks are braces, which Ruby has too.
pub static ERB: Language = Language {
    name: "erb",
    aliases: &["ejs"],
    endings: &[".erb", ".rhtml", ".ejs", ".eex", ".eta"],
    fences: &[
        anywhere("<%#", At("%>"), Comment),
        anywhere("<%%", At("%>"), Output),
        SCRIPTLET,
    ],
    script: &Script::RUBY,
    blocks: Blocks::Program(&Keywords::new(
        &[
            ("if", "end"),
            ("unless", "end"),
            ("case", "end"),
            ("while", "end"),
            ("until", "end"),
            ("for", "end"),
            ("begin", "end"),
            ("def", "end"),
            ("do", "end"),
        ],
        &["else", "elsif", "when", "in", "rescue", "ensure"],
    )),
    keep_space: &[
        "pre",
        "textarea",
        "text_area",
        "script",
        "javascript_tag",
        "markdown",
        "highlight",
    ],
    naming_blocks: &["content_for", "provide"],
    eats_line_end: true,
    dialect: &dialects::RUBY,
    meaning: &meanings::SERVED,
    ..Language::PLAIN
}
.finished();

/// ERB's delimiters around Visual Basic or C#.
pub static ASP: Language = Language {
    name: "erb",
    aliases: &["asp"],
    endings: &[".asp", ".aspx", ".ascx", ".master"],
    signs: &[
        "<%@ Page",
        "<%@ Language",
        "<%@ Control",
        "<%@ Master",
        "<% End If",
    ],
    fences: &[SCRIPTLET_COMMENT, SCRIPTLET],
    script: &Script::STRINGS,
    blocks: Blocks::Program(&Keywords::new(
        &[
            ("if", "end"),
            ("select", "end"),
            ("with", "end"),
            ("sub", "end"),
            ("function", "end"),
            ("for", "next"),
            ("do", "loop"),
            ("while", "wend"),
        ],
        &["else", "elseif", "case"],
    )),
    has_control_tags: true,
    dialect: &dialects::ASP,
    meaning: &meanings::SERVED,
    ..Language::PLAIN
}
.finished();

pub static JSP: Language = Language {
    name: "jsp",
    endings: &[".jsp", ".jspf", ".tag"],
    shared_endings: &[".jspx", ".tagx"],
    signs: &["<%@ page", "<%@ taglib", "<%@ include", "<%@ tag", "<%--"],
    fences: &[
        SCRIPTLET_COMMENT,
        anywhere("<%=", At("%>"), Output),
        SCRIPTLET,
        anywhere("${", Outside("}"), Output),
        only(
            Places::TEXT.union(Places::TAG).union(Places::VALUE),
            "#{",
            Outside("}"),
            Output,
        ),
        only(
            Places::ANYWHERE.difference(Places::TEXT),
            "<",
            End::PrefixedTag,
            Statement,
        ),
    ],
    script: &Script::C,
    blocks: Blocks::Program(&BRACES_ALONE),
    has_control_tags: true,
    dialect: &dialects::JAVA,
    meaning: &meanings::JSP,
    ..Language::PLAIN
}
.finished();

/// Phoenix's templates: ERB's delimiters, and Elixir in braces.
pub static HEEX: Language = Language {
    name: "heex",
    endings: &[".heex"],
    fences: &[
        anywhere("<%!--", At("--%>"), Comment),
        anywhere("<%#", At("%>"), Comment),
        anywhere("<%%", At("%>"), Output),
        SCRIPTLET,
        only(Places::TEXT.union(Places::TAG), "{", Outside("}"), Output),
    ],
    script: &Script::ELIXIR,
    blocks: Blocks::Program(&Keywords::new(
        &[("do", "end"), ("fn", "end")],
        &["else", "rescue", "catch", "after"],
    )),
    name_starts: b".:",
    dialect: &dialects::ELIXIR,
    meaning: &meanings::HEEX,
    has_components: true,
    has_unquoted_code: true,
    ..Language::PLAIN
}
.finished();
