//! minijinja's expressions and templates, on awb's data.
//!
//! A cell is always a string, so that `1.10` and `007` keep their spelling. It becomes a number or
//! a truth value only at the operator or filter that needs one.

mod cells;
mod engine;
mod lists;
mod mirror;
mod operators;
mod texts;

#[cfg(feature = "cli")]
pub use engine::render;
pub use engine::{Expression, has_operator};
pub use minijinja::Value as Computed;
pub use mirror::{Mirror, Mirrors, is_true, member, text_of, to_data};
