//! Refusing an edit of a template that cannot be right on every way through it.

use super::structure::{Change, Hazard};
use crate::dom::edit::validity::refusal;
use crate::dom::xml_rules;
use crate::dom::{Dom, Flags, Kind, NodeId};
use crate::handler::host::Place;
use crate::handler::{Error, Result};
use crate::syntax::template::blocks::{Duty, Part};
use crate::syntax::template::language::Islands;

const SHARES_END_TAG: &str = "it shares an end tag with an element in another branch";

/// Refuses a change of a fragile element that cannot be right. Otherwise tells whether to carry
/// it out here: what is added at a shared end is added once, by the element that holds it.
#[inline]
pub(in crate::dom) fn check_edit(
    dom: &mut Dom,
    id: NodeId,
    change: impl FnOnce(&Dom) -> Change,
) -> Result<bool> {
    if dom.nodes[id].has(Flags::FRAGILE) {
        check_fragile(dom, id, change(dom))
    } else {
        Ok(true)
    }
}

#[cold]
fn check_fragile(dom: &mut Dom, id: NodeId, change: Change) -> Result<bool> {
    let (node, structure) = (&dom.nodes[id], &dom.structure);
    let (hazard, group) = (structure.hazard(node), structure.group(node));
    let ends_later = |origin: &u32| structure.hazards.get(origin) == Some(&Hazard::EndsLater);
    let fault = match (hazard, &change) {
        (_, Change::Insert(Place::Before, _)) => return Ok(true),
        (Some(Hazard::Torn), _) => Some("a block of code starts or ends inside its tag"),
        (_, Change::Insert(Place::Prepend, _)) => return Ok(true),
        (Some(Hazard::Unended), Change::Insert(Place::Append | Place::Content, _))
            if group.is_none() =>
        {
            None
        }
        (Some(Hazard::Unended), _) => Some("its end tag is not in this file, or code writes it"),
        (Some(Hazard::CodedName), Change::Rename(_)) => Some("code writes a part of its name"),
        (_, Change::Rename(_) | Change::Unwrap) => None,
        _ if group.is_some_and(|group| group.far_ends > 0) => {
            Some("it has an end tag in another branch")
        }
        (_, Change::Move | Change::Insert(Place::Content, _)) => group
            .filter(|group| group.starts.iter().any(ends_later))
            .map(|_| SHARES_END_TAG),
        _ => None,
    };
    if let Some(fault) = fault {
        return Err(refusal(fault).at(dom.position(id)));
    }
    let is_done_here = hazard != Some(Hazard::EndsLater) || !matches!(change, Change::Insert(..));
    if group.is_some() {
        dom.structure
            .changes
            .entry(node.origin)
            .or_default()
            .push(change);
    }
    Ok(is_done_here)
}

/// Refuses what is harmless in each single edit, but not in the template that they add up to.
pub fn check_structure(dom: &Dom) -> Result {
    check_blocks(dom)?;
    check_groups(dom)?;
    check_chains(dom)?;
    let is_written =
        |&body: &NodeId| dom.nodes[body].first.is_some() || !dom.nodes[body].has(Flags::IMPLIED);
    if dom.structure.is_body_elsewhere
        && dom
            .section(crate::dom::Name::BODY)
            .is_some_and(|body| is_written(&body))
    {
        return Err(refusal(
            "the file ends after its <head>, so its <body> is in another file",
        ));
    }
    if dom.structure.has_one_root && !xml_rules::has_one_root(dom) {
        return Err(refusal(
            "an XML document has one root element, and no text outside it",
        ));
    }
    Ok(())
}

fn refusal_at(dom: &Dom, origin: u32, fault: &str) -> Error {
    refusal(fault).at(dom.text.position(origin as usize))
}

/// Each block must have all its parts in order, or none.
fn check_blocks(dom: &Dom) -> Result {
    const CUT: &str = "it would cut this block of code in half";
    let (mut open, mut last_part) = (Vec::<Part>::new(), None::<Part>);
    let needs_islands = dom.page.syntax.language.islands == Islands::Expressions;
    for id in dom
        .nodes
        .subtree(NodeId::ROOT)
        .take_while(|_| !dom.structure.parts.is_empty())
    {
        let node = &dom.nodes[id];
        if node.is_element() || node.kind == Kind::Comment {
            last_part = None;
        }
        for &part in dom.structure.parts_of(node) {
            let is_next =
                |earlier: &Part| earlier.block == part.block && earlier.index + 1 == part.index;
            if part.duty != Duty::Open && !open.pop().is_some_and(|earlier| is_next(&earlier)) {
                return Err(refusal_at(dom, part.first, CUT));
            }
            if needs_islands
                && last_part.is_some_and(|earlier| is_next(&earlier))
                && dom.spelled(id) != "</>"
            {
                return Err(refusal_at(
                    dom,
                    part.first,
                    "this expression would be left with no element as its value",
                ));
            }
            open.extend(Some(part).filter(|part| part.duty != Duty::Close));
            last_part = Some(part);
        }
    }
    open.first()
        .map_or(Ok(()), |part| Err(refusal_at(dom, part.first, CUT)))
}

fn check_groups(dom: &Dom) -> Result {
    let structure = &dom.structure;
    if structure.groups.is_empty() {
        return Ok(());
    }
    let mut present = vec![0; structure.groups.len()];
    for id in dom
        .nodes
        .subtree(NodeId::ROOT)
        .filter(|&id| dom.nodes[id].has(Flags::FRAGILE))
    {
        structure
            .group_of
            .get(&dom.nodes[id].origin)
            .into_iter()
            .for_each(|&group| present[group] += 1);
    }
    for (group, present) in structure.groups.iter().zip(present) {
        let Some(first) = group.starts.first() else {
            continue;
        };
        let changes = structure.changes.get(first);
        let is_unwrapped = changes.is_some_and(|changes| changes.contains(&Change::Unwrap));
        let is_whole = is_unwrapped || present % (group.starts.len() + group.far_ends) == 0;
        if !is_whole
            || group
                .starts
                .iter()
                .any(|start| structure.changes.get(start) != changes)
        {
            let edited = group
                .starts
                .iter()
                .find(|start| structure.changes.contains_key(start));
            let fault = format!("{SHARES_END_TAG}, so both need the same edit");
            return Err(refusal_at(dom, *edited.unwrap_or(first), &fault));
        }
    }
    Ok(())
}

/// An element with Vue's `v-else` must still follow one with `v-if`.
fn check_chains(dom: &Dom) -> Result {
    let (leading, following) = dom.page.syntax.language.chains;
    let has_any = |id: NodeId, names: &[&str]| {
        names
            .iter()
            .any(|name| dom.spelled(id).contains(name) && dom.attr(id, name).is_some())
    };
    for id in dom
        .nodes
        .elements(NodeId::ROOT)
        .take_while(|_| !following.is_empty())
        .filter(|&id| has_any(id, following))
    {
        let mut earlier =
            std::iter::successors(dom.nodes[id].previous, |&id| dom.nodes[id].previous);
        let is_content = |&id: &NodeId| {
            dom.nodes[id].kind != Kind::Comment && !crate::syntax::is_blank(dom.spelled(id))
        };
        if !earlier
            .find(is_content)
            .is_some_and(|previous| has_any(previous, leading))
        {
            let fault = format!("this element would no longer follow its {}", leading[0]);
            return Err(refusal(&fault).at(dom.position(id)));
        }
    }
    Ok(())
}
