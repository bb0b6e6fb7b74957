//! How time grows with ten times the input, on the shapes that tend to be quadratic.

use crate::timing::best;
use anyhow::{Context, Result};
use awb::handler::{Element, html};
use awb::{Layout, Pipeline, Tree, View, steps};
use std::process::Command;
use std::time::Instant;

const SMALL: usize = 20_000;

/// A kind of page, and the work that is timed on it.
struct Shape {
    name: &'static str,
    /// Makes a page of so many items.
    make: fn(usize) -> String,
    work: fn(Tree) -> awb::Result<String>,
}

const fn shape(
    name: &'static str,
    make: fn(usize) -> String,
    work: fn(Tree) -> awb::Result<String>,
) -> Shape {
    Shape { name, make, work }
}

fn list(items: usize) -> String {
    format!("<ul>{}</ul>", "<li><b>item</b> text</li>\n".repeat(items))
}

fn edit(
    tree: Tree,
    selector: &str,
    handler: fn(&mut Element) -> awb::Result,
) -> awb::Result<String> {
    tree.map_selected(selector, handler)
        .serialize(Layout::SOURCE)
}

fn mark(el: &mut Element) -> awb::Result {
    el.add_class("x")
}

fn copy_attributes(el: &mut Element) -> awb::Result {
    el.attrs()
        .into_iter()
        .try_for_each(|(name, value)| el.set_attr(name + "-copy", value))
}

fn print(tree: Tree, selector: &str, view: View) -> awb::Result<String> {
    let output = Pipeline::new()
        .select(selector.parse()?)
        .print(view)
        .run(tree.join()?)?;
    Ok(output.bytes.len().to_string())
}

