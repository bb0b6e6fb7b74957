//! The rows of the languages whose code is in `{{ }}` and `{% %}`.

use super::{anywhere, only};
use crate::syntax::template::language::End::{At, Outside};
use crate::syntax::template::language::Role::{Comment, Output, Statement};
use crate::syntax::template::language::{Blocks, Keywords, Language, NamedBlocks};
use crate::syntax::template::places::Places;
use crate::syntax::template::script::Script;
use crate::syntax::template::{dialects, meanings};

pub static JINJA: Language = Language {
    name: "jinja",
    aliases: &["django", "nunjucks", "twig"],
    endings: &[
        ".jinja",
        ".jinja2",
        ".j2",
        ".twig",
        ".njk",
        ".nunjucks",
        ".djhtml",
        ".tera",
        ".swig",
        ".peb",
    ],
    signs: &[
        "{% extends",
        "{% block",
        "{% blocktrans",
        "{% blocktranslate",
        "{% csrf_token",
        "{% load",
        "{% set",
        "{% macro",
        "{% elif",
        "{% url",
        "{% static",
        "{#...#}",
    ],
    fences: &[
        anywhere("{{", Outside("}}"), Output),
        anywhere("{%", Outside("%}"), Statement),
        anywhere("{# ", At("#}"), Comment),
        // A style sheet can have `{#id`.
        only(
            Places::TEXT.union(Places::TAG).union(Places::VALUE),
            "{#",
            At("#}"),
            Comment,
        ),
    ],
    script: &Script::STRINGS,
    blocks: Blocks::Named(&NamedBlocks {
        dividers: &[
            "else",
            "elif",
            "elseif",
            "elsif",
            "when",
            "empty",
            "plural",
            "pluralize",
        ],
        families: &[&["each", "asyncEach"], &["all", "asyncAll"]],
        closers: &[],
        inline_with: &[("set", b'=')],
    }),
    opaque_blocks: &["comment"],
    verbatim_blocks: &["raw", "verbatim"],
    keep_space: &[
        "blocktrans",
        "blocktranslate",
        "trans",
        "filter",
        "apply",
        "set",
        "markdown",
        "highlight",
        "capture",
    ],
    naming_blocks: &["block", "set"],
    trim_marks: &['-', '~'],
    eats_line_end: true,
    dialect: &dialects::JINJA,
    meaning: &meanings::JINJA,
    ..Language::PLAIN
}
.finished();

pub(super) const LIQUID_BLOCKS: Blocks = Blocks::Named(&NamedBlocks {
    dividers: &["else", "elsif", "when"],
    families: &[],
    closers: &[],
    inline_with: &[],
});

pub static LIQUID: Language = Language {
    name: "liquid",
    endings: &[".liquid"],
    signs: &[
        "{% assign",
        "{% elsif",
        "{% unless",
        "{% liquid",
        // Django's packages and Twig have these words too, with other arguments.
        "{% capture NAME %}",
        "{% render '",
        "{% render \"",
        "{% schema %}",
        "{% doc %}",
        "{% javascript %}",
        "{% stylesheet %}",
        "{% style %}",
    ],
    fences: &[
        anywhere("{{", At("}}"), Output),
        anywhere("{%", At("%}"), Statement),
    ],
    blocks: LIQUID_BLOCKS,
    opaque_blocks: &[
        "comment",
        "doc",
        "schema",
        "javascript",
        "stylesheet",
        "style",
    ],
    verbatim_blocks: &["raw"],
    keep_space: &["capture", "highlight"],
    naming_blocks: &["capture"],
    trim_marks: &['-'],
    dialect: &dialects::LIQUID,
    meaning: &meanings::SERVED,
    ..Language::PLAIN
}
.finished();

pub static HANDLEBARS: Language = Language {
    name: "handlebars",
    aliases: &["mustache"],
    endings: &[".hbs", ".handlebars", ".mustache"],
    signs: &["{{ #", "{{ >", "{{!", "{{~", "{{^", "{{{"],
    fences: &[
        anywhere("{{!--", At("--}}"), Comment),
        anywhere("{{~!--", At("--~}}"), Comment),
        anywhere("{{!", At("}}"), Comment),
        anywhere("{{~!", At("}}"), Comment),
        anywhere("{{{{", At("}}}}"), Output),
        anywhere("{{{", Outside("}}}"), Output),
        anywhere("{{", Outside("}}"), Statement),
    ],
    script: &Script::STRINGS,
    blocks: Blocks::Sigils,
    keep_space: &["markdown"],
    trim_marks: &['~'],
    eats_line_end: true,
    dialect: &dialects::HANDLEBARS,
    meaning: &meanings::HANDLEBARS,
    ..Language::PLAIN
}
.finished();

pub static GO: Language = Language {
    name: "go",
    endings: &[".gohtml", ".gotmpl", ".tmpl"],
    shared_endings: &[".tmpl"],
    signs: &[
        "{{ end }}",
        "{{ .",
        "{{ /*",
        "{{ define ",
        "{{ range ",
        "{{ partial ",
        "{{ template ",
        "{{ if ",
    ],
    fences: &[anywhere("{{", Outside("}}"), Statement)],
    script: &Script::GO,
    blocks: Blocks::Program(&Keywords::new(
        &[
            ("if", "end"),
            ("range", "end"),
            ("with", "end"),
            ("block", "end"),
            ("define", "end"),
        ],
        &["else"],
    )),
    naming_blocks: &["block", "define"],
    trim_marks: &['-'],
    dialect: &dialects::GO,
    meaning: &meanings::SERVED,
    ..Language::PLAIN
}
.finished();
