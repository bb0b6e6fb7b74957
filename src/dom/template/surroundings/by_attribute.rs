//! The rules for elements that have a directive or a binding.

use super::kinds::{effects_of, is_component, is_content, is_declaration, is_neutral};
use crate::dom::parts::node::NO_ORIGIN;
use crate::dom::{Dom, Flags, NodeId};
use crate::syntax::template::meaning::directive::Effect;
use crate::syntax::template::tag_layout::TagLayout;
use crate::syntax::template::tag_rewrite::is_mixed;

/// What is wrong with an element that has an attribute which is not for its kind.
pub fn fault_of_holder(dom: &Dom, id: NodeId, layout: &TagLayout) -> Option<String> {
    let meaning = layout.syntax.language.meaning;
    let has_component_name = layout.syntax.keeps_case(layout.element_name());
    let names = layout.names();
    let mut exclusive = names.filter(|name| meaning.is_among(name, meaning.placement.exclusive));
    if let Some(first) = exclusive.next()
        && let Some(second) = exclusive.next()
    {
        return Some(format!(
            "an element cannot have both `{first}` and `{second}`"
        ));
    }
    for attribute in &layout.attributes {
        let name = layout.name_of(attribute);
        for restriction in meaning.placement.restrictions {
            let is_holder = restriction.holders.contains(&dom.name(id));
            if !is_holder && meaning.is_among(name, restriction.names) && !is_component(dom, id) {
                return Some(format!("`{name}` cannot be on this kind of element"));
            }
        }
        if !has_component_name {
            continue;
        }
        if meaning.is_among(name, meaning.placement.element_only) {
            return Some(format!("`{name}` cannot be on a component"));
        }
        if meaning.has_unmixed_parameters && is_mixed(&layout.value(attribute)) {
            return Some(format!(
                "a component's `{name}` cannot hold both text and code"
            ));
        }
    }
    None
}

/// What is wrong with an element that has the directive `name`.
pub fn fault_of_directive(dom: &Dom, id: NodeId, name: &str, effect: Effect) -> Option<String> {
    let in_component = || {
        dom.nodes[id]
            .parent
            .is_some_and(|parent| is_component(dom, parent))
    };
    let fault = match effect {
        _ if effect.follows_link() && !is_after_link(dom, id) => {
            let leader = dom.meaning(id).name_with(Effect::StartsChain)?;
            return Some(format!("this element would no longer follow its {leader}"));
        }
        Effect::Fills if has_new_content(dom, id, name) => "replaces all that the element holds",
        Effect::FillsEmpty if dom.nodes.children(id).any(|child| dom.is_written(child)) => {
            "allows the element no other content"
        }
        Effect::NamesSlot if !in_component() => "must be on a child of a component",
        Effect::OpensSlot if !(is_component(dom, id) || is_neutral(dom, id) && in_component()) => {
            "must be on a component, or on a template that is its child"
        }
        Effect::OpensSlot if has_rival_content(dom, id, name) => {
            "allows its component no content outside the slots"
        }
        Effect::NeedsWholeBlock if !is_whole_block(dom, id) => {
            "must be on the only element of its block"
        }
        _ => return None,
    };
    Some(format!("`{name}` {fault}"))
}

fn is_after_link(dom: &Dom, id: NodeId) -> bool {
    let mut earlier = dom.nodes.earlier_siblings(id);
    let Some(previous) = earlier.find(|&sibling| is_content(dom, sibling)) else {
        return false;
    };
    let can_be_followed = |effect| matches!(effect, Effect::StartsChain | Effect::ContinuesChain);
    effects_of(dom, previous).into_iter().any(can_be_followed)
}

/// Whether an edit has put content in an element that had the directive `name` in the input. An
/// edit that brings the directive too means the content as a sample.
fn has_new_content(dom: &Dom, id: NodeId, name: &str) -> bool {
    let had_directive = dom.nodes[id].origin != NO_ORIGIN && !dom.structure.was_set(id, name);
    let is_new = |child: NodeId| dom.nodes[child].has(Flags::MOVED) && dom.is_written(child);
    had_directive && dom.nodes.children(id).any(is_new)
}

/// Whether an element opens the default slot, while its component has other content for that.
fn has_rival_content(dom: &Dom, id: NodeId, name: &str) -> bool {
    let slot = name.split_once([':', '#']).map(|(_, slot)| slot);
    let opens_default = slot.is_none_or(|slot| slot == "default");
    let Some(parent) = dom.nodes[id].parent else {
        return false;
    };
    let is_loose = |sibling: NodeId| {
        is_content(dom, sibling) && !effects_of(dom, sibling).contains(&Effect::OpensSlot)
    };
    opens_default && is_neutral(dom, id) && dom.nodes.children(parent).any(is_loose)
}

/// Whether the nearest content on each side of an element is a part of a block.
fn is_whole_block(dom: &Dom, id: NodeId) -> bool {
    let nodes = &dom.nodes;
    let is_rendered = |&sibling: &NodeId| is_content(dom, sibling) && !is_declaration(dom, sibling);
    let is_part = |sibling: NodeId| nodes[sibling].has(Flags::HOLDS_PART);
    let before = nodes.earlier_siblings(id).find(is_rendered);
    let after = nodes.siblings_from(nodes[id].next).find(is_rendered);
    before.is_some_and(is_part) && after.is_some_and(is_part)
}
