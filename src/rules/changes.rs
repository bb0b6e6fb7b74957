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

use crate::dom::migrate::{InputPlaces, Subject};
use crate::dom::running_rule::Call;
use crate::dom::{Dom, NodeId};
use crate::handler::{Location, Result};
use crate::{Layout, write};
use rustc_hash::FxHashSet;
use similar::{Algorithm, DiffTag};
use std::ops::Range;
use std::time::{Duration, Instant};

pub struct Change {
    pub location: Option<Location>,
    /// What happens there, for a rule that has no message.
    pub description: String,
}

pub fn between(before: &Dom, after: &Dom, calls: &[Call]) -> Result<Vec<Change>> {
    let mut comparison = Comparison {
        before,
        after,
        calls,
        targets: calls
            .iter()
            .map(|call| call.target)
            .filter(|&id| id != NodeId::ROOT)
            .collect(),
        changes: Vec::new(),
    };
    if before.identity() != after.identity() {
        if write::page(before, Layout::SOURCE)? != write::page(after, Layout::SOURCE)? {
            comparison.add_at(NodeId::ROOT, "the file would change".to_owned());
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
    Ok(comparison.changes)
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
        (self.targets.contains(&target) && self.is_old(target)).then_some(target)
    }

    /// Compares a start tag, or all of a node that is no element.
    fn compare_source(&mut self, id: NodeId) {
        let Self { before, after, .. } = *self;
        if before[id].span == after[id].span || before.spelled(id) == after.spelled(id) {
            return;
        }
        if after[id].is_element() {
            let tag = after.with_lifted_code(id, after.spelled(id).into());
            self.add_at(id, format!("this would become `{}`", shortened(&tag)));
        } else if let Some(target) = self.target_around(id) {
            self.add_near(target);
        } else {
            self.compare_words(Subject::Node(id));
        }
    }

    /// One piece of code can be most of a file, so each word that changes is a place of its own.
    fn compare_words(&mut self, subject: Subject) {
        /// After this time, the rest counts as one change.
        const PATIENCE: Duration = Duration::from_secs(1);
        let old = subject.source(self.before);
        let new = subject.source(self.after);
        if old == new {
            return;
        }
        let old_words = words_of(old);
        let new_words = words_of(new);
        let deadline = Some(Instant::now() + PATIENCE);
        let steps = similar::capture_diff_slices_deadline(
            Algorithm::Myers,
            &old_words,
            &new_words,
            deadline,
        );
        let mut places = InputPlaces::of(self.before, subject);
        let mut start = 0;
        for step in steps {
            let gone = old_words[step.old_range()].concat();
            let range: Range<usize> = start..start + gone.len();
            start = range.end;
            let come = new_words[step.new_range()].concat();
            let description = match step.tag() {
                DiffTag::Equal => continue,
                DiffTag::Delete => format!("`{}` would go", shortened(&gone)),
                DiffTag::Insert => format!("`{}` would be added", shortened(&come)),
                DiffTag::Replace => {
                    format!("`{}` would become `{}`", shortened(&gone), shortened(&come))
                }
            };
            let location = places.locate(range);
            self.changes.push(Change {
                location,
                description,
            });
        }
    }

    fn compare_children(&mut self, parent: NodeId) {
        let Self { before, after, .. } = *self;
        if before
            .nodes()
            .children(parent)
            .eq(after.nodes().children(parent))
        {
            return;
        }
        let old: Vec<_> = before.nodes().children(parent).collect();
        let new: Vec<_> = after.nodes().children(parent).collect();
        let stays = |&id: &NodeId| {
            self.is_old(id) && before[id].parent == Some(parent) && after[id].parent == Some(parent)
        };
        let keeps_order = old
            .iter()
            .copied()
            .filter(stays)
            .eq(new.iter().copied().filter(stays));
        if !keeps_order {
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
        places.dedup();
        for id in places {
            self.add_near(id);
        }
    }
}

fn markup_of(dom: &Dom, nodes: &[NodeId]) -> String {
    nodes
        .iter()
        .map(|&id| write::outer_markup(dom, id))
        .collect()
}

/// Each name in `text`, and each other character.
fn words_of(text: &str) -> Vec<&str> {
    let is_in_name = |c: char| c.is_alphanumeric() || c == '-' || c == '_';
    let mut words = Vec::new();
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let name_len = rest.len() - rest.trim_start_matches(is_in_name).len();
        let (word, after) = rest.split_at(name_len.max(first.len_utf8()));
        words.push(word);
        rest = after;
    }
    words
}

fn shortened(text: &str) -> String {
    const LONGEST: usize = 160;
    let start = &text[..text.floor_char_boundary(LONGEST)];
    let ellipsis = if start.len() < text.len() { "…" } else { "" };
    format!("{}{ellipsis}", crate::diagnostic::on_one_line(start))
}
