//! Searches as the standard DOM makes them, which stop at the content of a `<template>`.

use crate::dom::{Dom, NodeId};
use crate::handler::host::Search;
use crate::select::{Memo, Selector};

/// An XPath search goes down into templates all the same.
pub fn search(
    selector: &Selector,
    dom: &Dom,
    scope: NodeId,
    search: Search,
    memo: &mut Memo,
) -> Vec<NodeId> {
    let mut found = selector.search(dom, scope, search, memo);
    let count = found.len();
    if search == Search::Closest {
        found.retain(|&id| !crosses_template(dom, scope, id, scope));
    } else if selector.is_css() {
        found.retain(|&id| !crosses_template(dom, id, scope, scope));
    }
    // If the first match was inside a template, a later one may be outside.
    if search == Search::First && found.len() < count {
        found = self::search(selector, dom, scope, Search::All, memo);
        found.truncate(1);
    }
    found
}

/// Whether the way up from `inner` to `outer` leaves a template's content. The `scope` of a search
/// does not count as such a template, since the search was asked to look inside it.
fn crosses_template(dom: &Dom, inner: NodeId, outer: NodeId, scope: NodeId) -> bool {
    dom.nodes()
        .lineage(inner)
        .take_while(|&id| id != outer)
        .filter_map(|id| dom[id].parent)
        .any(|parent| parent != scope && dom.holds_apart(parent))
}
