//! A pass: one handler, run over the elements that were there when it began.

mod partial_reads;
mod searches;
mod session;
#[cfg(feature = "js")]
mod standalone;
mod standard_search;
mod values;

#[cfg(feature = "js")]
pub use standalone::Standalone;

use crate::diagnostic::is_refusal;
use crate::dom::{Dom, NodeId};
use crate::handler::host::{Ending, Host, Id};
use crate::handler::{Element, Error, Result};
use session::Session;
use values::ValueIds;

/// Runs `handler` on each of `targets` that is still in the page when its turn comes.
pub fn run(
    dom: &mut Dom,
    targets: &[NodeId],
    handler: impl FnMut(&mut Element) -> Result,
) -> Result {
    run_to_ending(dom, targets, handler).map(drop)
}

/// The edit of one target was refused.
pub struct Refused {
    pub target: NodeId,
    pub error: Error,
}

/// As [`run`], but after a refusal it goes on to the next target. If it gives any refusals, their
/// targets may be half edited.
pub fn run_past_refusals(
    dom: &mut Dom,
    targets: &[NodeId],
    handler: impl FnMut(&mut Element) -> Result,
) -> Result<Vec<Refused>> {
    let mut refusals = Vec::new();
    let result = visit(dom, targets, Some(&mut refusals), handler);
    if refusals.is_empty() {
        result?;
    }
    Ok(refusals)
}

/// As [`run`], and tells whether a handler has ended the file, and why.
pub fn run_to_ending(
    dom: &mut Dom,
    targets: &[NodeId],
    handler: impl FnMut(&mut Element) -> Result,
) -> Result<Option<(Ending, String)>> {
    visit(dom, targets, None, handler)
}

/// With `refusals`, a refusal is added to those, and does not end the pass.
fn visit(
    dom: &mut Dom,
    targets: &[NodeId],
    mut refusals: Option<&mut Vec<Refused>>,
    mut handler: impl FnMut(&mut Element) -> Result,
) -> Result<Option<(Ending, String)>> {
    // The session borrows the DOM, so it reads the values through a second reference to them.
    let values = dom.values().clone();
    let session = Session::new(dom, ValueIds::new(values.shared(), values.own.as_deref()));
    for &target in targets {
        if session.is_removed(target) {
            continue;
        }
        session.start_call(target);
        let mut result = handler(&mut Element::new(&session, session.id(target)));
        if refusals.is_some() {
            result = result.and(session.take_late_error());
        }
        if let Err(error) = result {
            let error = session.blame(target, error);
            match &mut refusals {
                Some(refusals) if is_refusal(&error) => refusals.push(Refused { target, error }),
                _ => return Err(error),
            }
        }
    }
    let ending = session.ending.take();
    let new_values = session.finish()?;
    // With our own reference gone, the values can be changed without a copy.
    drop(values);
    dom.values_mut().add(new_values);
    dom.flush_edits()?;
    Ok(ending)
}

/// Lets a built-in handler see the page behind its host. `None` in a plugin, which has only the C
/// table.
pub fn with_dom<T>(host: &dyn Host, work: impl FnOnce(&mut Dom) -> T) -> Option<T> {
    // A trait object can take neither an `FnOnce` nor a generic result, so both go through options.
    let mut work = Some(work);
    let mut result = None;
    host.page_access()?.with_dom(&mut |dom| {
        if let Some(work) = work.take()
            && let Some(dom) = dom.downcast_mut()
        {
            result = Some(work(dom));
        }
    });
    result
}

/// As [`with_dom`], for work that renames attributes or classes.
pub fn with_dom_for_renames<T>(host: &dyn Host, work: impl FnOnce(&mut Dom) -> T) -> Option<T> {
    host.page_access()?.note_renames();
    with_dom(host, work)
}

/// The node that an id of the running pass names.
#[inline]
pub fn node_of(id: Id) -> NodeId {
    session::node(id)
}
