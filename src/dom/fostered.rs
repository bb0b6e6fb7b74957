//! Template code between a table's rows. The parser puts it before the table, but its author means
//! it to be inside, so it goes where the table goes.

use super::{Dom, Name, NodeId, flags};
use crate::syntax::code::has_code;

impl Dom {
    /// The texts that `table` has fostered, if code is among them.
    fn fostered_code(&self, table: NodeId) -> Vec<NodeId> {
        let nodes = &self.nodes;
        if nodes[table].html_name() != Name::TABLE || nodes.stand_ins.is_empty() {
            return Vec::new();
        }
        let (mut texts, mut next) = (Vec::new(), nodes[table].first);
        while let Some(id) = next {
            texts.extend(
                nodes[id]
                    .owner()
                    .filter(|&owner| nodes[owner].is_text() && nodes[owner].has(flags::DISPLACED)),
            );
            let is_entered = nodes[id].fosters() && nodes[id].name != Name::TABLE;
            next = nodes[id].first.filter(|_| is_entered).or_else(|| nodes.after_subtree(id, table));
        }
        if texts.iter().any(|&text| has_code(self.spelled(text))) { texts } else { Vec::new() }
    }

    /// The node that `id` starts with, as it is written.
    pub(super) fn start_of(&self, id: NodeId) -> NodeId {
        let first = self.fostered_code(id).first().copied();
        first.filter(|&text| self.nodes[text].parent == self.nodes[id].parent).unwrap_or(id)
    }

    /// Brings along the code of a table that has just been attached.
    #[inline]
    pub(super) fn bring_fostered_code(&mut self, table: NodeId, parent: NodeId) {
        for text in self.fostered_code(table) {
            if let Some(previous) = self.nodes[text].previous {
                self.nodes[previous].flags |= flags::SEAM;
            }
            self.nodes.unlink(text);
            self.nodes.link(parent, Some(table), text);
        }
    }
}
