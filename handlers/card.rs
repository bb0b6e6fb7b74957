//! Cards: classes for their parts, and one card for each record.

use awb::handler::{Data, DataKind, Element, Error, Result};

const HEADINGS: &str = "h1, h2, h3, h4, h5, h6";

/// Gives the parts of each `.card` their classes, and its images lazy loading.
fn transform(el: &mut Element) -> Result {
    let class = match el.name() {
        "h1" | "h2" | "h3" | "h4" | "h5" | "h6" => "card__title",
        "p" => "card__text",
        "img" => "card__image",
        "a" => "card__link",
        _ => return Ok(()),
    };
    if !el.matches(".card *")? {
        return Ok(());
    }
    el.add_class(class)?;
    if el.name() == "img" && !el.has_attr("loading") {
        el.set_attr("loading", "lazy")?;
    }
    Ok(())
}

/// Replaces the first `.card` by a copy for each record of the data's first list.
///
/// A record may have `title` (or `name`), `text`, `image`, `alt` and `url` (or `link`).
fn populate(root: &mut Element) -> Result {
    let mut lists = root.data().entries().into_iter().map(|(_, value)| value);
    let records = lists.find(|value| value.kind() == DataKind::List);
    let records = records
        .ok_or_else(|| Error::new("there are no records: give a list with --data FILE.json"))?;
    let mut template = root
        .find(".card")?
        .ok_or_else(|| Error::new("there is no .card to multiply"))?;
    let before = template
        .previous_node()
        .map(|node| node.text())
        .unwrap_or_default();
    let line_start = before
        .rfind('\n')
        .map(|at| &before[at..])
        .filter(|space| space.trim().is_empty());
    for (index, record) in records.items().into_iter().enumerate() {
        let mut card = template.duplicate()?;
        card.remove_attr("id")?;
        fill(&card, record)?;
        if index > 0 {
            template.before(line_start)?;
        }
        template.before(card)?;
    }
    template.remove();
    Ok(())
}

fn fill(card: &Element, record: Data) -> Result {
    let field = |names: &[&str]| {
        names
            .iter()
            .map(|name| record.get(name))
            .find(|value| !value.is_null())
    };
    for (selector, names) in [(HEADINGS, &["title", "name"][..]), ("p", &["text"])] {
        if let (Some(part), Some(text)) = (card.find(selector)?, field(names)) {
            // A heading that is all one link keeps its link.
            let link = part
                .find("a")?
                .filter(|link| link.text().trim() == part.text().trim());
            link.unwrap_or(part).set_text(text.text())?;
        }
    }
    let attributes = [
        ("img", "src", field(&["image"]).map(Data::url)),
        ("img", "alt", field(&["alt"]).map(|alt| Some(alt.text()))),
        ("a", "href", field(&["url", "link"]).map(Data::url)),
    ];
    for (selector, name, value) in attributes {
        match (card.find(selector)?, value) {
            (Some(mut part), Some(Some(value))) => part.set_attr(name, value)?,
            (Some(mut part), Some(None)) => part.remove_attr(name)?,
            _ => {}
        }
    }
    Ok(())
}

awb::export!(transform, once populate);
