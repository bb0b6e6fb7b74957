//! Puts a text on one line, by collapsing each run of white space to one space.

use super::serializer::Serializer;
use crate::syntax::search::{BLOCK, bits_of};
use crate::write::whitespace::flow::{COLLAPSIBLE, is_collapsible, leading_collapsible};

/// Writes the source of a text, which starts and ends with a word, with one space between words.
#[inline]
pub fn write(serializer: &mut Serializer, source: &str) {
    let mut copied = 0;
    let mut search_from = 0;
    while let Some(run_start) = next_run_to_collapse(source.as_bytes(), search_from) {
        let run_end = run_start + leading_collapsible(&source[run_start..]);
        if !may_vanish(&source[..run_start], &source[run_end..]) {
            serializer.words(&source[copied..run_start]);
            serializer.markup(" ");
            copied = run_end;
        }
        search_from = run_end;
    }
    serializer.words(&source[copied..]);
}

/// Where the next run of white space starts that is anything but a single plain space.
#[inline]
fn next_run_to_collapse(bytes: &[u8], mut at: usize) -> Option<usize> {
    // Each mask has a bit for each byte of the block, with the first byte in the lowest bit.
    while let Some(block) = bytes[at..].first_chunk() {
        let white_space = bits_of(COLLAPSIBLE, block);
        let before_white_space = white_space >> 1;
        let not_plain_space = !bits_of([b' '], block);
        let run_starts = white_space & (before_white_space | not_plain_space);
        if run_starts != 0 {
            return Some(at + run_starts.trailing_zeros() as usize);
        }
        // The blocks overlap, because a space in the last byte may start a longer run.
        at += BLOCK - 1;
    }
    // The same test for the bytes that fill no block. `&` and `|` keep it free of branches.
    let starts_run =
        |pair: &[u8]| is_collapsible(pair[0]) & ((pair[0] != b' ') | is_collapsible(pair[1]));
    let offset = bytes[at..].windows(2).position(starts_run)?;
    Some(at + offset)
}

/// Whether the white space between two texts may show as nothing, and so must not become a space.
/// Some browsers drop a line end between wide characters or next to a zero-width space.
fn may_vanish(before: &str, after: &str) -> bool {
    const ZERO_WIDTH_SPACE: char = '\u{200b}';
    let sides = [before.chars().next_back(), after.chars().next()];
    sides.contains(&Some(ZERO_WIDTH_SPACE)) || sides.iter().all(|side| side.is_some_and(is_wide))
}

/// Whether `c` is a Chinese or Japanese character, or a full-width form.
fn is_wide(c: char) -> bool {
    matches!(
        c,
        '\u{2e80}'..='\u{a4cf}'
            | '\u{f900}'..='\u{faff}'
            | '\u{ff00}'..='\u{ffef}'
            | '\u{20000}'..='\u{3ffff}'
    )
}
