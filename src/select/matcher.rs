//! Matching selectors against the arena.
//!
//! A chain is matched from its subject leftwards, and inside `:has` from the anchor rightwards.
//! Each walk along ancestors, siblings or descendants leaves its answer in the [`Memo`] for the
//! elements that it passed. So for `h2 ~ li`, the walk from each `li` ends where the one before it
//! began.

use super::memo::{Gap, Memo};
use super::pattern::{
    Chain, Combinator, Comparison, Compound, CssSelector, Question, Test, question,
};
use super::ranks::{Count, Counting};
use super::text_test::TextTest;
use super::{attributes, language};
use crate::dom::{Dom, Edge, Flags, Kind, Name, NodeId};
use crate::syntax::xml::is_prefixed;
use selectors::parser::{NthSelectorData, NthType};

pub struct Matcher<'a> {
    pub(super) dom: &'a Dom,
    /// The element that `:scope` stands for, or the root.
    pub(super) scope: NodeId,
    pub(super) memo: &'a mut Memo,
    /// What a test gives whose answer code decides. With `None`, only what is written counts.
    undecided: Option<bool>,
}

/// A move from an element to its parent or to a sibling.
type Step = fn(&Dom, NodeId) -> Option<NodeId>;

fn parent_element(dom: &Dom, id: NodeId) -> Option<NodeId> {
    dom[id].parent.filter(|&parent| dom[parent].is_element())
}

/// The parent, or the element whose start tag has `id` in its code.
fn outer_element(dom: &Dom, id: NodeId) -> Option<NodeId> {
    let outer = dom.nodes().real_parent(id);
    outer.filter(|&outer| dom[outer].is_element())
}

pub(super) fn previous_element(dom: &Dom, id: NodeId) -> Option<NodeId> {
    first_element(dom, dom.nodes().earlier_siblings(id))
}

pub(super) fn next_element(dom: &Dom, id: NodeId) -> Option<NodeId> {
    first_element(dom, dom.nodes().siblings_from(dom[id].next))
}

fn first_element(dom: &Dom, siblings: impl Iterator<Item = NodeId>) -> Option<NodeId> {
    siblings
        .take_while(|&id| !dom.ends_run_of_siblings(id))
        .find(|&id| dom[id].is_element())
}

/// Whether an element matches `:empty`. Comments do not count as content, but template code does.
fn is_empty(dom: &Dom, id: NodeId) -> bool {
    let is_content = |child: NodeId| {
        let node = &dom[child];
        node.is_element() || (node.is_text_or_code() && !node.span.is_empty())
    };
    !dom.nodes().children(id).any(is_content)
}

impl<'a> Matcher<'a> {
    pub fn new(dom: &'a Dom, scope: NodeId, memo: &'a mut Memo) -> Self {
        let has_code = dom.page().syntax.is_template_or_xml();
        Self {
            dom,
            scope,
            memo,
            undecided: has_code.then_some(false),
        }
    }

    /// Matches wherever code could make the selector match. The memo must not be shared with a
    /// matcher of another kind.
    pub fn hopeful(self) -> Self {
        Self {
            undecided: self.undecided.map(|_| true),
            ..self
        }
    }

    /// Goes only by what is written, as if code gave nothing.
    pub fn literal(self) -> Self {
        Self {
            undecided: None,
            ..self
        }
    }

    #[inline]
    pub fn matches(&mut self, selector: &CssSelector, id: NodeId) -> bool {
        // What was found out under another scope may not hold under this one.
        if selector.uses_scope && self.memo.scope != Some(self.scope) {
            self.memo.scope = Some(self.scope);
            self.memo.forget_facts();
        }
        if !self.dom[id].is_element() {
            return false;
        }
        if self.undecided.is_some()
            && let Some(words) = &selector.tag_words
            && !words.may_be_in(self.dom, id)
        {
            return false;
        }
        self.matches_any(&selector.alternatives, id)
    }

    #[inline]
    fn matches_any(&mut self, chains: &[Chain], id: NodeId) -> bool {
        chains.iter().any(|chain| self.matches_leftwards(chain, id))
    }

    #[inline]
    fn passes_compound(&mut self, compound: &Compound, id: NodeId) -> bool {
        compound.tests.iter().all(|test| self.passes(test, id))
    }

