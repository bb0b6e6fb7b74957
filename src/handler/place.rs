//! Turns [`Content`] into nodes, and puts them in place.

use super::content::ContentKind;
use super::host::{Id, Place, Relation};
use super::{Content, Element, Error, ErrorKind, Node, NodeKind, Result};

/// A node that was taken out of the page to go into new content.
struct Taken<'a> {
    node: Id,
    /// It keeps the node's old place.
    placeholder: Node<'a>,
}

/// Gives `put` the nodes for `content`. If anything fails, nodes of the page that the content
/// holds go back to where they were.
fn with_nodes(parent: &Node, content: Content, put: impl FnOnce(Id) -> Result) -> Result {
    let mut taken = Vec::new();
    let result = create(parent, content, &mut taken).and_then(put);
    for Taken {
        node,
        mut placeholder,
    } in taken.into_iter().rev()
    {
        if result.is_ok() {
            placeholder.remove();
        } else {
            fill(placeholder, node)?;
        }
    }
    result
}

/// Content that is still to be made into nodes.
struct Pending {
    content: Content,
    /// The element that decides its namespace, and how its markup is parsed.
    context: Id,
    /// The new node that it is appended to. The outermost content has none.
    receiver: Option<Id>,
}

/// Pushes `items` so that the first is popped first.
fn push_all(stack: &mut Vec<Pending>, items: Vec<Content>, context: Id, receiver: Id) {
    stack.extend(items.into_iter().rev().map(|content| Pending {
        content,
        context,
        receiver: Some(receiver),
    }));
}

/// Makes detached nodes for `content`, to suit `parent`: one node, or a fragment. Each node that it
/// takes out of the page is added to `taken`. It keeps its own stack, since content can be deep.
fn create<'a>(parent: &Node<'a>, content: Content, taken: &mut Vec<Taken<'a>>) -> Result<Id> {
    let host = parent.host;
    let mut stack = vec![Pending {
        content,
        context: parent.id,
        receiver: None,
    }];
    let mut outermost = parent.id;
    while let Some(Pending {
        content,
        context,
        receiver,
    }) = stack.pop()
    {
        let node = match content.0 {
            ContentKind::Text(text) => host.create(NodeKind::Text, &text)?,
            ContentKind::Comment(text) => host.create(NodeKind::Comment, &text)?,
            ContentKind::Doctype => host.create(NodeKind::Doctype, "html")?,
            ContentKind::Markup(markup) => host.parse(context, &markup)?,
            ContentKind::Dom(dom) => host.graft(&*dom)?,
            ContentKind::Existing(node) => {
                // The outermost node is not moved until `put` runs, so it needs no placeholder.
                // Making one fails for a node with no parent, which has no place to keep.
                if receiver.is_some() {
                    let placeholder = placeholder_for(&parent.with_id(node)).ok();
                    taken.extend(placeholder.map(|placeholder| Taken { node, placeholder }));
                }
                node
            }
            ContentKind::List(items) => {
                // The items of an inner list go straight to its receiver.
                if let Some(receiver) = receiver {
                    push_all(&mut stack, items, context, receiver);
                    continue;
                }
                let fragment = host.create(NodeKind::Fragment, "")?;
                push_all(&mut stack, items, context, fragment);
                fragment
            }
            ContentKind::Tag(tag) => {
                let (element, children) = tag.create(host, context)?;
                push_all(&mut stack, children, element, element);
                element
            }
        };
        match receiver {
            Some(receiver) => host.insert(receiver, Place::Append, node)?,
            None => outermost = node,
        }
    }
    Ok(outermost)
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

/// Inserts an empty text just before `node`, which keeps its place while it moves.
pub(crate) fn placeholder_for<'a>(node: &Node<'a>) -> Result<Node<'a>> {
    let placeholder = node.host.create(NodeKind::Text, "")?;
    node.host.insert(node.id, Place::Before, placeholder)?;
    Ok(node.with_id(placeholder))
}

/// Puts `node` where `placeholder` is, and removes the placeholder even if that fails.
pub(crate) fn fill(mut placeholder: Node, node: Id) -> Result {
    let inserted = placeholder.host.insert(placeholder.id, Place::Before, node);
    placeholder.remove();
    inserted
}

/// Puts `content` in the place of `node`, once `prepare` has seen the content's new nodes. The node
/// comes back if anything fails.
pub(crate) fn replace(
    node: &mut Node,
    content: Content,
    prepare: impl FnOnce(Id) -> Result,
) -> Result {
    let parent = parent_of(node)?;
    let mut placeholder = placeholder_for(node)?;
    node.remove();
    let replaced = with_nodes(&parent, content, |made| {
        prepare(made)?;
        placeholder.host.insert(placeholder.id, Place::Before, made)
    });
    if replaced.is_ok() {
        placeholder.remove();
    } else {
        fill(placeholder, node.id)?;
    }
    replaced
}

/// Puts `wrapper` in the place of `node`, and the node in the wrapper's innermost first element.
pub(crate) fn wrap(node: &mut Node, wrapper: Content) -> Result {
    let host = node.host;
    let id = node.id;
    // A list always becomes a fragment, so the wrapper's outermost element is a child of that.
    let list = Content(ContentKind::List(vec![wrapper]));
    replace(node, list, |fragment| {
        let outermost = first_holder(&Element::new(host, fragment));
        let Some(innermost) = std::iter::successors(outermost, first_holder).last() else {
            return Err(ErrorKind::Edit
                .error("a wrapper needs an element that can hold content, such as <div>"));
        };
        host.insert(innermost.id, Place::Append, id)
    })
}

/// The first child element that can hold content.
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
