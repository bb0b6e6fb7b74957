//! A handle on an element: its name, content, relatives and searches.

use super::host::{Host, Id, Place, Reading, Relation, Removal, Search};
use super::{Content, Data, Namespace, Node, Result, html, place};
use std::ops::{Deref, DerefMut};

/// An element of the page, as a handler sees it. It also has every method of [`Node`].
///
/// A `&str` argument is text, and is escaped as needed; [`html`] marks markup. A handler that
/// runs once gets the root, an element named `#document` or `#fragment` that has no attributes.
///
/// ```
/// use awb::{Tree, handler::html};
///
/// let page = Tree::sow("<ul><li>a</li></ul>").map_selected("ul", |list| {
///     list.append(html("<li>b</li>"))?;
///     for mut item in list.find_all("li")? {
///         item.prepend("<> ")?;
///     }
///     Ok(())
/// });
/// assert_eq!(page.serialize(0)?, "<ul><li>&lt;&gt; a</li><li>&lt;&gt; b</li></ul>");
/// # Ok::<(), awb::Error>(())
/// ```
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Element<'a>(Node<'a>);

impl<'a> Deref for Element<'a> {
    type Target = Node<'a>;

    #[inline]
    fn deref(&self) -> &Node<'a> {
        &self.0
    }
}

impl DerefMut for Element<'_> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

/// Repeats the edits of `Node`. Through `DerefMut` alone, `el.set_text(el.text())` would not
/// borrow-check.
macro_rules! node_edits {
    ($($name:ident($($argument:ident: $kind:ty)?) $(-> $result:ty)?;)*) => {
        impl Element<'_> {$(
            #[doc = concat!("See [`Node::", stringify!($name), "`].")]
            pub fn $name(&mut self $(, $argument: $kind)?) $(-> $result)? {
                self.0.$name($($argument)?)
            }
        )*}
    };
}

node_edits! {
    set_text(text: impl AsRef<str>) -> Result;
    before(content: impl Into<Content>) -> Result;
    after(content: impl Into<Content>) -> Result;
    replace_with(content: impl Into<Content>) -> Result;
    wrap(wrapper: impl Into<Content>) -> Result;
    remove();
}

impl<'a> Element<'a> {
    #[inline]
    pub(crate) fn new(host: &'a dyn Host, id: Id) -> Self {
        Self(Node { host, id })
    }

    /// A second handle on the same element.
    pub(crate) fn handle(&self) -> Self {
        Self::new(self.host, self.id)
    }

    /// The tag name: in lower case, but for SVG names such as `linearGradient`.
    #[inline]
    pub fn name(&self) -> &'a str {
        self.0.host.name(self.id)
    }

    /// Changes the tag name, keeping attributes and content.
    pub fn rename(&mut self, name: impl AsRef<str>) -> Result {
        self.host.rename(self.id, name.as_ref())
    }

    /// The language that the element belongs to.
    pub fn namespace(&self) -> Namespace {
        self.host.namespace(self.id)
    }

    /// The values given with `--data` or `Tree::with_data`.
    pub fn data(&self) -> Data<'a> {
        Data::root(self.0.host)
    }

    /// The markup of the content, spelled as in the input.
    pub fn inner_html(&self) -> String {
        self.host.read(self.id, Reading::InnerHtml)
    }

    /// Replaces the content by `markup`. The same as `set_content(html(markup))`.
    pub fn set_inner_html(&mut self, markup: impl Into<String>) -> Result {
        self.set_content(html(markup))
    }

    /// Replaces the content.
    pub fn set_content(&mut self, content: impl Into<Content>) -> Result {
        place::insert(self, Place::Content, content.into())
    }

    /// Removes the content.
    pub fn clear(&mut self) {
        self.host.remove(self.id, Removal::Children);
    }

    /// Adds `content` after the last child. A node of the page is moved, not copied.
    pub fn append(&mut self, content: impl Into<Content>) -> Result {
        place::insert(self, Place::Append, content.into())
    }

    /// Adds `content` before the first child.
    pub fn prepend(&mut self, content: impl Into<Content>) -> Result {
        place::insert(self, Place::Prepend, content.into())
    }

    /// Removes the element, and leaves its content in its place.
    pub fn unwrap(&mut self) {
        self.host.remove(self.id, Removal::Tags);
    }

    /// A copy of this element and its content, outside the page until it is inserted.
    pub fn duplicate(&self) -> Result<Self> {
        self.0.duplicate().map(Self)
    }

    pub(crate) fn each_child(&self) -> impl Iterator<Item = Node<'a>> + use<'a> {
        std::iter::successors(self.related(Relation::FirstChild), Node::next_node)
    }

    /// The child elements.
    pub fn children(&self) -> Vec<Self> {
        self.each_child()
            .filter_map(|node| node.as_element())
            .collect()
    }

    /// The children of every kind: elements, text and comments.
    pub fn child_nodes(&self) -> Vec<Node<'a>> {
        self.each_child().collect()
    }

    /// The other child elements of this element's parent.
    pub fn siblings(&self) -> Vec<Self> {
        let mut siblings = self
            .related(Relation::Parent)
            .map_or(Vec::new(), |up| Self(up).children());
        siblings.retain(|sibling| sibling != self);
        siblings
    }

    /// Reorders the child elements by `key`. Text and comments stay where they are.
    ///
    /// ```
    /// # use awb::Tree;
    /// let page = Tree::sow("<p><b>z</b>, <b>a</b></p>").map(|el| el.sort_children_by_key(|b| b.text()));
    /// assert_eq!(page.serialize(0)?, "<p><b>a</b>, <b>z</b></p>");
    /// # Ok::<(), awb::Error>(())
    /// ```
    pub fn sort_children_by_key<K: Ord>(&mut self, mut key: impl FnMut(&Self) -> K) -> Result {
        let children = self.children();
        let mut sorted = self.children();
        sorted.sort_by_cached_key(|child| key(child));
        // Every place that changes hands gets a placeholder before any child moves.
        let mut moves = Vec::new();
        for (old, new) in children.iter().zip(&sorted) {
            if old != new {
                moves.push((place::placeholder_for(old)?, new.id));
            }
        }
        for (placeholder, child) in moves {
            place::fill(placeholder, child)?;
        }
        Ok(())
    }

    fn search(
        &self,
        search: Search,
        selector: &str,
    ) -> Result<impl Iterator<Item = Self> + use<'a>> {
        let host = self.0.host;
        Ok(host
            .select(self.id, search, selector)?
            .into_iter()
            .map(move |id| Self::new(host, id)))
    }

    /// Whether the element matches a CSS selector.
    pub fn matches(&self, selector: impl AsRef<str>) -> Result<bool> {
        Ok(self
            .search(Search::Itself, selector.as_ref())?
            .next()
            .is_some())
    }

    /// This element or its nearest ancestor that matches a CSS selector.
    pub fn closest(&self, selector: impl AsRef<str>) -> Result<Option<Self>> {
        Ok(self.search(Search::Closest, selector.as_ref())?.next())
    }

    /// The first descendant that matches a CSS selector, in which `:scope` is this element.
    pub fn find(&self, selector: impl AsRef<str>) -> Result<Option<Self>> {
        Ok(self.search(Search::First, selector.as_ref())?.next())
    }

    /// Every descendant that matches a CSS selector, in document order.
    pub fn find_all(&self, selector: impl AsRef<str>) -> Result<Vec<Self>> {
        Ok(self.search(Search::All, selector.as_ref())?.collect())
    }
}
