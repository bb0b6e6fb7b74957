//! Filling: copies templates into a new DOM, as their directives say.
//!
//! A stack of tasks takes the place of recursion. A copy shares its original's text, so what no
//! directive touches keeps its bytes.

mod component;
mod renderer;
mod repeat;
mod walk;

pub use renderer::Turns;
pub use walk::page;
