//! From a selector's text to its pattern.

use super::lower::{Lowering, Unknowns, may_be_outside};
use super::parse::{PseudoElement, fault_offset, parse_list};
use super::pattern::CssSelector;
use crate::handler::{ErrorKind, Result};

impl CssSelector {
    pub fn parse(text: &str) -> Result<Self> {
        let fail = |(cause, offset): (&str, usize)| {
            let place = text[..fault_offset(text, cause, offset)].chars().count() + 1;
            ErrorKind::Selector.error(format!(
                "bad selector `{text}`, at character {place}: {}",
                hint(text, cause).unwrap_or(cause)
            ))
        };
        let list = parse_list(text, false).map_err(fail)?;
        Lowering::default()
            .selector(list.slice())
            .ok_or_else(|| ErrorKind::Selector.error(format!("the selector `{text}` is too long")))
    }

    /// One alternative of a style rule's selector, widened to all that it could come to match.
    pub fn parse_style_rule(text: &str, unknowns: Unknowns) -> Option<StyleSelector> {
        let list = parse_list(text, true).ok()?;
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

/// What to write for the extensions of jQuery and of scraping libraries.
fn hint(text: &str, cause: &str) -> Option<&'static str> {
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
    let names = text.split(':').skip(1).filter_map(|rest| {
        rest.split(|c: char| !c.is_ascii_alphabetic() && c != '-')
            .next()
    });
    let hint_for = |name: &str| {
        HINTS
            .iter()
            .find(|(names, _)| names.iter().any(|known| known.eq_ignore_ascii_case(name)))
            .map(|&(_, hint)| hint)
    };
    names
        .filter(|_| cause.starts_with("awb does not know"))
        .find_map(hint_for)
}
