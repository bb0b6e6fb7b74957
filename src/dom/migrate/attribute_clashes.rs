//! Keeping the attributes of one tag apart as they are renamed.
//!
//! Invariant: on no way through the tag's branches do two attributes that had different names end
//! up with one. A rename that would do so is left, and so is any that then lacks its place:
//!
//! ```text
//! <a b c d>      with b → c and c → d, neither is made
//! ```

use super::outcome::Outcome;
use crate::syntax::patch::Patch;
use crate::syntax::template::blocks::{Duty, Part};
use crate::syntax::template::tag_layout::TagLayout;
use rustc_hash::FxHashMap;
use std::cell::LazyCell;
use std::ops::Range;

/// A place in a tag that names an attribute: the attribute itself, or a binding of it.
pub struct Naming {
    /// Where it is told.
    pub range: Range<usize>,
    /// The attribute's name, in the spelling by which two are compared.
    pub identity: String,
    /// The name as it is written, if a component could have it twice, as it can `on:click`.
    pub repeatable: Option<String>,
    pub rename: Option<Rename>,
}

pub struct Rename {
    pub patch: Patch,
    /// What [`Naming::identity`] becomes.
    pub identity: String,
    pub new: String,
}

/// Takes the rename from each naming that would get the name of another.
pub fn leave_clashes(layout: &TagLayout, namings: &mut [Naming], outcome: &mut Outcome) {
    let parts = LazyCell::new(|| layout.parts());
    let mut holders: FxHashMap<String, Vec<usize>> = FxHashMap::default();
    for (index, naming) in namings.iter().enumerate() {
        let identity = naming
            .rename
            .as_ref()
            .map_or(&naming.identity, |rename| &rename.identity);
        holders.entry(identity.clone()).or_default().push(index);
    }
    // Of two that would get one name, the earlier keeps its claim, so the later is tried first.
    let mut pending: Vec<usize> = (0..namings.len()).collect();
    while let Some(index) = pending.pop() {
        let naming = &namings[index];
        let Some(rename) = &naming.rename else {
            continue;
        };
        let clashes = |&other: &usize| {
            let rival = &namings[other];
            let holds_name = rival.rename.is_some() || rival.identity == rename.identity;
            let was_same = rival.identity == naming.identity
                && (naming.repeatable.is_none() || naming.repeatable != rival.repeatable);
            other != index
                && holds_name
                && !was_same
                && !are_in_different_branches(&parts, naming.range.start, rival.range.start)
        };
        if !holders[&rename.identity].iter().any(clashes) {
            continue;
        }
        let reason = format!("the element has `{}` already", rename.new);
        outcome.leave(
            naming.range.clone(),
            &layout.tag[naming.range.clone()],
            reason,
        );
        namings[index].rename = None;
        let own_holders = holders.entry(namings[index].identity.clone()).or_default();
        pending.extend(own_holders.iter());
        own_holders.push(index);
    }
}

/// Whether no way through a tag's branches passes both these places. `parts` are those of its blocks.
fn are_in_different_branches(parts: &[Part], one: usize, other: usize) -> bool {
    let first = one.min(other) as u32;
    let last = one.max(other) as u32;
    parts.iter().any(|part| {
        matches!(part.duty, Duty::Divide { .. })
            && (part.opener_holder..part.holder).contains(&first)
            && (part.holder..part.closer_holder).contains(&last)
    })
}
