//! The ways round a parse or a tree give just what the long way gives.

use crate::sandbox::Sandbox;
use crate::soup::{check_seeded, seeded};
use awb::{Layout, Pipeline, Tree};
use proptest::prelude::*;
use proptest::sample::select;

/// Whether a generated template may have directives that cannot be carried out.
#[derive(Clone, Copy, PartialEq)]
enum Faults {
    None,
    Anywhere,
}

/// Markup with directives.
fn template(faults: Faults) -> impl Strategy<Value = String> {
    let directive = select(vec![
        "",
        "",
        " class=a",
        " id='x' ",
        " awb-each='x in xs'",
        "\n awb-each='x in none'",
        " awb-if=no",
        " awb-if=!no",
        " awb-text='{x} &lt;'",
        " awb-text={x}",
        " awb-text={empty}",
        " awb-attr:href=/a/{x}",
        " awb-attr:href={x}",
        " awb-attr:id={empty}",
        " awb-attr:title='{loop.index}'",
        " awb-attr:hidden={no}",
        " awb-class:b=x",
        " awb-class:a=!no",
        " awb-if=loop.last",
    ]);
    let text = select(vec![
        "",
        "a",
        "\n  ",
        "\r\n",
        "&am",
        "p;",
        "<",
        "&amp;",
        "<!--c-->",
        "<br>",
        "<img awb-attr:src={x} />",
        "<hr awb-if=no>",
        "<i awb-text='{x}'/>a",
    ]);
    let name = select(vec![
        "div", "div", "b", "span", "LI", "p", "pre", "svg", "title", "table", "select", "template",
        "a",
    ]);
    text.prop_map(str::to_owned)
        .prop_recursive(3, 16, 3, move |inner| {
            (
                name.clone(),
                prop::collection::vec(directive.clone(), 0..3),
                prop::collection::vec(inner, 0..4),
            )
                .prop_map(move |(name, mut directives, inner)| {
                    // A `<template>` with a directive leaves no tag that could take an attribute.
                    if name == "template" && faults == Faults::None {
                        directives.retain(|directive| !directive.contains(':'));
                    }
                    format!("<{name}{}>{}</{name}>", directives.concat(), inner.concat())
                })
        })
}

/// A template that repeats `inner`, with values of which one needs care.
fn page(inner: impl Strategy<Value = String>, faults: Faults) -> impl Strategy<Value = Tree> {
    let frame = select(vec![
        ("", ""),
        (
            "<!DOCTYPE html>\n<html>\n<head></head><body>\n",
            "</body>\n</html>\n",
        ),
        ("<!DOCTYPE html>\n", "\n"),
        ("<!DOCTYPE html><title>a</title>\n<main>", "</main>"),
        ("<!DOCTYPE html><html><body>", ""),
        ("<!DOCTYPE html><link awb-if=no>", "</html>\n"),
        ("<!DOCTYPE html><meta><link awb-each='x in xs'>\n", ""),
        ("<!DOCTYPE html><p awb-if=no></p> <link>", ""),
        ("<!DOCTYPE html><head></head>\n<p awb-if=!no></p>", ""),
        (
            "<table>\n <tr awb-each='y in xs'><td>",
            "</td></tr>\n</table>",
        ),
        (
            "<table> <tr awb-each='y in none'></tr> <tr><td>",
            "</td></tr></table>",
        ),
        ("<table><tr awb-each='y in none'></tr></table>", ""),
        (
            "<table><caption awb-if=no></caption><tr awb-if=!no></tr> <!--c--> </table>",
            "",
        ),
        (
            "<table><tr><td>",
            "</td></tr><tr awb-if=no></tr><tfoot></tfoot></table>",
        ),
        (
            "<table><tr><td>",
            "</td></tr><tbody awb-if=no></tbody><tr></tr></table>",
        ),
        (
            "<table><tbody><tr><td>",
            "</td></tr><tfoot awb-if=no></tfoot> </table>",
        ),
    ]);
    let odd_value = select(vec!["b", "<&\"'\u{a0}\r #", "\n", "javascript:a", ""]);
    (inner, frame, odd_value).prop_map(move |(inner, (before, after), odd_value)| {
        let mut data = serde_json::json!({
            "xs": ["a", odd_value],
            "none": [],
            "no": false,
            "empty": "",
        });
        // The parser can move or copy a misnested element out of the loop, where it needs these.
        if faults == Faults::None {
            data["x"] = "outside".into();
            data["loop"] = serde_json::json!({"index": 0, "last": true});
        }
        Tree::sow(format!(
            "{before} <div awb-each='x in xs'>{inner}</div>{after}"
        ))
        .with_data(data)
    })
}

