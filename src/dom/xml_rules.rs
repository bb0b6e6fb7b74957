//! What is different in a DOM that is read as XML.

use super::{Dom, Flags, Kind, NodeId};
use crate::handler::{ErrorKind, Result};
use crate::syntax::html::tag::{Quoting, find_attribute};
use crate::syntax::template::code::Finder;
use crate::syntax::template::coded_tag::{TagReader, name_end};
use crate::syntax::{is_blank, xml};

/// Whether an element with this start tag is outside XHTML, so that its name means nothing.
pub fn is_generic_within(dom: &Dom, parent: NodeId, name: &str, tag: &str) -> bool {
    let outer = &dom.nodes[parent];
    match tag
        .contains("xmlns")
        .then(|| find_attribute(tag, "xmlns"))
        .flatten()
    {
        Some(declared) => &tag[declared.value] != "http://www.w3.org/1999/xhtml",
        None if outer.is_element() => outer.has(Flags::GENERIC),
        None => name != "html",
    }
}

pub fn has_one_root(dom: &Dom) -> bool {
    let is_content = |&id: &NodeId| match dom.nodes[id].kind {
        Kind::Text(_) => !is_blank(dom.spelled(id)),
        kind => kind == Kind::Element,
    };
    let mut content = dom.nodes.children(NodeId::ROOT).filter(is_content);
    content
        .next()
        .is_some_and(|root| dom.nodes[root].is_element())
        && content.next().is_none()
}

/// Whether it has one root, and a declaration, a doctype or a namespace that says it is whole.
pub fn is_xml_document(dom: &Dom) -> bool {
    let says_so = |id: NodeId| {
        dom.nodes[id].kind == Kind::Doctype
            || dom.spelled(id).starts_with("<?xml")
            || dom.attr(id, "xmlns").is_some()
    };
    has_one_root(dom) && dom.nodes.children(NodeId::ROOT).any(says_so)
}

pub fn xml_fault_in_tag(dom: &Dom, id: NodeId) -> Option<&'static str> {
    let tag = dom.spelled(id);
    let mut finder = Finder::new(dom.page.syntax.language, tag);
    let (start, mut has_code, mut names) = (
        name_end(&mut finder, 1),
        false,
        std::collections::HashSet::new(),
    );
    let fault = TagReader::new(&mut finder, start, |_, _| has_code = true).find_map(|attribute| {
        match attribute.quoting {
            _ if !names.insert(&tag[attribute.name.clone()]) => Some("it has an attribute twice"),
            _ if !xml::is_name(&tag[attribute.name]) => Some("an attribute's name is not valid"),
            Quoting::Quoted(_) => xml::fault_in_text(&tag[attribute.value]),
            _ => Some("each attribute needs a value in quotes"),
        }
    });
    fault
        .or((!xml::is_name(&tag[1..start])).then_some("its name is not valid"))
        .filter(|_| !has_code)
}

pub(super) fn check_xml_name(dom: &Dom, name: &str) -> Result {
    if !dom.page.syntax.is_xml || xml::is_name(name) {
        return Ok(());
    }
    Err(ErrorKind::Edit.error(format!(
        "{name:?} is not a name in XML: use letters, digits and -_.:"
    )))
}

pub(super) fn check_xml(
    dom: &Dom,
    fault_in: fn(&str) -> Option<&'static str>,
    text: &str,
) -> Result {
    let fault = dom.page.syntax.is_xml.then(|| fault_in(text)).flatten();
    fault.map_or(Ok(()), |fault| Err(ErrorKind::Edit.error(fault)))
}
