//! Declarations in a `style` attribute. The host's tokenizer says where each one ends.

use super::host::Host;
use super::{ErrorKind, Result};
use std::ops::Range;

/// One `property: value;` of a declaration list.
pub(crate) struct Declaration<'a> {
    pub property: &'a str,
    pub value: Range<usize>,
    /// All of it, with the white space before it and its semicolon. These ranges cover the list.
    pub whole: Range<usize>,
}

/// Only the name of a custom property is case-sensitive.
pub(crate) fn is_same_property(one: &str, other: &str) -> bool {
    if one.starts_with("--") {
        one == other
    } else {
        one.eq_ignore_ascii_case(other)
    }
}

pub(crate) const DECLARATION_STOPS: &str = ":;";

pub(crate) fn declarations<'a>(host: &dyn Host, list: &'a str) -> Vec<Declaration<'a>> {
    cut_at(list, host.css_stops(list, DECLARATION_STOPS))
}

/// The last value of a property, given the list's [`DECLARATION_STOPS`].
pub(crate) fn value_of<'a>(list: &'a str, stops: Vec<usize>, property: &str) -> Option<&'a str> {
    let last = cut_at(list, stops)
        .into_iter()
        .rfind(|found| is_same_property(found.property, property))?;
    Some(&list[last.value])
}

/// Cuts a list into its declarations, given the places of its [`DECLARATION_STOPS`]. A stretch with
/// no colon counts as one too, with an empty property and value.
pub(crate) fn cut_at(list: &str, stops: Vec<usize>) -> Vec<Declaration<'_>> {
    let mut found = Vec::new();
    let mut start = 0;
    let mut first_colon = None;
    // The end of the list ends a declaration, even if a string or a bracket is left open.
    let inner_stops = stops.into_iter().filter(|&at| at < list.len());
    for at in inner_stops.chain([list.len()]) {
        if list[at..].starts_with(':') {
            first_colon.get_or_insert(at);
        } else if start < list.len() {
            found.push(declaration(list, start..at, first_colon.take()));
            start = at + 1;
        }
    }
    found
}

/// The declaration at `place`, which leaves out its semicolon.
fn declaration(list: &str, place: Range<usize>, colon: Option<usize>) -> Declaration<'_> {
    let property = colon.map_or("", |colon| property_in(&list[place.start..colon]));
    let value = colon.map_or("", |colon| &list[colon + 1..place.end]);
    let value_start = place.end - value.trim_ascii_start().len();
    Declaration {
        property,
        value: value_start..value_start + value.trim_ascii().len(),
        whole: place.start..list.len().min(place.end + 1),
    }
}

/// The text before a declaration's colon, less the comments and white space around it.
fn property_in(before_colon: &str) -> &str {
    let outside_comments = before_colon
        .split("*/")
        .filter_map(|part| part.split("/*").next());
    outside_comments
        .map(str::trim_ascii)
        .find(|text| !text.is_empty())
        .unwrap_or("")
}

pub(crate) fn is_important(value: &str) -> bool {
    value.rsplit_once('!').is_some_and(|(_, flag)| {
        flag.trim_ascii_start()
            .to_ascii_lowercase()
            .starts_with("important")
    })
}

/// Whether `css` is closed in itself, and ends no declaration or rule.
pub(crate) fn is_self_contained(host: &dyn Host, css: &str) -> bool {
    host.css_stops(css, ";{})]") == [css.len()]
}

/// Refuses a property or a value that would reach outside its declaration.
pub(crate) fn check_declaration(host: &dyn Host, property: &str, value: &str) -> Result {
    let is_name_byte =
        |byte: u8| byte.is_ascii_alphanumeric() || b"-_".contains(&byte) || !byte.is_ascii();
    if property.is_empty() || !property.bytes().all(is_name_byte) {
        return Err(ErrorKind::Edit.error(format!("`{property}` is not a CSS property name")));
    }
    if !is_self_contained(host, value) {
        return Err(ErrorKind::Edit.error(format!(
            "the value `{value}` would run past its `{property}` declaration: quote or balance it"
        )));
    }
    Ok(())
}

