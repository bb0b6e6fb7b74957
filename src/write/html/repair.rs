//! Keeps the source layout true to the tree after an edit of its shape.
//!
//! Invariant: the output parses to the edited tree, whenever any HTML does. Omitted tags, misnested
//! formatting and foster parenting make source depend on what is around it, in more ways than
//! rules could list. So the output is parsed again, and wherever it gives another tree, more tags
//! are written there. Each round only adds marks, in a region that grows, and the last resort is
//! the normalized form. So it ends, and what it gives has been seen to be right.
//!
//! ```text
//! <p><b>x<p>y            the source: the parser opens the b again in the second p
//! <p>x<p>y               the first b is unwrapped: parsed again, the second p has lost its b
//! <p>x<p><b>y</b>        so the tags of the b that was implied there are written out
//! ```

use super::walk::{self, Marks, Plan};
use crate::dom::compare::{self, Difference};
use crate::dom::{Dom, Flags, Kind, Name, NodeId, Traits};
use crate::read;
use crate::write::Form;
use rustc_hash::{FxHashMap, FxHashSet};
use std::iter::successors;

/// Parses `text` with the options that `dom` was read with. The limits are meant for input, so they
/// are raised to allow for all that the edits built.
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
    Ok(read.read_back_from(dom))
}

/// A place where the output parses to another tree than ours.
#[derive(Clone, Copy)]
struct Fault {
    place: Difference,
    /// The name of the HTML element that the output has there instead, or [`Name::NONE`].
    their_name: Name,
}

/// Parses the output `text`, and finds where it gives another tree than `dom`. Output that cannot
/// be read at all counts as one fault at the root.
fn find_faults(dom: &Dom, text: &str) -> Vec<Fault> {
    let Ok(theirs) = read_back(dom, text) else {
        let whole_page = Difference {
            parent: NodeId::ROOT,
            previous: None,
            ours: None,
            theirs: None,
        };
        return vec![Fault {
            place: whole_page,
            their_name: Name::NONE,
        }];
    };
    let fault_at = |place: Difference| Fault {
        place,
        their_name: place.theirs.map_or(Name::NONE, |id| theirs[id].html_name()),
    };
    let differences = compare::differences(dom, &theirs);
    differences.into_iter().map(fault_at).collect()
}

/// Writes the page as close to its source as it can be while it still parses to its tree.
pub fn page(dom: &Dom) -> String {
    let mut repairs = Repairs {
        dom,
        marks: Vec::new(),
        attempts: FxHashMap::default(),
        explicit_names: FxHashSet::default(),
    };
    let unrepaired = repairs.write();
    if unrepaired.is_explicit {
        return unrepaired.text;
    }
    let mut faults = find_faults(dom, &unrepaired.text);
    if faults.is_empty() {
        return unrepaired.text;
    }

    // Some trees cannot be written as HTML at all, such as a `div` in a `p`. Even the normalized
    // form has a fault there, so no repair helps.
    let normalized = walk::page(dom, &Plan::EXPLICIT, Form::Normalized).text;
    let hopeless_parents: FxHashSet<NodeId> = find_faults(dom, &normalized)
        .iter()
        .map(|fault| fault.place.parent)
        .collect();

    let mut repaired = None;
    for round in 0.. {
        faults.retain(|fault| !hopeless_parents.contains(&fault.place.parent));
        if faults.is_empty() {
            break;
        }
        if repairs.cover_whole_page() {
            // No mark is left to add. The normalized form is only worth having if it is right.
            return if hopeless_parents.is_empty() {
                normalized
            } else {
                unrepaired.text
            };
        }
        repairs.widen(&faults, round);
        let text = repaired.insert(repairs.write().text);
        faults = find_faults(dom, text);
    }
    repaired.unwrap_or(unrepaired.text)
}

/// What identifies a fault from one round to the next.
#[derive(PartialEq, Eq, Hash)]
struct FaultKey {
    parent: NodeId,
    ours: Option<NodeId>,
}

/// The departures from the source that the faults so far have called for.
struct Repairs<'a> {
    dom: &'a Dom,
    /// Each node's marks, by its index. This is empty until the first repair.
    marks: Vec<Marks>,
    /// The level of repair to try next for each fault.
    attempts: FxHashMap<FaultKey, u32>,
    /// The names whose elements all get their tags written, so that the parser is no longer relied
    /// on to reopen or merge them.
    explicit_names: FxHashSet<Name>,
}

