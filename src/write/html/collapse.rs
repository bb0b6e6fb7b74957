//! Putting a text on one line.

use super::serializer::Serializer;
use crate::syntax::search::{BLOCK, bits_of};
use crate::write::whitespace::flow::{COLLAPSIBLE, is_collapsible, leading_collapsible};

/// Writes the source of a text, which starts and ends with a word, with one space between words.
#[inline]
pub fn write(serializer: &mut Serializer, source: &str) {
    let (mut at, mut copied) = (0, 0);
    while let Some(start) = next_loose_run(source.as_bytes(), at) {
        at = start + leading_collapsible(&source[start..]);
        if !may_vanish(&source[..start], &source[at..]) {
            serializer.words(&source[copied..start]);
            serializer.markup(" ");
            copied = at;
        }
    }
    serializer.words(&source[copied..]);
}

/// Where white space starts that is more than one plain space.
#[inline]
fn next_loose_run(bytes: &[u8], mut at: usize) -> Option<usize> {
    while let Some(block) = bytes[at..].first_chunk() {
        let spaces = bits_of(COLLAPSIBLE, block);
        match spaces & (spaces >> 1 | !bits_of([b' '], block)) {
            // Its last byte may start a run.
            0 => at += BLOCK - 1,
            loose => return Some(at + loose.trailing_zeros() as usize),
        }
    }
    let is_loose =
        |pair: &[u8]| is_collapsible(pair[0]) & ((pair[0] != b' ') | is_collapsible(pair[1]));
    bytes[at..]
        .windows(2)
        .position(is_loose)
        .map(|offset| at + offset)
}

/// Some browsers show a line end as nothing between wide characters or next to a zero-width space.
fn may_vanish(before: &str, after: &str) -> bool {
    let sides = [before.chars().next_back(), after.chars().next()];
    let is_wide = |c: char| matches!(c, '\u{2e80}'..='\u{a4cf}' | '\u{f900}'..='\u{faff}' | '\u{ff00}'..='\u{ffef}' | '\u{20000}'..='\u{3ffff}');
    sides.contains(&Some('\u{200b}')) || sides.iter().all(|side| side.is_some_and(is_wide))
}
