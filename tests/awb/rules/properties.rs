//! Rules held against plain selectors and steps.

use super::{page, rules};
use crate::soup::{seeded, tidy_page};
use awb::rules::Rules;
use awb::{Layout, Pipeline, Tree, steps};
use proptest::prelude::*;
use proptest::sample::select;

const ATTRIBUTES: &[&str] = &[
    "class='a-b'",
    "CLASS=\"c A-B\"",
    "class='&#97;-b'",
    "class='a-{{ x }}'",
    "class='{{ x }}-b'",
    "class=\"{{ x ? 'a-b' }}\"",
    ":class=\"{ 'a-b': x }\"",
    "class='a&colon;b'",
    "data-x=1",
    "DATA-X='1'",
    ":data-x='y'",
    ":dataX='y'",
    "data-x='{{ y }}'",
    "{% if a %}data-x=2{% endif %}",
    "id=c",
    ":id='c'",
    "[attr.aria-label]='c'",
    ":ariaLabel='c'",
    "v-model='c'",
];
const SELECTORS: &[&str] = &[
    ".a-b",
    r".a\:b",
    "[data-x]",
    "[data-x='1']",
    ":is(.a-b, [data-x='2'])",
    ":has(.a-b)",
    ":not(.a-b)",
    ".c [data-x]",
    "[class~=a-b i]",
    "#c",
    "[aria-label=c]",
    "[value]",
];

proptest! {
    #![proptest_config(seeded(600))]

    /// A rule is passed over if the page does not spell its names, and a pipeline never is.
    #[test]
    fn a_rule_finds_and_doubts_what_its_selector_does(
        outer in select(ATTRIBUTES),
        inner in select(ATTRIBUTES),
        selector in select(SELECTORS),
        name in select(&["a.html", "a.twig", "a.vue"][..]),
        // For many rules, the page's words are indexed.
        idle_rules in select(&[0, 20][..]),
    ) {
        let page = page(name, &format!("<div {outer}><p {inner}></p></div>"));
        let idle: String = (0..idle_rules).map(|n| format!(", {{ id: idle{n}, select: blink }}")).collect();
        let all: Rules = format!("rules: [{{ id: a, select: {selector:?} }}{idle}]").parse().unwrap();
        let told = all.check(page.clone()).unwrap();
        let matches = page.select(&selector.parse().unwrap()).count();
        let notes = Pipeline::new().select(selector.parse().unwrap()).run(page).unwrap().diagnostics.len();
        let findings = told.iter().filter(|told| told.is_finding()).count();
        prop_assert_eq!((findings, told.len() - findings), (matches, notes));
    }

    /// A tag is passed over if it does not spell the selector's words, but not under a `:not`.
    #[test]
    fn a_tag_is_passed_over_only_if_it_cannot_match(
        first in select(ATTRIBUTES),
        second in select(ATTRIBUTES),
        selector in select(SELECTORS),
        other in select(SELECTORS),
        name in select(&["a.twig", "a.vue", "a.svelte", "a.component.html"][..]),
    ) {
        let page = page(name, &format!("<div {first}><p {second}></p></div><p {first} {second}></p>"));
        let places = |selector: String| {
            let query = Pipeline::new().select(selector.parse().unwrap()).print(awb::View::Location);
            let output = query.run(page.clone()).unwrap();
            let doubts: Vec<_> = output.diagnostics.iter().map(|told| told.range()).collect();
            (output.bytes, doubts)
        };
        prop_assert_eq!(places(format!("{selector}, {other}")), places(format!(":not(:not({selector}, {other}))")));
    }

    #[test]
    fn a_check_has_a_finding_just_if_the_steps_change_the_page(
        source in tidy_page(),
        selector in select(&["p", "li", "b", "div > *"][..]),
        step in 0..5usize,
    ) {
        let tree = Tree::sow(source.as_str());
        let (spelled, edited) = match step {
            0 => ("remove", tree.map_selected(selector, steps::remove())),
            1 => ("unwrap", tree.map_selected(selector, steps::unwrap())),
            2 => ("set-text: ''", tree.map_selected(selector, steps::set_text(""))),
            3 => ("remove-attr: id", tree.map_selected(selector, steps::remove_attr("id"))),
            _ => ("rename: b", tree.map_selected(selector, steps::rename("b"))),
        };
        let is_changed = edited.serialize(Layout::SOURCE).map_or(true, |result| result != source);
        let rule = rules(&format!("{{ id: a, select: '{selector}', steps: [{spelled}] }}"));
        let told = rule.check(Tree::sow(source.as_str()).join().unwrap()).unwrap();
        prop_assert_eq!(told.iter().any(|told| told.is_finding()), is_changed);
    }

    #[test]
    fn a_damaged_file_is_read_or_has_a_mistake_with_a_line(
        at in 0..140usize,
        len in 0..6usize,
        new in select(&["", ":", "- ", "[", "{", "\n", "*a", "&a ", "? ", "é", "'", "---\n"][..]),
    ) {
        let mut text = "rules:\n- id: a\n  select: p\n  files: [a]\n  steps:\n  - rename-class: { a: b }\n  - sub-text: [a, b]\n  \
                        tests:\n  - { before: <p>, findings: 0, syntax: html }\n".to_owned();
        text.replace_range(at..at + len, new);
        if let Err(error) = text.parse::<Rules>() {
            prop_assert!(error.position().is_some_and(|place| place.line <= text.lines().count() + 1), "{error}");
        }
    }
}
