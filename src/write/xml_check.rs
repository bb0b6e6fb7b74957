//! Refusing edits that have made XML less well-formed than it was.

use super::html::repair::read_back;
use crate::diagnostic::{codes, refusal};
use crate::dom::Dom;
use crate::dom::xml_rules::faults;
use crate::handler::Result;

/// Whether [`check`] has anything to do.
pub fn is_needed(dom: &Dom) -> bool {
    dom.page().syntax.is_xml && dom.is_edited()
}

/// Refuses a page of XML that has a fault which its input did not have.
///
/// It judges the sum of all edits, so a step may use a prefix that a later step declares.
pub fn check(dom: &Dom) -> Result {
    if !is_needed(dom) {
        return Ok(());
    }
    let present = faults(dom);
    if present.is_empty() {
        return Ok(());
    }
    let input = read_back(dom, dom.source_map().source())?;
    let old = faults(&input.with_charset(dom.page().charset.clone()));
    let Some((fault, &id)) = present.iter().find(|(fault, _)| !old.contains_key(*fault)) else {
        return Ok(());
    };
    // A new node has no position, so the refusal points at the nearest ancestor that has one.
    let location = dom.nodes().lineage(id).find_map(|id| dom.location(id));
    let fault = format!("the XML would not be well-formed: {fault}");
    Err(refusal(codes::REFUSED_EDIT, fault).located(location))
}
