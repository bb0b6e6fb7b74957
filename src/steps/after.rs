//! What a handler does once all the pages are done.

#![cfg_attr(not(feature = "cli"), allow(dead_code))]

use crate::data::Values;
use crate::handler::Result;
use std::sync::Arc;

/// It gets what its handler has collected, as one JSON list, and may give a text to print.
type Run = dyn Fn(&str, Values) -> Result<Option<String>> + Send + Sync;

#[derive(Clone)]
pub struct After {
    /// The name under which its handler's values are [collected](crate::dom::Collected).
    pub handler: Arc<str>,
    pub run: Arc<Run>,
}
