//! What a template's tree cannot show: which code makes one block, and which tags belong together
//! across branches. An edit is vetted against this, and refused if it cannot be right on every way
//! through the template.
//!
//! Nodes are known here by where they start in the source, which holds for their copies too.

use super::Traits;
use super::{Arena, ArenaNode, Dom, Flags, Kind, NodeId};
use crate::handler::host::Place;
use crate::handler::{Error, ErrorKind, Result};
use crate::syntax::blocks::{Duty, Part};
use crate::syntax::language::Islands;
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
struct Group {
    starts: Vec<u32>,
    /// End tags that no element holds.
    far_ends: usize,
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
    hazards: FxHashMap<u32, Hazard>,
    group_of: FxHashMap<u32, usize>,
    groups: Vec<Group>,
    /// What has been done to each tied element.
    changes: BTreeMap<u32, Vec<Change>>,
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
        Self { parts, ..Self::default() }
    }

    #[inline]
    pub fn parts_of(&self, node: &ArenaNode) -> &[Part] {
        if !node.has(Flags::HOLDS_PART) {
            return &[];
        }
        let rest = &self.parts[self.parts.partition_point(|part| part.holder < node.origin)..];
        &rest[..rest.iter().take_while(|part| part.holder == node.origin).count()]
    }

    pub fn note(&mut self, node: &mut ArenaNode, hazard: Hazard) {
        node.flags |= Flags::FRAGILE;
        self.hazards.entry(node.origin).and_modify(|known| *known = hazard.max(*known)).or_insert(hazard);
    }

    pub fn hazard(&self, node: &ArenaNode) -> Option<Hazard> {
        node.has(Flags::FRAGILE).then(|| self.hazards.get(&node.origin).copied())?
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
                members.extend(neighbours.remove(&id).map(|more| pending.extend(more)).map(|()| id));
            }
            if members
                .iter()
                .all(|&id| may_omit(&nodes[id]) && self.hazard(&nodes[id]) <= Some(Hazard::EndsLater))
            {
                continue;
            }
            let mut group = Group::default();
            for id in members {
                let node = &mut nodes[id];
                node.flags |= Flags::FRAGILE;
                self.group_of.insert(node.origin, self.groups.len());
                if node.is_element() { group.starts.push(node.origin) } else { group.far_ends += 1 }
            }
            self.groups.push(group);
        }
        self.hazards
            .retain(|origin, hazard| *hazard != Hazard::EndsLater || self.group_of.contains_key(origin));
    }

    fn group(&self, node: &ArenaNode) -> Option<&Group> {
        node.has(Flags::FRAGILE).then(|| Some(&self.groups[*self.group_of.get(&node.origin)?]))?
    }

    pub fn far_end(&self, node: &ArenaNode) -> FarEnd<'_> {
        let changes = self.group(node).and_then(|group| self.changes.get(group.starts.first()?));
        let mut fates = changes.into_iter().flatten().filter_map(|change| match change {
            Change::Rename(name) => Some(FarEnd::Becomes(name)),
            Change::Unwrap => Some(FarEnd::Goes),
            _ => None,
        });
        fates.next_back().unwrap_or(FarEnd::Stays)
    }
}

const SHARES_END_TAG: &str = "it shares an end tag with an element in another branch";

impl Dom {
    /// Refuses a change of a fragile element that cannot be right. Otherwise tells whether to carry
    /// it out here: what is added at a shared end is added once, by the element that holds it.
    #[inline]
    pub(super) fn vet(&mut self, id: NodeId, change: impl FnOnce(&Self) -> Change) -> Result<bool> {
        if self.nodes[id].has(Flags::FRAGILE) { self.vet_fragile(id, change(self)) } else { Ok(true) }
    }

    #[cold]
    fn vet_fragile(&mut self, id: NodeId, change: Change) -> Result<bool> {
        let (node, structure) = (&self.nodes[id], &self.structure);
        let (hazard, group) = (structure.hazard(node), structure.group(node));
        let ends_later = |origin: &u32| structure.hazards.get(origin) == Some(&Hazard::EndsLater);
        let fault = match (hazard, &change) {
            (_, Change::Insert(Place::Before, _)) => return Ok(true),
            (Some(Hazard::Torn), _) => Some("a block of code starts or ends inside its tag"),
            (_, Change::Insert(Place::Prepend, _)) => return Ok(true),
            (Some(Hazard::Unended), Change::Insert(Place::Append | Place::Content, _)) if group.is_none() => {
                None
            }
            (Some(Hazard::Unended), _) => Some("its end tag is not in this file, or code writes it"),
            (Some(Hazard::CodedName), Change::Rename(_)) => Some("code writes a part of its name"),
            (_, Change::Rename(_) | Change::Unwrap) => None,
            _ if group.is_some_and(|group| group.far_ends > 0) => Some("it has an end tag in another branch"),
            (_, Change::Move | Change::Insert(Place::Content, _)) => {
                group.filter(|group| group.starts.iter().any(ends_later)).map(|_| SHARES_END_TAG)
            }
            _ => None,
        };
        if let Some(fault) = fault {
            return Err(refusal(fault).at(self.position(id)));
        }
        let is_done_here = hazard != Some(Hazard::EndsLater) || !matches!(change, Change::Insert(..));
        if group.is_some() {
            self.structure.changes.entry(node.origin).or_default().push(change);
        }
        Ok(is_done_here)
    }

