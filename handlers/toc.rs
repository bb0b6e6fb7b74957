//! Heading ids, and a table of contents.

use awb::handler::build::{Tag, a, li, nav, ol};
use awb::handler::{Element, Result};
use std::collections::{HashMap, HashSet};

struct Entry {
    level: u8,
    id: String,
    text: String,
}

/// Gives each heading that lacks one an id made from its text.
fn ids(root: &mut Element) -> Result {
    let mut taken: HashSet<String> = root
        .root()
        .find_all("[id]")?
        .iter()
        .filter_map(|el| el.attr("id"))
        .collect();
    let mut counts: HashMap<String, usize> = HashMap::new();
    for mut heading in root.find_all(":is(h1, h2, h3, h4, h5, h6):not([id], template *)")? {
        let slug = slug(&heading.text());
        let count = counts.entry(slug.clone()).or_insert(1);
        let mut id = slug.clone();
        while !taken.insert(id.clone()) {
            *count += 1;
            id = format!("{slug}-{count}");
        }
        heading.set_attr("id", id)?;
    }
    Ok(())
}

fn slug(text: &str) -> String {
    let words: Vec<_> = text
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect();
    if words.is_empty() {
        "section".to_owned()
    } else {
        words.join("-").to_lowercase()
    }
}

/// Lists the headings from `h2` down in the element `#toc`, or else in a new one before the first.
fn toc(root: &mut Element) -> Result {
    ids(root)?;
    let mut headings = root.find_all(":is(h2, h3, h4, h5, h6):not(#toc *, template *)")?;
    let entry = |heading: &Element| Entry {
        level: heading.name().as_bytes()[1],
        id: heading.attr("id").unwrap_or_default(),
        text: heading
            .text()
            .split_whitespace()
            .collect::<Vec<_>>()
            .join(" "),
    };
    let contents = list(&headings.iter().map(entry).collect::<Vec<_>>());
    match (root.root().find("#toc")?, headings.first_mut()) {
        (_, None) => Ok(()),
        (Some(mut place), _) => place.set_content(contents),
        (None, Some(first)) => first.before(
            nav()
                .id("toc")
                .attr("aria-label", "Contents")
                .child(contents),
        ),
    }
}

fn list(mut entries: &[Entry]) -> Tag {
    let mut items = Vec::new();
    while let [first, rest @ ..] = entries {
        let (below, after) = rest.split_at(
            rest.iter()
                .take_while(|entry| entry.level > first.level)
                .count(),
        );
        let link = a()
            .attr("href", format!("#{}", first.id))
            .child(&first.text);
        items.push(
            li().child(link)
                .child((!below.is_empty()).then(|| list(below))),
        );
        entries = after;
    }
    ol().children(items)
}

awb::export!(once toc, once ids);
