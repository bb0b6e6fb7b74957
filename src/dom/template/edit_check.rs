//! Refusing an edit of a template that cannot be right on every way through its branches.
//!
//! There are two checks. [`check_edit`] judges one edit as it is made, by what `structure.rs` knows
//! of the element. [`check_structure`] judges the sum of all edits before the page is written,
//! since an edit that is wrong alone can be right with another: to remove an `{% if %}` cuts its
//! block, unless the `{% endif %}` goes too.

use super::structure::{Change, Group, Hazard, Structure};
use super::{expression_values, single_values};
use crate::diagnostic::{codes, refusal};
use crate::dom::xml_rules;
use crate::dom::{ArenaNode, Dom, Flags, Kind, Name, NodeId};
use crate::handler::host::Place;
use crate::handler::{Error, Result};
use crate::syntax::host::HostLanguage;
use crate::syntax::template::blocks::{Duty, Part};
use crate::syntax::template::language::FileKind;

const SHARES_END_TAG: &str = "it shares an end tag with an element in another branch";

/// Refuses a change of an element that cannot be right. Otherwise tells whether to carry it out
/// here. Where several elements share one end tag, what is added at that end must be added once, so
/// only the element that holds the tag carries it out.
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

/// Does the work of [`check_edit`] for an element that has a hazard or is in a group. A change of
/// an element in a group is recorded, so that [`check_groups`] can compare it with those of the
/// others.
#[cold]
fn check_fragile(dom: &mut Dom, id: NodeId, change: Change) -> Result<bool> {
    let node = &dom.nodes[id];
    let hazard = dom.structure.hazard(node);
    // What goes before the start tag, or just after a whole one, does not depend on the element's
    // end.
    let is_at_start = match change {
        Change::Insert(Place::Before, _) => true,
        Change::Insert(Place::Prepend, _) => hazard != Some(Hazard::Torn),
        _ => false,
    };
    if is_at_start {
        return Ok(true);
    }
    if let Some(refused) = refusal_of(dom, node, &change) {
        return Err(refused.located(dom.location(id)));
    }
    let lacks_the_end = hazard == Some(Hazard::EndsLater);
    let is_done_elsewhere = lacks_the_end && matches!(change, Change::Insert(..));
    if dom.structure.group(node).is_some() {
        let changes = dom.structure.changes.entry(node.origin).or_default();
        changes.push(change);
    }
    Ok(!is_done_elsewhere)
}

/// The refusal that an element's hazard calls for, or else the one that its group calls for.
fn refusal_of(dom: &Dom, node: &ArenaNode, change: &Change) -> Option<Error> {
    let structure = &dom.structure;
    let group = structure.group(node);
    match structure.hazard(node) {
        Some(Hazard::Torn) => {
            let fault = "a block of code starts or ends inside its tag";
            return Some(refusal(codes::REFUSED_TORN_TAG, fault));
        }
        Some(Hazard::Unended) => {
            // Its content runs to the end of what is here, so the content can still be edited.
            // In prose, that would be all the rest of the file.
            let is_in_prose = dom.page.syntax.language.file_kind == FileKind::Prose;
            let edits_content = matches!(change, Change::Insert(Place::Append | Place::Content, _));
            if edits_content && group.is_none() && !is_in_prose {
                return None;
            }
            let fault = "its end tag is not in this file, or code writes it";
            return Some(refusal(codes::REFUSED_MISSING_END_TAG, fault));
        }
        Some(Hazard::CodedName) if matches!(change, Change::Rename(_)) => {
            let fault = "code writes a part of its name";
            return Some(refusal(codes::REFUSED_CHANGED_CODE, fault));
        }
        _ => {}
    }
    let fault = fault_in_group(structure, group?, change)?;
    Some(refusal(codes::REFUSED_SHARED_END_TAG, fault))
}

/// Why a change would be wrong even if all the elements of the group got it.
fn fault_in_group(structure: &Structure, group: &Group, change: &Change) -> Option<&'static str> {
    let ends_later = |origin: &u32| structure.hazards.get(origin) == Some(&Hazard::EndsLater);
    match change {
        // These change each tag where it stands, and the group's other tags can follow.
        Change::Rename(_) | Change::Unwrap => None,
        _ if group.far_ends > 0 => Some("it has an end tag in another branch"),
        // The content that the elements share is under only one of them in the tree.
        Change::Move | Change::Insert(Place::Content, _) if group.starts.iter().any(ends_later) => {
            Some(SHARES_END_TAG)
        }
        _ => None,
    }
}

