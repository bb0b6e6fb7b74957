//! Document order, for results that are not found in it.

use crate::dom::{Dom, NodeId};
use rustc_hash::FxHashMap;

#[derive(Default)]
pub struct Order {
    /// Each node's place in document order, by its index. This is worked out when it is first
    /// needed, and holds while the tree keeps its shape.
    places: Vec<u32>,
}

impl Order {
    /// Sorts by each item's node and then by the rest of its `key`, and removes duplicates.
    pub fn sort<T: PartialEq, K: Ord>(
        &mut self,
        dom: &Dom,
        items: &mut Vec<T>,
        key: impl Fn(&T) -> (NodeId, K),
    ) {
        if items.len() < 2 {
            return;
        }
        let mut nearby_places = None;
        let is_stale = self.places.len() != dom.nodes().len();
        if is_stale {
            let ids = items.iter().map(&key).map(|(id, _)| id);
            nearby_places = places_in_small_subtree(dom, ids);
            if nearby_places.is_none() {
                self.number_all_nodes(dom);
            }
        }
        items.sort_by_key(|item| {
            let (id, rest_of_key) = key(item);
            let place = match &nearby_places {
                Some(places) => places[&id],
                None => self.places[id.index()],
            };
            (place, rest_of_key)
        });
        items.dedup();
    }

    /// Numbers the page, and after it each subtree that is out of the page.
    fn number_all_nodes(&mut self, dom: &Dom) {
        let nodes = dom.nodes();
        self.places = vec![0; nodes.len()];
        let mut place = 0;
        for top in nodes.ids().filter(|&id| nodes[id].parent.is_none()) {
            for id in nodes.subtree(top) {
                self.places[id.index()] = place;
                place += 1;
            }
        }
    }
}

/// The places in the smallest subtree that has all of `ids`, or `None` if that subtree is large.
/// With these, a search in one item of a list need not go through the page after each edit.
fn places_in_small_subtree(
    dom: &Dom,
    ids: impl ExactSizeIterator<Item = NodeId> + Clone,
) -> Option<FxHashMap<NodeId, u32>> {
    const MOST_NODES: usize = 256;
    if ids.len() >= MOST_NODES {
        return None;
    }
    let nodes = dom.nodes();
    // Each node's lineage meets that of the first node. The highest meeting point is above them
    // all.
    let first = ids.clone().next()?;
    let first_lineage: Vec<_> = nodes.lineage(first).take(MOST_NODES).collect();
    let height_of = |ancestor| first_lineage.iter().position(|&id| id == ancestor);
    let mut highest = 0;
    for id in ids {
        let meeting_height = nodes.lineage(id).take(MOST_NODES).find_map(height_of)?;
        highest = highest.max(meeting_height);
    }
    let subtree = nodes.subtree(first_lineage[highest]);
    let places: FxHashMap<_, _> = subtree.take(MOST_NODES).zip(0..).collect();
    (places.len() < MOST_NODES).then_some(places)
}
