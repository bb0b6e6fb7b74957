//! Turns [`Content`] into nodes, and puts them in place.

use super::content::Piece;
use super::host::{Id, Place, Relation};
use super::{Content, Element, Error, ErrorKind, Node, NodeKind, Result};

/// Detached nodes for `content`, made to suit `parent`: one node, or a fragment.
pub(crate) fn create(parent: &Node, content: Content) -> Result<Id> {
    let host = parent.host;
    // Each entry is content, the element that gives it its context, and the node that receives it.
    let mut pending = vec![(content, parent.id, None)];
    let mut top = parent.id;
    while let Some((content, context, receiver)) = pending.pop() {
        let (node, children, inner_context) = match content.0 {
            Piece::Text(text) => (host.create(NodeKind::Text, &text)?, Vec::new(), context),
            Piece::Comment(text) => (host.create(NodeKind::Comment, &text)?, Vec::new(), context),
            Piece::Doctype => (host.create(NodeKind::Doctype, "html")?, Vec::new(), context),
            Piece::Markup(markup) => (host.parse(context, &markup)?, Vec::new(), context),
            Piece::Existing(id) => (id, Vec::new(), context),
            Piece::Dom(dom) => (host.graft(&*dom)?, Vec::new(), context),
            Piece::List(items) if receiver.is_some() => {
                pending.extend(items.into_iter().rev().map(|item| (item, context, receiver)));
                continue;
            }
            Piece::List(items) => (host.create(NodeKind::Fragment, "")?, items, context),
            Piece::Tag(tag) => {
                let (element, children) = tag.create(host, context)?;
                (element, children, element)
            }
        };
        match receiver {
            Some(receiver) => host.insert(receiver, Place::Append, node)?,
            None => top = node,
        }
        pending.extend(children.into_iter().rev().map(|child| (child, inner_context, Some(node))));
    }
    Ok(top)
}

fn parent_of<'a>(node: &Node<'a>) -> Result<Node<'a>> {
    node.related(Relation::Parent).ok_or_else(no_parent)
}

pub(crate) fn no_parent() -> Error {
    ErrorKind::Edit.error("the node has no parent, so nothing can go beside it")
}

pub(crate) fn insert(anchor: &Node, place: Place, content: Content) -> Result {
    match place {
        Place::Append | Place::Prepend | Place::Content => {
            anchor.host.insert(anchor.id, place, create(anchor, content)?)
        }
        Place::Before | Place::After => {
            anchor.host.insert(anchor.id, place, create(&parent_of(anchor)?, content)?)
        }
    }
}

/// An empty text just before `node`, which keeps its place while it moves.
pub(crate) fn mark<'a>(node: &Node<'a>) -> Result<Node<'a>> {
    let mark = node.host.create(NodeKind::Text, "")?;
    node.host.insert(node.id, Place::Before, mark)?;
    Ok(node.with_id(mark))
}

/// Puts `node` where `mark` is.
pub(crate) fn fill(mut mark: Node, node: Id) -> Result {
    let inserted = mark.host.insert(mark.id, Place::Before, node);
    mark.remove();
    inserted
}

/// Puts what `make` gives in the place of `node`, which comes back if that fails.
pub(crate) fn replace(node: &mut Node, make: impl FnOnce(&Node) -> Result<Id>) -> Result {
    let parent = parent_of(node)?;
    let mut mark = mark(node)?;
    node.remove();
    match make(&parent).and_then(|made| mark.host.insert(mark.id, Place::Before, made)) {
        Ok(()) => {
            mark.remove();
            Ok(())
        }
        Err(error) => fill(mark, node.id).and(Err(error)),
    }
}

pub(crate) fn wrap(node: &mut Node, wrapper: Content) -> Result {
    let (host, id) = (node.host, node.id);
    replace(node, |parent| {
        let made = Element::new(host, create(parent, Content(Piece::List(vec![wrapper])))?);
        let innermost = std::iter::successors(first_holder(&made), first_holder).last();
        let Some(innermost) = innermost else {
            return Err(ErrorKind::Edit
                .error("a wrapper needs an element that can hold content, such as html(\"<div>\")"));
        };
        host.insert(innermost.id, Place::Append, id)?;
        Ok(made.id)
    })
}

fn first_holder<'a>(parent: &Element<'a>) -> Option<Element<'a>> {
    parent.each_child().filter_map(|node| node.as_element()).find(|child| !is_void(child.name()))
}

/// Whether the HTML element of this name has no content and no end tag.
pub(crate) fn is_void(name: &str) -> bool {
    matches!(
        name,
        "area"
            | "base"
            | "basefont"
            | "bgsound"
            | "br"
            | "col"
            | "embed"
            | "frame"
            | "hr"
            | "img"
            | "input"
            | "keygen"
            | "link"
            | "meta"
            | "param"
            | "source"
            | "track"
            | "wbr"
    )
}
