//! Reads a template or XML as it is written, where `read/html/` reads as a browser does.
//!
//! There are three steps. `lexer/` cuts the source into tokens, `nest.rs` makes a tree of them,
//! and `imply.rs` adds the elements that HTML implies, such as `tbody`.

mod branches;
mod imply;
pub mod lexer;
mod name_match;
mod nest;
mod open;
mod placement;
mod scopes;
mod strict;
mod tags;

pub use placement::{belongs_in_head, ends, is_filler};

use crate::diagnostic::{Diagnostic, codes};
use crate::dom::options::Extent;
use crate::dom::xml_rules;
use crate::dom::{Dom, Flags, Kind, NodeId, Span};
use crate::handler::{Error, ErrorKind, Result};
use crate::syntax::host::Fault;
use crate::syntax::template::enclosure;
use lexer::{Lexed, Markup, Purpose, UnreadMarkup};
use open::Destination;

/// Gives an empty DOM the tree of its source, which has a preamble of `start` bytes.
pub fn page(mut dom: Dom, start: usize) -> Result<Dom> {
    let source_map = dom.source_map().clone();
    let source = source_map.source();
    let lexed = lex_content(&dom, NodeId::ROOT, source, start, Purpose::Input)
        .map_err(|fault| error_of_input(&dom, fault))?;
    if let Some(unclosed) = unclosed_span(&lexed) {
        warn_of_unclosed(&mut dom, unclosed);
    }
    for unread in &lexed.unread {
        tell_of_unread(&mut dom, unread);
    }

    let destination = Destination {
        root: NodeId::ROOT,
        context: NodeId::ROOT,
        added_at: None,
    };
    *dom.structure_mut() = nest::nest(&mut dom, destination, source, lexed)?;

    let nodes_in_source = dom.nodes().len();
    if dom.page().syntax.is_xml {
        mark_if_xml_document(&mut dom);
    } else {
        add_implied_elements(&mut dom)?;
    }
    // An implied element is made after its content, so the ids are then out of document order.
    let is_in_order = dom.nodes().len() == nodes_in_source;
    dom.page_mut().ordered_nodes = if is_in_order { nodes_in_source } else { 0 };
    dom.page_mut().preamble = Span::new(0..start);
    dom.focus_on_first_element();
    Ok(dom)
}

fn error_of_input(dom: &Dom, fault: Fault) -> Error {
    let kind = if fault.is_over_limit {
        ErrorKind::Limit
    } else {
        ErrorKind::Template
    };
    kind.error(fault.message)
        .located(dom.location_of(fault.range))
}

fn tell_of_unread(dom: &mut Dom, unread: &UnreadMarkup) {
    let message = format!("this markup is left as it is, since {}", unread.reason);
    let note = Diagnostic::note(codes::UNREAD_MARKUP, message);
    dom.warn(note.located(dom.location_of(unread.range.clone())));
}

/// Reads `markup` as the content of `parent`, into a detached fragment. The markup gains no tag,
/// except in XML, where every element must have its end tag.
pub fn markup(dom: &mut Dom, parent: NodeId, markup: &str) -> Result<NodeId> {
    let mut markup = dom.with_line_ends(markup);
    dom.focus_within(parent);
    let language = dom.syntax_of_new().language;
    if language.enclosure.is_some() {
        markup = enclosure::as_inserted(language, &markup).into();
    }
    let lexed = lex_content(dom, parent, &markup, 0, Purpose::Insertion)
        .map_err(|fault| ErrorKind::Edit.error(fault.message))?;
    if let Some(start) = lexed.cut
        && markup[start..].starts_with('<')
    {
        let tail = excerpt(&markup[start..]);
        return Err(ErrorKind::Edit.error(format!("the markup ends inside `{tail}`: close it")));
    }

    let added_at = dom.add_source(&markup)?.start;
    let root = dom.create_fragment()?;
    let destination = Destination {
        root,
        context: parent,
        added_at: Some(added_at),
    };
    nest::nest(dom, destination, &markup, lexed)?;

    if dom.page().syntax.is_xml {
        for id in dom.nodes().ids_after(root) {
            make_well_formed(dom, id)?;
        }
    } else {
        imply::table_parts(dom, root)?;
        strict::conform(dom, root)?;
    }
    Ok(root)
}

/// Cuts `source` into tokens from `start` on, as the content of `parent`.
fn lex_content(
    dom: &Dom,
    parent: NodeId,
    source: &str,
    start: usize,
    purpose: Purpose,
) -> Result<Lexed, Fault> {
    let page = dom.page();
    let context = dom.context_of(parent).name;
    lexer::lex(Markup {
        syntax: dom.syntax_of_new(),
        scripting: page.options.scripting,
        source,
        start,
        context,
        purpose,
    })
}

/// The span of the first tag, comment or code that is never closed.
fn unclosed_span(lexed: &Lexed) -> Option<Span> {
    let start = lexed.cut?;
    let token = lexed.tokens.iter().rfind(|it| it.range.start == start);
    let end = token.map_or(start, |token| token.range.end);
    Some(Span::new(start..end))
}

fn warn_of_unclosed(dom: &mut Dom, unclosed: Span) {
    let warning = Diagnostic::warning(
        codes::NEVER_CLOSED,
        "this is never closed, so all that follows is left as it is",
    );
    dom.warn(warning.located(dom.location_of(unclosed.range())));
}

fn mark_if_xml_document(dom: &mut Dom) {
    dom.structure_mut().has_one_root = xml_rules::must_keep_one_root(dom);
    if xml_rules::is_xml_document(dom) {
        dom.nodes_mut()[NodeId::ROOT].kind = Kind::Document;
    }
}

fn add_implied_elements(dom: &mut Dom) -> Result {
    imply::table_parts(dom, NodeId::ROOT)?;
    let extent = &dom.page().options.extent;
    let is_page = !dom.page().syntax.language.file_kind.has_own_grammar();
    if matches!(extent, Extent::Inside(_)) || !is_page {
        return Ok(());
    }
    let must_be_document = *extent == Extent::Document;
    imply::sections(dom, must_be_document)
}

/// Refuses a new node that is not well-formed XML. An element that only lacks its end tag gets one.
fn make_well_formed(dom: &mut Dom, id: NodeId) -> Result {
    let node = dom[id];
    if let Some(fault) = xml_rules::spelling_faults(dom, id).first() {
        let source = excerpt(dom.spelled(id));
        return Err(ErrorKind::Edit.error(format!("`{source}` is not well-formed XML: {fault}")));
    }
    if node.is_element() && node.end_tag.is_empty() && !node.has(Flags::SELF_CLOSED) {
        dom.give_end_tag(id)?;
    }
    Ok(())
}

/// As much of `source` as a message quotes.
fn excerpt(source: &str) -> String {
    source.chars().take(40).collect()
}
