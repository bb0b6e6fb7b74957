//! What scripts leave with a page.
//!
//! It is a part of the page, so that a run which is given up and made again, as under
//! `--keep-going`, leaves nothing behind.

#![cfg_attr(not(feature = "cli"), allow(dead_code))]

use crate::handler::host::Id;
use std::sync::Arc;

#[derive(Clone, Default)]
pub struct ScriptLog {
    /// The stamp of the last pass in which a script ran.
    pub last_pass: Option<Id>,
    pub collected: Vec<Collected>,
}

/// A value that a handler has kept for its `after`.
#[derive(Clone, Debug)]
pub struct Collected {
    /// The handler's module and name.
    pub handler: Arc<str>,
    pub json: String,
}
