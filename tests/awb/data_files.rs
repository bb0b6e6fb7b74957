//! Data files as people save them.

use crate::sandbox::Sandbox;
use awb::generate::read_data;
use serde_json::{Value, json};

fn read(name: &str, bytes: impl AsRef<[u8]>) -> awb::Result<Value> {
    let sandbox = Sandbox::new(&[]);
    sandbox.write(name, bytes);
    read_data(sandbox.path(name))
}

fn utf16(text: &str) -> Vec<u8> {
    text.encode_utf16().flat_map(u16::to_le_bytes).collect()
}

#[test]
fn every_dialect_gives_the_clean_files_result() {
    let clean = "name,price\nCafé crème,\"1,50\"\n\"Tea\nfor two\",007\n";
    let tabs = "name\tprice\r\nCafé crème\t1,50\r\n\"Tea\r\nfor two\"\t007";
    let variants: [(&str, Vec<u8>); 12] = [
        ("a.csv", clean.into()),
        ("a.CSV", format!("\u{feff}{}\x1a", clean.replace('\n', "\r")).into()),
        ("a.csv", encoding_rs::WINDOWS_1252.encode(&tabs.replace('\t', ";")).0.into()),
        ("a.txt", utf16(&format!("\u{feff}{tabs}"))),
        ("a.tsv", utf16(tabs)),
        ("a.csv", format!("sep=|\n{}", tabs.replace('\t', "|")).into()),
        ("a.csv", format!("Price list\n{clean}\n,\n").into()),
        ("a.csv", format!("Price list,\nSpring,\n,\n{clean}").into()),
        ("a.csv", clean.replace("name,price", " name ,price\u{a0},,").into()),
        ("a.json", utf16("\u{feff}[{\"name\":\"Café crème\",\"price\":\"1,50\"},\r\n{\"name\":\"Tea\\nfor two\",\"price\":\"007\"}]")),
        ("a.jsonl", "{\"name\":\"Café crème\",\"price\":\"1,50\"}\r\n\r\n{\"name\":\"Tea\\nfor two\",\"price\":\"007\"}".into()),
        ("a.json", "{\"name\":\"Café crème\",\"price\":\"1,50\"}\n{\"name\":\"Tea\\nfor two\",\"price\":\"007\"}".into()),
    ];
    let expected = json!([{"name": "Café crème", "price": "1,50"}, {"name": "Tea\nfor two", "price": "007"}]);
    for (name, bytes) in variants {
        assert_eq!(read(name, &bytes).unwrap(), expected, "for {:?}", String::from_utf8_lossy(&bytes));
    }
}

#[test]
fn narrow_and_sparse_tables_keep_their_header() {
    assert_eq!(
        read("a.csv", "name\nOak\nElm; Ash\nYew\n").unwrap(),
        json!([{"name": "Oak"}, {"name": "Elm; Ash"}, {"name": "Yew"}])
    );
    assert_eq!(
        read("a.csv", "a,b,c\n1\n2,,\n").unwrap(),
        json!([{"a": "1", "b": "", "c": ""}, {"a": "2", "b": "", "c": ""}])
    );
    assert_eq!(read("a.csv", ",a\n0,x\n").unwrap(), json!([{"column 1": "0", "a": "x"}]));
    assert_eq!(read("a.csv", "a;b, c\nx;1,5\n").unwrap(), json!([{"a": "x", "b, c": "1,5"}]));
    assert_eq!(read("a.csv", "a,b\n").unwrap(), json!([]));
}

#[test]
fn a_broken_file_is_named_with_its_cause() {
    let cases: [(&str, &[u8], &str); 7] = [
        ("a.csv", b"a,b\n1,2\n3,4,5\n", "line 3: 3 cells"),
        ("a.csv", b"a,a\n1,2\n", "two columns"),
        ("a.csv", b"a,b\n1,\"2\n3,4\n", "line 2: a quote"),
        ("a.csv", b"", "empty"),
        ("a.csv", b"PK\x03\x04", "workbook"),
        ("a.json", b"{\"a\": 1,\n}", "line 2"),
        ("a.jsonl", b"1\n2\n{", "line 3"),
    ];
    for (name, bytes, cause) in cases {
        let message = read(name, bytes).unwrap_err().to_string();
        assert!(message.contains(name) && message.contains(cause), "{message}");
    }
}

#[test]
fn several_files_are_named_or_merged_and_numbers_keep_their_spelling() {
    let sandbox = Sandbox::new(&[
        ("a.json", "{\"n\": [1.10, -0, 1E5, 2e-7, 12345678901234567890123]}"),
        ("b=c.csv", "x\n01"),
        ("d.tsv", "y\nz"),
    ]);
    let template = "<p awb-each='n in n' awb-text='{n} '></p><p awb-text={items.0.x}{rows.0.y}>";
    let filled = sandbox.awb(
        &["--data", "a.json", "--data", "b=c.csv", "--data", "rows=d.tsv", "--fill", "--print", "text"],
        template,
    );
    assert_eq!(filled.ok(), "1.10\n-0\n1E5\n2e-7\n12345678901234567890123\n01z\n");
    sandbox.write("old.csv", b"x\nCaf\xe9 cr\xe8me");
    sandbox.awb(&["--data", "old.csv"], "").says(&["old.csv", "windows-1252", "guess"]).ok();
    sandbox.awb(&["--data", "d.tsv", "--data", "b=c.csv"], "").fails(&["only one list"]);
}
