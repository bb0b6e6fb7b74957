//! An attribute's values with their code masked, so that they can be edited as plain text.
//!
//! In a template an attribute can be written in several branches, and each value can hold code.
//! The host joins the values by NUL, and puts one character of an unassigned plane in the place of
//! each piece of code. `class="a {% if b %}c{% endif %}"` is `a ⟦c⟧`, where the brackets stand for
//! two such characters.

use std::borrow::Cow;

pub(crate) const SEPARATOR: char = '\0';
/// The value on the ways through a tag that lack the attribute. Setting it removes the attribute.
pub(crate) const ABSENT: &str = "\u{3fffe}";

const FIRST: u32 = 0x40000;
const LAST: u32 = 0xdffff;

/// What a piece of code does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Mark {
    Output,
    Open,
    Divide,
    Close,
}

impl Mark {
    /// The character for the piece of code with this number.
    #[cfg(feature = "tree")]
    pub fn character(self, number: usize) -> char {
        let code = FIRST + 4 * number.min((LAST - FIRST) as usize / 4) as u32 + self as u32;
        char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER)
    }

    pub fn of(character: char) -> Option<Self> {
        let code = u32::from(character);
        (FIRST..=LAST)
            .contains(&code)
            .then(|| [Self::Output, Self::Open, Self::Divide, Self::Close][code as usize % 4])
    }
}

pub(crate) fn is_mark(character: char) -> bool {
    Mark::of(character).is_some()
}

/// Whether a character parts two words on some way through the branches.
pub(crate) fn parts_words(character: char) -> bool {
    character.is_ascii_whitespace()
        || character == SEPARATOR
        || Mark::of(character).is_some_and(|mark| mark != Mark::Output)
}

/// A value with all in its blocks left out, but for their opening marks.
pub(crate) fn outside_blocks(value: &str) -> Cow<'_, str> {
    if value.is_ascii() {
        return value.into();
    }
    let mut depth = 0usize;
    let is_outside = |&character: &char| {
        let (before, mark) = (depth, Mark::of(character));
        depth = (depth + usize::from(mark == Some(Mark::Open)))
            .saturating_sub(usize::from(mark == Some(Mark::Close)));
        before == 0
    };
    value.chars().filter(is_outside).collect()
}

/// Whether white space or the end comes first on every way through `rest`, which leads away from a
/// word. `entering` is the mark that starts a block in that direction.
pub(crate) fn ends_word(rest: impl Iterator<Item = char>, entering: Mark) -> bool {
    // For each block: whether the word was still open at its start, and at the end of any branch.
    let (mut is_open, mut blocks) = (true, Vec::<(bool, bool)>::new());
    for character in rest {
        match Mark::of(character) {
            None if character.is_ascii_whitespace() => is_open = false,
            None | Some(Mark::Output) if is_open => return false,
            None | Some(Mark::Output) => {}
            Some(mark) if mark == entering => blocks.push((is_open, false)),
            Some(Mark::Divide) => {
                let (at_start, at_ends) = blocks.pop().unwrap_or_default();
                blocks.push((at_start, at_ends || is_open));
                is_open = at_start;
            }
            Some(_) => {
                is_open |= blocks
                    .pop()
                    .is_some_and(|(at_start, at_ends)| at_start || at_ends)
            }
        }
        if !is_open && blocks.is_empty() {
            break;
        }
    }
    true
}
