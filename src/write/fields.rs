//! Fields: named values that are picked out of each match.

use super::readable;
use crate::dom::{Dom, NodeId};
use crate::handler::host::Search;
use crate::handler::{Error, ErrorKind, Result};
use crate::select::{Memo, Selector};

/// One member of a record, written `NAME=SELECTOR[@ATTR]`.
#[derive(Clone, Debug)]
pub struct Field {
    pub(super) name: String,
    /// `None` is the match itself.
    selector: Option<Selector>,
    attribute: Option<String>,
}

impl std::str::FromStr for Field {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let Some((name, source)) = text.split_once('=').filter(|(name, _)| !name.is_empty()) else {
            return Err(ErrorKind::Argument
                .error(format!("expected NAME=SELECTOR[@ATTR], as in url=a@href, but found `{text}`")));
        };
        // An `@` in quotes, in brackets or after a backslash belongs to the selector.
        let at = crate::syntax::css::stops(source, "@").first().map_or(source.len(), |&at| at);
        let selector =
            Some(source[..at].trim()).filter(|selector| !selector.is_empty()).map(str::parse).transpose()?;
        Ok(Self { name: name.to_owned(), selector, attribute: source.get(at + 1..).map(str::to_owned) })
    }
}

impl Field {
    pub(super) fn value(&self, dom: &Dom, scope: NodeId, memo: &mut Memo) -> Option<String> {
        let element = self
            .selector
            .as_ref()
            .map_or(Some(scope), |selector| selector.search(dom, scope, Search::First, memo).pop())?;
        self.attribute.as_ref().map_or_else(
            || Some(readable::text(dom, element)),
            |name| dom.attr(element, name).map(Into::into),
        )
    }
}
