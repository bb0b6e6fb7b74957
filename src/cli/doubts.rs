//! Warnings about a result that is right as HTML, but is likely not what its user wanted.

use crate::dom::known_names::VOID;
use crate::dom::{Dom, NodeId, flags};
use crate::handler::Namespace;
use crate::read::prescan::declared_encoding;
use crate::syntax::code::{has_code, split_blocks};
use crate::syntax::tag::Attributes;
use encoding_rs::{Encoding, UTF_8};
use memchr::memmem;

/// For a page that was edited or laid out, and gave `written`.
pub fn about(dom: &Dom, written: &[u8]) -> impl Iterator<Item = String> {
    [split_code(dom, written), fostered_code(dom), self_closed_html(dom), mislabelled(dom, written)]
        .into_iter()
        .flatten()
}

fn split_code(dom: &Dom, written: &[u8]) -> Option<String> {
    /// A block that is gone costs a search of the whole page.
    const MOST_MISSED: usize = 16;
    let (source, mut rest) = (dom.text.source(), written);
    let is_missed = |block: &std::ops::Range<usize>| {
        let code = dom.page.charset.encoding.encode(&source[block.clone()]).0;
        memmem::find(rest, &code).map(|at| rest = &rest[at + code.len()..]).is_none()
    };
    let is_damaged = |block: &std::ops::Range<usize>| {
        let code = &source[block.clone()];
        let parts = code.split_at(code.find('>').unwrap_or(0) + 1);
        memmem::find(written, code.as_bytes()).is_none()
            && code.is_ascii()
            && memmem::find(written, parts.0.as_bytes()).is_some()
    };
    let block = split_blocks(source).into_iter().filter(is_missed).take(MOST_MISSED).find(is_damaged)?;
    let place = dom.text.position(block.start)?;
    Some(format!(
        "{place}: HTML ends this `<?…?>` at its first `>`, and the result changes the rest of it: check the code"
    ))
}

fn fostered_code(dom: &Dom) -> Option<String> {
    let nodes = &dom.nodes;
    let has_left = |&(stand_in, text): &(NodeId, NodeId)| {
        let is_inside = nodes[text].has(flags::DISPLACED) && nodes.is_attached(stand_in);
        nodes[text].is_text() && !is_inside && nodes.is_attached(text) && has_code(dom.spelled(text))
    };
    let (_, text) = nodes.stand_ins.iter().filter_map(|&id| Some((id, nodes[id].owner()?))).find(has_left)?;
    Some(format!(
        "{}: this template code is no longer in its table, since HTML reads it as coming before",
        dom.position(text)?
    ))
}

fn self_closed_html(dom: &Dom) -> Option<String> {
    let start = &dom.text.source()[..dom.text.source().floor_char_boundary(1024)];
    if !start.contains("<?xml") && !start.contains("http://www.w3.org/1999/xhtml") {
        return None;
    }
    let stays_open = |&id: &NodeId| {
        let (node, tag) = (&dom.nodes[id], dom.spelled(id));
        let is_html =
            node.is_element() && node.namespace == Namespace::Html && !node.is(VOID) && node.first.is_some();
        is_html
            && tag.ends_with("/>")
            && Attributes::of(tag).finish().is_some_and(|(_, closes_itself)| closes_itself)
    };
    // A removed element has no children left in the page, but the arena still has it whole.
    let element = dom.nodes.ids().find(stays_open)?;
    let (place, name) = (dom.position(element)?, dom.name(element));
    Some(format!(
        "{place}: XHTML is read as HTML, where <{name}/> stays open and holds what follows: write <{name}></{name}>"
    ))
}

fn mislabelled(dom: &Dom, written: &[u8]) -> Option<String> {
    let (actual, before) = (dom.page.charset.encoding, declared_encoding(dom.original_bytes()));
    let label = declared_encoding(written).filter(|_| Encoding::for_bom(written).is_none());
    let is_wrong = label != before
        && label.map_or(actual.output_encoding() != UTF_8, |label| label != actual)
        && !written.is_ascii();
    is_wrong.then(|| {
        format!("the page is written in {}, which its <meta> no longer says: use --to-utf8", actual.name())
    })
}
