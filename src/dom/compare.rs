//! Comparing two trees, however they are spelled.

use super::{Dom, Kind, NodeId};
use crate::syntax::html::doctype;

/// A place where two trees part: among the children of `parent`, after `previous`.
#[derive(Clone, Copy, Debug)]
pub struct Difference {
    pub parent: NodeId,
    pub previous: Option<NodeId>,
    pub ours: Option<NodeId>,
    /// In the other DOM.
    pub theirs: Option<NodeId>,
}

fn is_same_node(dom: &Dom, id: NodeId, other: &Dom, theirs: NodeId) -> bool {
    let (node, their_node) = (&dom.nodes[id], &other.nodes[theirs]);
    match (node.kind, their_node.kind) {
        (Kind::Element, Kind::Element) => {
            let sorted = |dom: &Dom, id| {
                let mut attributes: Vec<_> = dom
                    .attrs(id)
                    .map(|(name, value)| (name.into_owned(), value.into_owned()))
                    .collect();
                attributes.sort_unstable();
                attributes
            };
            (node.namespace, dom.name(id)) == (their_node.namespace, other.name(theirs))
                && (dom.spelled(id) == other.spelled(theirs)
                    || sorted(dom, id) == sorted(other, theirs))
        }
        (Kind::Comment, Kind::Comment) => dom.text_of(id) == other.text_of(theirs),
        (Kind::Doctype, Kind::Doctype) => {
            doctype::parts(dom.spelled(id)) == doctype::parts(other.spelled(theirs))
        }
        _ => false,
    }
}

/// Where `other` differs, in document order. A fault tends to shift all that follows it, so a
/// node with a difference inside it reports none of its own.
pub fn differences(dom: &Dom, other: &Dom) -> Vec<Difference> {
    let mut found = Vec::new();
    let level = |id, theirs, before| {
        (
            id,
            None,
            dom.merged_children(id),
            other.merged_children(theirs),
            before,
        )
    };
    let mut open = vec![level(NodeId::ROOT, NodeId::ROOT, 0)];
    while let Some((parent, previous, ours, theirs, found_before)) = open.last_mut() {
        match (ours.next(), theirs.next()) {
            (None, None) => {}
            (Some((id, Some(text))), Some((_, Some(their_text)))) if text == their_text => {
                *previous = Some(id);
                continue;
            }
            (Some((id, None)), Some((their_id, None)))
                if is_same_node(dom, id, other, their_id) =>
            {
                *previous = Some(id);
                open.push(level(id, their_id, found.len()));
                continue;
            }
            (ours, theirs) if found.len() == *found_before => {
                let (ours, theirs) = (ours.map(|child| child.0), theirs.map(|child| child.0));
                found.push(Difference {
                    parent: *parent,
                    previous: *previous,
                    ours,
                    theirs,
                });
            }
            _ => {}
        }
        open.pop();
    }
    found
}

impl PartialEq for Dom {
    fn eq(&self, other: &Self) -> bool {
        differences(self, other).is_empty()
    }
}

impl Eq for Dom {}
