//! What a rename makes of one subject. Every range is an offset into that subject's source.

use crate::diagnostic::codes;
use crate::syntax::classes::HOLE;
use crate::syntax::patch::Patch;
use crate::syntax::renames::Row;
use std::fmt::Display;
use std::ops::Range;

/// A reason for [`Outcome::leave`].
pub const CANNOT_SPELL: &str = "the new name cannot be written here";

pub struct Note {
    pub range: Range<usize>,
    pub code: &'static str,
    pub message: String,
}

#[derive(Default)]
pub struct Outcome {
    pub patches: Vec<Patch>,
    pub notes: Vec<Note>,
    /// The old and the new names of the attributes that are renamed.
    pub attributes: Vec<String>,
    /// The text of the values that are lists of classes.
    pub class_lists: Vec<Range<usize>>,
}

impl Outcome {
    /// Notes that a row fits `name`, which stays. `reason` completes "not renamed, since …".
    pub fn leave(&mut self, range: Range<usize>, name: &str, reason: impl Display) {
        self.notes.push(Note {
            range,
            code: codes::NOT_RENAMED,
            message: format!("`{}` is not renamed, since {reason}", shown(name)),
        });
    }

    /// Notes that code decides whether `row` fits `name`.
    pub fn doubt(&mut self, range: Range<usize>, name: &str, row: &Row) {
        self.notes.push(Note {
            range,
            code: codes::UNFINISHED_NAME,
            message: format!(
                "code finishes `{}`, which could be `{}`",
                shown(name),
                row.shown()
            ),
        });
    }
}

/// A name with an ellipsis for each piece of its code.
pub fn shown(name: &str) -> String {
    name.replace(HOLE, "…")
}
