//! Carrying a memo over edits, so that a handler which searches and edits by turns stays linear.
//!
//! Invariant: each answer that is kept is still true. An answer about an element that was not moved
//! can only change if an element came or went that one of the question's compounds could match, or
//! if the question looks at places or at text. So only those questions are forgotten.
//!
//! ```text
//! h2 ~ li     "an h2 comes before" outlives the removal of an li, but not that of an h2
//! ```

use super::matcher::{Matcher, next, previous};
use super::memo::Memo;
use super::pattern::{Chain, Combinator, Compound, CssSelector, Test, question};
use super::states::bears_on_forms;
use crate::dom::{Dom, Move, Name, NodeId};

/// What has happened to a page since the last search.
pub struct Changes<'a> {
    dom: &'a Dom,
    moves: &'a [Move],
    /// The elements that moved and all in them, each with a name that it has had. `None` if they are many.
    moved: Option<Vec<(NodeId, Name)>>,
}

impl<'a> Changes<'a> {
    pub fn new(dom: &'a Dom, moves: &'a [Move]) -> Self {
        /// To look through more nodes than this could cost more than to search again.
        const MOST_NODES: usize = 1000;
        let inside: Vec<_> = moves
            .iter()
            .flat_map(|step| dom.nodes().subtree(step.element))
            .take(MOST_NODES)
            .collect();
        let elements = inside
            .iter()
            .filter(|&&id| dom[id].is_element())
            .map(|&id| (id, dom[id].name));
        let renamed = moves
            .iter()
            .map(|step| (step.element, step.name))
            .filter(|&(id, name)| dom[id].name != name);
        Self {
            dom,
            moves,
            moved: (inside.len() < MOST_NODES).then(|| elements.chain(renamed).collect()),
        }
    }

    pub fn may_have_moved(&self, element: NodeId) -> bool {
        self.moved
            .as_ref()
            .is_none_or(|moved| moved.iter().any(|&(id, _)| id == element))
    }

    /// Forgets what may no longer hold, and tells whether the selector's matches may have changed.
    pub(super) fn review(&self, selector: Option<&CssSelector>, memo: &mut Memo) -> bool {
        let nodes = self.dom.nodes();
        for &Move {
            parent, element, ..
        } in self.moves
        {
            let is_there = nodes[element].parent == Some(parent);
            memo.gap
                .take_if(|&mut (_, before)| is_there || before == Some(element));
            let is_there = is_there && !memo.ranks.is_empty();
            let beside =
                [previous, next].map(|hop| is_there.then(|| hop(nodes, element)).flatten());
            memo.ranks.note_change(parent, element, beside);
        }
        if !self.moves.is_empty() {
            memo.order = Default::default();
        }
        let (Some(selector), Some(moved)) = (selector, &self.moved) else {
            memo.forget_facts();
            return true;
        };
        for &(id, name) in moved {
            memo.facts.forget_element(id);
            memo.nearest.forget_element(id);
            memo.ranks.forget_filtered_in(id);
            memo.forms.take_if(|_| bears_on_forms(name));
        }
        let mut review = Review {
            dom: self.dom,
            moved,
            memo,
        };
        let inwards =
            review.chains(&selector.alternatives) | review.relative_chains(&selector.outwards);
        inwards
            || selector
                .alternatives
                .iter()
                .filter_map(|chain| chain.first())
                .any(|subject| review.could_pass(subject))
    }
}

/// Each method tells whether an element that did not move may now fare otherwise, and visits every part.
struct Review<'a> {
    dom: &'a Dom,
    moved: &'a [(NodeId, Name)],
    memo: &'a mut Memo,
}

impl Review<'_> {
    fn chains(&mut self, chains: &[Chain]) -> bool {
        chains.iter().fold(false, |is_any, chain| {
            let mut is_stale = false;
            for (index, compound) in chain.iter().enumerate().rev() {
                if is_stale {
                    self.memo.facts.forget_question(question(compound));
                }
                is_stale |= self.tests(compound)
                    || index + 1 < chain.len() && self.parts_neighbours(compound)
                    || index > 0 && self.could_pass(compound);
            }
            is_any | is_stale
        })
    }

    fn relative_chains(&mut self, chains: &[Chain]) -> bool {
        chains.iter().fold(false, |is_any, chain| {
            let mut is_stale = false;
            for compound in chain.iter().rev() {
                is_stale |= self.tests(compound)
                    || self.parts_neighbours(compound)
                    || self.could_pass(compound);
                if is_stale {
                    self.memo.facts.forget_question(question(compound));
                    self.memo.nearest.forget_question(question(compound));
                }
            }
            is_any | is_stale
        })
    }

    fn parts_neighbours(&self, compound: &Compound) -> bool {
        compound.combinator == Combinator::NextSibling && !self.moved.is_empty()
    }

    fn tests(&mut self, compound: &Compound) -> bool {
        compound.tests.iter().fold(false, |is_any, test| {
            is_any
                | match test {
                    Test::Nth(_, filter) if self.chains(filter) => {
                        self.memo.ranks.forget_question(question(test));
                        true
                    }
                    Test::Nth(..) => !self.moved.is_empty(),
                    Test::Any(chains) | Test::Not(chains) => self.chains(chains),
                    Test::Has(chains) => self.relative_chains(chains),
                    Test::Text(_) | Test::Direction(_) | Test::Empty | Test::State(_) => {
                        self.memo.facts.forget_question(question(test));
                        true
                    }
                    Test::Constant(_) | Test::KnownName(_) | Test::Name(_) | Test::Namespace(_) => {
                        false
                    }
                    Test::Attribute(..) | Test::Root | Test::Scope(_) | Test::Language(_) => false,
                }
        })
    }

    /// Whether an element that moved has the name and the attributes that `compound` asks for.
    fn could_pass(&mut self, compound: &Compound) -> bool {
        let (dom, mut matcher) = (self.dom, Matcher::new(self.dom, NodeId::ROOT, self.memo));
        self.moved.iter().any(|&(id, name)| {
            compound.tests.iter().all(|test| match test {
                Test::KnownName(wanted) => name == *wanted,
                Test::Name(wanted) => dom
                    .page()
                    .syntax
                    .is_same_element(dom.nodes().names.text(name), wanted),
                Test::Attribute(..) => name != dom[id].name || matcher.test(test, id),
                _ => true,
            })
        })
    }
}
