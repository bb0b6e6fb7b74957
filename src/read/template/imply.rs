//! Adds the elements that HTML implies, so that `body p` and `tbody > tr` match in a template too.

use super::nest::is_filler;
use crate::dom::{ArenaNode, Dom, Flags, Kind, Name, NodeId, Span};
use crate::handler::Result;
use crate::syntax::is_blank;

pub fn belongs_in_head(name: Name) -> bool {
    matches!(
        name,
        Name::BASE
            | Name::LINK
            | Name::META
            | Name::NOSCRIPT
            | Name::SCRIPT
            | Name::STYLE
            | Name::TEMPLATE
            | Name::TITLE
    )
}

/// Neighbours from the first to the last.
type Run = (NodeId, NodeId);

/// Gives rows their `tbody`, cells their `tr` and columns their `colgroup`, among the nodes from `first` on.
pub fn table_parts(dom: &mut Dom, first: NodeId) -> Result {
    for id in (first.index()..dom.nodes().len()).map(NodeId::from_index) {
        let name = dom[id].html_name();
        if matches!(name, Name::TABLE | Name::TBODY | Name::THEAD | Name::TFOOT) {
            enclose_runs(dom, id, &[Name::TD, Name::TH], Name::TR)?;
        }
        if name == Name::TABLE {
            enclose_runs(dom, id, &[Name::TR], Name::TBODY)?;
            enclose_runs(dom, id, &[Name::COL], Name::COLGROUP)?;
        }
    }
    Ok(())
}

fn enclose_runs(dom: &mut Dom, parent: NodeId, members: &[Name], name: Name) -> Result {
    let mut next = dom[parent].first;
    while let Some(id) = next {
        let is_member = |id: &NodeId| members.contains(&dom[*id].html_name());
        let last = siblings(dom, Some(id).filter(is_member))
            .take_while(|id| is_member(id) || is_filler(dom, *id))
            .filter(is_member)
            .last();
        let passed = match last {
            Some(last) => enclose(
                dom,
                parent,
                name,
                Some(with_own_blocks(dom, (id, last))),
                None,
            )?,
            None => id,
        };
        next = dom[passed].next;
    }
    Ok(())
}

fn siblings(dom: &Dom, first: Option<NodeId>) -> impl Iterator<Item = NodeId> {
    std::iter::successors(first, |&id| dom[id].next)
}

/// Widens a run over the code around it, so that the loop that repeats its rows is inside it.
fn with_own_blocks(dom: &Dom, (mut first, mut last): Run) -> Run {
    let widened = |(low, high): (u32, u32), id: NodeId| {
        let parts = dom.structure().parts_of(&dom[id]).iter();
        parts.fold((low, high), |(low, high), part| {
            (low.min(part.first), high.max(part.last))
        })
    };
    let after = dom[last].next;
    let inside = siblings(dom, Some(first)).take_while(|&id| Some(id) != after);
    let (start, mut wanted) = (dom[first].origin, inside.fold((u32::MAX, 0), widened));
    // A block that opens just before the run and closes just after it.
    let trailing = siblings(dom, after).take_while(|&id| is_filler(dom, id));
    let leading = std::iter::successors(dom[first].previous, |&id| dom[id].previous);
    let earliest = leading
        .take_while(|&id| is_filler(dom, id))
        .last()
        .map_or(start, |id| dom[id].origin);
    for part in trailing.flat_map(|id| dom.structure().parts_of(&dom[id])) {
        if (earliest..start).contains(&part.first) {
            wanted = (wanted.0.min(part.first), wanted.1.max(part.last));
        }
    }
    let is_wanted =
        |id: &NodeId| is_filler(dom, *id) && (wanted.0..=wanted.1).contains(&dom[*id].origin);
    while let Some(id) = dom[first].previous.filter(is_wanted) {
        first = id;
    }
    while let Some(id) = dom[last].next.filter(is_wanted) {
        last = id;
    }
    (first, last)
}

/// Puts a run in a new implied element. With no run, that is empty and goes before `next`.
fn enclose(
    dom: &mut Dom,
    parent: NodeId,
    name: Name,
    run: Option<Run>,
    next: Option<NodeId>,
) -> Result<NodeId> {
    let element = dom.push(ArenaNode {
        name,
        flags: Flags::IMPLIED,
        ..ArenaNode::new(Kind::Element, Span::default())
    })?;
    dom.nodes_mut()
        .link(parent, run.map(|(first, _)| first).or(next), element);
    while let Some(((_, last), id)) = run.zip(dom[element].next) {
        dom.nodes_mut().unlink(id);
        dom.nodes_mut().link_last(element, id);
        if id == last {
            break;
        }
    }
    Ok(element)
}

/// The nodes from `first` to before `end`, less the white space around them.
fn trimmed(dom: &Dom, first: Option<NodeId>, end: Option<NodeId>) -> Option<Run> {
    let is_content = |id: &NodeId| !dom[*id].is_text() || !is_blank(dom.spelled(*id));
    let mut content = siblings(dom, first)
        .take_while(|&id| Some(id) != end)
        .filter(is_content);
    let first = content.next()?;
    Some((first, content.last().unwrap_or(first)))
}

/// If the page is a document, marks it as one, and adds the `html`, `head` and `body` that it lacks.
pub fn sections(dom: &mut Dom, is_document: bool) -> Result {
    let (mut doctype, mut html, mut head, mut body) = (None, None, None, None);
    for id in dom.nodes().ids() {
        match dom[id].html_name() {
            _ if dom[id].kind == Kind::Doctype => doctype = Some(id),
            Name::HTML => html = Some(id),
            Name::HEAD => head = Some(id),
            Name::BODY | Name::FRAMESET => body = body.or(Some(id)),
            _ => {}
        }
    }
    if !is_document && doctype.or(html).or(head).or(body).is_none() {
        return Ok(());
    }
    dom.nodes_mut()[NodeId::ROOT].kind = Kind::Document;
    let is_in = |dom: &Dom, parent: NodeId, ids: &[Option<NodeId>]| {
        ids.iter()
            .flatten()
            .all(|&id| dom[id].parent == Some(parent))
    };
    let html = match html {
        Some(html) => html,
        None if is_in(dom, NodeId::ROOT, &[doctype, head, body]) => {
            let first = doctype.map_or(dom[NodeId::ROOT].first, |doctype| dom[doctype].next);
            enclose(
                dom,
                NodeId::ROOT,
                Name::HTML,
                trimmed(dom, first, None),
                None,
            )?
        }
        None => return Ok(()),
    };
    if !is_in(dom, html, &[head, body]) || dom[html].has(Flags::SELF_CLOSED) {
        return Ok(());
    }
    let is_head_alone = head.is_some() && dom[html].end_tag.is_empty();
    let head = match head {
        Some(head) => head,
        None => {
            let (first, is_member) = (dom[html].first, |id: &NodeId| {
                belongs_in_head(dom[*id].html_name())
            });
            let leading =
                || siblings(dom, first).take_while(|id| is_member(id) || is_filler(dom, *id));
            let last = if body.is_some() {
                leading().last()
            } else {
                leading().filter(is_member).last()
            };
            let run = last.and_then(|last| trimmed(dom, first, dom[last].next));
            enclose(
                dom,
                html,
                Name::HEAD,
                run.map(|run| with_own_blocks(dom, run)),
                first,
            )?
        }
    };
    if body.is_none() {
        let run = trimmed(dom, dom[head].next, None);
        dom.structure_mut().is_body_elsewhere = run.is_none() && is_head_alone;
        enclose(dom, html, Name::BODY, run, None)?;
    }
    Ok(())
}
