//! Bindings: the attributes and the code in a tag that give another attribute its value.

use super::Meaning;
use super::binder::{Binder, BoundName, Call, Force};
use super::names::{self, is_same_attribute};
use crate::syntax::contains_ignoring_case;
use crate::syntax::html::tag::{Attribute, Quoting};
use crate::syntax::template::dialect::Dialect;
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
    pub spelling: Spelling,
}

/// Where a binding spells the name of its attribute.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Spelling {
    /// At this offset of its own name, as in `[attr.alt]`.
    InName(usize),
    /// At this offset of its value, as in `th:attr="alt=${a}"`.
    InValue(usize),
    /// Nowhere, as in `v-model`.
    Implied,
}

/// The binder that an attribute is one of.
struct FoundBinder {
    layer: &'static Meaning,
    binder: &'static Binder,
    /// The part of the attribute's name that the binder leaves open.
    open_part: Range<usize>,
}

/// Whether a tag or a part of one surely has no binding of `name`. This is quick to tell.
pub fn surely_unbound(tag: &str, name: &str) -> bool {
    !may_bind(name, |word| contains_ignoring_case(tag, word))
}

/// Whether markup could have the attribute `name` or a binding of it, given which words it spells
/// in any case.
#[inline]
pub fn may_bind(name: &str, spells: impl Fn(&[u8]) -> bool) -> bool {
    words_of_any_binding(name).all(|word| spells(word.as_bytes()))
}

/// The words that the attribute `name` and each binding of it spell, the rarest first. That is the
/// first word of the name, or for data each word. A binding of a control's value may spell none.
#[inline]
pub fn words_of_any_binding(name: &str) -> impl Iterator<Item = &str> {
    let is_of_control = name.eq_ignore_ascii_case("value") || name.eq_ignore_ascii_case("checked");
    let ends_word = |c: char| c == '-' || c.is_ascii_uppercase();
    let spelled_len = if is_of_control {
        0
    } else if name.starts_with("data-") {
        name.len()
    } else {
        let mut later = name.char_indices().skip(1);
        later
            .find(|&(_, c)| ends_word(c))
            .map_or(name.len(), |(at, _)| at)
    };
    name[..spelled_len]
        .rsplit(['-'])
        .filter(|word| !word.is_empty())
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
    let Some(found) = binder_of(layout, name) else {
        return Vec::new();
    };
    // Thymeleaf's `th:text` is spelled as `th:alt` is, but binds no `text`.
    let meaning = layout.syntax.language.meaning;
    if meaning
        .directive(layout.element_name(), name, value)
        .is_some()
    {
        return Vec::new();
    }
    let bound = |target: &str, spelling: Spelling| Bound {
        name: target.to_owned(),
        force: found.binder.force,
        spelling,
    };
    let implied = |target: &str| bound(target, Spelling::Implied);
    match found.binder.target {
        BoundName::Named => {
            let spelling = Spelling::InName(found.open_part.start);
            vec![bound(&name[found.open_part], spelling)]
        }
        BoundName::Always(target) => vec![implied(target)],
        BoundName::Each(targets) => targets.iter().copied().map(implied).collect(),
        BoundName::ControlValue => vec![implied(control_value(layout))],
        BoundName::Keys => {
            let keys = keys(layout, value, "=").into_iter();
            keys.map(|key| bound(&value[key.clone()], Spelling::InValue(key.start)))
                .collect()
        }
    }
}

#[inline]
fn binder_of(layout: &TagLayout, name: &str) -> Option<FoundBinder> {
    // Every binding has a mark or a capital in its name, and most other attributes have neither.
    if name.bytes().all(|byte| byte.is_ascii_lowercase()) {
        return None;
    }
    for layer in layout.syntax.language.meaning.layers() {
        let usual = layer.usual_spelling(name);
        for binder in layer.binders {
            if let Some(open_part) = binder.names.open_part(&usual)
                && names::is_holder(binder.holders, layout.element_name())
            {
                // The two spellings differ only in how they start.
                let rest_len = usual.len() - binder.names.start().len();
                let start = name.len().saturating_sub(rest_len);
                return Some(FoundBinder {
                    layer,
                    binder,
                    open_part: start..start + open_part.len(),
                });
            }
        }
    }
    None
}

