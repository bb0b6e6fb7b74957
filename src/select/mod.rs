//! CSS selectors and XPath. For CSS, the
//! `selectors` crate parses them. Matching is ours, because it remembers what
//! it has found out: that keeps `~`, `:has` and `:nth-*` linear on long lists.

mod compile;
mod language;
#[cfg(feature = "cli")]
pub mod literals;
mod lower;
mod matcher;
mod order;
mod parse;
mod pattern;
mod selector;
mod states;
pub mod text_test;
mod xpath;

pub use lower::Unknowns;
pub use matcher::{Matcher, Memo};
pub use parse::PseudoElement;
pub use pattern::{CssSelector, Key};
pub use selector::{Match, Selector};
