//! The address of an image, where its `src` may only hold a place until a script loads it.
//!
//! ```text
//! <img src=blank.gif data-src=oak.jpg>                     oak.jpg
//! <img srcset="oak.jpg 1x, oak2.jpg 2x">                   oak2.jpg
//! <img><noscript><img src=oak.jpg></noscript>              oak.jpg
//! ```

use crate::dom::{Dom, Name, NodeId};
use crate::syntax::html::reference::{Within, decode};
use crate::syntax::html::tag::find_attribute;
use crate::syntax::html::url_attributes::Form;
use crate::syntax::{contains_ignoring_case, starts_with_ignoring_case};
use crate::write::view::readable::is_left_out;
use std::borrow::Cow;

/// The attributes whose value the common loaders move to `src`.
const LAZY_SOURCES: [&str; 6] = [
    "data-src",
    "data-lazy-src",
    "data-original",
    "data-lazy",
    "data-lazyload",
    "data-echo",
];

const SOURCE_SETS: [&str; 3] = ["data-srcset", "data-lazy-srcset", "srcset"];

/// The words by which the file of a placeholder is known.
const PLACEHOLDER_WORDS: [&str; 12] = [
    "1x1",
    "blank",
    "empty",
    "gray",
    "grey",
    "lazy",
    "lazyload",
    "loading",
    "pixel",
    "placeholder",
    "spacer",
    "transparent",
];

/// The best address that an `<img>` has. That is its `src` if nothing better is found, since a file
/// may only look like a placeholder.
pub fn address(dom: &Dom, image: NodeId) -> Option<Cow<'_, str>> {
    if let Some(address) = lazy_address(dom, image) {
        return Some(address);
    }
    let src = dom.attr(image, "src");
    if src.as_deref().is_some_and(|src| !is_placeholder(src)) {
        return src;
    }
    let other = largest_candidate(dom, image)
        .or_else(|| in_picture(dom, image))
        .or_else(|| in_noscript_after(dom, image));
    other.map(Cow::Owned).or(src)
}

/// The address that a script will give an image, a frame or a video.
pub fn lazy_address(dom: &Dom, id: NodeId) -> Option<Cow<'_, str>> {
    // This test spares most tags from being read once for each name.
    if !contains_ignoring_case(dom.spelled(id), b"data-") {
        return None;
    }
    let mut values = LAZY_SOURCES.iter().filter_map(|name| dom.attr(id, name));
    values.find(|value| {
        // Some loaders use the same names for a flag, for JSON, or for a pattern of addresses.
        let is_address = value.contains(['/', '.']) && !value.contains('{');
        is_address && names_resource(value)
    })
}

/// Whether a URL names something to fetch, and does not only fill the attribute or hold the data.
pub fn names_resource(url: &str) -> bool {
    let url = url.trim_ascii();
    let starts = ["#", "about:", "blob:", "data:", "javascript:"];
    !url.is_empty()
        && !starts
            .iter()
            .any(|start| starts_with_ignoring_case(url.as_bytes(), start))
}

fn is_placeholder(url: &str) -> bool {
    if !names_resource(url) {
        return true;
    }
    let path = url.split(['?', '#']).next().unwrap_or_default();
    let file_name = path.rsplit('/').next().unwrap_or_default();
    let is_sign = |word: &str| {
        PLACEHOLDER_WORDS
            .iter()
            .any(|sign| word.eq_ignore_ascii_case(sign))
    };
    file_name.split(['-', '_', '.']).any(is_sign)
}

/// The URL with the greatest width or density in the element's `srcset`.
fn largest_candidate(dom: &Dom, id: NodeId) -> Option<String> {
    let mut sets = SOURCE_SETS.iter().filter_map(|name| dom.attr(id, name));
    sets.find_map(|set| {
        let places = Form::Candidates.places(&set).into_iter();
        let largest = places
            .filter(|place| names_resource(&set[place.clone()]))
            .max_by(|one, other| size_at(&set[one.end..]).total_cmp(&size_at(&set[other.end..])))?;
        Some(set[largest].to_owned())
    })
}

