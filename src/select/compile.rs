//! From a selector's text to its pattern.

use super::lower::{Lowering, Unknowns, may_be_outside};
use super::parse::{PseudoElement, fault_offset, parse_list};
use super::pattern::CssSelector;
use crate::handler::{ErrorKind, Result};

impl CssSelector {
    pub fn parse(text: &str) -> Result<Self> {
        let fail = |(cause, offset): (&str, usize)| {
            let place = text[..fault_offset(text, cause, offset)].chars().count() + 1;
            ErrorKind::Selector.error(format!("bad selector `{text}`, at character {place}: {cause}"))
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
        let may_match_outside =
            unknowns.is_fragment && selector.alternatives.iter().any(|chain| may_be_outside(&chain[0].tests));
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
