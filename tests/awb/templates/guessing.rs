//! Finding a page's language, refusing those that awb cannot read, and doubting a guess.

use crate::sandbox::{Sandbox, awb};
use awb::{ReadOptions, Tree};

/// The name of the syntax, or else the error. An empty `file` stands for none.
fn syntax_of(file: &str, page: &str) -> String {
    match Tree::sow_with(page, &ReadOptions::new().file(file)).join() {
        Ok(dom) => dom.syntax().to_owned(),
        Err(error) => error.to_string(),
    }
}

#[track_caller]
fn check_all(file: &str, syntax: &str, pages: &[&str]) {
    for page in pages {
        assert_eq!(syntax_of(file, page), syntax, "{file}: {page}");
    }
}

#[test]
fn angular_is_found_by_its_marks() {
    check_all(
        "a.html",
        "angular",
        &[
            "<!-- licence --><img [attr.aria-label]=a>",
            "<a\n(keydown.enter)='go()'>",
            "<input [(ngModel)]=\"a\">",
            "<p *ngIf=\"a\">",
            "<input #box>",
            "<ng-container></ng-container>",
            "@if (a > 1) {<p>}",
            "@for (a of b; track a.id) {}",
            "@switch (a) {}",
            "@defer {}",
            "@let a = 1;",
            "{n, plural, =0 {none}}",
            "{a, select, b {c}}",
            "{{ a }}<p [b]=\"c\">",
            "{{!a}}<p [b]=\"c\">",
            "<!doctype html>{{ a }}<p *ngIf=\"a\">",
        ],
    );
}

#[test]
fn thymeleaf_is_found_by_its_marks() {
    check_all(
        "a.html",
        "thymeleaf",
        &[
            "<!doctype html><html xmlns:th=\"http://www.thymeleaf.org\">",
            "<!doctype html><p th:text=\"${{a}}\">",
            "<p data-th-each=\"a : ${b}\">",
            "<th:block xmlns:th=\"http://www.thymeleaf.org\"></th:block>",
        ],
    );
}

#[test]
fn what_only_looks_like_a_mark_is_html() {
    check_all(
        "a.html",
        "html",
        &[
            "<p>see [a]=b, (c)=\"d\", *e, #f and th:g, or copy, select, paste @if (you) can",
            "<p title=\"a [b]=c *d\" style=\"width:1px\" data-th-name=a><font color= #fff>",
            "<script>a [b]=\"c\"; if (a) {if $b}</script><!-- <p *ngIf=a> -->",
            "<pre>@if (a) { #set ($a = 1)</pre><code><p th:text=a></code>",
            "<!doctype html><html amp><p [text]=\"a\" v-if=\"b\">",
            "<div x-data :class=\"a\" @click=\"b\">",
        ],
    );
}

#[test]
fn a_mark_does_not_outweigh_a_servers_code() {
    check_all(
        "",
        "vue",
        &["<template #top>{{ a }}</template>", "<p v-if=a #b>"],
    );
    check_all(
        "",
        "jinja",
        &[
            "{% if a %}<p [b]=c>{% endif %}",
            "<a v-if=a href=\"{{ b }}\">",
        ],
    );
    check_all(
        "",
        "blade",
        &["@if (a()) {{ b }} @endif", "{{ $a }} @endforeach"],
    );
    check_all("", "razor", &["@if (a) { <p>@Model.Name</p> }"]);
    check_all("", "svelte", &["<a b={{c}} d={ (e)=>f }>{#if ($a)}{/if}"]);
    check_all("", "handlebars", &["{{#if a}}{{/if}}"]);
    check_all("", "php", &["<?php echo '{if $a}' ?>"]);
}

#[test]
fn djangos_words_are_not_liquids() {
    check_all(
        "a.html",
        "jinja",
        &[
            "{% render_field form.a %}",
            "{% render form %}",
            "{% assignment a %}",
            "{% javascript 'main' %}{% stylesheet 'main' %}",
            "{% capture as a %}{% endcapture %}",
            "{# a #}{% render 'a' %}{# b #}",
        ],
    );
    check_all(
        "a.html",
        "liquid",
        &["{%- render 'a' -%}", "{% javascript %}"],
    );
}

