//! A handle on any node: what elements, text and comments have in common.

use super::host::{Host, Id, Place, Reading, Relation, Removal, numbered};
use super::{Content, Element, Position, Result, place};
use std::{fmt, iter};

numbered! {
    /// What a [`Node`] is.
    #[non_exhaustive]
    pub enum NodeKind {
        /// An element.
        Element = 0,
        /// A run of text.
        Text = 1,
        /// A comment, or `<?…?>`, which HTML reads as one.
        Comment = 2,
        /// The doctype.
        Doctype = 3,
        /// The root of a whole page.
        Document = 4,
        /// The root of a part of a page.
        Fragment = 5,
        /// A template's code, such as `{{ name }}`. It can be read, moved or removed, but not
        /// changed.
        Code = 6,
    }
}

numbered! {
    /// The language that an element belongs to.
    #[non_exhaustive]
    pub enum Namespace {
        /// HTML.
        Html = 0,
        /// SVG.
        Svg = 1,
        /// MathML.
        MathMl = 2,
    }
}

/// A node of the page: an element, a text, a comment, the doctype or the root.
///
/// A node is a handle. Any number of them can be held at once, and an edit through one is seen
/// through all. A removed node stays usable, and can be inserted again.
pub struct Node<'a> {
    pub(crate) host: &'a dyn Host,
    pub(crate) id: Id,
}

impl<'a> Node<'a> {
    pub(crate) fn with_id(&self, id: Id) -> Self {
        Self {
            host: self.host,
            id,
        }
    }

    pub(crate) fn related(&self, relation: Relation) -> Option<Self> {
        self.host
            .related(self.id, relation)
            .map(|id| self.with_id(id))
    }

    /// The nodes reached by following `relation` again and again.
    pub(crate) fn follow(&self, relation: Relation) -> impl Iterator<Item = Self> + use<'a> {
        iter::successors(self.related(relation), move |node| node.related(relation))
    }

    /// What this node is.
    pub fn kind(&self) -> NodeKind {
        self.host.kind(self.id)
    }

    /// This node as an element, if it is one.
    pub fn as_element(&self) -> Option<Element<'a>> {
        (self.kind() == NodeKind::Element).then(|| Element::new(self.host, self.id))
    }

    /// Where the node starts in the input. Added nodes and implied elements have no position.
    pub fn position(&self) -> Option<Position> {
        self.host.position(self.id)
    }

    /// Tells of a fault at this node, and lets the pass go on. In a rule that is a finding, and
    /// elsewhere a warning.
    ///
    /// ```
    /// let page = awb::Tree::sow("<p>\n<img>").map_selected("img", |el| Ok(el.report("no alt"))).join()?;
    /// assert_eq!(page.warnings(), ["line 2, column 1: no alt"]);
    /// # Ok::<(), awb::Error>(())
    /// ```
    pub fn report(&self, message: impl AsRef<str>) {
        self.host.report(self.id, message.as_ref());
    }

    /// The path of the page's file, as it was named. A page from standard input or from a string has
    /// none.
    ///
    /// ```
    /// let options = awb::ReadOptions::new().file("trees/oak.html");
    /// let page = awb::Tree::sow_with("<p></p>", &options)
    ///     .map(|el| el.set_text(el.path().unwrap_or_default().to_string_lossy()));
    /// assert_eq!(page.serialize(0)?, "<p>trees/oak.html</p>");
    /// # Ok::<(), awb::Error>(())
    /// ```
    pub fn path(&self) -> Option<std::path::PathBuf> {
        self.host.path().map(Into::into)
    }

    /// The root of the page, which holds the top-level nodes.
    pub fn root(&self) -> Element<'a> {
        Element::new(
            self.host,
            self.host
                .related(self.id, Relation::Root)
                .unwrap_or(self.id),
        )
    }

    /// The element that holds this node. Top-level and removed nodes have none.
    pub fn parent(&self) -> Option<Element<'a>> {
        self.related(Relation::Parent)?.as_element()
    }

    /// The elements that hold this node, nearest first.
    pub fn ancestors(&self) -> Vec<Element<'a>> {
        self.follow(Relation::Parent)
            .filter_map(|node| node.as_element())
            .collect()
    }

    /// The node just before this one, of any kind.
    pub fn previous_node(&self) -> Option<Self> {
        self.related(Relation::Previous)
    }

    /// The node just after this one, of any kind.
    pub fn next_node(&self) -> Option<Self> {
        self.related(Relation::Next)
    }

    /// The nearest sibling element before this node.
    pub fn previous_element(&self) -> Option<Element<'a>> {
        self.follow(Relation::Previous)
            .find_map(|node| node.as_element())
    }

    /// The nearest sibling element after this node.
    pub fn next_element(&self) -> Option<Element<'a>> {
        self.follow(Relation::Next)
            .find_map(|node| node.as_element())
    }

    /// Whether the node is in the page: neither it nor an ancestor has been removed.
    pub fn is_attached(&self) -> bool {
        let top = self.follow(Relation::Parent).last();
        let top_id = top.map_or(self.id, |top| top.id);
        top_id == self.root().id
    }

    /// The decoded text of a text or a comment, or all the text inside an element.
    pub fn text(&self) -> String {
        self.host.read(self.id, Reading::Text)
    }

    /// Replaces the text of a text or a comment, or all the content of an element.
    ///
    /// Text that would close its `<script>`, `<style>` or comment is an error. In a template, code
    /// in `text` is kept as typed, unless the pass has read such code from data.
    pub fn set_text(&mut self, text: impl AsRef<str>) -> Result {
        self.host.set_text(self.id, text.as_ref())
    }

    /// The markup of this node and its content, spelled as in the input.
    pub fn outer_html(&self) -> String {
        self.host.read(self.id, Reading::OuterHtml)
    }

    /// Inserts `content` just before this node.
    pub fn before(&mut self, content: impl Into<Content>) -> Result {
        place::insert(self, Place::Before, content.into())
    }

    /// Inserts `content` just after this node.
    pub fn after(&mut self, content: impl Into<Content>) -> Result {
        place::insert(self, Place::After, content.into())
    }

    /// Puts `content` in this node's place. The content may hold the node itself.
    pub fn replace_with(&mut self, content: impl Into<Content>) -> Result {
        place::replace(self, content.into(), |_| Ok(()))
    }

    /// Puts this node inside the innermost first element of `wrapper`, which takes its place.
    ///
    /// ```
    /// use awb::{Tree, handler::html};
    ///
    /// let page = Tree::sow("<img>").map(|el| el.wrap(html("<figure><a></a></figure>")));
    /// assert_eq!(page.serialize(0)?, "<figure><a><img></a></figure>");
    /// # Ok::<(), awb::Error>(())
    /// ```
    pub fn wrap(&mut self, wrapper: impl Into<Content>) -> Result {
        place::wrap(self, wrapper.into())
    }

    /// Takes this node, with its content, out of the page.
    pub fn remove(&mut self) {
        self.host.remove(self.id, Removal::Node);
    }

    /// A copy of this node and its content, outside the page until it is inserted.
    pub fn duplicate(&self) -> Result<Self> {
        Ok(self.with_id(self.host.copy(self.id)?))
    }
}

impl PartialEq for Node<'_> {
    /// Whether both are handles on the same node.
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

impl Eq for Node<'_> {}

impl std::hash::Hash for Node<'_> {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.id.hash(state);
    }
}

impl fmt::Debug for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_tuple("Node")
            .field(&self.host.name(self.id))
            .finish()
    }
}
