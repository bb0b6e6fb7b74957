//! Renaming attributes and their bindings.

use super::{check, check_left, places, run};

const A_TO_B: [&str; 3] = ["--rename-attr", "data-a", "data-b"];

#[test]
fn each_kind_of_binding_follows_its_attribute() {
    for (syntax, page) in [
        ("html", r#"<a DATA-A = x :data-a="y">"#),
        (
            "vue",
            r#"<A :data-a.sync="x" /><A v-model:data-a.trim="y" />"#,
        ),
        (
            "angular",
            r#"<a [attr.data-a]="x" i18n-data-a></a><a [(data-a)]="y"></a>"#,
        ),
        (
            "thymeleaf",
            r#"<a data-a="1" th:data-a="${x}"></a><a th:attr="id=1,data-a=${x}"></a>"#,
        ),
        ("blade", "<a {{ $attributes->merge(['data-a' => 1]) }}></a>"),
        ("xml", "<a data-a='1'/>"),
    ] {
        check(
            syntax,
            &A_TO_B,
            page,
            &page.replace("data-a", "data-b").replace("DATA-A", "data-b"),
        );
    }
    check("vue", &A_TO_B, r#"<A :dataA="x" />"#, r#"<A :dataB="x" />"#);
    check("xml", &A_TO_B, "<a DATA-A='1'/>", "<a DATA-A='1'/>");
    check_left(
        "angular",
        &["--rename-attr", "src", "a"],
        r#"<img [ngSrc]="b">"#,
        "only `src`",
    );
}

#[test]
fn a_shorthand_keeps_its_variable() {
    let steps = ["--rename-attr", "value", "text"];
    check(
        "svelte",
        &steps,
        "<A {value} /><A bind:value />",
        "<A text={value} /><A bind:text={value} />",
    );
    check("vue", &steps, "<A :value />", r#"<A :text="value" />"#);
    check(
        "blade",
        &steps,
        "<x-a :$value />",
        r#"<x-a :text="$value" />"#,
    );
    check(
        "vue",
        &["--rename-attr", "v-bind:*", ":*"],
        "<A v-bind:value />",
        "<A :value />",
    );
}

#[test]
fn modifiers_and_forwarded_events_are_left() {
    let steps = ["--rename-attr", "on:*", "on*"];
    check_left("svelte", &steps, "<a on:click|once={f}></a>", "modifier");
    check_left("svelte", &steps, "<a on:click></a>", "passes the event on");
    check_left(
        "vue",
        &["--rename-attr", "@input", "@update"],
        r#"<A @input.stop="f" />"#,
        "modifier",
    );
}

#[test]
fn no_branch_gets_one_name_twice() {
    check_left("vue", &A_TO_B, r#"<a data-a="1" :data-b="x" />"#, "already");
    check_left(
        "jinja",
        &A_TO_B,
        "<a {% if c %}data-a=1{% endif %} data-b=2></a>",
        "already",
    );
    let page = "<a {% if c %}data-a=1{% else %}data-b=2{% endif %}></a>";
    check("jinja", &A_TO_B, page, &page.replace("data-a", "data-b"));
    let swap = ["--rename-attr", "a", "b", "--rename-attr", "b", "a"];
    check("html", &swap, "<p a=1 b=2>", "<p b=1 a=2>");

    let chain = run(
        "html",
        &["--rename-attr", "a", "b", "--rename-attr", "b", "c"],
        "<p a b c>",
    );
    assert_eq!(places(&chain.err), "1:4 1:6");
    assert_eq!(chain.ok(), "<p a b c>");
    let twice = run(
        "svelte",
        &["--rename-attr", "on:*", "on*"],
        "<a on:a={f} on:a={g}></a>",
    );
    assert_eq!(twice.says(&["already"]).ok(), "<a ona={f} on:a={g}></a>");
}

#[test]
fn a_selection_limits_the_rename() {
    let steps = ["--select", "Tip", "--rename-attr", "text", "content"];
    check(
        "vue",
        &steps,
        r#"<Tip text="a"><B text="b" /></Tip>"#,
        r#"<Tip content="a"><B text="b" /></Tip>"#,
    );
}

#[test]
fn code_that_names_the_attribute_is_told() {
    check_left(
        "jinja",
        &A_TO_B,
        r#"<a data-{{ k }}="1"></a>"#,
        "could be `data-a`",
    );
    check_left(
        "erb",
        &A_TO_B,
        "<%= link_to a, data: { c: 1, a: 2 } %>",
        "in code",
    );
    for script in ["f('[data-a]')", "el.dataset.a", "$(el).data('a')"] {
        check_left(
            "html",
            &A_TO_B,
            &format!("<script>{script}</script>"),
            "in a script",
        );
    }
}

#[test]
fn a_name_that_is_not_valid_is_an_error() {
    run("html", &["--rename-attr", "a", "b=c"], "<p a>").fails(&["not an attribute name"]);
    check_left(
        "xml",
        &["--rename-attr", "a", "1b"],
        "<p a='1'/>",
        "no valid name",
    );
    run(
        "xml",
        &["--rename-attr", "a", "x:b"],
        "<p xmlns='c' a='1'/>",
    )
    .fails(&["well-formed"]);
}
