//! HTML ignores the slash in `<h1 awb-text="{t}"/>`, so the element would take in all that follows,
//! and the directive would replace it. Such an element gets the end tag that was meant.

use super::directives::is_directive;
use crate::dom::{Dom, NodeId};
use crate::handler::{ErrorKind, Result};
use crate::read;
use crate::syntax::html::tag::Attributes;
use crate::syntax::is_blank;

pub fn is_content(dom: &Dom, id: NodeId) -> bool {
    dom[id].is_element() || dom[id].is_text_or_code() && !is_blank(dom.spelled(id))
}

/// Whether `id` has a directive and a closing slash, and yet the parser put later content in it.
fn swallows_rest(dom: &Dom, id: NodeId) -> bool {
    let tag = dom.spelled(id);
    let is_self_closed = tag.ends_with("/>")
        && Attributes::of(tag).any(|attribute| is_directive(&tag[attribute.name]))
        // In `<a href=x/>`, the slash is part of the value.
        && Attributes::of(tag).all(|attribute| attribute.value.end < tag.len() - 1);
    if !is_self_closed {
        return false;
    }
    if dom[id].end_tag.is_empty() {
        return dom.nodes().children(id).any(|child| is_content(dom, child));
    }
    // The element has an end tag, but may have taken it from another element of the same name.
    let lacks_its_end =
        |outer: NodeId| dom[outer].name == dom[id].name && dom[outer].end_tag.is_empty();
    dom.nodes().lineage(id).any(lacks_its_end) || takes_later_end(dom, id)
}

/// A `<title/>` or a `<textarea/>` runs on to the end tag of the next one.
fn takes_later_end(dom: &Dom, id: NodeId) -> bool {
    let is_raw = dom[id].is(crate::dom::Traits::RAW | crate::dom::Traits::RCDATA);
    is_raw
        && dom[id]
            .first
            .is_some_and(|text| dom.spelled(text).contains('<'))
}

/// The page's source, with the `/>` of each of the `open` elements replaced by `></name>`.
fn source_with_end_tags(dom: &Dom, open: &[NodeId]) -> String {
    let mut ends: Vec<_> = open
        .iter()
        .map(|&id| (dom[id].span.end as usize, dom.name(id)))
        .collect();
    ends.sort_unstable();
    ends.dedup();
    let source = dom.source_map().source();
    let mut closed = String::new();
    let mut copied = 0;
    for (end, name) in ends {
        let before = source.get(copied..end - "/>".len()).unwrap_or("");
        closed.extend([before.trim_end_matches(' '), "></", name, ">"]);
        copied = end;
    }
    closed.push_str(source.get(copied..).unwrap_or(""));
    closed
}

/// Adds the end tags that were meant to the source, and parses the page again.
pub fn close(mut dom: Dom) -> Result<Dom> {
    // One such element can hide the next from the parser, so this takes rounds.
    const MOST_ROUNDS: usize = 64;
    for round in 0.. {
        let open = dom.elements_where(usize::MAX, |id| swallows_rest(&dom, id));
        let Some(&first) = open.first() else { break };
        if dom.is_edited() || round == MOST_ROUNDS {
            let name = dom.name(first);
            let message = format!(
                "in HTML a slash does not close <{name}>, so it would take in what follows: write </{name}>"
            );
            return Err(ErrorKind::Template
                .error(message)
                .located(dom.location(first)));
        }
        let closed = source_with_end_tags(&dom, &open);
        let options = dom.page().options.clone();
        let mut read = read::html::page(
            closed,
            &options
                .clone()
                .exactly(dom.page().syntax)
                .max_size(usize::MAX),
        )?;
        read.page_mut().options = options;
        dom = read
            .unedited()
            .in_place_of(&dom, dom.page().charset.clone());
    }
    Ok(dom)
}
