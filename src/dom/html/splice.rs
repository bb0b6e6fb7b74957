//! The books that tell a *splice*, which cannot change how the rest of the page parses, from other edits.
//!
//! Invariant: while the log says that the page is spliced, the source that is left reaches the
//! parser in the same state as before, provided that the new nodes are neutral too, which
//! `write/proof.rs` looks into. That holds because only neutral nodes have left their places, and
//! each new one stands beside or inside a neutral one.
//!
//! ```text
//! <body><p>a<img>b<div>c</div>     removing the img, or wrapping it, is a splice
//!                                  removing the div is not, since it closes the p
//! ```

use crate::dom::{Dom, Flags, Move, NodeId};

impl Dom {
    /// Whether a node is neutral, or made since the page was read.
    #[inline]
    fn is_pliable(&self, id: NodeId) -> bool {
        self.nodes[id].has(Flags::NEUTRAL) || id.index() >= self.page.ordered_nodes
    }

    #[inline]
    pub(in crate::dom) fn touch(&mut self, id: NodeId) {
        let mut next = Some(id);
        while let Some(node) = next
            .map(|id| &mut self.nodes[id])
            .filter(|node| !node.has(Flags::TOUCHED))
        {
            node.flags |= Flags::TOUCHED;
            next = node.parent;
        }
    }

    #[inline]
    fn note_move(&mut self, parent: NodeId, id: NodeId) {
        if self.nodes[id].is_element() {
            self.edits.note_move(Move {
                parent,
                element: id,
                name: self.nodes[id].name,
            });
        }
        self.touch(parent);
    }

    /// Before `id` leaves `parent`.
    #[inline]
    pub(in crate::dom) fn note_leaving(&mut self, parent: NodeId, id: NodeId) {
        if !self.is_pliable(id) {
            self.edits.note_restructuring();
        }
        self.note_move(parent, id);
    }

    /// After `id` is linked into `parent`.
    #[inline]
    pub(in crate::dom) fn note_arrival(&mut self, parent: NodeId, id: NodeId) {
        let node = &self.nodes[id];
        // White space after `</body>` is written there, and so is nobody's neighbour.
        let previous = node.previous.and_then(|id| {
            if self.nodes[id].has(Flags::TRAILING) {
                self.nodes[id].previous
            } else {
                Some(id)
            }
        });
        if [Some(parent), previous, node.next]
            .into_iter()
            .flatten()
            .any(|near| self.is_pliable(near))
        {
            self.edits.note_splice();
        } else {
            self.edits.note_restructuring();
        }
        self.note_move(parent, id);
    }

    /// Before `id` gets another name or text, which is as if it had been replaced.
    pub(in crate::dom) fn note_renewal(&mut self, id: NodeId) {
        if self.nodes[id].has(Flags::NEUTRAL) {
            self.nodes[id].flags |= Flags::MOVED;
        }
        self.note_leaving(self.nodes[id].parent.unwrap_or(id), id);
        self.touch(id);
        self.edits.note_splice();
    }
}
