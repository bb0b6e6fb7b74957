//! The vocabulary that the `selectors` crate parses with, and its errors in plain words.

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
    Contains(String),
    Language(String),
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

const ALIASES: [(&str, &str); 7] = [
    ("link", ":is(a, area)[href]"),
    ("any-link", ":is(a, area)[href]"),
    ("checked", "input[checked]:is([type=checkbox], [type=radio]), option[selected]"),
    ("required", ":is(input, select, textarea)[required]"),
    ("optional", ":is(input, select, textarea):not([required])"),
    ("enabled", ":is(button, fieldset, input, optgroup, option, select, textarea):not(:disabled)"),
    (
        "disabled",
        ":is(button, fieldset, input, optgroup, option, select, textarea)[disabled], optgroup[disabled] > option, \
         fieldset[disabled] :is(button, fieldset, input, select, textarea):not(fieldset[disabled] > legend:first-of-type *)",
    ),
];

/// A user's selector must be answerable. One in a page's style sheet may name any state.
struct Dialect {
    is_style_rule: bool,
}

type Parsed<T> = Result<T, ParseError<SelectorParseErrorKind>>;

impl Dialect {
    fn in_style_rule<T>(&self, part: T) -> Parsed<T> {
        let unsupported = ParseError::custom(SelectorParseErrorKind::UnsupportedPseudoClassOrElement);
        if self.is_style_rule { Ok(part) } else { Err(unsupported) }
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
        self.is_style_rule
    }

    fn namespace_for_prefix(&self, prefix: &Word) -> Option<Word> {
        ["html", "svg", "math", "xlink", "xml"].contains(&&*prefix.0).then(|| prefix.clone())
    }

    fn parse_non_ts_pseudo_class(&self, name: &str) -> Parsed<PseudoClass> {
        match ALIASES.iter().find(|(alias, _)| alias.eq_ignore_ascii_case(name)) {
            Some((_, meaning)) if !self.is_style_rule => Ok(PseudoClass::Alias(meaning)),
            _ => {
                self.in_style_rule(if name == "host" { PseudoClass::Never } else { PseudoClass::Unknowable })
            }
        }
    }

    fn parse_non_ts_functional_pseudo_class(
        &self,
        name: &str,
        arguments: &mut CssParser<'i>,
        _: bool,
    ) -> Parsed<PseudoClass> {
        match &*name.to_ascii_lowercase() {
            "contains" if !self.is_style_rule => {
                Ok(PseudoClass::Contains(arguments.expect_ident_or_string()?.to_string()))
            }
            "lang" if !self.is_style_rule => {
                Ok(PseudoClass::Language(arguments.expect_ident_or_string()?.to_string()))
            }
            _ => {
                let class = self.parse_non_ts_pseudo_class(if name == "host" { name } else { "" })?;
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

/// The alternatives of `text`, or the fault and the offset at which it was seen.
pub(super) fn parse_list(
    text: &str,
    is_style_rule: bool,
) -> Result<SelectorList<Vocabulary>, (&'static str, usize)> {
    let is_relative = text.trim_ascii_start().starts_with(['>', '+', '~']);
    let relative = if is_relative { ParseRelative::ForScope } else { ParseRelative::No };
    let mut input = CssParser::new(text);
    let parsed =
        input.parse_entirely(|input| SelectorList::parse(&Dialect { is_style_rule }, input, relative));
    parsed.map_err(|error| (explain(&error), input.position().byte_index()))
}

fn explain(error: &ParseError<SelectorParseErrorKind>) -> &'static str {
    use SelectorParseErrorKind::*;
    match &error.kind {
        ParseErrorKind::Basic(BasicParseErrorKind::EndOfInput) => "it ends too early",
        ParseErrorKind::Basic(BasicParseErrorKind::TooManyNestedBlocks) => "it is nested too deeply",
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
        ParseErrorKind::Custom(BadValueInAttr) => "put the attribute's value in quotes",
        ParseErrorKind::Custom(NoQualifiedNameInAttributeSelector | UnexpectedTokenInAttributeSelector) => {
            "expected `[name]` or `[name=\"value\"]`"
        }
        ParseErrorKind::Custom(InvalidState) => "this cannot stand here, and `:has` cannot hold `:has`",
        _ => "this is unexpected; special characters in names need a backslash, and values need quotes",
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
            && endings.iter().any(|ending| parse_list(&[&text[..len], ending].concat(), false).is_ok())
    };
    if end > LONGEST_SEARCHED || cause.contains("deeply") {
        end
    } else {
        (0..=end).rev().find(could_continue).unwrap_or(0)
    }
}
