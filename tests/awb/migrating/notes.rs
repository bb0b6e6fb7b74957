//! What awb tells, and what it does not.

use super::{check, check_left, places, run};
use crate::sandbox::Sandbox;
use awb::{Level, Pipeline, Tree, steps};

const DIM: [&str; 3] = ["--rename-class", "dim", "pale"];

#[test]
fn prose_is_not_told() {
    let page = "<p id=dim title=dim>dim<!-- a dim room -->{# dim #}<textarea>dim</textarea><style>p { dim: 1 }</style>";
    check("jinja", &DIM, page, page);
    check(
        "jinja",
        &DIM,
        r#"<p class="{{ look }} a-{{ b }}">"#,
        r#"<p class="{{ look }} a-{{ b }}">"#,
    );
}

#[test]
fn markup_that_is_not_read_is_told() {
    check_left("html", &DIM, r#"<!-- <p class="dim"> -->"#, "in a comment");
    check_left(
        "html",
        &DIM,
        "<noscript><p class=dim></noscript>",
        "--no-scripting",
    );
    check_left("html", &DIM, "<body><td class=dim>", "a browser ignores");
    check_left(
        "html",
        &DIM,
        r#"<a data-tip="<b class='dim'>">"#,
        "in a value",
    );
    check_left(
        "html",
        &DIM,
        "<a class='group-[.dim]:hidden'>",
        "in a class",
    );
    check_left(
        "liquid",
        &DIM,
        "---\ntitle: dim\nbody_class: dim\n---\n",
        "front matter",
    );
}

#[test]
fn a_value_that_has_to_do_with_classes_is_told() {
    for page in [
        r#"<a href="javascript:f('dim')">"#,
        r#"<a data-options='{"cls":"dim"}'>"#,
        r#"<a data-class-off="dim">"#,
        r#"<a uk-toggle="cls: dim">"#,
        r#"<a routerLinkActive="dim">"#,
        r#"<a th:errorclass="dim">"#,
        r#"<c:set var="cls" value="dim"/>"#,
    ] {
        check_left("jsp", &DIM, page, "`dim` is left");
    }
    let page = r#"<a href="/classes/dim" title="a dim class"><input name="mood" value="dim">"#;
    check("html", &DIM, page, page);
}

#[test]
fn another_spelling_of_an_attribute_is_told() {
    for (syntax, old, page, words) in [
        (
            "vue",
            "item-text",
            r#"<A v-bind="{ itemText: a }" />"#,
            "in code",
        ),
        ("vue", "item-text", r#"<A @update:itemText="a" />"#, "event"),
        ("angular", "title", r#"<a (titleChange)="a"></a>"#, "event"),
        ("vue", "@input", r#"<A v-on:input="a" />"#, "`@input`"),
        (
            "vue",
            "v-bind:value",
            r#"<A :value="a" />"#,
            "`v-bind:value`",
        ),
        ("jinja", "@click", r#"<a x-on:click="a">"#, "`@click`"),
    ] {
        check_left(syntax, &["--rename-attr", old, "new"], page, words);
    }
    check(
        "vue",
        &["--rename-attr", "v-on:*", "@*"],
        r#"<A v-on:a="b" @c="d" />"#,
        r#"<A @a="b" @c="d" />"#,
    );
}

#[test]
fn a_class_that_a_block_finishes_gets_one_note() {
    let page = r#"<p class="btn-{% if a %}new{% else %}old{% endif %}">"#;
    check_left(
        "jinja",
        &["--rename-class", "btn-old", "b"],
        page,
        "`btn-…`",
    );
}

#[test]
fn a_place_is_that_of_the_input_and_is_told_once() {
    let page = "<p class='long-name'\n  onclick=\"f('dim')\">\r\n<script>'é dim'</script>";
    let steps = [
        &[
            "--rename-class",
            "long-name",
            "a",
            "--select",
            "p",
            "--set-attr",
            "id=b",
        ][..],
        &DIM,
        &["--select", "/"],
        &DIM,
    ];
    assert_eq!(places(&run("html", &steps.concat(), page).err), "2:15 3:12");
}

#[test]
fn quiet_drops_notes_and_keeps_warnings() {
    let steps = [
        "--quiet",
        "--rename-class",
        "dim",
        "pale",
        "--select",
        "b",
        "--remove",
    ];
    let run = run("html", &steps, "<script>dim</script>");
    assert_eq!(run.err, "awb: warning: the selector `b` matched nothing\n");
}

#[test]
fn an_element_whose_match_code_decides_is_told_and_not_matched() {
    for (syntax, selector, element) in [
        ("vue", ".ad", r#"<p :class="{ ad: paid }"></p>"#),
        ("vue", "p:not(.ad)", r#"<p :class="{ ad: paid }"></p>"#),
        ("svelte", ".ad", "<p class:ad></p>"),
        ("jinja", ".ad", r#"<p class="{{ 'ad' if paid }}"></p>"#),
        ("jinja", ".ad-wide", r#"<p class="ad-{{ size }}"></p>"#),
        ("jinja", "[href^=http]", r#"<a href="{{ url }}"></a>"#),
        ("angular", "[type=submit]", r#"<input [type]="kind">"#),
    ] {
        let run = run(syntax, &["--select", selector, "--print", "count"], element);
        assert_eq!(
            (&*places(&run.err), &*run.out),
            ("1:1", "0\n"),
            "{selector}"
        );
    }
    for (selector, element) in [
        (
            ".ad",
            r#"<p class="{{ look }} {{ 'b' if a == 'ad' }}" active-class="ad"></p>"#,
        ),
        ("[href^=http]", r#"<a href="/{{ path }}"></a>"#),
        ("a.ad", r#"<p class="{{ 'ad' if paid }}"></p>"#),
    ] {
        assert_eq!(
            run(
                "jinja",
                &["--select", selector, "--print", "count"],
                element
            )
            .err,
            ""
        );
    }
}

#[test]
fn removing_a_class_tells_of_code_that_gives_it() {
    let steps = ["--select", "p", "--remove-class", "ad"];
    check_left(
        "vue",
        &steps,
        r#"<p :class="{ ad: paid }"></p>"#,
        "code still gives `ad`",
    );
}

#[test]
fn a_match_in_a_noscript_is_told_if_its_ancestors_fit() {
    let page =
        "<p>a<noscript><img src=b></noscript></p>\n<div><noscript><b><img></b></noscript></div>";
    for syntax in ["html", "jinja"] {
        let told =
            |selector| places(&run(syntax, &["--select", selector, "--print", "count"], page).err);
        assert_eq!(told("img"), "1:15 2:19");
        assert_eq!(told("div img"), "2:19");
        assert_eq!(told("img[alt]"), "");
    }
}

#[test]
fn the_library_has_the_notes_and_no_warning_for_them() {
    let page = Tree::sow("<p class=\"{{ 'ad' if a }}\"><script>dim</script>");
    let pipeline = Pipeline::new().edit_once(steps::rename_classes([("dim", "pale")]).unwrap());
    let output = pipeline
        .run(page.map_selected(".ad", steps::remove()).join().unwrap())
        .unwrap();
    let told: Vec<_> = output
        .diagnostics
        .iter()
        .map(|note| (note.level(), note.code()))
        .collect();
    assert_eq!(
        told,
        [
            (Level::Note, "undecided-match"),
            (Level::Note, "left-mention")
        ]
    );
    assert!(output.warnings.is_empty());
}

#[test]
fn a_folder_tells_of_the_files_that_it_does_not_give() {
    let framework = ".dim {}\n".repeat(30);
    let sandbox = Sandbox::new(&[
        ("v/a.html", "<p class=dim>"),
        ("v/b.twig", ""),
        ("v/c.haml", ""),
        ("v/d.md", "A dim room."),
        ("v/e.md", "<b>dim</b>"),
        ("v/f.js", "\nfind('.dim')"),
        ("v/f.min.js", "find('.dim')"),
        ("v/g.css", &framework),
        ("v/h.js.erb", "dim"),
    ]);
    let told = |more: &[&str]| {
        sandbox
            .awb(&[&DIM, more, &["--check", "-f", "v"]].concat(), "")
            .err
    };
    assert_eq!(
        told(&[]),
        "v/f.js:2:8: `dim` is left in a file that this run does not edit\n\
         v/g.css: the old names are in 30 places of this file, which this run does not edit\n\
         v/g.css:1:2: `dim` is left in a file that this run does not edit\n\
         v/h.js.erb:1:1: `dim` is left in a file that this run does not edit\n\
         awb: passed over 3 files that may hold markup: 1 .haml, 1 .md, 1 .twig; add --all to read the templates, programs and Markdown\n"
    );
    assert_eq!(
        told(&["--glob", "*.{html,erb}"]),
        "v/h.js.erb:1:1: `dim` is left in a file that this run does not edit\n\
         awb: passed over 1 file that may hold markup: 1 .js.erb\n"
    );
    assert_eq!(told(&["--quiet"]), "");
}
