//! The nodes along each axis, nearest first, and the tests of them.

use super::expression::{Axis, NodeTest};
use super::value::Item;
use crate::dom::html::foreign;
use crate::dom::{Dom, Kind, NodeId};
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
    let (nodes, id, is_attribute) = (dom.nodes(), from.node, from.attribute.is_some());
    if is_attribute
        && matches!(
            axis,
            Axis::Itself | Axis::AncestorOrSelf | Axis::DescendantOrSelf
        )
        && matches!(test, NodeTest::Node)
    {
        take(from)?;
    }
    if axis == Axis::Attribute && !is_attribute && dom[id].is_element() {
        let mut names = (0..)
            .zip(dom.attrs(id))
            .filter(|(_, (name, _))| passes_attribute(dom, name, test));
        return names.try_for_each(|(index, _)| {
            take(Item {
                node: id,
                attribute: Some(index),
            })
        });
    }
    let mut visit = |id: NodeId| {
        if passes(dom, id, test) {
            take(Item::of(id))
        } else {
            ControlFlow::Continue(())
        }
    };
    let forwards = |&id: &NodeId| {
        nodes[id]
            .first
            .or_else(|| nodes.after_subtree(id, NodeId::ROOT))
    };
    let last_within = |id: NodeId| {
        successors(Some(id), |&id| nodes[id].last)
            .last()
            .unwrap_or(id)
    };
    match axis {
        Axis::Parent => nodes
            .lineage(id)
            .skip(usize::from(!is_attribute))
            .take(1)
            .try_for_each(visit),
        Axis::Ancestor => nodes
            .lineage(id)
            .skip(usize::from(!is_attribute))
            .try_for_each(visit),
        Axis::AncestorOrSelf => nodes.lineage(id).try_for_each(visit),
        Axis::Following => successors(
            if is_attribute {
                forwards(&id)
            } else {
                nodes.after_subtree(id, NodeId::ROOT)
            },
            forwards,
        )
        .try_for_each(visit),
        Axis::Preceding => {
            let earlier = nodes
                .lineage(id)
                .flat_map(|holder| successors(nodes[holder].previous, |&id| nodes[id].previous));
            earlier.into_iter().try_for_each(|top| {
                let backwards = |&id: &NodeId| {
                    (id != top)
                        .then(|| nodes[id].previous.map(last_within).or(nodes[id].parent))
                        .flatten()
                };
                successors(Some(last_within(top)), backwards).try_for_each(&mut visit)
            })
        }
        _ if is_attribute => ControlFlow::Continue(()),
        Axis::Itself => visit(id),
        Axis::Child => nodes.all_children(id).try_for_each(visit),
        Axis::Descendant
            if id == NodeId::ROOT
                && dom.is_in_document_order()
                && matches!(test, NodeTest::Name(..) | NodeTest::AnyName(_)) =>
        {
            nodes.ids().try_for_each(visit)
        }
        Axis::Descendant => nodes.subtree(id).skip(1).try_for_each(visit),
        Axis::DescendantOrSelf => nodes.subtree(id).try_for_each(visit),
        Axis::FollowingSibling => {
            successors(nodes[id].next, |&id| nodes[id].next).try_for_each(visit)
        }
        Axis::PrecedingSibling => {
            successors(nodes[id].previous, |&id| nodes[id].previous).try_for_each(visit)
        }
        Axis::Attribute | Axis::Namespace => ControlFlow::Continue(()),
    }
}

fn starts_text(dom: &Dom, id: NodeId) -> bool {
    let earlier = successors(dom.nodes().previous_sibling(id), |&id| {
        dom.nodes().previous_sibling(id)
    });
    let is_filled = |id: NodeId| !dom[id].span.is_empty();
    dom[id].is_text_or_code()
        && is_filled(id)
        && !earlier
            .take_while(|&id| dom[id].is_text_or_code())
            .any(is_filled)
}

#[inline]
fn passes(dom: &Dom, id: NodeId, test: &NodeTest) -> bool {
    let (node, instruction) = (&dom[id], || {
        Item::of(id).instruction(dom).map(|(target, _)| target)
    });
    let has_prefix = |prefix: &str| foreign::label(node.namespace) == prefix;
    match test {
        NodeTest::Name(..) | NodeTest::AnyName(_) if !node.is_element() => false,
        NodeTest::Name(_, Some(known)) => node.name == *known,
        NodeTest::Name(name, None) => {
            let local = name
                .split_once(':')
                .filter(|(prefix, _)| has_prefix(prefix))
                .map(|(_, local)| local);
            [Some(&**name), local]
                .into_iter()
                .flatten()
                .any(|name| dom.page().syntax.is_same_element(dom.name(id), name))
        }
        NodeTest::AnyName(prefix) => prefix
            .as_deref()
            .is_none_or(|prefix| has_prefix(prefix) || is_under(dom.name(id), prefix)),
        NodeTest::Text => starts_text(dom, id),
        NodeTest::Comment => node.kind == Kind::Comment && instruction().is_none(),
        NodeTest::Instruction(wanted) => instruction().is_some_and(|target| {
            target != "xml" && wanted.as_ref().is_none_or(|wanted| wanted == target)
        }),
        NodeTest::Node => {
            node.can_have_children()
                || node.kind == Kind::Comment && instruction() != Some("xml")
                || starts_text(dom, id)
        }
    }
}

fn is_under(name: &str, prefix: &str) -> bool {
    name.split_once(':').is_some_and(|(own, _)| own == prefix)
}

fn passes_attribute(dom: &Dom, name: &str, test: &NodeTest) -> bool {
    match test {
        NodeTest::Name(wanted, _) => {
            if dom.page().syntax.is_xml {
                wanted == name
            } else {
                wanted.eq_ignore_ascii_case(name)
            }
        }
        NodeTest::AnyName(Some(prefix)) => is_under(name, prefix),
        // In XML these declare namespaces, and are no attributes.
        NodeTest::AnyName(None) | NodeTest::Node => {
            !(dom.page().syntax.is_xml && (name == "xmlns" || is_under(name, "xmlns")))
        }
        _ => false,
    }
}
