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
    let expected =
        json!([{"name": "Café crème", "price": "1,50"}, {"name": "Tea\nfor two", "price": "007"}]);
    for (name, bytes) in variants {
        assert_eq!(
            read(name, &bytes).unwrap(),
            expected,
            "for {:?}",
            String::from_utf8_lossy(&bytes)
        );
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
    assert_eq!(
        read("a.csv", ",a\n0,x\n").unwrap(),
        json!([{"column 1": "0", "a": "x"}])
    );
    assert_eq!(
        read("a.csv", "a;b, c\nx;1,5\n").unwrap(),
        json!([{"a": "x", "b, c": "1,5"}])
    );
    assert_eq!(read("a.csv", "a,b\n").unwrap(), json!([]));
}

#[test]
fn a_broken_file_is_named_with_its_cause() {
    for (name, bytes, cause) in [
        ("a.csv", &b"a,b\n1,2\n3,4,5\n"[..], "line 3: 3 cells"),
        ("a.csv", b"a,a\n1,2\n", "two columns"),
        ("a.csv", b"a,b\n1,\"2\n3,4\n", "line 2: a quote"),
        ("a.csv", b"", "empty"),
        ("a.csv", b"PK\x03\x04", "workbook"),
        ("a.json", b"{\"a\": 1,\n}", "line 2"),
        ("a.jsonl", b"1\n2\n{", "line 3"),
    ] {
        let message = read(name, bytes).unwrap_err().to_string();
        assert!(
            message.contains(name) && message.contains(cause),
            "{message}"
        );
    }
}

#[test]
fn several_files_are_named_or_merged_and_numbers_keep_their_spelling() {
    let sandbox = Sandbox::new(&[
        (
            "a.json",
            "{\"n\": [1.10, -0, 1E5, 2e-7, 12345678901234567890123]}",
        ),
        ("b=c.csv", "x\n01"),
        ("d.tsv", "y\nz"),
    ]);
    let template = "<p awb-each='n in n' awb-text='{n} '></p><p awb-text={items.0.x}{rows.0.y}>";
    let filled = sandbox.awb(
        &[
            "--data",
            "a.json",
            "--data",
            "b=c.csv",
            "--data",
            "rows=d.tsv",
            "--fill",
            "--print",
            "text",
        ],
        template,
    );
    assert_eq!(
        filled.ok(),
        "1.10\n-0\n1E5\n2e-7\n12345678901234567890123\n01z\n"
    );
    sandbox.write("old.csv", b"x\nCaf\xe9 cr\xe8me");
    sandbox
        .awb(&["--data", "old.csv"], "")
        .says(&["old.csv", "windows-1252", "guess"])
        .ok();
    sandbox
        .awb(&["--data", "d.tsv", "--data", "b=c.csv"], "")
        .fails(&["only one list"]);
}

struct Sheet {
    /// JSON, with `'` for each `"`.
    records: String,
    warnings: String,
}

fn read_sheet(name: &str, text: &str) -> Sheet {
    let sandbox = Sandbox::new(&[(name, text)]);
    let mut warnings = String::new();
    let records =
        awb::generate::read_data_with(sandbox.path(name), |warning| warnings += &warning).unwrap();
    Sheet {
        records: records.to_string().replace('"', "'"),
        warnings,
    }
}

#[test]
fn headers_and_quotes_are_read_as_they_are_meant() {
    let oak = "[{'a':'Oak','b':'3','column 3':'x'}]";
    for (name, text, records) in [
        ("a.csv", "a,b,\n,,\nOak,3,x\n", oak),
        ("a.csv", "Trees,,\n,,\na,b,\n,,\nOak,3,x\n", oak),
        ("a.csv", "\"a\n\",b,\nOak,3,x\n", oak),
        ("a.csv", "```csv\na,b,\nOak,3,x\n```\n", oak),
        ("a.csv", "a,\nOak,3\n", "[{'a':'Oak','column 2':'3'}]"),
        (
            "a.csv",
            "Trees,Spring,\n,,\na,b,c\nOak,3,x\n",
            "[{'a':'Oak','b':'3','c':'x'}]",
        ),
        (
            "a.csv",
            "a , b\nAnn , \"Leeds, UK\" \nBo, York\n",
            "[{'a':'Ann','b':'Leeds, UK'},{'a':'Bo','b':'York'}]",
        ),
        (
            "a.csv",
            "a,b\n\"Big\" Al,5\"\n",
            "[{'a':'\\'Big\\' Al','b':'5\\''}]",
        ),
        (
            "a.csv",
            "a,b\nAnn,\"1 High St\nLeeds, UK\"\n",
            "[{'a':'Ann','b':'1 High St\\nLeeds, UK'}]",
        ),
        (
            "a.tsv",
            "town, land\nLeeds, UK\n",
            "[{'town, land':'Leeds, UK'}]",
        ),
        ("a.tsv", "a,b\nx\ny\n", "[{'a,b':'x'},{'a,b':'y'}]"),
    ] {
        let sheet = read_sheet(name, text);
        assert_eq!(sheet.records, records, "{text:?}");
        assert_eq!(sheet.warnings, "", "{text:?}");
    }
    for text in [
        "a,b\n1,\"x\n2,y\n3,\"z\n",
        "a,b\n1,\"x\n2,y\n3,z\"\n",
        "a,b\n1,\"x \"y\" z\"\n",
    ] {
        assert!(
            read("a.csv", text)
                .unwrap_err()
                .message()
                .contains("line 2: a quote"),
            "{text:?}"
        );
    }
}

#[test]
fn rows_that_may_be_no_records_are_kept_with_a_warning() {
    for (text, warning) in [
        (
            "a,b\nx,1\ny,2\nGrand total:,3\n",
            "line 4 looks like a total",
        ),
        ("a,b\nx,1\ny,2\n,3\n", "line 4 looks like a total"),
        ("a,b\n,(m)\nx,1\ny,2\n", "line 2 looks like a row of units"),
    ] {
        let Sheet { records, warnings } = read_sheet("a.csv", text);
        assert_eq!(records.matches('{').count(), 3, "{records}");
        assert!(warnings.contains(warning), "{warnings}");
    }
    assert_eq!(
        read_sheet("a.csv", "a,b\nx,n/a\ny,2\nTotal Recall,3\n").warnings,
        ""
    );
}

#[test]
fn a_column_in_another_case_counts_if_it_is_the_only_one() {
    let sandbox = Sandbox::new(&[("d.csv", "ÂGE,New,ab,AB\n3,true,1,2\n")]);
    let fill = |page: &str| sandbox.awb(&["--data", "d.csv", "--fill"], page);
    assert_eq!(
        fill("<p awb-if=items.0.new awb-text={items.0.âge}>").ok(),
        "<p>3"
    );
    fill("<p awb-if=items.0.Ab>").fails(&["items.0.Ab"]);
}

#[test]
fn a_number_keeps_its_spelling_and_its_kind_with_no_help_from_serde_json() {
    assert_eq!(
        serde_json::from_str::<Value>("1.10").unwrap().to_string(),
        "1.1"
    );
    assert_eq!(
        read("a.json", "[1.10, 2, 0.5, 1e999]").unwrap(),
        json!(["1.10", 2, 0.5, "1e999"])
    );
    let sandbox = Sandbox::new(&[("d.json", r#"{"a": [1.10, "1.10", 0.00]}"#)]);
    let filled = sandbox.awb(
        &["--data", "d.json", "--fill"],
        "<p awb-if=!a.2 awb-text={a}>",
    );
    assert_eq!(filled.ok(), r#"<p>[1.10,"1.10",0.00]"#);
}
