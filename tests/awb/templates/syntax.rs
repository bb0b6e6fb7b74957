//! Which language a template is in, and which of its bytes are code.

use super::run;
use crate::sandbox::awb;
use awb::Tree;

#[test]
fn markup_in_code_is_not_matched() {
    for (syntax, code) in [
        (
            "php",
            "<?php echo '?><b>'; /* ?><b> */ $a = <<<X\n?><b>\nX; ?>",
        ),
        (
            "blade",
            "{{-- <b> --}} @php $a = '<b>'; @endphp @json(['<b>)']) {!! '<b>' !!}",
        ),
        (
            "jinja",
            "{# <b> #}{{ {'a': {'b': '<b>'}} }}{% comment %}<b>{% endcomment %}",
        ),
        (
            "liquid",
            "{% schema %}\"<b>\"{% endschema %}{%- comment -%}it's <b>{%- endcomment -%}",
        ),
        ("handlebars", "{{!-- }} <b> --}}{{t \"}}<b>\"}}"),
        ("go", "{{/* }} <b> */}}{{ `\n}}<b>` }}"),
        ("erb", "<%# it's <b> %><%= '<b>' %>"),
        ("jsp", "<%-- %> <b> --%>${a <b && c> d}"),
        (
            "razor",
            "@* <b> *@ @code { List<b> a; } @{ var a = \"<b>\"; List<b> c; } @(a <b)",
        ),
        ("vue", "{{ a <b }}<template lang=\"pug\"><b></template>"),
        ("svelte", "{a <b ? `<b>${'}'}` : /[}]<b>/}"),
        (
            "astro",
            "---\nconst a = <b>\n---\n{/* <b> */}{a <b}<p is:raw>{<b></p>",
        ),
        ("astro", "\n<!-- c -->\n---\nconst a = <b>\n---\n"),
        ("astro", "--- const a = '---<b>' ---"),
        ("angular", "@if (a <b) {} @let c = '<b>';"),
        ("jinja", "{{ a { }}{{ \"}}<b>\" }}"),
        (
            "thymeleaf",
            "<!--/*--><b></b><!--*/-->[[${a[c[0]] <b}]][(${'<b>'})]",
        ),
    ] {
        let page = format!("{code}<b>x</b>");
        assert_eq!(
            run(syntax, "--select|b|--rename|i", &page).ok(),
            format!("{code}<i>x</i>"),
            "{syntax}"
        );
    }
}

#[test]
fn markup_in_blocks_and_expressions_is_markup() {
    for (syntax, page) in [
        (
            "razor",
            "@foreach (var a in b) { if (a.C) { <b>it's @a.D</b> } else { @:it's <b>x</b>\n } }",
        ),
        (
            "razor",
            "@section Foot { <b>{x}</b> } a@b.org <b @onclick=\"F\">@a[0]</b>",
        ),
        (
            "astro",
            "{a.map(c => <b>it's {c ? <b /> : <><b>x</b></>}</b>)}",
        ),
        ("jinja", "{% raw %}{{ <b>x</b>{% endraw %}<b>{{ a }}</b>"),
        (
            "angular",
            "{n, plural, =0 {<b>none</b>} other {<b>{{n}}</b>}}",
        ),
    ] {
        let wanted = page.replace("<b", "<x-b").replace("</b", "</x-b");
        assert_eq!(run(syntax, "--select|b|--rename|x-b", page).ok(), wanted);
    }
}

#[test]
fn the_syntax_is_found_by_content() {
    for (page, syntax) in [
        ("<p>{{ a }}", "jinja"),
        ("<script src='{% static \"a\" %}'></script>", "jinja"),
        ("{% assign a = 1 %}", "liquid"),
        ("{{#each a}}{{/each}}", "handlebars"),
        ("{{ range .A }}{{- end -}}", "go"),
        ("{{ $a }} @if($a) @endif", "blade"),
        ("<a href='<?= $a ?>'>", "php"),
        ("<% a %>", "erb"),
        ("<%@ page a %>", "jsp"),
        ("{#if a}b{/if}", "svelte"),
        (
            "<?xml version='1.0'?><!-- <html> --><feed>{{ a }}</feed>",
            "xml",
        ),
        ("<?xml version='1.0'?><html>", "html"),
        (
            "<script>{{ a }}</script><code><b>{{ a }}</b></code><!-- <% a %> -->",
            "html",
        ),
        ("<p awb-text='{{{a}}}'>{{ a", "html"),
    ] {
        assert_eq!(Tree::sow(page).join().unwrap().syntax(), syntax, "{page}");
    }
    awb(&["--verbose", "--document"], "{{ a }}")
        .says(&["unchanged (html)"])
        .ok();
    awb(&["--syntax", "latex"], "").fails(&["`latex`", "twig"]);
}

#[test]
fn the_keywords_of_an_icu_message_are_code() {
    // Each `E` is in text, and each `e` is in code.
    for wanted in [
        "{len, plural, offset:1 =0 {nonE} one {onE} other {{{ len }} trEEs}} thE End",
        "{sex, select, male {hE} female {<b>shE</b>}\n other {oak, Elm, thEn {{ e }}}}",
        "{e, plural, = 1 {{e, select, yes {yEs} other {E}}} other {{e, select, yes {E}}}}",
        "{e, select, e {E}} thEn {e, select, e {E}} thEn {{ e }}",
        "@if (e) {E} thEn {e < 1, select, true {E} false {E}} @defer {E} @placeholder {E}",
        "{{ 'e' | translate: {e: '{e, plural, one {e}}'} }} mE",
    ] {
        let page = format!("<p>{}</p>", wanted.replace('E', "e"));
        let edited = run("angular", "--select|p|--sub-text|e|E", &page).ok();
        assert_eq!(edited, format!("<p>{wanted}</p>"));
    }
}

#[test]
fn brackets_that_thymeleaf_leaves_are_text() {
    let page = "<p>[[ <b>a</b> ]] [[${a}]] [(${a})] @a (a)</p>";
    assert_eq!(
        run("thymeleaf", "--select|p|--sub-text|a|z", page).ok(),
        "<p>[[ <b>z</b> ]] [[${a}]] [(${a})] @z (z)</p>"
    );
}
