//! The view of where an element is.

use crate::diagnostic::{Diagnostic, codes, on_one_line};
use crate::dom::{Dom, NodeId};

/// A note at the element, whose message is its start tag.
pub fn of(dom: &Dom, id: NodeId) -> Diagnostic {
    let tag = if dom[id].is_element() {
        dom.with_lifted_code(id, dom.tag_or_implied(id))
    } else {
        dom.name(id).into()
    };
    let tag = dom.page().charset.replace_invalid(&tag);
    let found = Diagnostic::note(codes::MATCH, on_one_line(&tag));
    dom.about_input(found.located(dom.nearest_location(id)))
}