const SHAPES: [Shape; 24] = [
    shape(
        "a table of renames",
        |n| (0..n).map(|i| format!("<p class=c{i}></p>")).collect(),
        |tree| {
            let page = tree.join()?;
            let rows =
                (0..page.root().children().count()).map(|i| (format!("c{i}"), format!("d{i}")));
            Tree::of(page)
                .map_once(steps::rename_classes(rows)?)
                .serialize(Layout::SOURCE)
        },
    ),
    shape(
        "renames in one expression",
        |n| {
            format!(
                "<p class=\"{{{{ {}'' }}}}\"></p>",
                "a == 'b' ? 'b' : ".repeat(n)
            )
        },
        |tree| {
            tree.map_once(steps::rename_classes([("b", "c")])?)
                .serialize(Layout::SOURCE)
        },
    ),
    shape("wrapping each, tidily", list, |tree| {
        let wrapped = tree.map_selected("li", steps::wrap(html("<div>")));
        wrapped.tidy().serialize(Layout::SOURCE)
    }),
    shape("removing each, tidily", list, |tree| {
        let emptied = tree.map_selected("li", steps::remove());
        emptied.tidy().serialize(Layout::SOURCE)
    }),
    shape("XPath along siblings", list, |tree| {
        print(
            tree,
            "//li[following-sibling::li[1]/b][last()] | //b/..",
            View::Text,
        )
    }),
    shape("Markdown", list, |tree| print(tree, "ul", View::Markdown)),
    shape(
        "a table as CSV",
        |n| format!("<table>{}</table>", "<tr><td rowspan=2>a<td>b".repeat(n)),
        |tree| {
            print(
                tree,
                "table",
                View::Csv {
                    fields: Vec::new(),
                    raw_cells: false,
                },
            )
        },
    ),
    shape(
        "radio buttons, :checked",
        |n| "<input type=radio name=a checked>".repeat(n),
        |tree| print(tree, ":checked", View::Text),
    ),
    shape(
        "many attributes, each edited",
        |n| {
            format!(
                "<p{}>",
                (0..n).map(|i| format!(" a{i}=1")).collect::<String>()
            )
        },
        |tree| edit(tree, "p", copy_attributes),
    ),
    shape("many siblings, indented", list, |tree| tree.serialize(2)),
    shape(":nth-child", list, |tree| {
        edit(tree, "li:nth-last-child(3n of :has(b))", mark)
    }),
    shape(":has(~ x) and x ~ y", list, |tree| {
        edit(tree, "li:has(~ p), p ~ li", mark)
    }),
    shape("matches() on each element", list, |tree| {
        edit(tree, "li", |el| {
            if el.matches(":nth-child(2n)")? {
                mark(el)
            } else {
                Ok(())
            }
        })
    }),
    shape("counting and removing by turns", list, |tree| {
        edit(tree, "li", |el| {
            if el.matches(":nth-child(2n), :nth-last-of-type(3n)")? {
                el.replace_with(())
            } else {
                Ok(())
            }
        })
    }),
    shape("sibling tests and wrapping", list, |tree| {
        edit(tree, "li", |el| {
            if el.matches("p ~ li, :has(~ p), :has(p) > li")? {
                Ok(())
            } else {
                el.wrap(html("<div>"))
            }
        })
    }),
    shape("searching the page and editing", list, |tree| {
        edit(tree, "li", |el| {
            if el
                .root()
                .find("#end")?
                .or(el.find(".//b | .//i")?)
                .is_some()
            {
                el.after(html("<hr>"))
            } else {
                Ok(())
            }
        })
    }),
    shape("wrapping each", list, |tree| {
        edit(tree, "b", |el| el.wrap(html("<i></i>")))
    }),
    shape("removing each", list, |tree| {
        edit(tree, "li", |el| el.replace_with(()))
    }),
    shape(
        "edits among omitted tags",
        |n| "<p>one<div>two</div>three".repeat(n),
        |tree| edit(tree, "div", |el| el.replace_with(())),
    ),
    shape(
        "edits among misnested tags",
        |n| "<p><b>one<i>two</b>three</i></p>".repeat(n),
        |tree| edit(tree, "b", |el| el.rename("span")),
    ),
    shape(
        "fostered text",
        |n| format!("<table>{}</table>", "row<tr><td>x</td></tr>".repeat(n)),
        |tree| edit(tree, "td", |el| el.append("y")),
    ),
    shape(
        "branches that share end tags",
        |n| "{% if a %}<p id=a>{% else %}<p id=b>{% endif %}{{ x }}</p>".repeat(n),
        |tree| edit(tree, "p", |el| el.rename("div")),
    ),
    shape(
        "a template, indented",
        |n| {
            format!(
                "<ul>{}</ul>",
                "{% for a in b %}<li>{{ a }}{% endfor %}".repeat(n)
            )
        },
        |tree| tree.serialize(2),
    ),
    shape(
        "unclosed delimiters",
        |n| format!("{{{{ a }}}}{}", "<p>{{ '{% \" {# {% if </p>".repeat(n)),
        |tree| edit(tree, "p", |el| el.append("y")),
    ),
];

pub const CHILD_FLAG: &str = "--time-of";

/// Each run has a process of its own. In a shared one, only the small input would reuse memory that
/// the allocator kept, and only the large one would pay for fresh pages.
pub fn run() -> Result<()> {
    const ROUNDS: usize = 7;
    println!("Time for {} items, over the time for {SMALL}", SMALL * 10);
    for Shape { name, .. } in SHAPES {
        let mut times = [Vec::new(), Vec::new()];
        for round in 0..2 * ROUNDS {
            let items = [SMALL, SMALL * 10][round % 2].to_string();
            let output = Command::new(std::env::current_exe()?)
                .args([CHILD_FLAG, name, &items])
                .output()?;
            times[round % 2].push(
                String::from_utf8(output.stdout)?
                    .trim()
                    .parse()
                    .context("the measured process failed")?,
            );
        }
        let [small, large] = times.map(best);
        println!("{name:30} {:7.1} ms {:6.1}×", large * 1e3, large / small);
    }
    Ok(())
}

/// Prints the seconds that one shape takes.
pub fn child(name: &str, items: &str) -> Result<()> {
    let Shape { make, work, .. } = SHAPES
        .into_iter()
        .find(|shape| shape.name == name)
        .context("unknown shape")?;
    let page = make(items.parse()?);
    let start = Instant::now();
    work(Tree::sow(page))?;
    println!("{}", start.elapsed().as_secs_f64());
    Ok(())
}
