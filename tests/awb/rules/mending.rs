//! What a mend writes, and what it says is left.

use super::{mend, page, places, rules};
use crate::sandbox::Sandbox;

const REMOVE_MAIN: &str = "rules: [{ id: a, select: main, message: Drop it, steps: [remove] }]";

#[test]
fn what_is_left_is_sought_in_the_result() {
    let list = "{ id: alt, select: 'img:not([alt])' }, { id: old, steps: [report-class: old] }, \
                { id: fix, select: '[src=a]', steps: [set-attr: alt=] }, { id: drop, select: i, steps: [remove] }";
    let output = rules(list)
        .mend(page(
            "a.html",
            "<i class=old></i>\n<img src=a>\n<img src=b class=old>",
        ))
        .unwrap();
    assert_eq!(places(&output.diagnostics), "alt@3:1 old@3:18");
}

#[test]
fn a_refused_match_stays_a_finding_and_the_others_are_mended() {
    let sandbox = Sandbox::new(&[
        ("r.yaml", REMOVE_MAIN),
        ("a.twig", "<main></main>\n{{ a }}\n<main>"),
    ]);
    let check = sandbox
        .awb(&["--rules", "r.yaml", "-f", "a.twig"], "")
        .says(&["awb cannot mend this"]);
    assert_eq!((check.code, check.out.lines().count()), (Some(1), 2));

    let run = sandbox
        .awb(&["--rules", "r.yaml", "-i", "-f", "a.twig"], "")
        .says(&["a.twig:3:1", "refused"]);
    assert_eq!(
        (run.code, &*run.out),
        (Some(2), "a.twig:3:1: warning: Drop it [a]\n")
    );
    assert_eq!(sandbox.read("a.twig"), "{{ a }}\n<main>");
}

#[test]
fn each_way_of_mending_writes_where_it_says() {
    let source = "<main></main><p>";
    let sandbox = Sandbox::new(&[
        ("r.yaml", REMOVE_MAIN),
        ("s/a.html", source),
        ("s/b.md", "b"),
    ]);
    let with =
        |flags: &[&str]| sandbox.awb(&[&["--rules", "r.yaml"], flags, &["-f", "s"]].concat(), "");
    let check = with(&["--check"]);
    assert_eq!((check.code, &*check.out), (Some(1), "s/a.html\n"));
    assert!(with(&["--diff"]).ok().contains("+<p>"));
    assert_eq!(with(&["-o", "out"]).ok(), "");
    assert_eq!(
        (sandbox.list("out"), sandbox.read("out/a.html")),
        ("a.html b.md".into(), "<p>".into())
    );
    assert_eq!(sandbox.read("s/a.html"), source);
}

#[test]
fn findings_keep_out_of_a_page_on_standard_output() {
    let sandbox = Sandbox::new(&[
        ("r.yaml", REMOVE_MAIN),
        ("s.yaml", "rules: [{ id: b, select: p }]"),
    ]);
    let run = sandbox.awb(
        &["--rules", "r.yaml", "--rules", "s.yaml", "-o", "-"],
        "<main></main><p>",
    );
    assert_eq!((run.code, &*run.out), (Some(1), "<p>"));
    run.says(&["standard input:1:14: warning:"]);
}

#[test]
fn a_file_that_is_named_twice_runs_once() {
    let sandbox = Sandbox::new(&[(
        "r.yaml",
        "rules: [{ id: a, select: p, steps: [append: x] }]",
    )]);
    let flags = ["--rules", "r.yaml", "--rules", "./r.yaml", "-o", "-"];
    assert_eq!(sandbox.awb(&flags, "<p></p>").ok(), "<p>x</p>");
}

#[test]
fn renames_in_a_row_are_one_table_and_keep_their_quotes() {
    let list =
        "{ id: a, steps: [rename-class: { a: b }, rename-class: [b, c], rename-attr: { x: y }] }";
    assert_eq!(
        mend(list, "a.html", "<p class=\"a b\" x=1 id=\"i\">"),
        "<p class=\"b c\" y=1 id=\"i\">"
    );
}

#[test]
fn a_legacy_encoding_keeps_its_bytes_and_counts_characters() {
    let sandbox = Sandbox::new(&[(
        "r.yaml",
        "rules: [{ id: a, select: b, steps: [rename: i] }, { id: u, select: u }]",
    )]);
    sandbox.write("a.html", b"<meta charset=shift_jis>\n\x93\xfa<b></b><u>");
    let run = sandbox.awb(&["--rules", "r.yaml", "-i", "-f", "a.html"], "");
    assert!(run.out.starts_with("a.html:2:9:"), "{run:?}");
    assert_eq!(
        std::fs::read(sandbox.path("a.html")).unwrap(),
        b"<meta charset=shift_jis>\n\x93\xfa<i></i><u>"
    );
}

#[test]
fn a_reader_that_goes_away_does_not_stop_a_mend() {
    let rules = "rules: [{ id: a, select: b, steps: [remove] }, { id: p, select: p }]";
    let sandbox = Sandbox::new(&[("r.yaml", rules)]);
    for number in 0..20 {
        sandbox.write(
            &format!("s/{number}.html"),
            format!("<b></b>{}", "<p></p>".repeat(1000)),
        );
    }
    sandbox.sh("awb --rules r.yaml -j1 -i -f s | head -1").ok();
    assert_eq!(sandbox.awb(&["--select", "b", "-f", "s"], "").code, Some(1));
}
