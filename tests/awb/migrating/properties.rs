//! Renames of generated code.

use crate::soup::check_seeded;
use crate::template_edits::SYNTAXES;
use awb::{Dom, Layout, ReadOptions, Tree, steps};
use proptest::prelude::*;
use proptest::sample::select;

fn renamed(syntax: &str, source: &str, old: &str, new: &str) -> awb::Result<Dom> {
    let page = Tree::sow_with(source, &ReadOptions::new().syntax(syntax));
    page.map_once(steps::rename_classes([(old, new)])?).join()
}

/// JavaScript in which `§` is a class, and `dim` is not.
fn expression() -> impl Strategy<Value = String> {
    let leaves = [
        "'§'",
        "'a §'",
        "'b'",
        "dim",
        "f('dim')",
        "a['dim']",
        "{ '§': dim }",
        "`§ ${dim}`",
    ];
    let conditions = [
        "a",
        "a === 'dim'",
        "!f('dim')",
        "['dim'].includes(a)",
        "(a ? 'dim' : b)",
    ];
    let shapes = [
        "(? ? 1 : 2)",
        "(? && 1)",
        "(1 || 2)",
        "[1, (2)]",
        "cn(1, 2)",
        "(1 + ' ' + 2)",
        "`${1} ${2}`",
    ];
    let leaf = select(leaves.to_vec()).prop_map(String::from);
    leaf.prop_recursive(4, 24, 2, move |inner| {
        let parts = (
            select(shapes.to_vec()),
            select(conditions.to_vec()),
            inner.clone(),
            inner,
        );
        parts.prop_map(|(shape, condition, first, second)| {
            shape
                .replacen('?', condition, 1)
                .replace('1', &first)
                .replace('2', &second)
        })
    })
}

#[test]
fn just_the_strings_that_can_be_the_value_are_renamed_and_the_rest_are_told() {
    let holders = [
        ("vue", "<p :class=\"…\"></p>"),
        ("svelte", "<p class={…}></p>"),
        ("astro", "<p class:list={…}></p>"),
    ];
    check_seeded(
        500,
        (select(holders.to_vec()), expression()),
        |((syntax, holder), code)| {
            let sample = holder.replace('…', &code);
            let page = renamed(syntax, &sample.replace('§', "dim"), "dim", "pale").unwrap();
            prop_assert_eq!(
                page.serialize(Layout::SOURCE).unwrap(),
                sample.replace('§', "pale")
            );
            prop_assert_eq!(page.diagnostics().len(), sample.matches("dim").count());
            Ok(())
        },
    );
}

#[test]
fn scraps_of_code_keep_their_tags_under_any_rename() {
    const SCRAPS: &str = "<p class=\"|<p class=|<p :class=\"|<p class:|<p [class.|\"|'|`|>| |dim|dim|dim-|é|{{|}}|{%|%}|{|}|<?=|?>|<%=|%>|\
        @|@class(|cn(|cva(|(|)|[|]|,|:|?|=>|=|class: |${|#{|\\|&quot;|+|.|<style>|@apply |;|{% if a %}|{% else %}|{% endif %}|\n";
    let scraps = prop::collection::vec(select(SCRAPS.split('|').collect::<Vec<_>>()), 0..24);
    let rows = [
        ("dim", "pale"),
        ("dim", ""),
        ("dim", "a b"),
        ("dim*", "x-*"),
        ("*", "é-*"),
    ];
    let cases = (select(&SYNTAXES[..]), scraps, select(rows.to_vec()));
    check_seeded(4000, cases, |(syntax, scraps, (old, new))| {
        let source = scraps.concat();
        let Ok(page) = renamed(syntax, &source, old, new) else {
            return Ok(());
        };
        let tags = |page: &Dom| page.select(&"*".parse().unwrap()).count();
        let Ok(output) = page.serialize(Layout::SOURCE) else {
            return Ok(());
        };
        let read_again = renamed(syntax, &output, "none", "other").unwrap();
        prop_assert_eq!(
            tags(&read_again),
            tags(&page),
            "{:?} gave {:?}",
            source,
            output
        );
        Ok(())
    });
}

/// At this size, work that starts again at each token or row would not end in any useful time.
#[test]
fn long_expressions_and_tables_are_read_once() {
    for piece in [
        "a ? 'dim' : ",
        "'dim' + ",
        "class: a ? ",
        "(",
        "[cn(",
        "`${",
        "{ dim: a }, ",
        "dim:",
        "'dim', ",
    ] {
        let source = format!(
            "<p :class=\"[{}]\"></p>",
            piece.repeat(200_000 / piece.len())
        );
        let page = renamed("vue", &source, "dim", "pale").unwrap();
        let is_left = page.serialize(Layout::SOURCE).unwrap().contains("dim");
        assert_eq!(is_left, !page.diagnostics().is_empty(), "{piece}");
    }
    let names = || (0..20_000).map(|number| format!("c{number}-"));
    let source: String = names()
        .map(|name| format!("<p class='{name}1 {name}{{{{ a }}}}'></p>"))
        .collect();
    let rows = names().map(|name| (format!("{name}*"), format!("d{name}*")));
    let page = Tree::sow(&source).map_once(steps::rename_classes(rows).unwrap());
    let wanted = source.replace("'c", "'dc").replace("1 c", "1 dc");
    assert!(page.serialize(Layout::SOURCE).unwrap() == wanted);
}
