//! Telling from a page's text alone that a selector has nothing to do there. Of many rules, few are
//! about any one page, and to try each on every element would cost far more than to read the page.
//!
//! Invariant: a selector that matches is never ruled out. Nor is one that code may make match, unless
//! that code finishes a class in the middle of a word: `btn-{{ a }}` may be `btn-lg`, but `b{{ a }}`
//! is not taken for it.

use super::pattern::{Chain, CssSelector, Test};
use crate::dom::Dom;
use crate::syntax::template::meaning::{binding::surely_unbound, props};
use memchr::memmem;
use selectors::attr::AttrSelectorOperator;

/// A page's source and all that edits have spelled, in lower case.
#[derive(Default)]
pub struct PageWords {
    text: String,
    /// Which page that is.
    identity: Option<u32>,
    /// Whether an escape could hide a letter or a hyphen from a search.
    has_escape: bool,
}

impl PageWords {
    /// Takes in what `dom` has gained since the last call.
    pub fn follow(&mut self, dom: &Dom) {
        let [source, added] = dom.source_map().texts();
        if self.identity != Some(dom.identity()) {
            *self = Self::default();
            self.identity = Some(dom.identity());
            self.push(source);
        }
        self.push(&added[self.text.len() - source.len()..]);
    }

    fn push(&mut self, text: &str) {
        let start = self.text.len();
        self.text.push_str(text);
        let new = &mut self.text[start..];
        new.make_ascii_lowercase();
        let escapes = ["&#", "&fjlig", "&lowbar", "&underbar", "\\u", "\\x"];
        self.has_escape |= escapes.iter().any(|escape| new.contains(escape));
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
                self.has_escape || self.could_give_class(&comparison.wanted.to_ascii_lowercase())
            }
            // Any binding of such an attribute spells each of its words.
            Test::Attribute(name, _) if name.starts_with("data-") => name
                .split('-')
                .all(|word| self.text.contains(&word.to_ascii_lowercase())),
            Test::Attribute(name, _) => !surely_unbound(&self.text, props::html_name(name)),
            _ => true,
        }
    }

    /// Whether the page has the class, or its part before or after a hyphen where code could go on.
    fn could_give_class(&self, class: &str) -> bool {
        let is_in_word = |c: char| c.is_ascii_alphanumeric();
        let starts_of = |part| memmem::find_iter(self.text.as_bytes(), part);
        let has_open_part = |(hyphen, _)| {
            let start = &class[..=hyphen];
            let end = &class[hyphen..];
            starts_of(start).any(|at| !self.text[at + start.len()..].starts_with(is_in_word))
                || starts_of(end).any(|at| !self.text[..at].ends_with(is_in_word))
        };
        // A reference may spell any sign but a hyphen, as `&colon;` does.
        let is_plain = class.chars().all(|c| is_in_word(c) || c == '-' || c == '_');
        !is_plain || self.text.contains(class) || class.match_indices('-').any(has_open_part)
    }
}
