//! An edit among omitted or misnested tags writes out the tags that it needs, and no others.

use crate::sandbox::awb;

/// Runs `step` on the first match of `selector`.
#[track_caller]
fn check(page: &str, selector: &str, step: &[&str], expected: &str) {
    let arguments = [&["--select", selector, "--first"], step].concat();
    assert_eq!(awb(&arguments, page).ok(), expected);
}

#[test]
fn only_the_tags_that_an_edit_needs_are_written_out() {
    check("<p>a<div>b</div>c", "div", &["--remove"], "<p>a</p>c");
    check(
        "<ul><li>a<li>b</ul>",
        "li",
        &["--after", "x"],
        "<ul><li>a</li>x<li>b</ul>",
    );
    check("<p><b>a<p>b", "b", &["--unwrap"], "<p>a<p><b>b</b>");
    check(
        "<table><tr><td>a</table>",
        "tbody",
        &["--prepend", "<!--c-->"],
        "<table><tbody><!--c--><tr><td>a</table>",
    );
    check(
        "<table><col><col></table>",
        "col",
        &["--before", "<!--c-->"],
        "<table><colgroup><!--c--><col><col></table>",
    );
    check(
        "<!doctype html><p>b",
        "p",
        &["--before", " "],
        "<!doctype html><body> <p>b",
    );
    check(
        "<!doctype html><title>a</title><p>b",
        "p",
        &["--before", "<link>"],
        "<!doctype html><head><title>a</title></head><body><link><p>b",
    );
    check(
        "<div><span><i>a</div>b",
        "i",
        &["--after", "x"],
        "<div><span><i>a</i>x</div><i>b</i>",
    );
    check(
        "<table>a<tr><td>b</table>",
        "table",
        &["--before", "x"],
        "ax<table><tr><td>b</table>",
    );
    check(
        "<b>1<i>2</b>3</i>",
        "b",
        &["--rename", "u"],
        "<u>1<i>2</i></u><i>3</i>",
    );
    check(
        "<body a=1><p><body b=2>",
        "body",
        &["--remove-attr", "b"],
        "<body a=1><p>",
    );
    check(
        "<dl><dt><b>a<dd>c</dl>",
        "dt",
        &["--remove"],
        "<dl><dd><b>c</b></dl>",
    );
    check(
        "<table><tr></tr><tbody><tr></table>",
        "tbody",
        &["--after", "<!--c-->"],
        "<table><tr></tr></tbody><!--c--><tbody><tr></table>",
    );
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
