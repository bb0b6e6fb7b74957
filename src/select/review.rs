//! Carrying a memo over edits, so that a handler which searches and edits by turns stays linear.
//!
//! Invariant: each answer that is kept is still true. An answer about an element that was not moved
//! can only change if an element came or went that one of the question's compounds could match, or
//! if the question looks at places or at text. So only those questions are forgotten.
//!
//! ```text
//! h2 ~ li     "an h2 comes before" outlives the removal of an li, but not that of an h2
//! ```

use super::matcher::{Matcher, next_element, previous_element};
use super::memo::Memo;
use super::pattern::{Chain, Combinator, Compound, CssSelector, Test, question};
use super::ranks::Neighbours;
use super::states::bears_on_forms;
use crate::dom::{Dom, Move, Name, NodeId};

/// What has happened to a page since the last search.
pub struct Changes<'a> {
    dom: &'a Dom,
    moves: &'a [Move],
    /// The elements that moved and all those in them, or `None` if they are many.
    moved: Option<Vec<MovedElement>>,
}

/// An element with a name that it has had. One that was renamed is listed under each name.
#[derive(Clone, Copy)]
struct MovedElement {
    id: NodeId,
    name: Name,
}

fn moved_elements(dom: &Dom, moves: &[Move]) -> Option<Vec<MovedElement>> {
    /// To look through more nodes than this could cost more than to search again.
    const MOST_NODES: usize = 1000;
    let nodes: Vec<_> = moves
        .iter()
        .flat_map(|change| dom.nodes().subtree(change.element))
        .take(MOST_NODES)
        .collect();
    if nodes.len() == MOST_NODES {
        return None;
    }
    let mut moved = Vec::new();
    for id in nodes {
        if dom[id].is_element() {
            let name = dom[id].name;
            moved.push(MovedElement { id, name });
        }
    }
    for &Move { element, name, .. } in moves {
        if dom[element].name != name {
            moved.push(MovedElement { id: element, name });
        }
    }
    Some(moved)
}

impl<'a> Changes<'a> {
    pub fn new(dom: &'a Dom, moves: &'a [Move]) -> Self {
        Self {
            dom,
            moves,
            moved: moved_elements(dom, moves),
        }
    }

    pub fn may_have_moved(&self, id: NodeId) -> bool {
        self.moved
            .as_ref()
            .is_none_or(|moved| moved.iter().any(|element| element.id == id))
    }

    /// Forgets what may no longer hold, and tells whether the selector's matches may have changed.
    /// `selector` is `None` for XPath, of which nothing is kept.
    pub(super) fn review(&self, selector: Option<&CssSelector>, memo: &mut Memo) -> bool {
        self.forget_positions(memo);
        let Some((selector, moved)) = selector.zip(self.moved.as_deref()) else {
            memo.forget_facts();
            return true;
        };
        for element in moved {
            memo.facts.forget_element(element.id);
            memo.nearest.forget_element(element.id);
            memo.ranks.forget_filtered_in(element.id);
            if bears_on_forms(element.name) {
                memo.forms = None;
            }
        }

        let mut review = Review {
            dom: self.dom,
            moved,
            memo,
        };
        let mut is_stale = review.leftward_chains(&selector.alternatives);
        is_stale |= review.rightward_chains(&selector.outwards);
        if is_stale {
            return true;
        }
        // All other elements match as they did, but one that moved may be a match itself.
        let mut subjects = selector
            .alternatives
            .iter()
            .filter_map(|chain| chain.first());
        subjects.any(|subject| review.moved_could_pass(subject))
    }

    /// Forgets what the moves have made untrue of the gap, the ranks and the document order.
    fn forget_positions(&self, memo: &mut Memo) {
        let nodes = self.dom.nodes();
        for change in self.moves {
            let element = change.element;
            let is_in_parent = nodes[element].parent == Some(change.parent);
            // An element that came may now be in the gap, and one that left may have bounded it.
            if let Some(gap) = memo.gap
                && (is_in_parent || gap.element_before == Some(element))
            {
                memo.gap = None;
            }
            if memo.ranks.is_empty() {
                continue;
            }
            let neighbours = if is_in_parent {
                Neighbours {
                    previous: previous_element(self.dom, element),
                    next: next_element(self.dom, element),
                }
            } else {
                Neighbours::default()
            };
            memo.ranks.note_change(change.parent, element, neighbours);
        }
        if !self.moves.is_empty() {
            memo.order = Default::default();
        }
    }
}

