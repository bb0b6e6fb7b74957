//! Changing stretches of a piece of source, and keeping the rest.

use std::ops::Range;

pub struct Patch {
    pub range: Range<usize>,
    pub text: String,
}

impl Patch {
    pub fn new(range: Range<usize>, text: impl Into<String>) -> Self {
        Self {
            range,
            text: text.into(),
        }
    }

    pub fn removing(range: Range<usize>) -> Self {
        Self::new(range, "")
    }
}

/// Puts patches in order, and drops each that lies in what an earlier one replaces.
pub fn settle(patches: &mut Vec<Patch>) {
    // An insertion comes first at its place, and then the widest patch.
    patches.sort_by_key(|Patch { range, .. }| {
        (range.start, !range.is_empty(), std::cmp::Reverse(range.end))
    });
    patches.dedup_by(|later, earlier| later.range.start < earlier.range.end);
}

/// `source` with `patches`, which have been settled.
pub fn patched(source: &str, patches: &[Patch]) -> String {
    let mut text = String::with_capacity(source.len());
    let mut copied = 0;
    for patch in patches {
        text.push_str(&source[copied..patch.range.start]);
        text.push_str(&patch.text);
        copied = patch.range.end;
    }
    text.push_str(&source[copied..]);
    text
}

/// Whether one of the settled `patches` replaces the byte at `at`.
pub fn replaces(patches: &[Patch], at: usize) -> bool {
    let index = patches.partition_point(|patch| patch.range.end <= at);
    patches
        .get(index)
        .is_some_and(|patch| patch.range.start <= at)
}
