//! An element's number among its siblings, for `:nth-child` and its like.
//!
//! Siblings are counted from one end, only as far as has been asked. An edit takes back only the
//! counts from its place onwards, so a handler that goes along a list and edits it counts each
//! item about once.

use super::pattern::Question;
use crate::dom::{Name, NodeId};
use rustc_hash::FxHashMap;

/// The siblings that have been counted from one end, with no gap.
#[derive(Default)]
pub struct Count {
    counted: Vec<Counted>,
    /// Each sibling's number in its group, or 0 if it is in none.
    ranks: FxHashMap<NodeId, i32>,
    /// How many siblings each group has so far.
    totals: FxHashMap<Name, i32>,
}

struct Counted {
    id: NodeId,
    group: Option<Name>,
}

impl Count {
    pub fn rank(&self, id: NodeId) -> Option<i32> {
        self.ranks.get(&id).copied()
    }

    pub fn last(&self) -> Option<NodeId> {
        self.counted.last().map(|sibling| sibling.id)
    }

    /// Counts the next sibling. Each group is numbered on its own: `:nth-of-type` has one for each
    /// name, and `:nth-child` only one. A sibling that fails the filter is in no group.
    pub fn push(&mut self, id: NodeId, group: Option<Name>) {
        let mut rank = 0;
        if let Some(group) = group {
            let total = self.totals.entry(group).or_insert(0);
            *total += 1;
            rank = *total;
        }
        self.counted.push(Counted { id, group });
        self.ranks.insert(id, rank);
    }

    /// Forgets `id`, if it was counted, and all that were counted after it.
    fn take_back_from(&mut self, id: NodeId) {
        while self.ranks.contains_key(&id)
            && let Some(last) = self.counted.pop()
        {
            self.ranks.remove(&last.id);
            if let Some(group) = last.group {
                self.totals.entry(group).and_modify(|total| *total -= 1);
            }
        }
    }
}

/// One way to count siblings: for which test, and from which end.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Counting {
    pub asked: Question,
    pub is_from_end: bool,
}

/// All that has been counted in one way.
struct Counts {
    /// Whether a filter, as in `:nth-child(2 of .a)`, chooses the siblings that count.
    is_filtered: bool,
    by_parent: FxHashMap<NodeId, Count>,
}

/// The elements that are now before and after an element that has come into a parent.
#[derive(Clone, Copy, Default)]
pub struct Neighbours {
    pub previous: Option<NodeId>,
    pub next: Option<NodeId>,
}

#[derive(Default)]
pub struct Ranks {
    counts: FxHashMap<Counting, Counts>,
}

impl Ranks {
    pub fn is_empty(&self) -> bool {
        self.counts.is_empty()
    }

    /// The count of the children of `parent`, which starts empty.
    pub fn of(&mut self, counting: Counting, is_filtered: bool, parent: NodeId) -> &mut Count {
        let counts = self.counts.entry(counting).or_insert(Counts {
            is_filtered,
            by_parent: FxHashMap::default(),
        });
        counts.by_parent.entry(parent).or_default()
    }

    pub fn forget_question(&mut self, asked: Question) {
        self.counts.retain(|counting, _| counting.asked != asked);
    }

    pub fn forget_filtered(&mut self) {
        self.counts.retain(|_, counts| !counts.is_filtered);
    }

    /// Call this when `parent` has moved, since a filter may look at what is above it.
    pub fn forget_filtered_in(&mut self, parent: NodeId) {
        for counts in self.counts.values_mut() {
            if counts.is_filtered {
                counts.by_parent.remove(&parent);
            }
        }
    }

    /// Call this when `id` has left `parent` or come into it. Each count is taken back from the new
    /// place of `id`, and from its old one.
    pub fn note_change(&mut self, parent: NodeId, id: NodeId, neighbours: Neighbours) {
        for (counting, counts) in &mut self.counts {
            let Some(count) = counts.by_parent.get_mut(&parent) else {
                continue;
            };
            let counted_next = if counting.is_from_end {
                neighbours.previous
            } else {
                neighbours.next
            };
            if let Some(sibling) = counted_next {
                count.take_back_from(sibling);
            }
            count.take_back_from(id);
        }
    }
}
