//! The monad.

use crate::data::Values;
use crate::dom::{Dom, NodeId, ReadOptions};
use crate::handler::{Element, ErrorKind, Result};
use crate::steps::undecided;
use crate::{ElementId, Layout, Seed, pass, write};
use serde_json::Value;
use std::io::Write;

/// A value, most often a page, or else the first error on the way to it.
///
/// A chain of calls reads straight through, and fails at its end.
///
/// ```
/// use awb::{Layout, Tree};
///
/// let html = Tree::sow("<P>One <IMG SRC=a.png>")
///     .map_selected("img", |img| img.set_attr("loading", "lazy"))
///     .serialize(Layout::SOURCE)?;
/// assert_eq!(html, r#"<P>One <IMG SRC=a.png loading="lazy">"#);
/// # Ok::<(), awb::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use = "a tree may hold an error, which only `join`, `serialize` or `write_to` shows"]
pub struct Tree<T = Dom>(Result<T>);

impl<T> Tree<T> {
    /// Wraps any value: a page, a handler, or plain data.
    pub fn of(value: T) -> Self {
        Self(Ok(value))
    }

    /// Unwraps the value, or gives the first error.
    pub fn join(self) -> Result<T> {
        self.0
    }

    /// Maps the handler that this tree holds over `tree`.
    pub fn ap(self, tree: Tree) -> Tree
    where
        T: FnMut(&mut Element) -> Result,
    {
        self.chain_root(|handler| tree.map(handler))
    }

    /// Splices trees together: `f` gets this tree's value and those of all but the last of
    /// `trees`, and the handler that it returns is mapped over the last.
    ///
    /// ```
    /// use awb::{Tree, handler::Element};
    ///
    /// let (item, list) = (Tree::sow("<li>Oak</li>"), Tree::sow("<ul></ul>"));
    /// let page = Tree::of(2).lift_an(
    ///     |count, parts| move |ul: &mut Element| ul.append(vec![&parts[0]; count]),
    ///     [item, list],
    /// );
    /// assert_eq!(page.serialize(0)?, "<ul><li>Oak</li><li>Oak</li></ul>");
    /// # Ok::<(), awb::Error>(())
    /// ```
    pub fn lift_an<H>(
        self,
        f: impl FnOnce(T, Vec<Dom>) -> H,
        trees: impl IntoIterator<Item = Tree>,
    ) -> Tree
    where
        H: FnMut(&mut Element) -> Result,
    {
        self.lift_an_root(
            |first, others| |last| Tree::of(last).map(f(first, others)),
            trees,
        )
        .chain_root(|tree| tree)
    }

    /// Turns the whole value into another.
    pub fn map_root<U>(self, f: impl FnOnce(T) -> U) -> Tree<U> {
        Tree(self.0.map(f))
    }

    /// Turns the whole value into another tree, which may hold an error.
    pub fn chain_root<U>(self, f: impl FnOnce(T) -> Tree<U>) -> Tree<U> {
        Tree(self.0.and_then(|value| f(value).join()))
    }

    /// Applies the function that this tree holds to the whole value of `tree`.
    pub fn ap_root<A, B>(self, tree: Tree<A>) -> Tree<B>
    where
        T: FnOnce(A) -> B,
    {
        self.chain_root(|f| tree.map_root(f))
    }

    /// Like `lift_an`, but the function that `f` returns gets the last tree's whole value.
    pub fn lift_an_root<A, B, G>(
        self,
        f: impl FnOnce(T, Vec<A>) -> G,
        trees: impl IntoIterator<Item = Tree<A>>,
    ) -> Tree<B>
    where
        G: FnOnce(A) -> B,
    {
        Tree(self.0.and_then(|first| {
            let mut others = trees
                .into_iter()
                .map(Tree::join)
                .collect::<Result<Vec<A>>>()?;
            let last = others
                .pop()
                .ok_or_else(|| ErrorKind::Argument.error("there is no tree to lift over"))?;
            Ok(f(first, others)(last))
        }))
    }
}

impl Tree {
    /// Grows a page from a seed: HTML as text or bytes, a template object, a builder or an `RcDom`.
    pub fn sow(seed: impl Seed) -> Self {
        Self::sow_with(seed, &ReadOptions::new())
    }

    /// Like `sow`, with a choice of context, encoding and limits.
    pub fn sow_with(seed: impl Seed, options: &ReadOptions) -> Self {
        Self(seed.grow(options))
    }

