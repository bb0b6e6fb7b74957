//! What a program learns from a diagnostic, beyond its text.

use crate::sandbox::{REPO, Sandbox};
use awb::{Diagnostic, Dom, Layout, Level, Pipeline, ReadOptions, Tree, generate, steps};
use std::path::Path;

fn named(name: &str, source: &str) -> Tree {
    Tree::sow_with(source, &ReadOptions::new().file(name))
}

fn refusal_of(tree: Tree) -> Diagnostic {
    let error = tree.serialize(Layout::SOURCE).unwrap_err();
    let diagnostic = Diagnostic::from(&error);
    assert_eq!(diagnostic.to_string(), error.to_string());
    assert_eq!(diagnostic.level(), Level::Error);
    diagnostic
}

/// The text that a diagnostic's range covers, found by counting characters as an editor does.
fn covered(diagnostic: &Diagnostic, source: &str) -> String {
    let range = diagnostic.range().unwrap();
    let start = (range.start.line, range.start.column);
    let end = (range.end.line, range.end.column);
    let mut text = String::new();
    for (line, characters) in (1..).zip(source.split_inclusive('\n')) {
        for (column, character) in (1..).zip(characters.chars()) {
            if (start..end).contains(&(line, column)) {
                text.push(character);
            }
        }
    }
    text
}

#[test]
fn each_refusal_has_its_code_and_covers_its_cause() {
    struct Case {
        file: &'static str,
        source: &'static str,
        edit: fn(Tree) -> Tree,
        code: &'static str,
        cause: &'static str,
    }
    let remove = |tree: Tree| tree.map_selected("b", steps::remove());
    let cases = [
        Case {
            file: "a.twig",
            source: "é\r\n<b>{% if a %}</b><i>{% endif %}</i>",
            edit: |tree| tree.map_selected("i", steps::set_text("x")),
            code: "refused-cut-block",
            cause: "{% if a %}",
        },
        Case {
            file: "a.twig",
            source: "é <b\n  id=\"{{ a > 1 }}\">c",
            edit: remove,
            code: "refused-missing-end-tag",
            cause: "<b\n  id=\"{{ a > 1 }}\">",
        },
        Case {
            file: "a.twig",
            source: "{% if a %}<b id=c>{% else %}<b id=d>{% endif %}e</b>",
            edit: |tree| tree.map_selected("#d", steps::rename("i")),
            code: "refused-shared-end-tag",
            cause: "<b id=d>",
        },
        Case {
            file: "a.twig",
            source: "<b {% if a %}>c</b>{% endif %}",
            edit: remove,
            code: "refused-torn-tag",
            cause: "<b {% if a %}>",
        },
        Case {
            file: "a.twig",
            source: "<h{{ a }}>b</h{{ a }}>",
            edit: |tree| tree.map(steps::rename("p")),
            code: "refused-changed-code",
            cause: "<h{{ a }}>",
        },
        Case {
            file: "a.vue",
            source: "<b v-if=a></b><i v-else></i>",
            edit: remove,
            code: "refused-broken-chain",
            cause: "<i v-else>",
        },
        Case {
            file: "a.astro",
            source: "<p>{a && <b>c</b>}</p>",
            edit: remove,
            code: "refused-empty-expression",
            cause: "{a &&",
        },
        Case {
            file: "a.cshtml",
            source: "@if (a) { <b>word</b> }",
            edit: |tree| tree.map_selected("b", steps::unwrap()),
            code: "refused-misread",
            cause: "word",
        },
        Case {
            file: "a.html",
            source: "<p>a<b title='>'>c</b>",
            edit: |tree| tree.map_selected("b", steps::rename("1")),
            code: "refused-edit",
            cause: "<b title='>'>",
        },
    ];
    for case in cases {
        let plain = named(case.file, case.source);
        // Longer tags must not move a range, nor lengthen it.
        let grown = plain.clone().map(|el| {
            let _ = el.set_attr("data-added", "a\nb");
            Ok(())
        });
        for tree in [plain, grown] {
            let refusal = refusal_of((case.edit)(tree));
            assert_eq!(refusal.code(), case.code, "{refusal}");
            assert!(refusal.is_refusal());
            assert_eq!(refusal.file(), Some(Path::new(case.file)));
            assert_eq!(covered(&refusal, case.source), case.cause, "{refusal}");
        }
    }
}

#[test]
fn another_error_is_no_refusal() {
    let failure = refusal_of(Tree::sow("<p>").map(|_| Err("no".into())));
    assert_eq!(failure.code(), "handler-failed");
    assert_eq!(failure.message(), "<p>: no");
    assert_eq!(failure.file(), None);
    assert!(!failure.is_refusal());
}

