//! What is different in a DOM that is read as XML.

mod faults;
mod namespaces;
mod spelling;

pub use faults::faults;
pub use spelling::spelling_faults;

use super::options::Extent;
use super::{Dom, Flags, Kind, NodeId};
use crate::handler::{ErrorKind, Result};
use crate::syntax::html::tag::find_attribute;
use crate::syntax::xml::prolog;
use crate::syntax::{Syntax, is_blank, xml};

/// Whether an element with this `name` and start `tag`, inside `parent`, is outside XHTML. HTML's
/// rules for its name then do not apply.
pub fn is_generic_within(dom: &Dom, parent: NodeId, name: &str, tag: &str) -> bool {
    // The search for the word spares most tags a reading of their attributes.
    if tag.contains("xmlns")
        && let Some(declared) = find_attribute(tag, "xmlns")
    {
        return &tag[declared.value] != "http://www.w3.org/1999/xhtml";
    }
    let parent = &dom.nodes[parent];
    if parent.is_element() {
        parent.has(Flags::GENERIC)
    } else {
        name != "html"
    }
}

/// Whether the top level has exactly one element, and no text but white space.
pub fn has_one_root(dom: &Dom) -> bool {
    let is_content = |&id: &NodeId| match dom.nodes[id].kind {
        Kind::Text(_) => !is_blank(dom.spelled(id)),
        Kind::Code => faults::is_entity(dom.spelled(id)),
        kind => kind == Kind::Element,
    };
    let mut content = dom.nodes.children(NodeId::ROOT).filter(is_content);
    match content.next() {
        Some(first) => dom.nodes[first].is_element() && content.next().is_none(),
        None => false,
    }
}

/// Whether `dom` has one root, and a declaration, a doctype or a namespace that says it is whole.
pub fn is_xml_document(dom: &Dom) -> bool {
    let marks_document = |id: NodeId| {
        dom.nodes[id].kind == Kind::Doctype
            || dom.spelled(id).starts_with("<?xml")
            || dom.attr(id, "xmlns").is_some()
    };
    has_one_root(dom) && dom.nodes.children(NodeId::ROOT).any(marks_document)
}

/// Whether `dom` is whole as it stands, so that edits must leave it one root. A template is taken
/// for a partial, unless it is marked as a document.
pub fn must_keep_one_root(dom: &Dom) -> bool {
    let is_template = dom.syntax() != Syntax::XML.language.name;
    let mut top_level = dom.nodes.all_children(NodeId::ROOT);
    let may_be_part = is_template
        || matches!(dom.page.options.extent, Extent::Inside(_))
        || top_level.any(|id| dom.nodes[id].kind.is_stray());
    if may_be_part {
        is_xml_document(dom)
    } else {
        has_one_root(dom)
    }
}

/// The node that is the XML declaration. In a template, code or front matter can precede it.
pub fn declaration(dom: &Dom) -> Option<NodeId> {
    let top_level = dom.nodes.children(NodeId::ROOT);
    top_level
        .take_while(|&id| !dom.nodes[id].is_element())
        .find(|&id| prolog::is_declaration(dom.spelled(id)))
}

pub(super) fn check_xml_name(dom: &Dom, name: &str) -> Result {
    if !dom.page.syntax.is_xml || xml::is_name(name) {
        return Ok(());
    }
    Err(ErrorKind::Edit.error(format!(
        "{name:?} is not a name in XML: use letters, digits and -_.:"
    )))
}

/// Refuses `text` if the page is XML and `fault_in` finds a fault in it.
pub(super) fn check_xml(
    dom: &Dom,
    fault_in: fn(&str) -> Option<&'static str>,
    text: &str,
) -> Result {
    if dom.page.syntax.is_xml
        && let Some(fault) = fault_in(text)
    {
        return Err(ErrorKind::Edit.error(fault));
    }
    Ok(())
}
