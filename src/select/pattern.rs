//! A parsed selector, in the form that the matcher runs.

use super::states::State;
use super::text_test::TextTest;
use crate::dom::Name;
use crate::handler::Namespace;
use selectors::attr::{AttrSelectorOperator, ParsedCaseSensitivity};
use selectors::parser::NthSelectorData;

pub struct CssSelector {
    pub(super) alternatives: Vec<Chain>,
    pub(super) uses_scope: bool,
    /// If it starts with `+` or `~`: each alternative, from the scope rightwards.
    pub(super) outwards: Vec<Chain>,
    /// Whether any attribute may bear on it.
    pub(super) reads_states: bool,
    /// Each attribute that it looks at, at any depth.
    pub(super) attribute_tests: Vec<(String, Option<Comparison>)>,
}

/// Names a question by the address of the part of a selector that asks it.
pub(super) type Question = usize;

pub(super) fn question<T: ?Sized>(part: &T) -> Question {
    std::ptr::from_ref(part).addr()
}

/// Compounds from the subject leftwards; inside `:has`, from the anchor rightwards.
pub(super) type Chain = Vec<Compound>;

pub(super) struct Compound {
    pub tests: Vec<Test>,
    /// How it relates to the compound on its left.
    pub combinator: Combinator,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Combinator {
    Child,
    Descendant,
    NextSibling,
    LaterSibling,
}

pub(super) type Comparison = (AttrSelectorOperator, String, ParsedCaseSensitivity);

pub(super) enum Test {
    Constant(bool),
    KnownName(Name),
    Name(String),
    Namespace(Option<Namespace>),
    Attribute(String, Option<Comparison>),
    Root,
    /// With whether it only stands for the start of a relative selector.
    Scope(bool),
    Empty,
    Nth(NthSelectorData, Vec<Chain>),
    Any(Vec<Chain>),
    Not(Vec<Chain>),
    Has(Vec<Chain>),
    Text(TextTest),
    Language(Vec<String>),
    Direction(bool),
    State(State),
}

/// Something that every match has, by which style rules are indexed.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Key<'a> {
    Id(&'a str),
    Class(&'a str),
    Name(Name),
    None,
}

impl CssSelector {
    /// The name that every match has, if there is one.
    pub(super) fn only_name(&self) -> Option<Name> {
        let [chain] = &self.alternatives[..] else {
            return None;
        };
        chain.first()?.tests.iter().find_map(|test| {
            if let Test::KnownName(name) = test {
                Some(*name)
            } else {
                None
            }
        })
    }

    /// Of a selector with one alternative.
    pub fn key(&self, ignores_case: bool) -> Key<'_> {
        use AttrSelectorOperator::{Equal, Includes};
        let is_exact =
            |case: &ParsedCaseSensitivity| *case != ParsedCaseSensitivity::AsciiCaseInsensitive;
        let tests = self
            .alternatives
            .iter()
            .filter_map(|chain| chain.first())
            .flat_map(|subject| &subject.tests);
        let keys = tests.filter_map(|test| match test {
            // Such a value would not be found under the spelling that the element has.
            Test::Attribute(_, Some((_, value, case)))
                if if ignores_case {
                    value.contains(|c: char| c.is_ascii_uppercase())
                } else {
                    !is_exact(case)
                } =>
            {
                None
            }
            Test::Attribute(name, Some((Equal, id, _))) if name == "id" => Some(Key::Id(id)),
            Test::Attribute(name, Some((Includes, class, _))) if name == "class" => {
                Some(Key::Class(class))
            }
            Test::KnownName(name) => Some(Key::Name(*name)),
            _ => None,
        });
        keys.min_by_key(|key| matches!(key, Key::Name(_)))
            .unwrap_or(Key::None)
    }
}
