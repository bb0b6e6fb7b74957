//! The rows of the languages whose files are components.

use super::{BRACES_ALONE, anywhere, only};
use crate::syntax::host::astro::Astro;
use crate::syntax::host::razor::Razor;
use crate::syntax::template::language::End::{At, Bracket, Outside};
use crate::syntax::template::language::Role::{Comment, Output, Statement};
use crate::syntax::template::language::{Blocks, End, Language, OpaqueWith};
use crate::syntax::template::meanings;
use crate::syntax::template::places::Places;
use crate::syntax::template::script::Script;

pub static RAZOR: Language = Language {
    name: "razor",
    endings: &[".cshtml", ".razor"],
    fences: &[
        anywhere("@*", At("*@"), Comment),
        anywhere("@", End::Host, Statement),
    ],
    script: &Script::C_SHARP,
    blocks: Blocks::Program(&BRACES_ALONE),
    meaning: &meanings::RAZOR,
    host: Some(&Razor),
    has_components: true,
    has_html_in_capitals: true,
    ..Language::PLAIN
}
.finished();

pub static VUE: Language = Language {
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
    meaning: &meanings::VUE,
    has_components: true,
    ..Language::PLAIN
}
.finished();

pub static SVELTE: Language = Language {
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
    meaning: &meanings::SVELTE,
    has_components: true,
    has_unquoted_code: true,
    ..Language::PLAIN
}
.finished();

pub static ASTRO: Language = Language {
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
    meaning: &meanings::ASTRO,
    host: Some(&Astro),
    has_components: true,
    has_unquoted_code: true,
    ..Language::PLAIN
}
.finished();

pub static ANGULAR: Language = Language {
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
    meaning: &meanings::ANGULAR,
    quotes_end_code: true,
    ..Language::PLAIN
}
.finished();
