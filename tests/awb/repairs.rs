//! An edit among omitted or misnested tags writes out the tags that it needs, and no others.

use crate::sandbox::awb;

#[test]
fn only_the_tags_that_an_edit_needs_are_written_out() {
    let rows: [(&str, &str, &[&str], &str); 13] = [
        ("<p>a<div>b</div>c", "div", &["--remove"], "<p>a</p>c"),
        (
            "<ul><li>a<li>b</ul>",
            "li",
            &["--after", "x"],
            "<ul><li>a</li>x<li>b</ul>",
        ),
        ("<p><b>a<p>b", "b", &["--unwrap"], "<p>a<p><b>b</b>"),
        (
            "<table><tr><td>a</table>",
            "tbody",
            &["--prepend", "<!--c-->"],
            "<table><tbody><!--c--><tr><td>a</table>",
        ),
        (
            "<table><col><col></table>",
            "col",
            &["--before", "<!--c-->"],
            "<table><colgroup><!--c--><col><col></table>",
        ),
        (
            "<!doctype html><p>b",
            "p",
            &["--before", " "],
            "<!doctype html><body> <p>b",
        ),
        (
            "<!doctype html><title>a</title><p>b",
            "p",
            &["--before", "<link>"],
            "<!doctype html><head><title>a</title></head><body><link><p>b",
        ),
        (
            "<div><span><i>a</div>b",
            "i",
            &["--after", "x"],
            "<div><span><i>a</i>x</div><i>b</i>",
        ),
        (
            "<table>a<tr><td>b</table>",
            "table",
            &["--before", "x"],
            "ax<table><tr><td>b</table>",
        ),
        (
            "<b>1<i>2</b>3</i>",
            "b",
            &["--rename", "u"],
            "<u>1<i>2</i></u><i>3</i>",
        ),
        (
            "<body a=1><p><body b=2>",
            "body",
            &["--remove-attr", "b"],
            "<body a=1><p>",
        ),
        (
            "<dl><dt><b>a<dd>c</dl>",
            "dt",
            &["--remove"],
            "<dl><dd><b>c</b></dl>",
        ),
        (
            "<table><tr></tr><tbody><tr></table>",
            "tbody",
            &["--after", "<!--c-->"],
            "<table><tr></tr></tbody><!--c--><tbody><tr></table>",
        ),
    ];
    for (page, selector, step, expected) in rows {
        assert_eq!(
            awb(&[&["--select", selector, "--first"], step].concat(), page).ok(),
            expected
        );
    }
}

#[test]
fn a_script_that_starts_a_templates_implied_body_stays_in_it() {
    let page = "<!doctype html><title>{{ a }}</title><p>b</p>";
    let edited = |new: &str| awb(&["--select", "p", "--before", new], page).ok();
    assert_eq!(
        edited("<script></script>"),
        "<!doctype html><title>{{ a }}</title><body><script></script><p>b</p>"
    );
    assert_eq!(
        edited("<hr>"),
        "<!doctype html><title>{{ a }}</title><hr><p>b</p>"
    );
}
