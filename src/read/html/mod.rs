//! Parsing a page, and markup that is inserted into one.
//!
//! The `scanner` cuts the source into tokens. The `shortcut` links those that are plainly nested,
//! by the rules in `nesting`, and the `driver` feeds the rest to html5ever's tree builder. That
//! calls the `sink`, which has the `assembly` make and link the nodes. `page_end` then finishes.

mod assembly;
mod builder_tag;
mod driver;
pub mod nesting;
mod page_end;
mod scanner;
#[cfg(any(test, fuzzing))]
pub mod scanner_check;
mod shortcut;
mod sink;

use super::template;
use crate::dom::edit::validity::{Strictness, check_element_name};
use crate::dom::options::Extent;
use crate::dom::parts::source_map::SourceMap;
use crate::dom::{ContextElement, Dom, Flags, Kind, Name, NodeId, ReadOptions, Span};
use crate::handler::{ErrorKind, Result};
use crate::syntax::starts_with_ignoring_case;
use assembly::{ParseOutcome, ParseTarget};
use driver::{FragmentContext, Stop};

/// A guess at a page's bytes for each node, by which room for the nodes is reserved.
const BYTES_PER_NODE: usize = 32;

/// Parses decoded source.
pub fn page(source: String, options: &ReadOptions) -> Result<Dom> {
    options.check_size(source.len())?;
    let text = SourceMap::new(source);
    text.check_room(0)?;
    let source = text.source();
    let start = preamble_len(source);
    let syntax = options.syntax_of(&source[start..])?;
    let uses_crlf = crate::syntax::first_line_ends_in_crlf(source) == Some(true);
    if syntax.is_template_or_xml() {
        let syntax = syntax.under_doctype(&source[start..]);
        let mut dom = Dom::over(text, options.clone());
        dom.page_mut().syntax = syntax;
        dom.set_crlf(uses_crlf);
        return template::page(dom, start).map(Dom::unedited);
    }

    let ParsedPage {
        mut dom,
        outcome,
        is_document,
    } = parse_page(&text, start, options)?;
    let page = dom.page_mut();
    page.uses_crlf = uses_crlf;
    page.preamble = Span::new(0..start);
    page.tail = outcome.tail;
    page.is_quirky = outcome.is_quirky;
    page.is_misnested = outcome.unclosed_formatting > 0;
    if is_document {
        dom.nodes_mut()[NodeId::ROOT].kind = Kind::Document;
        page_end::close_body(&mut dom, outcome.last_open.unwrap_or(NodeId::ROOT));
    }
    page_end::merge_attributes(&mut dom, outcome.late_tags)?;
    dom.page_mut().ordered_nodes = if outcome.is_reordered {
        0
    } else {
        dom.nodes().len()
    };
    if outcome.has_ignored_ending && options.guesses_syntax() {
        dom.find_doubts();
    }
    Ok(dom.unedited())
}

struct ParsedPage {
    dom: Dom,
    outcome: ParseOutcome,
    /// Whether it was parsed as a whole document, and not as a fragment.
    is_document: bool,
}

/// Parses HTML from `start`, and starts again if it proves to need parsing in another way.
fn parse_page(text: &SourceMap, start: usize, options: &ReadOptions) -> Result<ParsedPage> {
    let first_tag = text.source()[start..].trim_ascii_start().as_bytes();
    let mut is_document = match options.extent {
        Extent::Guessed => starts_with_ignoring_case(first_tag, "<!doctype"),
        Extent::Document => true,
        Extent::Inside(_) => false,
    };
    let mut takes_shortcut = true;
    loop {
        let mut dom = Dom::over(text.clone(), options.clone());
        dom.nodes_mut().reserve(text.len() / BYTES_PER_NODE);
        let context = if is_document {
            None
        } else {
            Some(FragmentContext {
                is_guess: options.extent == Extent::Guessed,
                ..context_of(&mut dom, NodeId::ROOT)?
            })
        };
        let target = ParseTarget {
            nodes: dom.nodes_mut(),
            options,
            root: NodeId::ROOT,
            markup: text.source(),
            added_at: None,
        };
        match driver::parse(target, start, context, takes_shortcut) {
            Ok(outcome) => {
                return Ok(ParsedPage {
                    dom,
                    outcome,
                    is_document,
                });
            }
            Err(Stop::FoundDocument) => is_document = true,
            Err(Stop::FoundFrameset) => takes_shortcut = false,
            Err(Stop::Failed(error, offset)) => {
                return Err(error.located(dom.location_of(offset..offset)));
            }
        }
    }
}

/// The length of what stands before the page: a byte-order mark, and `---` front matter.
pub fn preamble_len(source: &str) -> usize {
    const BYTE_ORDER_MARK: char = '\u{feff}';
    let mark_len = if source.starts_with(BYTE_ORDER_MARK) {
        BYTE_ORDER_MARK.len_utf8()
    } else {
        0
    };
    mark_len + front_matter_len(&source[mark_len..]).unwrap_or(0)
}

