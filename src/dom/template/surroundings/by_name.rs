//! The rules for elements that an engine knows by their names.

use super::kinds::{effects_of, is_component, is_content, is_neutral};
use crate::dom::parts::node::NO_ORIGIN;
use crate::dom::{Dom, Flags, Name, NodeId, Traits};
use crate::syntax::template::meaning::directive::Effect;
use crate::syntax::template::meaning::placement::Nesting;

/// What is wrong with the place or the content of an element.
pub fn fault(dom: &Dom, id: NodeId) -> Option<String> {
    let meaning = dom.meaning(id);
    let name = dom.name(id);
    let is_slot = meaning
        .placement
        .slot_start
        .is_some_and(|start| name.starts_with(start));
    if is_slot
        && !dom.nodes[id]
            .parent
            .is_some_and(|parent| is_component(dom, parent))
    {
        return Some(format!("<{name}> must stand directly in a component"));
    }
    if meaning.placement.top_level.contains(&name) && has_left_top_level(dom, id) {
        return Some(format!("<{name}> must stay at the top level of the file"));
    }
    if meaning.placement.single_child.contains(&name) && !has_single_child(dom, id) {
        return Some(format!("<{name}> must hold exactly one element"));
    }
    if meaning.placement.without_content.contains(&name)
        && dom.nodes.children(id).any(|child| is_content(dom, child))
    {
        return Some(format!("<{name}> can have no content"));
    }
    if meaning.placement.nesting == Nesting::Strict && has_text_among_parts(dom, id) {
        return Some(format!("the engine does not allow text in a <{name}>"));
    }
    let outer = unfit_ancestor(dom, id, meaning.placement.nesting)?;
    // The message leaves out the element's own name, so that a renaming makes no new fault.
    Some(format!(
        "the engine does not allow this element in a <{}>",
        dom.name(outer)
    ))
}

fn has_left_top_level(dom: &Dom, id: NodeId) -> bool {
    let node = &dom.nodes[id];
    let was_moved = node.has(Flags::MOVED) && node.origin != NO_ORIGIN;
    // Vue's `<template v-if>` is no section of the file, but its neutral element.
    was_moved && node.parent != Some(NodeId::ROOT) && effects_of(dom, id).is_empty()
}

/// A chain of conditions counts as one child.
fn has_single_child(dom: &Dom, id: NodeId) -> bool {
    let mut count = 0;
    for child in dom
        .nodes
        .children(id)
        .filter(|&child| is_content(dom, child))
    {
        if !dom.nodes[child].is_element() || is_neutral(dom, child) {
            return false;
        }
        if !effects_of(dom, child).into_iter().any(Effect::follows_link) {
            count += 1;
        }
    }
    count <= 1
}

/// An ancestor that a browser's parser would not leave the element in, if the engine minds that.
fn unfit_ancestor(dom: &Dom, id: NodeId, nesting: Nesting) -> Option<NodeId> {
    if nesting == Nesting::Free {
        return None;
    }
    let node = &dom.nodes[id];
    let name = node.html_name();
    let is_block = node.is(Traits::CLOSES_P) || node.is(Traits::HEADING);
    let is_nested_once = [Name::A, Name::BUTTON, Name::FORM].contains(&name);
    let is_in_table = node.parent.is_some_and(|parent| {
        dom.nodes[parent].is(Traits::TABLE_PART) || dom.nodes[parent].html_name() == Name::TABLE
    });
    if !is_block && !is_nested_once && !is_in_table && !node.is(Traits::TABLE_PART) {
        return None;
    }
    let closes = |outer: NodeId| {
        let outer_name = dom.nodes[outer].html_name();
        is_block && outer_name == Name::P || is_nested_once && outer_name == name
    };
    // An implied `tbody` is not in the file, so the engine does not see it.
    let is_in_file = |&outer: &NodeId| !dom.nodes[outer].has(Flags::IMPLIED);
    let ancestors = dom.nodes.lineage(id).skip(1).filter(is_in_file);
    let mut ancestors =
        ancestors.take_while(|&outer| dom.nodes[outer].is_element() && !is_component(dom, outer));
    let parent = ancestors.next()?;
    if nesting == Nesting::ParagraphsEnd {
        return (is_block && closes(parent)).then_some(parent);
    }
    if closes(parent) || breaks_table(dom, parent, id) {
        return Some(parent);
    }
    if is_block || is_nested_once {
        ancestors.find(|&outer| closes(outer))
    } else {
        None
    }
}

/// Whether a part of a table is outside one, or another element stands among its parts.
fn breaks_table(dom: &Dom, parent: NodeId, id: NodeId) -> bool {
    const ALLOWED_ANYWHERE: [Name; 4] = [Name::SCRIPT, Name::STYLE, Name::TEMPLATE, Name::SLOT];
    let name = dom.nodes[id].html_name();
    let parent_name = dom.nodes[parent].html_name();
    if ALLOWED_ANYWHERE.contains(&name)
        || ALLOWED_ANYWHERE.contains(&parent_name)
        || is_component(dom, id)
    {
        return false;
    }
    match parts_of_table(parent_name) {
        Some(parts) => !parts.contains(&name),
        None => dom.nodes[id].is(Traits::TABLE_PART),
    }
}

fn has_text_among_parts(dom: &Dom, id: NodeId) -> bool {
    let is_text = |child: NodeId| dom.nodes[child].is_text() && is_content(dom, child);
    parts_of_table(dom.nodes[id].html_name()).is_some() && dom.nodes.children(id).any(is_text)
}

/// The children that a table, or a part of one that holds only further parts, can have.
fn parts_of_table(name: Name) -> Option<&'static [Name]> {
    match name {
        Name::TABLE => Some(&[
            Name::CAPTION,
            Name::COLGROUP,
            Name::THEAD,
            Name::TBODY,
            Name::TFOOT,
        ]),
        Name::THEAD | Name::TBODY | Name::TFOOT => Some(&[Name::TR]),
        Name::TR => Some(&[Name::TD, Name::TH]),
        Name::COLGROUP => Some(&[Name::COL]),
        _ => None,
    }
}
