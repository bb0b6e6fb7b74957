//! An edit of Markdown renders the same but for the edit, or it is refused.

use crate::refusals::Refusals;
use crate::soup::check_seeded;
use crate::template_edits::without_space;
use awb::handler::html;
use awb::{ErrorKind, Layout, ReadOptions, Tree, steps};
use proptest::prelude::*;
use proptest::sample::select;
use pulldown_cmark::{Options, Parser};

/// They are parted by `¦`.
const SCRAPS: &str = "a¦b c¦ ¦\n¦\n¦\n\n¦\n\n¦    ¦  ¦*¦**¦_¦`¦```\n¦> ¦- ¦1. ¦# ¦---¦===¦[¦](d)¦[e]¦[e]: f¦\\¦|¦|-|\n¦\
    &amp;¦<!-- g -->¦<br>¦<p lang=a>¦</p>¦<pre>¦</pre>¦<h://i>";

fn document() -> impl Strategy<Value = String> {
    let scrap = select(SCRAPS.split('¦').collect::<Vec<_>>()).prop_map(String::from);
    let part = scrap.prop_recursive(3, 16, 4, |inner| {
        let frames = ["<b>…</b>", "<div>…</div>", "\n\n<div>\n\n…\n\n</div>\n\n"];
        (select(frames.to_vec()), prop::collection::vec(inner, 0..4))
            .prop_map(|(frame, content)| frame.replace('…', &content.concat()))
    });
    prop::collection::vec(part, 1..6).prop_map(|parts| parts.concat())
}

/// What a renderer makes of `markdown`, less the tags that the edits add, change or drop. Where one
/// of those is in code it is escaped, so it stays.
fn rest_of(markdown: &str) -> String {
    let mut rendered = String::new();
    let parser = Parser::new_ext(markdown, Options::ENABLE_TABLES);
    pulldown_cmark::html::push_html(&mut rendered, parser);
    let mut rest = without_space(&rendered).replace("id=\"z\"", "");
    for name in ["b", "div", "u", "section"] {
        rest = rest.replace(&format!("<{name}>"), "");
        rest = rest.replace(&format!("</{name}>"), "");
    }
    // The writer adds an end tag that was implied by a `<div>` which is now gone.
    rest.replace("<p></p>", "").replace("</p>", "")
}

fn edited(source: &str, name: &str, edit: &str) -> Tree {
    let tree = Tree::sow_with(source, &ReadOptions::new().syntax("markdown"));
    match edit {
        "attribute" => tree.map_selected(name, steps::set_attr("id", "z")),
        "inline name" => tree.map_selected(name, steps::rename("u")),
        "block name" => tree.map_selected(name, steps::rename("section")),
        "wrap" => tree.map_selected(name, steps::wrap(html("<u>"))),
        "append" => tree.map_selected(name, steps::append(html("<u></u>"))),
        "unwrap" => tree.map_selected(name, steps::unwrap()),
        _ => unreachable!(),
    }
}

/// Half of these elements are in a place where their name decides what the lines around them mean.
/// Each bound is a little over the measured share of refusals, which `--nocapture` shows.
#[test]
fn an_edit_leaves_the_rest_as_it_rendered() {
    for (edit, percent) in [
        ("attribute", 0),
        ("inline name", 52),
        ("block name", 48),
        ("wrap", 47),
        ("append", 30),
        ("unwrap", 57),
    ] {
        let refusals = Refusals::default();
        let cases = (document(), select(&["b", "div"][..]), any::<bool>());
        check_seeded(1500, cases, |(source, name, tidies)| {
            let tree = edited(&source, name, edit);
            let tree = if tidies { tree.tidy() } else { tree };
            let output = tree.serialize(Layout::SOURCE);
            if output.as_ref() != Ok(&source) {
                refusals.count(output.is_err());
            }
            match output {
                Ok(output) => {
                    prop_assert_eq!(rest_of(&output), rest_of(&source), "{}: {:?}", edit, output)
                }
                Err(error) => prop_assert_eq!(error.kind(), ErrorKind::Edit),
            }
            Ok(())
        });
        refusals.assert_at_most(percent, edit);
    }
}
