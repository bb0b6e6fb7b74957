//! What a check finds, and where.

use super::{check, page, rules};
use crate::sandbox::{Sandbox, module};

#[test]
fn a_step_is_found_only_where_it_changes_the_page() {
    let cases = [
        ("[before: <i>x</i>]", "<p>a</p><p>b</p>", "a@1:1 a@1:9"),
        ("[set-text: x]", "<p>x</p><p>y</p>", "a@1:9"),
        ("[set-html: <b>x</b>]", "<p><b>x</b></p><p>x</p>", "a@1:16"),
        ("[replace-with: <p>x</p>]", "<p>x</p>\n<p>y</p>", "a@2:1"),
        (
            "[remove-attr: id, set-attr: id=a]",
            r#"<p id="a"></p><p id=b></p>"#,
            "a@1:15",
        ),
        ("[add-class: a]", "<p class=a></p><p></p>", "a@1:16"),
        ("[sub-text: [a, b]]", "<p>c</p><p><i>a</i></p>", "a@1:9"),
        ("[find: i, remove]", "<p><i></i></p><i></i>", "a@1:4"),
        ("[wrap: <div>]", "<p></p>", "a@1:1"),
    ];
    for (steps, source, wanted) in cases {
        let rule = format!("{{ id: a, select: p, steps: {steps} }}");
        for name in ["a.html", "a.twig"] {
            assert_eq!(check(&rule, name, source), wanted, "{steps} in {name}");
        }
    }
    assert_eq!(
        check(
            "{ id: a, select: b, steps: [unwrap] }",
            "a.html",
            "<b><b>x</b></b>"
        ),
        "a@1:1 a@1:4"
    );
}

#[test]
fn steps_with_no_selection_are_found_at_each_place() {
    let rule = "{ id: a, steps: [strip-comments, sub-text: [oak, elm], remove-attr: align] }";
    let source = "<!-- x -->oak\n<p align=left>an oak</p><script>oak</script>";
    assert_eq!(check(rule, "a.html", source), "a@1:1 a@1:11 a@2:1");

    let source =
        "const a = clsx('ml-2');\nconst b = clsx('é ml-3');\nconst c = <p className='ml-1' />;";
    let rule = "{ id: a, steps: [rename-class: { ml-*: ms-* }] }";
    assert_eq!(check(rule, "a.tsx", source), "a@1:17 a@2:19 a@3:11");
    let findings = rules(rule).check(page("a.tsx", source)).unwrap();
    assert_eq!(findings[2].message(), "`ml-1` would become `ms-1`");
}

#[test]
fn a_rule_with_no_steps_sees_the_input_and_later_steps_keep_its_places() {
    let list = "{ id: drop, select: i, steps: [remove] }, { id: see, select: i }, \
                { id: wrap, select: b, steps: [wrap: <u>] }, { id: mark, select: u, steps: [add-class: a] }";
    assert_eq!(
        check(list, "a.html", "<i>\n</i><b></b>"),
        "see@1:1 drop@1:1 wrap@2:5 mark@2:5"
    );
    assert_eq!(check("{ id: nothing }", "a.html", "<p>"), "");
}

#[test]
fn what_code_decides_is_a_note_that_names_the_rule() {
    let told = rules("{ id: a, select: '[type=text]' }")
        .check(page("a.twig", "<input type='{{ t }}'>"))
        .unwrap();
    assert_eq!(told.len(), 1);
    assert_eq!(
        (told[0].code(), told[0].rule()),
        ("undecided-match", Some("a"))
    );
}

#[test]
fn names_are_reported_wherever_a_rename_would_reach() {
    let source =
        "<p class=\"a {{ on ? 'old' }}\" :data-x=\"y\">old</p>\n<script>f('.old', a.old)</script>";
    let list = "{ id: c, steps: [report-class: old] }, { id: d, steps: [report-attr: data-*] }";
    assert_eq!(check(list, "a.twig", source), "c@1:22 d@1:31");
    let told = rules(list).check(page("a.twig", source)).unwrap();
    assert_eq!((told.len(), told[2].code()), (3, "left-mention"));
}

