//! The nodes along each axis, nearest first, and the tests of them.

use super::expression::{Axis, NodeTest};
use super::value::Item;
use crate::dom::html::foreign;
use crate::dom::{Arena, Dom, Kind, NodeId};
use std::iter::successors;
use std::ops::ControlFlow;

impl Axis {
    pub fn is_reverse(self) -> bool {
        matches!(
            self,
            Self::Ancestor | Self::AncestorOrSelf | Self::Preceding | Self::PrecedingSibling
        )
    }
}

/// Gives `take` each node along the axis that passes the test, until it breaks.
#[inline]
pub fn along(
    dom: &Dom,
    from: Item,
    axis: Axis,
    test: &NodeTest,
    mut take: impl FnMut(Item) -> ControlFlow<()>,
) -> ControlFlow<()> {
    let nodes = dom.nodes();
    // For an attribute, `id` is its element, which is also its parent.
    let id = from.node;
    let is_attribute = from.attribute.is_some();
    let includes_self = matches!(
        axis,
        Axis::Itself | Axis::AncestorOrSelf | Axis::DescendantOrSelf
    );
    if is_attribute && includes_self && matches!(test, NodeTest::Node) {
        take(from)?;
    }
    if axis == Axis::Attribute && !is_attribute && dom[id].is_element() {
        for (index, (name, _)) in (0..).zip(dom.attrs(id)) {
            if attribute_passes(dom, &name, test) {
                take(Item {
                    node: id,
                    attribute: Some(index),
                })?;
            }
        }
        return ControlFlow::Continue(());
    }

    let mut visit = |id: NodeId| {
        if passes(dom, id, test) {
            take(Item::of(id))
        } else {
            ControlFlow::Continue(())
        }
    };
    let parent = || {
        if is_attribute {
            Some(id)
        } else {
            nodes.real_parent(id)
        }
    };
    match axis {
        Axis::Parent => parent().into_iter().try_for_each(visit),
        Axis::Ancestor => successors(parent(), |&id| nodes[id].parent).try_for_each(visit),
        Axis::AncestorOrSelf => nodes.lineage(id).try_for_each(visit),
        Axis::Following => {
            // An element's content follows its attributes, but not the element itself.
            let first = if is_attribute {
                nodes.next_within(id, NodeId::ROOT)
            } else {
                nodes.after_subtree(id, NodeId::ROOT)
            };
            successors(first, |&id| nodes.next_within(id, NodeId::ROOT)).try_for_each(visit)
        }
        Axis::Preceding => {
            for ancestor in nodes.lineage(id) {
                for sibling in nodes.earlier_siblings(ancestor) {
                    subtree_backwards(nodes, sibling).try_for_each(&mut visit)?;
                }
            }
            ControlFlow::Continue(())
        }
        // An attribute has no children and no siblings.
        _ if is_attribute => ControlFlow::Continue(()),
        Axis::Itself => visit(id),
        Axis::Child => nodes.all_children(id).try_for_each(visit),
        // For `//name`, it is faster to go through the arena than to follow the tree's links.
        Axis::Descendant
            if id == NodeId::ROOT
                && dom.is_in_document_order()
                && matches!(test, NodeTest::Name(..) | NodeTest::AnyName(_)) =>
        {
            nodes.ids().try_for_each(visit)
        }
        Axis::Descendant => nodes.subtree(id).skip(1).try_for_each(visit),
        Axis::DescendantOrSelf => nodes.subtree(id).try_for_each(visit),
        Axis::FollowingSibling => nodes.siblings_from(nodes[id].next).try_for_each(visit),
        Axis::PrecedingSibling => nodes.earlier_siblings(id).try_for_each(visit),
        Axis::Attribute | Axis::Namespace => ControlFlow::Continue(()),
    }
}

/// `top` and all in it, in reverse document order.
fn subtree_backwards(nodes: &Arena, top: NodeId) -> impl Iterator<Item = NodeId> {
    successors(Some(last_in_subtree(nodes, top)), move |&id| {
        if id == top {
            return None;
        }
        match nodes[id].previous {
            Some(sibling) => Some(last_in_subtree(nodes, sibling)),
            None => nodes[id].parent,
        }
    })
}

fn last_in_subtree(nodes: &Arena, top: NodeId) -> NodeId {
    let mut last = top;
    while let Some(child) = nodes[last].last {
        last = child;
    }
    last
}

/// Whether a node stands for a run of adjacent texts, by being the first in it that is not empty.
fn starts_text_run(dom: &Dom, id: NodeId) -> bool {
    let is_empty = |id: NodeId| dom[id].span.is_empty();
    if !dom[id].is_text_or_code() || is_empty(id) {
        return false;
    }
    let nodes = dom.nodes();
    successors(nodes.previous_sibling(id), |&id| nodes.previous_sibling(id))
        .take_while(|&earlier| dom[earlier].is_text_or_code())
        .all(is_empty)
}

/// Tests any node but an attribute. The declaration `<?xml ...?>` is no node at all.
#[inline]
fn passes(dom: &Dom, id: NodeId, test: &NodeTest) -> bool {
    let node = &dom[id];
    let instruction_target = || Some(Item::of(id).instruction(dom)?.target);
    // The prefixes `html`, `svg` and `math` stand for those namespaces.
    let is_in_namespace = |prefix: &str| foreign::label(node.namespace) == prefix;
    let is_named = |name: &str| dom.syntax_of(id).is_same_element(dom.name(id), name);
    match test {
        NodeTest::Name(..) | NodeTest::AnyName(_) if !node.is_element() => false,
        NodeTest::Name(_, Some(known)) => node.name == *known,
        NodeTest::Name(name, None) => {
            is_named(name)
                || name
                    .split_once(':')
                    .is_some_and(|(prefix, local)| is_in_namespace(prefix) && is_named(local))
        }
        NodeTest::AnyName(None) => true,
        NodeTest::AnyName(Some(prefix)) => {
            is_in_namespace(prefix) || has_prefix(dom.name(id), prefix)
        }
        NodeTest::Text => starts_text_run(dom, id),
        NodeTest::Comment => node.kind == Kind::Comment && instruction_target().is_none(),
        NodeTest::Instruction(wanted) => instruction_target().is_some_and(|target| {
            target != "xml" && wanted.as_ref().is_none_or(|wanted| wanted == target)
        }),
        NodeTest::Node => {
            node.can_have_children()
                || (node.kind == Kind::Comment && instruction_target() != Some("xml"))
                || starts_text_run(dom, id)
        }
    }
}

fn has_prefix(name: &str, prefix: &str) -> bool {
    name.split_once(':').is_some_and(|(own, _)| own == prefix)
}

fn attribute_passes(dom: &Dom, name: &str, test: &NodeTest) -> bool {
    let is_xml = dom.page().syntax.is_xml;
    match test {
        NodeTest::Name(wanted, _) if is_xml => wanted == name,
        NodeTest::Name(wanted, _) => wanted.eq_ignore_ascii_case(name),
        NodeTest::AnyName(Some(prefix)) => has_prefix(name, prefix),
        NodeTest::AnyName(None) | NodeTest::Node => {
            // In XML, the declaration of a namespace is no attribute.
            let declares_namespace = is_xml && (name == "xmlns" || has_prefix(name, "xmlns"));
            !declares_namespace
        }
        _ => false,
    }
}