/// The language of the attribute `name`, if its whole value is an expression.
pub fn dialect_of(layout: &TagLayout, name: &str) -> Option<&'static Dialect> {
    let layer = match binder_of(layout, name) {
        Some(found) if found.binder.is_passed_on => found.layer.in_browser?,
        Some(found) => found.layer,
        None => {
            let starts_name = |start: &&str| name.starts_with(start);
            let mut layers = layout.syntax.language.meaning.layers();
            layers.find(|layer| layer.expressions.iter().any(starts_name))?
        }
    };
    layer.dialect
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

/// Where each key of a list is, without any quotes. A key stands before one of the `signs`.
fn keys(layout: &TagLayout, list: &str, signs: &str) -> Vec<Range<usize>> {
    let tokens = expression::tokens(layout.syntax.language.script, list);
    let mut keys = Vec::new();
    for item in tokens.split(|token| token.text == ",") {
        let is_sign = |token: &&Token| token.text.len() == 1 && signs.contains(token.text);
        if let Some(first) = item.first()
            && let Some(sign) = item.iter().find(is_sign)
        {
            let quoted = list[first.start..sign.start].trim_ascii_end();
            let unopened = quoted.trim_start_matches(QUOTES);
            let start = first.start + quoted.len() - unopened.len();
            keys.push(start..start + unopened.trim_end_matches(QUOTES).len());
        }
    }
    keys
}

const QUOTES: [char; 2] = ['\'', '"'];

/// The tag's range of the brackets around the arguments, if `code` makes this call.
fn arguments_of(layout: &TagLayout, code: &CodeInTag, call: &Call) -> Option<Range<usize>> {
    let source = layout.source_of(code);
    let name_end = source.find(call.name)? + call.name.len();
    let open = space_end(source.as_bytes(), name_end);
    if !source[open..].starts_with('(') {
        return None;
    }
    let script = layout.syntax.language.script;
    let close = script.bracket_end(source.as_bytes(), open)?;
    Some(code.range.start + open..code.range.start + close)
}

/// The tag's range of each key of the list that is the first of these `arguments`.
fn keys_in_arguments(layout: &TagLayout, arguments: &Range<usize>) -> Vec<Range<usize>> {
    let inside = arguments.start + 1..arguments.end - 1;
    let tokens = expression::tokens(layout.syntax.language.script, &layout.tag[inside.clone()]);
    let Some(first) = tokens.first() else {
        return Vec::new();
    };
    let list_start = inside.start + first.start + 1;
    let keys = keys(layout, first.content().unwrap_or_default(), "=:").into_iter();
    keys.map(|key| list_start + key.start..list_start + key.end)
        .collect()
}

/// The tag's range of each attribute's name that a call has as a key, as in
/// `$attributes->merge(['alt' => $a])`.
pub fn keys_of_calls(layout: &TagLayout) -> Vec<Range<usize>> {
    let mut keys = Vec::new();
    for call in layout.syntax.language.meaning.calls {
        for code in layout.codes_outside_values() {
            if let BoundName::Keys = call.target
                && let Some(arguments) = arguments_of(layout, code, call)
            {
                keys.extend(keys_in_arguments(layout, &arguments));
            }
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
    let arguments = arguments_of(layout, code, call)?;
    let binds_it = match call.target {
        BoundName::Always(target) => is_same_attribute(target, name),
        BoundName::Keys => {
            let mut keys = keys_in_arguments(layout, &arguments).into_iter();
            keys.any(|key| is_same_attribute(&layout.tag[key], name))
        }
        _ => false,
    };
    if !binds_it {
        return None;
    }
    let is_all_the_code =
        layout.source_of(code).starts_with(call.name) && arguments.end == code.range.end;
    Some(Binding {
        place: as_attribute(layout, code.range.clone()),
        force: if is_all_the_code {
            Force::Replaces
        } else {
            Force::Shared
        },
        arguments: Some(arguments),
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
