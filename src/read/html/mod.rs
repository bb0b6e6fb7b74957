//! Parsing a page, and markup that is inserted into one.

pub mod assembly;
pub mod builder_tag;
pub mod driver;
pub mod nesting;
pub mod page_end;
pub mod scanner;
#[cfg(any(test, fuzzing))]
pub mod scanner_check;
pub mod shortcut;
pub mod sink;

use super::template;
use crate::dom::edit::validity::{Strictness, check_element_name};
use crate::dom::options::Extent;
use crate::dom::parts::source_map::SourceMap;
use crate::dom::{Dom, Flags, Kind, Name, NodeId, ReadOptions, Span};
use crate::handler::{ErrorKind, Result};
use crate::syntax::starts_with_ignoring_case;
use assembly::ParseTarget;
use driver::{FragmentContext, Stop};

/// Parses decoded source.
pub fn page(source: String, options: &ReadOptions) -> Result<Dom> {
    options.check_size(source.len())?;
    let text = SourceMap::new(source);
    text.check_room(0)?;
    let (source, start) = (text.source(), preamble_len(text.source()));
    let syntax = options.syntax_of(&source[start..])?;
    let uses_crlf = crate::syntax::first_line_ends_in_crlf(source) == Some(true);
    if syntax.is_template_or_xml() {
        let mut dom = Dom::over(text, options.clone());
        dom.page_mut().syntax = syntax;
        dom.set_crlf(uses_crlf);
        return template::page(dom, start).map(Dom::unedited);
    }
    let first_tag = text.source()[start..].trim_ascii_start().as_bytes();
    let mut is_document = match options.extent {
        Extent::Guessed => starts_with_ignoring_case(first_tag, "<!doctype"),
        Extent::Document => true,
        Extent::Inside(_) => false,
    };
    let mut takes_shortcut = true;
    let (mut dom, outcome) = loop {
        let mut dom = Dom::over(text.clone(), options.clone());
        dom.nodes_mut().reserve(text.len() / 32);
        let context = if is_document {
            None
        } else {
            Some(context_of(&mut dom, NodeId::ROOT)?)
        };
        let context = context.map(|context| FragmentContext {
            is_guess: options.extent == Extent::Guessed,
            ..context
        });
        let target = ParseTarget {
            nodes: dom.nodes_mut(),
            options,
            root: NodeId::ROOT,
            markup: text.source(),
            added_at: None,
        };
        match driver::parse(target, start, context, takes_shortcut) {
            Ok(outcome) => break (dom, outcome),
            Err(Stop::FoundDocument) => is_document = true,
            Err(Stop::FoundFrameset) => takes_shortcut = false,
            Err(Stop::Failed(error, offset)) => return Err(error.at(text.position(offset))),
        }
    };
    let page = dom.page_mut();
    (page.uses_crlf, page.preamble, page.tail) = (uses_crlf, Span::new(0..start), outcome.tail);
    (page.is_quirky, page.is_misnested) = (outcome.is_quirky, outcome.unclosed_formatting > 0);
    if is_document {
        dom.nodes_mut()[NodeId::ROOT].kind = Kind::Document;
        page_end::close_body(&mut dom, outcome.last_open.unwrap_or(NodeId::ROOT));
    }
    page_end::merge_attributes(&mut dom, outcome.merges)?;
    dom.page_mut().ordered_nodes = if outcome.is_reordered {
        0
    } else {
        dom.nodes().len()
    };
    Ok(dom.unedited())
}

/// The length of what stands before the page: a byte-order mark, and `---` front matter.
pub fn preamble_len(source: &str) -> usize {
    let mark = if source.starts_with('\u{feff}') {
        '\u{feff}'.len_utf8()
    } else {
        0
    };
    if !source[mark..].starts_with("---") {
        return mark;
    }
    let mut end = mark;
    for (index, line) in source[mark..].split_inclusive('\n').enumerate() {
        end += line.len();
        match (index, line.trim_ascii_end()) {
            (0, "---") => {}
            (0, _) => break,
            (_, "---" | "...") => return end,
            _ => {}
        }
    }
    mark
}

