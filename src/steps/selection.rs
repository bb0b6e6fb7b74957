//! What the steps act on.

use crate::dom::{Dom, NodeId};
use crate::handler::host::Search;
use crate::select::{Memo, Selector};
use rustc_hash::FxHashSet;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// A selector, and whether it has matched in any page so far.
#[derive(Clone)]
pub struct Watched {
    pub selector: Selector,
    pub has_matched: Arc<AtomicBool>,
}

/// One change of the selection.
#[derive(Clone)]
pub enum Choice {
    Select(Watched),
    Find(Watched),
    /// From 1, or from the end if negative.
    Nth(isize),
}

impl Watched {
    pub fn new(selector: Selector) -> Self {
        Self { selector, has_matched: Arc::default() }
    }

    fn note(&self, matches: Vec<NodeId>) -> Vec<NodeId> {
        self.has_matched.fetch_or(!matches.is_empty(), Relaxed);
        matches
    }
}

impl Choice {
    /// The selection that `old` becomes. `next` is the choice that follows at once, if one does.
    pub fn apply(&self, dom: &Dom, old: Option<Vec<NodeId>>, next: Option<&Self>) -> Vec<NodeId> {
        let most = if let Some(&Self::Nth(nth @ 1..)) = next { nth.unsigned_abs() } else { usize::MAX };
        match (self, old) {
            (Self::Select(new), _) | (Self::Find(new), None) => new.note(new.selector.find_in(dom, most)),
            (Self::Find(new), Some(scopes)) => {
                let mut memo = Memo::default();
                let found =
                    scopes.iter().flat_map(|&scope| new.selector.search(dom, scope, Search::All, &mut memo));
                let found: FxHashSet<_> = found.collect();
                new.note(dom.elements_where(most, |id| found.contains(&id)))
            }
            (&Self::Nth(nth), old) => {
                let old = old.unwrap_or_else(|| dom.all_elements());
                let index = if nth < 0 {
                    old.len().checked_add_signed(nth)
                } else {
                    nth.unsigned_abs().checked_sub(1)
                };
                index.and_then(|index| old.get(index)).into_iter().copied().collect()
            }
        }
    }
}
