//! An element's language and direction.

use crate::dom::{Dom, Kind, Name, NodeId};
use crate::handler::Namespace;
use std::borrow::Cow;

/// `xml:lang` only counts where the parser gives it a namespace.
pub fn declared(dom: &Dom, id: NodeId) -> Option<Cow<'_, str>> {
    let knows_xml = dom.page().syntax.is_xml || dom[id].namespace != Namespace::Html;
    knows_xml
        .then(|| dom.attr(id, "xml:lang"))
        .flatten()
        .or_else(|| dom.attr(id, "lang"))
}

/// Extended filtering: `de-CH` takes `de-Latn-CH`, and `*-CH` any language of that region.
pub fn is_in_range(language: &str, range: &str) -> bool {
    let (mut tags, mut wanted) = (language.split('-'), range.split('-'));
    let starts_alike = tags.next().zip(wanted.next()).is_some_and(|(tag, first)| {
        first == "*" && !tag.is_empty() || tag.eq_ignore_ascii_case(first)
    });
    starts_alike
        && wanted.filter(|&part| part != "*").all(|part| {
            tags.find(|tag| tag.len() == 1 || tag.eq_ignore_ascii_case(part))
                .is_some_and(|tag| tag.eq_ignore_ascii_case(part))
        })
}

/// Whether the element says which way its text runs, and so does not inherit that.
pub fn has_own_direction(dom: &Dom, id: NodeId) -> bool {
    let is_telephone = dom[id].html_name() == Name::INPUT
        && dom
            .attr(id, "type")
            .is_some_and(|kind| kind.eq_ignore_ascii_case("tel"));
    dom[id].html_name() == Name::BDI
        || is_telephone
        || dom.attr(id, "dir").is_some_and(|way| {
            ["ltr", "rtl", "auto"]
                .iter()
                .any(|known| way.eq_ignore_ascii_case(known))
        })
}

/// For an element that has its own direction.
pub fn runs_right_to_left(dom: &Dom, top: NodeId) -> bool {
    let first_letter = |text: Cow<str>| {
        text.chars()
            .find(|&c| c.is_alphabetic() || matches!(c, '\u{200e}' | '\u{200f}'))
    };
    let is_rtl = |c| matches!(c, '\u{590}'..='\u{8ff}' | '\u{200f}' | '\u{fb1d}'..='\u{fdff}' | '\u{fe70}'..='\u{fefc}' | '\u{10800}'..='\u{10fff}' | '\u{1e800}'..='\u{1efff}');
    match dom
        .attr(top, "dir")
        .map(|way| way.to_ascii_lowercase())
        .as_deref()
    {
        Some(way @ ("ltr" | "rtl")) => return way == "rtl",
        way if dom[top].html_name() == Name::INPUT => {
            return way == Some("auto")
                && dom
                    .attr(top, "value")
                    .and_then(first_letter)
                    .is_some_and(is_rtl);
        }
        _ => {}
    }
    let mut next = dom[top].first;
    while let Some(id) = next {
        if let Kind::Text(_) = dom[id].kind
            && let Some(letter) = first_letter(dom.text_of(id))
        {
            return is_rtl(letter);
        }
        let is_apart = matches!(dom[id].name, Name::SCRIPT | Name::STYLE | Name::TEXTAREA)
            || has_own_direction(dom, id);
        next = dom[id]
            .first
            .filter(|_| !is_apart)
            .or_else(|| dom.nodes().after_subtree(id, top));
    }
    false
}
