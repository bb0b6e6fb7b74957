//! What matching has found out, so that no question is answered twice.

use super::order::Order;
use super::pattern::Question;
use super::ranks::Ranks;
use super::states::Forms;
use crate::dom::NodeId;
use rustc_hash::{FxHashMap, FxHashSet};

/// Answers by question, and then by element.
pub(super) struct Answers<T>(FxHashMap<Question, FxHashMap<NodeId, T>>);

impl<T> Default for Answers<T> {
    fn default() -> Self {
        Self(FxHashMap::default())
    }
}

impl<T: Copy> Answers<T> {
    #[inline]
    pub fn get(&self, asked: Question, id: NodeId) -> Option<T> {
        self.0.get(&asked)?.get(&id).copied()
    }

    #[inline]
    pub fn set(&mut self, asked: Question, elements: impl IntoIterator<Item = NodeId>, answer: T) {
        self.for_question(asked)
            .extend(elements.into_iter().map(|id| (id, answer)));
    }

    #[inline]
    pub fn for_question(&mut self, asked: Question) -> &mut FxHashMap<NodeId, T> {
        self.0.entry(asked).or_default()
    }

    pub fn forget_question(&mut self, asked: Question) {
        self.0.remove(&asked);
    }

    pub fn forget_element(&mut self, id: NodeId) {
        for answers in self.0.values_mut() {
            answers.remove(&id);
        }
    }
}

/// A run of siblings that are no elements.
#[derive(Clone, Copy)]
pub(super) struct Gap {
    /// The last node of the run. The gap only holds if this node was never moved.
    pub end: NodeId,
    pub element_before: Option<NodeId>,
}

/// A memo holds while its selectors live and the DOM stays as it is. `review.rs` carries it over
/// edits.
#[derive(Default)]
pub struct Memo {
    /// The answers to questions such as "does an `h2` come before this element?".
    pub(super) facts: Answers<bool>,
    /// The nearest later sibling that answers a question.
    pub(super) nearest: Answers<Option<NodeId>>,
    pub(super) ranks: Ranks,
    /// The last run of siblings that a search for the previous element went through.
    pub(super) gap: Option<Gap>,
    /// What `:scope` was for the facts that may depend on it.
    pub(super) scope: Option<NodeId>,
    pub(super) forms: Option<Forms>,
    pub(super) order: Order,
    /// What each XPath gives from the root.
    pub(super) from_root: FxHashMap<Question, FxHashSet<NodeId>>,
}

impl Memo {
    /// Forgets all that depends on more than the order and the names of elements.
    pub fn forget_facts(&mut self) {
        // Clearing a map costs its capacity each time, so drop it.
        self.facts = Answers::default();
        self.nearest = Answers::default();
        self.forms = None;
        self.from_root = FxHashMap::default();
        self.ranks.forget_filtered();
    }

    pub fn has_facts(&self) -> bool {
        !self.facts.0.is_empty()
            || !self.nearest.0.is_empty()
            || self.forms.is_some()
            || self.gap.is_some()
            || !self.ranks.is_empty()
    }
}
