//! What a template's tree cannot show: which code makes one block, and which tags belong together
//! across branches. `edit_check.rs` holds each edit against this.
//!
//! Nodes are known here by where they start in the source, which holds for their copies too.

use crate::dom::Traits;
use crate::dom::{Arena, ArenaNode, Flags, NodeId};
use crate::handler::host::Place;
use crate::syntax::template::blocks::Part;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// Why some edits of an element would be wrong. A later one outweighs an earlier.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Hazard {
    /// The tree leaves it at the end of its branch, but it goes on to an end tag after that.
    EndsLater,
    /// Code finishes its name, as in `<h{{ level }}>`.
    CodedName,
    /// Its end tag is in another file, or comes from code.
    Unended,
    /// A block starts or ends inside its start tag.
    Torn,
}

/// Tags that pair up on some way through the branches.
#[derive(Clone, Default)]
pub(in crate::dom) struct Group {
    pub(in crate::dom) starts: Vec<u32>,
    /// End tags that no element holds.
    pub(in crate::dom) far_ends: usize,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Change {
    Rename(String),
    Unwrap,
    /// Taking it out, for good or to put it elsewhere.
    Move,
    /// With the source of what is inserted.
    Insert(Place, String),
}

#[derive(Clone, Default)]
pub struct Structure {
    pub parts: Vec<Part>,
    pub(in crate::dom) hazards: FxHashMap<u32, Hazard>,
    pub(in crate::dom) group_of: FxHashMap<u32, usize>,
    pub(in crate::dom) groups: Vec<Group>,
    /// What has been done to each tied element.
    pub(in crate::dom) changes: BTreeMap<u32, Vec<Change>>,
    /// Whether the file stops after its head, as a partial does.
    pub is_body_elsewhere: bool,
    /// Whether it is an XML document, and not some part of one.
    pub has_one_root: bool,
}

/// What becomes of an end tag that no element holds.
pub enum FarEnd<'a> {
    Stays,
    Goes,
    Becomes(&'a str),
}

impl Structure {
    pub fn of_parts(parts: Vec<Part>) -> Self {
        Self {
            parts,
            ..Self::default()
        }
    }

    #[inline]
    pub fn parts_of(&self, node: &ArenaNode) -> &[Part] {
        if !node.has(Flags::HOLDS_PART) {
            return &[];
        }
        let rest = &self.parts[self.parts.partition_point(|part| part.holder < node.origin)..];
        &rest[..rest
            .iter()
            .take_while(|part| part.holder == node.origin)
            .count()]
    }

    pub fn note(&mut self, node: &mut ArenaNode, hazard: Hazard) {
        node.flags |= Flags::FRAGILE;
        self.hazards
            .entry(node.origin)
            .and_modify(|known| *known = hazard.max(*known))
            .or_insert(hazard);
    }

    pub fn hazard(&self, node: &ArenaNode) -> Option<Hazard> {
        node.has(Flags::FRAGILE)
            .then(|| self.hazards.get(&node.origin).copied())?
    }

    /// Makes groups of tied pairs. Elements that all just omit their end tags need none.
    pub fn tie(&mut self, nodes: &mut Arena, ties: &[(NodeId, NodeId)]) {
        let mut neighbours: BTreeMap<NodeId, Vec<NodeId>> = BTreeMap::new();
        for &(one, other) in ties {
            neighbours.entry(one).or_default().push(other);
            neighbours.entry(other).or_default().push(one);
        }
        let may_omit = |node: &ArenaNode| node.is(Traits::OPTIONAL_END) && node.end_tag.is_empty();
        while let Some((first, mut pending)) = neighbours.pop_first() {
            let mut members = vec![first];
            while let Some(id) = pending.pop() {
                members.extend(
                    neighbours
                        .remove(&id)
                        .map(|more| pending.extend(more))
                        .map(|()| id),
                );
            }
            if members.iter().all(|&id| {
                may_omit(&nodes[id]) && self.hazard(&nodes[id]) <= Some(Hazard::EndsLater)
            }) {
                continue;
            }
            let mut group = Group::default();
            for id in members {
                let node = &mut nodes[id];
                node.flags |= Flags::FRAGILE;
                self.group_of.insert(node.origin, self.groups.len());
                if node.is_element() {
                    group.starts.push(node.origin)
                } else {
                    group.far_ends += 1
                }
            }
            self.groups.push(group);
        }
        self.hazards.retain(|origin, hazard| {
            *hazard != Hazard::EndsLater || self.group_of.contains_key(origin)
        });
    }

    pub(in crate::dom) fn group(&self, node: &ArenaNode) -> Option<&Group> {
        node.has(Flags::FRAGILE)
            .then(|| Some(&self.groups[*self.group_of.get(&node.origin)?]))?
    }

    pub fn far_end(&self, node: &ArenaNode) -> FarEnd<'_> {
        let changes = self
            .group(node)
            .and_then(|group| self.changes.get(group.starts.first()?));
        let mut fates = changes
            .into_iter()
            .flatten()
            .filter_map(|change| match change {
                Change::Rename(name) => Some(FarEnd::Becomes(name)),
                Change::Unwrap => Some(FarEnd::Goes),
                _ => None,
            });
        fates.next_back().unwrap_or(FarEnd::Stays)
    }
}
