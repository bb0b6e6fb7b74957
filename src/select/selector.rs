//! The selector that users hold.

use super::matcher::Matcher;
use super::memo::Memo;
use super::parse::Dialect;
use super::pattern::{CssSelector, question};
use super::review::Changes;
use super::xpath::{self, Evaluator, Expression, Type, Value};
use crate::dom::{Dom, NodeId};
use crate::handler::host::Search;
use crate::handler::{Error, ErrorKind, Result};
use std::fmt;
use std::sync::Arc;

/// A parsed selector. It is cheap to clone, and can be shared between threads.
///
/// Text that starts with `/`, `./`, `../` or `(` is XPath, and any other is CSS.
///
/// ```
/// let links: awb::Selector = "a[href]".parse()?;
/// assert_eq!(awb::Tree::sow("<a href=/></a><a></a>").join()?.select(&links).count(), 1);
/// # Ok::<(), awb::Error>(())
/// ```
#[derive(Clone)]
pub struct Selector {
    parsed: Arc<Parsed>,
}

struct Parsed {
    /// The text that parses to this selector.
    text: String,
    query: Query,
}

enum Query {
    Css(CssSelector),
    XPath(Expression),
}

/// One result of a selector. Only XPath gives any but elements.
pub enum Match {
    Element(NodeId),
    /// The value of an attribute, a text, a comment, or an expression that gives no nodes.
    Value(Box<str>),
}

impl std::str::FromStr for Selector {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        if Self::is_xpath(text) {
            Self::xpath(text)
        } else {
            let query = Query::Css(CssSelector::parse(text)?);
            Ok(Self::new(text.to_owned(), query))
        }
    }
}

impl AsRef<str> for Selector {
    fn as_ref(&self) -> &str {
        &self.parsed.text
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
    /// Any expression of XPath 1.0. [`ElementRef::values`](crate::ElementRef::values) gives those
    /// results that are no elements.
    pub fn xpath(expression: &str) -> Result<Self> {
        // Parentheses keep the text from being taken for CSS if it is parsed again.
        let text = if Self::is_xpath(expression) {
            expression.to_owned()
        } else {
            format!("({expression})")
        };
        Ok(Self::new(text, Query::XPath(xpath::parse(expression)?)))
    }

    /// As `parse`, but `:hover` and its like match nothing, and are no errors.
    pub(crate) fn for_script(text: &str) -> Result<Self> {
        if Self::is_xpath(text) {
            return Self::xpath(text);
        }
        let query = Query::Css(CssSelector::parse_in(text, Dialect::Script)?);
        Ok(Self::new(text.to_owned(), query))
    }

    fn new(text: String, query: Query) -> Self {
        Self {
            parsed: Arc::new(Parsed { text, query }),
        }
    }

    fn as_css(&self) -> Option<&CssSelector> {
        match &self.parsed.query {
            Query::Css(css) => Some(css),
            Query::XPath(_) => None,
        }
    }

    pub(crate) fn is_xpath(text: &str) -> bool {
        let text = text.trim_ascii();
        ["/", "./", "../", "("]
            .iter()
            .any(|start| text.starts_with(start))
            || text == "."
            || text == ".."
    }

    /// Whether it can tell an element whose attribute `name` is `old` from one where it is `new`.
    pub(crate) fn tells_apart(&self, name: &str, old: Option<&str>, new: Option<&str>) -> bool {
        match &self.parsed.query {
            Query::Css(css) => css.tells_apart(name, old, new),
            Query::XPath(_) => true,
        }
    }

    /// Carries `memo` over some edits, and tells whether they may have changed what matches.
    pub(crate) fn review(&self, changes: &Changes, memo: &mut Memo) -> bool {
        changes.review(self.as_css(), memo)
    }

    /// The first `most` results from `scope`, in document order.
    pub(crate) fn results(
        &self,
        dom: &Dom,
        scope: NodeId,
        most: usize,
        memo: &mut Memo,
    ) -> Vec<Match> {
        let Query::XPath(expression) = &self.parsed.query else {
            return self
                .elements(dom, scope, most, memo)
                .into_iter()
                .map(Match::Element)
                .collect();
        };
        let to_match = |item: xpath::Item| match item.as_element_or_root(dom) {
            Some(id) => Match::Element(id),
            None => Match::Value(item.text(dom).into()),
        };
        match Evaluator::new(dom, &mut memo.order).run(expression, scope) {
            Value::Nodes(items) => items.into_iter().take(most).map(to_match).collect(),
            other => vec![Match::Value(other.text(dom).into())],
        }
    }

    #[cfg(feature = "cli")]
    pub(crate) fn literals(&self) -> Option<Vec<super::literals::Literal<'_>>> {
        self.as_css()?.literals()
    }

    #[cfg(feature = "cli")]
    pub(crate) fn could_match_in_source(&self, source: &str) -> bool {
        self.as_css()
            .is_none_or(|css| css.could_match_in_source(source))
    }

    #[cfg(feature = "rules")]
    pub(crate) fn could_match_among(&self, words: &super::page_words::PageWords) -> bool {
        self.as_css().is_none_or(|css| words.could_match(css))
    }

    /// Whether some element that is written in `markup` could match. It errs on the side of yes.
    pub(crate) fn could_match_in(&self, markup: &str) -> bool {
        markup.contains('<') && self.as_css().is_none_or(|css| css.could_match_in(markup))
    }

