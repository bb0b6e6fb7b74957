//! CSS selectors.

use crate::soup::{seeded, some_edits, soup};
use awb::{ErrorKind, ReadOptions, Tree};
use proptest::prelude::*;

const PAGE: &str = r#"<div id=1 lang=en-GB><p id=2 class="a sm:w-1/2">Oak <b id=3>elm</b></p><p id=4></p><input id=5 type=CHECKBOX checked>
    <svg id=6><linearGradient id=7 xlink:href="x y"/></svg><template id=8><p id=9>t</p></template></div>"#;

fn found(selector: &str) -> String {
    let mut ids = String::new();
    let visit = Tree::sow(PAGE).map_selected(selector, |el| {
        ids += &el.attr("id").unwrap();
        Ok(())
    });
    visit.join().unwrap();
    ids
}

#[test]
fn level_four_selectors_match() {
    let cases = [
        (r"P, #\33", "2349"),
        (r".sm\:w-1\/2", "2"),
        ("div > p ~ :not(p, svg)", "58"),
        ("p:has(> b) + :is(p, dd):empty", "4"),
        (":has(~ input)", "24"),
        (":has(p b)", "1"),
        (":nth-child(2 of p), :nth-last-child(2)", "46"),
        ("p:only-of-type, :root", "19"),
        (":contains('k e')", "12"),
        ("[type=checkbox]:checked:enabled:lang(en)", "5"),
        ("svg|linearGradient[xlink|href~=y]", "7"),
        ("[class^=A i]", "2"),
        ("> div", "1"),
        (
            "p:nth-last-of-type(2), :nth-last-child(1 of input, svg)",
            "26",
        ),
        (":only-child", "1379"),
        (":first-child:last-child, p:first-of-type", "12379"),
        (":nth-child(-n+2):nth-child(even)", "4"),
        ("[id$='1'], [lang|=en] > [class*='w-1']", "12"),
        (":contains('OAK  E' i):contains-own(Oak)", "2"),
        (":text-matches('^elm$')", "3"),
        (":has(+ p), :has(> * > b)", "12"),
    ];
    for (selector, ids) in cases {
        assert_eq!(found(selector), ids, "for {selector}");
    }
}

#[test]
fn a_search_sees_each_edit_and_its_own_scope() {
    let tree = Tree::sow("<ul><li>a<li>b<ul><li>c</ul></ul>").map_selected(":root", |list| {
        assert_eq!(
            (
                list.find_all("> li")?.len(),
                list.find_all(":scope ul li")?.len()
            ),
            (2, 1)
        );
        assert!(list.find(".x li")?.is_none());
        list.add_class("x")?;
        list.find(".x li:nth-child(1)")?.unwrap().remove();
        assert_eq!(list.find("li:nth-child(1)")?.unwrap().text(), "bc");
        Ok(())
    });
    assert!(tree.join().is_ok());
}

#[test]
fn counts_among_siblings_follow_each_edit() {
    let list = "<ul><li>1<li class=a>2<li>3<li class=a>4<li class=a>5<li>6</ul>";
    let left = |selector: &'static str, edit: fn(&mut awb::handler::Element) -> awb::Result| {
        let tree = Tree::sow(list).map_selected("li", |el| {
            if el.matches(selector)? {
                edit(el)
            } else {
                Ok(())
            }
        });
        tree.join().unwrap().root().text().to_string()
    };
    assert_eq!(left(":nth-child(2)", |el| el.replace_with(())), "1");
    assert_eq!(left(":nth-last-child(2n)", |el| el.replace_with(())), "246");
    assert_eq!(
        left(":nth-child(2n)", |el| el
            .before(awb::handler::html("<li>+"))),
        "1+2+3+4+5+6"
    );
    assert_eq!(
        left(":nth-child(1 of .a)", |el| el
            .remove_class("a")
            .and(el.append("!"))),
        "12!34!5!6"
    );
    let spaced = format!("<ul><li>0</li>{}</ul>", " <li>1</li> <li>2</li>".repeat(9));
    let edited =
        Tree::sow(spaced).map_selected("li", |el| match el.matches("li + li:nth-child(2)")? {
            true if el.text() == "2"
                && el
                    .next_element()
                    .is_some_and(|next| next.siblings().len() < 8) =>
            {
                el.before(awb::handler::html("<li>+</li> "))
            }
            true => el.replace_with(()),
            false => Ok(()),
        });
    assert_eq!(
        edited.join().unwrap().root().text().replace(' ', ""),
        "0+2121212"
    );
    assert_eq!(
        left(":first-of-type", |el| el.rename("dt").and(el.append("!"))),
        "1!2!3!4!5!6!"
    );
}

