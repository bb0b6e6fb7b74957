//! Telling from a page's text alone that a selector has nothing to do there. Of many rules, few are
//! about any one page, and to try each on every element would cost far more than to read the page.
//!
//! Invariant: a selector that matches is never ruled out. Nor is one that code may make match, unless
//! that code finishes a class in the middle of a word: `btn-{{ a }}` may be `btn-lg`, but `b{{ a }}`
//! is not taken for it.

use super::pattern::{Chain, CssSelector, Test};
use crate::dom::Dom;
use crate::dom::parts::source_map::SourceMap;
use crate::syntax::contains_ignoring_case;
use crate::syntax::template::meaning::{binding::may_bind, props};
use selectors::attr::AttrSelectorOperator;

/// Whether a page has an escape that could hide a letter or a hyphen from a search.
#[derive(Default)]
pub struct Escapes {
    /// Which page has been searched, and how much of what its edits have spelled.
    identity: Option<u32>,
    searched_len: usize,
    has_any: bool,
}

impl Escapes {
    /// Searches what `dom` has gained since the last call.
    pub fn follow(&mut self, dom: &Dom) {
        let [source, added] = dom.source_map().texts();
        if self.identity != Some(dom.identity()) {
            *self = Self {
                identity: Some(dom.identity()),
                searched_len: 0,
                has_any: has_escape(source),
            };
        }
        self.has_any |= has_escape(&added[self.searched_len..]);
        self.searched_len = added.len();
    }
}

fn has_escape(text: &str) -> bool {
    let escapes = ["&#", "&fjlig", "&lowbar", "&underbar", "\\u", "\\x"];
    memchr::memchr2(b'&', b'\\', text.as_bytes()).is_some()
        && escapes
            .iter()
            .any(|escape| contains_ignoring_case(text, escape.as_bytes()))
}

/// A page's source and all that edits have spelled, in any case.
pub struct PageWords<'a> {
    text: &'a SourceMap,
    has_escape: bool,
}

impl<'a> PageWords<'a> {
    /// `escapes` have followed `dom` up to now.
    pub fn of(dom: &'a Dom, escapes: &Escapes) -> Self {
        Self {
            text: dom.source_map(),
            has_escape: escapes.has_any,
        }
    }

    pub(super) fn could_match(&self, selector: &CssSelector) -> bool {
        self.could_match_any(&selector.alternatives)
    }

    fn could_match_any(&self, chains: &[Chain]) -> bool {
        chains.iter().any(|chain| {
            let mut tests = chain.iter().flat_map(|compound| &compound.tests);
            tests.all(|test| self.could_pass(test))
        })
    }

    fn could_pass(&self, test: &Test) -> bool {
        match test {
            Test::Any(chains) | Test::Has(chains) => self.could_match_any(chains),
            Test::Attribute(name, Some(comparison))
                if name == "class" && comparison.operator == AttrSelectorOperator::Includes =>
            {
                self.has_escape || self.could_give_class(comparison.wanted.as_bytes())
            }
            Test::Attribute(name, _) => {
                may_bind(props::html_name(name), |word| self.text.may_have(word))
            }
            _ => true,
        }
    }

    /// Whether the page has the class, or its part before or after a hyphen where code could go on.
    fn could_give_class(&self, class: &[u8]) -> bool {
        let is_in_word = |byte: Option<&u8>| byte.is_some_and(u8::is_ascii_alphanumeric);
        let has_open_part = |hyphen: usize| {
            let is_open_after = |_: &[u8], after: &[u8]| !is_in_word(after.first());
            let is_open_before = |before: &[u8], _: &[u8]| !is_in_word(before.last());
            self.text.has_where(&class[..=hyphen], is_open_after)
                || self.text.has_where(&class[hyphen..], is_open_before)
        };
        // A reference may spell any sign but a hyphen, as `&colon;` does.
        let is_plain = |byte: &u8| byte.is_ascii_alphanumeric() || b"-_".contains(byte);
        let mut hyphens = (0..class.len()).filter(|&at| class[at] == b'-');
        !class.iter().all(is_plain)
            || self.text.has_where(class, |_, _| true)
            || hyphens.any(has_open_part)
    }
}
