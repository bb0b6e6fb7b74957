//! A row for each template language. The row of a host also names its `HostLanguage`.

use super::language::End;
use super::language::End::{At, Bracket, Outside, OutsideOrLast};
use super::language::Role;
use super::language::Role::{Comment, Output, Statement};
use super::language::{Blocks, Chains, Fence, Keywords, Language, NamedBlocks, OpaqueWith};
use super::places::Places;
use super::script::Script;
use crate::syntax::host::astro::Astro;
use crate::syntax::host::razor::Razor;

/// The first whose ending fits a file's name counts, so Blade comes before PHP.
pub static TEMPLATES: [&Language; 14] = [
    &BLADE,
    &PHP,
    &LIQUID,
    &JINJA,
    &HANDLEBARS,
    &GO,
    &JSP,
    &ASP,
    &ERB,
    &RAZOR,
    &VUE,
    &SVELTE,
    &ASTRO,
    &ANGULAR,
];

const fn anywhere(open: &'static str, end: End, role: Role) -> Fence {
    Fence {
        open,
        end,
        role,
        places: Places::ANYWHERE,
    }
}

const fn only(places: Places, open: &'static str, end: End, role: Role) -> Fence {
    Fence {
        open,
        end,
        role,
        places,
    }
}

pub static HTML: Language = Language::PLAIN;

pub static XML: Language = Language {
    name: "xml",
    endings: &[
        ".xml", ".xhtml", ".xht", ".svg", ".rss", ".atom", ".opf", ".ncx", ".opml", ".xsl",
        ".xslt", ".xsd", ".rdf", ".kml", ".gpx", ".xlf", ".xliff", ".mml",
    ],
    fences: &[only(
        Places::TEXT.union(Places::VALUE),
        "&",
        End::Entity,
        Output,
    )],
    ..Language::PLAIN
}
.finished();

const PHP_OUTPUT: Fence = anywhere("<?=", OutsideOrLast("?>"), Output);
const PHP_STATEMENT: Fence = anywhere("<?", OutsideOrLast("?>"), Statement);

pub static PHP: Language = Language {
    name: "php",
    endings: &[".php", ".phtml", ".ctp"],
    signs: &["<?php", "<?=", "<? "],
    fences: &[PHP_OUTPUT, PHP_STATEMENT],
    script: &Script::PHP,
    blocks: Blocks::Program(
        &Keywords::new(
            &[
                ("if", "endif"),
                ("foreach", "endforeach"),
                ("for", "endfor"),
                ("while", "endwhile"),
                ("switch", "endswitch"),
            ],
            &["else", "elseif", "case", "default"],
        )
        .needing_colon(),
    ),
    eats_line_end: true,
    ..Language::PLAIN
}
.finished();

static BLADE: Language = Language {
    name: "blade",
    endings: &[".blade.php"],
    signs: &[
        "{{--",
        "{!!",
        "@endif",
        "@endfor",
        "@endsection",
        "@endphp",
        "@extends(",
        "@include(",
        "@yield(",
        "@csrf",
    ],
    fences: &[
        anywhere("{{--", At("--}}"), Comment),
        anywhere("{{{", At("}}}"), Output),
        anywhere("{{", At("}}"), Output),
        anywhere("{!!", At("!!}"), Output),
        anywhere("@{{", At("}}"), Output),
        anywhere("@{!!", At("!!}"), Output),
        anywhere("@", End::Directive, Statement),
        PHP_OUTPUT,
        PHP_STATEMENT,
    ],
    script: &Script::PHP,
    blocks: Blocks::Named(&NamedBlocks {
        dividers: &[
            "else",
            "elseif",
            "elsecan",
            "elsecannot",
            "elsecanany",
            "elseauth",
            "elseguest",
            "empty",
            "case",
            "default",
        ],
        families: &[&[
            "if",
            "unless",
            "isset",
            "empty",
            "hasSection",
            "sectionMissing",
            "auth",
            "guest",
            "can",
            "cannot",
            "canany",
            "env",
            "production",
        ]],
        closers: &[
            ("stop", "section"),
            ("show", "section"),
            ("append", "section"),
            ("overwrite", "section"),
        ],
        inline_with: &[("section", b','), ("push", b','), ("prepend", b',')],
    }),
    opaque_blocks: &["php"],
    verbatim_blocks: &["verbatim"],
    keep_space: &["markdown", "component", "lang", "x-mail:", "x-markdown"],
    short_end_tags: &["x-slot"],
    bindings: &[":"],
    eats_line_end: true,
    ..Language::PLAIN
}
.finished();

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
        "{% load",
        "{% set",
        "{% macro",
        "{% elif",
        "{% url",
        "{% static",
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
    eats_line_end: true,
    ..Language::PLAIN
}
.finished();

