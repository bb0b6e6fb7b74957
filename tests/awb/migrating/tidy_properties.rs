//! Tidying changes nothing that shows, whatever the page and the edits.

use crate::edits;
use crate::soup::{check_seeded, some_edits, soup};
use crate::template_edits::{code_of, without_space};
use crate::template_generator::{LANGUAGES, Marked, template};
use awb::handler::html;
use awb::{Layout, Pipeline, ReadOptions, Tree, View, steps};
use proptest::prelude::*;
use proptest::sample::select;

/// Well-nested markup, most of it with one thing to a line.
fn indented_page() -> impl Strategy<Value = String> {
    const LEAVES: [&str; 10] = [
        "a",
        "b c",
        "<img>",
        "<br>",
        "<hr>",
        "<!-- d -->",
        "<b>e</b>",
        "<pre>\n f\n  <b>g</b>\n</pre>",
        "<textarea> h\n i</textarea>",
        "<script>\n j()\n</script>",
    ];
    const NAMES: [&str; 7] = ["div", "div", "section", "span", "b", "div hidden", "my-tag"];
    let gap = || select(vec!["\n", "\n", "\n", "\n\n", " ", ""]);
    let leaf = select(LEAVES.to_vec()).prop_map(String::from);
    let node = leaf.prop_recursive(3, 20, 4, move |inner| {
        let content = prop::collection::vec((gap(), inner), 0..4);
        (select(NAMES.to_vec()), content, gap()).prop_map(|(tag, content, last_gap)| {
            let content: String = content
                .iter()
                .map(|(gap, node)| format!("{gap}{node}"))
                .collect();
            let name = tag.split(' ').next().unwrap();
            format!(
                "<{tag}>{}{last_gap}</{name}>",
                content.replace('\n', "\n  ")
            )
        })
    });
    prop::collection::vec((node, gap()), 1..4).prop_map(|nodes| {
        nodes
            .iter()
            .map(|(node, gap)| format!("{node}{gap}"))
            .collect()
    })
}

fn with_step(page: Tree, selector: &str, step: usize, markup: &str) -> Tree {
    let markup = html(markup);
    match step {
        0 => page.map_selected(selector, steps::remove()),
        1 => page.map_selected(selector, steps::unwrap()),
        2 => page.map_selected(selector, steps::wrap(markup)),
        3 => page.map_selected(selector, steps::before(markup)),
        4 => page.map_selected(selector, steps::after(markup)),
        5 => page.map_selected(selector, steps::append(markup)),
        6 => page.map_selected(selector, steps::prepend(markup)),
        7 => page.map_selected(selector, steps::replace_with(markup)),
        _ => page.map_selected(selector, steps::set_content(markup)),
    }
}

fn some_steps() -> impl Strategy<Value = Vec<(&'static str, usize, &'static str)>> {
    let selectors = vec!["div", "span", "b", "img", "section", "my-tag", "li", "pre"];
    let markups = vec![
        "<div></div>",
        "<span>k</span>",
        "<i></i>l",
        "<section>\n  <b>m</b>\n</section>\n",
        "<!-- n --><u></u>",
    ];
    prop::collection::vec((select(selectors), 0..9usize, select(markups)), 1..3)
}

/// The text as it reads, and the source of all that keeps its white space.
fn reading_of(markup: &str) -> (String, String) {
    let print = |pipeline: Pipeline| {
        let page = Tree::sow_with(markup, &ReadOptions::new().syntax("html"));
        String::from_utf8(pipeline.run(page.join().unwrap()).unwrap().bytes).unwrap()
    };
    let frozen = Pipeline::new().select("pre, textarea, script".parse().unwrap());
    (
        print(Pipeline::new().print(View::Text)),
        print(frozen.print(View::Inner)),
    )
}

fn check_same_reading(plain: &str, tidy: &str) -> Result<(), TestCaseError> {
    prop_assert_eq!(
        reading_of(plain),
        reading_of(tidy),
        "{:?} and {:?}",
        plain,
        tidy
    );
    Ok(())
}

/// The edited page without tidying and with it, unless the edits are refused.
fn both_ways(page: Tree) -> Option<(String, String)> {
    let plain = page.clone().serialize(Layout::SOURCE).ok()?;
    Some((plain, page.tidy().serialize(Layout::SOURCE).unwrap()))
}

#[test]
fn a_tidy_page_reads_as_the_untidy_one_does() {
    let changed = std::cell::Cell::new(0);
    check_seeded(3000, (indented_page(), some_steps()), |(source, steps)| {
        let edit = |page, &(selector, step, markup)| with_step(page, selector, step, markup);
        let Some((plain, tidy)) = both_ways(steps.iter().fold(Tree::sow(&source), edit)) else {
            return Ok(());
        };
        changed.set(changed.get() + usize::from(plain != tidy));
        prop_assert_eq!(without_space(&plain), without_space(&tidy));
        check_same_reading(&plain, &tidy)
    });
    assert!(
        changed.get() > 300,
        "only {} pages were tidied",
        changed.get()
    );
}

#[test]
fn tidy_soup_reads_as_untidy_soup_does() {
    check_seeded(1500, (soup(), some_steps()), |(source, steps)| {
        let source = source.replace("><", ">\n<");
        let edit = |page, &(selector, step, markup)| with_step(page, selector, step, markup);
        let Some((plain, tidy)) = both_ways(steps.iter().fold(Tree::sow(&source), edit)) else {
            return Ok(());
        };
        check_same_reading(&plain, &tidy)
    });
}

fn code_in(page: Tree) -> Vec<String> {
    let mut code = Vec::new();
    let read = page.map_once(|root| {
        code = code_of(root);
        Ok(())
    });
    read.join().unwrap();
    code
}

#[test]
fn a_tidy_template_keeps_every_byte_of_its_code() {
    for language in &LANGUAGES {
        let options = ReadOptions::new().syntax(language.name);
        check_seeded(150, (template(language), some_edits()), |(parts, bytes)| {
            let source = Marked::of(&parts).source().replace("><", ">\n  <");
            let page =
                Tree::sow_with(&source, &options).map_once(|root| edits::apply(root, &bytes));
            let Some((plain, tidy)) = both_ways(page.clone()) else {
                return Ok(());
            };
            let unquoted = |text: &str| without_space(text).replace('\'', "\"");
            prop_assert_eq!(unquoted(&plain), unquoted(&tidy));
            prop_assert_eq!(code_in(page.clone()), code_in(page.tidy()));
            Ok(())
        });
    }
}
