//! The format of a file of rules, its mistakes, and its own tests.

use super::mend;
use crate::sandbox::Sandbox;
use awb::Diagnostic;
use awb::rules::Rules;

#[test]
fn each_spelling_of_a_step_gives_its_values() {
    let cases = [
        ("unwrap", "a"),
        ("unwrap: true", "a"),
        ("remove-attr: [id, title]", "<p>a</p>"),
        (
            "set-attr: { id: 1.50, title: '' }",
            "<p id=1.50 title=\"\">a</p>",
        ),
        ("sub-attr: [id, x, 007]", "<p id=007 title=y>a</p>"),
        ("set-text: no", "<p id=x title=y>no</p>"),
        ("rename-attr: [id, name]", "<p name=x title=y>a</p>"),
    ];
    for (step, wanted) in cases {
        let rule = format!("{{ id: a, select: p, steps: [{step}] }}");
        assert_eq!(
            mend(&rule, "a.html", "<p id=x title=y>a</p>"),
            wanted,
            "{step}"
        );
    }
}

#[test]
fn a_mistake_has_its_line_and_its_cause() {
    let cases = [
        ("- id: a\n  select: ''", 3, "`select` is empty"),
        ("- id: a\n  select: #main\n  steps: [remove]", 3, "quotes"),
        ("- id: a\n  selct: b", 3, "`select`"),
        ("- id: a\n  select: 'b['", 3, "bad selector"),
        ("- id: a\n  level: eror", 3, "`error`"),
        ("- id: a\n  steps:\n  - remove", 4, "needs a `select`"),
        (
            "- id: a\n  steps:\n  - rename-clas: { a: b }",
            4,
            "`rename-class`",
        ),
        (
            "- id: a\n  steps:\n  - rename-class:\n      a: b\n      c: d*",
            6,
            "has a `*`",
        ),
        (
            "- id: a\n  steps:\n  - rename-class:\n      a:",
            5,
            "nothing",
        ),
        (
            "- id: a\n  steps:\n  - sub-text: a",
            4,
            "[PATTERN, REPLACEMENT]",
        ),
        ("- id: a\n  steps:\n  - run: [none.js, a]", 4, "none.js"),
        (
            "- id: a\n  select: b\n  steps:\n  - remove: false",
            5,
            "`remove`",
        ),
        (
            "- id: a\n  select: b\n  steps:\n  - set-attr: a = b",
            5,
            "not one name",
        ),
        (
            "- id: a\n  select: b\n  steps:\n  - find: i",
            5,
            "no step follows",
        ),
        (
            "- id: a\n  select: b\n  steps:\n  - add-class: a\n    rename: i",
            6,
            "of its own",
        ),
        ("- id: a\n  files: '[a'", 3, "glob"),
        ("- id: a\n  files: []", 3, "empty"),
        ("- id: a\n- id: a", 3, "earlier rule"),
        ("- select: b", 2, "`id`"),
        ("- id: a b", 2, "no id"),
        ("- id: a\n  tests:\n  - { before: a }", 4, "`after`"),
        (
            "- id: a\n  tests:\n  - { before: a, findings: 0, syntax: twgi }",
            4,
            "`twig`",
        ),
        (
            "- &a { id: a }\n- <<: *a\n  id: b\n  levl: note",
            5,
            "`level`",
        ),
        ("- id: a\n   select: b", 3, "not valid YAML"),
        ("- id: a\nversion: 2\nlater: true", 3, "version 1"),
    ];
    for (list, line, cause) in cases {
        let error = format!("rules:\n{list}").parse::<Rules>().unwrap_err();
        let mistake = Diagnostic::from(error);
        assert_eq!(
            (mistake.code(), mistake.range().unwrap().start.line),
            ("bad-rules", line),
            "{list}"
        );
        assert!(mistake.message().contains(cause), "{mistake}");
    }
}

