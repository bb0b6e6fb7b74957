//! The record of what has changed since a page was read, from which the writer picks its way.

use super::node::{NodeId, Span};

#[derive(Clone, Default)]
pub struct EditLog {
    /// The source span of each start tag whose attributes changed.
    retagged: Vec<(Span, NodeId)>,
    is_restructured: bool,
    has_removals: bool,
    /// While someone keeps selectors up to date: the nodes whose child elements changed.
    reordered: Option<Vec<NodeId>>,
}

impl EditLog {
    /// Whether any edit is more than a swap of one start tag for another.
    #[inline]
    pub fn is_restructured(&self) -> bool {
        self.is_restructured
    }

    pub fn is_empty(&self) -> bool {
        !self.is_restructured && self.retagged.is_empty()
    }

    #[inline]
    pub fn has_removals(&self) -> bool {
        self.has_removals
    }

    /// It is only complete while the page is not restructured.
    pub fn retagged(&self) -> &[(Span, NodeId)] {
        &self.retagged
    }

    #[inline]
    pub(super) fn note_restructuring(&mut self) {
        self.is_restructured = true;
    }

    #[inline]
    pub(super) fn note_retagging(&mut self, old: Span, element: NodeId) {
        if !self.is_restructured {
            self.retagged.push((old, element));
        }
    }

    #[inline]
    pub(super) fn note_new_children(&mut self, parent: NodeId, is_of_element: bool) {
        self.is_restructured = true;
        if is_of_element && let Some(reordered) = &mut self.reordered {
            reordered.push(parent);
        }
    }

    #[inline]
    pub(super) fn note_removal(&mut self, parent: NodeId, is_of_element: bool) {
        self.has_removals = true;
        self.note_new_children(parent, is_of_element);
    }

    /// The nodes whose child elements have changed since the last call. The first call starts the list.
    pub(super) fn take_reordered(&mut self) -> impl Iterator<Item = NodeId> {
        self.reordered.get_or_insert_default().drain(..)
    }

    pub(super) fn end_pass(&mut self) {
        self.reordered = None;
    }
}