/// Refuses what is harmless in each single edit, but not in the template that they add up to.
pub fn check_structure(dom: &Dom) -> Result {
    check_blocks(dom)?;
    if dom.page.syntax.language.file_kind.has_own_grammar() {
        single_values::check(dom)?;
    } else {
        expression_values::check(dom)?;
    }
    check_groups(dom)?;
    if dom.structure.is_body_elsewhere && has_body_to_write(dom) {
        let fault = "the file ends after its <head>, so its <body> is in another file";
        return Err(refusal(codes::REFUSED_EDIT, fault));
    }
    if dom.structure.has_one_root && !xml_rules::has_one_root(dom) {
        let fault = "an XML document has one root element, and no text outside it";
        return Err(refusal(codes::REFUSED_EDIT, fault));
    }
    Ok(())
}

fn has_body_to_write(dom: &Dom) -> bool {
    dom.section(Name::BODY).is_some_and(|id| {
        let body = &dom.nodes[id];
        body.first.is_some() || !body.has(Flags::IMPLIED)
    })
}

/// Each block must have all its parts in order, or none.
///
/// The walk keeps the latest part of each block that it is inside. Any part but an opener must be
/// the very next one of the innermost block. So `{% if %}{% endif %}` is refused if the source had
/// an `{% else %}` between the two.
fn check_blocks(dom: &Dom) -> Result {
    if dom.structure.parts.is_empty() {
        return Ok(());
    }
    let refuse = |part: &Part, code, fault| {
        Err(refusal(code, fault).located(dom.location_from(part.opener_holder)))
    };
    let refuse_cut = |part: &Part| {
        let fault = "it would cut this block of code in half";
        refuse(part, codes::REFUSED_CUT_BLOCK, fault)
    };
    let mut open_blocks = Vec::<Part>::new();
    // The latest part, unless an element or a comment has come since.
    let mut adjacent = None::<Part>;
    let mut latest_holder = NodeId::ROOT;
    for id in dom.nodes.subtree(NodeId::ROOT) {
        let node = &dom.nodes[id];
        if node.is_element() || node.kind == Kind::Comment {
            adjacent = None;
        }
        for part in dom.structure.parts_of(node) {
            let follows =
                |earlier: Part| earlier.block == part.block && earlier.index + 1 == part.index;
            if part.duty != Duty::Open && !open_blocks.pop().is_some_and(follows) {
                return refuse_cut(part);
            }
            if adjacent.is_some_and(follows) && leaves_expression_empty(dom, latest_holder) {
                let fault = "this expression would be left with no element as its value";
                let place = expression_values::place_of_value(dom, latest_holder);
                return Err(
                    refusal(codes::REFUSED_EMPTY_EXPRESSION, fault).located(dom.location(place))
                );
            }
            if part.duty != Duty::Close {
                open_blocks.push(*part);
            }
            adjacent = Some(*part);
            latest_holder = id;
        }
    }
    match open_blocks.first() {
        Some(unclosed) => refuse_cut(unclosed),
        None => Ok(()),
    }
}

/// Whether an element must follow this code. `single_values.rs` sees to that in a program.
fn leaves_expression_empty(dom: &Dom, code: NodeId) -> bool {
    let language = dom.page.syntax.language;
    let needs_value = |host: &dyn HostLanguage| host.is_expression_piece(dom.spelled(code));
    !language.file_kind.has_own_grammar() && language.host.is_some_and(needs_value)
}

/// The elements of a group stand for one element of the rendered page, so all must have had the
/// same edits, and none of the group's tags may be left without the others.
fn check_groups(dom: &Dom) -> Result {
    let structure = &dom.structure;
    if structure.groups.is_empty() {
        return Ok(());
    }
    let mut members_in_page = vec![0; structure.groups.len()];
    for id in dom.nodes.subtree(NodeId::ROOT) {
        let node = &dom.nodes[id];
        if node.has(Flags::FRAGILE)
            && let Some(&group) = structure.group_of.get(&node.origin)
        {
            members_in_page[group] += 1;
        }
    }
    for (group, in_page) in structure.groups.iter().zip(members_in_page) {
        let Some(first) = group.starts.first() else {
            continue;
        };
        let changes = structure.changes.get(first);
        let is_unwrapped = changes.is_some_and(|changes| changes.contains(&Change::Unwrap));
        // A group may be gone or be copied, with what holds it, but only as a whole.
        let is_whole = is_unwrapped || in_page % (group.starts.len() + group.far_ends) == 0;
        let has_same_edits = |start: &u32| structure.changes.get(start) == changes;
        if is_whole && group.starts.iter().all(has_same_edits) {
            continue;
        }
        let is_edited = |start: &&u32| structure.changes.contains_key(start);
        let blamed = group.starts.iter().find(is_edited).unwrap_or(first);
        let fault = format!("{SHARES_END_TAG}, so both need the same edit");
        let refused = refusal(codes::REFUSED_SHARED_END_TAG, fault);
        return Err(refused.located(dom.location_from(*blamed)));
    }
    Ok(())
}
