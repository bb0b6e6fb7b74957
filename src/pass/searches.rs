//! The selectors that a pass's handlers use, with what matching them has found out so far.

use crate::dom::{Dom, Kind, NodeId};
use crate::handler::Result;
use crate::handler::host::Search;
use crate::select::{Changes, Memo, Selector};
use std::collections::HashMap;

struct Used {
    selector: Selector,
    memo: Memo,
    /// Where and how it last searched.
    last: Option<(NodeId, Search)>,
    /// What that gave, once it has been asked twice.
    found: Option<Vec<NodeId>>,
}

#[derive(Default)]
pub struct Searches {
    used: HashMap<String, Used>,
    /// Whether text or the tree's shape has been edited since the last search.
    is_outdated: bool,
    /// A doctype makes a fragment a document, in which `:scope` means something else.
    is_document: bool,
}

impl Searches {
    pub fn run(
        &mut self,
        dom: &mut Dom,
        scope: NodeId,
        search: Search,
        text: &str,
    ) -> Result<Vec<NodeId>> {
        const MOST_KEPT: usize = 256;
        self.review(dom);
        let used = match self.used.get_mut(text) {
            Some(used) => used,
            None => {
                let new = Used {
                    selector: text.parse()?,
                    memo: Memo::default(),
                    last: None,
                    found: None,
                };
                if self.used.len() == MOST_KEPT {
                    self.used.clear();
                }
                self.used.entry(text.to_owned()).or_insert(new)
            }
        };
        let mut find = || used.selector.search(dom, scope, search, &mut used.memo);
        if used.last.replace((scope, search)) == Some((scope, search))
            && matches!(search, Search::First | Search::All)
        {
            return Ok(used.found.get_or_insert_with(find).clone());
        }
        used.found = None;
        Ok(find())
    }

    fn review(&mut self, dom: &mut Dom) {
        let moves = dom.take_moves();
        if !std::mem::take(&mut self.is_outdated) && moves.is_empty() {
            return;
        }
        let is_document = dom[NodeId::ROOT].kind == Kind::Document;
        if std::mem::replace(&mut self.is_document, is_document) != is_document {
            self.used.clear();
        }
        let changes = std::cell::LazyCell::new(|| Changes::new(dom, &moves));
        for used in self.used.values_mut() {
            if used.found.is_none() && !used.memo.has_facts() {
                used.memo = Memo::default();
            } else if used.selector.review(&changes, &mut used.memo)
                || used
                    .last
                    .is_some_and(|(scope, _)| changes.may_have_moved(scope))
            {
                used.found = None;
            }
        }
    }

    /// Before any edit of text or of the tree's shape.
    #[inline]
    pub fn note_edit(&mut self) {
        self.is_outdated = true;
    }

    /// Before an attribute gets a `new` value, or none. Most such edits concern no selector.
    #[inline]
    pub fn note_attribute(
        &mut self,
        dom: &mut Dom,
        element: NodeId,
        name: &str,
        new: Option<&str>,
    ) {
        if self.used.is_empty() {
            return;
        }
        dom.index_if_wide(element);
        let old = dom.attr(element, name);
        for used in self.used.values_mut() {
            if dom.page().syntax.is_template_or_xml()
                || used.selector.tells_apart(name, old.as_deref(), new)
            {
                used.memo.forget_facts();
                used.found = None;
            }
        }
    }
}
