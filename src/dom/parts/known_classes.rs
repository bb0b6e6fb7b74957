//! The classes in each tag and each piece of code, for a page that many rules ask about. To find
//! them takes far longer than to judge them, so it is done once.

use super::arena::Arena;
use super::node::{NodeId, Span};
use crate::syntax::classes::Found;
use std::sync::OnceLock;

/// The copies of a page share this. They spell their edits apart, so it knows only the spans that
/// the page had before any copy was made.
pub struct KnownClasses {
    by_node: Vec<Slot>,
}

struct Slot {
    span: Span,
    found: OnceLock<Box<Found>>,
}

impl KnownClasses {
    #[cfg_attr(not(feature = "rules"), expect(dead_code))]
    pub fn for_nodes(nodes: &Arena) -> Self {
        /// What is known of a tag takes about ten times the memory of its node.
        const MOST_NODES: usize = 100_000;
        let empty_slot = |id: NodeId| Slot {
            span: nodes[id].span,
            found: OnceLock::new(),
        };
        Self {
            by_node: nodes.ids().take(MOST_NODES).map(empty_slot).collect(),
        }
    }

    /// The place for the classes of a node that is now spelled by `span`, if there is one.
    pub fn slot(&self, id: NodeId, span: Span) -> Option<&OnceLock<Box<Found>>> {
        let slot = self.by_node.get(id.index())?;
        (slot.span == span).then_some(&slot.found)
    }
}
