//! Turns [`Content`] into nodes, and puts them in place.

use super::content::ContentKind;
use super::host::{Id, Place, Relation};
use super::{Content, Element, Error, ErrorKind, Node, NodeKind, Result};

/// Gives `put` the nodes for `content`. If anything fails, nodes of the page that the content
/// holds go back to where they were.
fn with_nodes(parent: &Node, content: Content, put: impl FnOnce(Id) -> Result) -> Result {
    let mut taken = Vec::new();
    let result = create(parent, content, &mut taken).and_then(put);
    for (mut mark, node) in taken.into_iter().rev() {
        if result.is_ok() {
            mark.remove()
        } else {
            fill(mark, node)?
        }
    }
    result
}

/// Detached nodes for `content`, made to suit `parent`: one node, or a fragment. Each node that it
/// takes out of the page leaves a mark.
fn create<'a>(parent: &Node<'a>, content: Content, taken: &mut Vec<(Node<'a>, Id)>) -> Result<Id> {
    let host = parent.host;
    // Each entry is content, the element that gives it its context, and the node that receives it.
    let mut pending = vec![(content, parent.id, None)];
    let mut top = parent.id;
    while let Some((content, context, receiver)) = pending.pop() {
        let (node, children, inner_context) = match content.0 {
            ContentKind::Text(text) => (host.create(NodeKind::Text, &text)?, Vec::new(), context),
            ContentKind::Comment(text) => {
                (host.create(NodeKind::Comment, &text)?, Vec::new(), context)
            }
            ContentKind::Doctype => (host.create(NodeKind::Doctype, "html")?, Vec::new(), context),
            ContentKind::Markup(markup) => (host.parse(context, &markup)?, Vec::new(), context),
            ContentKind::Existing(id) => {
                taken.extend(
                    receiver
                        .and_then(|_| mark(&parent.with_id(id)).ok())
                        .map(|mark| (mark, id)),
                );
                (id, Vec::new(), context)
            }
            ContentKind::Dom(dom) => (host.graft(&*dom)?, Vec::new(), context),
            ContentKind::List(items) if receiver.is_some() => {
                pending.extend(
                    items
                        .into_iter()
                        .rev()
                        .map(|item| (item, context, receiver)),
                );
                continue;
            }
            ContentKind::List(items) => (host.create(NodeKind::Fragment, "")?, items, context),
            ContentKind::Tag(tag) => {
                let (element, children) = tag.create(host, context)?;
                (element, children, element)
            }
        };
        match receiver {
            Some(receiver) => host.insert(receiver, Place::Append, node)?,
            None => top = node,
        }
        pending.extend(
            children
                .into_iter()
                .rev()
                .map(|child| (child, inner_context, Some(node))),
        );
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
    let parent = if matches!(place, Place::Before | Place::After) {
        parent_of(anchor)?
    } else {
        anchor.with_id(anchor.id)
    };
    with_nodes(&parent, content, |made| {
        anchor.host.insert(anchor.id, place, made)
    })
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

/// Puts `content` in the place of `node`, once `prepare` has seen it. The node comes back if that fails.
pub(crate) fn replace(
    node: &mut Node,
    content: Content,
    prepare: impl FnOnce(Id) -> Result,
) -> Result {
    let (parent, mut mark) = (parent_of(node)?, mark(node)?);
    node.remove();
    match with_nodes(&parent, content, |made| {
        prepare(made).and_then(|()| mark.host.insert(mark.id, Place::Before, made))
    }) {
        Ok(()) => {
            mark.remove();
            Ok(())
        }
        Err(error) => fill(mark, node.id).and(Err(error)),
    }
}

pub(crate) fn wrap(node: &mut Node, wrapper: Content) -> Result {
    let (host, id) = (node.host, node.id);
    replace(node, Content(ContentKind::List(vec![wrapper])), |made| {
        let innermost =
            std::iter::successors(first_holder(&Element::new(host, made)), first_holder).last();
        let lacking = || {
            ErrorKind::Edit.error("a wrapper needs an element that can hold content, such as <div>")
        };
        host.insert(innermost.ok_or_else(lacking)?.id, Place::Append, id)
    })
}

fn first_holder<'a>(parent: &Element<'a>) -> Option<Element<'a>> {
    parent
        .each_child()
        .filter_map(|node| node.as_element())
        .find(|child| !is_void(child.name()))
}

/// Whether the HTML element of this name has no content and no end tag.
pub(crate) const fn is_void(name: &str) -> bool {
    matches!(
        name.as_bytes(),
        b"area"
            | b"base"
            | b"basefont"
            | b"bgsound"
            | b"br"
            | b"col"
            | b"embed"
            | b"frame"
            | b"hr"
            | b"img"
            | b"input"
            | b"keygen"
            | b"link"
            | b"meta"
            | b"param"
            | b"source"
            | b"track"
            | b"wbr"
    )
}
