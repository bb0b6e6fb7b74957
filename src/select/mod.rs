//! CSS selectors and XPath. The `selectors` crate parses CSS. Matching is ours, because it remembers
//! what it has found out: that keeps `~`, `:has` and `:nth-*` linear on long lists.

mod compile;
mod language;
#[cfg(feature = "cli")]
pub mod literals;
mod lower;
mod matcher;
mod memo;
mod order;
mod parse;
mod pattern;
mod ranks;
mod review;
mod selector;
mod states;
pub mod text_test;
mod xpath;

pub use lower::Unknowns;
pub use matcher::Matcher;
pub use memo::Memo;
pub use parse::PseudoElement;
pub use pattern::{CssSelector, Key};
pub use review::Changes;
pub use selector::{Match, Selector};
