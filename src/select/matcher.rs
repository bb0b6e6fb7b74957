//! Matching selectors against the arena.

use super::language;
use super::memo::Memo;
use super::pattern::{
    Chain, Combinator, Comparison, Compound, CssSelector, Question, Test, question,
};
use super::ranks::Counting;
use super::states;
use crate::dom::template::coded_attributes;

use crate::dom::{Arena, Dom, Edge, Flags, Name, NodeId};
use crate::handler::{Namespace, mask};
use rustc_hash::FxHashSet;
use selectors::attr::{AttrSelectorOperator, CaseSensitivity, ParsedCaseSensitivity};
use selectors::parser::{NthSelectorData, NthType};

pub struct Matcher<'a> {
    dom: &'a Dom,
    scope: NodeId,
    memo: &'a mut Memo,
}

type Hop = fn(&Arena, NodeId) -> Option<NodeId>;

fn parent(nodes: &Arena, id: NodeId) -> Option<NodeId> {
    nodes[id]
        .parent
        .filter(|&parent| nodes[parent].is_element())
}

pub(super) fn previous(nodes: &Arena, id: NodeId) -> Option<NodeId> {
    std::iter::successors(nodes[id].previous, |&id| nodes[id].previous)
        .find(|&id| nodes[id].is_element())
}

pub(super) fn next(nodes: &Arena, id: NodeId) -> Option<NodeId> {
    std::iter::successors(nodes[id].next, |&id| nodes[id].next).find(|&id| nodes[id].is_element())
}

impl CssSelector {
    /// Whether it can tell an element whose attribute `name` is `old` from one where it is `new`.
    pub fn tells_apart(&self, name: &str, old: Option<&str>, new: Option<&str>) -> bool {
        let passes = |value: Option<&str>, comparison: &Option<Comparison>| {
            [Namespace::Html, Namespace::Svg].map(|namespace| {
                value.is_some_and(|value| {
                    comparison
                        .as_ref()
                        .is_none_or(|test| compare(value, test, namespace))
                })
            })
        };
        let mut tests = self
            .attribute_tests
            .iter()
            .filter(|(tested, _)| tested.eq_ignore_ascii_case(name));
        self.reads_states && states::is_read(name)
            || tests.any(|(_, comparison)| passes(old, comparison) != passes(new, comparison))
    }
}

impl<'a> Matcher<'a> {
    pub fn new(dom: &'a Dom, scope: NodeId, memo: &'a mut Memo) -> Self {
        Self { dom, scope, memo }
    }

    #[inline]
    pub fn matches(&mut self, selector: &CssSelector, id: NodeId) -> bool {
        if selector.uses_scope && self.memo.scope.replace(self.scope) != Some(self.scope) {
            self.memo.forget_facts();
        }
        self.dom[id].is_element() && self.matches_any(&selector.alternatives, id)
    }

    #[inline]
    fn matches_any(&mut self, chains: &[Chain], id: NodeId) -> bool {
        chains.iter().any(|chain| self.leftwards(chain, id))
    }

    #[inline]
    fn passes(&mut self, compound: &Compound, id: NodeId) -> bool {
        compound.tests.iter().all(|test| self.test(test, id))
    }

    fn leftwards(&mut self, chain: &[Compound], id: NodeId) -> bool {
        let [subject, rest @ ..] = chain else {
            return true;
        };
        if !self.passes(subject, id) {
            return false;
        }
        let goes_up = matches!(
            subject.combinator,
            Combinator::Child | Combinator::Descendant
        );
        let is_root_scope = |left: &Compound| {
            self.scope == NodeId::ROOT
                && matches!(left.tests[..], [Test::Scope(is_implicit)] if is_implicit || self.dom[NodeId::ROOT].kind != crate::dom::Kind::Document)
        };
        match rest {
            [] => true,
            [left] if goes_up && is_root_scope(left) => {
                subject.combinator == Combinator::Descendant
                    || self.dom[id].parent == Some(NodeId::ROOT)
            }
            _ => {
                let (first, step): (_, Hop) = if goes_up {
                    (parent(self.dom.nodes(), id), parent)
                } else {
                    (self.previous(id), previous)
                };
                self.any_along(subject, first, step, |this, other| {
                    this.leftwards(rest, other)
                })
            }
        }
    }