    /// Whether `id` passes the chain's first compound, and the others match above or before it.
    fn matches_leftwards(&mut self, chain: &[Compound], id: NodeId) -> bool {
        let [subject, rest @ ..] = chain else {
            return true;
        };
        if !self.passes_compound(subject, id) {
            return false;
        }
        if rest.is_empty() {
            return true;
        }
        let rest_matches = |this: &mut Self, other| this.matches_leftwards(rest, other);
        let (nearest, step): (_, Step) = match subject.combinator {
            // The root is no element, so a walk over ancestors would never come to it.
            Combinator::Descendant if self.stands_for_root(rest) => return true,
            Combinator::Child if self.stands_for_root(rest) => {
                return self.dom[id].parent == Some(NodeId::ROOT);
            }
            Combinator::Child => (parent_element(self.dom, id), parent_element),
            Combinator::Descendant => (outer_element(self.dom, id), outer_element),
            Combinator::NextSibling | Combinator::LaterSibling => {
                (self.previous_element_by_memo(id), previous_element)
            }
        };
        self.any_along(subject, nearest, step, rest_matches)
    }

    /// Whether `chain` is a lone `:scope` that stands for the root. In a whole document, a `:scope`
    /// that is written out stands for `<html>` instead.
    #[inline]
    fn stands_for_root(&self, chain: &[Compound]) -> bool {
        let [compound] = chain else {
            return false;
        };
        let [Test::Scope { is_implicit }] = compound.tests[..] else {
            return false;
        };
        self.scope == NodeId::ROOT && (is_implicit || self.dom[NodeId::ROOT].kind != Kind::Document)
    }

    /// The element before `id`. A list whose items are removed one by one leaves an ever longer run
    /// of white space before the next item. The last such [`Gap`] is remembered, so that it is gone
    /// through only once.
    fn previous_element_by_memo(&mut self, id: NodeId) -> Option<NodeId> {
        const LONG_GAP: usize = 4;
        let nodes = self.dom.nodes();
        let just_before = nodes[id].previous?;
        let known_gap = self
            .memo
            .gap
            .filter(|gap| !nodes[gap.end].has(Flags::MOVED));
        let mut at = just_before;
        let mut passed = 0;
        let element_before = loop {
            if let Some(gap) = known_gap
                && gap.end == at
            {
                break gap.element_before;
            }
            if nodes[at].is_element() {
                if passed < LONG_GAP {
                    return Some(at);
                }
                break Some(at);
            }
            match nodes[at].previous {
                Some(earlier) if !self.dom.ends_run_of_siblings(at) => at = earlier,
                _ => break None,
            }
            passed += 1;
        };
        self.memo.gap = Some(Gap {
            end: just_before,
            element_before,
        });
        element_before
    }

    /// Whether `holds` is true of `first`. If the combinator of `asker` is a space or `~`, it may
    /// also be true of any element that `step` leads on to.
    ///
    /// The answer for an element covers all that lies beyond it. So the walk ends at the first
    /// element that has an answer, and all that were tried before it get the same one.
    fn any_along(
        &mut self,
        asker: &Compound,
        first: Option<NodeId>,
        step: Step,
        holds: impl Fn(&mut Self, NodeId) -> bool,
    ) -> bool {
        let Some(first) = first else {
            return false;
        };
        let dom = self.dom;
        let asked = question(asker);
        let goes_on = matches!(
            asker.combinator,
            Combinator::Descendant | Combinator::LaterSibling
        );
        let mut at = first;
        let mut tried = 0;
        let answer = loop {
            if let Some(known) = self.memo.facts.get(asked, at) {
                break known;
            }
            tried += 1;
            if holds(self, at) {
                break true;
            }
            if goes_on && let Some(further) = step(dom, at) {
                at = further;
            } else {
                break false;
            }
        };
        if tried == 0 {
            return answer;
        }

        // Walk the same way again, but take no step past the last element: it could be a long one.
        let answers = self.memo.facts.for_question(asked);
        let mut at = first;
        answers.insert(at, answer);
        for _ in 1..tried {
            let Some(further) = step(dom, at) else {
                break;
            };
            at = further;
            answers.insert(at, answer);
        }
        answer
    }

    /// Whether a relative selector finds anything from `anchor`.
    fn matches_rightwards(&mut self, chain: &[Compound], anchor: NodeId) -> bool {
        let [first, rest @ ..] = chain else {
            return true;
        };
        let nodes = self.dom.nodes();
        let holds = |this: &mut Self, other| this.begins_match(first, rest, other);
        match first.combinator {
            Combinator::Child => self.remembered(question(first), anchor, |this| {
                nodes.children(anchor).any(|child| holds(this, child))
            }),
            Combinator::Descendant => self.any_below(question(first), anchor, holds),
            Combinator::NextSibling | Combinator::LaterSibling => {
                self.any_along(first, next_element(self.dom, anchor), next_element, holds)
            }
        }
    }