/// Shorthands and aliases whose names do not show what they set, each with what that is.
const ALSO_SETS: [(&str, &[&str]); 19] = [
    ("font", &["line-height"]),
    ("inset", &["top", "right", "bottom", "left"]),
    (
        "gap",
        &[
            "row-gap",
            "column-gap",
            "grid-gap",
            "grid-row-gap",
            "grid-column-gap",
        ],
    ),
    ("grid-gap", &["row-gap", "column-gap"]),
    ("grid-area", &["grid-row", "grid-column"]),
    ("flex-flow", &["flex-direction", "flex-wrap"]),
    ("columns", &["column-width", "column-count"]),
    ("place-content", &["align-content", "justify-content"]),
    ("place-items", &["align-items", "justify-items"]),
    ("place-self", &["align-self", "justify-self"]),
    ("white-space", &["text-wrap"]),
    ("word-wrap", &["overflow-wrap"]),
    ("inline-size", &["width", "height"]),
    ("block-size", &["width", "height"]),
    ("min-inline-size", &["min-width", "min-height"]),
    ("min-block-size", &["min-width", "min-height"]),
    ("max-inline-size", &["max-width", "max-height"]),
    ("max-block-size", &["max-width", "max-height"]),
    (
        "page-break",
        &["break-before", "break-after", "break-inside"],
    ),
];

/// Properties that no shorthand of their first word sets.
const STAND_ALONE: [&str; 9] = [
    "border-collapse",
    "border-spacing",
    "flex-direction",
    "flex-flow",
    "flex-wrap",
    "overflow-wrap",
    "outline-offset",
    "transform-origin",
    "color-scheme",
];

/// Whether two properties may set one thing, as `margin` and `margin-top` do. In doubt it says yes,
/// which only makes a declaration move.
pub(crate) fn may_overlap(one: &str, other: &str) -> bool {
    let overlaps_nothing = |name: &str| name.is_empty() || name.starts_with("--");
    if overlaps_nothing(one) || overlaps_nothing(other) {
        return false;
    }
    let one = unprefixed(one);
    let other = unprefixed(other);
    one == other || may_set(&one, &other) || may_set(&other, &one)
}

/// A property's name in lower case, less a vendor's prefix such as `-webkit-`.
fn unprefixed(name: &str) -> String {
    let name = name.to_ascii_lowercase();
    match name.strip_prefix('-').and_then(|rest| rest.split_once('-')) {
        Some((_vendor, rest)) => rest.to_owned(),
        None => name,
    }
}

/// Whether setting `shorthand` may set `longhand` too.
///
/// Beyond the two tables, it goes by the words of the names. Both must have the same first word,
/// and the longhand must have every word of the shorthand: `border-color` sets `border-top-color`.
fn may_set(shorthand: &str, longhand: &str) -> bool {
    if shorthand == "all" || is_listed_as_setting(shorthand, longhand) {
        return true;
    }
    // `border` does not set `border-radius`, which is a family of its own.
    let is_radius = |name: &str| name.split('-').skip(1).any(|word| word == "radius");
    if shorthand.split('-').next() != longhand.split('-').next()
        || STAND_ALONE.contains(&longhand)
        || is_radius(shorthand) != is_radius(longhand)
    {
        return false;
    }
    let is_side = |word: &str| ["top", "right", "bottom", "left"].contains(&word);
    let is_logical = |word: &str| ["block", "inline", "start", "end"].contains(&word);
    // Two kinds of word need not be in the longhand. Which side a logical word means depends on the
    // writing mode. And `border-color` is for every side, so it overlaps `border-top`.
    let is_for_any_side = longhand.starts_with("border-") && !longhand.split('-').any(is_side);
    let is_optional = |word: &str| is_logical(word) || (is_for_any_side && is_side(word));
    let is_in_longhand = |word: &str| longhand.split('-').any(|other| other == word);
    shorthand
        .split('-')
        .all(|word| is_optional(word) || is_in_longhand(word))
}

/// Whether a row of [`ALSO_SETS`] links the two. A name there stands for its longhands too.
fn is_listed_as_setting(shorthand: &str, longhand: &str) -> bool {
    let is_in_family = |name: &str, family: &str| {
        name.strip_prefix(family)
            .is_some_and(|rest| rest.is_empty() || rest.starts_with('-'))
    };
    ALSO_SETS.iter().any(|(setter, targets)| {
        is_in_family(shorthand, setter)
            && targets.iter().any(|target| is_in_family(longhand, target))
    })
}

/// A nested selector, cut at each `&` that stands for the outer one.
pub(crate) fn split_at_ampersands(selector: &str) -> Vec<&str> {
    let mut pieces = Vec::new();
    let mut start = 0;
    let mut quote = None;
    let mut is_escaped = false;
    for (at, c) in selector.char_indices() {
        if is_escaped {
            is_escaped = false;
            continue;
        }
        match c {
            '\\' => is_escaped = true,
            '"' | '\'' if quote.is_none() => quote = Some(c),
            _ if quote == Some(c) => quote = None,
            '&' if quote.is_none() => {
                pieces.push(&selector[start..at]);
                start = at + 1;
            }
            _ => {}
        }
    }
    pieces.push(&selector[start..]);
    pieces
}
