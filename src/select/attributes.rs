//! Comparing the values of attributes.

use super::pattern::{AttributeTest, Comparison, CssSelector};
use super::states;
use crate::dom::template::attributes::values_in_branches;
use crate::dom::{Dom, NodeId};
use crate::handler::{Namespace, mask};
use selectors::attr::{AttrSelectorOperator, CaseSensitivity, ParsedCaseSensitivity};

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

    /// Whether the attribute `name` passes, in a template or in XML. The value of any branch may
    /// pass. Code is matched only by a selector that spells its delimiter.
    pub fn accepts_in_template(&self, dom: &Dom, id: NodeId, name: &str) -> bool {
        let syntax = dom.page().syntax;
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
        if self.reads_states && states::depend_on(name) {
            return true;
        }
        self.attribute_tests
            .iter()
            .any(|test| test.name.eq_ignore_ascii_case(name) && test.tells_apart(old, new))
    }
}