    /// Whether `id` is an element that passes `compound`, and from which `rest` finds anything.
    #[inline]
    pub(super) fn begins_match(
        &mut self,
        compound: &Compound,
        rest: &[Compound],
        id: NodeId,
    ) -> bool {
        self.dom[id].is_element()
            && self.passes_compound(compound, id)
            && self.matches_rightwards(rest, id)
    }

    /// Whether `holds` is true of any descendant of `top`.
    ///
    /// The walk remembers the same for the nodes inside: "no" for each that it leaves without a
    /// find, and "yes" for each ancestor of a find. It does not go into a node that has an answer.
    fn any_below(
        &mut self,
        asked: Question,
        top: NodeId,
        holds: impl Fn(&mut Self, NodeId) -> bool,
    ) -> bool {
        let nodes = self.dom.nodes();
        let mut edge = Edge::Enter(top);
        loop {
            edge = match edge {
                Edge::Enter(id) => {
                    let first_child = nodes[id].first;
                    let known_below = match first_child {
                        Some(_) => self.memo.facts.get(asked, id),
                        None => Some(false),
                    };
                    if known_below == Some(true) || (id != top && holds(self, id)) {
                        let ancestors_up_to_top = nodes
                            .lineage(id)
                            .take_while(|&inner| inner != top)
                            .filter_map(|inner| nodes[inner].parent);
                        self.memo.facts.set(asked, ancestors_up_to_top, true);
                        return true;
                    }
                    match first_child {
                        Some(child) if known_below.is_none() => Edge::Enter(child),
                        _ => Edge::Leave(id),
                    }
                }
                Edge::Leave(id) => {
                    if nodes[id].first.is_some() {
                        self.memo.facts.set(asked, [id], false);
                    }
                    if id == top {
                        return false;
                    }
                    match (nodes[id].next, nodes[id].parent) {
                        (Some(next), _) => Edge::Enter(next),
                        (None, Some(parent)) => Edge::Leave(parent),
                        (None, None) => return false,
                    }
                }
            };
        }
    }

    /// The remembered answer for `id`, or else that of `find_out`, which is then remembered.
    fn remembered(
        &mut self,
        asked: Question,
        id: NodeId,
        find_out: impl FnOnce(&mut Self) -> bool,
    ) -> bool {
        if let Some(known) = self.memo.facts.get(asked, id) {
            return known;
        }
        let answer = find_out(self);
        self.memo.facts.set(asked, [id], answer);
        answer
    }

    pub(super) fn passes(&mut self, test: &Test, id: NodeId) -> bool {
        let dom = self.dom;
        let node = &dom[id];
        let is_top_level = node.parent == Some(NodeId::ROOT);
        match test {
            Test::Constant(answer) => *answer,
            Test::KnownName(name) => node.name == *name,
            Test::Name(name) => dom.syntax_of(id).is_same_element(dom.name(id), name),
            Test::PrefixedName(name) => dom.page().syntax.is_xml && is_prefixed(dom.name(id), name),
            Test::Namespace(namespace) => Some(node.namespace) == *namespace,
            Test::Attribute(name, comparison) => {
                let could_pass = |comparison: &Comparison| comparison.could_accept(dom, id, name);
                attributes::passes(dom, id, name, comparison.as_ref())
                    || self.undecided == Some(true) && comparison.as_ref().is_some_and(could_pass)
            }
            Test::PrefixedAttribute(name, comparison) => {
                attributes::any_prefixed_passes(dom, id, name, comparison.as_ref())
            }
            Test::Root => is_top_level,
            Test::Scope { .. } => id == self.scope || (self.scope == NodeId::ROOT && is_top_level),
            Test::Empty => is_empty(dom, id),
            Test::Nth(nth, filter) => self.is_nth(question(test), nth, filter, id),
            Test::Any(chains) => self.matches_any(chains, id),
            Test::Not(chains) => {
                let outside = self.undecided;
                self.undecided = outside.map(|answer| !answer);
                let matches = self.matches_any(chains, id);
                self.undecided = outside;
                !matches
            }
            Test::Has(chains) => chains
                .iter()
                .any(|chain| self.matches_rightwards(chain, id)),
            Test::Text(text) => self.has_text(question(test), text, id),
            Test::Language(ranges) => self.has_language(question(test), ranges, id),
            Test::Direction { is_rtl } => self.is_right_to_left(question(test), id) == *is_rtl,
            Test::State(state) => state.holds(dom, id, &mut self.memo.forms),
            Test::Source(fact) => fact.holds(dom, id),
        }
    }