/// The number in a descriptor such as ` 640w`, given all that follows a candidate's URL.
fn size_at(after_url: &str) -> f64 {
    // No real descriptor is longer, and the largest is read again for each other candidate.
    const LONGEST: usize = 200;
    let start = &after_url[..after_url.floor_char_boundary(LONGEST)];
    let descriptor = start.split(',').next().unwrap_or_default().trim_ascii();
    descriptor
        .trim_end_matches(['w', 'x'])
        .parse()
        .unwrap_or(1.0)
}

/// The address in the nearest `<source>` before the image, which is the one for any browser.
fn in_picture(dom: &Dom, image: NodeId) -> Option<String> {
    dom.nodes()
        .earlier_siblings(image)
        .take_while(|&id| dom[id].html_name() != Name::IMG)
        .filter(|&id| dom[id].html_name() == Name::SOURCE)
        .find_map(|source| largest_candidate(dom, source))
}

/// The `src` of the image's twin for browsers without scripts. A `<noscript>` holds text, unless
/// scripting was off when the page was read.
fn in_noscript_after(dom: &Dom, image: NodeId) -> Option<String> {
    let noscript = neighbour_after(dom, outermost_of(dom, image))?;
    if dom[noscript].html_name() != Name::NOSCRIPT {
        return None;
    }
    dom.nodes().children(noscript).find_map(|id| {
        let markup = dom.spelled(id);
        let start = markup.to_ascii_lowercase().find("<img")?;
        let tag = &markup[start..];
        let value_of = |name: &str| Some(&tag[find_attribute(tag, name)?.value]);
        if matches!(value_of("width"), Some("0" | "1")) {
            return None;
        }
        Some(decode(value_of("src")?, Within::Attribute).into_owned())
    })
}

/// The `<picture>` whose image this is, or else the element itself.
fn outermost_of(dom: &Dom, id: NodeId) -> NodeId {
    let Some(parent) = dom[id].parent else {
        return id;
    };
    let mut earlier = dom.nodes().earlier_siblings(id);
    let is_image_of_picture = dom[parent].html_name() == Name::PICTURE
        && !earlier.any(|other| dom[other].name == dom[id].name);
    if is_image_of_picture { parent } else { id }
}

fn neighbour_before(dom: &Dom, id: NodeId) -> Option<NodeId> {
    let mut earlier = dom.nodes().earlier_siblings(id);
    earlier.find(|&other| !dom.is_blank_text(other))
}

fn neighbour_after(dom: &Dom, id: NodeId) -> Option<NodeId> {
    let mut later = dom.nodes().siblings_from(dom.nodes().next_sibling(id));
    later.find(|&other| !dom.is_blank_text(other))
}

/// Whether an image or a frame starts a `<noscript>`, as the twin of a lazy one next to that.
pub fn is_noscript_twin(dom: &Dom, id: NodeId) -> bool {
    let outermost = outermost_of(dom, id);
    let Some(noscript) = dom[outermost].parent else {
        return false;
    };
    if dom[noscript].html_name() != Name::NOSCRIPT || neighbour_before(dom, outermost).is_some() {
        return false;
    }
    let neighbours = [
        neighbour_before(dom, noscript),
        neighbour_after(dom, noscript),
    ];
    neighbours.into_iter().flatten().any(|neighbour| {
        let other = dom
            .nodes()
            .child_named(neighbour, Name::IMG)
            .unwrap_or(neighbour);
        dom[other].html_name() == dom[id].html_name() && is_shown_lazily(dom, other)
    })
}

fn is_shown_lazily(dom: &Dom, id: NodeId) -> bool {
    !is_left_out(dom, id) && address(dom, id) != dom.attr(id, "src")
}
