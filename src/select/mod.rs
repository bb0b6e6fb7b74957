//! CSS selectors and XPath.
//!
//! The `selectors` crate parses CSS (`parse.rs`), and `lower.rs` turns the result into the tests of
//! `pattern.rs`. Matching is our own, because it remembers what it has found out (`memo.rs`), which
//! keeps `~`, `:has` and `:nth-*` linear on long lists.

mod attributes;
mod compile;
mod language;
pub mod literals;
mod lower;
mod matcher;
mod memo;
mod order;
mod outwards;
#[cfg(feature = "rules")]
mod page_words;
mod parse;
mod pattern;
mod ranks;
mod review;
mod selector;
mod source_facts;
mod states;
mod tag_words;
pub mod text_test;
mod undecided;
mod xpath;

pub use lower::Unknowns;
pub use matcher::Matcher;
pub use memo::Memo;
#[cfg(feature = "rules")]
pub use page_words::{Escapes, PageWords};
pub use parse::PseudoElement;
pub use pattern::{CssSelector, Key};
pub use review::Changes;
pub use selector::{Match, Selector};
