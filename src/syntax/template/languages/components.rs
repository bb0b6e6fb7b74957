//! The rows of the languages whose files are components.

use super::{BRACES_ALONE, anywhere, only};
use crate::syntax::host::astro::Astro;
use crate::syntax::host::razor::Razor;
use crate::syntax::template::language::End::{At, Bracket, Outside};
use crate::syntax::template::language::Role::{Comment, Output, Statement};
use crate::syntax::template::language::{Blocks, End, Language, OpaqueWith};
use crate::syntax::template::mark::Mark;
use crate::syntax::template::places::Places;
use crate::syntax::template::script::Script;
use crate::syntax::template::{dialects, meanings};

pub static RAZOR: Language = Language {
    name: "razor",
    endings: &[".cshtml", ".razor"],
    // Without these, its `@if (a) {` would be taken for Angular's.
    marks: &[
        Mark::anywhere("@Html.NAME"),
        Mark::anywhere("@Model.NAME"),
        Mark::anywhere("@Url.NAME"),
        Mark::anywhere("@ViewBag.NAME"),
        Mark::text("@code {"),
        Mark::text("@foreach ( var "),
        Mark::text("@if ( Model."),
        Mark::text("@if ( !Model."),
        Mark::text("@page \"/"),
    ],
    is_for_parts_of_pages: true,
    fences: &[
        anywhere("@*", At("*@"), Comment),
        anywhere("@", End::Host, Statement),
    ],
    script: &Script::C_SHARP,
    blocks: Blocks::Program(&BRACES_ALONE),
    dialect: &dialects::C_SHARP,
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
    // Alpine writes `:name` and `@name` too, in pages that a browser reads first.
    marks: &[
        Mark::attribute("v-bind"),
        Mark::attribute("v-else"),
        Mark::attribute("v-for"),
        Mark::attribute("v-html"),
        Mark::attribute("v-if"),
        Mark::attribute("v-model"),
        Mark::attribute("v-on"),
        Mark::attribute("v-show"),
        Mark::attribute("v-slot"),
        Mark::attribute("v-text"),
        Mark::text("<template #"),
    ],
    is_for_parts_of_pages: true,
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
    dialect: &dialects::JAVASCRIPT,
    drops_breaks_between_tags: true,
    meaning: &meanings::VUE,
    has_own_scripts: true,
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
    dialect: &dialects::JAVASCRIPT,
    meaning: &meanings::SVELTE,
    trims_content_of_components: true,
    has_own_scripts: true,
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
    dialect: &dialects::JAVASCRIPT,
    meaning: &meanings::ASTRO,
    host: Some(&Astro),
    has_own_scripts: true,
    has_script_as_front_matter: true,
    has_components: true,
    has_unquoted_code: true,
    ..Language::PLAIN
}
.finished();

pub static ANGULAR: Language = Language {
    name: "angular",
    endings: &[".component.html", ".ng.html"],
    marks: &[
        Mark::attribute("[NAME]="),
        // The quote tells an event from the `(a)=>b` in a component's braces.
        Mark::attribute("(NAME)=\""),
        Mark::attribute("(NAME)='"),
        Mark::attribute("[(NAME)]="),
        Mark::attribute("*NAME"),
        Mark::attribute("#NAME"),
        Mark::attribute("i18n>"),
        Mark::attribute("i18n="),
        Mark::attribute("formControlName"),
        Mark::attribute("ngModel"),
        Mark::attribute("ngNonBindable"),
        Mark::attribute("routerLink"),
        Mark::text("<ng-container"),
        Mark::text("<ng-content"),
        Mark::text("<ng-template"),
        Mark::text("<router-outlet"),
        Mark::text("<mat-NAME"),
        Mark::text("@if (...) {"),
        Mark::text("@for (...) {"),
        Mark::text("@switch (...) {"),
        Mark::text("@defer (...) {"),
        Mark::text("@defer {"),
        Mark::text("@else {"),
        Mark::text("@let NAME ="),
        Mark::text("plural , ="),
        Mark::text("plural , offset:"),
        Mark::text("plural , NAME {"),
        Mark::text("select , NAME {"),
        Mark::text("selectordinal ,"),
    ],
    is_for_parts_of_pages: true,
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
    dialect: &dialects::ANGULAR,
    drops_breaks_between_tags: true,
    meaning: &meanings::ANGULAR,
    quotes_end_code: true,
    ..Language::PLAIN
}
.finished();
