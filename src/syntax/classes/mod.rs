//! Finding the classes in a tag, in code and in a style sheet.
//!
//! Invariant: a word counts as a class only if it can become one of an element's classes just as it
//! is written. Whatever is not understood counts as code, so that a doubt costs a rename, and never
//! makes a wrong one.
//!
//! ```text
//! class="btn-{{ size }} {{ kind == 'a' ? 'b c' : looks['d'] }}"       btn-…, b and c
//! ```
//!
//! `tokens.rs` cuts code up. `value.rs` follows an expression to the strings that can be its value,
//! and `seek.rs` finds the options and calls that take classes. Both give *pieces*, of which
//! `words.rs` makes the classes. `spell.rs` writes a new class in the place of one of those.

mod fixed;
mod found;
mod names;
mod places;
mod reader;
mod seek;
mod sheet;
pub mod spell;
mod tag;
mod term;
mod text;
mod tokens;
mod value;
mod words;

pub use fixed::{fixed_classes, with_classes};
pub use found::{Class, Entry, Found, Fragment, HOLE, Home, Literal};
pub use names::named_for_classes;
pub use places::{in_code, in_script};
pub use sheet::in_sheet;
pub use tag::in_tag;
pub use text::{TextAmongCode, name_of_class_block};
