//! The measured handler. The benchmark uses this one file both as a function and as a plugin.

use awb::handler::{Element, Result};

pub fn mark(el: &mut Element) -> Result {
    if el.name() == "a" {
        el.set_attr("data-seen", "yes")
    } else {
        Ok(())
    }
}

awb::export!(mark);
