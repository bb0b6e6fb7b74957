//! The ways round a parse or a tree give just what the long way gives.

use crate::sandbox::Sandbox;
use crate::soup::seeded;
use awb::{Layout, Pipeline, Tree};
use proptest::prelude::*;
use proptest::sample::select;

fn template() -> impl Strategy<Value = String> {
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
                .prop_map(|(name, all, inner)| {
                    format!("<{name}{}>{}</{name}>", all.concat(), inner.concat())
                })
        })
}

proptest! {
    #![proptest_config(seeded(4000))]

    #[test]
    fn filling_into_text_gives_the_trees_bytes(
        inner in template(),
        (before, after) in select(vec![("", ""), ("<!DOCTYPE html>\n<html>\n<head></head><body>\n", "</body>\n</html>\n")]),
        odd in select(vec!["b", "<&\"'\u{a0}\r #", "\n", "javascript:a", ""]),
    ) {
        let data = serde_json::json!({"xs": ["a", odd], "none": [], "no": false, "empty": ""});
        let page = Tree::sow(format!("{before} <div awb-each='x in xs'>{inner}</div>{after}")).with_data(data);
        let direct = page.clone().join().and_then(|page| Pipeline::new().fill().run(page));
        let direct = direct.map(|output| String::from_utf8(output.bytes).unwrap());
        prop_assert_eq!(direct.ok(), page.fill(".").serialize(Layout::SOURCE).ok());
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
