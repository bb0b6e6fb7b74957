//! How time grows with ten times the input, on the shapes that tend to be quadratic.

use crate::timing::best;
use anyhow::{Context, Result};
use awb::handler::{Element, html};
use awb::{Layout, Pipeline, Tree, View};
use std::process::Command;
use std::time::Instant;

const SMALL: usize = 20_000;

type Shape = (
    &'static str,
    fn(usize) -> String,
    fn(Tree) -> awb::Result<String>,
);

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

const SHAPES: [Shape; 20] = [
    ("XPath along siblings", list, |tree| {
        print(
            tree,
            "//li[following-sibling::li[1]/b][last()] | //b/..",
            View::Text,
        )
    }),
    ("Markdown", list, |tree| print(tree, "ul", View::Markdown)),
    (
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
    (
        "radio buttons, :checked",
        |n| "<input type=radio name=a checked>".repeat(n),
        |tree| print(tree, ":checked", View::Text),
    ),
    (
        "many attributes, each edited",
        |n| {
            format!(
                "<p{}>",
                (0..n).map(|i| format!(" a{i}=1")).collect::<String>()
            )
        },
        |tree| edit(tree, "p", copy_attributes),
    ),
    ("many siblings, indented", list, |tree| tree.serialize(2)),
    (":nth-child", list, |tree| {
        edit(tree, "li:nth-last-child(3n of :has(b))", mark)
    }),
    (":has(~ x) and x ~ y", list, |tree| {
        edit(tree, "li:has(~ p), p ~ li", mark)
    }),
    ("matches() on each element", list, |tree| {
        edit(tree, "li", |el| {
            if el.matches(":nth-child(2n)")? {
                mark(el)
            } else {
                Ok(())
            }
        })
    }),
    ("counting and removing by turns", list, |tree| {
        edit(tree, "li", |el| {
            if el.matches(":nth-child(2n), :nth-last-of-type(3n)")? {
                el.replace_with(())
            } else {
                Ok(())
            }
        })
    }),
    ("sibling tests and wrapping", list, |tree| {
        edit(tree, "li", |el| {
            if el.matches("p ~ li, :has(~ p), :has(p) > li")? {
                Ok(())
            } else {
                el.wrap(html("<div>"))
            }
        })
    }),
    ("searching the page and editing", list, |tree| {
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
    ("wrapping each", list, |tree| {
        edit(tree, "b", |el| el.wrap(html("<i></i>")))
    }),
    ("removing each", list, |tree| {
        edit(tree, "li", |el| el.replace_with(()))
    }),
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
        |n| format!("<table>{}</table>", "row<tr><td>x</td></tr>".repeat(n)),
        |tree| edit(tree, "td", |el| el.append("y")),
    ),
    (
        "branches that share end tags",
        |n| "{% if a %}<p id=a>{% else %}<p id=b>{% endif %}{{ x }}</p>".repeat(n),
        |tree| edit(tree, "p", |el| el.rename("div")),
    ),
    (
        "a template, indented",
        |n| {
            format!(
                "<ul>{}</ul>",
                "{% for a in b %}<li>{{ a }}{% endfor %}".repeat(n)
            )
        },
        |tree| tree.serialize(2),
    ),
    (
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
    for (name, ..) in SHAPES {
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
pub fn child(shape: &str, items: &str) -> Result<()> {
    let (_, make, work) = SHAPES
        .into_iter()
        .find(|(name, ..)| *name == shape)
        .context("unknown shape")?;
    let page = make(items.parse()?);
    let start = Instant::now();
    work(Tree::sow(page))?;
    println!("{}", start.elapsed().as_secs_f64());
    Ok(())
}
