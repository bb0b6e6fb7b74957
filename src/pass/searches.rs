//! The selectors that a pass's handlers use, with what matching them has found out so far.

use crate::dom::{Dom, NodeId};
use crate::handler::Result;
use crate::handler::host::Search;
use crate::select::{Memo, Selector};
use std::collections::HashMap;

#[derive(Default)]
pub struct Searches {
    selectors: HashMap<String, Selector>,
    memo: Memo,
}

impl Searches {
    pub fn run(&mut self, dom: &mut Dom, scope: NodeId, search: Search, text: &str) -> Result<Vec<NodeId>> {
        const MOST_KEPT: usize = 256;
        if !self.selectors.contains_key(text) {
            if self.selectors.len() == MOST_KEPT {
                *self = Self::default();
            }
            self.selectors.insert(text.to_owned(), text.parse()?);
        }
        dom.take_reordered().for_each(|parent| self.memo.forget_ranks_in(parent));
        Ok(self.selectors[text].search(dom, scope, search, &mut self.memo))
    }

    /// Before any edit of text or of the tree's shape.
    #[inline]
    pub fn note_edit(&mut self) {
        self.memo.forget_facts();
    }

    /// Before an attribute gets a `new` value, or none. Most such edits concern no selector.
    #[inline]
    pub fn note_attribute(&mut self, dom: &mut Dom, element: NodeId, name: &str, new: Option<&str>) {
        if self.selectors.is_empty() {
            return;
        }
        dom.index_if_wide(element);
        let old = dom.attr(element, name);
        if dom.page().syntax.is_written()
            || self.selectors.values().any(|selector| selector.tells_apart(name, old.as_deref(), new))
        {
            self.memo.forget_facts();
        }
    }
}