#[test]
fn xml_is_found_with_no_declaration() {
    for file in [
        "a.csproj",
        "A.XAML",
        "a.resx",
        "a.plist",
        "web.config",
        "a.pyproj",
    ] {
        check_all(file, "xml", &["<a><b/></a>\n<!-- c -->"]);
    }
    check_all(
        "",
        "xml",
        &[
            "<!-- a --><project xmlns='urn:a'><b/></project>",
            "<!DOCTYPE a [<!ENTITY b 'c'>]><a>&b;</a>",
            "<s:Envelope xmlns:s=\"urn:a\"/>",
            "<!DOCTYPE plist SYSTEM \"a.dtd\"><plist><true/></plist>",
        ],
    );
    check_all("a.ts", "xml", &["<?xml version=\"1.0\"?><TS/>"]);
    check_all(
        "",
        "html",
        &[
            "<svg xmlns=\"http://www.w3.org/2000/svg\"><path/></svg>",
            "<div xmlns=\"http://www.w3.org/1999/xhtml\"></div>",
            "<html xmlns=\"urn:a\"></html>",
            "<v:rect xmlns:v=\"urn:a\">a<br>b</v:rect>",
            "<div xmlns=\"urn:a\"></div><p></p>",
        ],
    );
    check_all("a.config", "html", &["a = <b/>", "<p>a<br>b</p>", ""]);
    check_all("a.props.vue", "vue", &["<a><b/></a>"]);
}

#[test]
fn mjml_closes_its_own_tags_and_holds_html() {
    let page = "<mj-column><mj-image /><mj-text>a<br>b &nbsp;</mj-text></mj-column>";
    let sandbox = Sandbox::new(&[
        ("s/a.mjml", page),
        ("s/b.csproj", page),
        ("s/c.html", "<p>"),
    ]);
    let edit = "awb --select mj-image --remove --select mj-text --append '<br>' -f s/a.mjml";
    assert_eq!(
        sandbox.sh(edit).ok(),
        "<mj-column><mj-text>a<br>b &nbsp;<br></mj-text></mj-column>"
    );
    let found = sandbox.sh("awb --templates --print count -f s").ok();
    assert_eq!(found, "s/c.html:1\n");
}

#[test]
fn a_language_that_awb_cannot_read_is_refused_by_name() {
    for (file, page, name) in [
        ("a.pug", "p a", "Pug"),
        ("a.html.haml", "%p a", "Haml"),
        ("a.html.leex", "<!doctype html>", "LEEx"),
        ("a.templ", "templ a() {}", "templ"),
        ("a.md.erb", "<p>a</p>", "Markdown"),
        ("a.js.erb", "a <b", "JavaScript"),
        ("run", "#!/bin/sh\ncat <a >b", "a program"),
    ] {
        let error = syntax_of(file, page);
        assert!(
            error.contains(&format!("this is {name},")),
            "{file}: {error}"
        );
        assert!(error.contains("ReadOptions::syntax(\"html\")"), "{error}");
    }
    let sandbox = Sandbox::new(&[("a.pug", "<b>a</b>")]);
    sandbox
        .sh("awb -f a.pug")
        .fails(&["a.pug", "Pug", "--syntax html"]);
    let forced = sandbox.sh("awb --syntax html --select b --unwrap -f a.pug");
    assert_eq!(forced.ok(), "a");
}

#[test]
fn programs_and_markdown_are_known_by_their_names_alone() {
    check_all("A.MD", "markdown", &["<p>a</p>"]);
    check_all("a.md", "markdown", &["<!-- a -->\n```\n<html>\n```"]);
    check_all("a.mdx", "mdx", &["<A />"]);
    check_all("a.js.gz", "jsx", &["a <1"]);
    check_all("a.tsx", "tsx", &["<p></p>"]);
    check_all("a.d.ts", "typescript", &["export const a: 1; // html``"]);
    check_all("a.ts", "xml", &["<?xml version=\"1.0\"?><TS/>"]);
    check_all("", "html", &["const a = <p></p>;", "# a <b>c</b>"]);
}

#[test]
fn smarty_freemarker_and_velocity_are_found_by_their_code() {
    check_all("a.html.heex", "heex", &["<!doctype html>"]);
    check_all("a.ftl", "freemarker", &["<p>a</p>"]);
    check_all("a.txt", "freemarker", &["{{ a }}<#if a>b</#if>"]);
    check_all("", "velocity", &["#foreach( $a in $b )<p>#end"]);
    check_all("a.html", "smarty", &["<!doctype html><a {if $n}id{/if}>"]);
    check_all("a.tmpl", "smarty", &["<p>{$a}</p>"]);
    check_all(
        "a.tpl",
        "smarty",
        &[
            "<p>{$a}</p>",
            "<p>{'Oak'|translate}</p>",
            "<p>{#title#} {$a}</p>",
            "<p>{$a} {{ b }}</p>",
        ],
    );
    check_all("a.tpl", "jinja", &["<p>{{ a }}</p>"]);
    check_all("a.tpl", "go", &["{{ if .A }}{{$a}}{{ end }}"]);
    check_all(
        "a.vm",
        "velocity",
        &[
            "<p>$a</p>",
            "<p>$a {{ b }}</p>",
            "<?xml version=\"1.0\"?><a>$b</a>",
        ],
    );
}

