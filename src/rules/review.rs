//! Running rules on one page.
//!
//! The rules with steps run in their order, each on what those before it have left. The others only
//! look, so they see the page that the user will have: the input in a check, and else the result.

use super::changes;
use super::ignores::Ignores;
use super::rule::Rule;
use crate::diagnostic::{Diagnostic, Level, codes, refusal};
use crate::dom::{Dom, NodeId};
use crate::handler::{Location, Position, Result};
use crate::select::{Escapes, Memo};
use crate::steps::keep_going::LeftMatch;
use crate::steps::undecided;
use crate::{Output, Pipeline, Selector};
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;

const FEW_RULES: usize = 16;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// The page is only looked at, and each change that it needs is a finding.
    Check,
    Mend,
}

pub struct Review {
    pub page: Dom,
    /// The findings, and all else that there is to tell, in the order of the page.
    pub diagnostics: Vec<Diagnostic>,
}

impl Review {
    pub(super) fn of(mut page: Dom, rules: &[&Rule], purpose: Purpose) -> Result<Self> {
        let mut ignores = Ignores::of(&page);
        page.remember_classes();
        // Each rule seeks a few words, so an index pays only for many rules.
        if rules.len() > FEW_RULES {
            page.source_map().index_words();
        }
        let mut review = Self {
            diagnostics: page.take_diagnostics(),
            page,
        };
        let (menders, lookers): (Vec<&Rule>, Vec<&Rule>) =
            rules.iter().partition(|rule| rule.has_steps);
        let in_order = match purpose {
            Purpose::Check => [lookers, menders].concat(),
            Purpose::Mend => [menders, lookers].concat(),
        };
        let mut escapes = Escapes::default();
        for rule in in_order {
            escapes.follow(&review.page);
            if !rule.could_apply_to(&review.page, &escapes) {
                continue;
            }
            ignores.follow(&review.page);
            review.page.start_rule(ignores.nodes_for(&rule.id));
            let done = if rule.has_steps {
                review.run_steps(rule, purpose)
            } else {
                review.find_matches(rule)
            };
            done.map_err(|error| error.within(format_args!("rule `{}`", rule.id)))?;
            review.page.end_rule();
            review.take_told(rule);
        }
        review.page.forget_classes();
        if purpose == Purpose::Mend {
            review.drop_findings_in_removed_tags();
        }
        review.put_in_order();
        Ok(review)
    }

    /// The mended page, tidied and in its encoding.
    pub(super) fn written(self) -> Result<Output> {
        let mut output = Pipeline::new().tidy().run(self.page)?;
        output.diagnostics.extend(self.diagnostics);
        output.list_warnings();
        Ok(output)
    }

    fn find_matches(&mut self, rule: &Rule) -> Result {
        for selector in rule.pipeline.deciding_selectors().unwrap_or_default() {
            for id in undecided::targets(&mut self.page, selector)? {
                if !self.page.is_ignored(id) {
                    let message = match &rule.message {
                        Some(message) => message.clone(),
                        None if id == NodeId::ROOT => "the file matches the rule".to_owned(),
                        None => format!("this <{}> matches the rule", self.page.name(id)),
                    };
                    self.add_finding(rule, message, self.page.nearest_location(id));
                }
            }
        }
        Ok(())
    }

    fn run_steps(&mut self, rule: &Rule, purpose: Purpose) -> Result {
        // With no match there is nothing to edit, which spares a copy of the page.
        if let Some(selectors) = rule.pipeline.deciding_selectors()
            && !selectors.iter().any(|selector| self.has_match(selector))
        {
            for selector in selectors {
                undecided::tell(&mut self.page, selector, &[NodeId::ROOT]);
            }
            return Ok(());
        }
        let before = &self.page;
        let judge = |after: &Dom| check_ignored_are_unchanged(before, after);
        let (mut after, left) = rule.pipeline.apply_past_refusals(before, judge)?;
        if purpose == Purpose::Check {
            let calls = after.end_rule();
            for change in changes::between(before, &after, &calls)? {
                let message = rule.message.clone().unwrap_or(change.description);
                self.add_finding(rule, message, change.location);
            }
        }
        for left in left {
            self.add_left_match(rule, left, purpose);
        }
        self.page = after;
        Ok(())
    }

    fn has_match(&self, selector: &Selector) -> bool {
        let first = selector.results(&self.page, NodeId::ROOT, 1, &mut Memo::default());
        !first.is_empty()
    }

