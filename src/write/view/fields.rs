//! Fields: named values that are picked out of each match.

use super::readable;
use crate::dom::edit::validity::{Strictness, check_attribute_name};
use crate::dom::{Dom, NodeId};
use crate::handler::{Error, ErrorKind, Result};
use crate::select::text_test::own_text;
use crate::select::{Match, Memo, Selector};

/// One member of a record, written `NAME=SELECTOR`, and then `@ATTR`, `::text` or `::html` if you
/// like.
///
/// The selector may be empty for the match itself, relative as `+ dd` is, or XPath.
#[derive(Clone, Debug)]
pub struct Field {
    pub(super) name: String,
    /// With no selector, the field is of the match itself.
    selector: Option<Selector>,
    ending: Ending,
    pub(super) is_list: bool,
}

/// What a field takes from the element that its selector finds.
#[derive(Clone, Debug)]
enum Ending {
    Text,
    OwnText,
    Html,
    Attribute(String),
}

impl std::str::FromStr for Field {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let wrong = |what: &str| ErrorKind::Argument.error(format!("{what}, but found `{text}`"));
        let (name, source) = text
            .split_once('=')
            .filter(|(name, _)| !name.is_empty())
            .ok_or_else(|| wrong("expected NAME=SELECTOR[@ATTR], as in url=a@href"))?;
        let (selector, ending) = split_ending(source.trim_ascii())
            .ok_or_else(|| wrong("expected the name of one attribute after the `@`"))?;
        let selector = match selector.trim_ascii() {
            "" => None,
            selector => Some(selector.parse()?),
        };
        Ok(Self {
            name: name.to_owned(),
            selector,
            ending,
            is_list: false,
        })
    }
}

/// Splits `a@href` or `p::text` into the selector and its ending. Gives `None` if an `@` is
/// followed by anything but the name of one attribute.
fn split_ending(source: &str) -> Option<(&str, Ending)> {
    let with_suffix = split_suffix(source);
    let Some(at_sign) = find_at_sign(source) else {
        return Some(with_suffix.unwrap_or((source, Ending::Text)));
    };
    let name = &source[at_sign + 1..];
    let has_second_ending = with_suffix.is_some();
    // A name may start with `@`, as Vue's `@click` does.
    let has_second_name = name.chars().skip(1).any(|c| matches!(c, '@' | ','));
    let is_valid_name = check_attribute_name(name, Strictness::Strict).is_ok();
    if has_second_ending || has_second_name || !is_valid_name {
        return None;
    }
    Some((&source[..at_sign], Ending::Attribute(name.to_owned())))
}

fn split_suffix(source: &str) -> Option<(&str, Ending)> {
    if let Some(selector) = source.strip_suffix("::text") {
        return Some((selector, Ending::OwnText));
    }
    Some((source.strip_suffix("::html")?, Ending::Html))
}

/// The offset of the `@` that starts a field's ending. An `@` in quotes, in brackets, after a
/// backslash, or after XPath's `/` or `|` belongs to the selector.
fn find_at_sign(source: &str) -> Option<usize> {
    let is_xpath = Selector::is_xpath(source);
    let starts_step = |at: usize| is_xpath && source[..at].trim_ascii_end().ends_with(['/', '|']);
    // The last stop may be the end of the text.
    crate::syntax::css::stops(source, "@")
        .into_iter()
        .find(|&at| at < source.len() && !starts_step(at))
}

impl Field {
    /// Makes it a list of all that the selector finds, as `--field-all` does.
    #[must_use]
    pub fn all(self) -> Self {
        Self {
            is_list: true,
            ..self
        }
    }

    /// The field's values for the match `scope`. Unless the field is a list, there is at most one.
    pub(super) fn values(&self, dom: &Dom, scope: NodeId, memo: &mut Memo) -> Result<Vec<String>> {
        let most = if self.is_list { usize::MAX } else { 1 };
        let matches = match &self.selector {
            Some(selector) => selector.results(dom, scope, most, memo),
            None => vec![Match::Element(scope)],
        };
        let mut values = Vec::with_capacity(matches.len());
        for found in matches {
            match (found, &self.ending) {
                (Match::Element(id), ending) => values.extend(ending.value_of(dom, id)),
                (Match::Value(value), Ending::Text) => values.push(value.into()),
                (Match::Value(_), _) => {
                    return Err(ErrorKind::Argument.error(format!(
                        "the field `{}` is no element, so it has no attribute, own text or markup",
                        self.name
                    )));
                }
            }
        }
        Ok(values)
    }
}

impl Ending {
    /// Gives `None` if the element lacks the attribute.
    fn value_of(&self, dom: &Dom, id: NodeId) -> Option<String> {
        match self {
            Self::Text => Some(readable::text(dom, id)),
            Self::OwnText => Some(own_text(dom, id)),
            Self::Html => Some(crate::write::outer_markup(dom, id)),
            Self::Attribute(name) => dom.attr(id, name).map(String::from),
        }
    }
}