    /// The elements below `scopes` that do not match, though code could make them.
    pub(crate) fn undecided(&self, dom: &Dom, scopes: &[NodeId]) -> Vec<NodeId> {
        let Some(css) = self.as_css() else {
            return Vec::new();
        };
        let compares = css
            .attribute_tests
            .iter()
            .any(|test| test.comparison.is_some());
        if !compares || !dom.page().syntax.is_template_or_xml() {
            return Vec::new();
        }
        let mut hopeful_memo = Memo::default();
        let mut sure_memo = Memo::default();
        let mut undecided = Vec::new();
        for &scope in scopes {
            let mut hopeful = Matcher::new(dom, scope, &mut hopeful_memo).hopeful();
            let mut sure = Matcher::new(dom, scope, &mut sure_memo);
            let is_undecided = |&id: &NodeId| hopeful.matches(css, id) && !sure.matches(css, id);
            undecided.extend(dom.nodes().elements(scope).filter(is_undecided));
        }
        undecided
    }

    /// Whether all its results are sure to be elements.
    pub(crate) fn is_css(&self) -> bool {
        self.as_css().is_some()
    }

    /// The first `most` elements among the results.
    pub(crate) fn elements(
        &self,
        dom: &Dom,
        scope: NodeId,
        most: usize,
        memo: &mut Memo,
    ) -> Vec<NodeId> {
        match &self.parsed.query {
            Query::Css(css) => css_elements(css, dom, scope, most, memo),
            Query::XPath(expression) if expression.result_type() != Type::Nodes => Vec::new(),
            Query::XPath(expression) => Evaluator::new(dom, &mut memo.order)
                .run(expression, scope)
                .into_nodes()
                .into_iter()
                .filter_map(|item| item.as_element_or_root(dom))
                .take(most)
                .collect(),
        }
    }

    /// The page's elements that match, for a handler. Any other result is an error.
    pub(crate) fn targets(&self, dom: &Dom) -> Result<Vec<NodeId>> {
        if self.is_css() {
            return Ok(self.elements(dom, NodeId::ROOT, usize::MAX, &mut Memo::default()));
        }
        Match::all_elements(&self.results(dom, NodeId::ROOT, usize::MAX, &mut Memo::default()))
    }

    /// Whether one element matches. For XPath, it must be among the results from the root.
    fn matches(&self, dom: &Dom, scope: NodeId, id: NodeId, memo: &mut Memo) -> bool {
        if let Some(css) = self.as_css() {
            return Matcher::new(dom, scope, memo).matches(css, id);
        }
        let asked = question(&*self.parsed);
        if !memo.from_root.contains_key(&asked) {
            let all = self
                .elements(dom, NodeId::ROOT, usize::MAX, memo)
                .into_iter()
                .collect();
            memo.from_root.insert(asked, all);
        }
        memo.from_root[&asked].contains(&id)
    }

    /// Searches from `scope`. `Itself` tries only that element, and `Closest` its ancestors too.
    pub(crate) fn search(
        &self,
        dom: &Dom,
        scope: NodeId,
        search: Search,
        memo: &mut Memo,
    ) -> Vec<NodeId> {
        let most_tried = match search {
            Search::First => return self.elements(dom, scope, 1, memo),
            Search::All => return self.elements(dom, scope, usize::MAX, memo),
            Search::Itself => 1,
            Search::Closest => usize::MAX,
        };
        dom.nodes()
            .lineage(scope)
            .take(most_tried)
            .find(|&id| self.matches(dom, scope, id, memo))
            .into_iter()
            .collect()
    }

    /// As [`Search::All`], but where it can, each match is sought only when it is asked for.
    pub(crate) fn lazily<'a>(
        &self,
        dom: &'a Dom,
        scope: NodeId,
    ) -> impl Iterator<Item = NodeId> + use<'a> {
        let selector = self.clone();
        let mut memo = Memo::default();
        let is_lazy = self.as_css().is_some_and(|css| css.outwards.is_empty());
        // One of the two parts is empty. They are chained so that both cases have the same type.
        let found_at_once = if is_lazy {
            Vec::new()
        } else {
            self.elements(dom, scope, usize::MAX, &mut memo)
        };
        let found_lazily = dom
            .nodes()
            .elements(scope)
            .take_while(move |_| is_lazy)
            .filter(move |&id| selector.matches(dom, scope, id, &mut memo));
        found_at_once.into_iter().chain(found_lazily)
    }
}

/// The first `most` elements that `css` finds from `scope`, in document order.
fn css_elements(
    css: &CssSelector,
    dom: &Dom,
    scope: NodeId,
    most: usize,
    memo: &mut Memo,
) -> Vec<NodeId> {
    let mut matcher = Matcher::new(dom, scope, memo);
    if scope == NodeId::ROOT {
        let keeps = |id| matcher.matches(css, id);
        return match css.only_name() {
            Some(wanted) => dom.named_where(|name| name == wanted, most, keeps),
            None => dom.elements_where(most, keeps),
        };
    }
    if !css.outwards.is_empty() {
        let mut found = matcher.find_outwards(css, most);
        found.truncate(most);
        return found;
    }
    dom.nodes()
        .elements(scope)
        .filter(|&id| matcher.matches(css, id))
        .take(most)
        .collect()
}

impl Match {
    pub fn element(&self) -> Option<NodeId> {
        match *self {
            Self::Element(id) => Some(id),
            Self::Value(_) => None,
        }
    }

    /// The element of each match. It is an error if any match is a value.
    pub fn all_elements(matches: &[Self]) -> Result<Vec<NodeId>> {
        let elements: Option<Vec<_>> = matches.iter().map(Self::element).collect();
        elements.ok_or_else(|| {
            ErrorKind::Selector.error(
                "the XPath gives attributes, text or a value, and only elements can be edited or \
                 searched: select their element",
            )
        })
    }
}
