//! Pages in every encoding.

use crate::sandbox::awb;
use awb::{ErrorKind, ReadOptions, Tree};
use encoding_rs::{SHIFT_JIS, WINDOWS_1251};

fn detected(bytes: &[u8], options: &ReadOptions) -> &'static str {
    Tree::sow_with(bytes, options).join().unwrap().encoding()
}

#[test]
fn each_source_of_the_encoding_outranks_the_next() {
    let given = ReadOptions::new().encoding("koi8-r");
    let plain = ReadOptions::new();
    assert_eq!(
        detected(b"\xef\xbb\xbf<meta charset=big5>", &given),
        "UTF-8"
    );
    assert_eq!(detected(b"<meta charset=big5>", &given), "KOI8-R");
    assert_eq!(
        detected(
            b"<!--<meta charset=gbk>--><META content='a;charset=big5' HTTP-EQUIV=Content-Type>",
            &plain
        ),
        "Big5"
    );
    assert_eq!(
        detected(b"<?xml version='1.0' encoding='latin2'?>", &plain),
        "ISO-8859-2"
    );
    assert_eq!(
        detected(
            format!("{}<meta charset=big5>", " ".repeat(2000)).as_bytes(),
            &plain
        ),
        "Big5"
    );
    assert_eq!(
        detected(
            b"<script>'<meta charset=gbk>'</script><meta charset=big5>",
            &plain
        ),
        "Big5"
    );
    assert_eq!(detected("<p>é".as_bytes(), &plain), "UTF-8");
    let (russian, ..) = WINDOWS_1251.encode("<p>Дуб растёт медленно и живёт долго.");
    assert_eq!(detected(&russian, &plain), "windows-1251");
    awb(&["--encoding", "latin-99"], "").fails(&["latin-99"]);
}

#[test]
fn utf16_comes_back_as_utf16_with_or_without_a_mark() {
    for (mark, order) in [
        ("\u{feff}", u16::to_be_bytes as fn(u16) -> [u8; 2]),
        ("", u16::to_le_bytes),
    ] {
        let encode = |text: &str| {
            format!("{mark}{text}")
                .encode_utf16()
                .flat_map(order)
                .collect::<Vec<_>>()
        };
        let run = awb(
            &["--select", "p", "--append", "🌳", "--indent", "0"],
            encode("<p>é</p>"),
        );
        assert_eq!(run.bytes, encode("<p>é🌳</p>\n"));
    }
}

#[test]
fn a_lacking_character_is_a_reference_or_an_error() {
    let (page, ..) = SHIFT_JIS.encode("<meta charset=sjis><p>日</p><script></script>");
    let run = awb(&["--select", "p", "--set-attr", "title=é¥"], &page);
    let (decoded, ..) = SHIFT_JIS.decode(&run.bytes);
    assert_eq!(
        decoded,
        "<meta charset=sjis><p title=\"&#233;&#165;\">日</p><script></script>"
    );
    awb(&["--select", "script", "--set-text", "é"], &page).fails(&[
        "Shift_JIS",
        "U+00E9",
        "<script>",
        "--to-utf8",
    ]);
    awb(&["--select", "p", "--append", "<!--é-->"], &page).fails(&["comment"]);
}

#[test]
fn invalid_bytes_survive_edits_or_are_named() {
    let page = b"<meta charset=utf-8><p title=\xfe>\xc3\xa9\xc3\xa9 a \xff</p>";
    let run = awb(
        &["--select", "p", "--sub-text", "a", "b", "--normalize"],
        page,
    );
    assert_eq!(
        run.bytes,
        b"<meta charset=\"utf-8\"><p title=\"\xfe\">\xc3\xa9\xc3\xa9 b \xff</p>"
    );
    assert_eq!(
        awb(&["--print", "text"], page)
            .says(&["not valid UTF-8", "U+FFFD"])
            .ok(),
        "éé a \u{fffd}\n"
    );
    assert_eq!(
        Tree::sow(page).serialize(0).unwrap_err().kind(),
        ErrorKind::Encoding
    );
}

#[test]
fn invalid_bytes_cannot_be_made_into_markup() {
    let utf16 = |text: &str| {
        text.encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect::<Vec<_>>()
    };
    let page = [
        utf16("\u{feff}"),
        vec![0x3c, 0xdc, 0x00, 0xdc],
        utf16("<p>&#x10FE3C;&#x10FE00;img>"),
        vec![b'x'],
    ]
    .concat();
    let expected = [
        utf16("\u{feff}"),
        vec![0x3c, 0xdc, 0x00, 0xdc],
        utf16("<p>\u{10fe3c}\u{10fe00}img&gt;</p>"),
        vec![b'x'],
    ]
    .concat();
    assert_eq!(awb(&["--normalize"], page).bytes, expected);
    let run = awb(
        &["--normalize"],
        "<meta charset=iso-2022-jp>\x1b&#36;B&#14;",
    )
    .says(&["U+FFFD"]);
    assert_eq!(run.ok(), "<meta charset=\"iso-2022-jp\">&#65533;$B&#14;");
}

#[test]
fn a_plainly_wrong_declaration_is_named() {
    awb(&["--indent", "0"], "<meta charset=latin1>café")
        .says(&["windows-1252", "UTF-8", "--encoding"])
        .ok();
    awb(
        &["--indent", "0"],
        b"<meta charset=utf-8>Un caf\xe9 tr\xe8s fort",
    )
    .says(&["look like windows-1252"])
    .ok();
    awb(&["--select", "p"], b"\xff\xfe\0\0<\0\0\0").says(&["UTF-32"]);
}

#[test]
fn converting_corrects_or_adds_the_declaration() {
    let convert = |page: &[u8]| awb(&["--to-utf8"], page).ok();
    assert_eq!(
        convert(b"<meta charset='latin1'>\xe9"),
        "<meta charset='utf-8'>é"
    );
    assert_eq!(
        convert(b"<meta http-equiv=content-type content='text/html; charset=latin1'>\xe9"),
        "<meta http-equiv=content-type content='text/html; charset=utf-8'>é"
    );
    assert_eq!(
        convert(b"<head></head>Un caf\xe9 tr\xe8s fort"),
        "<head><meta charset=\"utf-8\"></head>Un café très fort"
    );
    awb(&["--to-utf8"], b"<meta charset=sjis>\x93\xfa\xff")
        .says(&["U+FFFD"])
        .ok();
}

#[test]
fn converting_corrects_only_the_pages_own_label() {
    let converted = crate::sandbox::awb(
        &["--to-utf8"],
        "<script charset=latin1></script><meta charset=latin1>",
    )
    .ok();
    assert_eq!(
        converted,
        "<script charset=latin1></script><meta charset=utf-8>"
    );
}
