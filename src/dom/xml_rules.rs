//! What is different in a DOM that is read as XML.

use super::{Dom, Flags, Kind, NodeId};
use crate::handler::{ErrorKind, Result};
use crate::syntax::html::tag::{Attribute, Quoting, find_attribute};
use crate::syntax::template::code::Finder;
use crate::syntax::template::coded_tag::{TagReader, name_end};
use crate::syntax::{is_blank, xml};
use std::collections::HashSet;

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

/// Why an element's start tag is not well-formed XML, if it is not. The tag is let through if code
/// is met before a fault is found, since what the code will write is unknown.
pub fn xml_fault_in_tag(dom: &Dom, id: NodeId) -> Option<&'static str> {
    let tag = dom.spelled(id);
    let mut finder = Finder::new(dom.page.syntax.language, tag);
    let end_of_name = name_end(&mut finder, 1);
    let mut has_code = false;
    let mut seen_names = HashSet::new();
    let attribute_fault = TagReader::new(&mut finder, end_of_name, |_, _| has_code = true)
        .find_map(|attribute| fault_in_attribute(tag, attribute, &mut seen_names));
    if has_code {
        return None;
    }
    if attribute_fault.is_none() && !xml::is_name(&tag[1..end_of_name]) {
        return Some("its name is not valid");
    }
    attribute_fault
}

/// Checks one attribute of `tag`, and adds its name to `seen_names`.
fn fault_in_attribute<'a>(
    tag: &'a str,
    attribute: Attribute,
    seen_names: &mut HashSet<&'a str>,
) -> Option<&'static str> {
    let name = &tag[attribute.name];
    if !seen_names.insert(name) {
        return Some("it has an attribute twice");
    }
    if !xml::is_name(name) {
        return Some("an attribute's name is not valid");
    }
    match attribute.quoting {
        Quoting::Quoted(_) => xml::fault_in_text(&tag[attribute.value]),
        _ => Some("each attribute needs a value in quotes"),
    }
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