    /// Sets the values that handlers and templates read. A list is named `items`.
    pub fn with_data(self, data: Value) -> Self {
        self.map_root(|dom| dom.with_values(Values::of(data)))
    }

    /// Runs a handler on every element, in document order.
    ///
    /// It skips what it has removed, and what it adds waits for the next pass.
    pub fn map(self, handler: impl FnMut(&mut Element) -> Result) -> Self {
        self.visit(|dom| Ok(dom.all_elements()), handler)
    }

    /// Runs a handler on every element that matches a CSS selector or XPath.
    pub fn map_selected(
        self,
        selector: impl AsRef<str>,
        handler: impl FnMut(&mut Element) -> Result,
    ) -> Self {
        self.visit(
            |dom| undecided::targets(dom, &selector.as_ref().parse()?),
            handler,
        )
    }

    /// Runs a handler on the elements with these ids, in the order given, less those that are removed.
    pub fn map_ids(
        self,
        ids: impl IntoIterator<Item = ElementId>,
        handler: impl FnMut(&mut Element) -> Result,
    ) -> Self {
        let foreign = || ErrorKind::Argument.error("the id is of an element of another page");
        self.visit(
            |dom| {
                ids.into_iter()
                    .map(|id| Ok(dom.element(id).ok_or_else(foreign)?.id))
                    .collect()
            },
            handler,
        )
    }

    /// Runs a handler once, on the root that holds the top-level nodes.
    pub fn map_once(self, handler: impl FnOnce(&mut Element) -> Result) -> Self {
        let mut handler = Some(handler);
        self.visit(
            |_| Ok(vec![NodeId::ROOT]),
            |root| handler.take().map_or(Ok(()), |handler| handler(root)),
        )
    }

    /// Runs `f` on every element, and puts the tree that it returns, if any, in the element's place.
    ///
    /// ```
    /// use awb::Tree;
    ///
    /// let page = Tree::sow("<p>An <x-tree></x-tree>.</p>")
    ///     .chain(|el| Ok((el.name() == "x-tree").then(|| Tree::sow("<b>oak</b>"))));
    /// assert_eq!(page.serialize(0)?, "<p>An <b>oak</b>.</p>");
    /// # Ok::<(), awb::Error>(())
    /// ```
    pub fn chain(self, mut f: impl FnMut(&mut Element) -> Result<Option<Tree>>) -> Self {
        self.map(|el| f(el)?.map_or(Ok(()), |tree| el.replace_with(tree.join()?)))
    }

    /// Makes the edits so far look as if they were made by hand, with the lines, the indentation and
    /// the quotes of what is around them. How the page reads stays the same.
    ///
    /// ```
    /// use awb::{Layout, Tree, handler::html};
    ///
    /// let page = Tree::sow("<ul>\n\t<li>a</li>\n</ul>").map_selected("ul", |ul| ul.append(html("<li>b</li>")));
    /// assert_eq!(page.tidy().serialize(Layout::SOURCE)?, "<ul>\n\t<li>a</li>\n\t<li>b</li>\n</ul>");
    /// # Ok::<(), awb::Error>(())
    /// ```
    pub fn tidy(self) -> Self {
        Self(
            self.0
                .and_then(|mut dom| write::tidy(&mut dom, &[]).map(|()| dom)),
        )
    }

    /// Makes the page one in UTF-8, and corrects its `<meta>`.
    pub fn to_utf8(self) -> Self {
        Self(
            self.0
                .and_then(|dom| write::encoding::to_utf8::convert(&dom)),
        )
    }

    /// The page as text, with no final newline added.
    ///
    /// The layout is an indent (0 is compact), or `Layout::SOURCE` for the input's own bytes.
    pub fn serialize(self, layout: impl Into<Layout>) -> Result<String> {
        self.0?.serialize(layout)
    }

    /// Writes the page to a stream, in the encoding that it came in.
    pub fn write_to(self, out: impl Write, layout: impl Into<Layout>) -> Result {
        self.0?.write_to(out, layout)
    }

    fn visit(
        self,
        pick: impl FnOnce(&mut Dom) -> Result<Vec<NodeId>>,
        handler: impl FnMut(&mut Element) -> Result,
    ) -> Self {
        Self(self.0.and_then(|mut dom| {
            pick(&mut dom)
                .and_then(|targets| pass::run(&mut dom, &targets, handler))
                .map(|()| dom)
        }))
    }
}

impl<T> From<Result<T>> for Tree<T> {
    fn from(result: Result<T>) -> Self {
        Self(result)
    }
}
