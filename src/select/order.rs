//! Document order, for results that are not found in it.

use crate::dom::{Dom, NodeId};

/// Worked out when it is first needed. It holds while the tree keeps its shape.
#[derive(Default)]
pub struct Order(Vec<u32>);

impl Order {
    /// Each node's place, by its index.
    pub fn ranks(&mut self, dom: &Dom) -> &[u32] {
        if self.0.len() != dom.nodes().len() {
            self.0 = vec![0; dom.nodes().len()];
            let tops = dom.nodes().ids().filter(|&id| dom[id].parent.is_none());
            (0..)
                .zip(tops.flat_map(|top| dom.nodes().subtree(top)))
                .for_each(|(rank, id)| self.0[id.index()] = rank);
        }
        &self.0
    }

    pub fn sort(&mut self, dom: &Dom, elements: &mut Vec<NodeId>) {
        if elements.len() > 1 {
            let ranks = self.ranks(dom);
            elements.sort_by_key(|id| ranks[id.index()]);
            elements.dedup();
        }
    }
}
