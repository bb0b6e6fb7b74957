//! Raw text has no escapes, so it only stays text while its element is read as raw, and to its end.

use super::content_model::Holds;
use crate::dom::Traits;
use crate::dom::{Dom, Flags, Kind, NodeId, Spelling};
use crate::handler::{Error, ErrorKind, Namespace, Result};
use crate::syntax::html::raw_text;
use std::borrow::Cow;

pub(in crate::dom) fn would_close(name: &str) -> Error {
    ErrorKind::Edit.error(format!(
        "the text would close its <{name}> or hide its end: write `<\\/` for `</` in it"
    ))
}

/// Refuses what is harmless in each single edit, but not in the page that they add up to.
pub(in crate::dom) fn check_raw_text(dom: &Dom) -> Result {
    let is_raw =
        |&id: &NodeId| dom.nodes[id].is(Traits::RAW) && dom.spelling_within(id) == Spelling::Raw;
    for element in dom
        .nodes
        .named(|name| name.has(Traits::RAW))
        .filter(is_raw)
        .filter(|&id| dom.nodes.is_attached(id))
    {
        check_raw_element(dom, element).map_err(|error| error.at(dom.position(element)))?;
    }
    Ok(())
}

fn check_raw_element(dom: &Dom, element: NodeId) -> Result {
    let (name, nodes) = (dom.name(element), &dom.nodes);
    let inside = || nodes.subtree(element).skip(1);
    let is_new = |id: NodeId| nodes[id].has(Flags::MOVED) || dom.text.is_added(nodes[id].span);
    let has_new_content =
        inside().any(is_new) || is_new(element) && !nodes[element].end_tag.is_empty();
    if has_new_content {
        let content: String = inside().map(|id| dom.spelled(id)).collect();
        if !raw_text::can_hold(name, &content)
            || inside().any(|id| nodes[id].is_element() && nodes[id].name == nodes[element].name)
        {
            return Err(would_close(name));
        }
    }
    let is_misplaced = |id: NodeId| {
        let is_html = nodes[id].is_element() && nodes[id].namespace == Namespace::Html;
        is_html
            && nodes[id]
                .parent
                .is_some_and(|parent| dom.namespace_within(parent, dom.name(id)) != Namespace::Html)
    };
    let has_tag =
        |id: NodeId| nodes[id].kind == Kind::Text(Spelling::Raw) && dom.spelled(id).contains('<');
    let is_edited = has_new_content || nodes.lineage(element).any(|id| nodes[id].has(Flags::MOVED));
    if is_edited && nodes.lineage(element).any(is_misplaced) && inside().any(has_tag) {
        return Err(ErrorKind::Edit.error(format!(
            "the text of this <{name}> has a `<`, which inside SVG or MathML would be markup"
        )));
    }
    Ok(())
}

/// The source for the raw text `id` when it is set to `text`.
pub(in crate::dom) fn checked_raw_text<'t>(
    dom: &Dom,
    id: NodeId,
    text: &'t str,
) -> Result<Cow<'t, str>> {
    let Some(parent) = dom.nodes[id].parent else {
        return Ok(text.into());
    };
    let (name, tags) = (dom.name(parent), |text: &str| text.matches('<').count());
    match tags(dom.spelled(id)) {
        // Some browsers read the text of a `<noscript>` as markup, so an edit adds none to it.
        0 if dom.holds(parent) == Holds::Fallback => Ok(text.replace('<', "&lt;").into()),
        old if dom.holds(parent) == Holds::Fallback && tags(text) > old => Err(ErrorKind::Edit
            .error(format!("the text would add markup to its <{name}>: edit inside it with `ReadOptions::scripting(false)`"))),
        _ if raw_text::can_hold(name, text) => Ok(text.into()),
        _ => Err(would_close(name)),
    }
}
