//! What stands at the top of a Markdown file, and at the end of a heading.

use crate::sandbox::Sandbox;
use serde_json::{Value, json};

/// The record, and the codes of its warnings.
fn read(text: &str) -> awb::Result<(Value, Vec<String>)> {
    let sandbox = Sandbox::new(&[("a.md", text)]);
    let mut codes = Vec::new();
    let warn = |warning: awb::Diagnostic| codes.push(warning.code().to_owned());
    let record = awb::generate::read_data_reporting(sandbox.path("a.md"), warn)?;
    Ok((record, codes))
}

#[test]
fn each_form_of_front_matter_is_read() {
    let expected =
        json!({"title": "Oak", "tags": ["a", -1], "slug": "a", "body": "<p>Tall.</p>\n"});
    for matter in [
        " ---\ntitle: Oak\ntags: [a, -1]\n---",
        " \n\t\n  ---\n  title: Oak\n  tags: [a, -1]\n  ---",
        "---yaml\ntitle: Oak\ntags: [a, -1]\n---",
        "--- toml\ntitle = 'Oak'\ntags = ['a', -1]\n---",
        " +++\ntitle = 'Oak'\ntags = ['a', -1]\n+++",
        "---json\n{\"title\": \"Oak\", \"tags\": [\"a\", -1]}\n---",
        "{\n  \"title\": \"Oak\", \"tags\": [\"a\", -1]\n}",
        ";;;\n\"title\": \"Oak\", \"tags\": [\"a\", -1]\n;;;",
        "---js\n// Ours.\nconst title = `Oak`;\nlet tags = ['a', -1,];\n---",
        "---javascript\n{ title: 'Oak', 'tags': ['a', -1] }\n---",
    ] {
        let found = read(&format!("{matter}\nTall.\n")).unwrap();
        assert_eq!(found, (expected.clone(), Vec::new()), "{matter}");
    }
}

#[test]
fn front_matter_that_cannot_be_read_is_refused() {
    for (text, words) in [
        ("---coffee\ntitle: 'Oak'\n---\n", "in `coffee`"),
        (
            "---js\nconst a = 1;\nconst b = a + 1;\n---\n",
            "line 3, column 1: awb runs no code",
        ),
        ("---js\nconst a = 1;\n", "no closing"),
        ("---js\nconst = ;\n---\n", "not valid JavaScript"),
        (" ---\ntitle: [\n---\n", "not valid YAML"),
    ] {
        let error = read(text).unwrap_err().to_string();
        assert!(error.contains(words), "{text}: {error}");
    }
}

#[test]
fn what_only_looks_like_it_is_kept_with_a_warning() {
    for (text, is_warned) in [
        ("title: Oak\n---\nTall.", true),
        ("----\ntitle: Oak\n----\nTall.", true),
        ("<!-- mine -->\n---\ndate: 2025-01-01\n---\nTall.", true),
        (" ---\nOak\n\n---\nTall.", false),
        ("Title: Oak\nDate: 2020-01-01\n\nTall.", true),
        ("{\"title\": \"Oak\"}\nTall.", true),
        ("Date: last spring\n\nTall.", false),
        ("Note: old\n---\nTall.", false),
        ("```\n---\ntitle: Oak\n---\n```\nTall.", false),
    ] {
        let (record, codes) = read(text).unwrap();
        assert_eq!(codes == ["unread-front-matter"], is_warned, "{text}");
        assert_eq!(record.as_object().unwrap().len(), 2, "{text}");
    }
}

#[test]
fn a_heading_may_name_its_id_and_keeps_other_braces() {
    let text = "# Knots\n## *Bends* {#knots .wide}\n## fn main() {}\n## `{#a}`\n## {#each x}\nEnd {#a_b_}\n---";
    assert_eq!(
        read(text).unwrap().0["body"],
        "<h1 id=\"knots-1\">Knots</h1>\n<h2 id=\"knots\" class=\"wide\"><em>Bends</em></h2>\n\
         <h2 id=\"fn-main\">fn main() {}</h2>\n<h2 id=\"a\"><code>{#a}</code></h2>\n\
         <h2 id=\"each-x\">{#each x}</h2>\n<h2 id=\"a_b_\">End</h2>\n"
    );
}
