//! A table of renames of either kind.

use crate::syntax::renames::{AttributeRenames, ClassRenames};
use std::ops::Range;

pub enum Renames {
    Classes(ClassRenames),
    Attributes(AttributeRenames),
}

impl Renames {
    /// Each place in `text` where an old name stands as a whole word.
    pub(super) fn mentions(&self, text: &str) -> Vec<Range<usize>> {
        match self {
            Self::Classes(renames) => renames.mentions(text),
            Self::Attributes(renames) => renames.mentions(text),
        }
    }
}
