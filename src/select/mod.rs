//! CSS selectors. The `selectors` crate parses them. Matching is ours, because it remembers what
//! it has found out: that keeps `~`, `:has` and `:nth-*` linear on long lists.

mod compile;
mod lower;
mod matcher;
mod parse;
mod pattern;
mod selector;

pub use lower::Unknowns;
pub use matcher::{Matcher, Memo};
pub use parse::PseudoElement;
pub use pattern::{CssSelector, Key};
pub use selector::Selector;
