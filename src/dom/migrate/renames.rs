//! A table of renames of either kind.

use crate::syntax::classes::HOLE;
use crate::syntax::contains_ignoring_case;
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

    /// Whether `source` may have all of some old name, in any of the ways that code spells it.
    pub(super) fn spells_whole(&self, source: &str) -> bool {
        let has_class = |row: &Row| row.old.split(HOLE).all(|part| source.contains(part));
        let has_attribute = |row: &Row| {
            let mut words = row.old.split(['-', HOLE]);
            words.all(|word| contains_ignoring_case(source, word.as_bytes()))
        };
        match self {
            Self::Classes(_) => self.rows().iter().any(has_class),
            Self::Attributes(_) => self.rows().iter().any(has_attribute),
        }
    }

    fn rows(&self) -> &[Row] {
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
