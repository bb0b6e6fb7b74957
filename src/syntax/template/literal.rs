//! Spelling text in a template or in XML, so that it is read back as text and its code as code.

use super::at_sign::is_in_address;
use super::code::Finder;
use super::enclosure::{self, Enclosed};
use super::language::{End, Fence, Language};
use super::places::Places;
use super::references::with_references;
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

/// Cuts `source` into literals and code, which alternate. The first and the last are literals,
/// which may be empty. What looks like code, but is turned down by `is_code`, stays in its literal.
pub fn stretches<'a>(
    language: &'static Language,
    source: &'a str,
    place: Places,
    mut is_code: impl FnMut(&str) -> bool,
) -> Vec<Stretch<'a>> {
    let mut found = Vec::new();
    let mut at = 0;
    for code in Finder::new(language, source).all(place) {
        let text = &source[code.range.clone()];
        if is_code(text) {
            found.push(Stretch::Literal(&source[at..code.range.start]));
            found.push(Stretch::Code(text));
            at = code.range.end;
        }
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
        match *self {
            Self::Code(code) => Some(code),
            Self::Literal(_) => None,
        }
    }
}

impl Author<'_> {
    /// Whether `code` is code in what this author puts in the place of the source `old`.
    ///
    /// A handler often reads a text, changes a word and sets it again. So what was code stays code,
    /// and what was text stays text: the `{{ a }}` that it read from `&#123;{ a }}` must not come
    /// back as code. Only for the rest does it matter who the author is.
    pub fn means(self, language: &Language, code: &str, old: &[Stretch]) -> bool {
        if old.contains(&Stretch::Code(code)) {
            return true;
        }
        // In XML, `&name;` is code, but whoever sets such a text means those characters.
        let was_text = |stretch| was_text_in(language, stretch, code);
        if code.starts_with('&') || old.iter().any(was_text) {
            return false;
        }
        match self {
            Self::User => true,
            Self::UserAsText => !code.contains(['<', '>', '&']),
            Self::Data(words_of_user) => words_of_user.contains(code),
        }
    }
}

/// Whether an old literal shows `code` as text, or hides its opening delimiter with a reference.
/// So in the place of `&#123;{ a }}`, a new `{{ b }}` is text too.
fn was_text_in(language: &Language, old: &Stretch, code: &str) -> bool {
    let Stretch::Literal(source) = *old else {
        return false;
    };
    let text = decode(source, Within::Text);
    let fence_len = language.fence_of(code).map_or(2, |fence| fence.open.len());
    let opener = &code[..code.ceil_char_boundary(fence_len.min(2))];
    // A template literal can have its opener as text only behind a backslash.
    let is_hidden = language.has_holes() || !source.contains(opener);
    text.contains(code) || text.contains(opener) && is_hidden
}

/// The source for the literal `new`, which keeps the spelling of the source `old` where it can.
pub fn spell(syntax: Syntax, old: &str, new: &str, target: Target) -> String {
    let is_text = target == Target::Text;
    // The old source can stay whole, unless the value now has a quote that the source has bare.
    let holds_its_quote =
        matches!(target, Target::Attribute(quote) if old.as_bytes().contains(&quote));
    if !holds_its_quote && syntax.decode(old, target.within()) == new {
        return old.to_owned();
    }
    let spelled = if syntax.is_xml {
        xml::text::respell(old, new, target)
    } else if syntax.language.enclosure.is_some() {
        respell_enclosed(syntax, old, new, target)
    } else {
        escape::respell(old, new, target)
    };
    let place = if is_text { Places::TEXT } else { Places::VALUE };
    match defuse(syntax.language, &spelled, place) {
        Cow::Owned(defused) => defused,
        Cow::Borrowed(_) => spelled,
    }
}

/// The source for text in which HTML has no escapes, as in a script or a comment.
#[inline]
pub fn spell_raw(syntax: Syntax, text: &str) -> Cow<'_, str> {
    if syntax.language.enclosure.is_some() {
        enclosure::with_backslashes_doubled(text).into()
    } else {
        text.into()
    }
}

/// As [`escape::respell`], for markup in a JavaScript literal.
fn respell_enclosed(syntax: Syntax, old: &str, new: &str, target: Target) -> String {
    let plain = escape::respell(&enclosure::cooked(old), new, target);
    if old.contains('\\') {
        let mut with_old_escapes = String::new();
        escape::reuse_spelling(&mut with_old_escapes, old, new, Enclosed { target });
        let is_same = enclosure::cooked(&with_old_escapes) == plain;
        if is_same && syntax.decode(&with_old_escapes, target.within()) == new {
            return with_old_escapes;
        }
    }
    enclosure::with_backslashes_doubled(&plain)
}

/// Respells literal `source` so that none of it is code: the first character of each opening
/// delimiter becomes a reference.
pub fn defuse<'a>(language: &'static Language, source: &'a str, place: Places) -> Cow<'a, str> {
    if let Some(host) = language.host {
        return host.spell_literal(source, place);
    }
    with_references(source, |at| {
        let byte = source.as_bytes()[at];
        let is_in_reference = || byte == b'#' && source[..at].ends_with('&');
        language.first_bytes[usize::from(byte)]
            && could_open(language, source, at, place)
            && !is_in_reference()
            && !(language.has_holes() && enclosure::is_escaped(source, at))
    })
}

/// Whether some of `text` could be read as the start of code, in any place.
pub fn has_delimiter(language: &'static Language, text: &str) -> bool {
    matches!(defuse(language, text, Places::ANYWHERE), Cow::Owned(_))
}

/// Whether code could start at `at`, whatever follows the source.
fn could_open(language: &Language, source: &str, at: usize, place: Places) -> bool {
    let opens = |fence: &Fence| {
        if !fence.places.intersects(place) || !source[at..].starts_with(fence.open) {
            return false;
        }
        match fence.end {
            // These start with `&` or `<`, which HTML's own escaping has dealt with.
            End::Entity | End::EntityBeyondHtml | End::PrefixedTag => false,
            End::Directive => !is_in_address(source, at),
            End::Tight(_) => !source[at + fence.open.len()..].starts_with(char::is_whitespace),
            End::By(end_of_code) => {
                at + fence.open.len() == source.len() || end_of_code(source, at).is_some()
            }
            _ => true,
        }
    };
    language.fences.iter().any(opens)
}

/// Whether two pieces of source, one after the other, make an opening delimiter where they meet.
pub fn joins_into_code(language: &Language, before: &str, after: &str) -> bool {
    language.fences.iter().any(|fence| {
        (1..fence.open.len()).any(|cut| {
            let (head, tail) = fence.open.split_at(cut);
            before.ends_with(head) && after.starts_with(tail)
        })
    })
}
