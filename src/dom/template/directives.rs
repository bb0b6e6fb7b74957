//! Keeping an element's directives when it is unwrapped or replaced.
//!
//! A directive is a block that is written as an attribute. `<b v-if="a">c</b>` means what
//! `{% if a %}<b>c</b>{% endif %}` does, so to take the `<b>` away must leave the condition.

use crate::diagnostic::{codes, refusal};
use crate::dom::parts::node::NO_ORIGIN;
use crate::dom::{Dom, Flags, Kind, NodeId, Traits};
use crate::handler::{Error, Result};
use crate::syntax::is_blank;
use crate::syntax::template::blocks::{self, Turn};
use crate::syntax::template::meaning::directive::{Directive, Effect};
use crate::syntax::template::meaning::effects::{DirectiveInTag, directives_in};
use crate::syntax::template::meaning::names::{self, NamePattern};
use crate::syntax::template::tag_layout::TagLayout;

/// Gives an element's directives to the language's neutral element, which takes its place. It
/// tells whether it did so. If not, the element has none, and its tags can simply go.
pub(in crate::dom) fn unwrap_to_neutral_element(dom: &mut Dom, id: NodeId) -> Result<bool> {
    if !dom.page.syntax.is_template_or_xml() || !dom.nodes[id].is_element() {
        return Ok(false);
    }
    check_not_section(dom, id)?;
    let layout = dom.tag_layout(id);
    let mut directives = directives_in(&layout);
    directives.retain(|found| matters_to_content(found.effect));
    if directives.is_empty() || dom.nodes[id].is(Traits::VOID) {
        return Ok(false);
    }
    let mut carrier = "";
    for found in &directives {
        match found.carrier {
            Some(neutral) if !NamePattern::Exactly(neutral).fits(dom.name(id)) => carrier = neutral,
            _ => return Err(would_drop(dom, id, &layout, found)),
        }
    }
    if let Some(companion) = companion_in_content(dom, id, &directives) {
        let fault = format!("`{companion}` would have to move from the content to <{carrier}>");
        return Err(refusal(codes::REFUSED_PLACEMENT, fault).located(dom.location(id)));
    }
    let tag = with_only(&layout, &directives, dom.nodes[id].has(Flags::SELF_CLOSED));
    dom.nodes_mut()[id].span = dom.text.add(&tag)?;
    dom.rename(id, carrier)?;
    Ok(true)
}

/// A companion on a child of a loop, such as Vue's `:key`, which a neutral element would take for
/// one that is meant for itself. `own` are the element's directives.
fn companion_in_content<'d>(dom: &'d Dom, id: NodeId, own: &[DirectiveInTag]) -> Option<&'d str> {
    let meaning = dom.meaning(id);
    if !own.iter().any(|found| found.effect == Effect::Controls) {
        return None;
    }
    let mut children = dom
        .nodes
        .children(id)
        .filter(|&child| !is_controlled(dom, child));
    children.find_map(|child| {
        let layout = dom.tag_layout(child);
        let mut names = layout.names();
        names.find(|name| meaning.is_among(name, meaning.companions))
    })
}

/// Refuses a new `name` under which a directive would mean something else, as `#a` does on any
/// element but Angular's `ng-template`.
pub(in crate::dom) fn check_renaming(dom: &Dom, id: NodeId, name: &str) -> Result {
    check_not_section(dom, id)?;
    let meaning = dom.meaning(id);
    let is_holder = |directive: &Directive| names::any_fits(directive.holders, dom.name(id));
    if !meaning.directives.iter().any(is_holder) {
        return Ok(());
    }
    let layout = dom.tag_layout(id);
    for found in directives_in(&layout) {
        let renamed = meaning.directive(name, layout.name_of(&found.attribute), "");
        if found.effect == Effect::Frames && renamed.is_none_or(|new| new.effect != found.effect) {
            let attribute = layout.name_of(&found.attribute);
            let fault = format!("`{attribute}` has its meaning only on <{}>", dom.name(id));
            return Err(refusal(codes::REFUSED_DIRECTIVE, fault).located(dom.location(id)));
        }
    }
    Ok(())
}

/// Whether the content of an element would mean something else without this directive.
pub(in crate::dom) fn matters_to_content(effect: Effect) -> bool {
    !matches!(
        effect,
        Effect::MarksValueAsMessage | Effect::NeedsWholeBlock
    )
}

