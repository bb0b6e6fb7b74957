//! A search of a folder, which passes over files unparsed, finds what parsing each file finds.

use crate::sandbox::Sandbox;
use crate::soup::check_seeded;
use awb::{ReadOptions, Selector, Tree};
use proptest::prelude::*;
use proptest::sample::select;
use std::cell::Cell;

/// Each has little else than one way to hide a match, so that the sieve has a file to pass over.
const FILES: [(&str, &str); 24] = [
    ("empty.html", "<!doctype html>"),
    ("text.html", "x"),
    ("cell.html", "<table><td>x</table>"),
    ("column.html", "<table><col></table>"),
    ("image.html", "<image src=oak.png>"),
    ("ends.html", "</p></br>"),
    ("capitals.html", "<DIV CLASS=Rare-1 DATA-KIND=OAK><MY-TAG>"),
    (
        "number.html",
        "<div class='a r&#97;re-1' data-kind='&#x6F;ak'>",
    ),
    (
        "named.html",
        "<div id=a&lowbar;b&fjlig; title='oak&period;png'>",
    ),
    ("late.html", "<p><body class=rare-1><html lang=en-GB>"),
    (
        "accent.html",
        "<meta charset=utf-8><div class=caf&eacute;><café>",
    ),
    (
        "svg.html",
        "<svg viewbox=0><clippath xlink:href=oak.png xml:lang=en>",
    ),
    ("prefix.html", "<dc:creator dc:href=oak.png>"),
    (
        "link.html",
        "<div><a href=oak.png></a><input checked></div>",
    ),
    (
        "inert.html",
        "<template><tr><my-tag class=rare-1></template>",
    ),
    ("front.html", "---\na: b\n---\n<div lang=en>"),
    (
        "code.html",
        "<table>{% if a %}<tr class='{{ b }}'>{% endif %}</table>",
    ),
    (
        "declared.html",
        "<?xml version='1.0'?><dc:div xmlns:dc='d' dc:title='a\nb'/>",
    ),
    (
        "feed.xml",
        "<r xmlns:dc='d'><dc:creator dc:href='oak.png'/><TBODY/></r>",
    ),
    (
        "page.xhtml",
        "<html><body><div class='&#114;are-1'/></body></html>",
    ),
    ("icon.svg", "<svg><clipPath viewBox='0'/></svg>"),
    (
        "row.twig",
        "<table><tr {{ more }}><td data-kind='oak'></table>",
    ),
    (
        "bound.vue",
        "<template><MyTag :title='a' v-bind:href='b'/></template>",
    ),
    ("head.php", "<?php a(); ?><title>x</title><div>"),
];

const NAMES: &str = "* html head body tbody tr colgroup col p br img image div td my-tag clipPath \
    creator dc\\:creator café *|creator *|tbody *|div html|tbody svg|clipPath";
const TESTS: &str = ".rare-1 .café #a_bfj [data-kind] [data-kind=oak] [data-kind=oak␣i] [viewBox] \
    [src$=png] [title='oak.png'] [title='a␣b'] [title] [lang|=en] [class*=are] [class^=''] [href] \
    [*|href] [*|title] [xlink|href^=oak] [dc\\:href] :link :checked :lang(en) :root :empty \
    :contains(x) :first-child";

/// One of the `words`, as it is or in capitals. A `␣` in one is a space.
fn word(words: &'static str) -> impl Strategy<Value = String> {
    let choices: Vec<_> = words.split(' ').collect();
    (select(choices), prop::bool::weighted(0.3)).prop_map(|(word, is_in_capitals)| {
        // A prefix has only one spelling.
        let (prefix, rest) = word.split_at(word.find('|').unwrap_or(0));
        let rest = if is_in_capitals {
            rest.to_ascii_uppercase()
        } else {
            rest.to_owned()
        };
        format!("{prefix}{rest}").replace('␣', " ")
    })
}

fn selector() -> impl Strategy<Value = String> {
    let compound = prop_oneof![
        3 => word(NAMES),
        3 => word(TESTS),
        1 => (word(NAMES), word(TESTS)).prop_map(|(name, test)| name + &test),
    ];
    compound.prop_recursive(2, 4, 2, |inner| {
        let form = select(vec![
            "1 2",
            "1 > 2",
            "1 ~ 2",
            "1, 2",
            "1:not(2)",
            "1:is(2)",
            "1:nth-child(1 of 2)",
        ]);
        (form, inner.clone(), inner).prop_map(|(form, first, second)| {
            let (middle, end) = form[1..].rsplit_once('2').unwrap();
            format!("{first}{middle}{second}{end}")
        })
    })
}

#[test]
fn a_folder_has_the_matches_of_its_files() {
    let sandbox = Sandbox::new(&FILES);
    let parse = |(name, text)| Tree::sow_with(text, &ReadOptions::new().file(name)).join();
    let pages = FILES.map(|file| parse(file).unwrap());
    let selectors_that_match = Cell::new(0);
    check_seeded(500, selector(), |text| {
        let selector: Selector = text.parse()?;
        let mut arguments = vec!["--select", &text, "--print", "count", "-f"];
        let mut expected = String::new();
        let mut has_match = false;
        for ((name, _), page) in FILES.iter().zip(&pages) {
            let count = page.select(&selector).count();
            arguments.push(name);
            expected += &format!("{name}:{count}\n");
            has_match |= count > 0;
        }
        selectors_that_match.update(|count| count + usize::from(has_match));
        prop_assert_eq!(sandbox.awb(&arguments, "").out, expected);
        Ok(())
    });
    assert!(selectors_that_match.get() > 150, "{selectors_that_match:?}");
}
