//! A frame, a video, a sound or another embedded resource, as a link to it.

use super::image::{is_noscript_twin, lazy_address, names_resource};
use super::inline_css;
use crate::dom::{Dom, Name, NodeId};
use std::borrow::Cow;

pub struct Embed<'a> {
    pub address: Cow<'a, str>,
    /// Its title, or else its address without the query.
    pub label: Cow<'a, str>,
}

pub fn is_embed(name: Name) -> bool {
    matches!(
        name,
        Name::IFRAME | Name::FRAME | Name::VIDEO | Name::AUDIO | Name::EMBED | Name::OBJECT
    )
}

/// What the element embeds, or `None` if it has no address or is not meant to be seen.
pub fn of(dom: &Dom, id: NodeId) -> Option<Embed<'_>> {
    if is_out_of_sight(dom, id) || is_noscript_twin(dom, id) {
        return None;
    }
    let children = dom.nodes().children(id);
    let address = std::iter::once(id)
        .chain(
            children.filter(|&child| matches!(dom[child].html_name(), Name::SOURCE | Name::PARAM)),
        )
        .find_map(|element| address_in(dom, element))?;
    let title = ["title", "aria-label"]
        .iter()
        .filter_map(|name| dom.attr(id, name))
        .find(|title| !title.trim_ascii().is_empty());
    let label = title.unwrap_or_else(|| without_query(&address).to_owned().into());
    Some(Embed { address, label })
}

fn without_query(address: &str) -> &str {
    match address.split_once('?') {
        Some((path, _query)) if !path.trim_ascii().is_empty() => path,
        _ => address,
    }
}

fn address_in(dom: &Dom, id: NodeId) -> Option<Cow<'_, str>> {
    let attribute = match dom[id].html_name() {
        Name::OBJECT => "data",
        Name::PARAM => {
            let name = dom.attr(id, "name")?.to_ascii_lowercase();
            matches!(name.as_str(), "movie" | "src" | "url").then_some("value")?
        }
        _ => "src",
    };
    lazy_address(dom, id).or_else(|| dom.attr(id, attribute).filter(|url| names_resource(url)))
}

/// Whether the element is invisible or at most a pixel wide or high, as frames that track are.
fn is_out_of_sight(dom: &Dom, id: NodeId) -> bool {
    let attribute = |name: &str| dom.attr(id, name).unwrap_or_default();
    let mut is_narrow = is_at_most_a_pixel(&attribute("width"));
    let mut is_flat = is_at_most_a_pixel(&attribute("height"));
    let mut is_invisible = false;
    let style = attribute("style").to_ascii_lowercase();
    for declaration in inline_css::declarations(&style) {
        match declaration.property {
            "width" => is_narrow = is_at_most_a_pixel(declaration.value),
            "height" => is_flat = is_at_most_a_pixel(declaration.value),
            "visibility" => is_invisible = declaration.value == "hidden",
            _ => {}
        }
    }
    is_narrow || is_flat || is_invisible || attribute("aria-hidden") == "true"
}

fn is_at_most_a_pixel(length: &str) -> bool {
    let pixels = length.trim_ascii().trim_end_matches("px");
    pixels.parse::<f64>().is_ok_and(|pixels| pixels <= 1.0)
}
