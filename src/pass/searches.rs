//! The selectors that a pass's handlers use, with what matching them has found out so far.

use super::standard_search;
use crate::dom::{Dom, Kind, NodeId};
use crate::handler::Result;
use crate::handler::host::Search;
use crate::select::{Changes, Memo, Selector};
use indexmap::IndexMap;
use std::borrow::Cow;
use std::cell::LazyCell;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Asker {
    Handler,
    /// It gets the standard DOM's answers.
    #[cfg_attr(not(feature = "js"), allow(dead_code))]
    Script,
}

/// A parsed selector, and what its searches have found out.
struct CachedSelector {
    selector: Selector,
    asker: Asker,
    memo: Memo,
    /// The scope and the kind of its last search.
    last_search: Option<(NodeId, Search)>,
    /// The result of that search. It is only kept once the search has been made twice in a row.
    found: Option<Vec<NodeId>>,
}

impl CachedSelector {
    fn parse(text: &str, asker: Asker) -> Result<Self> {
        let selector = if asker == Asker::Script {
            Selector::for_script(text)?
        } else {
            text.parse()?
        };
        Ok(Self {
            selector,
            asker,
            memo: Memo::default(),
            last_search: None,
            found: None,
        })
    }

    fn search(&mut self, dom: &Dom, scope: NodeId, search: Search) -> Cow<'_, [NodeId]> {
        let is_repeat = self.last_search == Some((scope, search));
        self.last_search = Some((scope, search));
        let memo = &mut self.memo;
        let mut find = || match self.asker {
            Asker::Handler => self.selector.search(dom, scope, search, memo),
            Asker::Script => standard_search::search(&self.selector, dom, scope, search, memo),
        };
        // Only a search among descendants costs enough for its result to be kept.
        if is_repeat && matches!(search, Search::First | Search::All) {
            return Cow::Borrowed(self.found.get_or_insert_with(find));
        }
        self.found = None;
        find().into()
    }

    /// Forgets what `changes` may have made untrue.
    fn review(&mut self, changes: &Changes) {
        let may_match_otherwise = self.selector.review(changes, &mut self.memo);
        let scope_has_moved = || {
            self.last_search
                .is_some_and(|(scope, _)| changes.may_have_moved(scope))
        };
        if may_match_otherwise || scope_has_moved() {
            self.found = None;
        }
    }
}

#[derive(Default)]
pub struct Searches {
    /// The selectors, by their text.
    cache: IndexMap<String, CachedSelector>,
    /// Whether text or the tree's shape has been edited since the last search.
    is_outdated: bool,
    /// Whether the root was a document at the last review. An inserted doctype makes a fragment a
    /// document, in which `:scope` means something else.
    was_document: bool,
}

impl Searches {
    /// Searches from `scope` with the selector `text`.
    pub fn run(
        &mut self,
        dom: &mut Dom,
        scope: NodeId,
        search: Search,
        text: &str,
        asker: Asker,
    ) -> Result<Cow<'_, [NodeId]>> {
        const MOST_KEPT: usize = 256;
        self.review(dom);
        let known = self.cache.get_index_of(text);
        let index = match known.filter(|&index| self.cache[index].asker == asker) {
            Some(index) => index,
            None => {
                let new = CachedSelector::parse(text, asker)?;
                if self.cache.len() == MOST_KEPT {
                    self.cache.clear();
                }
                self.cache.insert_full(text.to_owned(), new).0
            }
        };
        Ok(self.cache[index].search(dom, scope, search))
    }

    /// Brings the cache up to date with the edits made since the last search.
    fn review(&mut self, dom: &mut Dom) {
        let moves = dom.take_moves();
        if !self.is_outdated && moves.is_empty() {
            return;
        }
        self.is_outdated = false;
        let is_document = dom[NodeId::ROOT].kind == Kind::Document;
        if is_document != self.was_document {
            self.was_document = is_document;
            self.cache.clear();
        }
        // The changes are only worked out if some selector knows anything worth keeping.
        let changes = LazyCell::new(|| Changes::new(dom, &moves));
        for cached in self.cache.values_mut() {
            if cached.found.is_some() || cached.memo.has_facts() {
                cached.review(&changes);
            } else {
                cached.memo = Memo::default();
            }
        }
    }

    /// Call this before any edit of text or of the tree's shape.
    #[inline]
    pub fn note_edit(&mut self) {
        self.is_outdated = true;
    }

    /// Call this when any attribute of any element may have changed.
    pub fn forget_results(&mut self) {
        for cached in self.cache.values_mut() {
            cached.memo.forget_facts();
            cached.found = None;
        }
    }

    /// Call this before an attribute gets a `new` value, or is removed. Most such edits concern no
    /// selector.
    #[inline]
    pub fn note_attribute(
        &mut self,
        dom: &mut Dom,
        element: NodeId,
        name: &str,
        new: Option<&str>,
    ) {
        if self.cache.is_empty() {
            return;
        }
        dom.index_if_wide(element);
        let old = dom.attr(element, name);
        for cached in self.cache.values_mut() {
            if dom.page().syntax.is_template_or_xml()
                || cached.selector.tells_apart(name, old.as_deref(), new)
            {
                cached.memo.forget_facts();
                cached.found = None;
            }
        }
    }
}
