//! The syntax of each node, in a file that has markup in several languages.
//!
//! Nodes are numbered as they are made, so it is enough to list the numbers at which the syntax
//! changes. A node that an edit makes has no place yet, and gets the syntax of the *focus*: the node
//! that the edit is about.

use super::node::NodeId;
use crate::syntax::Syntax;

#[derive(Clone, Copy)]
struct Region {
    /// The index of its first node.
    start: usize,
    syntax: Syntax,
}

/// A page in one language has none.
#[derive(Clone, Default)]
pub struct Regions {
    regions: Vec<Region>,
    pub focus: Option<NodeId>,
}

impl Regions {
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.regions.is_empty()
    }

    /// `None` for the page's own syntax.
    #[inline]
    pub fn syntax_at(&self, index: usize) -> Option<Syntax> {
        let count = self.regions.partition_point(|region| region.start <= index);
        self.regions[..count].last().map(|region| region.syntax)
    }

    /// The nodes from the index `start` on have this syntax.
    pub fn push(&mut self, start: usize, syntax: Syntax) {
        self.regions.push(Region { start, syntax });
    }

    pub fn syntaxes(&self) -> impl Iterator<Item = Syntax> {
        self.regions.iter().map(|region| region.syntax)
    }
}
