//! An element's language and direction.

use crate::dom::{Dom, Kind, Name, NodeId};
use crate::handler::Namespace;
use std::borrow::Cow;

/// The language that the element itself declares. `xml:lang` only counts where the parser gives it
/// a namespace.
pub fn declared(dom: &Dom, id: NodeId) -> Option<Cow<'_, str>> {
    let knows_xml = dom.page().syntax.is_xml || dom[id].namespace != Namespace::Html;
    if knows_xml && let Some(language) = dom.attr(id, "xml:lang") {
        return Some(language);
    }
    dom.attr(id, "lang")
}

/// The extended filtering of language tags: the range `de-CH` takes `de-Latn-CH`, and `*-CH` takes
/// any language of that region.
pub fn is_in_range(language: &str, range: &str) -> bool {
    let mut subtags = language.split('-');
    let mut wanted_subtags = range.split('-');
    let primary = subtags.next().unwrap_or_default();
    let starts_alike = match wanted_subtags.next().unwrap_or_default() {
        "*" => !primary.is_empty(),
        wanted => primary.eq_ignore_ascii_case(wanted),
    };
    if !starts_alike {
        return false;
    }
    for wanted in wanted_subtags.filter(|&wanted| wanted != "*") {
        // Subtags may be skipped, but not one of a single letter, which starts an extension.
        let stop = subtags.find(|subtag| subtag.len() == 1 || subtag.eq_ignore_ascii_case(wanted));
        if !stop.is_some_and(|subtag| subtag.eq_ignore_ascii_case(wanted)) {
            return false;
        }
    }
    true
}

/// Whether the element says which way its text runs, and so does not inherit that.
pub fn has_own_direction(dom: &Dom, id: NodeId) -> bool {
    let name = dom[id].html_name();
    let is_telephone = name == Name::INPUT
        && dom
            .attr(id, "type")
            .is_some_and(|kind| kind.eq_ignore_ascii_case("tel"));
    if name == Name::BDI || is_telephone {
        return true;
    }
    dom.attr(id, "dir").is_some_and(|dir| {
        ["ltr", "rtl", "auto"]
            .iter()
            .any(|known| dir.eq_ignore_ascii_case(known))
    })
}

/// The direction of an element that has its own. Unless `dir` names one, the first letter decides.
pub fn runs_right_to_left(dom: &Dom, id: NodeId) -> bool {
    let dir = dom.attr(id, "dir").unwrap_or_default().to_ascii_lowercase();
    let is_input = dom[id].html_name() == Name::INPUT;
    let letter = match dir.as_str() {
        "ltr" => return false,
        "rtl" => return true,
        "auto" if is_input => dom.attr(id, "value").and_then(|value| first_letter(&value)),
        _ if is_input => return false,
        _ => first_letter_in(dom, id),
    };
    letter.is_some_and(is_right_to_left)
}

/// The first letter of the text in `top`. Scripts, styles, text areas and elements with their own
/// direction are skipped.
fn first_letter_in(dom: &Dom, top: NodeId) -> Option<char> {
    let mut next = dom[top].first;
    while let Some(id) = next {
        if let Kind::Text(_) = dom[id].kind
            && let Some(letter) = first_letter(&dom.text_of(id))
        {
            return Some(letter);
        }
        let is_skipped = matches!(dom[id].name, Name::SCRIPT | Name::STYLE | Name::TEXTAREA)
            || has_own_direction(dom, id);
        next = match dom[id].first {
            Some(child) if !is_skipped => Some(child),
            _ => dom.nodes().after_subtree(id, top),
        };
    }
    None
}

const LEFT_TO_RIGHT_MARK: char = '\u{200e}';
const RIGHT_TO_LEFT_MARK: char = '\u{200f}';

/// The invisible marks of direction count as letters.
fn first_letter(text: &str) -> Option<char> {
    text.chars()
        .find(|&c| c.is_alphabetic() || matches!(c, LEFT_TO_RIGHT_MARK | RIGHT_TO_LEFT_MARK))
}

/// Whether a letter is in the blocks of Hebrew, Arabic and the other right-to-left scripts.
fn is_right_to_left(letter: char) -> bool {
    matches!(
        letter,
        RIGHT_TO_LEFT_MARK
            | '\u{590}'..='\u{8ff}'
            | '\u{fb1d}'..='\u{fdff}'
            | '\u{fe70}'..='\u{fefc}'
            | '\u{10800}'..='\u{10fff}'
            | '\u{1e800}'..='\u{1efff}'
    )
}
