//! The vocabulary that the `selectors` crate parses with, and its errors in plain words.

use super::source_facts::SourceFact;
use super::states::State;
use super::text_test::TextTest;
use crate::handler::Result;
use cssparser::{BasicParseErrorKind, ParseError, ParseErrorKind, Parser as CssParser, ToCss};
use selectors::parser::{self, ParseRelative, SelectorList, SelectorParseErrorKind};
use std::fmt;

/// Tells the `selectors` crate which types to parse into.
#[derive(Clone, Debug)]
pub(super) struct Vocabulary;

/// A name, a value or a prefix in a selector.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Word(pub String);

#[derive(Clone, PartialEq, Eq)]
pub(super) enum PseudoClass {
    Text(TextTest),
    Language(Vec<String>),
    Direction {
        is_rtl: bool,
    },
    State(State),
    Source(SourceFact),
    /// It is short for this selector.
    Alias(&'static str),
    /// It depends on the user, the browser or a script.
    Unknowable,
    /// It matches nothing in a page, as `:host` does.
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
macro_rules! impl_empty_to_css {
    ($($part:ty),*) => {$(
        impl ToCss for $part {
            fn to_css<W: fmt::Write>(&self, _: &mut W) -> fmt::Result {
                Ok(())
            }
        }
    )*};
}

impl_empty_to_css!(Word, PseudoClass, PseudoElement);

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

/// The states that only a visitor or a running page brings about.
const ACTIVITIES: [&str; 14] = [
    "active",
    "autofill",
    "focus",
    "focus-visible",
    "focus-within",
    "fullscreen",
    "hover",
    "modal",
    "picture-in-picture",
    "popover-open",
    "target",
    "user-invalid",
    "user-valid",
    "visited",
];

/// Whose selector is being parsed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Dialect {
    /// A user's selector may use awb's extensions, and only what the page alone can answer.
    User,
    /// A script's selector is a user's, on a page that nobody points at, as in a browser at rest.
    Script,
    /// A selector in a page's style sheet may name any state and any pseudo-element.
    StyleRule,
}

type Parsed<T> = Result<T, ParseError<SelectorParseErrorKind>>;

impl Dialect {
    /// Accepts `part` in a style rule, and refuses it in a user's selector.
    fn only_in_style_rule<T>(self, part: T) -> Parsed<T> {
        match self {
            Self::StyleRule => Ok(part),
            Self::User | Self::Script => Err(ParseError::custom(
                SelectorParseErrorKind::UnsupportedPseudoClassOrElement,
            )),
        }
    }
}

/// The pseudo-class of this name that takes no argument, if a user may ask for it.
fn plain_pseudo_class(name: &str) -> Option<PseudoClass> {
    let is_named = |known: &str| known.eq_ignore_ascii_case(name);
    if let Some((_, meaning)) = ALIASES.iter().find(|(alias, _)| is_named(alias)) {
        return Some(PseudoClass::Alias(meaning));
    }
    if let Some(fact) = SourceFact::named(name) {
        return Some(PseudoClass::Source(fact));
    }
    let &(_, state) = STATES.iter().find(|(known, _)| is_named(known))?;
    Some(PseudoClass::State(state))
}

/// Parses the arguments of a pseudo-class that a user may ask for. For any other name, it reads
/// nothing and gives `None`.
fn functional_pseudo_class(name: &str, arguments: &mut CssParser) -> Parsed<Option<PseudoClass>> {
    let class = match &*name.to_ascii_lowercase() {
        kind @ ("contains" | "contains-own") => {
            let wanted = arguments.expect_ident_or_string()?.to_string();
            let ignores_case = arguments
                .try_parse(|flag| flag.expect_ident_matching("i"))
                .is_ok();
            let is_own = kind == "contains-own";
            PseudoClass::Text(TextTest::contains(&wanted, ignores_case, is_own))
        }
        "has-code" => {
            let attribute = arguments.expect_ident_or_string()?.to_string();
            PseudoClass::Source(SourceFact::HasCodeIn(attribute))
        }
        "text-matches" => PseudoClass::Text(TextTest::Matches(parse_regex(arguments)?)),
        "lang" => {
            let ranges = arguments.parse_comma_separated(|range| -> Parsed<_> {
                Ok(range.expect_ident_or_string()?.to_string())
            })?;
            PseudoClass::Language(ranges)
        }
        "dir" => match &*arguments.expect_ident()?.to_ascii_lowercase() {
            "ltr" => PseudoClass::Direction { is_rtl: false },
            "rtl" => PseudoClass::Direction { is_rtl: true },
            _ => PseudoClass::Never,
        },
        _ => return Ok(None),
    };
    Ok(Some(class))
}

fn skip_all(arguments: &mut CssParser) {
    while arguments.next().is_ok() {}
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

    /// Without a default namespace, the crate parses `*|a` as a plain `a`. Lowering ignores this.
    fn default_namespace(&self) -> Option<Word> {
        Some(Word::default())
    }

    fn namespace_for_prefix(&self, prefix: &Word) -> Option<Word> {
        ["html", "svg", "math", "xlink", "xml"]
            .contains(&&*prefix.0)
            .then(|| prefix.clone())
    }

    fn parse_non_ts_pseudo_class(&self, name: &str) -> Parsed<PseudoClass> {
        let is_named = |known: &str| known.eq_ignore_ascii_case(name);
        let is_at_rest = *self == Self::Script && ACTIVITIES.into_iter().any(is_named);
        if is_named("host") || is_at_rest {
            return Ok(PseudoClass::Never);
        }
        if *self != Self::StyleRule
            && let Some(class) = plain_pseudo_class(name)
        {
            return Ok(class);
        }
        self.only_in_style_rule(PseudoClass::Unknowable)
    }

    fn parse_non_ts_functional_pseudo_class(
        &self,
        name: &str,
        arguments: &mut CssParser<'i>,
        _: bool,
    ) -> Parsed<PseudoClass> {
        if *self != Self::StyleRule
            && let Some(class) = functional_pseudo_class(name, arguments)?
        {
            return Ok(class);
        }
        let class = if name == "host" {
            PseudoClass::Never
        } else {
            self.only_in_style_rule(PseudoClass::Unknowable)?
        };
        skip_all(arguments);
        Ok(class)
    }

    fn parse_pseudo_element(&self, name: &str) -> Parsed<PseudoElement> {
        self.only_in_style_rule(match &*name.to_ascii_lowercase() {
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
        let element = self.only_in_style_rule(PseudoElement::Other)?;
        skip_all(arguments);
        Ok(element)
    }
}

/// Parses the arguments of `:text-matches`: a pattern, and perhaps flags after a comma.
///
/// CSS would read `\d` as a character's number, and `\s` as `s`. So the string is taken as it is
/// written, unless all its backslashes are doubled or before a quote. Both `"\d"` and `"\\d"` work.
fn parse_regex(arguments: &mut CssParser) -> Parsed<regex::Regex> {
    arguments.skip_whitespace();
    let start = arguments.position();
    let unescaped = arguments.expect_string()?.to_string();
    let between_quotes = arguments
        .slice_from(start)
        .get(1..)
        .and_then(|rest| rest.strip_suffix(['"', '\'']))
        .unwrap_or_default();
    let has_lone_backslash = between_quotes
        .replace("\\\\", "")
        .replace("\\\"", "")
        .replace("\\'", "")
        .contains('\\');
    let mut pattern = if has_lone_backslash {
        between_quotes.to_owned()
    } else {
        unescaped
    };
    if arguments.try_parse(|rest| rest.expect_comma()).is_ok() {
        let flags = arguments.expect_ident_or_string()?.to_string();
        if !flags.is_empty() {
            pattern = format!("(?{flags}){pattern}");
        }
    }
    // The crate has no kind of error for this, so `explain` gives `UnexpectedIdent` that meaning.
    regex::Regex::new(&pattern)
        .map_err(|_| ParseError::custom(SelectorParseErrorKind::UnexpectedIdent))
}

const DEEPEST: usize = 64;

/// Whether functions such as `:not(` are nested at most `levels` deep.
fn nests_within(input: &mut CssParser, levels: usize) -> bool {
    while let Ok(token) = input.next() {
        if !matches!(token, cssparser::Token::Function(_)) {
            continue;
        }
        if levels == 0 {
            return false;
        }
        // Only the depth matters here, and not whether the block parses.
        let mut fits = true;
        _ = input.parse_nested_block(|inner| -> Parsed<()> {
            fits = nests_within(inner, levels - 1);
            Ok(())
        });
        if !fits {
            return false;
        }
    }
    true
}

/// Why a selector does not parse.
pub(super) struct Fault {
    pub cause: &'static str,
    /// The offset at which the parser stopped, which may be past the fault.
    seen_at: usize,
}

const TOO_DEEP: &str = "it is nested too deeply";
const UNKNOWN_PSEUDO: &str =
    "awb does not know this pseudo-class or pseudo-element; a colon in a name is written `\\:`";

/// Parses the alternatives of `text`.
pub(super) fn parse_list(text: &str, dialect: Dialect) -> Result<SelectorList<Vocabulary>, Fault> {
    // Inside `:is`, which forgives errors, the parser's own limit on depth would only give an
    // alternative that matches nothing. So the depth is checked first.
    if !nests_within(&mut CssParser::new(text), DEEPEST) {
        return Err(Fault {
            cause: TOO_DEEP,
            seen_at: 0,
        });
    }
    let is_relative = crate::syntax::css::alternatives(text)
        .any(|one| one.trim_ascii_start().starts_with(['>', '+', '~']));
    let relative = if is_relative {
        ParseRelative::ForScope
    } else {
        ParseRelative::No
    };
    let mut input = CssParser::new(text);
    let parsed = input.parse_entirely(|input| SelectorList::parse(&dialect, input, relative));
    parsed.map_err(|error| Fault {
        cause: explain(&error),
        seen_at: input.position().byte_index(),
    })
}

fn explain(error: &ParseError<SelectorParseErrorKind>) -> &'static str {
    use SelectorParseErrorKind::*;
    match &error.kind {
        ParseErrorKind::Basic(BasicParseErrorKind::EndOfInput) => "it ends too early",
        ParseErrorKind::Basic(BasicParseErrorKind::TooManyNestedBlocks) => TOO_DEEP,
        ParseErrorKind::Custom(EmptySelector) => {
            "expected a name, `*`, `.class`, `#id` (with no leading digit), `[attribute]` or `:pseudo-class`"
        }
        ParseErrorKind::Custom(DanglingCombinator) => "a combinator needs a selector after it",
        ParseErrorKind::Custom(ClassNeedsIdent) => {
            "expected a class name; escape a leading digit, as in `.\\31 st`"
        }
        ParseErrorKind::Custom(UnsupportedPseudoClassOrElement) => UNKNOWN_PSEUDO,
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

impl Fault {
    pub fn is_unknown_pseudo(&self) -> bool {
        self.cause == UNKNOWN_PSEUDO
    }

    /// The offset of the fault in `text`. The parser skips past a fault before it reports one, so
    /// this finds the longest start of `text` that could still become a selector.
    pub fn start_in(&self, text: &str) -> usize {
        const LONGEST_SEARCHED: usize = 400;
        let end = text.floor_char_boundary(self.seen_at);
        if end > LONGEST_SEARCHED || self.cause == TOO_DEEP {
            return end;
        }
        (0..=end)
            .rev()
            .find(|&len| text.is_char_boundary(len) && could_become_selector(&text[..len]))
            .unwrap_or(0)
    }
}

/// Tries endings that would complete such starts as `p >`, `[a^`, `:nth-child(` and `p:`. CSS
/// closes open brackets by itself.
fn could_become_selector(start: &str) -> bool {
    ["", "a", "=a", "1", "root"]
        .iter()
        .any(|ending| parse_list(&[start, ending].concat(), Dialect::User).is_ok())
}
