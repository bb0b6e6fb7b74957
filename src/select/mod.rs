//! CSS selectors. The `selectors` crate parses them. Matching is ours, because it remembers what
//! it has found out: that keeps `~`, `:has` and `:nth-*` linear on long lists.

mod lower;
mod matcher;
mod parse;
mod pattern;

pub use lower::Unknowns;
pub use matcher::{Matcher, Memo};
pub use parse::PseudoElement;
pub use pattern::{Key, Selector};