    /// A match whose edit is refused still needs it. In a check nothing was to be edited, so the
    /// refusal is only a note.
    fn add_left_match(&mut self, rule: &Rule, left: LeftMatch, purpose: Purpose) {
        let LeftMatch { id, mut refusal } = left;
        // A match that the rule's own steps made is not in this page.
        let id = if id.index() < self.page.nodes().len() {
            id
        } else {
            NodeId::ROOT
        };
        let message = rule
            .message
            .as_deref()
            .unwrap_or("this needs to be changed by hand");
        self.add_finding(rule, message.to_owned(), self.page.nearest_location(id));
        if purpose == Purpose::Check {
            let message = format!("awb cannot mend this: {}", refusal.message());
            refusal = refusal.retold(Level::Note, codes::NOT_MENDABLE, message);
        }
        self.diagnostics.push(refusal.of_rule(&rule.id));
    }

    fn add_finding(&mut self, rule: &Rule, message: String, location: Option<Location>) {
        let finding = Diagnostic::new(rule.level, codes::FINDING, message).located(location);
        self.diagnostics
            .push(self.page.about_input(finding).of_rule(&rule.id));
    }

    /// Takes over what the page was told while `rule` ran. A step's reports become findings.
    fn take_told(&mut self, rule: &Rule) {
        for told in self.page.take_diagnostics() {
            let own = told.message();
            let reported = match (told.code(), &rule.message) {
                (codes::REPORTED_NAME, Some(advice)) => Some(format!("{own}. {advice}")),
                (codes::REPORTED, Some(message)) if own.is_empty() => Some(message.clone()),
                (codes::REPORTED | codes::REPORTED_NAME, _) => Some(own.to_owned()),
                _ => None,
            };
            let told = match reported {
                Some(message) => told.retold(rule.level, codes::FINDING, message),
                None => told,
            };
            self.diagnostics.push(told.of_rule(&rule.id));
        }
    }

    /// What a step has reported of an element is not left, once another step has removed that.
    fn drop_findings_in_removed_tags(&mut self) {
        let page = &self.page;
        if !page.edits().has_removals() || !self.diagnostics.iter().any(Diagnostic::is_finding) {
            return;
        }
        let mut end_by_start: BTreeMap<Position, Position> = BTreeMap::new();
        let all_elements = page.nodes().named(|_| true);
        for id in all_elements.filter(|&id| page.is_removed(id)) {
            if let Some(Location { range, .. }) = page.location(id) {
                end_by_start.insert(range.start, range.end);
            }
        }
        self.diagnostics.retain(|told| {
            let Some(range) = told.range() else {
                return true;
            };
            // An empty range is only near a tag, and is that of a new element.
            if !told.is_finding() || range.is_empty() {
                return true;
            }
            let last_before = end_by_start.range(..=range.start).next_back();
            last_before.is_none_or(|(_, &tag_end)| tag_end < range.end)
        });
    }

    /// Sorts by place. A finding is kept once for its rule, and anything else once for all rules.
    fn put_in_order(&mut self) {
        let mut seen = FxHashSet::default();
        self.diagnostics.retain(|told| {
            let rule = if told.is_finding() { told.rule() } else { None };
            seen.insert((rule.map(str::to_owned), told.to_string()))
        });
        self.diagnostics
            .sort_by_key(|told| told.range().map(|range| range.start));
    }
}

/// The built-in steps pass over an ignored element, but a handler can reach any.
fn check_ignored_are_unchanged(before: &Dom, after: &Dom) -> Result {
    let is_changed = |&id: &NodeId| {
        if before.identity() != after.identity() {
            return true;
        }
        // It may go along with all that is around it, but not alone.
        let neighbour = before[id].previous.or(before[id].parent);
        let is_removed_alone = !before.is_removed(id)
            && after.is_removed(id)
            && neighbour.is_some_and(|neighbour| !after.is_removed(neighbour));
        is_removed_alone || before.spelled(id) != after.spelled(id)
    };
    match before.ignored_nodes().filter(is_changed).min() {
        Some(id) => {
            let fault = "it would change an element for which `awb-ignore` sets the rule aside";
            Err(refusal(codes::REFUSED_IGNORED, fault).located(before.location(id)))
        }
        None => Ok(()),
    }
}