/// Front matter starts with a line of `---`, and ends with the next line of `---` or `...`.
fn front_matter_len(source: &str) -> Option<usize> {
    // This spares most pages the search for the end of their first line.
    if !source.starts_with("---") {
        return None;
    }
    let mut lines = source.split_inclusive('\n');
    let first_line = lines.next()?;
    if first_line.trim_ascii_end() != "---" {
        return None;
    }
    let mut len = first_line.len();
    for line in lines {
        len += line.len();
        if matches!(line.trim_ascii_end(), "---" | "...") {
            return Some(len);
        }
    }
    None
}

/// The context in which to parse content for `parent`.
fn context_of(dom: &mut Dom, parent: NodeId) -> Result<FragmentContext> {
    let ContextElement { namespace, name } = dom.context_of(parent);
    let name = name.to_owned();
    check_element_name(&name, Strictness::Parsable).map_err(|error| error.within("the context"))?;
    Ok(FragmentContext {
        namespace,
        holds_html: dom.holds_html(parent),
        is_quirky: dom.page().is_quirky,
        name: dom.intern(namespace, &name),
        is_guess: false,
    })
}

/// A detached fragment with `markup` parsed as the content of `parent`. In HTML, all its tags are
/// closed.
pub fn markup(dom: &mut Dom, parent: NodeId, markup: &str) -> Result<NodeId> {
    if dom.page().syntax.is_template_or_xml() {
        return template::markup(dom, parent, markup);
    }
    let is_for_html_element = dom[parent].html_name() == Name::HTML;
    let (root, outcome) = parse_markup(dom, parent, markup)?;
    if !outcome.tail.is_empty() {
        let cut_tag = dom.source_map().get(outcome.tail);
        let tail: String = cut_tag.chars().take(40).collect();
        return Err(
            ErrorKind::Edit.error(format!("the markup ends inside the tag `{tail}`: close it"))
        );
    }
    if outcome.unclosed_formatting > 0 {
        dom.page_mut().is_misnested = true;
    }
    page_end::merge_attributes(dom, outcome.late_tags)?;
    for id in dom.nodes().ids_after(root) {
        make_self_contained(dom, id, is_for_html_element)?;
    }
    Ok(root)
}

/// Adds `markup` to the DOM's text, and parses it into a new fragment, whose root it gives. Like
/// [`parse_page`], it starts again if the markup proves to need parsing in another way.
fn parse_markup(dom: &mut Dom, parent: NodeId, markup: &str) -> Result<(NodeId, ParseOutcome)> {
    let parent_context = context_of(dom, parent)?;
    let markup = dom.with_line_ends(markup);
    let added_at = Some(dom.add_source(&markup)?.start);
    let mut context = Some(FragmentContext {
        is_guess: may_take_whole_document(dom, parent),
        ..parent_context
    });
    let options = dom.page().options.limits();
    let mut takes_shortcut = true;
    loop {
        let root = dom.create_fragment()?;
        let target = ParseTarget {
            nodes: dom.spare_nodes(),
            options: &options,
            root,
            markup: &markup,
            added_at,
        };
        match driver::parse(target, 0, context, takes_shortcut) {
            Ok(outcome) => return Ok((root, outcome)),
            Err(Stop::FoundDocument) => context = None,
            Err(Stop::FoundFrameset) => takes_shortcut = false,
            Err(Stop::Failed(error, _)) => return Err(error),
        }
    }
}

/// Markup for the root of a page that has no element yet may be the whole document, unless the
/// options say what the page is.
fn may_take_whole_document(dom: &Dom, parent: NodeId) -> bool {
    if parent != NodeId::ROOT || dom.page().options.extent != Extent::Guessed {
        return false;
    }
    let mut children = dom.nodes().children(parent);
    children.all(|child| !dom[child].is_element())
}

/// Makes a node of parsed markup independent of the source around it, which it is about to leave.
/// Strays and stand-ins are dropped, and an element that was left open gets an end tag.
fn make_self_contained(dom: &mut Dom, id: NodeId, is_for_html_element: bool) -> Result {
    dom.spare_nodes()[id].flags -= Flags::DISPLACED | Flags::MERGED | Flags::NEUTRAL;
    let node = dom[id];
    match node.kind {
        // The line end after `<pre>` stays, or the parser would drop a second one in its place.
        Kind::StrayNewline => {}
        _ if !node.is_real() => dom.spare_nodes().unlink(id),
        Kind::Element if node.has(Flags::IMPLIED) => {
            // In `html`, the parser wraps any content in a head and a body that nobody asked for.
            if is_for_html_element && matches!(node.name, Name::HEAD | Name::BODY) {
                dom.unwrap(id)?;
            } else {
                dom.spare_nodes()[id].flags |= Flags::MOVED;
            }
        }
        _ => {}
    }
    if node.is_left_open() {
        let name = dom.name(id).to_owned();
        dom.spare_nodes()[id].end_tag = dom.spell_end_tag(&name)?;
    }
    Ok(())
}
