//! Locations, and the formats for programs and terminals.

use crate::sandbox::{Sandbox, awb};
use awb::serde_json::{self, Value, json};

const RULES: &str =
    r#"rules: [{ id: "a:b", select: b, level: error, message: "5% {0} [a](1)\r\n::stop \e[2J" }]"#;

#[test]
fn a_location_is_that_of_the_input_on_one_line() {
    let cases: [(&[&str], &str, &str); 5] = [
        (
            &["--select", "b"],
            "\u{feff}é<b\r\n  id=a>",
            "1:2: <b id=a>",
        ),
        (
            &["--select", "i", "--remove", "--select", "b"],
            "<i>\n</i><b>",
            "2:5: <b>",
        ),
        (&["--select", "tbody"], "<table>\n<tr>", "2:1: <tbody>"),
        (
            &["--select", "b", "--wrap", "<u>", "--select", "u"],
            "a<b></b>",
            "1:2: <u>",
        ),
        (
            &["--syntax", "jsx", "--select", "b"],
            "x = <b a={<i\n/>} />",
            "1:5: <b a={<i />} />",
        ),
    ];
    for (steps, source, wanted) in cases {
        let printed = awb(&[steps, &["--print", "location"]].concat(), source).ok();
        assert_eq!(printed, format!("standard input:{wanted}\n"));
    }
    assert_eq!(
        awb(
            &["--select", "b", "--print", "location", "--format", "json"],
            "<p>"
        )
        .code,
        Some(1)
    );
}

#[test]
fn locations_in_a_format_write_no_empty_file() {
    awb(
        &["--print", "location", "--format", "json", "-o", "a.json"],
        "<p>",
    )
    .fails(&["leave out -o"]);
}

#[test]
fn notes_and_refusals_have_the_format_too() {
    let flags = [
        "--format",
        "json",
        "--keep-going",
        "--rename-class",
        "a",
        "b",
        "--select",
        "main",
        "--remove",
    ];
    let run = awb(&flags, "{{ f('a') }}\n<main>");
    assert_eq!((run.code, &*run.out), (Some(2), "{{ f('a') }}\n<main>"));
    let told: Vec<Value> = run
        .err
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    assert_eq!(
        (&told[0]["rule"], &told[0]["level"]),
        (&json!("refused-missing-end-tag"), &json!("error"))
    );
    let note = json!({
        "file": null, "line": 1, "column": 7, "end_line": 1, "end_column": 8,
        "rule": "left-mention", "level": "note", "message": "`a` is left in code",
    });
    assert_eq!(told[1], note);
}

#[test]
fn a_message_and_a_name_stay_text_in_each_format() {
    let sandbox = Sandbox::new(&[("r.yaml", RULES), ("s/a, %é.html", "<b\nid=a><b>")]);
    let printed = |format: &str| {
        sandbox
            .awb(&["--rules", "r.yaml", "--format", format, "-f", "./s"], "")
            .out
    };
    assert!(
        printed("text")
            .starts_with("./s/a, %é.html:1:1: error: 5% {0} [a](1) ::stop \u{fffd}[2J [a:b]\n")
    );

    let data = "title=a%3Ab::5%25 {0} [a](1)%0D%0A::stop \x1b[2J";
    let wanted = format!(
        "::error file=s/a%2C %25é.html,line=1,endLine=2,{data}\n\
         ::error file=s/a%2C %25é.html,line=2,endLine=2,col=6,endColumn=9,{data}\n"
    );
    assert_eq!(printed("github"), wanted);

    let log: Value = serde_json::from_str(&printed("sarif")).unwrap();
    let result = &log["runs"][0]["results"][1];
    assert_eq!(
        result["message"]["text"],
        "5% {{0}} [a] (1)\r\n::stop \x1b[2J"
    );
    let place = json!({
        "artifactLocation": { "uri": "s/a%2C%20%25%C3%A9.html" },
        "region": { "startLine": 2, "startColumn": 6, "endLine": 2, "endColumn": 9 },
    });
    assert_eq!(result["locations"][0]["physicalLocation"], place);
    assert_eq!(log["runs"][0]["columnKind"], "unicodeCodePoints");
}

#[test]
fn sarif_is_one_whole_document_whatever_happens() {
    let sandbox = Sandbox::new(&[
        ("r.yaml", "rules: [{ id: a, select: b, steps: [remove] }]"),
        ("a.html", "<b></b>"),
    ]);
    let run_of = |text: &str| serde_json::from_str::<Value>(text).unwrap()["runs"][0].take();
    let with =
        |flags: &[&str]| sandbox.awb(&[&["--format", "sarif", "--rules"], flags].concat(), "<p>");

    assert_eq!(run_of(&with(&["r.yaml"]).ok())["results"], json!([]));
    let checked = run_of(&with(&["r.yaml", "--check", "-f", "a.html"]).out);
    assert_eq!(checked["results"][0]["ruleId"], "would-change");
    let failed = run_of(&with(&["none.yaml"]).out);
    assert_eq!(failed["invocations"][0]["executionSuccessful"], false);
    let diff = with(&["r.yaml", "--diff", "-f", "a.html"]);
    assert!(diff.out.starts_with("--- a.html"));
    assert_eq!(run_of(&diff.err)["tool"]["driver"]["name"], "awb");
}

/// `script` is that of util-linux, which gives its command a terminal.
#[cfg(target_os = "linux")]
#[test]
fn at_a_terminal_a_finding_shows_its_line() {
    let rules = "rules: [{ id: a, select: b, message: No }, { id: i, select: i, steps: [remove] }]";
    let sandbox = Sandbox::new(&[
        ("r.yaml", rules),
        ("a.html", "<i></i>\r日本 <b id=a>x</b>\n"),
    ]);
    if sandbox.sh("command -v script").code != Some(0) {
        return;
    }
    let shown = |setting: &str| {
        sandbox
            .sh(&format!(
                "NO_COLOR={setting} script -qc 'awb --rules r.yaml --diff -f a.html' /dev/null"
            ))
            .out
    };
    let plain = shown("1").replace("\r\n", "\n");
    assert!(
        plain.contains(
            "warning[a]: No\n --> a.html:2:4\n  |\n2 | 日本 <b id=a>x</b>\n  |      ^^^^^^^^\n"
        ),
        "{plain}"
    );
    assert!(!plain.contains('\x1b'));
    let coloured = shown("");
    assert!(
        coloured.contains("\x1b[31m-<i>") && coloured.contains("\x1b[33m^^^^^^^^"),
        "{coloured}"
    );
}
