//! Text and data never become code, and code is never changed or trusted.

use super::{check, run};
use crate::sandbox::Sandbox;
use awb::handler::NodeKind;
use awb::{Layout, Tree};

#[test]
fn text_stays_text_and_typed_code_stays_code() {
    check(
        "php",
        "--select|p|--set-text|<b> <?= $a->b ?>",
        "<p></p>",
        "<p>&lt;b&gt; <?= $a->b ?></p>",
    );
    check(
        "jinja",
        "--select|p|--sub-text|Hi|{{ _(\"$0\") }}|--sub-text|Hi|x",
        "<p>Hi!</p>",
        "<p>{{ _(\"Hi\") }}!</p>",
    );
    check(
        "jinja",
        "--select|p|--sub-text|a|b",
        "<p>&#123;{ a }}</p>",
        "<p>&#123;{ b }}</p>",
    );
    check(
        "astro",
        "--select|b|--unwrap",
        "<html/><b>a</b>",
        "<html/>a",
    );
    check(
        "jinja",
        "--select|b|--unwrap",
        "{<b>{ a }}</b>",
        "{&#123; a }}",
    );
    check(
        "blade",
        "--select|b|--unwrap",
        "@if($a)<b>x</b>@endif",
        "@if($a)&#120;@endif",
    );
    check(
        "razor",
        "--select|b|--unwrap",
        "@a<b>.txt</b>",
        "@a&#46;txt",
    );
    check(
        "jinja",
        "--strip-comments",
        "<!-- a --><!-- {% if a %} -->{# b #}{% endif %}",
        "<!-- {% if a %} -->{# b #}{% endif %}",
    );
}

#[test]
fn data_never_becomes_code() {
    let sandbox = Sandbox::new(&[
        ("d.json", r#"{"t": "{{ a }} @b {c} <?= d ?>"}"#),
        ("layout.html", "{{ own }}<p awb-slot></p>"),
    ]);
    let page =
        "<p awb-text='{t}' awb-attr:id='{t}'></p><p awb-html='{t}'></p><input awb-bind=x name=t>";
    for syntax in ["jinja", "blade", "razor", "svelte", "php"] {
        let filled = sandbox
            .awb(
                &[
                    "--syntax", syntax, "--data", "d.json", "--data", "x=d.json", "--fill",
                ],
                page,
            )
            .ok();
        let replaced = run(
            syntax,
            "--select|p, input|--sub-text|a|A|--sub-attr|id|a|A|--sub-attr|value|a|A",
            &filled,
        )
        .ok();
        assert_eq!(replaced.matches(" A }").count(), 4, "{syntax}: {filled}");
        assert_eq!(
            run(
                syntax,
                "--select|[id*='b'][id*='c'][id*='d'], [value*='b'][value*='c']|--print|count",
                &filled
            )
            .ok(),
            "2\n"
        );
    }
    let fill = |page: &str| sandbox.awb(&["--data", "d.json", "--fill"], page);
    fill("<div awb-use=layout.html><b awb-text='{t}'></b></div>")
        .fails(&["layout.html", "--syntax jinja"]);
    sandbox
        .awb(
            &["--syntax", "vue", "--data", "d.json", "--fill"],
            "<a awb-attr::href='{t}'></a>",
        )
        .fails(&["is code"]);
    let copied = Tree::sow("<p>{{ own }}</p>")
        .with_data(serde_json::json!({"t": "{{ a }}"}))
        .map(|p| p.set_text(p.text() + &p.data().get("t").text()));
    assert_eq!(
        copied.serialize(Layout::SOURCE).unwrap(),
        "<p>{{ own }}&#123;{ a }}</p>"
    );
}

#[test]
fn a_handler_sees_code_but_cannot_change_it() {
    let page = || Tree::sow("<p {% if a %}id=b{% else %}id=c{% endif %}>{{ a }}</p>");
    let seen = page().map(|p| {
        assert_eq!(
            (p.child_nodes()[0].kind(), p.attrs()),
            (NodeKind::Code, vec![("id".into(), "b".into())])
        );
        p.child_nodes()[0].set_text("{{ b }}")
    });
    assert!(seen.join().unwrap_err().message().contains("change code"));
    let derived = page().map(|p| p.set_attr("id", p.attr("id").unwrap() + "!"));
    assert!(
        derived
            .join()
            .unwrap_err()
            .message()
            .contains("differs between branches")
    );
    let grafted = Tree::sow("<div></div>").map(|div| div.append(page().join()?));
    assert!(
        grafted
            .serialize(Layout::SOURCE)
            .unwrap()
            .contains("{% else %}id=c{% endif %}>{{ a }}")
    );
}

#[test]
fn sanitizing_goes_by_the_tree_of_a_browser() {
    let hidden = "{{ '<div><img src=a onerror=f()></div>' }}";
    assert_eq!(
        run("jinja", "--select|div|--sanitize", hidden).ok(),
        "{{ '<div><img src=\"a\"></div>' }}"
    );
    let clean = Tree::sow(hidden)
        .map_once(awb::steps::sanitize())
        .serialize(Layout::SOURCE)
        .unwrap();
    assert!(!clean.contains("onerror"));
}

#[test]
fn a_brace_of_no_block_is_text_in_angular() {
    let set = |text: &str, wanted: &str| {
        let steps = format!("--select|p|--set-text|{text}");
        check("angular", &steps, "<p></p>", &format!("<p>{wanted}</p>"));
    };
    set("{a} b {c} {{ d }}", "&#123;a&#125; b &#123;c&#125; {{ d }}");
    set("a } b", "a &#125; b");
    set("{n, plural, other {a}}", "{n, plural, other {a}}");
    set("@if (a) {b}", "@if (a) {b}");
}

#[test]
fn a_hidden_delimiter_of_one_character_stays_hidden() {
    let steps = "--select|p|--sub-text|a|b";
    check("svelte", steps, "<p>&#123;a}</p>", "<p>&#123;b}</p>");
    check("razor", steps, "<p>&#64;a</p>", "<p>&#64;b</p>");
}
