//! The encodings of XML, which are not HTML's.

use crate::sandbox::{Run, awb};

fn declared(label: &str, body: &[u8]) -> Vec<u8> {
    let declaration = format!("<?xml version='1.0' encoding='{label}'?>");
    [declaration.as_bytes(), body].concat()
}

/// `steps` are the command's arguments, parted by `|`.
fn run(steps: &str, page: &[u8]) -> Run {
    let mut arguments = vec!["--syntax", "xml"];
    arguments.extend(steps.split('|'));
    awb(&arguments, page)
}

#[track_caller]
fn assert_writes(steps: &str, page: &[u8], wanted: &[u8]) {
    let run = run(steps, page);
    let shown = |bytes: &[u8]| bytes.escape_ascii().to_string();
    assert_eq!(shown(&run.bytes), shown(wanted), "{}", run.err);
}

#[test]
fn a_label_means_just_what_it_says() {
    let cases: [(&str, &str, &[u8]); 14] = [
        ("ISO-8859-1", "é€\u{80}", b"\xe9&#8364;&#128;"),
        ("latin-1", "é’", b"\xe9&#8217;"),
        ("windows-1252", "é€", b"\xe9\x80"),
        ("US-ASCII", "é", b"&#233;"),
        ("ISO-8859-9", "ğ€", b"\xf0&#8364;"),
        ("ISO-8859-11", "ก…\u{a0}", b"\xa1&#8230;&#160;"),
        ("TIS-620", "ก…", b"\xa1&#8230;"),
        ("KOI8-U", "їў╝", b"\xa7&#1118;\xae"),
        ("GB2312", "中镕€", b"\xd6\xd0&#38229;&#8364;"),
        ("GBK", "中镕€", b"\xd6\xd0\xe9\x46&#8364;"),
        ("EUC-KR", "가똠", b"\xb0\xa1&#46624;"),
        ("Shift_JIS", "あ①", b"\x82\xa0&#9312;"),
        ("Windows-31J", "あ①", b"\x82\xa0\x87\x40"),
        ("IBM850", "é", b"&#233;"),
    ];
    for (label, text, bytes) in cases {
        let steps = format!("--select|a|--set-attr|b={text}|--set-text|{text}");
        let wanted = [b"<a b=\"", bytes, b"\">", bytes, b"</a>"].concat();
        assert_writes(&steps, &declared(label, b"<a/>"), &declared(label, &wanted));
        let read = run("--select|a|--print|attr:b", &declared(label, &wanted));
        assert_eq!(read.ok(), format!("{text}\n"), "{label}");
    }
}

#[test]
fn bytes_beyond_the_label_stay_as_they_are() {
    for label in [
        "ISO-8859-1",
        "US-ASCII",
        "TIS-620",
        "GB2312",
        "Shift_JIS",
        "IBM850",
    ] {
        let page = declared(
            label,
            b"<a b='\x87\x40'><!--\xe9\x46\x96\x41-->\xe9\x46</a>",
        );
        let mut wanted = page.clone();
        wanted.splice(page.len() - 4.., *b"c</a>");
        assert_writes("--select|a|--append|c", &page, &wanted);
    }
    let control = declared("ISO-8859-1", b"<a>\x96</a>");
    assert_eq!(run("--select|a|--print|text", &control).ok(), "\u{96}\n");
}

#[test]
fn only_a_mark_or_the_declaration_names_an_encoding() {
    let append = "--select|a|--append|é";
    let meta = "<a><meta charset='latin1'/>é</a>";
    assert_eq!(run(append, meta.as_bytes()).ok(), meta.replace('é', "éé"));
    let marked = [b"\xef\xbb\xbf", &declared("latin1", b"<a/>")[..]].concat();
    assert!(run(append, &marked).ok().ends_with("<a>é</a>"));
    let not_wide = declared("UTF-16", b"<a/>");
    assert!(run(append, &not_wide).ok().ends_with("<a>é</a>"));
    let late = [b"---\n---\n", &declared("latin1", b"<a/>")[..]].concat();
    assert!(run(append, &late).bytes.ends_with(b"<a>\xe9</a>"));

    let undeclared = b"<a>caf\xe9 cr\xe8me</a>";
    run("--select|a|--print|text", undeclared).says(&["given as UTF-8", "--encoding"]);
    let given = run("--encoding|latin1|--select|a|--print|text", undeclared);
    assert_eq!(given.ok(), "café crème\n");
}

#[test]
fn a_lacking_character_is_refused_where_no_reference_can_stand() {
    let page = declared("ISO-8859-1", b"<a><![CDATA[b]]></a>");
    for (step, place) in [
        ("--rename|ā", "name"),
        ("--set-attr|ā=1", "name"),
        ("--append|<!--€-->", "comment"),
        ("--append|<![CDATA[€]]>", "CDATA"),
        ("--append|<?b €?>", "instruction"),
    ] {
        run(&format!("--select|a|{step}"), &page).fails(&["ISO-8859-1", place, "--to-utf8"]);
    }
    let respelled = declared("ISO-8859-1", b"<a>&#8364;</a>");
    assert_writes("--select|a|--sub-text|b|€", &page, &respelled);
}

#[test]
fn converting_keeps_the_declaration_true() {
    let page = declared("ISO-8859-1", b"<a><meta charset='latin1'/>\xe9</a>");
    let wanted = declared("utf-8", "<a><meta charset='latin1'/>é</a>".as_bytes());
    assert_writes("--to-utf8", &page, &wanted);
    let wide = "\u{feff}<?xml version='1.0' encoding='UTF-16'?><a>é</a>";
    let bytes: Vec<u8> = wide.encode_utf16().flat_map(u16::to_be_bytes).collect();
    assert_eq!(
        run("--to-utf8", &bytes).ok(),
        wide.replace("UTF-16", "utf-8")
    );
    run("--to-utf8", &declared("IBM850", b"<a>\x82</a>")).fails(&["--encoding"]);
}

#[test]
fn a_declaration_that_the_bytes_need_is_not_removed() {
    let page = declared("ISO-8859-1", b"<a>\xe9</a>");
    let tree = awb::Tree::sow(page).map_once(|root| {
        root.child_nodes()[0].remove();
        Ok(())
    });
    let error = tree.write_to(Vec::new(), awb::Layout::SOURCE).unwrap_err();
    assert!(error.message().contains("read as UTF-8"), "{error}");
}
