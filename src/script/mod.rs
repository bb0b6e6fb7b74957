//! Handlers and generators in JavaScript and TypeScript, run by QuickJS.
//!
//! The standard DOM is written in JavaScript, in `js/`, over the primitives that are under
//! `Element` too. A node crosses as its number, and nothing else of the page is copied.
//! `js/host.d.ts` lists all that Rust gives to those modules.

mod adoption;
mod documents;
mod engine;
mod event_loop;
mod failure;
mod import_order;
mod imports;
mod limits;
mod node;
mod own_modules;
mod page;
mod passes;
mod primitives;
mod resolve;
mod run;
mod services;
mod sources;
mod text;
#[cfg(feature = "typescript")]
mod typescript;

#[cfg(feature = "cli")]
pub use engine::abandon as abandon_engine;
#[cfg(feature = "cli")]
pub use limits::{Limits, THREAD_STACK, set_limits};
pub use run::{Handler, handlers_of};
#[cfg(feature = "cli")]
pub use run::{generate, run_tasks};
pub use sources::is_script;
