//! From a selector's text to its pattern.

use super::lower::{Lowering, Unknowns, may_be_outside};
use super::parse::{Dialect, Fault, PseudoElement, parse_list};
use super::pattern::CssSelector;
use crate::handler::{Error, ErrorKind, Result};

impl CssSelector {
    pub fn parse(text: &str) -> Result<Self> {
        Self::parse_in(text, Dialect::User)
    }

    pub(super) fn parse_in(text: &str, dialect: Dialect) -> Result<Self> {
        let list = parse_list(text, dialect).map_err(|fault| syntax_error(text, &fault))?;
        Lowering::default()
            .selector(list.slice())
            .ok_or_else(|| ErrorKind::Selector.error(format!("the selector `{text}` is too long")))
    }

    /// Parses one alternative of a style rule's selector, widened to all that it could ever match.
    pub fn parse_style_rule(text: &str, unknowns: Unknowns) -> Option<StyleSelector> {
        let list = parse_list(text, Dialect::StyleRule).ok()?;
        let selector = Lowering::for_style_rule(unknowns).selector(list.slice())?;
        let may_match_outside = unknowns.is_fragment
            && selector
                .alternatives
                .iter()
                .any(|chain| may_be_outside(&chain[0].tests));
        Some(StyleSelector {
            selector,
            pseudo_element: list.slice().first()?.pseudo_element().copied(),
            may_match_outside,
        })
    }
}

pub struct StyleSelector {
    pub selector: CssSelector,
    pub pseudo_element: Option<PseudoElement>,
    /// Whether its subject could be the `html` or `body` around a fragment.
    pub may_match_outside: bool,
}

fn syntax_error(text: &str, fault: &Fault) -> Error {
    let place = text[..fault.start_in(text)].chars().count() + 1;
    let advice = if fault.is_unknown_pseudo() {
        hint_for_extension(text).unwrap_or(fault.cause)
    } else {
        fault.cause
    };
    ErrorKind::Selector.error(format!(
        "bad selector `{text}`, at character {place}: {advice}"
    ))
}

/// What to write instead, if `text` has a pseudo-class of jQuery or of a scraping library.
fn hint_for_extension(text: &str) -> Option<&'static str> {
    const HINTS: [(&[&str], &str); 5] = [
        (
            &["eq", "first", "last", "nth"],
            "this is jQuery's: use `Pipeline::nth`, which counts from 1, or from -1 for the last",
        ),
        (
            &["gt", "lt", "even", "odd"],
            "this is jQuery's: use :nth-child, or XPath such as (//li)[position() > 2]",
        ),
        (
            &["text", "attr", "html"],
            "a selector gives elements: use `Pipeline::print` with text, own-text, html or attr:NAME",
        ),
        (
            &[
                "icontains",
                "has-text",
                "containsown",
                "matches",
                "matchesown",
            ],
            "use :contains(\"x\" i), :contains-own(\"x\") or :text-matches(\"x\")",
        ),
        (
            &["hidden", "visible"],
            "awb does not lay pages out: try [hidden] or :not([hidden])",
        ),
    ];
    for after_colon in text.split(':').skip(1) {
        let name_len = after_colon
            .find(|c: char| !c.is_ascii_alphabetic() && c != '-')
            .unwrap_or(after_colon.len());
        let name = &after_colon[..name_len];
        for (names, hint) in HINTS {
            if names.iter().any(|known| known.eq_ignore_ascii_case(name)) {
                return Some(hint);
            }
        }
    }
    None
}
