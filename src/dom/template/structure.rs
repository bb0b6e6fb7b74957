//! What a template's tree cannot show: which code makes one block, and which tags belong together
//! across branches. `edit_check.rs` holds each edit against this.
//!
//! Tags that pair up on some way through the branches are *tied*, and form a [`Group`]. In
//!
//! ```text
//! {% if a %}<b id=x>{% else %}<b id=y>{% endif %}text{% if c %}</b>{% else %}</b>{% endif %}
//! ```
//!
//! all four tags are one group. The tree gives the first end tag to `#y`. No element holds the
//! second, which is called a *far end*. To rename one of the elements is right only if the other is
//! renamed too, and the far end then follows them.
//!
//! Nodes are known here by their *origin*, where they start in the source, so that what is known
//! of a node holds for its copies too.

use crate::dom::Traits;
use crate::dom::{Arena, ArenaNode, Flags, NodeId, Span};
use crate::handler::host::Place;
use crate::syntax::template::blocks::Part;
use crate::syntax::template::meaning::props::PropStyle;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::OnceLock;

/// Why some edits of an element would be wrong. An element keeps only its gravest hazard, and the
/// variants are in rising order.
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
    /// The origins of its elements.
    pub(in crate::dom) starts: Vec<u32>,
    /// How many of its end tags no element holds.
    pub(in crate::dom) far_ends: usize,
}

/// An edit of an element. The elements of a group must all get the same ones.
#[derive(Clone, PartialEq, Eq)]
pub enum Change {
    Rename(String),
    Unwrap,
    /// The element is taken out, for good or to be put elsewhere.
    Move,
    /// Something is inserted at this place. The string is its source.
    Insert(Place, String),
}

/// A translated message of the input.
#[derive(Clone)]
pub(in crate::dom) struct Message {
    /// From just after the origin of what opens it, to the origin of what closes it.
    pub content: Range<u32>,
    /// Whether the attributes of the elements in it are a part of its id.
    pub has_attributes: bool,
    /// Whether the user has been warned of an edit in it.
    pub is_told: bool,
}

/// A block of the input that is named for classes.
#[derive(Clone)]
pub(in crate::dom) struct ClassBlock {
    /// From the origin of its opener to that of its closer.
    pub origins: Range<u32>,
    /// Whether the input joins its text to a class, or compares it.
    pub has_other_use: bool,
}

#[derive(Clone, Default)]
pub struct Structure {
    /// The parts of all blocks, sorted by their holders.
    pub parts: Vec<Part>,
    /// The hazard of each element that has one, by its origin.
    pub(in crate::dom) hazards: FxHashMap<u32, Hazard>,
    /// The index in `groups` of each tied node, by its origin.
    pub(in crate::dom) group_of: FxHashMap<u32, usize>,
    pub(in crate::dom) groups: Vec<Group>,
    /// What has been done to each tied element, by its origin.
    pub(in crate::dom) changes: BTreeMap<u32, Vec<Change>>,
    /// The bindings and directives that edits have set, by element.
    set_attributes: FxHashMap<NodeId, Vec<String>>,
    /// The translated messages of the input. They are sought before the first edit.
    pub(in crate::dom) messages: Option<Vec<Message>>,
    /// Where the input first gives each variable a value. They are sought when one is asked for.
    pub(in crate::dom) assignments: OnceLock<FxHashMap<String, usize>>,
    /// The variables that the input joins to a class, or compares. They are sought in the same way.
    pub(in crate::dom) joined_or_compared: OnceLock<FxHashSet<String>>,
    /// The blocks whose text is classes. They are sought in the same way.
    pub(in crate::dom) class_blocks: OnceLock<Vec<ClassBlock>>,
    /// The source of each start tag that code is lifted out of.
    whole_tags: FxHashMap<NodeId, Span>,
    /// How the input spells its props. That is sought when the first is added.
    pub(in crate::dom) prop_style: OnceLock<PropStyle>,
    /// Whether the input imports `classnames/bind`. That is sought when the first class is added.
    pub(in crate::dom) binds_class_names: OnceLock<bool>,
    /// Whether the file stops after its head, as a partial does.
    pub is_body_elsewhere: bool,
    /// Whether it is an XML document, and not some part of one.
    pub has_one_root: bool,
}

/// What becomes of an end tag that no element holds.
pub enum FarEnd<'a> {
    Stays,
    Goes,
    /// It gets this name.
    Becomes(&'a str),
}

impl Structure {
    pub fn of_parts(parts: Vec<Part>) -> Self {
        Self {
            parts,
            ..Self::default()
        }
    }

    /// The parts of blocks that a node is, or that it has in its own tag or comment.
    #[inline]
    pub fn parts_of(&self, node: &ArenaNode) -> &[Part] {
        if !node.has(Flags::HOLDS_PART) {
            return &[];
        }
        let start = self.parts.partition_point(|part| part.holder < node.origin);
        let rest = &self.parts[start..];
        let is_held = |part: &&Part| part.holder == node.origin;
        let count = rest.iter().take_while(is_held).count();
        &rest[..count]
    }

