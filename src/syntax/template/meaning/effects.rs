//! All that acts as a directive in a tag.

use super::binding::bindings_of;
use super::directive::{self, Effect};
use crate::syntax::html::tag::Attribute;
use crate::syntax::template::tag_layout::TagLayout;

/// A directive in a tag.
pub struct Found {
    pub attribute: Attribute,
    pub effect: Effect,
    /// The element that can carry it in the place of its own, if there is one.
    pub carrier: Option<&'static str>,
}

/// The directives of a tag.
pub fn directives_in(layout: &TagLayout) -> Vec<Found> {
    /// To bind one of these acts as a directive in every language, since it does so in the DOM.
    const BOUND: [(&str, Effect); 4] = [
        ("hidden", Effect::Controls),
        ("innerHTML", Effect::Fills),
        ("innerText", Effect::Fills),
        ("textContent", Effect::Fills),
    ];
    let neutral_element = layout.syntax.language.meaning.neutral_element;
    let mut found = Vec::new();
    for attribute in &layout.attributes {
        let value = &layout.tag[attribute.value.clone()];
        if let Some(directive) = directive::named(layout, layout.name_of(attribute), value) {
            found.push(Found {
                attribute: attribute.clone(),
                effect: directive.effect,
                carrier: if directive.is_movable {
                    neutral_element
                } else {
                    None
                },
            });
        }
    }
    for (name, effect) in BOUND {
        if !may_bind(layout, name) {
            continue;
        }
        for binding in bindings_of(layout, name) {
            found.push(Found {
                attribute: binding.place,
                effect,
                carrier: None,
            });
        }
    }
    found
}

/// A quick test of the attributes' names, for the last four letters of `name`.
fn may_bind(layout: &TagLayout, name: &str) -> bool {
    let ending = &name.as_bytes()[name.len() - 4..];
    layout.attributes.iter().any(|attribute| {
        let mut windows = layout.name_of(attribute).as_bytes().windows(ending.len());
        windows.any(|window| window.eq_ignore_ascii_case(ending))
    })
}