    fn has_text(&mut self, asked: Question, test: &TextTest, id: NodeId) -> bool {
        let dom = self.dom;
        // Text that the parent does not contain is not in the child either.
        let is_ruled_out = test.fails_with_parent()
            && dom[id]
                .parent
                .is_some_and(|parent| self.memo.facts.get(asked, parent) == Some(false));
        self.remembered(asked, id, |_| !is_ruled_out && test.passes(dom, id))
    }

    /// Whether the nearest language that is declared on or above `id` is in one of the `ranges`.
    fn has_language(&mut self, asked: Question, ranges: &[String], id: NodeId) -> bool {
        let dom = self.dom;
        let declares_language = |&element: &NodeId| {
            self.remembered(asked, element, |_| {
                language::declared(dom, element).is_some()
            })
        };
        let Some(declarer) = dom.nodes().lineage(id).find(declares_language) else {
            return false;
        };
        // This is a second question about the same element, so it needs an address of its own.
        self.remembered(question(ranges), declarer, |_| {
            language::declared(dom, declarer).is_some_and(|own| {
                ranges
                    .iter()
                    .any(|range| language::is_in_range(&own, range))
            })
        })
    }

    fn is_right_to_left(&mut self, asked: Question, id: NodeId) -> bool {
        let dom = self.dom;
        let has_own_direction = |&element: &NodeId| language::has_own_direction(dom, element);
        let Some(declarer) = dom.nodes().lineage(id).find(has_own_direction) else {
            return false;
        };
        self.remembered(asked, declarer, |_| {
            language::runs_right_to_left(dom, declarer)
        })
    }

    /// Tests `:nth-child` and its like. `filter` has the selectors after `of`, if there are any.
    fn is_nth(
        &mut self,
        asked: Question,
        nth: &NthSelectorData,
        filter: &[Chain],
        id: NodeId,
    ) -> bool {
        // `:first-child` and `:last-child` need no counting.
        match nth.ty {
            NthType::Child if !nth.is_function => {
                return self.previous_element_by_memo(id).is_none();
            }
            NthType::LastChild if !nth.is_function => {
                return next_element(self.dom, id).is_none();
            }
            _ => {}
        }
        let is_of_type = nth.ty.is_of_type();
        let counting = Counting {
            asked,
            is_from_end: nth.ty.is_from_end(),
        };
        let rank = self.rank(counting, is_of_type, filter, id);
        if nth.ty.is_only() {
            let from_other_end = Counting {
                asked,
                is_from_end: !counting.is_from_end,
            };
            return rank == 1 && self.rank(from_other_end, is_of_type, filter, id) == 1;
        }
        rank != 0 && nth.an_plus_b.matches_index(rank)
    }

    /// The number of `id` among its siblings, from 1, or 0 if it fails `filter`. Only siblings that
    /// pass the filter count, and with `is_of_type` only those of the same name. The count goes on
    /// from where it last stopped, as far as `id`.
    fn rank(&mut self, counting: Counting, is_of_type: bool, filter: &[Chain], id: NodeId) -> i32 {
        let nodes = self.dom.nodes();
        let is_filtered = !filter.is_empty();
        let Some(parent) = nodes[id].parent else {
            return i32::from(!is_filtered || self.matches_any(filter, id));
        };
        let count = self.memo.ranks.of(counting, is_filtered, parent);
        if let Some(rank) = count.rank(id) {
            return rank;
        }

        // Go back from `id` to the last sibling that has been counted.
        let last_counted = count.last();
        let mut uncounted = vec![id];
        let mut at = id;
        loop {
            let back = if counting.is_from_end {
                next_element(self.dom, at)
            } else {
                self.previous_element_by_memo(at)
            };
            match back {
                _ if back == last_counted => break,
                Some(sibling) => at = sibling,
                None => {
                    // What has been counted is another run of siblings, in the same program.
                    *self.memo.ranks.of(counting, is_filtered, parent) = Count::default();
                    break;
                }
            }
            uncounted.push(at);
        }

        for sibling in uncounted.into_iter().rev() {
            let group = if is_filtered && !self.matches_any(filter, sibling) {
                None
            } else if is_of_type {
                Some(nodes[sibling].name)
            } else {
                Some(Name::NONE)
            };
            // The filter uses the memo too, so the count cannot stay borrowed across it.
            let count = self.memo.ranks.of(counting, is_filtered, parent);
            count.push(sibling, group);
        }
        let count = self.memo.ranks.of(counting, is_filtered, parent);
        count.rank(id).unwrap_or(0)
    }
}