    /// Refuses what is harmless in each single edit, but not in the template that they add up to.
    pub(crate) fn check_structure(&self) -> Result {
        self.check_blocks()?;
        self.check_groups()?;
        self.check_chains()?;
        let is_written =
            |&body: &NodeId| self.nodes[body].first.is_some() || !self.nodes[body].has(Flags::IMPLIED);
        if self.structure.is_body_elsewhere
            && self.section(super::Name::BODY).is_some_and(|body| is_written(&body))
        {
            return Err(refusal("the file ends after its <head>, so its <body> is in another file"));
        }
        if self.structure.has_one_root && !self.has_one_root() {
            return Err(refusal("an XML document has one root element, and no text outside it"));
        }
        Ok(())
    }

    fn refusal_at(&self, origin: u32, fault: &str) -> Error {
        refusal(fault).at(self.text.position(origin as usize))
    }

    /// Each block must have all its parts in order, or none.
    fn check_blocks(&self) -> Result {
        const CUT: &str = "it would cut this block of code in half";
        let (mut open, mut last_part) = (Vec::<Part>::new(), None::<Part>);
        let needs_islands = self.page.syntax.language.islands == Islands::Expressions;
        for id in self.nodes.subtree(NodeId::ROOT).take_while(|_| !self.structure.parts.is_empty()) {
            let node = &self.nodes[id];
            if node.is_element() || node.kind == Kind::Comment {
                last_part = None;
            }
            for &part in self.structure.parts_of(node) {
                let is_next = |earlier: &Part| earlier.block == part.block && earlier.index + 1 == part.index;
                if part.duty != Duty::Open && !open.pop().is_some_and(|earlier| is_next(&earlier)) {
                    return Err(self.refusal_at(part.first, CUT));
                }
                if needs_islands
                    && last_part.is_some_and(|earlier| is_next(&earlier))
                    && self.spelled(id) != "</>"
                {
                    return Err(self.refusal_at(
                        part.first,
                        "this expression would be left with no element as its value",
                    ));
                }
                open.extend(Some(part).filter(|part| part.duty != Duty::Close));
                last_part = Some(part);
            }
        }
        open.first().map_or(Ok(()), |part| Err(self.refusal_at(part.first, CUT)))
    }

    fn check_groups(&self) -> Result {
        let structure = &self.structure;
        if structure.groups.is_empty() {
            return Ok(());
        }
        let mut present = vec![0; structure.groups.len()];
        for id in self.nodes.subtree(NodeId::ROOT).filter(|&id| self.nodes[id].has(Flags::FRAGILE)) {
            structure.group_of.get(&self.nodes[id].origin).into_iter().for_each(|&group| present[group] += 1);
        }
        for (group, present) in structure.groups.iter().zip(present) {
            let Some(first) = group.starts.first() else { continue };
            let changes = structure.changes.get(first);
            let is_unwrapped = changes.is_some_and(|changes| changes.contains(&Change::Unwrap));
            let is_whole = is_unwrapped || present % (group.starts.len() + group.far_ends) == 0;
            if !is_whole || group.starts.iter().any(|start| structure.changes.get(start) != changes) {
                let edited = group.starts.iter().find(|start| structure.changes.contains_key(start));
                let fault = format!("{SHARES_END_TAG}, so both need the same edit");
                return Err(self.refusal_at(*edited.unwrap_or(first), &fault));
            }
        }
        Ok(())
    }

    /// An element with Vue's `v-else` must still follow one with `v-if`.
    fn check_chains(&self) -> Result {
        let (leading, following) = self.page.syntax.language.chains;
        let has_any = |id: NodeId, names: &[&str]| {
            names.iter().any(|name| self.spelled(id).contains(name) && self.attr(id, name).is_some())
        };
        for id in self
            .nodes
            .elements(NodeId::ROOT)
            .take_while(|_| !following.is_empty())
            .filter(|&id| has_any(id, following))
        {
            let mut earlier = std::iter::successors(self.nodes[id].previous, |&id| self.nodes[id].previous);
            let is_content = |&id: &NodeId| {
                self.nodes[id].kind != Kind::Comment && !crate::syntax::is_blank(self.spelled(id))
            };
            if !earlier.find(is_content).is_some_and(|previous| has_any(previous, leading)) {
                let fault = format!("this element would no longer follow its {}", leading[0]);
                return Err(refusal(&fault).at(self.position(id)));
            }
        }
        Ok(())
    }
}

pub fn refusal(fault: &str) -> Error {
    ErrorKind::Edit.error(format!("the edit is refused, since {fault}"))
}
