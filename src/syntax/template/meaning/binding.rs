//! Bindings: the attributes and the code in a tag that give another attribute its value.

use super::Meaning;
use super::binder::{BoundName, Call, Force};
use super::names::{self, is_same_attribute};
use crate::syntax::contains_ignoring_case;
use crate::syntax::html::tag::{Attribute, Quoting};
use crate::syntax::template::expression::{self, Token};
use crate::syntax::template::script::space_end;
use crate::syntax::template::tag_layout::{CodeInTag, TagLayout};
use std::ops::Range;

/// A binding in a tag.
pub struct Binding {
    /// Where it is. Code counts as an attribute that is all name.
    pub place: Attribute,
    pub force: Force,
    /// If it is a call: the tag's range of the brackets around its arguments.
    pub arguments: Option<Range<usize>>,
    /// Whether it is a call whose argument is a list of this attribute's parts.
    pub takes_list: bool,
}

/// What an attribute binds.
pub struct Bound {
    /// The name of the attribute that gets the value.
    pub name: String,
    pub force: Force,
}

/// Whether a tag or a part of one surely has no binding of `name`. This is quick to tell.
pub fn surely_unbound(tag: &str, name: &str) -> bool {
    // A binding spells the first word of its attribute, unless it binds a control's value.
    if name.eq_ignore_ascii_case("value") || name.eq_ignore_ascii_case("checked") {
        return false;
    }
    let ends_word = |byte: &u8| *byte == b'-' || byte.is_ascii_uppercase();
    let Some((_, after_first)) = name.as_bytes().split_first() else {
        return true;
    };
    let word_len = 1 + after_first
        .iter()
        .take_while(|byte| !ends_word(byte))
        .count();
    !contains_ignoring_case(tag, &name.as_bytes()[..word_len])
}

/// The bindings of the attribute `name`: first those that are attributes, and then the calls.
pub fn bindings_of(layout: &TagLayout, name: &str) -> Vec<Binding> {
    let mut bindings = Vec::new();
    for attribute in &layout.attributes {
        // A plain attribute of that name is by far the most common find.
        if attribute.is_named(layout.tag, name)
            || surely_unbound(&layout.tag[attribute.start()..attribute.end], name)
        {
            continue;
        }
        let value = &layout.tag[attribute.value.clone()];
        for bound in bound_by(layout, layout.name_of(attribute), value) {
            if is_same_attribute(&bound.name, name) {
                bindings.push(Binding {
                    place: attribute.clone(),
                    force: bound.force,
                    arguments: None,
                    takes_list: false,
                });
            }
        }
    }
    for call in layout.syntax.language.meaning.calls {
        for code in layout.codes_outside_values() {
            bindings.extend(binding_by_call(layout, code, call, name));
        }
    }
    bindings
}

/// What an attribute with this `name` and `value` binds in the tag. For most, that is nothing.
pub fn bound_by(layout: &TagLayout, name: &str, value: &str) -> Vec<Bound> {
    // Every binding has a mark or a capital in its name, and most other attributes have neither.
    if name.bytes().all(|byte| byte.is_ascii_lowercase()) {
        return Vec::new();
    }
    let meaning = layout.syntax.language.meaning;
    for layer in meaning.layers() {
        if let Some(bound) = bound_in_layer(layout, layer, name, value) {
            // Thymeleaf's `th:text` is spelled as `th:alt` is, but binds no `text`.
            if meaning
                .directive(layout.element_name(), name, value)
                .is_some()
            {
                return Vec::new();
            }
            return bound;
        }
    }
    Vec::new()
}

fn bound_in_layer(
    layout: &TagLayout,
    layer: &Meaning,
    name: &str,
    value: &str,
) -> Option<Vec<Bound>> {
    let name = layer.usual_spelling(name);
    for binder in layer.binders {
        let Some(open_part) = binder.names.open_part(&name) else {
            continue;
        };
        if !names::is_holder(binder.holders, layout.element_name()) {
            continue;
        }
        let targets = match binder.target {
            BoundName::Named => vec![open_part],
            BoundName::Always(target) => vec![target],
            BoundName::Each(targets) => targets.to_vec(),
            BoundName::ControlValue => vec![control_value(layout)],
            BoundName::Keys => keys(layout, value, "="),
        };
        let bound = |target: &str| Bound {
            name: target.to_owned(),
            force: binder.force,
        };
        return Some(targets.into_iter().map(bound).collect());
    }
    None
}

fn control_value(layout: &TagLayout) -> &'static str {
    let is_switch = |attribute: &Attribute| {
        let kind = &layout.tag[attribute.value.clone()];
        kind.eq_ignore_ascii_case("checkbox") || kind.eq_ignore_ascii_case("radio")
    };
    if layout.named("type").any(is_switch) {
        "checked"
    } else {
        "value"
    }
}

/// What stands before one of the `signs` in each item of a list, without any quotes.
fn keys<'l>(layout: &TagLayout, list: &'l str, signs: &str) -> Vec<&'l str> {
    let tokens = expression::tokens(layout.syntax.language.script, list);
    let mut keys = Vec::new();
    for item in tokens.split(|token| token.text == ",") {
        let is_sign = |token: &&Token| token.text.len() == 1 && signs.contains(token.text);
        if let Some(first) = item.first()
            && let Some(sign) = item.iter().find(is_sign)
        {
            let key = list[first.start..sign.start].trim_ascii_end();
            keys.push(key.trim_matches(['\'', '"']));
        }
    }
    keys
}

fn binding_by_call(
    layout: &TagLayout,
    code: &CodeInTag,
    call: &Call,
    name: &str,
) -> Option<Binding> {
    let source = layout.source_of(code);
    let call_start = source.find(call.name)?;
    let open = space_end(source.as_bytes(), call_start + call.name.len());
    if !source[open..].starts_with('(') {
        return None;
    }
    let script = layout.syntax.language.script;
    let close = script.bracket_end(source.as_bytes(), open)?;
    let binds_it = match call.target {
        BoundName::Always(target) => is_same_attribute(target, name),
        BoundName::Keys => {
            let arguments = expression::tokens(script, &source[open + 1..close - 1]);
            let list = arguments.first()?.content()?;
            let mut keys = keys(layout, list, "=:").into_iter();
            keys.any(|key| is_same_attribute(key, name))
        }
        _ => false,
    };
    if !binds_it {
        return None;
    }
    let is_all_the_code = call_start == 0 && close == source.len();
    let start = code.range.start;
    Some(Binding {
        place: as_attribute(layout, code.range.clone()),
        force: if is_all_the_code {
            Force::Replaces
        } else {
            Force::Shared
        },
        arguments: Some(start + open..start + close),
        takes_list: matches!(call.target, BoundName::Always(_)),
    })
}

/// Code among a tag's attributes, as an attribute that is all name.
pub fn as_attribute(layout: &TagLayout, code: Range<usize>) -> Attribute {
    Attribute {
        lead: layout.tag[..code.start].trim_ascii_end().len(),
        value: code.end..code.end,
        quoting: Quoting::Bare,
        end: code.end,
        name: code,
    }
}