    pub fn note_whole_tag(&mut self, element: NodeId, tag: Span) {
        self.whole_tags.insert(element, tag);
    }

    /// The source of an element's start tag, if code is lifted out of it.
    pub(in crate::dom) fn whole_tag(&self, element: NodeId) -> Option<Span> {
        self.whole_tags.get(&element).copied()
    }

    /// Notes that an edit has set a binding or a directive.
    pub(in crate::dom) fn note_set(&mut self, id: NodeId, name: &str) {
        if !self.was_set(id, name) {
            self.set_attributes
                .entry(id)
                .or_default()
                .push(name.to_owned());
        }
    }

    pub(in crate::dom) fn was_set(&self, id: NodeId, name: &str) -> bool {
        let names = self.set_attributes.get(&id);
        names.is_some_and(|names| names.iter().any(|set| set.eq_ignore_ascii_case(name)))
    }

    /// Gives an element a hazard, unless it has a graver one, and marks it so that its edits are
    /// checked.
    pub fn note(&mut self, node: &mut ArenaNode, hazard: Hazard) {
        node.flags |= Flags::FRAGILE;
        let gravest = self.hazards.entry(node.origin).or_insert(hazard);
        *gravest = hazard.max(*gravest);
    }

    pub fn hazard(&self, node: &ArenaNode) -> Option<Hazard> {
        if !node.has(Flags::FRAGILE) {
            return None;
        }
        self.hazards.get(&node.origin).copied()
    }

    /// Makes groups of tied pairs. If `a` is tied to `b` and `b` to `c`, the three are one group.
    pub fn tie(&mut self, nodes: &mut Arena, ties: &[(NodeId, NodeId)]) {
        let mut neighbours = Neighbours::new();
        for &(one, other) in ties {
            neighbours.entry(one).or_default().push(other);
            neighbours.entry(other).or_default().push(one);
        }
        while let Some(members) = take_connected(&mut neighbours) {
            // The items of `{% if a %}<li>b{% else %}<li>c{% endif %}` have no end tag to share, so
            // each can be edited alone.
            let needs_no_group = members.iter().all(|&id| self.only_omits_end(&nodes[id]));
            if !needs_no_group {
                self.add_group(nodes, &members);
            }
        }
        // An element that was thought to end later, but is in no group, met no end tag after all.
        self.hazards.retain(|origin, hazard| {
            *hazard != Hazard::EndsLater || self.group_of.contains_key(origin)
        });
    }

    /// Whether an element omits its end tag as HTML allows, with nothing else in doubt about it.
    fn only_omits_end(&self, node: &ArenaNode) -> bool {
        node.is(Traits::OPTIONAL_END)
            && node.end_tag.is_empty()
            && matches!(self.hazard(node), None | Some(Hazard::EndsLater))
    }

    fn add_group(&mut self, nodes: &mut Arena, members: &[NodeId]) {
        let mut group = Group::default();
        for &id in members {
            let node = &mut nodes[id];
            node.flags |= Flags::FRAGILE;
            self.group_of.insert(node.origin, self.groups.len());
            if node.is_element() {
                group.starts.push(node.origin);
            } else {
                group.far_ends += 1;
            }
        }
        self.groups.push(group);
    }

    pub(in crate::dom) fn group(&self, node: &ArenaNode) -> Option<&Group> {
        if !node.has(Flags::FRAGILE) {
            return None;
        }
        let index = *self.group_of.get(&node.origin)?;
        Some(&self.groups[index])
    }

    /// What becomes of a stray end tag. If it is a far end, it follows the last renaming or
    /// unwrapping of the elements in its group.
    pub fn far_end(&self, node: &ArenaNode) -> FarEnd<'_> {
        let changes = self.changes_of_group(node).unwrap_or_default();
        for change in changes.iter().rev() {
            match change {
                Change::Rename(name) => return FarEnd::Becomes(name),
                Change::Unwrap => return FarEnd::Goes,
                Change::Move | Change::Insert(..) => {}
            }
        }
        FarEnd::Stays
    }

    /// What has been done to the elements in a node's group. The first speaks for all, since
    /// `edit_check.rs` refuses a page in which they differ.
    fn changes_of_group(&self, node: &ArenaNode) -> Option<&[Change]> {
        let first_element = self.group(node)?.starts.first()?;
        self.changes.get(first_element).map(Vec::as_slice)
    }
}

/// For each tied node, the nodes that it is directly tied to.
type Neighbours = BTreeMap<NodeId, Vec<NodeId>>;

/// Takes out the earliest node, with all that a chain of ties connects it to.
fn take_connected(neighbours: &mut Neighbours) -> Option<Vec<NodeId>> {
    let (first, mut to_visit) = neighbours.pop_first()?;
    let mut members = vec![first];
    while let Some(id) = to_visit.pop() {
        // A node that is no longer in the map is a member already.
        if let Some(its_neighbours) = neighbours.remove(&id) {
            members.push(id);
            to_visit.extend(its_neighbours);
        }
    }
    Some(members)
}