#[test]
fn a_file_is_read_as_editors_save_it_but_never_by_a_guess() {
    let text = "version: 1\r\nrules:\r\n  - id: a\r\n    select: p\r\n    steps:\r\n      - append: '@é.html'\r\n";
    let utf16: Vec<u8> = format!("\u{feff}{text}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let sandbox = Sandbox::new(&[
        ("r/bom.yaml", &format!("\u{feff}{text}")),
        ("r/é.html", "<b>é</b>"),
    ]);
    sandbox.write("r/wide.yaml", utf16);
    sandbox.write(
        "r/old.yaml",
        b"rules: [{ id: a, select: p, steps: [set-text: caf\xe9 cr\xe8me] }]",
    );
    for name in ["r/bom.yaml", "r/wide.yaml"] {
        assert_eq!(
            sandbox.awb(&["--rules", name, "-o", "-"], "<p></p>").ok(),
            "<p><b>é</b></p>"
        );
    }
    sandbox
        .awb(&["--rules", "r/old.yaml"], "<p>")
        .fails(&["r/old.yaml", "UTF-8"]);
    sandbox
        .awb(&["--rules", "bootstrap"], "<p>")
        .fails(&["`bootstrap5`"]);
    sandbox
        .awb(&["--rules", "a11y", "--remove"], "<p>")
        .fails(&["cannot be used"]);
}

#[test]
fn globs_start_from_the_current_folder_that_of_the_rules_or_the_searched_one() {
    let pages =
        ["site/blog/a.html", "site/blog/old/b.html", "site/c.vue"].map(|name| (name, "<p></p>"));
    let sandbox = Sandbox::new(&pages);
    let cases = [
        ("'**/blog/**'", "awb --rules r.yaml -f .", "a b"),
        (
            "[site/blog, '!old']",
            "awb --rules r.yaml -f \"$PWD/site\"",
            "a",
        ),
        ("'*.vue'", "awb --rules r.yaml -f site", "c"),
        ("'!*.vue'", "awb --rules r.yaml -f site", "a b"),
        ("./blog/*.html", "awb --rules r.yaml -f site", "a"),
        (
            "site/*.vue",
            "cd site/blog && awb --rules ../../r.yaml -f ..",
            "c",
        ),
        ("'*.html'", "awb --rules r.yaml < site/blog/a.html", ""),
    ];
    for (globs, command, wanted) in cases {
        sandbox.write(
            "r.yaml",
            format!("rules: [{{ id: r, select: p, files: {globs} }}]"),
        );
        let run = sandbox.sh(command);
        let stem = |line: &str| {
            std::path::Path::new(line.split(':').next().unwrap())
                .file_stem()
                .unwrap()
                .display()
                .to_string()
        };
        assert_eq!(
            run.out.lines().map(stem).collect::<Vec<_>>().join(" "),
            wanted,
            "{globs}: {run:?}"
        );
    }
}

#[test]
fn a_failed_test_has_its_line_and_its_difference() {
    let text = "rules:
  - id: a
    select: b
    files: '*.twig'
    steps: [rename: i]
    tests:
      - { before: <b>a</b>, after: \"<i>a</i>\\n\", findings: 1 }
      - { before: <b>c</b>, after: <em>c</em> }
      - { before: '<p icon={<b />} />', syntax: jsx, findings: 2 }
      - { before: '<p></b>', syntax: jsx, findings: 0 }
";
    let run = Sandbox::new(&[("r.yaml", text)]).awb(&["--test-rules", "r.yaml"], "");
    assert_eq!(run.code, Some(1));
    for wanted in [
        "r.yaml:8:9: error:",
        "\n- <em>c</em>\n+ <i>c</i>\n",
        "r.yaml:9:9",
        "and gets 1",
        "r.yaml:10:9",
    ] {
        assert!(run.out.contains(wanted), "{}", run.out);
    }
    run.says(&["4 tests: 3 failed"]);
}