#[test]
fn a_file_or_a_range_makes_no_two_errors_or_outputs_unequal() {
    let failure = |file, source| {
        named(file, source)
            .map(|_| Err("no".into()))
            .join()
            .unwrap_err()
    };
    assert_eq!(failure("a.html", "<img>"), failure("b.html", "<img src=c>"));
    assert_ne!(failure("a.html", "<img>"), failure("a.html", " <img>"));

    let output = |file| {
        let page = named(file, "{{ a }}<b").join().unwrap();
        Pipeline::new().run(page).unwrap()
    };
    assert_eq!(output("a.twig").warnings.len(), 1);
    assert_eq!(output("a.twig"), output("b.twig"));
}

#[test]
fn a_warning_is_a_value_and_still_a_string() {
    let source = "{{ a }}\n <a href=\"b>c";
    let page: Dom = named("a.twig", source).join().unwrap();
    let [warning] = page.diagnostics() else {
        panic!("{:?}", page.diagnostics());
    };
    assert_eq!(warning.level(), Level::Warning);
    assert_eq!(warning.code(), "never-closed");
    assert_eq!(warning.file(), Some(Path::new("a.twig")));
    assert_eq!(covered(warning, source), "<a href=\"b>c");
    let text = format!("line 2, column 2: {}", warning.message());
    assert_eq!(page.warnings(), [text.as_str()]);

    let output = Pipeline::new().run(page.clone()).unwrap();
    assert_eq!(output.diagnostics, page.diagnostics());
    assert_eq!(output.warnings, [text]);
}

#[test]
fn no_range_points_into_text_that_awb_has_rewritten() {
    let source = "<i>a</i><b>c</b>";
    let refusal_after = |tree: Tree| {
        let converted = tree.to_utf8();
        refusal_of(converted.map_selected("b", steps::rename("1")))
    };
    let unchanged = refusal_after(named("a.html", source));
    assert_eq!(covered(&unchanged, source), "<b>");
    let rewritten = refusal_after(named("a.html", source).map(steps::set_attr("title", "d")));
    assert_eq!(rewritten.file(), Some(Path::new("a.html")));
    assert_eq!(rewritten.range(), None);
}

#[test]
fn a_fault_in_a_component_is_in_that_file() {
    let component = "<div>\n<p awb-text=\"{missing}\"></p></div>";
    let sandbox = Sandbox::new(&[("card.html", component)]);
    let page = named("page.html", "<main awb-use=card.html></main>");
    let fault = refusal_of(page.fill(sandbox.path(".")));
    assert_eq!(fault.code(), "bad-template");
    assert!(fault.file().unwrap().ends_with("card.html"), "{fault:?}");
    assert_eq!(covered(&fault, component), "<p awb-text=\"{missing}\">");
    assert!(!fault.message().contains("card.html"), "{fault:?}");
    assert!(fault.to_string().starts_with("line 1, column 1: "));
}

#[test]
fn data_has_diagnostics_too() {
    let rows = "name,height\nOak,1\nElm,2\nTotal,3\n";
    let sandbox = Sandbox::new(&[("trees.csv", rows), ("trees.json", "[1,\n2,,]")]);
    let path = sandbox.path("trees.csv");
    let mut warnings = Vec::new();
    generate::read_data_reporting(&path, |warning| warnings.push(warning)).unwrap();
    let [total] = &warnings[..] else {
        panic!("{warnings:?}");
    };
    assert_eq!(total.code(), "doubtful-row");
    assert_eq!(total.file(), Some(path.as_path()));
    assert_eq!(covered(total, rows), "Total,3\n");

    let path = sandbox.path("trees.json");
    let fault = Diagnostic::from(generate::read_data(&path).unwrap_err());
    assert_eq!(fault.code(), "bad-data");
    assert_eq!(fault.file(), Some(path.as_path()));
    assert_eq!(fault.range().unwrap().start.line, 2);
}

#[test]
fn the_manual_lists_each_code_once() {
    let read = |path| std::fs::read_to_string(format!("{REPO}/{path}")).unwrap();
    let source = read("src/diagnostic/codes.rs");
    let mut codes: Vec<_> = source
        .lines()
        .filter_map(|line| line.strip_prefix("pub const ")?.split('"').nth(1))
        .filter(|code| !code.ends_with('-'))
        .collect();
    let manual = read("docs/diagnostics.md");
    let (_, tables) = manual.split_once("## Codes").unwrap();
    let mut listed: Vec<_> = tables
        .lines()
        .filter_map(|line| line.strip_prefix("| `")?.split('`').next())
        .collect();
    codes.sort_unstable();
    listed.sort_unstable();
    assert!(codes.len() > 40);
    assert_eq!(codes, listed);
    assert!(codes.windows(2).all(|pair| pair[0] != pair[1]));
}
