//! How time grows with ten times the input, on the shapes that tend to be quadratic.

use crate::timing::{Contender, medians};
use anyhow::Result;
use awb::handler::{Element, html};
use awb::{Layout, Tree};

const SMALL: usize = 20_000;

type Shape = (&'static str, fn(usize) -> String, fn(Tree) -> awb::Result<String>);

fn list(items: usize) -> String {
    format!("<ul>{}</ul>", "<li><b>item</b> text</li>\n".repeat(items))
}

fn edit(tree: Tree, selector: &str, handler: fn(&mut Element) -> awb::Result) -> awb::Result<String> {
    tree.map_selected(selector, handler).serialize(Layout::SOURCE)
}

fn mark(el: &mut Element) -> awb::Result {
    el.add_class("x")
}

fn copy_attributes(el: &mut Element) -> awb::Result {
    el.attrs().into_iter().try_for_each(|(name, value)| el.set_attr(name + "-copy", value))
}

const SHAPES: [Shape; 10] = [
    (
        "many attributes, each edited",
        |n| format!("<p{}>", (0..n).map(|i| format!(" a{i}=1")).collect::<String>()),
        |tree| edit(tree, "p", copy_attributes),
    ),
    ("many siblings, indented", list, |tree| tree.serialize(2)),
    (":nth-child", list, |tree| edit(tree, "li:nth-last-child(3n of :has(b))", mark)),
    (":has(~ x) and x ~ y", list, |tree| edit(tree, "li:has(~ p), p ~ li", mark)),
    ("matches() on each element", list, |tree| {
        edit(tree, "li", |el| if el.matches(":nth-child(2n)")? { mark(el) } else { Ok(()) })
    }),
    ("wrapping each", list, |tree| edit(tree, "b", |el| el.wrap(html("<i></i>")))),
    ("removing each", list, |tree| edit(tree, "li", |el| el.replace_with(()))),
    (
        "edits among omitted tags",
        |n| "<p>one<div>two</div>three".repeat(n),
        |tree| edit(tree, "div", |el| el.replace_with(())),
    ),
    (
        "edits among misnested tags",
        |n| "<p><b>one<i>two</b>three</i></p>".repeat(n),
        |tree| edit(tree, "b", |el| el.rename("span")),
    ),
    (
        "fostered text",
        |n| format!("<table>{}</table>", "{{row}}<tr><td>x</td></tr>".repeat(n)),
        |tree| edit(tree, "td", |el| el.append("y")),
    ),
];

pub fn run() -> Result<()> {
    println!("Time for {} items, over the time for {SMALL}", SMALL * 10);
    for (name, make, work) in SHAPES {
        let mut contenders = [make(SMALL), make(SMALL * 10)]
            .map(|page| -> Contender { Box::new(move || Ok(work(Tree::sow(&page)).map(drop)?)) });
        let times = medians(7, &mut contenders)?;
        println!("{name:30} {:7.1} ms {:6.1}×", times[1] * 1e3, times[1] / times[0]);
    }
    Ok(())
}
