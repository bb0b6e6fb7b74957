//! The placeholders for code that is *lifted* out of a start tag.
//!
//! Invariant: the fences of a row are enough to read each tag that the tree holds. So a host takes
//! out of a tag the code that has markup in it, and any that only its parser can find the end of.
//! That code gets nodes of its own, and the writer puts it back.
//!
//! ```text
//! <Card icon={<Star />} id={a}>      as it is written
//! <Card icon={⓪} id={a}>             as the tree holds it
//! ```

use super::language::Language;
use std::ops::Range;

/// The most that one tag can have.
pub const MOST: usize = 1024;

/// The characters that stand for lifted code follow this one, in a plane that Unicode leaves empty.
const FIRST: u32 = 0x3f000;

/// A spread keeps its dots, so that it is still seen to be one.
const SPREAD: &str = "...";

fn character(number: usize) -> char {
    char::from_u32(FIRST + number as u32).unwrap_or(char::REPLACEMENT_CHARACTER)
}

/// Whether `text` has a character that could be taken for a placeholder's.
pub fn has_placeholder(text: &str) -> bool {
    let characters = FIRST..FIRST + MOST as u32;
    !text.is_ascii() && text.chars().any(|own| characters.contains(&own.into()))
}

fn opener(language: &Language) -> &'static str {
    language.fences.first().map_or("", |fence| fence.open)
}

/// What stands for `code`, which is the piece with this `number` in its tag.
pub fn placeholder(language: &Language, number: usize, code: &str) -> String {
    let opener = opener(language);
    let inside = code.strip_prefix(opener).unwrap_or_default();
    let is_spread = inside.trim_start().starts_with(SPREAD);
    let dots = if is_spread { SPREAD } else { "" };
    format!("{opener}{dots}{}}}", character(number))
}

/// Where `text` has the placeholder with this `number`.
pub fn find(language: &Language, text: &str, number: usize) -> Option<Range<usize>> {
    let (before, after) = text.split_once(character(number))?;
    let before = before.strip_suffix(SPREAD).unwrap_or(before);
    let start = before.strip_suffix(opener(language))?.len();
    let end = text.len() - after.strip_prefix('}')?.len();
    Some(start..end)
}
