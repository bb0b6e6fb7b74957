//! Untrusted markup and data stay harmless.

use crate::sandbox::awb;
use awb::handler::build::{Style, p};
use awb::{Layout, Tree};
use serde_json::{Value, json};

fn utf16(text: &str) -> Vec<u8> {
    text.encode_utf16().flat_map(u16::to_le_bytes).collect()
}

fn fill(template: &str, data: Value) -> awb::Result<String> {
    Tree::sow(template)
        .with_data(data)
        .fill(".")
        .serialize(Layout::SOURCE)
}

#[test]
fn a_sanitized_page_is_utf8_with_no_mark() {
    assert_eq!(
        awb(&["--sanitize"], utf16("\u{feff}<b>猼</b>")).bytes,
        "<b>猼</b>".as_bytes()
    );
    assert_eq!(
        awb(&["--sanitize"], b"<meta charset=latin1>\xe9").bytes,
        "é".as_bytes()
    );
    assert_eq!(
        awb(
            &["--sanitize"],
            b"\xef\xbb\xbf---\na: \xc3\xa9\xc3\xa9\xc3\xa9\xc3\xa9\n---\n\xff\x1b$B"
        )
        .ok(),
        "---\na: éééé\n---\n\u{fffd}&#27;$B"
    );
}

#[test]
fn sanitized_content_has_no_markup_when_read_as_utf8() {
    for layout in [&[][..], &["--normalize"], &["--indent", "2"]] {
        let arguments = [&["--select", "p", "--sanitize"], layout].concat();
        let wide = awb(&arguments, utf16("\u{feff}<p><a title=猼>猼</a></p>"));
        assert!(
            wide.bytes.starts_with(b"\xff\xfe") && !wide.out.contains("<s"),
            "{wide:?}"
        );
        let japanese = awb(
            &arguments,
            b"<meta charset=iso-2022-jp><p>\x1b$B<SCRIPT>\x1b(B</p>",
        )
        .ok();
        assert!(
            japanese.contains("<p>&#") && !japanese.contains("<SCRIPT"),
            "{japanese}"
        );
    }
}

#[test]
fn data_stays_in_its_declaration() {
    let template = "<p awb-attr:style='color: {a}; top: {b}; left: 0'>";
    for (a, b) in [
        ("u\\72l(a\"); position: fixed; x: (\")", "0"),
        ("red /*", "*/"),
        ("'", "'"),
        ("red\\", "0"),
        ("a{}b:c", "0"),
        ("(", ")"),
    ] {
        assert!(
            fill(template, json!({"a": a, "b": b}))
                .unwrap_err()
                .message()
                .contains("run past"),
            "{a}"
        );
    }
    assert!(fill(template, json!({"a": "url(data:a;b)", "b": "f(';')"})).is_ok());
    assert!(fill("<p awb-attr:style='color: {a}'>", json!({"a": "red;"})).is_ok());
    for value in ["u\\72l(a\"); top: 0; x: (\")", "a /*", "a}b{c:d", "a\\"] {
        assert!(
            Tree::sow(p().style("color", value)).join().is_err(),
            "{value}"
        );
        assert!(
            Tree::sow(p().styled(&Style::new().set("color", value)))
                .join()
                .is_err(),
            "{value}"
        );
    }
}

#[test]
fn a_refresh_from_data_runs_no_script() {
    for content in ["0;{u}", "0,{u}", "0 {u}", ".5; URL = \"{u}\""] {
        let template = format!("<meta awb-attr:content='{content}' http-equiv=Refresh>");
        assert_eq!(
            fill(&template, json!({"u": "javascript:f()"})).unwrap(),
            "<meta http-equiv=Refresh>"
        );
        assert!(
            fill(&template, json!({"u": "https://a.org"}))
                .unwrap()
                .contains("https://a.org")
        );
    }
    let described = fill(
        "<meta name=description awb-attr:content={u}>",
        json!({"u": "1; javascript: a=b"}),
    );
    assert!(described.unwrap().contains("javascript"));
}
