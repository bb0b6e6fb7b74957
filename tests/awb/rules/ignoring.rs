//! Comments that set a rule aside.

use super::{check, mend};
use crate::sandbox::Sandbox;

fn findings_after(name: &str, comment: &str) -> usize {
    let found = check(
        "{ id: a, select: b }",
        name,
        &format!("{comment}\n<b>a</b>\n<b>c</b>\n"),
    );
    found.split(' ').count()
}

#[test]
fn a_comment_of_any_language_counts() {
    let cases = [
        ("a.html", "<!--awb-ignore a-->"),
        (
            "a.html",
            "<!-- Kept on purpose.\n awb-ignore other, a -- why -->",
        ),
        ("a.html", "<!-- awb-ignore -->"),
        ("a.xml", "<!-- awb-ignore a -->"),
        ("a.twig", "{#- awb-ignore a -#}"),
        ("a.blade.php", "{{-- awb-ignore a --}}"),
        ("a.erb", "<%# awb-ignore a %>"),
        ("a.erb", "<% # awb-ignore a -%>"),
        ("a.php", "<?php // awb-ignore a ?>"),
        ("a.php", "<?php /* awb-ignore a */ ?>"),
        ("a.cshtml", "@* awb-ignore a *@"),
        ("a.hbs", "{{!-- awb-ignore a --}}"),
        ("a.hbs", "{{! awb-ignore a }}"),
        ("a.gohtml", "{{- /* awb-ignore a */ -}}"),
        ("a.liquid", "{% comment %}awb-ignore a{% endcomment %}"),
        ("a.liquid", "{% # awb-ignore a %}"),
        ("a.jsp", "<%-- awb-ignore a --%>"),
        ("a.ftl", "<#-- awb-ignore a -->"),
        ("a.vm", "## awb-ignore a\n#set($a = 1)"),
        ("a.tpl", "{* awb-ignore a *}{$a}"),
        ("a.heex", "<%!-- awb-ignore a --%>"),
        ("a.md", "[//]: # (awb-ignore a)\n"),
        ("a.md", "<!-- awb-ignore a -->\n"),
        ("a.mdx", "{/* awb-ignore a */}\n"),
        ("a.astro", "---\n// awb-ignore a\n---"),
    ];
    for (name, comment) in cases {
        assert_eq!(findings_after(name, comment), 1, "{comment} in {name}");
    }
    let program = "// awb-ignore a\nconst a = <b>\n{/* awb-ignore a */}\n<b /><b /></b>;";
    assert_eq!(check("{ id: a, select: b }", "a.tsx", program), "a@4:6");
}

#[test]
fn what_is_no_such_comment_does_not_count() {
    let cases = [
        ("a.html", "awb-ignore a"),
        ("a.html", "<!-- awb-ignore ab -->"),
        ("a.html", "<!-- awb-ignore other -- a -->"),
        ("a.html", "<!-- awb-ignored -->"),
        ("a.html", "<!-- awb-ignore a --><i></i>"),
        ("a.twig", "{{ 'awb-ignore a' }}"),
        ("a.md", "# awb-ignore a\n"),
        ("a.md", "```\n<!-- awb-ignore a -->\n// awb-ignore a\n```\n"),
    ];
    for (name, comment) in cases {
        assert_eq!(findings_after(name, comment), 2, "{comment} in {name}");
    }
}

#[test]
fn no_step_mends_an_ignored_element() {
    let source = "<!-- awb-ignore a --><a class=x href=x>x<i class=x>x</i></a>";
    let cases = [
        (
            "steps: [rename-class: { x: y }]",
            "<a class=x href=x>x<i class=y>x</i></a>",
        ),
        (
            "steps: [sub-text: [x, y], absolute-urls: 'https://a.test/']",
            "<a class=x href=x>x<i class=x>y</i></a>",
        ),
        (
            "select: a, steps: [find: i, remove]",
            "<a class=x href=x>x<i class=x>x</i></a>",
        ),
        (
            "select: 'a, i', steps: [nth: 1, remove]",
            "<a class=x href=x>x<i class=x>x</i></a>",
        ),
    ];
    for (rest, wanted) in cases {
        let mended = mend(&format!("{{ id: a, {rest} }}"), "a.html", source);
        assert_eq!(mended, format!("<!-- awb-ignore a -->{wanted}"), "{rest}");
    }
}

#[test]
fn a_comment_counts_though_an_earlier_rule_removes_it() {
    let list = "{ id: strip, steps: [strip-comments] }, { id: a, select: b, steps: [remove] }";
    assert_eq!(
        mend(list, "a.html", "<!-- awb-ignore a --><b></b><b></b>"),
        "<b></b>"
    );
}

#[test]
fn a_handler_that_reaches_an_ignored_element_is_refused() {
    let sandbox = Sandbox::new(&[
        (
            "h.js",
            "export const mark = p => { const b = p.querySelector('b'); b.id = 'x'; b.report('seen'); };",
        ),
        (
            "r.yaml",
            "rules: [{ id: a, select: p, level: note, steps: [run: [h.js, mark]] }]",
        ),
    ]);
    let run = sandbox.awb(
        &["--rules", "r.yaml", "-o", "-"],
        "<p><!-- awb-ignore --><b></b></p><p><b></b></p>",
    );
    assert_eq!(
        run.out,
        "<p><!-- awb-ignore --><b></b></p><p><b id=\"x\"></b></p>"
    );
    assert_eq!((run.code, run.err.matches("seen").count()), (Some(2), 1));
    run.says(&["awb-ignore"]);
}

#[test]
fn an_ignored_element_goes_only_with_what_is_around_it() {
    let source = "<p><!-- awb-ignore --><b></b></p>";
    assert_eq!(
        mend(
            "{ id: a, select: p, steps: [set-text: x] }",
            "a.html",
            source
        ),
        "<p>x</p>"
    );
    let sandbox = Sandbox::new(&[
        (
            "h.js",
            "export const drop = p => { p.querySelector('b').remove(); };",
        ),
        (
            "r.yaml",
            "rules: [{ id: a, select: p, steps: [run: [h.js, drop]] }]",
        ),
    ]);
    let run = sandbox.awb(&["--rules", "r.yaml", "-o", "-"], source);
    assert_eq!((run.code, &*run.out), (Some(2), source));
}

#[test]
fn code_right_after_the_comment_is_covered_too() {
    let source =
        "<%# awb-ignore a %>\n<%= link_to 'a', class: 'x' %>\n<%= link_to 'b', class: 'x' %>";
    let mended = mend(
        "{ id: a, steps: [rename-class: { x: y }] }",
        "a.erb",
        source,
    );
    assert_eq!(mended, source.replace("'b', class: 'x'", "'b', class: 'y'"));
}
