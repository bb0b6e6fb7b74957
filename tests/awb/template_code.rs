//! Pages that hold template or server code.

use crate::sandbox::{Run, awb};

fn edit(arguments: &str, page: &str) -> Run {
    awb(&arguments.split('|').collect::<Vec<_>>(), page)
}

#[test]
fn code_before_the_doctype_does_not_start_the_body() {
    for code in ["{% load static %}\n{# a #}\n", "<?php $a->b() ?>\n"] {
        let page = format!("{code}<!DOCTYPE html><head></head><body>");
        assert_eq!(
            edit("--select|head|--append|<link>", &page).ok(),
            page.replace("</head>", "<link></head>")
        );
        assert_eq!(
            edit("--indent|0", &page).ok(),
            format!("{code}<!DOCTYPE html><html><head></head><body></body></html>\n")
        );
    }
}

#[test]
fn a_body_that_code_opened_early_is_edited_at_its_written_tag() {
    let page = "<head>{{ css }}</head><body class=a>x";
    assert_eq!(edit("--select|body|--set-attr|class=b", page).ok(), "<head>{{ css }}</head><body class=b>x");
    assert_eq!(
        edit("--select|body|--remove-attr|class|--append|y", page).ok(),
        "<head>{{ css }}</head><body>xy"
    );
}

#[test]
fn a_loop_stays_in_its_table_or_is_warned_of() {
    let table = "<table>\n{% for r in rows %}\n<tr><td>{{ r }}</td></tr>\n{% endfor %}\n</table>";
    assert_eq!(
        edit("--select|table|--wrap|<div>|--before|<h2>", table).ok(),
        format!("<div><h2></h2>{table}</div>")
    );
    assert_eq!(edit("--select|div|--unwrap", &format!("<div>{table}</div>")).ok(), table);
    edit("--select|table|--remove", table).says(&["line 1", "no longer in its table"]).ok();
}

#[test]
fn code_in_a_value_is_not_cut() {
    edit("--select|a|--add-class|up", "<a class=\"{{ \"on\" if x }}\">").fails(&["`class`", "template code"]);
    assert_eq!(
        edit("--select|a|--remove-class|x", "<a class='x {% if x %}on{% endif %}'>").ok(),
        "<a class='{% if x %}on{% endif %}'>"
    );
}

#[test]
fn php_that_html_ends_early_is_left_alone_or_warned_of() {
    let page = "<div><?php if ($a->b) { // c\n  echo \"<p>y</p>\"; } ?></div>";
    assert_eq!(edit("--indent|2", page).ok(), format!("{page}\n"));
    edit("--select|p|--set-attr|id=a", page).says(&["line 1, column 6", "first `>`"]).ok();
    assert_eq!(edit("--select|div|--set-attr|id=a", page).err, "");
}

#[test]
fn other_doubtful_results_are_named() {
    edit("--select|script|--remove", "<?xml version='1.0'?><script/><p>")
        .says(&["XHTML", "<script></script>"])
        .ok();
    awb(&["--sanitize"], b"<meta charset=latin1>\xe9").says(&["windows-1252", "--to-utf8"]).ok();
    awb(&["--indent", "2"], b"\x1f\x8b\x08 ").fails(&["compressed"]);
}
