//! The rules for code that speaks to the element which it stands directly in.

use super::kinds::{is_component, is_content, is_declaration};
use crate::dom::{Dom, Kind, NodeId};
use crate::syntax::template::blocks::Duty;
use crate::syntax::template::script::word_end;

/// What is wrong with the code in an element, or at the top level.
pub fn fault(dom: &Dom, parent: NodeId) -> Option<String> {
    let meaning = dom.page.syntax.language.meaning;
    if meaning.placement.declaration.is_none() && meaning.placement.snippets.is_none() {
        return None;
    }
    let content = content_outside_blocks(dom, parent);
    if !is_component(dom, parent) {
        let declaration = meaning.placement.declaration?;
        let is_stray = content.iter().any(|&id| is_declaration(dom, id));
        return is_stray.then(|| format!("`{declaration} …}}` must be in a block or a component"));
    }
    let default = meaning.placement.snippets.as_ref()?.default;
    let has_default = content
        .iter()
        .any(|&id| snippet_name(dom, id) == Some(default));
    let is_loose = |&id: &NodeId| snippet_name(dom, id).is_none() && !is_declaration(dom, id);
    let has_both = has_default && content.iter().any(is_loose);
    has_both.then(|| format!("a component with a `{default}` snippet can have no other content"))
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
    let snippets = dom
        .page
        .syntax
        .language
        .meaning
        .placement
        .snippets
        .as_ref()?;
    if dom.nodes[id].kind != Kind::Code {
        return None;
    }
    let rest = dom
        .spelled(id)
        .strip_prefix(snippets.start)?
        .trim_ascii_start();
    Some(&rest[..word_end(rest.as_bytes(), 0)])
}
