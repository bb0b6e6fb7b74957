//! The places that a rule's steps have changed.
//!
//! Invariant: a place is listed only if the page reads differently there. So a step that writes what
//! is there already, as it will on a second run, has no place.
//!
//! The page before the steps and the page after them number their nodes alike, so the two are
//! compared node by node. Children that stay divide the others into *gaps*, and a gap has changed if
//! its markup has:
//!
//! ```text
//! before    text  img          text
//! after     text  figure(img)  text        one gap, whose place is the img
//! ```

use super::words::{self, WordChange};
use crate::dom::migrate::{InputPlaces, Subject};
use crate::dom::parts::running_rule::Call;
use crate::dom::{Dom, NodeId};
use crate::handler::{Location, Result};
use crate::{Layout, write};
use rustc_hash::FxHashSet;

pub struct Change {
    pub location: Option<Location>,
    /// What happens there, for a rule that has no message.
    pub description: String,
}

pub fn between(before: &Dom, after: &Dom, calls: &[Call]) -> Result<Vec<Change>> {
    let mut targets: FxHashSet<_> = calls.iter().map(|call| call.target).collect();
    targets.remove(&NodeId::ROOT);
    let mut comparison = Comparison {
        before,
        after,
        calls,
        targets,
        changes: Vec::new(),
    };
    if before.identity() != after.identity() {
        if write::page(before, Layout::SOURCE)? != write::page(after, Layout::SOURCE)? {
            comparison.add_near(NodeId::ROOT);
        }
        return Ok(comparison.changes);
    }
    comparison.compare_words(Subject::FrontMatter);
    for id in after.nodes().subtree(NodeId::ROOT) {
        if comparison.is_old(id) {
            comparison.compare_source(id);
            comparison.compare_children(id);
        }
    }
    comparison.add_removals_in_removed();
    // An element is one place, though both its tag and its content may change.
    let mut seen = FxHashSet::default();
    let mut changes = comparison.changes;
    changes.retain(|change| seen.insert(change.location.as_ref().map(|place| place.range.clone())));
    Ok(changes)
}

struct Comparison<'a> {
    before: &'a Dom,
    after: &'a Dom,
    calls: &'a [Call],
    /// The elements that a step was given.
    targets: FxHashSet<NodeId>,
    changes: Vec<Change>,
}

impl Comparison<'_> {
    fn is_old(&self, id: NodeId) -> bool {
        id.index() < self.before.nodes().len()
    }

    fn add_at(&mut self, id: NodeId, description: String) {
        self.changes.push(Change {
            location: self.before.nearest_location(id),
            description,
        });
    }

    /// Adds a change in or beside an element.
    fn add_near(&mut self, id: NodeId) {
        let fate = if self.after.is_removed(id) {
            "go"
        } else {
            "change"
        };
        let description = if id == NodeId::ROOT {
            "the file would change".to_owned()
        } else if self.before[id].is_element() {
            format!("this <{}> would {fate}", self.before.name(id))
        } else {
            format!("this would {fate}")
        };
        self.add_at(id, description);
    }

    /// The nearest element that a step was given, among an old node and its ancestors.
    fn target_around(&self, id: NodeId) -> Option<NodeId> {
        let mut lineage = self.before.nodes().lineage(id);
        lineage.find(|outer| self.targets.contains(outer))
    }

    /// The element that a step had been given when it made a new node.
    fn maker_of(&self, id: NodeId) -> Option<NodeId> {
        let begun = self
            .calls
            .partition_point(|call| call.nodes_before <= id.index());
        let target = self.calls[..begun].last()?.target;
        if target == NodeId::ROOT || !self.is_old(target) {
            return None;
        }
        Some(target)
    }

    /// Compares a start tag, or all of a node that is no element.
    fn compare_source(&mut self, id: NodeId) {
        let Self { before, after, .. } = *self;
        if before[id].span == after[id].span || before.spelled(id) == after.spelled(id) {
            return;
        }
        if after[id].is_element() {
            self.add_at(id, describe_new_tag(before, after, id));
        } else if let Some(target) = self.target_around(id) {
            self.add_near(target);
        } else {
            self.compare_words(Subject::Node(id));
        }
    }

    /// One piece of code can be most of a file, so each word that changes is a place of its own.
    fn compare_words(&mut self, subject: Subject) {
        let old = subject.source(self.before);
        let new = subject.source(self.after);
        if old == new {
            return;
        }
        let holder = match subject {
            Subject::Node(id) => id,
            Subject::FrontMatter => NodeId::ROOT,
        };
        let mut places = InputPlaces::of(self.before, subject);
        for change in words::changes(old, new) {
            let description = change.to_string();
            // Code that an earlier rule has added is not in the input.
            let location = places
                .locate(change.range)
                .or_else(|| self.before.nearest_location(holder));
            self.changes.push(Change {
                location,
                description,
            });
        }
    }

    fn compare_children(&mut self, parent: NodeId) {
        let Self { before, after, .. } = *self;
        let old = before.nodes().children(parent);
        if old.eq(after.nodes().children(parent)) {
            return;
        }
        let old: Vec<_> = before.nodes().children(parent).collect();
        let new: Vec<_> = after.nodes().children(parent).collect();
        let stays = |&id: &NodeId| {
            self.is_old(id) && before[id].parent == Some(parent) && after[id].parent == Some(parent)
        };
        let staying_in_old_order = old.iter().copied().filter(stays);
        if !staying_in_old_order.eq(new.iter().copied().filter(stays)) {
            if markup_of(before, &old) != markup_of(after, &new) {
                self.add_near(parent);
            }
            return;
        }
        let gaps: Vec<_> = old.split(stays).zip(new.split(stays)).collect();
        for (gone, come) in gaps {
            if markup_of(before, gone) != markup_of(after, come) {
                self.add_gap(parent, gone, come);
            }
        }
    }

    /// No gap shows an element that is unwrapped inside another that is.
    fn add_removals_in_removed(&mut self) {
        let Self { before, after, .. } = *self;
        for &Call { target, .. } in self.calls {
            if self.is_old(target)
                && let Some(parent) = before[target].parent
                && after[target].parent.is_none()
                && after.is_removed(parent)
            {
                self.add_near(target);
            }
        }
    }

    fn add_gap(&mut self, parent: NodeId, gone: &[NodeId], come: &[NodeId]) {
        let mut places = Vec::new();
        for &id in gone {
            // White space goes along with what it was beside.
            if gone.len() == 1 || !self.before.is_blank_text(id) {
                places.push(self.target_around(id).unwrap_or(id));
            }
        }
        let made = come.iter().filter(|&&id| !self.is_old(id));
        places.extend(made.filter_map(|&id| self.maker_of(id)));
        if places.is_empty() {
            places.push(parent);
        }
        for id in places {
            self.add_near(id);
        }
    }
}

fn describe_new_tag(before: &Dom, after: &Dom, id: NodeId) -> String {
    let changes = words::changes(before.spelled(id), after.spelled(id));
    if changes.iter().all(WordChange::is_rename) {
        let renames: Vec<_> = changes.iter().map(ToString::to_string).collect();
        return renames.join(", and ");
    }
    let tag = after.with_lifted_code(id, after.spelled(id).into());
    format!("this would become `{}`", words::shortened(&tag))
}

fn markup_of(dom: &Dom, nodes: &[NodeId]) -> String {
    nodes
        .iter()
        .map(|&id| write::outer_markup(dom, id))
        .collect()
}
