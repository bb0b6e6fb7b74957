//! Refuses edits after which raw text, such as a script's, would be read as markup.
//!
//! Raw text has no escapes. It only stays text if the parser reads its element as raw, and nothing
//! in the text ends that element early or hides its end tag.

use super::content_model::Holds;
use crate::dom::Traits;
use crate::dom::{Dom, Flags, Kind, NodeId, Spelling};
use crate::handler::{Error, ErrorKind, Namespace, Result};
use crate::syntax::html::raw_text;
use std::borrow::Cow;

/// The error for a text that the raw element `name` cannot hold.
pub(in crate::dom) fn would_close(name: &str) -> Error {
    ErrorKind::Edit.error(format!(
        "the text would close its <{name}> or hide its end: write `<\\/` for `</` in it"
    ))
}

/// Refuses what is harmless in each single edit, but not in the page that they add up to. For
/// example, `</scr` and `ipt>` may each be appended to a script, but together they close it.
pub(in crate::dom) fn check_raw_text(dom: &Dom) -> Result {
    for element in dom.nodes.named(|name| name.has(Traits::RAW)) {
        let is_raw =
            dom.nodes[element].is(Traits::RAW) && dom.spelling_within(element) == Spelling::Raw;
        if is_raw && dom.nodes.is_attached(element) {
            check_raw_element(dom, element)
                .map_err(|error| error.located(dom.location(element)))?;
        }
    }
    Ok(())
}

/// Refuses a raw element whose edited text would end it early or hide its end tag, or which is now
/// in a place where that text would be read as markup. An element that no edit has reached passes.
fn check_raw_element(dom: &Dom, element: NodeId) -> Result {
    let nodes = &dom.nodes;
    let name = dom.name(element);
    let is_new = |id: NodeId| nodes[id].has(Flags::MOVED) || dom.text.is_added(nodes[id].span);
    let has_new_content = descendants(dom, element).any(is_new)
        || is_new(element) && !nodes[element].end_tag.is_empty();
    if has_new_content && !ends_at_own_end_tag(dom, element) {
        return Err(would_close(name));
    }

    // In SVG and MathML no element is raw, so the parser would look for tags in the text.
    let is_edited = has_new_content || nodes.lineage(element).any(|id| nodes[id].has(Flags::MOVED));
    let has_angle_bracket =
        |id: NodeId| nodes[id].kind == Kind::Text(Spelling::Raw) && dom.spelled(id).contains('<');
    if is_edited
        && nodes
            .lineage(element)
            .any(|id| is_html_read_as_foreign(dom, id))
        && descendants(dom, element).any(has_angle_bracket)
    {
        return Err(ErrorKind::Edit.error(format!(
            "the text of this <{name}> has a `<`, which inside SVG or MathML would be markup"
        )));
    }
    Ok(())
}

fn descendants(dom: &Dom, element: NodeId) -> impl Iterator<Item = NodeId> {
    dom.nodes.subtree(element).skip(1)
}

/// Whether the parser would read all the content of the raw `element`, and stop at its end tag.
fn ends_at_own_end_tag(dom: &Dom, element: NodeId) -> bool {
    let nodes = &dom.nodes;
    let content: String = descendants(dom, element)
        .map(|id| dom.spelled(id))
        .collect();
    // The end tag of an inner element of the same name would close the outer one.
    let has_same_name =
        |id: NodeId| nodes[id].is_element() && nodes[id].name == nodes[element].name;
    raw_text::can_hold(dom.name(element), &content) && !descendants(dom, element).any(has_same_name)
}

/// Whether `id` is an HTML element in a place where the parser would take it for SVG or MathML.
fn is_html_read_as_foreign(dom: &Dom, id: NodeId) -> bool {
    let node = &dom.nodes[id];
    let is_html = node.is_element() && node.namespace == Namespace::Html;
    is_html
        && node
            .parent
            .is_some_and(|parent| dom.namespace_within(parent, dom.name(id)) != Namespace::Html)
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
    let name = dom.name(parent);
    // Some browsers read the text of a `<noscript>` as markup, so an edit may add none to it.
    if dom.holds(parent) == Holds::Fallback {
        let old_brackets = dom.spelled(id).matches('<').count();
        if old_brackets == 0 {
            return Ok(text.replace('<', "&lt;").into());
        }
        if text.matches('<').count() > old_brackets {
            return Err(ErrorKind::Edit.error(format!(
                "the text would add markup to its <{name}>: edit inside it with `ReadOptions::scripting(false)`"
            )));
        }
    }
    if !raw_text::can_hold(name, text) {
        return Err(would_close(name));
    }
    Ok(text.into())
}