/// The tag with no attributes but the `directives` and their companions.
fn with_only(layout: &TagLayout, directives: &[DirectiveInTag], is_self_closed: bool) -> String {
    let meaning = layout.syntax.language.meaning;
    let mut tag = layout.tag[..layout.name_end].to_owned();
    for attribute in &layout.attributes {
        let is_directive = |found: &DirectiveInTag| found.attribute.name == attribute.name;
        if directives.iter().any(is_directive)
            || meaning.is_among(layout.name_of(attribute), meaning.companions)
        {
            tag.push(' ');
            tag.push_str(&layout.tag[attribute.start()..attribute.end]);
        }
    }
    tag.push_str(if is_self_closed { " />" } else { ">" });
    tag
}

fn would_drop(dom: &Dom, id: NodeId, layout: &TagLayout, directive: &DirectiveInTag) -> Error {
    let name = layout.name_of(&directive.attribute);
    let fault = format!("it would drop `{name}`, which the content depends on: remove that first");
    refusal(codes::REFUSED_DIRECTIVE, fault).located(dom.location(id))
}

/// Refuses to take the name away from a section of a component's file, such as Vue's `<template>`.
fn check_not_section(dom: &Dom, id: NodeId) -> Result {
    let name = dom.name(id);
    let is_section = dom.meaning(id).placement.top_level.contains(&name)
        && dom.nodes[id].parent == Some(NodeId::ROOT)
        && directives_in(&dom.tag_layout(id)).is_empty();
    if !is_section {
        return Ok(());
    }
    let fault = format!("the engine knows this part of the file only as <{name}>");
    Err(refusal(codes::REFUSED_PLACEMENT, fault).located(dom.location(id)))
}

/// Notes that `id` is about to be put beside `anchor`, whose place it may be meant to take.
///
/// No primitive replaces an element. A handler inserts the new content beside it, or beside a
/// placeholder that is beside it, and then removes it. So that is known only when the pass ends.
pub(in crate::dom) fn note_insertion_beside(dom: &mut Dom, anchor: NodeId, id: NodeId) {
    let controlled = match dom.pending.beside_controlled.get(&anchor) {
        Some(&controlled) => controlled,
        None if is_controlled(dom, anchor) => anchor,
        None => return,
    };
    if matches!(dom.nodes[id].kind, Kind::Fragment | Kind::Document) {
        for child in dom.nodes.children(id) {
            dom.pending.beside_controlled.insert(child, controlled);
        }
    } else {
        dom.pending.beside_controlled.insert(id, controlled);
    }
}

/// Whether a directive decides if the element shows.
fn is_controlled(dom: &Dom, id: NodeId) -> bool {
    let syntax = dom.syntax_of(id);
    let tag = dom.tag(id);
    if !syntax.language.meaning.may_have_directives(tag) {
        return false;
    }
    let directives = directives_in(&TagLayout::of(syntax, tag));
    directives.iter().any(|found| found.effect.controls())
}

/// Refuses a pass that has replaced an element with a condition or a loop by content that lacks it.
pub(in crate::dom) fn check_replacements(dom: &mut Dom) -> Result {
    for (new, old) in std::mem::take(&mut dom.pending.beside_controlled) {
        let is_unseen = dom.nodes[new].kind == Kind::Comment || is_blank(dom.spelled(new));
        if dom.nodes[old].parent.is_some() || is_unseen || !dom.nodes.is_attached(new) {
            continue;
        }
        // Content that comes with code, such as `@if (a) {`, may well have its own condition.
        if follows_new_code(dom, new) {
            continue;
        }
        let layout = dom.tag_layout(old);
        for control in directives_in(&layout) {
            let name = layout.name_of(&control.attribute);
            if control.effect.controls() && dom.attr(new, name).is_none() {
                return Err(would_drop(dom, old, &layout, &control));
            }
        }
    }
    Ok(())
}

/// Whether a node is, or comes after, new code that could open a block.
fn follows_new_code(dom: &Dom, id: NodeId) -> bool {
    let language = dom.syntax_of(id).language;
    let itself_and_earlier = std::iter::once(id).chain(dom.nodes.earlier_siblings(id));
    let mut inserted = itself_and_earlier.take_while(|&node| dom.nodes[node].has(Flags::MOVED));
    inserted.any(|node| {
        let mut opens_block = false;
        if dom.nodes[node].kind == Kind::Code && dom.nodes[node].origin == NO_ORIGIN {
            blocks::turns(language, dom.spelled(node), &mut |turn| {
                opens_block |= matches!(turn, Turn::Open(_));
            });
        }
        opens_block
    })
}
