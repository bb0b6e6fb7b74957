//! Handlers and generators in JavaScript, run by QuickJS.
//!
//! The standard DOM is written in JavaScript, in `js/`, over the primitives that are under
//! `Element` too. A node crosses as its number, and nothing else of the page is copied.

mod engine;
mod failure;
mod imports;
mod primitives;
mod run;
mod utilities;

pub use run::{Handler, handlers_of, is_script};
#[cfg(feature = "cli")]
pub use run::{generate, run_tasks};
