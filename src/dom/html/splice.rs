//! Records whether each edit is a *splice*: one that cannot change how the rest of the page parses.
//!
//! A node is *neutral* if the parser only adds it to the tree, and is in the same state after its
//! source as before it. The reader flags such nodes `NEUTRAL`. An edit is a splice if it takes a
//! neutral node away, or puts a node beside or inside a neutral one. Any other edit is logged as a
//! restructuring, after which the writer has to parse its output again to check it.
//!
//! Invariant: while the log has only splices, the parser reaches each remaining piece of the source
//! in the same state as before, provided that the nodes that arrived are neutral too. That is the
//! other half of the proof, which `write/html/proof.rs` checks when the page is written.
//!
//! ```text
//! <body><p>a<img>b<div>c</div>d     removing the img, or wrapping it, is a splice
//!                                   removing the div is not: it closes the p, which d would join
//! ```

use crate::dom::{Dom, Flags, Move, NodeId};

impl Dom {
    /// Whether the node is neutral, or was made after the page was read. A new node is taken on
    /// trust here, because the writer checks it in the place where it ends up.
    #[inline]
    fn is_neutral_or_new(&self, id: NodeId) -> bool {
        self.nodes[id].has(Flags::NEUTRAL) || id.index() >= self.page.ordered_nodes
    }

    /// Flags `id` and its ancestors `TOUCHED`, which leads the writer from the root to each edit.
    #[inline]
    pub(in crate::dom) fn touch(&mut self, id: NodeId) {
        let mut next = Some(id);
        while let Some(id) = next {
            let node = &mut self.nodes[id];
            if node.has(Flags::TOUCHED) {
                // Its ancestors were flagged along with it.
                break;
            }
            node.flags |= Flags::TOUCHED;
            next = node.parent;
        }
    }

    /// Notes that `id` came into `parent` or left it, for both the selectors and the writer.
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

    /// Logs that `id` is about to leave `parent`.
    #[inline]
    pub(in crate::dom) fn note_leaving(&mut self, parent: NodeId, id: NodeId) {
        if !self.is_neutral_or_new(id) {
            self.edits.note_restructuring();
        }
        self.note_move(parent, id);
    }

    /// Logs that `id` has just been linked into `parent`.
    #[inline]
    pub(in crate::dom) fn note_arrival(&mut self, parent: NodeId, id: NodeId) {
        let node = &self.nodes[id];
        // White space after `</body>` is in the body in the tree, but is written after the end tag.
        // So in the output it is not next to this node.
        let previous = match node.previous {
            Some(space) if self.nodes[space].has(Flags::TRAILING) => self.nodes[space].previous,
            previous => previous,
        };
        let is_splice = self.is_neutral_or_new(parent)
            || previous.is_some_and(|previous| self.is_neutral_or_new(previous))
            || node.next.is_some_and(|next| self.is_neutral_or_new(next));
        if is_splice {
            self.edits.note_splice();
        } else {
            self.edits.note_restructuring();
        }
        self.note_move(parent, id);
    }

    /// Logs that `id` is about to get another name or text. That counts as the old node leaving and
    /// a new one taking its place.
    pub(in crate::dom) fn note_renewal(&mut self, id: NodeId) {
        if self.nodes[id].has(Flags::NEUTRAL) {
            // It may not stay neutral, and this flag makes the writer check it again.
            self.nodes[id].flags |= Flags::MOVED;
        }
        let parent = self.nodes[id].parent.unwrap_or(id);
        self.note_leaving(parent, id);
        self.touch(id);
        self.edits.note_splice();
    }
}
