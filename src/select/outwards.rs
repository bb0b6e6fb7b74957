//! Finding the matches of a selector that leaves its scope, such as `+ dd b`.
//!
//! Such matches are not among the scope's descendants. So each chain is followed from the scope
//! rightwards, one compound at a time. An element is only kept if the rest of the chain can be
//! followed from it, so each that is kept leads to a match.

use super::matcher::{Matcher, next_element};
use super::pattern::{Combinator, Compound, CssSelector, question};
use crate::dom::NodeId;
use rustc_hash::FxHashSet;

impl Matcher<'_> {
    /// The first `most` matches of each alternative, all in document order.
    pub(super) fn find_outwards(&mut self, selector: &CssSelector, most: usize) -> Vec<NodeId> {
        let mut found = Vec::new();
        for chain in &selector.outwards {
            let mut reached = vec![self.scope];
            for (index, compound) in chain.iter().enumerate() {
                reached = self.follow(&reached, compound, &chain[index + 1..], most);
            }
            found.extend(reached);
        }
        self.memo.order.sort(self.dom, &mut found, |&id| (id, ()));
        found
    }

    /// The first `most` elements that `compound` leads to from any of `starts`, and from which
    /// `rest` can be followed.
    fn follow(
        &mut self,
        starts: &[NodeId],
        compound: &Compound,
        rest: &[Compound],
        most: usize,
    ) -> Vec<NodeId> {
        let nodes = self.dom.nodes();
        let mut reached = Vec::new();
        let mut tried = FxHashSet::default();
        for &start in starts {
            let mut at = start;
            while reached.len() < most {
                let candidate = match compound.combinator {
                    Combinator::NextSibling if at == start => next_element(self.dom, start),
                    Combinator::NextSibling => None,
                    Combinator::LaterSibling => self.nearest_later_sibling(compound, rest, at),
                    Combinator::Child if at == start => nodes[start].first,
                    Combinator::Child => nodes[at].next,
                    Combinator::Descendant => nodes.next_within(at, start),
                };
                let Some(candidate) = candidate else {
                    break;
                };
                // If the walk from an earlier start came this way, it has tried all that follows.
                if !tried.insert(candidate) {
                    break;
                }
                if self.begins_match(compound, rest, candidate) {
                    reached.push(candidate);
                }
                at = candidate;
            }
        }
        reached
    }

    /// The first sibling after `from` that passes `compound`, and from which `rest` can be
    /// followed. The answer is remembered for each sibling on the way.
    fn nearest_later_sibling(
        &mut self,
        compound: &Compound,
        rest: &[Compound],
        from: NodeId,
    ) -> Option<NodeId> {
        let asked = question(compound);
        let mut way = Vec::new();
        let mut at = from;
        let found = loop {
            if let Some(known) = self.memo.nearest.get(asked, at) {
                break known;
            }
            way.push(at);
            let Some(later) = next_element(self.dom, at) else {
                break None;
            };
            if self.begins_match(compound, rest, later) {
                break Some(later);
            }
            at = later;
        };
        self.memo.nearest.set(asked, way, found);
        found
    }
}