/// A walk over a selector that forgets its stale questions.
///
/// A part of a selector is *stale* if an element that did not move may now get another answer from
/// it. Each method that takes a part tells whether it is. They never stop at the first stale part,
/// since the others may have answers to forget too.
struct Review<'a> {
    dom: &'a Dom,
    moved: &'a [MovedElement],
    memo: &'a mut Memo,
}

impl Review<'_> {
    /// In these chains, a compound's question is whether all that is on its left matches. So it is
    /// stale once any compound on its left is.
    fn leftward_chains(&mut self, chains: &[Chain]) -> bool {
        let mut is_any_stale = false;
        for chain in chains {
            let mut is_stale = false;
            for (index, compound) in chain.iter().enumerate().rev() {
                if is_stale {
                    self.memo.facts.forget_question(question(compound));
                }
                let is_subject = index == 0;
                let has_combinator = index + 1 < chain.len();
                is_stale |= self.tests_of(compound)
                    || (has_combinator && self.may_have_new_neighbour(compound))
                    || (!is_subject && self.moved_could_pass(compound));
            }
            is_any_stale |= is_stale;
        }
        is_any_stale
    }

    /// In these chains, a compound's question is whether it and all that is on its right match.
    fn rightward_chains(&mut self, chains: &[Chain]) -> bool {
        let mut is_any_stale = false;
        for chain in chains {
            let mut is_stale = false;
            for compound in chain.iter().rev() {
                is_stale |= self.tests_of(compound)
                    || self.may_have_new_neighbour(compound)
                    || self.moved_could_pass(compound);
                if is_stale {
                    self.memo.facts.forget_question(question(compound));
                    self.memo.nearest.forget_question(question(compound));
                }
            }
            is_any_stale |= is_stale;
        }
        is_any_stale
    }

    /// Any element that comes or goes can change which elements `+` joins.
    fn may_have_new_neighbour(&self, compound: &Compound) -> bool {
        compound.combinator == Combinator::NextSibling && !self.moved.is_empty()
    }

    fn tests_of(&mut self, compound: &Compound) -> bool {
        let mut is_stale = false;
        for test in &compound.tests {
            is_stale |= self.test(test);
        }
        is_stale
    }

    fn test(&mut self, test: &Test) -> bool {
        match test {
            Test::Nth(_, filter) => {
                let is_filter_stale = self.leftward_chains(filter);
                if is_filter_stale {
                    self.memo.ranks.forget_question(question(test));
                }
                is_filter_stale || !self.moved.is_empty()
            }
            Test::Any(chains) | Test::Not(chains) => self.leftward_chains(chains),
            Test::Has(chains) => self.rightward_chains(chains),
            // These look at text or at other elements, which any edit may have changed.
            Test::Text(_)
            | Test::Direction { .. }
            | Test::Empty
            | Test::State(_)
            | Test::Source(_) => {
                self.memo.facts.forget_question(question(test));
                true
            }
            // These look only at the element and its ancestors.
            Test::Constant(_)
            | Test::KnownName(_)
            | Test::Name(_)
            | Test::PrefixedName(_)
            | Test::Namespace(_)
            | Test::Attribute(..)
            | Test::PrefixedAttribute(..)
            | Test::Root
            | Test::Scope { .. }
            | Test::Language(_) => false,
        }
    }

    /// Whether an element that moved has the name and the attributes that `compound` asks for.
    fn moved_could_pass(&mut self, compound: &Compound) -> bool {
        let dom = self.dom;
        // A test of an attribute leaves nothing in the memo.
        let mut matcher = Matcher::new(dom, NodeId::ROOT, self.memo).hopeful();
        self.moved.iter().any(|&MovedElement { id, name }| {
            compound.tests.iter().all(|test| match test {
                Test::KnownName(wanted) => name == *wanted,
                Test::Name(wanted) => {
                    let name = dom.nodes().names.text(name);
                    dom.syntax_of(id).is_same_element(name, wanted)
                }
                // Under a former name, the element is taken to pass.
                Test::Attribute(..) => name != dom[id].name || matcher.passes(test, id),
                _ => true,
            })
        })
    }
}
