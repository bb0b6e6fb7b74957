//! Formatting a builder or a DOM as its markup. That takes the writer, which is in a higher layer
//! than either type.

use crate::dom::{Dom, NodeId};
use crate::handler::build::{Tag, displayed};
use crate::{Layout, Tree, write};
use std::fmt;

// A plugin has no writer, so `handler/build/tag.rs` has another implementation for it.
impl fmt::Display for Tag {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let markup = Tree::sow(self.clone()).serialize(Layout::SOURCE);
        f.pad(&displayed(markup))
    }
}

impl fmt::Debug for Dom {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_tuple("Dom")
            .field(&write::inner_markup(self, NodeId::ROOT))
            .finish()
    }
}
