//! A reference to an element, and the ways from any node to one.

use super::node::NodeRef;
use crate::dom::NodeId;
use crate::handler::attributes::literal_words;
use crate::handler::host::Search;
use crate::handler::{Namespace, Result, css};
use crate::select::{Match, Memo};
use crate::write::view::{Printer, View};
use crate::{Layout, Selector, syntax, write};
use std::borrow::Cow;
use std::iter::successors;

/// Names an element for as long as its page lives, through any edits, and in the page's clones.
///
/// Filling a page, or converting it to UTF-8, makes a new page.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ElementId {
    pub(super) page: u32,
    pub(super) node: NodeId,
}

/// An element of a page, for reading. It has the reading, moving and searching methods of
/// [`Element`](crate::handler::Element), and every method of [`NodeRef`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ElementRef<'a>(pub(super) NodeRef<'a>);

impl<'a> std::ops::Deref for ElementRef<'a> {
    type Target = NodeRef<'a>;

    fn deref(&self) -> &NodeRef<'a> {
        &self.0
    }
}

impl<'a> NodeRef<'a> {
    /// This node as an element, if it is one.
    pub fn as_element(self) -> Option<ElementRef<'a>> {
        self.dom[self.id].is_element().then_some(ElementRef(self))
    }

    /// The root of the page.
    pub fn root(self) -> ElementRef<'a> {
        ElementRef(self.at(NodeId::ROOT))
    }

    /// The element that holds this node. Top-level and removed nodes have none.
    pub fn parent(self) -> Option<ElementRef<'a>> {
        self.at(self.dom.nodes().real_parent(self.id)?).as_element()
    }

    /// The elements that hold this node, nearest first.
    pub fn ancestors(self) -> impl Iterator<Item = ElementRef<'a>> {
        successors(self.parent(), |element| element.parent())
    }

    /// The nearest sibling element before this node.
    pub fn previous_element(self) -> Option<ElementRef<'a>> {
        successors(self.previous_node(), |node| node.previous_node()).find_map(Self::as_element)
    }

    /// The nearest sibling element after this node.
    pub fn next_element(self) -> Option<ElementRef<'a>> {
        successors(self.next_node(), |node| node.next_node()).find_map(Self::as_element)
    }
}

impl<'a> ElementRef<'a> {
    /// What finds this element again after edits, as in [`Tree::map_ids`](crate::Tree::map_ids).
    pub fn id(self) -> ElementId {
        ElementId {
            page: self.dom.identity(),
            node: self.0.id,
        }
    }

