//! A DOM that is no page of the run, such as one that a script has parsed.
//!
//! It is never written to a file, so it is in one endless pass, and its edits are never flushed.

use super::searches::Searches;
use super::session::Session;
use super::values::ValueIds;
use crate::dom::{Dom, NodeId};
use crate::handler::{Element, Result};
use serde_json::Value;

pub struct Standalone {
    pub dom: Dom,
    searches: Searches,
}

impl Standalone {
    pub fn new(dom: Dom) -> Self {
        Self {
            dom,
            searches: Searches::default(),
        }
    }

    /// Gives `work` the root, and through it the primitives.
    pub fn visit<T>(&mut self, work: impl FnOnce(&Element) -> Result<T>) -> Result<T> {
        let values = ValueIds::new(&Value::Null, None);
        let searches = std::mem::take(&mut self.searches);
        let session = Session::resuming(&mut self.dom, values, 0, searches);
        let result = work(&Element::new(&session, session.id(NodeId::ROOT)));
        let late_error = session.take_late_error();
        self.searches = session.into_searches();
        late_error.and(result)
    }
}
