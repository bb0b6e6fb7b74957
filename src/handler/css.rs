//! Declarations in a `style` attribute. The host's tokenizer says where each one ends.

use super::host::Host;
use super::{ErrorKind, Result};
use std::ops::Range;

/// One `property: value;` of a declaration list.
pub(crate) struct Declaration<'a> {
    pub property: &'a str,
    pub value: Range<usize>,
    /// With the white space before it and its semicolon; these ranges tile the list.
    pub whole: Range<usize>,
}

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
    Some(
        &list[cut_at(list, stops)
            .into_iter()
            .rfind(|found| is_same_property(found.property, property))?
            .value],
    )
}

pub(crate) fn cut_at(list: &str, stops: Vec<usize>) -> Vec<Declaration<'_>> {
    let (mut found, mut start, mut colon) = (Vec::new(), 0, None);
    for at in stops
        .into_iter()
        .filter(|&at| at < list.len())
        .chain([list.len()])
    {
        if list[at..].starts_with(':') {
            colon.get_or_insert(at);
        } else if start < list.len() {
            let (name, value) = colon.take().map_or(("", ""), |colon| {
                (&list[start..colon], &list[colon + 1..at])
            });
            let words = name.split("*/").filter_map(|part| part.split("/*").next());
            let value_start = at - value.trim_ascii_start().len();
            found.push(Declaration {
                property: words
                    .map(str::trim_ascii)
                    .find(|word| !word.is_empty())
                    .unwrap_or(""),
                value: value_start..value_start + value.trim_ascii().len(),
                whole: start..list.len().min(at + 1),
            });
            start = at + 1;
        }
    }
    found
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

/// Shorthands and aliases whose names do not show what they set.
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
    let plain = |name: &str| {
        let name = name.to_ascii_lowercase();
        name.strip_prefix('-')
            .and_then(|rest| rest.split_once('-'))
            .map_or(name.clone(), |(_, rest)| rest.into())
    };
    if [one, other]
        .iter()
        .any(|name| name.is_empty() || name.starts_with("--"))
    {
        return false;
    }
    let (one, other) = (plain(one), plain(other));
    one == other || covers(&one, &other) || covers(&other, &one)
}

fn covers(wide: &str, narrow: &str) -> bool {
    let has =
        |name: &str, words: &[&str]| name.split('-').skip(1).any(|word| words.contains(&word));
    let is_under = |name: &str, stem: &str| {
        name.strip_prefix(stem)
            .is_some_and(|rest| rest.is_empty() || rest.starts_with('-'))
    };
    let is_listed = |&(name, others): &(&str, &[&str])| {
        is_under(wide, name) && others.iter().any(|other| is_under(narrow, other))
    };
    if wide == "all" || ALSO_SETS.iter().any(is_listed) {
        return true;
    }
    if wide.split('-').next() != narrow.split('-').next()
        || STAND_ALONE.contains(&narrow)
        || has(wide, &["radius"]) != has(narrow, &["radius"])
    {
        return false;
    }
    // Which side a logical property sets depends on the writing mode, and a border has two axes.
    let is_side = |word: &&str| ["top", "right", "bottom", "left"].contains(word);
    let is_logical = |word: &&str| ["block", "inline", "start", "end"].contains(word);
    let lacks_side = !narrow.split('-').any(|word| is_side(&word)) && narrow.starts_with("border-");
    let mut words = wide
        .split('-')
        .filter(|word| !(is_logical(word) || lacks_side && is_side(word)));
    words.all(|word| narrow.split('-').any(|other| other == word))
}

/// A nested selector, cut at each `&` that stands for the outer one.
pub(crate) fn split_at_ampersands(selector: &str) -> Vec<&str> {
    let (mut quote, mut is_escaped) = (None, false);
    let is_ampersand = |c: char| {
        match c {
            _ if std::mem::take(&mut is_escaped) => {}
            '\\' => is_escaped = true,
            '"' | '\'' if quote.is_none() => quote = Some(c),
            _ if quote == Some(c) => quote = None,
            _ => return c == '&' && quote.is_none(),
        }
        false
    };
    selector.split(is_ampersand).collect()
}
