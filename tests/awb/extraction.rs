//! Getting data out: text, fields, states, CSV and compressed input.

use crate::sandbox::{Sandbox, awb};
use std::io::Write;

#[test]
fn text_leaves_out_what_is_not_shown() {
    let page = "<div>a<p hidden>b</p><i style='display: none'>c</i><svg><title>d</title></svg></div><table><tr><td><td>e<td></table>";
    assert_eq!(
        awb(&["--select", "div, [hidden], tr", "--print", "text"], page).ok(),
        "a\nb\n\te\t\n"
    );
}

#[test]
fn fields_reach_beyond_the_match() {
    let page = "<dl><dt>Oak <i>x</i><dd><b>1</b><b>2</b></dl>";
    let fields = [
        "--field",
        "a=::text",
        "--field",
        "b=+ dd b",
        "--field",
        "c=../dd/b[2]",
        "--field-all",
        "d=+ dd > b",
    ];
    assert_eq!(
        awb(&[&["--select", "dt"], &fields[..]].concat(), page).ok(),
        "{\"a\":\"Oak\",\"b\":\"1\",\"c\":\"2\",\"d\":[\"1\",\"2\"]}\n"
    );
    let narrowed = [
        "--select", "dd", "--find", "b", "--nth", "-1", "--print", "text", "--select", "i",
        "--print", "text",
    ];
    assert_eq!(awb(&narrowed, page).ok(), "2\nx\n");
    awb(&["--select", "b:eq(0)", "--print", "text"], page).fails(&["--nth"]);
}

#[test]
fn a_field_follows_each_combinator_outwards() {
    let page = "<dl><dt></dt><dd><b>1</b><p><b>2</b></p></dd><dt></dt><dd class=x><i></i><b>3</b><b>4</b></dd></dl>";
    let fields = ["a=+ dd > b", "b=~ dd b", "c=~ .x > b + b", "d=~ dt ~ dd"]
        .map(|field| ["--field-all", field]);
    assert_eq!(
        awb(&[&["--select", "dt"], fields.as_flattened()].concat(), page).ok(),
        "{\"a\":[\"1\"],\"b\":[\"1\",\"2\",\"3\",\"4\"],\"c\":[\"4\"],\"d\":[\"34\"]}\n\
         {\"a\":[\"3\",\"4\"],\"b\":[\"3\",\"4\"],\"c\":[\"4\"],\"d\":[]}\n"
    );
}

#[test]
fn states_and_text_tests_match_as_in_a_browser() {
    let page = "<form><select><option id=a disabled><option id=b></select><input id=c type=radio name=r checked><input id=d type=radio name=r checked>\
                <fieldset disabled><legend><input id=e placeholder=x></legend><input id=f></fieldset></form><p id=g dir=auto>שלום&nbsp; Oak <b id=h>12</b>";
    for (selector, expected) in [
        (":checked", "bd"),
        ("[id]:disabled", "af"),
        (":read-write", "e"),
        (":placeholder-shown", "e"),
        ("[id]:dir(rtl)", "gh"),
        (":is(:nope, b)", "h"),
        ("p:contains('שלום oak' i)", "g"),
        (":contains-own('12')", "h"),
        (r"[id]:text-matches('^\d+$')", "h"),
    ] {
        assert_eq!(
            awb(&["--select", selector, "--print", "attr:id"], page)
                .ok()
                .replace('\n', ""),
            expected,
            "{selector}"
        );
    }
}

#[test]
fn a_table_becomes_its_grid_and_formulas_are_defused() {
    let page = "<table><tr><th colspan=2>a,b<tr><td rowspan=2>-3.5<td>=1+1<tr><td>\"</table>";
    let lines = |more: &[&str]| {
        awb(
            &[&["--select", "table", "--print", "csv"], more].concat(),
            page,
        )
        .ok()
        .replace('\r', "")
    };
    assert_eq!(lines(&[]), "\"a,b\",\"a,b\"\n-3.5,'=1+1\n-3.5,\"\"\"\"\n");
    assert!(lines(&["--raw-cells"]).contains(",=1+1"));
}

#[test]
fn gzip_is_read_within_the_limit_and_never_replaced() {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packer
        .write_all(format!("<p>Oak</p>{}", " ".repeat(100_000)).as_bytes())
        .unwrap();
    let packed = packer.finish().unwrap();
    let sandbox = Sandbox::new(&[]);
    assert_eq!(
        awb(&["--select", "p", "--print", "text"], &packed).ok(),
        "Oak\n"
    );
    awb(&["--max-size", "50000", "--print", "text"], &packed).fails(&["--max-size"]);
    sandbox.write("a.html", &packed);
    sandbox
        .awb(&["--select", "p", "--remove", "-i", "-f", "a.html"], "")
        .fails(&["gzip"]);
    awb(&["--print", "text"], b"\x28\xb5\x2f\xfd\0\0").fails(&["Zstandard"]);
}

#[test]
fn gzip_may_have_several_members_and_end_in_zeros() {
    let packed = |text: &str| {
        let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
        packer.write_all(text.as_bytes()).unwrap();
        packer.finish().unwrap()
    };
    let padded = [packed("{\"a\": \"O"), packed("ak\"}\n"), vec![0; 20_000]].concat();
    for steps in [&["--print", "text"][..], &["--jsonl", "a"]] {
        assert_eq!(awb(steps, &padded).ok(), "{\"a\": \"Oak\"}\n");
        let with_more = [&padded[..], b"this is no gzip"].concat();
        assert_eq!(awb(steps, with_more).says(&["gzip header"]).code, Some(2));
    }
}
