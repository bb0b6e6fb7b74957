//! The `Step` trait, and helpers for the steps that act on an element's whole subtree.

use crate::handler::host::Relation;
use crate::handler::{Element, Node, Result};
use crate::pass;

/// A handler that can be cloned for each page and sent to other threads.
pub trait Step: FnMut(&mut Element) -> Result + Clone + Send + Sync + 'static {}

impl<F: FnMut(&mut Element) -> Result + Clone + Send + Sync + 'static> Step for F {}

/// Runs `step` unless it has run on an ancestor. A pass goes in document order, so only the last
/// element that it ran on can be an ancestor.
pub fn once_per_subtree(mut step: impl Step) -> impl Step {
    let mut last = None;
    move |el: &mut Element| {
        if last.is_some_and(|last| {
            el.follow(Relation::Parent)
                .any(|ancestor| ancestor.id == last)
        }) {
            return Ok(());
        }
        last = Some(el.id);
        step(el)
    }
}

/// `top` and the nodes in it, in document order, without those inside an element that `enters`
/// refuses, and without those that a running rule must leave alone.
pub fn subtree<'a>(top: &Element<'a>, enters: impl Fn(&Element) -> bool) -> Vec<Node<'a>> {
    let mut found = Vec::new();
    let mut pending = vec![top.with_id(top.id)];
    while let Some(node) = pending.pop() {
        if node.id != top.id {
            pending.extend(node.next_node());
        }
        if node.id == top.id || node.as_element().is_some_and(|element| enters(&element)) {
            pending.extend(node.related(Relation::FirstChild));
            if let Some(page) = node.host.page_access() {
                let starts = page.starts_of_lifted_code(node.id).into_iter();
                pending.extend(starts.rev().map(|id| node.with_id(id)));
            }
        }
        found.push(node);
    }
    pass::with_dom(top.host, |dom| {
        found.retain(|node| !dom.is_ignored(pass::node_of(node.id)));
    });
    found
}
