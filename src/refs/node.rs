//! A reference to any node.

use crate::dom::{Dom, NodeId};
use crate::handler::{NodeKind, Position};
use crate::write;
use std::fmt;

/// A node of a page, for reading. It has the reading and moving methods of
/// [`Node`](crate::handler::Node).
#[derive(Clone, Copy)]
pub struct NodeRef<'a> {
    pub(super) dom: &'a Dom,
    pub(crate) id: NodeId,
}

impl<'a> NodeRef<'a> {
    pub(super) fn at(self, id: NodeId) -> Self {
        Self { id, ..self }
    }

    /// What this node is.
    pub fn kind(self) -> NodeKind {
        self.dom[self.id].public_kind()
    }

    /// Where the node starts in the input. Added nodes and implied elements have no position.
    pub fn position(self) -> Option<Position> {
        self.dom.position(self.id)
    }

    /// The node just before this one, of any kind.
    pub fn previous_node(self) -> Option<Self> {
        self.dom
            .nodes()
            .previous_sibling(self.id)
            .map(|id| self.at(id))
    }

    /// The node just after this one, of any kind.
    pub fn next_node(self) -> Option<Self> {
        self.dom.nodes().next_sibling(self.id).map(|id| self.at(id))
    }

    /// Whether the node is in the page: neither it nor an ancestor has been removed.
    pub fn is_attached(self) -> bool {
        self.dom.nodes().is_attached(self.id)
    }

    /// The decoded text of a text or a comment, or all the text inside an element.
    pub fn text(self) -> String {
        self.dom.text_of(self.id).into_owned()
    }

    /// The markup of this node and its content, spelled as in the input.
    pub fn outer_html(self) -> String {
        write::outer_markup(self.dom, self.id)
    }
}

impl PartialEq for NodeRef<'_> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.dom, other.dom) && self.id == other.id
    }
}

impl Eq for NodeRef<'_> {}

impl std::hash::Hash for NodeRef<'_> {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.id.hash(state);
    }
}

impl fmt::Debug for NodeRef<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_tuple("NodeRef")
            .field(&self.dom.name(self.id))
            .finish()
    }
}
