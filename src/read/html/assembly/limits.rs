//! Keeps a small input from making a huge or a very deep tree. A limit that is passed sets
//! `Assembly::error`.

use super::Assembly;
use crate::dom::{ArenaNode, NodeId};
use crate::handler::ErrorKind;

impl Assembly<'_> {
    /// The bytes that the new nodes take, with those of the tags that they repeat.
    #[inline]
    fn tree_size(&self) -> usize {
        let node_count = self.target.nodes.len() - self.target.root.index();
        node_count * size_of::<ArenaNode>() + self.repeated_tag_bytes
    }

    /// Sets the error if the tree is too large for the input that has been read so far.
    #[inline]
    pub fn check_growth(&mut self, bytes_read: usize) {
        if self.tree_size() > self.allowed_size {
            self.renew_allowed_size(bytes_read);
        }
    }

    #[cold]
    fn renew_allowed_size(&mut self, bytes_read: usize) {
        self.allowed_size = self.target.options.growth_allowance(bytes_read);
        if self.tree_size() > self.allowed_size || self.target.nodes.len() > i32::MAX as usize {
            let limit = self.target.options.max_growth;
            self.error = Some(ErrorKind::Limit.error(format!(
                "the tree grows to over {limit} times the size of its input, as unclosed formatting tags \
                 can make it: raise `ReadOptions::max_growth` to allow it"
            )));
        }
    }

    /// Sets the error if the element `id`, which was just put into `parent`, is too deep.
    #[inline]
    pub(super) fn check_depth(&mut self, parent: NodeId, id: NodeId) {
        let index = self.nesting_index(id);
        let max_depth = self.target.options.max_depth;
        let depth = &mut self.nestings[index].depth;
        if *depth as usize <= max_depth {
            return;
        }
        // The recorded depth may overstate, so the ancestors are counted before it is believed.
        *depth = self.target.nodes.lineage(parent).count() as u32;
        if *depth as usize > max_depth {
            self.error = Some(self.target.options.too_deep());
        }
    }

    /// Counts an `object`, `applet` or `marquee` against the limit on depth. If a table's tag
    /// closes one, it stays in the builder's lists, and slows the builder just as if it were open.
    #[cold]
    pub(super) fn count_open_object(&mut self) {
        self.unclosed_objects += 1;
        if self.unclosed_objects > self.target.options.max_depth {
            let error = self.target.options.too_deep();
            self.error =
                Some(error.within("too many <object>, <applet> or <marquee> are left open"));
        }
    }
}
