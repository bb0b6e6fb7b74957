//! The gallery's components.

use awb::handler::Content;
use awb::handler::build::{Tag, el, h1, h2, i, img, link, main, p, parts, span};
use serde_json::Value;

fn card(tree: &Value) -> Tag {
    let cell = |column: &str| tree[column].as_str().unwrap_or_default();
    let height = span().child(format!("up to {} m", cell("height")));
    el("li.card")
        .child(
            img()
                .attr("alt", "")
                .attr("width", 320)
                .attr("height", 180)
                .attr("src", format!("{}.svg", cell("id"))),
        )
        .child(h2().child(cell("name")))
        .child(
            el("p.facts")
                .child(i().child(cell("latin")))
                .child(" · ")
                .child(height),
        )
        .child(p().child(cell("text")))
        .when(cell("new") == "true", |card| {
            card.child(el("b.badge").child("New"))
        })
}

pub fn gallery(trees: &Value) -> Content {
    let cards = el("ul.cards").children(trees.as_array().into_iter().flatten().map(card));
    let styles = link().attr("rel", "stylesheet").attr("href", "style.css");
    parts::page(
        "en",
        "Six trees",
        styles,
        main().child(h1().child("Six trees")).child(cards),
    )
}
