//! The record of what has changed since a page was read. The less that is, the more of the source
//! the writer can copy without a check.

use super::known_names::Name;
use super::node::{NodeId, Span};

/// An element that came into a parent or left it, and its name at that time.
#[derive(Clone, Copy)]
pub struct Move {
    pub parent: NodeId,
    pub element: NodeId,
    pub name: Name,
}

/// A start tag that was replaced because its attributes changed.
#[derive(Clone, Copy)]
pub struct TagSwap {
    /// Where the old tag is in the source.
    pub old_span: Span,
    pub element: NodeId,
}

/// How far the edits reach. Each level includes those before it.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Reach {
    /// At most, start tags were swapped for others.
    #[default]
    StartTags,
    /// Neutral nodes were removed. See `Flags::NEUTRAL`.
    Removals,
    /// Nodes were put beside or into neutral ones.
    Splices,
    Anything,
}

#[derive(Clone, Default)]
pub struct EditLog {
    tag_swaps: Vec<TagSwap>,
    reach: Reach,
    has_removals: bool,
    /// The moves that cached selector results have yet to hear of. It is `None`, and nothing is
    /// recorded, until a pass asks for them.
    moves: Option<Vec<Move>>,
}

impl EditLog {
    /// Whether any edit is more than a swap of one start tag for another.
    #[inline]
    pub fn is_restructured(&self) -> bool {
        self.reach > Reach::StartTags
    }

    /// Whether every edit is at a neutral node, and the `TOUCHED` flags lead to them all.
    pub fn is_spliced(&self) -> bool {
        self.reach < Reach::Anything
    }

    /// Whether the nodes that are left in the page are in the order that they were read in.
    #[inline]
    pub fn keeps_order(&self) -> bool {
        self.reach <= Reach::Removals
    }

    pub fn is_empty(&self) -> bool {
        !self.is_restructured() && self.tag_swaps.is_empty()
    }

    #[inline]
    pub fn has_removals(&self) -> bool {
        self.has_removals
    }

    /// The swapped start tags. The list is only complete while the page is not restructured.
    pub fn tag_swaps(&self) -> &[TagSwap] {
        &self.tag_swaps
    }

    #[inline]
    pub(in crate::dom) fn note_restructuring(&mut self) {
        self.widen(Reach::Anything);
    }

    #[inline]
    pub(in crate::dom) fn note_splice(&mut self) {
        self.widen(Reach::Splices);
    }

    #[inline]
    fn widen(&mut self, reach: Reach) {
        if reach > self.reach {
            self.reach = reach;
            // The swaps are of no use once they are not the only edits.
            self.tag_swaps = Vec::new();
        }
    }

    #[inline]
    pub(in crate::dom) fn note_tag_swap(&mut self, old_span: Span, element: NodeId) {
        if !self.is_restructured() {
            self.tag_swaps.push(TagSwap { old_span, element });
        }
    }

    #[inline]
    pub(in crate::dom) fn note_move(&mut self, moved: Move) {
        if let Some(moves) = &mut self.moves {
            moves.push(moved);
        }
    }

    #[inline]
    pub(in crate::dom) fn note_removal(&mut self) {
        self.has_removals = true;
        self.widen(Reach::Removals);
    }

    /// The moves since the last call. The first call starts the list.
    pub(in crate::dom) fn take_moves(&mut self) -> Vec<Move> {
        self.moves.replace(Vec::new()).unwrap_or_default()
    }

    pub(in crate::dom) fn end_pass(&mut self) {
        self.moves = None;
    }
}