/// A pipeline with no later step fills straight into text where it can.
fn fill_into_text(page: Tree) -> awb::Result<String> {
    let output = Pipeline::new().fill().run(page.join()?)?;
    Ok(String::from_utf8(output.bytes).unwrap())
}

fn fill_through_a_tree(page: Tree) -> awb::Result<String> {
    page.fill(".").serialize(Layout::SOURCE)
}

proptest! {
    #![proptest_config(seeded(4000))]

    #[test]
    fn filling_into_text_gives_the_trees_bytes(page in page(template(Faults::None), Faults::None)) {
        let expected = fill_through_a_tree(page.clone())?;
        prop_assert_eq!(fill_into_text(page)?, expected);
    }

    /// A fault counts only if it is reached, so the two ways must also agree on what is dropped.
    #[test]
    fn a_fault_at_any_depth_fails_both_ways_or_neither(
        page in page(template(Faults::Anywhere), Faults::Anywhere),
    ) {
        prop_assert_eq!(fill_into_text(page.clone()), fill_through_a_tree(page));
    }
}

#[test]
fn filling_into_text_fails_with_the_trees_message() {
    for (faulty, cause) in [
        ("<p awb-text={missing}></p>", "missing"),
        ("<p awb-attr:id=a{missing}></p>", "missing"),
        ("<p awb-each='y in missing'></p>", "missing"),
        ("<p awb-if='x > 1'></p>", "x > 1"),
        ("<p awb-attr:onclick={x}></p>", "onclick"),
        ("<script awb-text={x}></script>", "script"),
        (
            "<template awb-class:b=x></template>",
            "an element that stays",
        ),
        ("<p awb-txet={x}></p>", "awb-txet"),
    ] {
        // The faulty element comes first, so that nothing else can drop it or hide it.
        let inner = template(Faults::None).prop_map(|rest| format!("{faulty}{rest}"));
        check_seeded(100, page(inner, Faults::None), |page| {
            let expected = fill_through_a_tree(page.clone()).unwrap_err();
            prop_assert!(expected.message().contains(cause), "{}", expected);
            prop_assert_eq!(fill_into_text(page), Err(expected));
            Ok(())
        });
    }
}

#[test]
fn a_file_is_passed_over_only_if_nothing_would_come_of_parsing_it() {
    let sandbox = Sandbox::new(&[
        ("s/case.html", "<P CLASS=RARE_1>"),
        ("s/named.html", "<p class=rare&lowbar;1>"),
        ("s/none.html", "<p class=rar>"),
        ("s/number.html", "<p class=r&#x0061;re_1><image><table><td>"),
    ]);
    sandbox.write(
        "s/wide.html",
        "\u{feff}<p class=rare_1>"
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect::<Vec<_>>(),
    );
    let counts = |selector| {
        let lines = sandbox
            .awb(&["--select", selector, "--print", "count", "-f", "s"], "")
            .ok();
        lines
            .lines()
            .map(|line| &line[line.len() - 1..])
            .collect::<String>()
    };
    assert_eq!(
        [
            counts("[class=rare_1 i]"),
            counts("tbody"),
            counts("img"),
            counts("nope, p")
        ],
        ["11011", "00010", "00010", "11111"]
    );
    sandbox.write("s/word.html", "<p title='a&period;b/c&amp;d'>");
    assert_eq!(counts("[title='a.b/c&d']"), "000001");
    let edit = ["--select", ".absent", "--remove", "-f", "s", "-o", "t"];
    sandbox.write("s/latin.html", "<meta charset=latin1>é");
    sandbox
        .awb(&edit, "")
        .says(&["latin.html", "matched nothing"])
        .ok();
    assert_eq!(sandbox.read("t/none.html"), "<p class=rar>");
    sandbox.write("s/deep.html", "<b>".repeat(3000) + &"</b>".repeat(3000));
    sandbox.awb(&edit, "").fails(&["--max-depth"]);
}
