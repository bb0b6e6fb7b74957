//! Putting a text on one line.

use super::flow::is_collapsible;
use super::pen::Pen;

/// Writes the source of a text, which starts and ends with a word, with one space between words.
#[inline]
pub fn write(pen: &mut Pen, source: &str) {
    let bytes = source.as_bytes();
    let is_loose = |pair: &[u8]| is_collapsible(pair[0]) & ((pair[0] != b' ') | is_collapsible(pair[1]));
    // No early exit, so that this is vectorized.
    if !bytes.windows(2).fold(false, |found, pair| found | is_loose(pair)) {
        return pen.words(source);
    }
    let (mut at, mut copied) = (0, 0);
    while at + 1 < bytes.len() {
        if is_loose(&bytes[at..at + 2]) {
            let end = at + bytes[at..].iter().take_while(|&&byte| is_collapsible(byte)).count();
            if !may_vanish(&source[..at], &source[end..]) {
                pen.words(&source[copied..at]);
                pen.markup(" ");
                copied = end;
            }
            at = end;
        } else {
            at += 1;
        }
    }
    pen.words(&source[copied..]);
}

/// Some browsers show a line end as nothing between wide characters or next to a zero-width space.
fn may_vanish(before: &str, after: &str) -> bool {
    let sides = [before.chars().next_back(), after.chars().next()];
    let is_wide = |c: char| matches!(c, '\u{2e80}'..='\u{a4cf}' | '\u{f900}'..='\u{faff}' | '\u{ff00}'..='\u{ffef}' | '\u{20000}'..='\u{3ffff}');
    sides.contains(&Some('\u{200b}')) || sides.iter().all(|side| side.is_some_and(is_wide))
}
