//! Tables of renames: which row fits a name, and where else a file mentions the old names.

mod attributes;
mod classes;
mod mentions;
mod table;

pub use attributes::AttributeRenames;
pub use classes::{ClassRenames, Verdict, could_be, without_variants};
#[cfg(feature = "rules")]
pub use mentions::is_in_word;
#[cfg(feature = "cli")]
pub use mentions::may_spell;
pub use table::{Fit, Row};
