//! Keeps the source layout true to the tree after an edit of its shape.
//!
//! Invariant: the output parses to the edited tree, whenever any HTML does. Omitted tags, misnested
//! formatting and foster parenting make source depend on what is around it, in more ways than
//! rules could list. So the output is read back, and wherever it gives another tree, more tags are
//! written out there. Each round only adds marks, in a region that grows, and the last resort is
//! the normalized form. So it ends, and what it gives has been seen to be right.
//!
//! ```text
//! <p><b>a<p>b            the parser opens the b again in the second p
//! <p>a<p>b               after unwrapping the first b: read back, the second p has lost its b
//! <p>a<p><b>b</b>        so the tags of the b that was implied there are written out
//! ```

use super::walk::{self, Marks, Plan};
use crate::dom::Traits;
use crate::dom::compare;
use crate::dom::compare::Difference;
use crate::dom::{Dom, Flags, Kind, Name, NodeId};
use crate::read;
use rustc_hash::{FxHashMap, FxHashSet};
use std::iter::successors;

/// `text` parsed as `dom` was. Limits are for input, so they allow all that the edits built.
pub fn read_back(dom: &Dom, text: &str) -> crate::Result<Dom> {
    let depth = dom.page().options.max_depth.saturating_mul(2);
    let options = dom
        .page()
        .options
        .clone()
        .exactly(dom.page().syntax)
        .max_size(usize::MAX)
        .max_depth(depth);
    let mut read = read::html::page(text.to_owned(), &options)?;
    read.set_crlf(dom.page().uses_crlf);
    Ok(read)
}

/// Where `text` gives another tree, each with the name of what it has there instead.
fn faults(dom: &Dom, text: &str) -> Vec<(Difference, Name)> {
    let Ok(theirs) = read_back(dom, text) else {
        return vec![(
            Difference {
                parent: NodeId::ROOT,
                previous: None,
                ours: None,
                theirs: None,
            },
            Name::NONE,
        )];
    };
    let with_name = |fault: Difference| {
        (
            fault,
            fault.theirs.map_or(Name::NONE, |id| theirs[id].html_name()),
        )
    };
    compare::differences(dom, &theirs)
        .into_iter()
        .map(with_name)
        .collect()
}

pub fn page(dom: &Dom) -> String {
    let mut repairs = Repairs {
        dom,
        marks: Vec::new(),
        attempts: FxHashMap::default(),
        families: FxHashSet::default(),
    };
    let first = repairs.write();
    let mut found = if first.is_explicit {
        Vec::new()
    } else {
        faults(dom, &first.text)
    };
    if found.is_empty() {
        return first.text;
    }
    // Some trees cannot be written as HTML at all, such as a `div` in a `p`. No repair helps there.
    let normalized = walk::page(dom, &Plan::EXPLICIT, true).text;
    let hopeless: FxHashSet<NodeId> = faults(dom, &normalized)
        .iter()
        .map(|(fault, _)| fault.parent)
        .collect();
    let mut best = None;
    for round in 0.. {
        found.retain(|(fault, _)| !hopeless.contains(&fault.parent));
        if found.is_empty() {
            break;
        }
        if repairs
            .marks
            .first()
            .is_some_and(|root| root.contains(Marks::PLAIN))
        {
            return if hopeless.is_empty() {
                normalized
            } else {
                first.text
            };
        }
        repairs.widen(&found, round);
        found = faults(dom, best.insert(repairs.write().text));
    }
    best.unwrap_or(first.text)
}

struct Repairs<'a> {
    dom: &'a Dom,
    marks: Vec<Marks>,
    attempts: FxHashMap<(NodeId, Option<NodeId>), u32>,
    /// Names whose elements are no longer left to the parser to reopen or merge.
    families: FxHashSet<Name>,
}

