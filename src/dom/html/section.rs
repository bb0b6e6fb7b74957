//! Finding a document's `head` or `body`.

use crate::dom::{Dom, Name, NodeId};

impl Dom {
    /// The `html` element's child of this name.
    pub(crate) fn section(&self, name: Name) -> Option<NodeId> {
        let html = self.nodes.child_named(NodeId::ROOT, Name::HTML)?;
        self.nodes.child_named(html, name)
    }
}
