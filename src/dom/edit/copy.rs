//! Copying nodes, within a DOM or from another. A copy shares its original's text.

use crate::dom::parts::node::NO_ORIGIN;
use crate::dom::{ArenaNode, Dom, Flags, Kind, Name, NodeId};
use crate::handler::{ErrorKind, Result};
use rustc_hash::FxHashMap;

/// How the nodes of one DOM map into the DOM that they are copied to.
#[derive(Default)]
pub struct Copier {
    /// How far the other's text has moved, by being added after this one's.
    shift: u32,
    /// `None` when both have the same names and source.
    names: Option<Vec<Name>>,
    /// The copy of a displaced node, or of its stand-in, until the other is copied too.
    unpaired: FxHashMap<NodeId, NodeId>,
}

/// Takes in the text and names of `other`, so that its nodes can be copied here.
pub fn import(dom: &mut Dom, other: &Dom) -> Result<Copier> {
    if other.page.charset.invalid.is_some() {
        let encoding = other.encoding();
        return Err(ErrorKind::Encoding.error(format!(
            "it has bytes that are not valid {encoding}, which cannot move to another page: mend them first"
        )));
    }
    for (class, rules) in &other.styles.rules {
        dom.add_style(class, rules)?;
    }
    dom.page.is_misnested |= other.page.is_misnested;
    let names = other
        .nodes
        .names
        .own()
        .map(|name| dom.nodes.names.intern(name))
        .collect();
    Ok(Copier {
        shift: dom.text.add_all(&other.text)?,
        names: Some(names),
        unpaired: FxHashMap::default(),
    })
}

/// A detached copy of the node `id`, without its children.
#[inline]
pub fn copy_node(
    dom: &mut Dom,
    copier: &mut Copier,
    id: NodeId,
    original: ArenaNode,
) -> Result<NodeId> {
    // These flags are about where the original stands in its source, so a copy has none of them.
    let local = Flags::DISPLACED
        | Flags::TRAILING
        | Flags::MERGED
        | Flags::TAG_SWAPPED
        | Flags::NEUTRAL
        | Flags::TOUCHED;
    let mut node = ArenaNode {
        parent: None,
        first: None,
        last: None,
        previous: None,
        next: None,
        ..original
    };
    node.flags &= !local;
    // A stand-in's `name` is its owner's number. `pair_up` sets that of the owner's copy.
    if node.kind == Kind::StandIn {
        node.name = Name::NONE;
    }
    // A node from another DOM must point into this one's text and names.
    if let Some(names) = &copier.names {
        node.span = node.span.shifted(copier.shift);
        node.end_tag = node.end_tag.shifted(copier.shift);
        node.name = node
            .name
            .own_index()
            .map_or(node.name, |index| names[index]);
        node.origin = NO_ORIGIN;
        node.flags &= !(Flags::HOLDS_PART | Flags::FRAGILE);
    }
    if copier.names.is_none() && !dom.regions.is_empty() {
        dom.make_nodes_in(dom.syntax_of(id));
    }
    let copy = dom.push(node)?;
    if original.has(Flags::DISPLACED) || node.kind == Kind::StandIn {
        pair_up(dom, copier, original.owner().unwrap_or(id), copy);
    }
    Ok(copy)
}

/// Like [`copy_node`], for a copy that keeps its place in a copy of all of `other`.
#[cfg(feature = "generate")]
#[inline]
pub fn copy_in_place(
    dom: &mut Dom,
    copier: &mut Copier,
    other: &Dom,
    id: NodeId,
) -> Result<NodeId> {
    let original = other.nodes[id];
    let copy = copy_node(dom, copier, id, original)?;
    if original.has(Flags::TRAILING | Flags::MERGED) {
        dom.nodes[copy].flags |= original.flags & (Flags::TRAILING | Flags::MERGED);
        if original.has(Flags::TRAILING) {
            dom.page.trailing.push(copy);
        }
        let copied = |merge: crate::dom::Merge| crate::dom::Merge {
            element: copy,
            own_tag: merge.own_tag.shifted(copier.shift),
            late_tag: None,
        };
        dom.page
            .merges
            .extend(other.page.merge_into(id).map(copied));
    }
    Ok(copy)
}

