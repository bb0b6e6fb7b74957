//! minijinja's expressions and templates, on awb's data.
//!
//! A cell is always a string, so that `1.10` and `007` keep their spelling. It becomes a number, a
//! date or a truth value only at the operator or filter that needs one.

mod arithmetic;
#[cfg(feature = "cli")]
mod assignment;
mod cells;
mod comparison;
mod compile;
mod context;
mod engine;
mod fault;
mod filters;
mod habits;
mod mirror;
mod reflection;
#[cfg(feature = "cli")]
mod template;
mod values;

pub use cells::date_part;
pub use engine::{Expression, has_operator};
pub use fault::culprit_of;
pub use minijinja::Value as Computed;
pub use mirror::{Mirror, Mirrors};
pub use reflection::address_in_data;
#[cfg(feature = "cli")]
pub use template::{Rendering, render};
pub use values::{is_true, member, text_of, to_data};
