//! Fields: named values that are picked out of each match.

use super::readable;
use crate::dom::edit::validity::{Strictness, check_attribute_name};
use crate::dom::{Dom, NodeId};
use crate::handler::{Error, ErrorKind, Result};
use crate::select::text_test::own_text;
use crate::select::{Match, Memo, Selector};

/// One member of a record, written `NAME=SELECTOR`, and then `@ATTR`, `::text` or `::html` if you like.
///
/// The selector may be empty for the match itself, relative as `+ dd` is, or XPath.
#[derive(Clone, Debug)]
pub struct Field {
    pub(in crate::write) name: String,
    /// `None` is the match itself.
    selector: Option<Selector>,
    ending: Ending,
    pub(in crate::write) is_list: bool,
}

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
        let source = source.trim_ascii();
        // An `@` in quotes, in brackets, after a backslash or after XPath's slash belongs to the selector.
        let mut signs = crate::syntax::css::stops(source, "@")
            .into_iter()
            .filter(|&at| at < source.len());
        let at = signs.find(|&at| {
            !(Selector::is_xpath(source) && source[..at].trim_ascii_end().ends_with(['/', '|']))
        });
        let (selector, ending) = match (
            at,
            source.strip_suffix("::text"),
            source.strip_suffix("::html"),
        ) {
            (Some(at), None, None)
                if check_attribute_name(&source[at + 1..], Strictness::Strict).is_ok()
                    && !source[at + 1..].chars().skip(1).any(|c| "@,".contains(c)) =>
            {
                (
                    &source[..at],
                    Ending::Attribute(source[at + 1..].to_owned()),
                )
            }
            (Some(_), ..) => return Err(wrong("expected the name of one attribute after the `@`")),
            (None, Some(selector), _) => (selector, Ending::OwnText),
            (None, _, Some(selector)) => (selector, Ending::Html),
            _ => (source, Ending::Text),
        };
        let selector = Some(selector.trim_ascii())
            .filter(|selector| !selector.is_empty())
            .map(str::parse)
            .transpose()?;
        Ok(Self {
            name: name.to_owned(),
            selector,
            ending,
            is_list: false,
        })
    }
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

    /// Unless it is a list, there is at most one.
    pub(in crate::write) fn values(
        &self,
        dom: &Dom,
        scope: NodeId,
        memo: &mut Memo,
    ) -> Result<Vec<String>> {
        let most = if self.is_list { usize::MAX } else { 1 };
        let found = self
            .selector
            .as_ref()
            .map_or(vec![Match::Element(scope)], |selector| {
                selector.results(dom, scope, most, memo)
            });
        let value = |found| match (found, &self.ending) {
            (Match::Element(id), Ending::Text) => Some(Ok(readable::text(dom, id))),
            (Match::Element(id), Ending::OwnText) => Some(Ok(own_text(dom, id, true))),
            (Match::Element(id), Ending::Html) => {
                Some(Ok(crate::write::markup(dom, id, false, false)))
            }
            (Match::Element(id), Ending::Attribute(name)) => {
                dom.attr(id, name).map(|value| Ok(value.into()))
            }
            (Match::Value(value), Ending::Text) => Some(Ok(value.into())),
            _ => Some(Err(ErrorKind::Argument.error(format!(
                "the field `{}` is no element, so it has no attribute, own text or markup",
                self.name
            )))),
        };
        found.into_iter().filter_map(value).collect()
    }
}