/// An empty page that has this one's text, names and settings, to copy its nodes into.
#[cfg(feature = "generate")]
pub fn without_nodes(dom: &Dom) -> Dom {
    let mut copy = Dom::over(dom.text.clone(), dom.page.options.clone());
    copy.nodes.names = dom.nodes.names.clone();
    copy.nodes_mut()[NodeId::ROOT].kind = dom.nodes[NodeId::ROOT].kind;
    copy.page = crate::dom::parts::page::Page {
        trailing: Vec::new(),
        merges: Vec::new(),
        doubts: std::collections::BTreeMap::new(),
        ..dom.page.clone()
    };
    copy.structure = dom.structure.clone();
    copy.input = dom.input.clone();
    copy.log = dom.log.clone();
    copy
}

/// Ties the copy of a displaced node to the copy of its stand-in, once both have been made. `key`
/// is the original displaced node, whichever of the two `copy` is.
#[cold]
fn pair_up(dom: &mut Dom, copier: &mut Copier, key: NodeId, copy: NodeId) {
    let Some(earlier) = copier.unpaired.insert(key, copy) else {
        return;
    };
    let is_stand_in = |id: NodeId| dom.nodes[id].kind == Kind::StandIn;
    match (is_stand_in(copy), is_stand_in(earlier)) {
        (true, false) => dom.nodes.bind(copy, earlier),
        (false, true) => dom.nodes.bind(earlier, copy),
        _ => return,
    }
    copier.unpaired.remove(&key);
}

/// A detached copy of `top` and all in it, taken from `other` or else from this DOM.
pub fn copy_tree(
    dom: &mut Dom,
    other: Option<&Dom>,
    copier: &mut Copier,
    top: NodeId,
) -> Result<NodeId> {
    let read = |dom: &Dom, id: NodeId| other.unwrap_or(dom).nodes[id];
    // The other's generated `<style>` is left out, since `import` has taken in its rules.
    let gathered_styles = other.and_then(|other| other.styles.element);
    let top_copy = copy_node(dom, copier, top, read(dom, top))?;
    // For each open node: its next child to copy, and its own copy.
    let mut open = vec![(read(dom, top).first, top_copy)];
    while let Some((next, parent)) = open.last_mut() {
        let Some(id) = *next else {
            open.pop();
            continue;
        };
        let original = read(dom, id);
        *next = original.next;
        if Some(id) != gathered_styles {
            let copy = copy_node(dom, copier, id, original)?;
            dom.nodes.link_last(*parent, copy);
            open.push((original.first, copy));
        }
    }
    Ok(top_copy)
}

pub fn duplicate(dom: &mut Dom, id: NodeId) -> Result<NodeId> {
    dom.flush_wide_tags()?;
    let copy = copy_tree(dom, None, &mut Copier::default(), id)?;
    dom.focus_on(id);
    Ok(copy)
}

/// A detached copy of a node without its children.
#[cfg(feature = "js")]
pub fn duplicate_alone(dom: &mut Dom, id: NodeId) -> Result<NodeId> {
    let mut original = dom.nodes[id];
    original.flags &= !(Flags::DISPLACED | Flags::FRAGILE);
    let copy = copy_node(dom, &mut Copier::default(), id, original)?;
    if original.is_left_open() && !original.has(Flags::IMPLIED) {
        dom.give_end_tag(copy)?;
    }
    Ok(copy)
}

/// The head and the body, or else the root.
pub fn content_holders(dom: &Dom) -> Vec<NodeId> {
    let sections: Vec<_> = [Name::HEAD, Name::BODY]
        .into_iter()
        .filter_map(|name| dom.section(name))
        .collect();
    if sections.is_empty() {
        vec![NodeId::ROOT]
    } else {
        sections
    }
}

/// A detached fragment with a copy of `other`. Of a document, that is its head's and body's
/// content.
pub fn graft(dom: &mut Dom, other: &Dom) -> Result<NodeId> {
    let mut copier = import(dom, other)?;
    let fragment = dom.create_fragment()?;
    for part in content_holders(other) {
        let copy = copy_tree(dom, Some(other), &mut copier, part)?;
        dom.nodes.link_last(fragment, copy);
        dom.unwrap(copy)?;
    }
    Ok(fragment)
}
