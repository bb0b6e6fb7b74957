//! From the pieces of a value to its classes.
//!
//! Invariant: a word is a whole class only if white space or the value's edge is next to it on
//! every way through the branches. Any other has a hole on that side.
//!
//! ```text
//! a{{ on ? ' b' : '' }} c      a ⟦ b│⟧ c      a, b and c are whole
//! a{{ on ? '-b' : '' }} c      a⟦-b│⟧ c       a… and …-b have holes
//! ```

use super::found::{Class, Found, Fragment, HOLE, Home};
use crate::syntax::html::reference::{Within, decode};
use std::borrow::Cow;

/// A step of a value, whose branches nest as a template's blocks do.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Piece {
    /// The literal with this index.
    Text(usize),
    /// Something that may give any text.
    Code,
    /// Something that parts two classes, such as the comma in a list.
    Space,
    /// The start of the first branch. Just one of the branches is taken, so there is an empty one
    /// if none need be.
    Open,
    Divide,
    Close,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Direction {
    Forwards,
    Backwards,
}

/// Adds the classes of one whole value to `found`.
pub fn add_classes(found: &mut Found, source: &str, pieces: &[Piece]) {
    let is_joined_before = joined_sides(found, source, pieces, Direction::Forwards);
    let is_joined_after = joined_sides(found, source, pieces, Direction::Backwards);
    let mut word = Word::default();
    for (index, &piece) in pieces.iter().enumerate() {
        match piece {
            Piece::Text(literal) => add_text(found, source, literal, &mut word),
            Piece::Code => word.add_hole(),
            Piece::Space => word.finish(found),
            Piece::Open | Piece::Divide | Piece::Close => {
                if is_joined_after[index] {
                    word.add_hole();
                }
                word.finish(found);
                if is_joined_before[index] {
                    word.add_hole();
                }
            }
        }
    }
    word.finish(found);
}

/// For each piece: whether a walk in this direction can be inside a word just after passing it.
fn joined_sides(found: &Found, source: &str, pieces: &[Piece], direction: Direction) -> Vec<bool> {
    struct Block {
        was_in_word_at_start: bool,
        was_in_word_after_a_branch: bool,
    }

    let is_forwards = direction == Direction::Forwards;
    let entering = if is_forwards {
        Piece::Open
    } else {
        Piece::Close
    };
    let mut sides = vec![false; pieces.len()];
    let mut blocks = Vec::new();
    let mut is_in_word = false;
    for step in 0..pieces.len() {
        let index = if is_forwards {
            step
        } else {
            pieces.len() - 1 - step
        };
        match pieces[index] {
            Piece::Text(literal) => {
                let text = source[found.literals[literal].range.clone()].as_bytes();
                let latest = if is_forwards {
                    text.last()
                } else {
                    text.first()
                };
                is_in_word = latest.map_or(is_in_word, |byte| !byte.is_ascii_whitespace());
            }
            Piece::Code => is_in_word = true,
            Piece::Space => is_in_word = false,
            piece if piece == entering => blocks.push(Block {
                was_in_word_at_start: is_in_word,
                was_in_word_after_a_branch: false,
            }),
            Piece::Divide => {
                if let Some(block) = blocks.last_mut() {
                    block.was_in_word_after_a_branch |= is_in_word;
                    is_in_word = block.was_in_word_at_start;
                }
            }
            Piece::Open | Piece::Close => {
                is_in_word |= blocks
                    .pop()
                    .is_none_or(|block| block.was_in_word_after_a_branch);
            }
        }
        sides[index] = is_in_word;
    }
    sides
}

fn add_text(found: &mut Found, source: &str, literal: usize, word: &mut Word) {
    let range = found.literals[literal].range.clone();
    let has_references = matches!(found.literals[literal].home, Home::Value)
        || found.literals[literal].expression.is_some();
    let mut start = range.start;
    for (number, spelled) in source[range].split(is_space).enumerate() {
        if number > 0 {
            word.finish(found);
        }
        let text = if has_references {
            decode(spelled, Within::Attribute)
        } else {
            Cow::Borrowed(spelled)
        };
        if text.contains(is_space) {
            // A reference for white space makes several classes of what is written as one.
            word.add_hole();
        } else if !text.is_empty() {
            let range = start..start + spelled.len();
            word.add_fragment(&text, Fragment { literal, range });
        }
        start += spelled.len() + 1;
    }
}

fn is_space(character: char) -> bool {
    character.is_ascii_whitespace()
}

/// The class that is being read.
#[derive(Default)]
struct Word {
    name: String,
    fragments: Vec<Fragment>,
}

impl Word {
    fn add_hole(&mut self) {
        if !self.name.ends_with(HOLE) {
            self.name.push(HOLE);
        }
    }

    fn add_fragment(&mut self, text: &str, fragment: Fragment) {
        // Code puts the two halves of `'di' + 'm'` together.
        if !self.name.is_empty() {
            self.add_hole();
        }
        // A hole that the source itself spells must not be taken for one of ours.
        self.name.push_str(&text.replace(HOLE, "\u{fffd}"));
        self.fragments.push(fragment);
    }

    fn finish(&mut self, found: &mut Found) {
        let Self { name, fragments } = std::mem::take(self);
        if !fragments.is_empty() {
            found.classes.push(Class { name, fragments });
        }
    }
}
