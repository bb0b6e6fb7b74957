//! Comparing two trees, however they are spelled.

use super::document::MergedChildren;
use super::{Dom, Kind, NodeId};
use crate::syntax::html::doctype;

/// A place where two trees differ: among the children of `parent`, after `previous`.
#[derive(Clone, Copy, Debug)]
pub struct Difference {
    pub parent: NodeId,
    pub previous: Option<NodeId>,
    /// The child that comes next, or `None` if there are no more.
    pub ours: Option<NodeId>,
    /// The same in the other DOM.
    pub theirs: Option<NodeId>,
}

/// Whether two nodes that are not texts are equal, leaving their children aside.
fn is_same_node(dom: &Dom, id: NodeId, other: &Dom, their_id: NodeId) -> bool {
    let node = &dom.nodes[id];
    let their_node = &other.nodes[their_id];
    match (node.kind, their_node.kind) {
        (Kind::Element, Kind::Element) => {
            if node.namespace != their_node.namespace || dom.name(id) != other.name(their_id) {
                return false;
            }
            dom.spelled(id) == other.spelled(their_id)
                || sorted_attributes(dom, id) == sorted_attributes(other, their_id)
        }
        (Kind::Comment, Kind::Comment) => dom.text_of(id) == other.text_of(their_id),
        (Kind::Doctype, Kind::Doctype) => {
            doctype::parts(dom.spelled(id)) == doctype::parts(other.spelled(their_id))
        }
        _ => false,
    }
}

fn sorted_attributes(dom: &Dom, id: NodeId) -> Vec<(String, String)> {
    let mut attributes: Vec<_> = dom
        .attrs(id)
        .map(|(name, value)| (name.into_owned(), value.into_owned()))
        .collect();
    attributes.sort_unstable();
    attributes
}

/// A node of each tree, whose children are being compared.
struct Level<'a> {
    parent: NodeId,
    /// The last of our children that was equal to theirs.
    previous: Option<NodeId>,
    ours: MergedChildren<'a>,
    theirs: MergedChildren<'a>,
    /// How many differences had been found when this level was entered.
    found_before: usize,
}

/// Where `other` differs, in document order.
///
/// One fault tends to shift all that follows it. So a node's children are compared only up to the
/// first pair that differs, and that pair is not reported if an earlier child had a difference
/// inside it.
pub fn differences(dom: &Dom, other: &Dom) -> Vec<Difference> {
    let enter = |id, their_id, found_before| Level {
        parent: id,
        previous: None,
        ours: dom.merged_children(id),
        theirs: other.merged_children(their_id),
        found_before,
    };
    let mut found = Vec::new();
    let mut levels = vec![enter(NodeId::ROOT, NodeId::ROOT, 0)];
    while let Some(level) = levels.last_mut() {
        match (level.ours.next(), level.theirs.next()) {
            (None, None) => {
                levels.pop();
            }
            (Some(ours), Some(theirs)) if ours.text.is_some() && ours.text == theirs.text => {
                level.previous = Some(ours.id);
            }
            (Some(ours), Some(theirs))
                if ours.text.is_none()
                    && theirs.text.is_none()
                    && is_same_node(dom, ours.id, other, theirs.id) =>
            {
                level.previous = Some(ours.id);
                levels.push(enter(ours.id, theirs.id, found.len()));
            }
            (ours, theirs) => {
                if found.len() == level.found_before {
                    found.push(Difference {
                        parent: level.parent,
                        previous: level.previous,
                        ours: ours.map(|child| child.id),
                        theirs: theirs.map(|child| child.id),
                    });
                }
                levels.pop();
            }
        }
    }
    found
}

impl PartialEq for Dom {
    fn eq(&self, other: &Self) -> bool {
        differences(self, other).is_empty()
    }
}

impl Eq for Dom {}
