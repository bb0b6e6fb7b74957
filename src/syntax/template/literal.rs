//! Spelling text in a template or in XML, so that it is read back as text and its code as code.

use super::code::Finder;
use super::language::{End, Fence, Language, Places};
use crate::syntax::Syntax;
use crate::syntax::html::escape;
use crate::syntax::html::escape::Target;
use crate::syntax::html::reference::{Within, decode};
use crate::syntax::xml;
use std::borrow::Cow;

/// Whose words a new text or value has, which decides whether what looks like code in it is code.
#[derive(Clone, Copy)]
pub enum Author<'a> {
    /// The user, who may write code.
    User,
    /// The user, who gave it as text beside markup. Code that would need escaping in HTML is text.
    UserAsText,
    /// Data, put between these words of the user's.
    Data(&'a str),
}

/// A stretch of a text or a value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stretch<'a> {
    Literal(&'a str),
    Code(&'a str),
}

/// Literals and code in turns. It starts and ends with a literal, which may be empty.
pub fn stretches<'a>(
    language: &'static Language,
    source: &'a str,
    place: Places,
    mut is_code: impl FnMut(&str) -> bool,
) -> Vec<Stretch<'a>> {
    let (mut found, mut at) = (Vec::new(), 0);
    for code in Finder::new(language, source)
        .all(place)
        .filter(|code| is_code(&source[code.range.clone()]))
    {
        found.extend([
            Stretch::Literal(&source[at..code.range.start]),
            Stretch::Code(&source[code.range.clone()]),
        ]);
        at = code.range.end;
    }
    found.push(Stretch::Literal(&source[at..]));
    found
}

impl<'a> Stretch<'a> {
    pub fn source(&self) -> &'a str {
        let (Self::Literal(source) | Self::Code(source)) = *self;
        source
    }

    pub fn code(&self) -> Option<&'a str> {
        matches!(self, Self::Code(_)).then(|| self.source())
    }
}

impl Author<'_> {
    /// Whether `code` is code in what this author puts in the place of the source `old`. What was
    /// code stays code, and what was text stays text.
    pub fn means(self, code: &str, old: &[Stretch]) -> bool {
        let opener = &code[..code.ceil_char_boundary(2)];
        let was_text = |stretch: &Stretch| {
            let (source, text) = (stretch.source(), decode(stretch.source(), Within::Text));
            stretch.code().is_none()
                && (text.contains(code) || text.contains(opener) && !source.contains(opener))
        };
        old.contains(&Stretch::Code(code))
            || match self {
                _ if old.iter().any(was_text) || code.starts_with('&') => false,
                Self::User => true,
                Self::UserAsText => !code.contains(['<', '>', '&']),
                Self::Data(own) => own.contains(code),
            }
    }
}

/// The source for the literal `new`, which keeps the spelling of the source `old` where it can.
pub fn spell(syntax: Syntax, old: &str, new: &str, target: Target) -> String {
    let within = if target == Target::Text {
        Within::Text
    } else {
        Within::Attribute
    };
    if decode(old, within) == new
        && !matches!(target, Target::Attribute(quote) if old.as_bytes().contains(&quote))
    {
        return old.to_owned();
    }
    let mut spelled = escape::respell(old, new, target);
    if syntax.is_xml {
        if xml::fault_in_text(&spelled).is_some() {
            spelled = escape::respell("", new, target);
        }
        // XML knows no `&nbsp;` without a DTD, and reads a line end or a tab in a value as a space.
        let mut own = vec![("&nbsp;", "&#160;")];
        own.extend(
            [("\n", "&#10;"), ("\t", "&#9;")]
                .into_iter()
                .filter(|_| target != Target::Text),
        );
        for (plain, reference) in own.into_iter().filter(|(plain, _)| !old.contains(plain)) {
            spelled = spelled.replace(plain, reference);
        }
    }
    let place = if target == Target::Text {
        Places::TEXT
    } else {
        Places::VALUE
    };
    match defuse(syntax.language, &spelled, place) {
        Cow::Owned(defused) => defused,
        Cow::Borrowed(_) => spelled,
    }
}

/// Source with the first character of each opening delimiter written as a reference.
pub fn defuse<'a>(language: &'static Language, source: &'a str, place: Places) -> Cow<'a, str> {
    let finder = Finder::new(language, source);
    let (mut defused, mut copied) = (String::new(), 0);
    for (at, byte) in source.bytes().enumerate() {
        let is_in_reference = || byte == b'#' && source[..at].ends_with('&');
        if finder.may_start(byte) && opens(&finder, at, place) && !is_in_reference() {
            defused.push_str(&source[copied..at]);
            defused.push_str(&reference(char::from(byte)));
            copied = at + 1;
        }
    }
    if copied == 0 {
        source.into()
    } else {
        (defused + &source[copied..]).into()
    }
}

pub fn has_delimiter(language: &'static Language, text: &str) -> bool {
    matches!(defuse(language, text, Places::ANYWHERE), Cow::Owned(_))
}

pub fn reference(character: char) -> String {
    format!("&#{};", u32::from(character))
}

/// Whether code could start at `at`, whatever follows the source.
fn opens(finder: &Finder, at: usize, place: Places) -> bool {
    let (rest, before) = (&finder.source[at..], &finder.source[..at]);
    let is_in_word = before.ends_with(|c: char| c.is_ascii_alphanumeric());
    let opens = |fence: &Fence| match fence.end {
        End::Entity | End::PrefixedTag => false,
        // An e-mail address.
        End::Directive | End::Razor
            if is_in_word && rest[1..].starts_with(|c: char| c.is_ascii_alphanumeric()) =>
        {
            false
        }
        _ => rest.starts_with(fence.open) && fence.places.intersects(place),
    };
    finder.language.fences.iter().any(opens)
}

/// Whether two pieces of source, one after the other, make an opening delimiter where they meet.
pub fn joins_into_code(language: &Language, before: &str, after: &str) -> bool {
    language.fences.iter().any(|fence| {
        (1..fence.open.len()).any(|cut| {
            before.ends_with(&fence.open[..cut]) && after.starts_with(&fence.open[cut..])
        })
    })
}
