//! Tests of a value that code has a part in.
//!
//! Such a test has three answers. `.ad` is sure to match `class="ad"`, is sure not to match
//! `class="news"`, and is *undecided* for `:class="{ ad: paid }"`. The matcher takes an undecided
//! test in the way that goes against a match: as failed, and under `:not` as passed.

use super::pattern::Comparison;
use crate::dom::template::attributes::is_overruled;
use crate::dom::{Dom, NodeId};
use crate::handler::mask::{self, Mark};
use crate::syntax::renames::could_be;
use crate::syntax::template::meaning::binding::surely_unbound;
use selectors::attr::{AttrSelectorOperator, ParsedCaseSensitivity};

impl Comparison {
    /// Whether code could make an attribute pass, though what is written does not.
    pub(super) fn could_accept(&self, dom: &Dom, id: NodeId, name: &str) -> bool {
        let tag = dom.spelled(id);
        if surely_unbound(tag, name) || dom.page().syntax.is_xml && !tag.contains(['{', '<', '&']) {
            return false;
        }
        if name == "class" {
            // Any variable could hold any class, so the tag must spell some of this one.
            return dom.code_gives_class(id, |class| self.is_about_class(class));
        }
        let masked = dom.masked_attr(id, name);
        let mut values = masked.split(mask::SEPARATOR);
        values.any(|value| self.could_accept_masked(value)) || is_overruled(dom, id, name)
    }

    /// Whether this test of `class` could pass for the sake of one class, which may have holes.
    fn is_about_class(&self, class: &str) -> bool {
        let asks_for_word = self.operator == AttrSelectorOperator::Includes;
        self.wanted.split_ascii_whitespace().any(|word| {
            class == word || could_be(class, word) || !asks_for_word && class.contains(word)
        })
    }

    /// Judges a value by its text before its first code and after its last.
    fn could_accept_masked(&self, value: &str) -> bool {
        let (Some((start, _)), Some((_, end))) = (
            value.split_once(mask::is_mark),
            value.rsplit_once(mask::is_mark),
        ) else {
            return false;
        };
        let ignores_case = self.case != ParsedCaseSensitivity::CaseSensitive
            && self.case != ParsedCaseSensitivity::ExplicitCaseSensitive;
        let fold = |text: &str| {
            if ignores_case {
                text.to_ascii_lowercase()
            } else {
                text.to_owned()
            }
        };
        let wanted = fold(&self.wanted);
        let start = fold(start);
        let end = fold(end);
        let may_hold_it = || {
            // Blocks alone give no text but that which is written in them.
            let is_output = |c: char| Mark::of(c) == Some(Mark::Output);
            let written = fold(value);
            value.contains(is_output) || wanted.chars().all(|c| written.contains(c))
        };
        let fits_ends = match self.operator {
            AttrSelectorOperator::Equal => wanted.starts_with(&start) && wanted.ends_with(&end),
            AttrSelectorOperator::Prefix | AttrSelectorOperator::DashMatch => {
                wanted.starts_with(&start)
            }
            AttrSelectorOperator::Suffix => wanted.ends_with(&end),
            AttrSelectorOperator::Includes | AttrSelectorOperator::Substring => true,
        };
        fits_ends && may_hold_it()
    }
}
