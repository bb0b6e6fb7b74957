//! A parsed selector, in the form that the matcher runs.
//!
//! `ul > li.a, p` has two alternatives, each a *chain*. The first chain has two *compounds*: its
//! subject `li.a`, with the child combinator, and then `ul`. The subject has two *tests*.

use super::source_facts::SourceFact;
use super::states::State;
use super::text_test::TextTest;
use crate::dom::Name;
use crate::handler::Namespace;
use selectors::attr::{AttrSelectorOperator, ParsedCaseSensitivity};
use selectors::parser::NthSelectorData;

pub struct CssSelector {
    pub(super) alternatives: Vec<Chain>,
    pub(super) uses_scope: bool,
    /// If any alternative starts with `+` or `~`, its matches lie outside the scope. This then has
    /// every alternative again, from the scope rightwards. Otherwise it is empty.
    pub(super) outwards: Vec<Chain>,
    /// Whether it tests a state, a language or a direction, which many attributes bear on.
    pub(super) reads_states: bool,
    /// Whether it tests how an element is written, which any attribute may bear on.
    pub(super) reads_source: bool,
    /// Each of its tests of an attribute, at any depth.
    pub(super) attribute_tests: Vec<AttributeTest>,
    pub(super) tag_words: Option<TagWords>,
}

/// The words of which the tag of a match spells at least one, in any case.
#[derive(Default)]
pub(super) struct TagWords {
    pub words: Vec<String>,
    /// Whether one is of a class, which code or a reference can give without spelling it.
    pub has_class: bool,
}

/// The key under which answers are remembered: the address of the part of a selector that asks.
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

/// The `^="x" i` of `[a^="x" i]`. Classes and ids are tested as attributes too.
#[derive(Clone)]
pub(super) struct Comparison {
    pub operator: AttrSelectorOperator,
    pub wanted: String,
    pub case: ParsedCaseSensitivity,
}

pub(super) struct AttributeTest {
    pub name: String,
    pub comparison: Option<Comparison>,
}

pub(super) enum Test {
    Constant(bool),
    KnownName(Name),
    Name(String),
    /// In XML, the element has this name after a prefix.
    PrefixedName(String),
    /// With `None`, the prefix is not one of elements, and nothing matches.
    Namespace(Option<Namespace>),
    /// With no comparison, the attribute only has to be there.
    Attribute(String, Option<Comparison>),
    /// In XML, an attribute that has this name after a prefix passes.
    PrefixedAttribute(String, Option<Comparison>),
    Root,
    Scope {
        /// Whether it only stands for the start of a relative selector such as `> li`.
        is_implicit: bool,
    },
    Empty,
    /// `:nth-child` and its like, with the selectors after `of`, if there are any.
    Nth(NthSelectorData, Vec<Chain>),
    Any(Vec<Chain>),
    Not(Vec<Chain>),
    Has(Vec<Chain>),
    Text(TextTest),
    Language(Vec<String>),
    Direction {
        is_rtl: bool,
    },
    State(State),
    Source(SourceFact),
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
        chain.first()?.tests.iter().find_map(|test| match test {
            Test::KnownName(name) => Some(*name),
            _ => None,
        })
    }

    /// The key of a selector that has one alternative. An id or a class is preferred to a name,
    /// which more elements share. `ignores_case` says that keys will be looked up in lower case.
    pub fn key(&self, ignores_case: bool) -> Key<'_> {
        self.alternatives
            .iter()
            .filter_map(|chain| chain.first())
            .flat_map(|subject| &subject.tests)
            .filter_map(|test| test.key(ignores_case))
            .min_by_key(|key| matches!(key, Key::Name(_)))
            .unwrap_or(Key::None)
    }
}

impl Comparison {
    /// The letters, digits and hyphens that the wanted text starts with.
    pub fn first_word(&self) -> &str {
        let is_in_word = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'-';
        &self.wanted[..self.wanted.bytes().take_while(is_in_word).count()]
    }
}

impl Test {
    fn key(&self, ignores_case: bool) -> Option<Key<'_>> {
        let (name, comparison) = match self {
            Self::KnownName(name) => return Some(Key::Name(*name)),
            Self::Attribute(name, Some(comparison)) => (name, comparison),
            _ => return None,
        };
        let wanted = &comparison.wanted;
        // A value is no key if a matching element could be looked up under another spelling.
        let may_be_spelled_otherwise = if ignores_case {
            wanted.contains(|c: char| c.is_ascii_uppercase())
        } else {
            comparison.case == ParsedCaseSensitivity::AsciiCaseInsensitive
        };
        if may_be_spelled_otherwise {
            return None;
        }
        match (name.as_str(), comparison.operator) {
            ("id", AttrSelectorOperator::Equal) => Some(Key::Id(wanted)),
            ("class", AttrSelectorOperator::Includes) => Some(Key::Class(wanted)),
            _ => None,
        }
    }
}
