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
    /// Each with the group that it counts in, if any.
    passed: Vec<(NodeId, Option<Name>)>,
    /// 0 for one that does not count.
    ranks: FxHashMap<NodeId, i32>,
    totals: FxHashMap<Name, i32>,
}

impl Count {
    pub fn rank(&self, id: NodeId) -> Option<i32> {
        self.ranks.get(&id).copied()
    }

    pub fn last(&self) -> Option<NodeId> {
        self.passed.last().map(|&(id, _)| id)
    }

    pub fn push(&mut self, id: NodeId, group: Option<Name>) {
        let rank = group.map_or(0, |group| {
            *self
                .totals
                .entry(group)
                .and_modify(|total| *total += 1)
                .or_insert(1)
        });
        self.passed.push((id, group));
        self.ranks.insert(id, rank);
    }

    fn take_back_from(&mut self, id: NodeId) {
        while self.ranks.contains_key(&id)
            && let Some((last, group)) = self.passed.pop()
        {
            self.ranks.remove(&last);
            group
                .into_iter()
                .for_each(|group| _ = self.totals.entry(group).and_modify(|total| *total -= 1));
        }
    }
}

/// A question, and whether it counts from the end.
pub type Counting = (Question, bool);

#[derive(Default)]
pub struct Ranks {
    /// Each with whether a filter chooses the siblings that count, and by their parent.
    counts: FxHashMap<Counting, (bool, FxHashMap<NodeId, Count>)>,
}

impl Ranks {
    pub fn is_empty(&self) -> bool {
        self.counts.is_empty()
    }

    pub fn of(&mut self, counting: Counting, is_filtered: bool, parent: NodeId) -> &mut Count {
        self.counts
            .entry(counting)
            .or_insert((is_filtered, FxHashMap::default()))
            .1
            .entry(parent)
            .or_default()
    }

    pub fn forget_question(&mut self, asked: Question) {
        self.counts.retain(|&(question, _), _| question != asked);
    }

    pub fn forget_filtered(&mut self) {
        self.counts.retain(|_, (is_filtered, _)| !*is_filtered);
    }

    /// A filter may look above `parent`, which has moved.
    pub fn forget_filtered_in(&mut self, parent: NodeId) {
        let filtered = self
            .counts
            .values_mut()
            .filter(|(is_filtered, _)| *is_filtered);
        filtered.for_each(|(_, counts)| _ = counts.remove(&parent));
    }

    /// After `id` has left `parent` or come into it. `beside` are the elements now before and after it there.
    pub fn note_change(&mut self, parent: NodeId, id: NodeId, beside: [Option<NodeId>; 2]) {
        for (&(_, is_from_end), (_, counts)) in &mut self.counts {
            if let Some(count) = counts.get_mut(&parent) {
                let further = beside[usize::from(!is_from_end)];
                further
                    .into_iter()
                    .chain([id])
                    .for_each(|id| count.take_back_from(id));
            }
        }
    }
}