impl Repairs<'_> {
    fn write(&self) -> walk::Serialized {
        let displaced = walk::displaced_nodes(self.dom, &self.marks);
        walk::page(
            self.dom,
            &Plan::source(&self.marks, &displaced),
            Form::Source,
        )
    }

    /// Whether the widest repair has reached the root.
    fn cover_whole_page(&self) -> bool {
        self.marks
            .get(NodeId::ROOT.index())
            .is_some_and(|root| root.contains(Marks::PLAIN))
    }

    /// Gives each fault a wider repair than it had in the last round.
    fn widen(&mut self, faults: &[Fault], round: u32) {
        /// A fault hides the later ones among its siblings, so a long row of them would take a
        /// round each. After this many rounds, even a new fault starts with a wider repair.
        const PATIENT_ROUNDS: u32 = 6;
        let lowest_level = round.saturating_sub(PATIENT_ROUNDS);

        self.marks.resize(self.dom.nodes().len(), Marks::empty());
        let names_before = self.explicit_names.len();
        for &fault in faults {
            let key = FaultKey {
                parent: fault.place.parent,
                ours: fault.place.ours,
            };
            let next_level = self.attempts.entry(key).or_default();
            let level = lowest_level.max(*next_level);
            *next_level = level + 1;
            self.repair(fault, level);
        }
        if self.explicit_names.len() > names_before {
            self.mark_explicit_names();
        }
    }

    /// Adds marks for one fault. Each level departs further from the source than the one before.
    fn repair(&mut self, fault: Fault, level: u32) {
        let place = fault.place;
        match level {
            0 if self.is_from_merging_tag(fault) => {
                self.explicit_names.insert(fault.their_name);
            }
            0 => self.mark_adjacent_tags(place),
            1 => self.make_names_explicit(fault),
            2 => self.mark_siblings(place),
            3 => self.mark_subtree(place.parent, Marks::TAGS),
            _ => {
                // The region grows twice as far up the tree at each level: 1, 2, 4 ancestors.
                let height = 1 << (level - 4).min(31);
                let ancestors = self.dom.nodes().lineage(place.parent);
                let top = ancestors.take(height).last().unwrap_or(NodeId::ROOT);
                self.mark_subtree(top, Marks::TAGS | Marks::PLAIN);
            }
        }
    }

    /// Whether both trees have the `html`, or both the `body`, at the fault. Only the attributes
    /// differ then, so a second tag of that name must still be adding some.
    fn is_from_merging_tag(&self, fault: Fault) -> bool {
        let has_their_name = |ours: NodeId| self.dom[ours].name == fault.their_name;
        matches!(fault.their_name, Name::HTML | Name::BODY)
            && fault.place.ours.is_some_and(has_their_name)
    }

    /// Closes the elements that end just before the fault, and opens what should start at it.
    fn mark_adjacent_tags(&mut self, place: Difference) {
        let dom = self.dom;
        let nodes = dom.nodes();
        let last_before = match place.ours {
            Some(ours) => nodes.previous_sibling(ours),
            None => nodes.last_child(place.parent),
        };
        for id in successors(last_before, |&id| nodes.last_child(id)) {
            // `</head>` alone does not help a page that never wrote `<head>`.
            if !nodes[id].end_tag.is_empty() || is_implied_section(dom, id) {
                break;
            }
            self.marks[id.index()] |= Marks::CLOSE;
        }

        let Some(ours) = place.ours else {
            // The output has more in the parent than we do, so the parent was not closed in time.
            self.marks[place.parent.index()] |= Marks::CLOSE;
            return;
        };
        if !nodes[ours].is_element() {
            // The node went elsewhere, so its parent must have been left to the parser to open.
            self.marks[ours.index()] |= Marks::CLOSE;
            self.marks[place.parent.index()] |= Marks::OPEN;
        } else if !nodes[ours].is(Traits::FORMATTING) {
            self.marks[ours.index()] |= Marks::OPEN;
        }
    }

    /// The parser remembers formatting elements and forms beyond their parents, so a fault at one
    /// may come from any other of its name. This notes such names at the fault, and asks for the
    /// parent's start tag.
    fn make_names_explicit(&mut self, fault: Fault) {
        let dom = self.dom;
        let place = fault.place;
        let our_name = place.ours.map_or(Name::NONE, |ours| dom[ours].html_name());
        let parent_name = dom[place.parent].html_name();
        for name in [our_name, parent_name, fault.their_name] {
            if name.has(Traits::FORMATTING) || name == Name::FORM {
                self.explicit_names.insert(name);
            }
        }
        self.marks[place.parent.index()] |= Marks::OPEN;
    }

    /// Marks each element with one of the explicit names to have its tags written, and each stray
    /// tag with one to be dropped.
    fn mark_explicit_names(&mut self) {
        for id in self.dom.nodes().ids() {
            let node = &self.dom[id];
            // A stand-in's `name` holds a node's number, and no name.
            if node.kind == Kind::StandIn || !self.explicit_names.contains(&node.name) {
                continue;
            }
            self.marks[id.index()] |= if !node.is_element() {
                Marks::PLAIN
            } else if matches!(node.name, Name::HTML | Name::BODY) {
                Marks::OPEN
            } else {
                Marks::TAGS
            };
        }
    }

    /// Asks for the parent's tags, and all tags from the last child that was right through the one
    /// that is not. Strays among those children are dropped, and displaced ones are put back.
    fn mark_siblings(&mut self, place: Difference) {
        let nodes = self.dom.nodes();
        let first = place.previous.or(nodes[place.parent].first);
        for id in nodes.siblings_from(first) {
            self.mark_subtree(id, Marks::TAGS);
            if !nodes[id].is_real() || nodes[id].has(Flags::DISPLACED) {
                self.marks[id.index()] |= Marks::PLAIN;
            }
            if Some(id) == place.ours {
                break;
            }
        }
        self.marks[place.parent.index()] |= Marks::TAGS;
    }

    /// Adds `marks` to `top` and all in it. It skips the subtrees that have every mark already.
    fn mark_subtree(&mut self, top: NodeId, mut marks: Marks) {
        let nodes = self.dom.nodes();
        if marks.contains(Marks::PLAIN) {
            marks |= Marks::DEEP;
        }
        let mut next = Some(top);
        while let Some(id) = next {
            let was_fully_marked = self.marks[id.index()].contains(Marks::DEEP);
            self.marks[id.index()] |= marks;
            next = match nodes[id].first {
                Some(child) if !was_fully_marked => Some(child),
                _ => nodes.after_subtree(id, top),
            };
        }
    }
}

/// Whether this is an `html`, a `head` or a `body` that has no start tag in the source.
fn is_implied_section(dom: &Dom, id: NodeId) -> bool {
    dom[id].has(Flags::IMPLIED)
        && matches!(dom[id].html_name(), Name::HTML | Name::HEAD | Name::BODY)
}