fn context_of(dom: &mut Dom, parent: NodeId) -> Result<FragmentContext> {
    let (namespace, name) = dom.context_of(parent);
    let name = name.to_owned();
    check_element_name(&name, Strictness::Parsable).map_err(|error| error.within("the context"))?;
    let (holds_html, is_quirky) = (dom.holds_html(parent), dom.page().is_quirky);
    Ok(FragmentContext {
        namespace,
        name: dom.intern(namespace, &name),
        holds_html,
        is_quirky,
        is_guess: false,
    })
}

/// A detached fragment with `markup` parsed as the content of `parent`. In HTML, all its tags are closed.
pub fn markup(dom: &mut Dom, parent: NodeId, markup: &str) -> Result<NodeId> {
    if dom.page().syntax.is_template_or_xml() {
        return template::markup(dom, parent, markup);
    }
    let mut context = context_of(dom, parent)?;
    let markup = dom.with_line_ends(markup);
    let added_at = Some(dom.add_source(&markup)?.start);
    let is_bare_root = parent == NodeId::ROOT && dom.page().options.extent == Extent::Guessed;
    // Markup for a page with no `html` element yet may be the whole document.
    context.is_guess = is_bare_root
        && dom
            .nodes()
            .children(parent)
            .all(|child| !dom[child].is_element());
    let (mut context, into_html) = (Some(context), dom[parent].html_name() == Name::HTML);
    let (options, mut takes_shortcut) = (dom.page().options.limits(), true);
    let (root, outcome) = loop {
        let root = dom.create_fragment()?;
        let target = ParseTarget {
            nodes: dom.spare_nodes(),
            options: &options,
            root,
            markup: &markup,
            added_at,
        };
        match driver::parse(target, 0, context, takes_shortcut) {
            Ok(outcome) => break (root, outcome),
            Err(Stop::FoundDocument) => context = None,
            Err(Stop::FoundFrameset) => takes_shortcut = false,
            Err(Stop::Failed(error, _)) => return Err(error),
        }
    };
    if !outcome.tail.is_empty() {
        let tail: String = dom
            .source_map()
            .get(outcome.tail)
            .chars()
            .take(40)
            .collect();
        return Err(
            ErrorKind::Edit.error(format!("the markup ends inside the tag `{tail}`: close it"))
        );
    }
    if outcome.unclosed_formatting > 0 {
        dom.page_mut().is_misnested = true;
    }
    page_end::merge_attributes(dom, outcome.merges)?;
    for id in (root.index() + 1..dom.nodes().len()).map(NodeId::from_index) {
        make_self_contained(dom, id, into_html)?;
    }
    Ok(root)
}

/// Takes from a node all that it owes to the source around it, which it is about to leave.
fn make_self_contained(dom: &mut Dom, id: NodeId, into_html: bool) -> Result {
    dom.spare_nodes()[id].flags &= !(Flags::DISPLACED | Flags::MERGED | Flags::NEUTRAL);
    let node = dom[id];
    match node.kind {
        Kind::StrayNewline => {}
        _ if !node.is_real() => dom.spare_nodes().unlink(id),
        Kind::Element
            if into_html
                && node.has(Flags::IMPLIED)
                && matches!(node.name, Name::HEAD | Name::BODY) =>
        {
            dom.unwrap(id)?;
        }
        Kind::Element if node.has(Flags::IMPLIED) => dom.spare_nodes()[id].flags |= Flags::MOVED,
        _ => {}
    }
    if node.is_left_open() {
        let name = dom.name(id).to_owned();
        dom.spare_nodes()[id].end_tag = dom.spell_end_tag(&name)?;
    }
    Ok(())
}
