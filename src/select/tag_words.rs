//! Passing over an element of a template whose tag spells none of a selector's words. To take a tag
//! with code apart is slow, and each alternative would do it again.
//!
//! Invariant: an element that matches, or that code may make match, is never passed over.
//!
//! ```text
//! .modal, [data-toggle=modal], [data-bs-toggle=modal]       has the words `modal` and `toggle`
//! ```

use super::pattern::{Chain, TagWords, Test};
use crate::dom::{Dom, Flags, NodeId};
use crate::syntax::template::meaning::binding::words_of_any_binding;
use crate::syntax::template::meaning::props;
use crate::syntax::{contains_ignoring_case, find_any};

impl TagWords {
    /// `None` unless the subject of each alternative tests an attribute.
    pub(super) fn of(alternatives: &[Chain]) -> Option<Self> {
        let mut all = Self::default();
        for chain in alternatives {
            let own = chain.first()?.tests.iter().find_map(Self::of_test)?;
            all.words.extend(own.words);
            all.has_class |= own.has_class;
        }
        all.words.sort_unstable();
        all.words.dedup();
        Some(all)
    }

    fn of_test(test: &Test) -> Option<Self> {
        match test {
            Test::Any(chains) => Self::of(chains),
            Test::Attribute(name, Some(comparison)) if name == "class" => Some(Self {
                words: vec![comparison.first_word().to_owned()],
                has_class: true,
            }),
            Test::Attribute(name, _) => {
                let rarest = words_of_any_binding(props::html_name(name)).next()?;
                Some(Self {
                    words: vec![rarest.to_owned()],
                    has_class: false,
                })
            }
            _ => None,
        }
    }

    pub(super) fn may_be_in(&self, dom: &Dom, id: NodeId) -> bool {
        let tag = dom.spelled(id);
        let is_in_tag = |word: &String| contains_ignoring_case(tag, word.as_bytes());
        let may_hide_class =
            || find_any(*b"&\\", tag.as_bytes()).is_some() || !dom.has_only_written_classes(id);
        self.words.iter().any(is_in_tag)
            || self.has_class && may_hide_class()
            || dom[id].has(Flags::WIDE)
    }
}