#[test]
fn a_bad_selector_is_quoted_with_its_place() {
    for (selector, place) in [
        ("p >> [", 4),
        ("a[href=/x]", 8),
        ("li:hovr", 4),
        ("", 1),
        ("é .1", 4),
    ] {
        let error = Tree::sow("")
            .map_selected(selector, |_| Ok(()))
            .join()
            .unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Selector);
        assert!(
            error
                .message()
                .contains(&format!("`{selector}`, at character {place}:")),
            "{error}"
        );
    }
    for endless in [":is(".repeat(5000), "a ".repeat(5000)] {
        assert!(
            Tree::sow("<a>")
                .map_selected(endless, |_| Ok(()))
                .join()
                .is_err()
        );
    }
}

fn selector() -> impl Strategy<Value = String> {
    let simple = || {
        prop::sample::select(vec![
            "*",
            "p",
            "b",
            "div",
            ".a",
            ":first-child",
            ":nth-last-child(2n)",
            ":nth-of-type(2)",
            ":not(p)",
            "[id='1']",
            ":empty",
            ":only-of-type",
            ":nth-child(2 of b, p ~ *)",
            ":nth-last-child(1 of div > *)",
            ":is(b + *)",
        ])
    };
    let combinator = || prop::sample::select(vec![" ", " > ", " + ", " ~ "]);
    let has = (combinator(), simple(), combinator(), simple())
        .prop_map(|(lead, first, joint, second)| format!(":has({lead}{first}{joint}{second})"));
    let compound = prop_oneof![3 => simple().prop_map(String::from), 1 => has];
    (
        prop::collection::vec((compound, combinator()), 1..4),
        simple(),
    )
        .prop_map(|(chain, last)| {
            chain
                .into_iter()
                .map(|(compound, combinator)| compound + combinator)
                .collect::<String>()
                + last
        })
}

/// Enough of a match to tell it from others, in a later pass too.
#[derive(Debug, PartialEq)]
struct Found {
    name: String,
    position: Option<awb::Position>,
    depth: usize,
}

/// The matches of `selector` and of some others around it, from the root and from a few elements.
fn search_widely(root: &awb::handler::Element, selector: &str) -> awb::Result<Vec<Vec<Found>>> {
    let elements = root.find_all("*")?;
    let mut scopes = vec![root];
    scopes.extend(elements.iter().take(4));
    // The last scope is also the next round's first, so that its result is kept.
    scopes.extend([root, root]);
    let mut results = Vec::new();
    for selector in [
        selector,
        &format!("~ {selector}"),
        &format!(":contains(x) {selector}, :checked"),
        ".//b | ../p",
    ] {
        for scope in &scopes {
            let matches = scope.find_all(selector)?;
            let found = matches.iter().map(|el| Found {
                name: el.name().to_owned(),
                position: el.position(),
                depth: el.ancestors().len(),
            });
            results.push(found.collect());
        }
    }
    Ok(results)
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn what_matching_remembers_is_never_stale(
        source in soup(),
        selector in selector(),
        edits in some_edits(),
    ) {
        // White space after `</body>` moves when a pass ends.
        let source = format!("<div>{}", source.replace("</body>", "").replace("</html>", ""));
        let mut remembered = Vec::new();
        let edited = Tree::sow(&source).map_once(|root| {
            for edit in edits.chunks(4) {
                search_widely(root, &selector)?;
                crate::edits::apply(root, edit)?;
            }
            remembered = search_widely(root, &selector)?;
            Ok(())
        });
        // A new pass starts with nothing remembered.
        let mut fresh = Vec::new();
        let searched = edited.map_once(|root| {
            fresh = search_widely(root, &selector)?;
            Ok(())
        });
        searched.join()?;
        prop_assert_eq!(remembered, fresh);
    }

    #[test]
    fn matching_agrees_with_the_selectors_crate(source in soup(), selector in selector()) {
        // That crate's `:nth-child` takes no filter, and its `:empty` overlooks white space.
        let selector = selector.replace(" of b, p ~ *", "").replace(" of div > *", "").replace(":empty", "i");
        // awb searches inside templates, and tells same-named elements of two languages apart less
        // finely.
        let source = format!("<!doctype html>{}", source.replace("template", "div").replace("svg", "p").replace("math", "b"));
        let mut count = 0;
        let page = Tree::sow_with(&source, &ReadOptions::new().scripting(false));
        let visit = page.map_selected(&selector, |_| {
            count += 1;
            Ok(())
        });
        visit.join().unwrap();
        prop_assert_eq!(count, dom_query::Document::from(source).select(&selector).length());
    }
}
