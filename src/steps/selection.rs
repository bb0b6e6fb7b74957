//! What the steps act on.

use super::undecided;
use crate::diagnostic::{Diagnostic, codes};
use crate::dom::{Dom, NodeId};
use crate::handler::Result;
use crate::select::{Match, Memo, Selector};
use rustc_hash::FxHashSet;
use std::borrow::Cow;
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
    /// Keeps one match, counted from 1, or from the end if negative.
    Nth(isize),
}

/// What an edit runs on when nothing is selected.
#[derive(Clone, Copy)]
pub enum Unscoped {
    EachElement,
    Root,
}

/// What is selected at one point of a run.
#[derive(Default)]
pub struct Selection {
    /// `None` until a stage chooses something.
    pub matches: Option<Vec<Match>>,
    /// The index of the stage that began this selection. The choices after it only narrow it.
    pub first_stage: usize,
    /// Whether the last choice found anything, even if edits have removed that since.
    pub had_matches: bool,
}

impl Selection {
    /// Drops the elements that edits have taken out of the page.
    pub fn drop_removed(&mut self, dom: &Dom) {
        if let Some(matches) = &mut self.matches
            && dom.edits().has_removals()
        {
            matches.retain(|found| found.element().is_none_or(|id| dom.nodes().is_attached(id)));
        }
    }

    /// The nodes that an edit runs on. It warns if earlier edits have removed all of them.
    pub fn targets(&self, unscoped: Unscoped, dom: &mut Dom) -> Result<Cow<'static, [NodeId]>> {
        let mut targets = match (&self.matches, unscoped) {
            (None, Unscoped::Root) => return Ok(Cow::Borrowed(&[NodeId::ROOT])),
            (None, Unscoped::EachElement) => dom.all_elements(),
            (Some(matches), _) => Match::all_elements(matches)?,
        };
        if self.had_matches && targets.iter().all(|&id| dom.is_removed(id)) {
            let message = "a step does nothing, since those before it removed every match: \
                           select `/` for the whole page";
            dom.warn(Diagnostic::warning(codes::IDLE_STEP, message));
        }
        targets.retain(|&id| !dom.is_ignored(id));
        Ok(Cow::Owned(targets))
    }
}

impl Watched {
    pub fn new(selector: Selector) -> Self {
        Self {
            selector,
            has_matched: Arc::default(),
        }
    }

    fn note(&self, matches: Vec<Match>) -> Vec<Match> {
        self.has_matched.fetch_or(!matches.is_empty(), Relaxed);
        matches
    }
}

impl Choice {
    /// The selection that `old` becomes. `next` is the choice that follows at once, if one does.
    pub fn apply(
        &self,
        dom: &mut Dom,
        old: Option<Vec<Match>>,
        next: Option<&Self>,
    ) -> Result<Vec<Match>> {
        // If only the nth match will be kept, the search can stop there.
        let most = if let Some(&Self::Nth(nth @ 1..)) = next {
            nth.unsigned_abs()
        } else {
            usize::MAX
        };
        Ok(match (self, old) {
            (Self::Select(new), old) | (Self::Find(new), old @ None) => {
                drop(old);
                undecided::tell(dom, &new.selector, &[NodeId::ROOT]);
                new.note(
                    new.selector
                        .results(dom, NodeId::ROOT, most, &mut Memo::default()),
                )
            }
            (Self::Find(new), Some(scopes)) => {
                let mut scopes = Match::all_elements(&scopes)?;
                scopes.retain(|&id| !dom.is_ignored(id));
                undecided::tell(dom, &new.selector, &scopes);
                new.note(find(dom, &scopes, &new.selector)?)
            }
            (&Self::Nth(nth), old) => {
                let old = old.unwrap_or_else(|| {
                    dom.all_elements().into_iter().map(Match::Element).collect()
                });
                let index = if nth < 0 {
                    old.len().checked_add_signed(nth)
                } else {
                    nth.unsigned_abs().checked_sub(1)
                };
                index
                    .and_then(|index| old.into_iter().nth(index))
                    .into_iter()
                    .collect()
            }
        })
    }
}

/// The matches inside any of `scopes`. Elements come once each, in document order. If there are
/// other values among them, such as XPath's strings, all come scope by scope.
fn find(dom: &Dom, scopes: &[NodeId], selector: &Selector) -> Result<Vec<Match>> {
    // To narrow is to look inside, so `//a` means `.//a` here.
    let text = selector.as_ref().trim_ascii();
    let inward = text
        .starts_with("//")
        .then(|| format!(".{text}").parse())
        .transpose()?;
    let selector = inward.as_ref().unwrap_or(selector);
    let mut memo = Memo::default();
    let found: Vec<_> = scopes
        .iter()
        .flat_map(|&scope| selector.results(dom, scope, usize::MAX, &mut memo))
        .collect();
    let Some(elements) = found
        .iter()
        .map(Match::element)
        .collect::<Option<FxHashSet<_>>>()
    else {
        return Ok(found);
    };
    Ok(dom
        .elements_where(usize::MAX, |id| elements.contains(&id))
        .into_iter()
        .map(Match::Element)
        .collect())
}