    /// The element before `id`. A list whose items are removed one by one leaves an ever longer
    /// row of white space before the next, which is gone through only once.
    fn previous(&mut self, id: NodeId) -> Option<NodeId> {
        const LONG_ROW: usize = 4;
        let (nodes, gap) = (
            self.dom.nodes(),
            self.memo
                .gap
                .filter(|&(end, _)| !self.dom[end].has(Flags::MOVED)),
        );
        let mut earlier =
            std::iter::successors(nodes[id].previous, |&id| nodes[id].previous).enumerate();
        let (passed, found) = earlier
            .find_map(|(passed, other)| match gap {
                Some((end, before)) if end == other => Some((LONG_ROW, before)),
                _ => nodes[other].is_element().then_some((passed, Some(other))),
            })
            .unwrap_or((LONG_ROW, None));
        if let Some(end) = nodes[id].previous.filter(|_| passed >= LONG_ROW) {
            self.memo.gap = Some((end, found));
        }
        found
    }

    /// Whether `holds` for `first`, or for any element further by `step` if the combinator allows.
    fn any_along(
        &mut self,
        asker: &Compound,
        first: Option<NodeId>,
        step: Hop,
        holds: impl Fn(&mut Self, NodeId) -> bool,
    ) -> bool {
        let (nodes, asked) = (self.dom.nodes(), question(asker));
        let goes_on = matches!(
            asker.combinator,
            Combinator::Descendant | Combinator::LaterSibling
        );
        let (mut passed, mut answer, mut ahead) = (0, false, first);
        while let Some(other) = ahead {
            if let Some(known) = self.memo.facts.get(asked, other) {
                answer = known;
                break;
            }
            passed += 1;
            if holds(self, other) {
                answer = true;
                break;
            }
            ahead = goes_on.then(|| step(nodes, other)).flatten();
        }
        let mut at = first;
        // Unlike `successors`, this takes no step past the last element, which could be a long one.
        let way = (0..passed).map_while(|count| {
            at = if count == 0 { at } else { step(nodes, at?) };
            at
        });
        if passed > 0 {
            self.memo.facts.set(asked, way, answer);
        }
        answer
    }

    /// Whether a relative selector, anchored at `id`, finds anything.
    fn rightwards(&mut self, chain: &[Compound], id: NodeId) -> bool {
        let [first, rest @ ..] = chain else {
            return true;
        };
        let holds = |this: &mut Self, other| {
            this.dom[other].is_element()
                && this.passes(first, other)
                && this.rightwards(rest, other)
        };
        match first.combinator {
            Combinator::Child => self.remembered(question(first), id, |this| {
                this.dom
                    .nodes()
                    .children(id)
                    .any(|child| holds(this, child))
            }),
            Combinator::Descendant => self.any_below(question(first), id, holds),
            _ => self.any_along(first, next(self.dom.nodes(), id), next, holds),
        }
    }

    /// The first `most` elements that a selector such as `+ dd b` leads to from the scope, for each
    /// alternative. Only those from which the rest of the chain can be followed are tried.
    pub fn outwards(&mut self, selector: &CssSelector, most: usize) -> Vec<NodeId> {
        let (nodes, mut found) = (self.dom.nodes(), Vec::new());
        for chain in &selector.outwards {
            let mut reached = vec![self.scope];
            for index in 0..chain.len() {
                let (compound, rest, mut passed) =
                    (&chain[index], &chain[index + 1..], FxHashSet::default());
                let holds = |this: &mut Self, id: NodeId| {
                    this.dom[id].is_element()
                        && this.passes(compound, id)
                        && this.rightwards(rest, id)
                };
                for from in std::mem::take(&mut reached) {
                    let mut candidate = Some(from);
                    while let Some(id) = candidate.filter(|_| reached.len() < most) {
                        candidate = match compound.combinator {
                            Combinator::NextSibling => next(nodes, from).filter(|_| id == from),
                            Combinator::LaterSibling => self.nearest(question(compound), id, holds),
                            Combinator::Child if id != from => nodes[id].next,
                            _ => nodes[id].first.or_else(|| nodes.after_subtree(id, from)),
                        }
                        .filter(|&id| passed.insert(id));
                        reached.extend(candidate.filter(|&id| holds(self, id)));
                    }
                }
            }
            found.extend(reached);
        }
        self.memo.order.sort(self.dom, &mut found, |&id| (id, ()));
        found
    }

