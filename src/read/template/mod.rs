//! Reading a template or XML as it is written, where `html.rs` reads as a browser does.

mod branches;
mod imply;
pub mod lexer;
mod nest;

pub use imply::belongs_in_head;
pub use nest::{ends, is_filler};

use crate::dom::options::Extent;
use crate::dom::xml_rules;
use crate::dom::{Dom, Flags, Kind, NodeId, Span};
use crate::handler::{ErrorKind, Result};
use crate::syntax::xml;

/// Gives an empty DOM the tree of its source, which has a preamble of `start` bytes.
pub fn page(mut dom: Dom, start: usize) -> Result<Dom> {
    let (text, syntax) = (dom.source_map().clone(), dom.page().syntax);
    let lexed = lexer::lex(
        syntax,
        dom.page().options.scripting,
        text.source(),
        start,
        dom.context_of(NodeId::ROOT).1,
    );
    if let Some(place) = lexed.cut.and_then(|start| text.position(start)) {
        dom.warn(format!(
            "{place}: this is never closed, so all that follows is left as it is"
        ));
    }
    *dom.structure_mut() = nest::nest(
        &mut dom,
        (NodeId::ROOT, NodeId::ROOT),
        text.source(),
        None,
        lexed,
    )?;
    let written_nodes = dom.nodes().len();
    if syntax.is_xml {
        dom.structure_mut().has_one_root = xml_rules::is_xml_document(&dom);
        if dom.structure().has_one_root {
            dom.nodes_mut()[NodeId::ROOT].kind = Kind::Document;
        }
    } else {
        imply::table_parts(&mut dom, NodeId::ROOT)?;
        if !matches!(dom.page().options.extent, Extent::Inside(_)) {
            let is_document = dom.page().options.extent == Extent::Document;
            imply::sections(&mut dom, is_document)?;
        }
    }
    dom.page_mut().preamble = Span::new(0..start);
    dom.page_mut().ordered_nodes = if dom.nodes().len() == written_nodes {
        written_nodes
    } else {
        0
    };
    Ok(dom)
}

/// A detached fragment with `markup` read as the content of `parent`. It gains no tag, except in XML.
pub fn markup(dom: &mut Dom, parent: NodeId, markup: &str) -> Result<NodeId> {
    let (syntax, markup) = (dom.page().syntax, dom.with_line_ends(markup));
    let lexed = lexer::lex(
        syntax,
        dom.page().options.scripting,
        &markup,
        0,
        dom.context_of(parent).1,
    );
    if let Some(start) = lexed.cut.filter(|&start| markup[start..].starts_with('<')) {
        let tail: String = markup[start..].chars().take(40).collect();
        return Err(ErrorKind::Edit.error(format!("the markup ends inside `{tail}`: close it")));
    }
    let (added_at, root) = (dom.add_source(&markup)?.start, dom.create_fragment()?);
    nest::nest(dom, (root, parent), &markup, Some(added_at), lexed)?;
    if syntax.is_xml {
        for id in (root.index() + 1..dom.nodes().len()).map(NodeId::from_index) {
            make_well_formed(dom, id)?;
        }
    } else {
        imply::table_parts(dom, root)?;
    }
    Ok(root)
}

fn make_well_formed(dom: &mut Dom, id: NodeId) -> Result {
    let (node, source) = (dom[id], dom.spelled(id));
    let fault = match node.kind {
        Kind::Element => xml_rules::xml_fault_in_tag(dom, id),
        kind if kind.is_stray() => Some("an end tag needs its start tag"),
        Kind::Comment => xml::fault_in_comment(source),
        Kind::Text(_) if !source.starts_with("<![CDATA[") => xml::fault_in_text(source),
        _ => None,
    };
    if let Some(fault) = fault.or_else(|| xml::fault_in_characters(source)) {
        let source: String = source.chars().take(40).collect();
        return Err(ErrorKind::Edit.error(format!("`{source}` is not well-formed XML: {fault}")));
    }
    if node.is_element() && node.end_tag.is_empty() && !node.has(Flags::SELF_CLOSED) {
        dom.give_end_tag(id)?;
    }
    Ok(())
}
