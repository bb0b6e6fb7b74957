//! Handlers from dynamic libraries, from Rust source files and from JavaScript.
//!
//! A module that is not JavaScript is native code: loading one runs it with the user's rights.
//!
//! ```no_run
//! use awb::{Tree, plugin::Module};
//!
//! let transform = Module::load("handlers/card.rs")?.export("transform")?;
//! let html = transform.apply(Tree::sow("<div class=card><h2>Oak</h2></div>")).serialize(2)?;
//! # Ok::<(), awb::Error>(())
//! ```

mod cache;
mod call;
mod compile;
mod export;
mod load;
mod module;
mod table;

pub use crate::handler::abi::Mode;
pub use compile::compile;

pub use export::Export;
pub use module::Module;

/// The version of the C interface that this awb speaks.
pub const ABI_VERSION: u32 = crate::handler::abi::VERSION;

#[cfg(test)]
mod layout_test;