static LIQUID: Language = Language {
    name: "liquid",
    endings: &[".liquid"],
    signs: &[
        "{% assign",
        "{% elsif",
        "{% unless",
        "{% capture",
        "{% liquid",
        "{% render",
        "{% schema",
        "{% doc ",
        "{% javascript",
        "{% stylesheet",
        "{% style ",
    ],
    fences: &[
        anywhere("{{", At("}}"), Output),
        anywhere("{%", At("%}"), Statement),
    ],
    blocks: Blocks::Named(&NamedBlocks {
        dividers: &["else", "elsif", "when"],
        families: &[],
        closers: &[],
        inline_with: &[],
    }),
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
    ..Language::PLAIN
}
.finished();

static HANDLEBARS: Language = Language {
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
    eats_line_end: true,
    ..Language::PLAIN
}
.finished();

static GO: Language = Language {
    name: "go",
    endings: &[".gohtml", ".gotmpl", ".tmpl"],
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
    ..Language::PLAIN
}
.finished();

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
    eats_line_end: true,
    ..Language::PLAIN
}
.finished();

/// ERB's delimiters around Visual Basic or C#.
static ASP: Language = Language {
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
    ..Language::PLAIN
}
.finished();

const BRACES_ALONE: Keywords = Keywords::new(&[], &[]);

static JSP: Language = Language {
    name: "jsp",
    endings: &[".jsp", ".jspf", ".tag"],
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
    ..Language::PLAIN
}
.finished();

static RAZOR: Language = Language {
    name: "razor",
    endings: &[".cshtml", ".razor"],
    fences: &[
        anywhere("@*", At("*@"), Comment),
        anywhere("@", End::Host, Statement),
    ],
    script: &Script::C_SHARP,
    blocks: Blocks::Program(&BRACES_ALONE),
    bindings: &["@"],
    host: Some(&Razor),
    has_components: true,
    has_html_in_capitals: true,
    ..Language::PLAIN
}
.finished();

static VUE: Language = Language {
    name: "vue",
    endings: &[".vue"],
    fences: &[only(Places::TEXT, "{{", At("}}"), Output)],
    opaque_elements: &[
        "i18n",
        "docs",
        "route",
        "graphql",
        "page-query",
        "static-query",
    ],
    opaque_with: &[OpaqueWith {
        element: Some("template"),
        attribute: "lang",
    }],
    bindings: &[":", "@", "#", "v-"],
    chains: Chains {
        leading: &["v-if", "v-else-if"],
        following: &["v-else-if", "v-else"],
    },
    has_components: true,
    ..Language::PLAIN
}
.finished();

static SVELTE: Language = Language {
    name: "svelte",
    endings: &[".svelte"],
    signs: &["{#if ", "{#each ", "{#await ", "{#key ", "{#snippet "],
    fences: &[only(
        Places::TEXT.union(Places::TAG).union(Places::VALUE),
        "{",
        Bracket,
        Statement,
    )],
    script: &Script::JAVASCRIPT,
    blocks: Blocks::Sigils,
    has_components: true,
    has_unquoted_code: true,
    ..Language::PLAIN
}
.finished();

static ASTRO: Language = Language {
    name: "astro",
    endings: &[".astro"],
    fences: &[
        only(Places::TEXT.union(Places::TAG), "{", End::Host, Output),
        only(Places::TAG, "`", End::Host, Output),
    ],
    script: &Script::JAVASCRIPT,
    opaque_with: &[OpaqueWith {
        element: None,
        attribute: "is:raw",
    }],
    host: Some(&Astro),
    has_components: true,
    has_unquoted_code: true,
    ..Language::PLAIN
}
.finished();

static ANGULAR: Language = Language {
    name: "angular",
    endings: &[".component.html", ".ng.html"],
    signs: &["@else {", "@empty {", "@if (", "@for (", "@switch ("],
    fences: &[
        only(
            Places::TEXT.union(Places::TAG).union(Places::VALUE),
            "{{",
            Outside("}}"),
            Output,
        ),
        only(Places::TEXT, "@", End::ControlFlow, Statement),
        only(Places::TEXT, "{", End::ControlFlow, Statement),
        only(Places::TEXT, "}", End::ControlFlow, Statement),
    ],
    script: &Script::STRINGS,
    blocks: Blocks::Program(&BRACES_ALONE),
    bindings: &["[", "(", "*"],
    quotes_end_code: true,
    ..Language::PLAIN
}
.finished();
