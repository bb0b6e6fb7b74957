//! The source layout: the input with only the edits applied.

use super::walk::{self, Plan};
use super::{proof, repair};
use crate::dom::{Dom, NodeId, Span};
use std::borrow::Cow;

pub fn page(dom: &Dom) -> Cow<'_, str> {
    if !dom.is_edited() {
        return dom.source_map().source().into();
    }
    if dom.edits().is_restructured() {
        if !proof::holds(dom) {
            return repair::page(dom).into();
        }
        let displaced = walk::displaced_nodes(dom, &[]);
        return walk::page(dom, &Plan { copies_untouched: true, ..Plan::source(&[], &displaced) }, false)
            .text
            .into();
    }
    let mut out = String::with_capacity(dom.source_map().len());
    out.extend(patched(dom));
    out.into()
}

/// Each start tag that was swapped for another, in the source's order.
pub fn swaps(dom: &Dom) -> Cow<'_, [(Span, NodeId)]> {
    let start = |swap: &(Span, NodeId)| swap.0.start;
    let mut swaps = Cow::from(dom.edits().retagged());
    if !swaps.is_sorted_by_key(start) {
        swaps.to_mut().sort_unstable_by_key(start);
    }
    swaps
}

/// The pieces of a page whose only edits swap one start tag for another.
pub fn patched(dom: &Dom) -> impl Iterator<Item = &str> {
    let patches = swaps(dom);
    let (source, mut copied) = (dom.source_map().source(), 0);
    (0..=patches.len()).flat_map(move |index| match patches.get(index) {
        Some(&(old, id)) => {
            [&source[std::mem::replace(&mut copied, old.end as usize)..old.start as usize], dom.spelled(id)]
        }
        None => [&source[copied..], ""],
    })
}