#[test]
fn a_shared_ending_goes_by_content() {
    for file in ["a.tpl", "a.vm", "a.inc", "a.txt"] {
        check_all(
            file,
            "html",
            &["<p>5 $ {a}<script>function f(){$a.b()}</script>"],
        );
        check_all(file, "php", &["<?php echo \"{$a}\" ?>"]);
    }
    check_all("run.j2", "jinja", &["#!/bin/sh"]);
    check_all("search.py", "html", &["<!DOCTYPE html><p>"]);
    check_all(
        "a.tmpl",
        "go",
        &["<p>", "<p v-if=a>{{ b }}", "{{ .A }}{%s}"],
    );
    check_all("a.tmpl", "jinja", &["{% if a %}{% endif %}"]);
    check_all("a.mjml", "jinja", &["<mjml>{{ a }}</mjml>"]);
}

/// Whether these steps, parted by spaces, warn of the guess.
fn warns(steps: &str, page: &str) -> bool {
    let run = awb(&steps.split(' ').collect::<Vec<_>>(), page);
    let warns = run.err.contains("taken for HTML") && run.err.contains("--syntax");
    run.ok();
    warns
}

#[test]
fn only_an_edit_that_depends_on_a_doubtful_guess_is_warned_of() {
    let page = "<div><x-icon/><b>a</b><i>b</i></div><p>c</p>";
    for steps in [
        "--select x-icon --remove",
        "--select x-icon --rename u",
        "--select x-icon --wrap <u>",
        "--select x-icon --set-text a",
        "--select x-icon --append a",
        "--select x-icon --after a",
        "--select div --rename section",
        "--select div --append a",
        "--indent 2",
    ] {
        assert!(warns(steps, page), "{steps}");
        assert!(!warns(&format!("--syntax html {steps}"), page), "{steps}");
    }
    for steps in [
        "--select x-icon --print text",
        "--select x-icon --add-class a",
        "--select x-icon --before a",
        "--select b --remove",
        "--select i --rename u",
        "--select div --remove",
        "--select p --unwrap",
    ] {
        assert!(!warns(steps, page), "{steps}");
    }
}

#[test]
fn other_tags_that_html_reads_in_its_own_way_raise_a_doubt() {
    assert!(warns(
        "--select #a --remove",
        "<div id=a><div/></div><p>b</p>"
    ));
    assert!(warns(
        "--select link --remove",
        "<item><link>/a</link></item>"
    ));
    assert!(warns(
        "--select p --add-class a",
        "<script src='a'/><p>b</p>"
    ));
    assert!(!warns("--select a --remove", "<a name='b'/>c</a><p>"));
    assert!(!warns("--select a --remove", "<p><a href=b/>c</p>"));
    assert!(!warns("--select input --remove", "<input></input><p>"));
    assert!(!warns("--select x-a --remove", "<p><x-a/></p>"));
    assert!(!warns(
        "--select br,path --remove",
        "<br/>a<svg><path/><g/></svg>"
    ));
    let document = "<!doctype html><div><span/>a</div>";
    assert!(warns("--select span --remove", document));
    assert!(!warns("--select div --append b", document));
    assert!(!warns("--indent 2", document));
}

#[test]
fn near_misses_of_marks_take_linear_time() {
    for piece in ["@if (", "{#a", "[[ ", "<a [b]=", "} a ", "{a,", "<x th:"] {
        for syntax in ["auto", "angular", "thymeleaf"] {
            let page = piece.repeat(20_000);
            let options = ReadOptions::new().syntax(syntax);
            let written = Tree::sow_with(page.as_str(), &options).serialize(awb::Layout::SOURCE);
            assert_eq!(written.unwrap(), page);
        }
    }
}

#[test]
fn an_ending_counts_before_a_suffix_and_before_a_templates() {
    check_all("phpunit.xml.dist", "xml", &["<a><b/></a>"]);
    check_all("a.jspx", "jsp", &["<p>${a}</p>"]);
    check_all("next.js.astro", "astro", &["<p></p>"]);
    assert!(syntax_of("a.js.erb", "a(<%= b %>)").contains("JavaScript"));
}

#[test]
fn a_namespace_shows_xml_unless_it_is_meant_as_htmls() {
    check_all(
        "",
        "xml",
        &["<LinearLayout xmlns:android=\"a\"><View/></LinearLayout>"],
    );
    check_all(
        "",
        "html",
        &[
            "<div xmlns=\"http://www.w3.org/1999/html\"></div>",
            "<div xmlns:a=\"b\"></div>",
        ],
    );
}

#[test]
fn a_folder_gives_no_template_that_would_be_refused_for_what_it_makes() {
    let sandbox = Sandbox::new(&[("v/a.twig", "<p>"), ("v/b.tsv.twig", "<p>")]);
    let counted = sandbox.awb(
        &[
            "--templates",
            "--select",
            "p",
            "--print",
            "count",
            "-f",
            "v",
        ],
        "",
    );
    assert_eq!(counted.ok(), "v/a.twig:1\n");
}
