//! All that acts as a directive in a tag.

use super::binding::{bindings_of, surely_unbound};
use super::directive::Effect;
use crate::syntax::html::tag::Attribute;
use crate::syntax::template::tag_layout::TagLayout;

/// A directive in a tag.
pub struct DirectiveInTag {
    pub attribute: Attribute,
    pub effect: Effect,
    /// The element that can carry it in the place of its own, if there is one.
    pub carrier: Option<&'static str>,
}

/// The directives of a tag.
pub fn directives_in(layout: &TagLayout) -> Vec<DirectiveInTag> {
    /// To bind one of these acts as a directive in every language, since it does so in the DOM.
    const BOUND: [(&str, Effect); 4] = [
        ("hidden", Effect::Controls),
        ("innerHTML", Effect::Fills),
        ("innerText", Effect::Fills),
        ("textContent", Effect::Fills),
    ];
    let meaning = layout.syntax.language.meaning;
    let mut found = Vec::new();
    for attribute in &layout.attributes {
        let value = &layout.tag[attribute.value.clone()];
        if let Some(directive) =
            meaning.directive(layout.element_name(), layout.name_of(attribute), value)
        {
            found.push(DirectiveInTag {
                attribute: attribute.clone(),
                effect: directive.effect,
                carrier: if directive.is_movable {
                    meaning.neutral_element
                } else {
                    None
                },
            });
        }
    }
    for (name, effect) in BOUND {
        if surely_unbound(layout.tag, name) {
            continue;
        }
        for binding in bindings_of(layout, name) {
            found.push(DirectiveInTag {
                attribute: binding.place,
                effect,
                carrier: None,
            });
        }
    }
    found
}
