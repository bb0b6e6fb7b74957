//! Comparing the values of attributes.

use super::pattern::{AttributeTest, Comparison, CssSelector};
use super::states;
use crate::dom::template::attributes::{has_or_binds, values_in_branches};
use crate::dom::{Dom, Flags, NodeId};
use crate::handler::{Namespace, mask};
use crate::syntax::xml::is_prefixed;
use crate::syntax::{contains_ignoring_case, find_any};
use selectors::attr::{AttrSelectorOperator, CaseSensitivity, ParsedCaseSensitivity};

/// Whether an element has the attribute `name`, with a value that passes any `comparison`. A
/// binding counts as the attribute, but its value is code, which passes none.
#[inline]
pub(super) fn passes(dom: &Dom, id: NodeId, name: &str, comparison: Option<&Comparison>) -> bool {
    match comparison {
        None => has_or_binds(dom, id, name),
        Some(comparison) if dom.page().syntax.is_template_or_xml() => {
            comparison.accepts_in_template(dom, id, name)
        }
        Some(comparison) => dom
            .attr(id, name)
            .is_some_and(|value| comparison.accepts(&value, dom[id].namespace)),
    }
}

/// Whether an element of XML has an attribute that [`passes`], named `local` after some prefix.
pub(super) fn any_prefixed_passes(
    dom: &Dom,
    id: NodeId,
    local: &str,
    comparison: Option<&Comparison>,
) -> bool {
    dom.page().syntax.is_xml
        && dom
            .attrs(id)
            .any(|(name, _)| is_prefixed(&name, local) && passes(dom, id, &name, comparison))
}

impl Comparison {
    /// Whether `value` passes, on an element in `namespace`.
    #[inline]
    pub fn accepts(&self, value: &str, namespace: Namespace) -> bool {
        let ignores_case = match self.case {
            ParsedCaseSensitivity::AsciiCaseInsensitive => true,
            ParsedCaseSensitivity::AsciiCaseInsensitiveIfInHtmlElementInHtmlDocument => {
                namespace == Namespace::Html
            }
            _ => false,
        };
        let case = if ignores_case {
            CaseSensitivity::AsciiCaseInsensitive
        } else {
            CaseSensitivity::CaseSensitive
        };
        self.operator.eval_str(value, &self.wanted, case)
    }

    /// Whether an element's tag surely lacks the word that the wanted text starts with. That is quick
    /// to tell, where to take the tag apart is not.
    fn is_unspelled_in(&self, dom: &Dom, id: NodeId) -> bool {
        let tag = dom.spelled(id);
        let is_whole = || !dom[id].has(Flags::WIDE) && dom.nodes().lifted(id).next().is_none();
        let has_escape = || find_any(*b"&\\", tag.as_bytes()).is_some();
        !contains_ignoring_case(tag, self.first_word().as_bytes()) && !has_escape() && is_whole()
    }

    /// Whether the attribute `name` passes, in a template or in XML. The value of any branch may
    /// pass. Code is matched only by a selector that spells its delimiter.
    fn accepts_in_template(&self, dom: &Dom, id: NodeId, name: &str) -> bool {
        if self.is_unspelled_in(dom, id) {
            return false;
        }
        let syntax = dom.syntax_of(id);
        // Case counts in XML, as it does on SVG's elements.
        let namespace = if syntax.is_xml {
            Namespace::Svg
        } else {
            dom[id].namespace
        };
        let fences = &syntax.language.fences;
        let asks_for_code = fences.iter().any(|fence| self.wanted.contains(fence.open));
        if asks_for_code {
            return values_in_branches(dom, id, name)
                .iter()
                .any(|value| self.accepts(value, namespace));
        }
        // A masked value has a mark for each piece of code, and a separator between branches.
        let asks_for_word = self.operator == AttrSelectorOperator::Includes;
        let ends_value = |c: char| c == mask::SEPARATOR || (asks_for_word && mask::parts_words(c));
        dom.masked_attr(id, name)
            .split(ends_value)
            .any(|value| value != mask::ABSENT && self.accepts(value, namespace))
    }
}

impl AttributeTest {
    fn accepts(&self, value: Option<&str>, namespace: Namespace) -> bool {
        let Some(value) = value else {
            return false;
        };
        self.comparison
            .as_ref()
            .is_none_or(|comparison| comparison.accepts(value, namespace))
    }

    /// Some values ignore case only on HTML's elements, so both kinds of element are tried.
    fn tells_apart(&self, old: Option<&str>, new: Option<&str>) -> bool {
        [Namespace::Html, Namespace::Svg]
            .into_iter()
            .any(|namespace| self.accepts(old, namespace) != self.accepts(new, namespace))
    }
}

impl CssSelector {
    /// Whether it can tell an element whose attribute `name` is `old` from one where it is `new`.
    pub fn tells_apart(&self, name: &str, old: Option<&str>, new: Option<&str>) -> bool {
        if self.reads_source || self.reads_states && states::depend_on(name) {
            return true;
        }
        self.attribute_tests
            .iter()
            .any(|test| test.name.eq_ignore_ascii_case(name) && test.tells_apart(old, new))
    }
}