#[test]
fn only_the_reports_and_the_changes_of_a_handler_count() {
    let script = "export const see = p => { if (p.id == 'a') p.report('bad'); if (p.id == 'b') p.append('x'); };";
    let native = module(
        r#"fn see(el: &mut Element) -> Result { el.report("native"); Ok(()) }"#,
        "see",
    );
    let sandbox = Sandbox::new(&[
        ("r/h.js", script),
        ("r/h.rs", &native),
        (
            "r/r.yaml",
            "rules:\n- { id: js, level: error, steps: [run: [h.js, see]] }\n- { id: rs, select: i, level: note, steps: [run: [h.rs, see]] }",
        ),
    ]);
    let run = sandbox.awb(
        &["--rules", "r/r.yaml"],
        "<p id=a></p>\n<p id=b><i></i></p>\n<p></p>",
    );
    let wanted = "standard input:1:1: error: bad [js]\n\
                  standard input:2:1: error: this <p> would change [js]\n\
                  standard input:2:9: note: native [rs]\n";
    assert_eq!((run.code, &*run.out, &*run.err), (Some(1), wanted, ""));
}

#[test]
fn a_handler_that_throws_fails_the_file_and_names_its_rule() {
    let sandbox = Sandbox::new(&[
        (
            "h.js",
            "export const fail = () => { throw new Error('no'); };",
        ),
        ("r.yaml", "rules: [{ id: a, steps: [run: [h.js, fail]] }]"),
        ("a.html", "<p>"),
    ]);
    sandbox
        .awb(&["--rules", "r.yaml", "-i", "-f", "a.html"], "")
        .fails(&["a.html", "rule `a`"]);
}

#[test]
fn notes_alone_leave_the_exit_at_0_and_quiet_drops_them() {
    let sandbox = Sandbox::new(&[("r.yaml", "rules: [{ id: a, select: p, level: note }]")]);
    assert!(
        sandbox
            .awb(&["--rules", "r.yaml"], "<p>")
            .ok()
            .contains("note:")
    );
    assert_eq!(sandbox.awb(&["--rules", "r.yaml", "-q"], "<p>").ok(), "");
}

#[test]
fn the_pseudo_classes_tell_what_code_may_add() {
    let cases = [
        ("a.tsx", "<p {...rest} />", ":has-spread", true),
        ("a.php", "<p <?= $more ?>></p>", ":has-spread", true),
        (
            "a.twig",
            "<p {% block more %}{% endblock %}></p>",
            ":has-spread",
            true,
        ),
        (
            "a.twig",
            "<p {% if a %}hidden{% endif %} {# b #} id='{{ c }}'></p>",
            ":has-spread",
            false,
        ),
        ("a.twig", "<p>{{ a }}</p>", ":has-code", true),
        ("a.twig", "<p>{# a #}<b>{{ a }}</b></p>", ":has-code", false),
        ("a.vue", "<p v-html='a' />", ":has-code", true),
        ("a.vue", "<p :id='a' />", ":has-code(id)", true),
        (
            "a.twig",
            "<p id='a' title='{{ b }}'></p>",
            ":has-code(id)",
            false,
        ),
        (
            "a.html",
            "<p th:replace='~{a}' th:if='b'></p>",
            ":component",
            true,
        ),
        (
            "a.html",
            "<p>",
            ":is(:component, :implied, :has-code, :has-spread)",
            false,
        ),
        ("a.html", "<div></p></div>", ":implied", true),
    ];
    for (name, source, class, matches) in cases {
        let found = page(name, source)
            .select(&format!("p{class}").parse().unwrap())
            .count();
        assert_eq!(found, usize::from(matches), "{class} in {source}");
    }
}
