//! The vocabulary that the `selectors` crate parses with, and its errors in plain words.

use super::states::State;
use super::text_test::TextTest;
use crate::handler::Result;
use cssparser::{BasicParseErrorKind, ParseError, ParseErrorKind, Parser as CssParser, ToCss};
use selectors::parser::{self, ParseRelative, SelectorList, SelectorParseErrorKind};
use std::fmt;

#[derive(Clone, Debug)]
pub(super) struct Vocabulary;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Word(pub String);

#[derive(Clone, PartialEq, Eq)]
pub(super) enum PseudoClass {
    Text(TextTest),
    Language(Vec<String>),
    /// Whether it asks for right to left.
    Direction(bool),
    State(State),
    /// Short for this selector.
    Alias(&'static str),
    /// Depends on the user, the browser or a script.
    Unknowable,
    Never,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum PseudoElement {
    Before,
    After,
    /// A box that holds some of the element's own content.
    Content,
    Other,
}

impl parser::SelectorImpl for Vocabulary {
    type ExtraMatchingData<'a> = ();
    type AttrValue = Word;
    type Identifier = Word;
    type LocalName = Word;
    type NamespaceUrl = Word;
    type NamespacePrefix = Word;
    type BorrowedNamespaceUrl = Word;
    type BorrowedLocalName = Word;
    type NonTSPseudoClass = PseudoClass;
    type PseudoElement = PseudoElement;
}

impl From<&str> for Word {
    fn from(text: &str) -> Self {
        Self(text.into())
    }
}

impl precomputed_hash::PrecomputedHash for Word {
    /// Only the crate's own matcher uses this.
    fn precomputed_hash(&self) -> u32 {
        0
    }
}

/// The crate asks for this so that it can print selectors, which awb never does.
macro_rules! unprinted {
    ($($part:ty),*) => {$(
        impl ToCss for $part {
            fn to_css<W: fmt::Write>(&self, _: &mut W) -> fmt::Result {
                Ok(())
            }
        }
    )*};
}

unprinted!(Word, PseudoClass, PseudoElement);

impl parser::NonTSPseudoClass for PseudoClass {
    fn is_active_or_hover(&self) -> bool {
        false
    }

    fn is_user_action_state(&self) -> bool {
        *self == Self::Unknowable
    }
}

impl parser::PseudoElement for PseudoElement {
    fn accepts_state_pseudo_classes(&self) -> bool {
        true
    }
}

const ALIASES: [(&str, &str); 3] = [
    ("link", ":is(a, area)[href]"),
    ("any-link", ":is(a, area)[href]"),
    ("open", ":is(details, dialog)[open]"),
];

const STATES: [(&str, State); 11] = [
    ("checked", State::Checked),
    ("default", State::Default),
    ("defined", State::Defined),
    ("disabled", State::Disabled),
    ("enabled", State::Enabled),
    ("indeterminate", State::Indeterminate),
    ("optional", State::Optional),
    ("placeholder-shown", State::PlaceholderShown),
    ("read-only", State::ReadOnly),
    ("read-write", State::ReadWrite),
    ("required", State::Required),
];

/// A user's selector must be answerable. One in a page's style sheet may name any state.
struct Dialect {
    is_style_rule: bool,
}

type Parsed<T> = Result<T, ParseError<SelectorParseErrorKind>>;

impl Dialect {
    fn in_style_rule<T>(&self, part: T) -> Parsed<T> {
        let unsupported =
            ParseError::custom(SelectorParseErrorKind::UnsupportedPseudoClassOrElement);
        if self.is_style_rule {
            Ok(part)
        } else {
            Err(unsupported)
        }
    }
}

impl<'i> parser::Parser<'i> for Dialect {
    type Impl = Vocabulary;
    type Error = SelectorParseErrorKind;

    fn parse_nth_child_of(&self) -> bool {
        true
    }

    fn parse_is_and_where(&self) -> bool {
        true
    }

    fn parse_has(&self) -> bool {
        true
    }

    fn allow_forgiving_selectors(&self) -> bool {
        true
    }

    fn namespace_for_prefix(&self, prefix: &Word) -> Option<Word> {
        ["html", "svg", "math", "xlink", "xml"]
            .contains(&&*prefix.0)
            .then(|| prefix.clone())
    }

    fn parse_non_ts_pseudo_class(&self, name: &str) -> Parsed<PseudoClass> {
        let alias = ALIASES
            .iter()
            .find(|(alias, _)| alias.eq_ignore_ascii_case(name))
            .map(|(_, meaning)| PseudoClass::Alias(meaning));
        let state = STATES
            .iter()
            .find(|(known, _)| known.eq_ignore_ascii_case(name))
            .map(|&(_, state)| PseudoClass::State(state));
        match alias.or(state) {
            _ if name.eq_ignore_ascii_case("host") => Ok(PseudoClass::Never),
            Some(class) if !self.is_style_rule => Ok(class),
            _ => self.in_style_rule(PseudoClass::Unknowable),
        }
    }

    fn parse_non_ts_functional_pseudo_class(
        &self,
        name: &str,
        arguments: &mut CssParser<'i>,
        _: bool,
    ) -> Parsed<PseudoClass> {
        match &*name.to_ascii_lowercase() {
            kind @ ("contains" | "contains-own") if !self.is_style_rule => {
                let wanted = arguments.expect_ident_or_string()?.to_string();
                let ignores_case = arguments
                    .try_parse(|flag| flag.expect_ident_matching("i"))
                    .is_ok();
                Ok(PseudoClass::Text(TextTest::contains(
                    &wanted,
                    ignores_case,
                    kind == "contains-own",
                )))
            }
            "text-matches" if !self.is_style_rule => {
                Ok(PseudoClass::Text(TextTest::Matches(pattern_in(arguments)?)))
            }
            "lang" if !self.is_style_rule => {
                Ok(PseudoClass::Language(arguments.parse_comma_separated(
                    |range| -> Parsed<_> { Ok(range.expect_ident_or_string()?.to_string()) },
                )?))
            }
            "dir" if !self.is_style_rule => {
                Ok(match &*arguments.expect_ident()?.to_ascii_lowercase() {
                    way @ ("ltr" | "rtl") => PseudoClass::Direction(way == "rtl"),
                    _ => PseudoClass::Never,
                })
            }
            _ => {
                let class =
                    self.parse_non_ts_pseudo_class(if name == "host" { name } else { "" })?;
                while arguments.next().is_ok() {}
                Ok(class)
            }
        }
    }

    fn parse_pseudo_element(&self, name: &str) -> Parsed<PseudoElement> {
        self.in_style_rule(match &*name.to_ascii_lowercase() {
            "before" => PseudoElement::Before,
            "after" => PseudoElement::After,
            "details-content" | "first-line" => PseudoElement::Content,
            _ => PseudoElement::Other,
        })
    }

    fn parse_functional_pseudo_element(
        &self,
        _: &str,
        arguments: &mut CssParser<'i>,
    ) -> Parsed<PseudoElement> {
        while self.is_style_rule && arguments.next().is_ok() {}
        self.in_style_rule(PseudoElement::Other)
    }
}

/// The arguments of `:text-matches`. CSS would read `\d` as a character's number, and `\s` as `s`, so
/// a string is taken as it is written, unless all its backslashes are doubled or before a quote.
fn pattern_in(arguments: &mut CssParser) -> Parsed<regex::Regex> {
    arguments.skip_whitespace();
    let start = arguments.position();
    let unescaped = arguments.expect_string()?.to_string();
    let written = arguments
        .slice_from(start)
        .get(1..)
        .and_then(|rest| rest.strip_suffix(['"', '\'']))
        .unwrap_or_default();
    let is_raw = written
        .replace("\\\\", "")
        .replace("\\\"", "")
        .replace("\\'", "")
        .contains('\\');
    let flags = arguments
        .try_parse(|rest| rest.expect_comma())
        .map_or(Ok(String::new()), |()| {
            arguments.expect_ident_or_string().map(ToString::to_string)
        })?;
    let flags = if flags.is_empty() {
        flags
    } else {
        format!("(?{flags})")
    };
    regex::Regex::new(&(flags + if is_raw { written } else { &unescaped }))
        .map_err(|_| ParseError::custom(SelectorParseErrorKind::UnexpectedIdent))
}

const DEEPEST: usize = 64;

fn nests_within(input: &mut CssParser, levels: usize) -> bool {
    let mut fits = true;
    while fits && let Ok(token) = input.next() {
        if matches!(token, cssparser::Token::Function(_)) {
            fits = levels > 0;
            _ = input.parse_nested_block(|inner| -> Parsed<()> {
                fits = fits && nests_within(inner, levels - 1);
                Ok(())
            });
        }
    }
    fits
}

/// The alternatives of `text`, or the fault and the offset at which it was seen.
pub(super) fn parse_list(
    text: &str,
    is_style_rule: bool,
) -> Result<SelectorList<Vocabulary>, (&'static str, usize)> {
    // A forgiving list would take the parser's own refusal for an alternative that matches nothing.
    if !nests_within(&mut CssParser::new(text), DEEPEST) {
        return Err(("it is nested too deeply", 0));
    }
    let is_relative = crate::syntax::css::alternatives(text)
        .any(|one| one.trim_ascii_start().starts_with(['>', '+', '~']));
    let relative = if is_relative {
        ParseRelative::ForScope
    } else {
        ParseRelative::No
    };
    let mut input = CssParser::new(text);
    let parsed = input
        .parse_entirely(|input| SelectorList::parse(&Dialect { is_style_rule }, input, relative));
    parsed.map_err(|error| (explain(&error), input.position().byte_index()))
}

fn explain(error: &ParseError<SelectorParseErrorKind>) -> &'static str {
    use SelectorParseErrorKind::*;
    match &error.kind {
        ParseErrorKind::Basic(BasicParseErrorKind::EndOfInput) => "it ends too early",
        ParseErrorKind::Basic(BasicParseErrorKind::TooManyNestedBlocks) => {
            "it is nested too deeply"
        }
        ParseErrorKind::Custom(EmptySelector) => {
            "expected a name, `*`, `.class`, `#id` (with no leading digit), `[attribute]` or `:pseudo-class`"
        }
        ParseErrorKind::Custom(DanglingCombinator) => "a combinator needs a selector after it",
        ParseErrorKind::Custom(ClassNeedsIdent) => {
            "expected a class name; escape a leading digit, as in `.\\31 st`"
        }
        ParseErrorKind::Custom(UnsupportedPseudoClassOrElement) => {
            "awb does not know this pseudo-class or pseudo-element; a colon in a name is written `\\:`"
        }
        ParseErrorKind::Custom(UnexpectedIdent) => {
            "the regular expression or its flags are not valid"
        }
        ParseErrorKind::Custom(BadValueInAttr) => "put the attribute's value in quotes",
        ParseErrorKind::Custom(
            NoQualifiedNameInAttributeSelector | UnexpectedTokenInAttributeSelector,
        ) => "expected `[name]` or `[name=\"value\"]`",
        ParseErrorKind::Custom(InvalidState) => {
            "this cannot stand here, and `:has` cannot hold `:has`"
        }
        _ => {
            "this is unexpected; special characters in names need a backslash, and values need quotes"
        }
    }
}

/// The parser skips past a fault before it reports one, so find the longest start that could still
/// become a selector.
pub(super) fn fault_offset(text: &str, cause: &str, seen_at: usize) -> usize {
    const LONGEST_SEARCHED: usize = 400;
    let end = text.floor_char_boundary(seen_at);
    let could_continue = |&len: &usize| {
        let endings = ["", "a", "=a", "1", "root"];
        text.is_char_boundary(len)
            && endings
                .iter()
                .any(|ending| parse_list(&[&text[..len], ending].concat(), false).is_ok())
    };
    if end > LONGEST_SEARCHED || cause.contains("deeply") {
        end
    } else {
        (0..=end).rev().find(could_continue).unwrap_or(0)
    }
}
