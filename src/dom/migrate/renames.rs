//! A table of renames of either kind.

#[cfg(feature = "cli")]
use crate::syntax::renames::may_spell;
use crate::syntax::renames::{AttributeRenames, ClassRenames, Row};
use std::ops::Range;

pub enum Renames {
    Classes(ClassRenames),
    Attributes(AttributeRenames),
}

impl Renames {
    /// Whether it could rename or tell of anything in `source`. This errs on the side of yes.
    #[cfg(feature = "cli")]
    pub fn could_apply_to(&self, source: &str) -> bool {
        // Each row costs a search, so a long table is not worth asking.
        const MOST_ROWS: usize = 64;
        let rows = self.rows();
        rows.len() > MOST_ROWS || rows.iter().any(|row| may_spell(source, &row.old))
    }

    pub(super) fn rows(&self) -> &[Row] {
        match self {
            Self::Classes(renames) => renames.rows(),
            Self::Attributes(renames) => renames.rows(),
        }
    }

    /// Each place in `text` where an old name stands as a whole word.
    pub(super) fn mentions(&self, text: &str) -> Vec<Range<usize>> {
        match self {
            Self::Classes(renames) => renames.mentions(text),
            Self::Attributes(renames) => renames.mentions(text),
        }
    }
}
