//! The rules for code that speaks to the element which it stands directly in.

use super::kinds::{is_component, is_content, is_declaration};
use crate::dom::parts::node::NO_ORIGIN;
use crate::dom::{Dom, Kind, NodeId};
use crate::syntax::template::blocks::Duty;
use crate::syntax::template::script::word_end;

/// Gives `note` each piece of code in `parent` that is wrong there, with what is wrong.
pub fn judge(dom: &Dom, parent: NodeId, mut note: impl FnMut(NodeId, String)) {
    let placement = &dom.meaning(parent).placement;
    if placement.declaration.is_none() && placement.snippets.is_none() {
        return;
    }
    let content = content_outside_blocks(dom, parent);
    let is_in_component = is_component(dom, parent);
    let default = placement.snippets.map(|snippets| snippets.default);
    let is_loose = |&id: &NodeId| snippet_name(dom, id).is_none() && !is_declaration(dom, id);
    for &id in &content {
        let snippet = snippet_name(dom, id);
        if is_declaration(dom, id) && !is_in_component {
            note(
                id,
                "this declaration must be in a block or a component".to_owned(),
            );
        }
        let Some(name) = snippet else {
            continue;
        };
        // A snippet outside a component is fine, but not one that an edit has taken out of it.
        if !is_in_component && dom.nodes[id].origin != NO_ORIGIN {
            note(
                id,
                format!("the snippet `{name}` would no longer go to its component"),
            );
        } else if is_in_component && snippet == default && content.iter().any(is_loose) {
            note(
                id,
                format!("a component with a `{name}` snippet can have no other content"),
            );
        }
    }
}

/// The children that are in no block. A block is there by its opener.
fn content_outside_blocks(dom: &Dom, parent: NodeId) -> Vec<NodeId> {
    let mut content = Vec::new();
    let mut depth = 0usize;
    for child in dom.nodes.children(parent) {
        if depth == 0 && is_content(dom, child) {
            content.push(child);
        }
        for part in dom.structure.parts_of(&dom.nodes[child]) {
            match part.duty {
                Duty::Open => depth += 1,
                Duty::Close => depth = depth.saturating_sub(1),
                Duty::Divide { .. } => {}
            }
        }
    }
    content
}

/// The name of the snippet that a node opens.
fn snippet_name(dom: &Dom, id: NodeId) -> Option<&str> {
    let snippets = dom.meaning(id).placement.snippets.as_ref()?;
    if dom.nodes[id].kind != Kind::Code {
        return None;
    }
    let rest = dom
        .spelled(id)
        .strip_prefix(snippets.start)?
        .trim_ascii_start();
    Some(&rest[..word_end(rest.as_bytes(), 0)])
}
