//! The selector that users hold.

use super::matcher::{Matcher, Memo};
use super::pattern::CssSelector;
use crate::dom::{Dom, NodeId};
use crate::handler::host::Search;
use crate::handler::{Error, Result};
use std::fmt;
use std::sync::Arc;

/// A parsed selector. It is cheap to clone, and can be shared between threads.
///
/// ```
/// let links: awb::Selector = "a[href]".parse()?;
/// assert_eq!(awb::Tree::sow("<a href=/></a><a></a>").join()?.select(&links).count(), 1);
/// # Ok::<(), awb::Error>(())
/// ```
#[derive(Clone)]
pub struct Selector(Arc<(String, CssSelector)>);

impl std::str::FromStr for Selector {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Ok(Self(Arc::new((text.to_owned(), CssSelector::parse(text)?))))
    }
}

impl AsRef<str> for Selector {
    fn as_ref(&self) -> &str {
        &self.0.0
    }
}

impl fmt::Display for Selector {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.as_ref())
    }
}

impl fmt::Debug for Selector {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_tuple("Selector").field(&self.as_ref()).finish()
    }
}

impl Selector {
    pub(crate) fn css(&self) -> &CssSelector {
        &self.0.1
    }

    /// The page's first `most` elements that match, in document order.
    pub(crate) fn find_in(&self, dom: &Dom, most: usize) -> Vec<NodeId> {
        let mut memo = Memo::default();
        let mut matcher = Matcher::new(dom, NodeId::ROOT, &mut memo);
        dom.elements_where(most, |id| matcher.matches(self.css(), id))
    }

    pub(crate) fn search(&self, dom: &Dom, scope: NodeId, search: Search, memo: &mut Memo) -> Vec<NodeId> {
        let mut matcher = Matcher::new(dom, scope, memo);
        let matches = |&candidate: &NodeId| matcher.matches(self.css(), candidate);
        match search {
            Search::Itself => Some(scope).filter(matches).into_iter().collect(),
            Search::Closest => dom.nodes().lineage(scope).find(matches).into_iter().collect(),
            Search::First => dom.nodes().elements(scope).find(matches).into_iter().collect(),
            Search::All => dom.nodes().elements(scope).filter(matches).collect(),
        }
    }

    /// As [`Search::All`], but each match is sought only when it is asked for.
    pub(crate) fn lazily<'a>(&self, dom: &'a Dom, scope: NodeId) -> impl Iterator<Item = NodeId> + use<'a> {
        let (selector, mut memo) = (self.clone(), Memo::default());
        dom.nodes()
            .elements(scope)
            .filter(move |&id| Matcher::new(dom, scope, &mut memo).matches(selector.css(), id))
    }
}