    /// The first later sibling that `holds`. Each sibling on the way remembers it.
    fn nearest(
        &mut self,
        asked: Question,
        from: NodeId,
        holds: impl Fn(&mut Self, NodeId) -> bool,
    ) -> Option<NodeId> {
        let (mut way, mut at) = (Vec::new(), from);
        let found = loop {
            if let Some(known) = self.memo.nearest.get(asked, at) {
                break known;
            }
            way.push(at);
            match next(self.dom.nodes(), at) {
                Some(later) if !holds(self, later) => at = later,
                found => break found,
            }
        };
        self.memo.nearest.set(asked, way, found);
        found
    }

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
                    let below = if nodes[id].first.is_some() {
                        self.memo.facts.get(asked, id)
                    } else {
                        Some(false)
                    };
                    if below == Some(true) || id != top && holds(self, id) {
                        let holders = nodes
                            .lineage(id)
                            .take_while(|&inner| inner != top)
                            .filter_map(|inner| nodes[inner].parent);
                        self.memo.facts.set(asked, holders, true);
                        return true;
                    }
                    nodes[id]
                        .first
                        .filter(|_| below.is_none())
                        .map_or(Edge::Leave(id), Edge::Enter)
                }
                Edge::Leave(id) => {
                    if nodes[id].first.is_some() {
                        self.memo.facts.set(asked, [id], false);
                    }
                    match (nodes[id].next, nodes[id].parent) {
                        (Some(next), _) if id != top => Edge::Enter(next),
                        (_, Some(parent)) if id != top => Edge::Leave(parent),
                        _ => return false,
                    }
                }
            };
        }
    }

    fn remembered(
        &mut self,
        asked: Question,
        id: NodeId,
        find_out: impl FnOnce(&mut Self) -> bool,
    ) -> bool {
        self.memo.facts.get(asked, id).unwrap_or_else(|| {
            let answer = find_out(self);
            self.memo.facts.set(asked, [id], answer);
            answer
        })
    }

    pub(super) fn test(&mut self, test: &Test, id: NodeId) -> bool {
        let (dom, node) = (self.dom, &self.dom[id]);
        let is_top = node.parent == Some(NodeId::ROOT);
        match test {
            Test::Constant(answer) => *answer,
            Test::KnownName(name) => node.name == *name,
            Test::Name(name) => dom.page().syntax.is_same_element(dom.name(id), name),
            Test::Namespace(namespace) => Some(node.namespace) == *namespace,
            Test::Attribute(name, Some(comparison)) if dom.page().syntax.is_template_or_xml() => {
                compare_in_template(dom, id, name, comparison)
            }
            Test::Attribute(name, comparison) => dom.attr(id, name).is_some_and(|value| {
                comparison
                    .as_ref()
                    .is_none_or(|comparison| compare(&value, comparison, node.namespace))
            }),
            Test::Root => is_top,
            Test::Scope(_) => id == self.scope || self.scope == NodeId::ROOT && is_top,
            Test::Empty => !dom.nodes().children(id).any(|child| {
                dom[child].is_element()
                    || dom[child].is_text_or_code() && !dom[child].span.is_empty()
            }),
            Test::Nth(nth, filter) => self.is_nth(question(test), nth, filter, id),
            Test::Any(chains) => self.matches_any(chains, id),
            Test::Not(chains) => !self.matches_any(chains, id),
            Test::Has(chains) => chains.iter().any(|chain| self.rightwards(chain, id)),
            Test::Text(text) => {
                let parent_fails = text.fails_with_parent()
                    && node
                        .parent
                        .is_some_and(|up| self.memo.facts.get(question(test), up) == Some(false));
                self.remembered(question(test), id, |_| {
                    !parent_fails && text.passes(dom, id)
                })
            }
            Test::Language(ranges) => {
                let holder = dom.nodes().lineage(id).find(|&holder| {
                    self.remembered(question(test), holder, |_| {
                        language::declared(dom, holder).is_some()
                    })
                });
                let is_wanted =
                    |own: &str| ranges.iter().any(|range| language::is_in_range(own, range));
                holder.is_some_and(|holder| {
                    self.remembered(question(&**ranges), holder, |_| {
                        language::declared(dom, holder).is_some_and(|own| is_wanted(&own))
                    })
                })
            }
            Test::Direction(is_rtl) => {
                let holder = dom
                    .nodes()
                    .lineage(id)
                    .find(|&holder| language::has_own_direction(dom, holder));
                *is_rtl
                    == holder.is_some_and(|holder| {
                        self.remembered(question(test), holder, |_| {
                            language::runs_right_to_left(dom, holder)
                        })
                    })
            }
            Test::State(state) => state.holds(dom, id, &mut self.memo.forms),
        }
    }

    fn is_nth(
        &mut self,
        asked: Question,
        nth: &NthSelectorData,
        filter: &[Chain],
        id: NodeId,
    ) -> bool {
        let nodes = self.dom.nodes();
        match nth.ty {
            NthType::Child if !nth.is_function => return self.previous(id).is_none(),
            NthType::LastChild if !nth.is_function => return next(nodes, id).is_none(),
            _ => {}
        }
        let mut rank =
            |is_from_end| self.rank((asked, is_from_end), nth.ty.is_of_type(), filter, id);
        match rank(nth.ty.is_from_end()) {
            0 => false,
            first if nth.ty.is_only() => first == 1 && rank(!nth.ty.is_from_end()) == 1,
            rank => nth.an_plus_b.matches_index(rank),
        }
    }

    /// Counts on as far as `id`. One that does not count gets 0.
    fn rank(&mut self, counting: Counting, by_name: bool, filter: &[Chain], id: NodeId) -> i32 {
        let (nodes, is_filtered) = (self.dom.nodes(), !filter.is_empty());
        let Some(parent) = nodes[id].parent else {
            return i32::from(!is_filtered || self.matches_any(filter, id));
        };
        let count = self.memo.ranks.of(counting, is_filtered, parent);
        if let Some(rank) = count.rank(id) {
            return rank;
        }
        let (last, mut way) = (count.last(), vec![id]);
        while let Some(&at) = way.last()
            && let Some(back) = if counting.1 {
                next(nodes, at)
            } else {
                self.previous(at)
            }
            .filter(|&back| Some(back) != last)
        {
            way.push(back);
        }
        for sibling in way.into_iter().rev() {
            let counts = !is_filtered || self.matches_any(filter, sibling);
            let group = if by_name {
                nodes[sibling].name
            } else {
                Name::NONE
            };
            self.memo
                .ranks
                .of(counting, is_filtered, parent)
                .push(sibling, counts.then_some(group));
        }
        self.memo
            .ranks
            .of(counting, is_filtered, parent)
            .rank(id)
            .unwrap_or(0)
    }
}

