//! What an edit of an attribute does to the bindings that stand for it.

use crate::diagnostic::{codes, refusal};
use crate::dom::{Dom, NodeId};
use crate::handler::{Error, Result};
use crate::syntax::html::tag::Attribute;
use crate::syntax::template::meaning::binder::Force;
use crate::syntax::template::meaning::binding::{self, Binding, bindings_of};
use crate::syntax::template::tag_layout::TagLayout;

/// Whether the element has the attribute, or a binding of it.
#[inline]
pub fn has_or_binds(dom: &Dom, id: NodeId, name: &str) -> bool {
    let is_bound = |layout: TagLayout| !bindings_of(&layout, name).is_empty();
    dom.attr(id, name).is_some() || layout_that_may_bind(dom, id, name).is_some_and(is_bound)
}

/// Whether a binding gives the attribute all of its value.
pub fn is_overruled(dom: &Dom, id: NodeId, name: &str) -> bool {
    layout_that_may_bind(dom, id, name).is_some_and(|layout| !overruling(&layout, name).is_empty())
}

/// Whether an attribute of this name would bind another on the element.
pub fn is_binding(dom: &Dom, id: NodeId, name: &str) -> bool {
    !binding::bound_by(&dom.tag_layout(id), name, "").is_empty()
}

#[inline]
fn layout_that_may_bind<'d>(dom: &'d Dom, id: NodeId, name: &str) -> Option<TagLayout<'d>> {
    let syntax = dom.syntax_of(id);
    if !syntax.language.meaning.has_bindings() || binding::surely_unbound(dom.tag(id), name) {
        return None;
    }
    Some(TagLayout::of(syntax, dom.tag(id)))
}

/// The bindings of `name` that leave its written value without effect.
pub fn overruling(layout: &TagLayout, name: &str) -> Vec<Binding> {
    let mut bindings = bindings_of(layout, name);
    bindings
        .retain(|binding| binding.force != Force::Merges && !is_shadowed(layout, name, binding));
    bindings
}

/// Whether a call prints its attribute after one that is written. A browser heeds only the first.
fn is_shadowed(layout: &TagLayout, name: &str, binding: &Binding) -> bool {
    let is_earlier = |written: &&Attribute| written.end <= binding.place.start();
    binding.arguments.is_some()
        && TagLayout::always_has(layout.named(name).filter(is_earlier), &layout.parts())
}

/// What must go from a tag in which `name` is set, since it would give the attribute another value.
pub fn rivals(layout: &TagLayout, name: &str) -> Result<Vec<Attribute>> {
    if let [bound] = binding::bound_by(layout, name, "").as_slice()
        && bound.force == Force::Replaces
    {
        return Ok(rivals_of_binding(layout, name, &bound.name));
    }
    let places = overruling(layout, name).into_iter();
    places
        .map(|binding| removable(layout, name, binding))
        .collect()
}

/// As [`rivals`], where `name` is itself a binding of the attribute `bound`.
fn rivals_of_binding(layout: &TagLayout, name: &str, bound: &str) -> Vec<Attribute> {
    let mut rivals = Vec::new();
    for other in bindings_of(layout, bound) {
        if other.force == Force::Replaces && !other.place.is_named(layout.tag, name) {
            rivals.push(other.place);
        }
    }
    if !layout.syntax.language.meaning.allows_fallbacks {
        rivals.extend(layout.named(bound).cloned());
    }
    rivals
}

/// The bindings that are removed along with the attribute `name`.
pub fn to_remove(
    dom: &mut Dom,
    id: NodeId,
    layout: &TagLayout,
    name: &str,
) -> Result<Vec<Attribute>> {
    let mut removed = Vec::new();
    for binding in bindings_of(layout, name) {
        let spelled = layout.name_of(&binding.place);
        // To set `:title` and then remove `title` is how a text is made into a binding.
        if dom.structure.was_set(id, spelled) {
            continue;
        }
        if binding.force == Force::Merges {
            warn_of_kept(dom, id, spelled, name);
        } else {
            removed.push(removable(layout, name, binding)?);
        }
    }
    Ok(removed)
}

pub fn warn_of_kept(dom: &mut Dom, id: NodeId, binding: &str, name: &str) {
    let message = format!("`{binding}` stays, and still gives this element its `{name}`");
    dom.warn_at(id, codes::KEPT_BINDING, message);
}

/// The place of a binding, unless more than the attribute `name` would be lost with it.
fn removable(layout: &TagLayout, name: &str, binding: Binding) -> Result<Attribute> {
    match binding.force {
        Force::Replaces | Force::Merges => Ok(binding.place),
        Force::TwoWay | Force::Shared => Err(refusal_for(layout, name, &binding)),
    }
}

/// The refusal of an edit of `name` that `binding` stands in the way of.
pub fn refusal_for(layout: &TagLayout, name: &str, binding: &Binding) -> Error {
    let spelled = match &binding.arguments {
        Some(arguments) => format!("{}(…)", &layout.tag[binding.place.start()..arguments.start]),
        None => layout.name_of(&binding.place).to_owned(),
    };
    let fault = if binding.force == Force::TwoWay {
        format!("`{spelled}` binds `{name}` both ways: remove that binding first")
    } else {
        format!("`{spelled}` gives `{name}` its value: change that code instead")
    };
    refusal(codes::REFUSED_BINDING, fault)
}

/// Remembers that an edit has set `name`, if that is a binding or a directive.
pub fn note_set(dom: &mut Dom, id: NodeId, layout: &TagLayout, name: &str, value: &str) {
    let is_binding = !binding::bound_by(layout, name, value).is_empty();
    let meaning = layout.syntax.language.meaning;
    if is_binding
        || meaning
            .directive(layout.element_name(), name, value)
            .is_some()
    {
        dom.structure.note_set(id, name);
    }
}