    /// The tag name: in lower case, but for SVG names such as `linearGradient`.
    pub fn name(self) -> &'a str {
        self.0.dom.name(self.0.id)
    }

    /// The language that the element belongs to.
    pub fn namespace(self) -> Namespace {
        self.dom[self.0.id].namespace
    }

    /// The values given with `Tree::with_data`.
    pub fn data(self) -> &'a serde_json::Value {
        self.0.dom.values().shared()
    }

    /// The decoded value of an attribute. A bare attribute has the empty value.
    pub fn attr(self, name: impl AsRef<str>) -> Option<Cow<'a, str>> {
        self.0.dom.attr(self.0.id, name.as_ref())
    }

    /// Whether the element has an attribute.
    pub fn has_attr(self, name: impl AsRef<str>) -> bool {
        self.attr(name).is_some()
    }

    /// Every attribute's name and decoded value, in order.
    pub fn attrs(self) -> impl Iterator<Item = (Cow<'a, str>, Cow<'a, str>)> {
        self.0.dom.attrs(self.0.id)
    }

    /// The classes, in order. In a template, those of every branch that code has no part in.
    pub fn classes(self) -> impl Iterator<Item = String> {
        literal_words(&self.dom.masked_attr(self.0.id, "class"))
            .map(String::from)
            .collect::<Vec<_>>()
            .into_iter()
    }

    /// Whether the element has a class.
    pub fn has_class(self, class: impl AsRef<str>) -> bool {
        self.classes().any(|own| own == class.as_ref())
    }

    /// The value of a property in the `style` attribute.
    pub fn style(self, property: impl AsRef<str>) -> Option<String> {
        let style = self.attr("style")?;
        let stops = syntax::css::stops(&style, css::DECLARATION_STOPS);
        css::value_of(&style, stops, property.as_ref()).map(Into::into)
    }

    /// The markup of the content, spelled as in the input.
    pub fn inner_html(self) -> String {
        write::inner_markup(self.dom, self.0.id)
    }

    /// What the command's `--print` shows of this element, without the last line end.
    ///
    /// ```
    /// use awb::{Tree, View};
    ///
    /// let page = Tree::sow("<h1>Oak</h1>Slow &amp;   tall").join()?;
    /// assert_eq!(page.root().print(&View::Text)?, "Oak\nSlow & tall");
    /// # Ok::<(), awb::Error>(())
    /// ```
    pub fn print(self, view: &View) -> Result<String> {
        let mut printer = Printer::new(Layout::SOURCE, None);
        let selection = [Match::Element(self.0.id)];
        printer.print(view, self.dom, Some(&selection), &[])?;
        // Drop the last line end.
        printer.text.pop();
        let text = self.dom.page().charset.replace_invalid(&printer.text);
        Ok(text.into())
    }

    /// Each result of a selector from this element, as text: an element's readable text, or the
    /// value of an attribute, a text, a comment or an XPath expression.
    ///
    /// ```
    /// let page = awb::Tree::sow("<a href=/oak>1</a><a href=/elm>2</a>").join()?;
    /// assert_eq!(page.root().values(&"//a/@href".parse()?), ["/oak", "/elm"]);
    /// assert_eq!(page.root().values(&awb::Selector::xpath("sum(//a)")?), ["3"]);
    /// # Ok::<(), awb::Error>(())
    /// ```
    pub fn values(self, selector: &Selector) -> Vec<String> {
        let text = |found| match found {
            Match::Element(id) => write::view::readable::text(self.dom, id),
            Match::Value(value) => value.into(),
        };
        selector
            .results(self.dom, self.0.id, usize::MAX, &mut Memo::default())
            .into_iter()
            .map(text)
            .collect()
    }

    /// The children of every kind: elements, text and comments.
    pub fn child_nodes(self) -> impl Iterator<Item = NodeRef<'a>> {
        self.0
            .dom
            .nodes()
            .children(self.0.id)
            .map(move |id| self.at(id))
    }

    /// The child elements.
    pub fn children(self) -> impl Iterator<Item = Self> {
        self.child_nodes().filter_map(NodeRef::as_element)
    }

    /// The other child elements of this element's parent.
    pub fn siblings(self) -> impl Iterator<Item = Self> {
        let parent = self.dom[self.0.id].parent.map(|id| Self(self.at(id)));
        parent
            .into_iter()
            .flat_map(Self::children)
            .filter(move |&other| other != self)
    }

    fn search(self, selector: &Selector, search: Search) -> Option<Self> {
        selector
            .search(self.dom, self.0.id, search, &mut Memo::default())
            .first()
            .map(|&id| Self(self.at(id)))
    }

    /// Whether the element matches.
    pub fn matches(self, selector: &Selector) -> bool {
        self.search(selector, Search::Itself).is_some()
    }

    /// This element or its nearest ancestor that matches.
    pub fn closest(self, selector: &Selector) -> Option<Self> {
        self.search(selector, Search::Closest)
    }

    /// The first descendant that matches. In the selector, `:scope` is this element.
    pub fn find(self, selector: &Selector) -> Option<Self> {
        self.search(selector, Search::First)
    }

    /// Every descendant that matches, in document order.
    pub fn find_all(self, selector: &Selector) -> impl Iterator<Item = Self> + use<'a> {
        selector
            .lazily(self.0.dom, self.0.id)
            .map(move |id| Self(self.at(id)))
    }
}
