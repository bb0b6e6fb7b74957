//! Which strays are safe to keep when the omitted tags around them are written out.
//!
//! A *stray* is source that the parser made no node of, such as the `</b>` in `<p>a</b>`. The
//! parser ignored it in the state that it was in, and added tags can change that state.

use crate::dom::{ArenaNode, Dom, Flags, Kind, Name, NodeId, Traits};
use crate::syntax::starts_with_ignoring_case;

/// Whether the parser would still ignore the stray `id` if all tags around it were written out.
pub fn is_inert(dom: &Dom, id: NodeId) -> bool {
    let stray = &dom[id];
    let would_be_text = ancestors(dom, id)
        .next()
        .is_some_and(|parent| parent.is(Traits::RAW | Traits::RCDATA | Traits::VOID));
    if would_be_text || stray.has(Flags::NEEDS_RESPELLING) {
        return false;
    }
    match stray.kind {
        Kind::StrayEndTag => is_inert_end_tag(dom, id),
        // Once every `</form>` is written, the parser only ignores a `<form>` inside another form.
        Kind::StrayStartTag if stray.name == Name::FORM => is_in_element_of_its_name(dom, id),
        // A second `<select>` closes the first.
        Kind::StrayStartTag => stray.name != Name::SELECT,
        _ => {
            let source = dom.spelled(id);
            if starts_with_ignoring_case(source.as_bytes(), "<!doctype") {
                // Outside `<html>`, a doctype could come to be the first thing, and so take effect.
                ancestors(dom, id).any(ArenaNode::is_element)
            } else {
                source == "</>"
            }
        }
    }
}

/// [`is_inert`] for a stray end tag, which must neither close an element nor make one.
fn is_inert_end_tag(dom: &Dom, id: NodeId) -> bool {
    let name = dom[id].name;
    // The parser makes an element for a `</p>` or a `</br>` that has nothing to close.
    if matches!(name, Name::P | Name::BR) || is_late_end_tag(dom, id) {
        return false;
    }
    // In a table, the end tag of one part can close others: `</table>` also closes a cell.
    let is_table_tag = name == Name::TABLE || name.has(Traits::TABLE_PART);
    if is_table_tag && ancestors(dom, id).any(|ancestor| ancestor.is(Traits::TABLE_PART)) {
        return false;
    }
    !is_in_element_of_its_name(dom, id)
}

/// Whether the stray tag `id` is inside an element that an end tag of its name would close.
fn is_in_element_of_its_name(dom: &Dom, id: NodeId) -> bool {
    let name = dom[id].name;
    ancestors(dom, id).any(|ancestor| {
        let is_html = ancestor.html_name() != Name::NONE;
        dom.nodes().names.closes(name, ancestor.name, is_html)
    })
}

/// Whether a stray end tag comes right after an element of its name that the parser had closed
/// already, as in `<table><form></form>`. Writing that element's end tag then takes its place.
pub fn is_late_end_tag(dom: &Dom, id: NodeId) -> bool {
    let is_space = |id: NodeId| dom.is_blank_text(id);
    // One run of white space may stand between the two.
    let previous = match dom[id].previous {
        Some(space) if is_space(space) => dom[space].previous.filter(|&id| !is_space(id)),
        previous => previous,
    };
    let Some(previous) = previous else {
        return false;
    };
    let previous = &dom[previous];
    previous.html_name() == dom[id].name
        && previous.end_tag.is_empty()
        && !previous.is(Traits::VOID)
}

fn ancestors(dom: &Dom, id: NodeId) -> impl Iterator<Item = &ArenaNode> {
    let ids = dom.nodes().lineage(id).skip(1);
    ids.map(|ancestor| &dom[ancestor])
}
