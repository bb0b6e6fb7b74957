//! An attribute's values with their code masked, so that they can be edited as plain text.
//!
//! In a template an attribute can be written in several branches, and each value can hold code.
//! The host joins the values by NUL, and puts one character of an unassigned plane in the place of
//! each piece of code. `class="a {% if b %}c{% endif %}"` is `a ⟦c⟧`, where the brackets stand for
//! two such characters.

use std::borrow::Cow;

/// It stands between the values of different branches.
pub(crate) const SEPARATOR: char = '\0';
/// The value in a branch that lacks the attribute. Setting it removes the attribute.
pub(crate) const ABSENT: &str = "\u{3fffe}";

// The range of the marks. Each piece of code has four characters in a row, one for each `Mark`.
const FIRST: u32 = 0x40000;
const LAST: u32 = 0xdffff;

/// What a piece of code does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Mark {
    /// It writes something, as `{{ a }}` does.
    Output,
    /// It starts a block, as `{% if a %}` does.
    Open,
    /// It starts another branch, as `{% else %}` does.
    Divide,
    /// It ends a block, as `{% endif %}` does.
    Close,
}

impl Mark {
    /// The character for the piece of code with this number.
    #[cfg(feature = "tree")]
    pub fn character(self, number: usize) -> char {
        const LAST_NUMBER: usize = (LAST - FIRST) as usize / 4;
        let code = FIRST + 4 * number.min(LAST_NUMBER) as u32 + self as u32;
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

/// A value less its blocks, of which only the opening marks stay: `a ⟦b⟧ c` gives `a ⟦ c`.
pub(crate) fn outside_blocks(value: &str) -> Cow<'_, str> {
    if value.is_ascii() {
        return value.into();
    }
    let mut outside = String::new();
    let mut depth = 0usize;
    for character in value.chars() {
        if depth == 0 {
            outside.push(character);
        }
        match Mark::of(character) {
            Some(Mark::Open) => depth += 1,
            Some(Mark::Close) => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    outside.into()
}

/// A block that [`ends_word`] is inside.
#[derive(Default)]
struct Block {
    /// Whether the word was still open where the block starts.
    open_at_start: bool,
    /// Whether it was still open at the end of any earlier branch.
    open_after_a_branch: bool,
}

/// Whether a word ends where `rest` starts, whichever branches are taken.
///
/// `rest` leads away from the word, forwards or backwards, and `entering` is the mark that starts a
/// block in that direction. The word is *open* while some way through the branches has met no white
/// space, and any text or output that is met then would join it. So `a` ends in `a⟦ b⟧ c`, but not
/// in `a⟦ b⟧c`, where the block may be skipped.
pub(crate) fn ends_word(rest: impl Iterator<Item = char>, entering: Mark) -> bool {
    let mut is_open = true;
    let mut blocks: Vec<Block> = Vec::new();
    for character in rest {
        match Mark::of(character) {
            None if character.is_ascii_whitespace() => is_open = false,
            None | Some(Mark::Output) if is_open => return false,
            None | Some(Mark::Output) => {}
            Some(mark) if mark == entering => blocks.push(Block {
                open_at_start: is_open,
                open_after_a_branch: false,
            }),
            Some(Mark::Divide) => {
                // With no block entered, the word is in another branch, and never meets this one.
                let mut block = blocks.pop().unwrap_or_default();
                block.open_after_a_branch |= is_open;
                is_open = block.open_at_start;
                blocks.push(block);
            }
            // This mark leaves a block, of which any branch may have been taken, or none.
            Some(Mark::Open | Mark::Close) => {
                if let Some(block) = blocks.pop() {
                    is_open |= block.open_at_start || block.open_after_a_branch;
                }
            }
        }
        if !is_open && blocks.is_empty() {
            break;
        }
    }
    true
}
