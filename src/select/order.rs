//! Document order, for results that are not found in it.

use crate::dom::{Dom, NodeId};
use rustc_hash::FxHashMap;

/// Each node's place, by its index. It is worked out when first needed, and holds while the tree keeps its shape.
#[derive(Default)]
pub struct Order(Vec<u32>);

impl Order {
    /// Sorts by each item's node, and then by the rest of its `key`.
    pub fn sort<T: PartialEq, K: Ord>(
        &mut self,
        dom: &Dom,
        items: &mut Vec<T>,
        key: impl Fn(&T) -> (NodeId, K),
    ) {
        if items.len() < 2 {
            return;
        }
        let is_stale = self.0.len() != dom.nodes().len();
        let near = is_stale
            .then(|| near_places(dom, items.iter().map(|item| key(item).0)))
            .flatten();
        if is_stale && near.is_none() {
            self.0 = vec![0; dom.nodes().len()];
            let tops = dom.nodes().ids().filter(|&id| dom[id].parent.is_none());
            (0..)
                .zip(tops.flat_map(|top| dom.nodes().subtree(top)))
                .for_each(|(place, id)| self.0[id.index()] = place);
        }
        let place = |id: NodeId| {
            near.as_ref()
                .map_or_else(|| self.0[id.index()], |near| near[&id])
        };
        items.sort_by_key(|item| (place(key(item).0), key(item).1));
        items.dedup();
    }
}

/// The places in the least subtree that has all of `nodes`, if that is small. So a search in one
/// item of a list need not go through the page after each edit.
fn near_places(
    dom: &Dom,
    nodes: impl ExactSizeIterator<Item = NodeId> + Clone,
) -> Option<FxHashMap<NodeId, u32>> {
    const MOST_NODES: usize = 256;
    let path: Vec<_> = dom
        .nodes()
        .lineage(nodes.clone().next().filter(|_| nodes.len() < MOST_NODES)?)
        .collect();
    let height = |id| {
        dom.nodes()
            .lineage(id)
            .take(MOST_NODES)
            .find_map(|holder| path.iter().take(MOST_NODES).position(|&id| id == holder))
    };
    let top = path[nodes
        .map(height)
        .try_fold(0, |highest, height| Some(height?.max(highest)))?];
    let places: FxHashMap<_, _> = dom.nodes().subtree(top).take(MOST_NODES).zip(0..).collect();
    (places.len() < MOST_NODES).then_some(places)
}
