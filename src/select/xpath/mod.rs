//! XPath 1.0, on the arena itself. The crates for it each need a tree of their own, and so a copy.
//!
//! There are no variables, so the type of every expression is known once it is parsed, and
//! evaluating cannot fail.

mod axes;
mod evaluate;
mod expression;
mod functions;
mod parse;
mod value;

pub use evaluate::Evaluator;
pub use expression::{Expression, Type};
pub use parse::parse;
pub use value::{Item, Value};
