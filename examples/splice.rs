//! Splicing trees together with `ap` and `lift_an`: `cargo run --example splice`.

use awb::handler::{Element, Result};
use awb::{Dom, Tree};
use serde_json::json;

/// A handler that fills each list with a copy of `card` for each name.
fn multiply(names: [&str; 3], card: Dom) -> impl FnMut(&mut Element) -> Result {
    move |el| {
        if el.name() == "ul" {
            el.append(vec![&card; names.len()])?;
            el.find_all("h2")?
                .iter_mut()
                .zip(names)
                .try_for_each(|(title, name)| title.set_text(name))?;
        }
        Ok(())
    }
}

fn main() -> Result {
    let card = Tree::sow(json!({"n": "li", "as": {"cs": ["card"]}, "ds": [{"n": "h2"}]}));

    // `lift_an`: the names and the card become a handler, which is mapped over the last tree.
    let names = Tree::of(["Oak", "Birch", "Pine"]);
    let list = names.lift_an(
        |names, mut parts| multiply(names, parts.remove(0)),
        [card, Tree::sow("<ul></ul>")],
    );

    // `ap`: the list becomes a handler that inserts it, and that is applied to the page.
    let insert = list.map_root(|list| {
        move |el: &mut Element| {
            if el.name() == "main" {
                el.append(&list)
            } else {
                Ok(())
            }
        }
    });
    let page = insert.ap(Tree::sow(
        "<!DOCTYPE html><title>Trees</title><main><h1>Trees</h1></main>",
    ));

    println!("{}", page.serialize(2)?);
    Ok(())
}
