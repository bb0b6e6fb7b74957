//! A pass: one handler, run over the elements that were there when it began.

mod searches;
mod session;
mod values;

use crate::dom::{Dom, NodeId};
use crate::handler::{Element, Result};
use serde_json::Value;
use session::Session;
use values::Values;
pub use values::as_object;
#[cfg(feature = "generate")]
pub use values::text_of_value;

/// Runs `handler` on each of `targets` that is still in the page when its turn comes.
pub fn run(dom: &mut Dom, targets: &[NodeId], mut handler: impl FnMut(&mut Element) -> Result) -> Result {
    let (data, item) = (dom.data.clone(), dom.item.clone());
    let session = Session::new(dom, Values::new(data.as_deref().unwrap_or(&Value::Null), item.as_deref()));
    for &target in targets {
        if session.is_removed(target) {
            continue;
        }
        if let Err(error) = handler(&mut Element::new(&session, session.id(target))) {
            return Err(session.blame(target, error));
        }
    }
    let left = session.finish()?;
    // With our own reference gone, the values can be changed without a copy.
    drop(data);
    values::add(dom, left);
    (dom.edits.reordered, dom.edits.words_around_data) = (None, None);
    dom.settle()
}