/// Any branch's value may match. Code is matched only by a selector that spells its delimiter.
fn compare_in_template(dom: &Dom, id: NodeId, name: &str, comparison: &Comparison) -> bool {
    let (syntax, (operator, wanted, _)) = (dom.page().syntax, comparison);
    let namespace = if syntax.is_xml {
        Namespace::Svg
    } else {
        dom[id].namespace
    };
    if syntax
        .language
        .fences
        .iter()
        .any(|fence| wanted.contains(fence.open))
    {
        return coded_attributes::values_in_branches(dom, id, name)
            .iter()
            .any(|value| compare(value, comparison, namespace));
    }
    let masked = dom.masked_attr(id, name);
    let parts = |character: char| {
        character == mask::SEPARATOR
            || *operator == AttrSelectorOperator::Includes && mask::parts_words(character)
    };
    masked
        .split(parts)
        .any(|value| value != mask::ABSENT && compare(value, comparison, namespace))
}

fn compare(value: &str, (operator, wanted, case): &Comparison, namespace: Namespace) -> bool {
    let ignores_case = match case {
        ParsedCaseSensitivity::AsciiCaseInsensitive => true,
        ParsedCaseSensitivity::AsciiCaseInsensitiveIfInHtmlElementInHtmlDocument => {
            namespace == Namespace::Html
        }
        _ => false,
    };
    operator.eval_str(
        value,
        wanted,
        if ignores_case {
            CaseSensitivity::AsciiCaseInsensitive
        } else {
            CaseSensitivity::CaseSensitive
        },
    )
}