impl Repairs<'_> {
    fn write(&self) -> walk::Serialized {
        let displaced = walk::displaced_nodes(self.dom, &self.marks);
        walk::page(self.dom, &Plan::source(&self.marks, &displaced), false)
    }

    fn widen(&mut self, faults: &[(Difference, Name)], round: u32) {
        /// One fault hides the later ones among its siblings, so long rows of them get wide repairs.
        const PATIENT_ROUNDS: u32 = 6;
        let nodes = self.dom.nodes();
        self.marks.resize(nodes.len(), Marks::empty());
        let known_families = self.families.len();
        for &(fault, their_name) in faults {
            let attempts = self.attempts.entry((fault.parent, fault.ours)).or_default();
            let level = (*attempts).max(round.saturating_sub(PATIENT_ROUNDS));
            *attempts = level + 1;
            match level {
                // Only the attributes differ, so a second tag of its name must still be adding some.
                0 if matches!(their_name, Name::HTML | Name::BODY)
                    && fault
                        .ours
                        .is_some_and(|ours| nodes[ours].name == their_name) =>
                {
                    self.families.insert(their_name);
                }
                0 => self.close_gap(fault),
                1 => self.distrust_names(fault, their_name),
                2 => self.spell_out_neighbours(fault),
                3 => self.mark_subtree(fault.parent, Marks::TAGS),
                _ => {
                    let height = 1 << (level - 4).min(31);
                    self.mark_subtree(
                        nodes
                            .lineage(fault.parent)
                            .take(height)
                            .last()
                            .unwrap_or(NodeId::ROOT),
                        Marks::TAGS | Marks::PLAIN,
                    );
                }
            }
        }
        if self.families.len() > known_families {
            self.spell_out_families();
        }
    }

    /// Closes what comes before the fault, and opens what should come at it.
    fn close_gap(&mut self, fault: Difference) {
        let nodes = self.dom.nodes();
        let is_open =
            |&id: &NodeId| nodes[id].end_tag.is_empty() && !is_implied_section(self.dom, id);
        let last_before = fault.ours.map_or(nodes.last_child(fault.parent), |ours| {
            nodes.previous_sibling(ours)
        });
        for id in successors(last_before, |&id| nodes.last_child(id)).take_while(is_open) {
            self.marks[id.index()] |= Marks::CLOSE;
        }
        match fault.ours {
            Some(ours) if nodes[ours].is_element() && !nodes[ours].is(Traits::FORMATTING) => {
                self.marks[ours.index()] |= Marks::OPEN
            }
            // The node went elsewhere: its parent must have been left to the parser to open.
            Some(ours) if !nodes[ours].is_element() => {
                self.marks[ours.index()] |= Marks::CLOSE;
                self.marks[fault.parent.index()] |= Marks::OPEN;
            }
            Some(_) => {}
            None => self.marks[fault.parent.index()] |= Marks::CLOSE,
        }
    }

    fn distrust_names(&mut self, fault: Difference, their_name: Name) {
        let nodes = self.dom.nodes();
        let ours = [fault.ours, Some(fault.parent)]
            .into_iter()
            .flatten()
            .map(|id| nodes[id].html_name());

        self.families.extend(
            ours.chain([their_name])
                .filter(|&name| name.has(Traits::FORMATTING) || name == Name::FORM),
        );
        self.marks[fault.parent.index()] |= Marks::OPEN;
    }

    fn spell_out_families(&mut self) {
        for id in self.dom.nodes().ids() {
            let node = &self.dom[id];
            if node.kind != Kind::StandIn && self.families.contains(&node.name) {
                let tags = if matches!(node.name, Name::HTML | Name::BODY) {
                    Marks::OPEN
                } else {
                    Marks::TAGS
                };
                self.marks[id.index()] |= if node.is_element() {
                    tags
                } else {
                    Marks::PLAIN
                };
            }
        }
    }

    fn spell_out_neighbours(&mut self, fault: Difference) {
        let nodes = self.dom.nodes();
        let from = fault.previous.or(nodes[fault.parent].first);
        for id in successors(from, |&id| {
            nodes[id].next.filter(|_| Some(id) != fault.ours)
        }) {
            self.mark_subtree(id, Marks::TAGS);
            if !nodes[id].is_real() || nodes[id].has(Flags::DISPLACED) {
                self.marks[id.index()] |= Marks::PLAIN;
            }
        }
        self.marks[fault.parent.index()] |= Marks::TAGS;
    }

    fn mark_subtree(&mut self, top: NodeId, mark: Marks) {
        let (nodes, deep) = (
            self.dom.nodes(),
            if mark.contains(Marks::PLAIN) {
                Marks::DEEP
            } else {
                Marks::empty()
            },
        );
        let mut next = Some(top);
        while let Some(id) = next {
            let is_done = self.marks[id.index()].contains(Marks::DEEP);
            self.marks[id.index()] |= mark | deep;
            next = nodes[id]
                .first
                .filter(|_| !is_done)
                .or_else(|| nodes.after_subtree(id, top));
        }
    }
}

/// `</head>` alone does not help a page that never wrote `<head>`.
fn is_implied_section(dom: &Dom, id: NodeId) -> bool {
    dom[id].has(Flags::IMPLIED)
        && matches!(dom[id].html_name(), Name::HTML | Name::HEAD | Name::BODY)
}
