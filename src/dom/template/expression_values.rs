//! Markup that is the value of a host's expression, as the `<b>` is in `{a && <b>{c}</b>}`.
//!
//! An edit must leave a value that the host can parse. To unwrap that `<b>` would give
//! `{a && {c}}`, whose inner braces are an object.

use super::single_values::old_value;
use crate::diagnostic::{codes, refusal};
use crate::dom::{Dom, Flags, Kind, NodeId};
use crate::handler::Result;
use crate::syntax::host::HostLanguage;
use crate::syntax::template::blocks::Duty;

/// The page's blocks must be whole.
pub fn check(dom: &Dom) -> Result {
    let Some(host) = dom.page.syntax.language.host else {
        return Ok(());
    };
    // The latest piece of each block that the walk is inside.
    let mut pieces = Vec::<NodeId>::new();
    for id in dom.nodes.subtree(NodeId::ROOT) {
        let parts = dom.structure.parts_of(&dom.nodes[id]);
        let goes_on_with_block = parts.first().is_some_and(|part| part.duty != Duty::Open);
        if let Some(&piece) = pieces.last()
            && !goes_on_with_block
            && dom.nodes[piece].parent == dom.nodes[id].parent
            && spoils_value(dom, host, piece, id)
        {
            let fault = "this expression would no longer have one element as its value";
            let place = dom.location(place_of_value(dom, piece));
            return Err(refusal(codes::REFUSED_EXPRESSION, fault).located(place));
        }
        for part in parts {
            if part.duty != Duty::Open {
                pieces.pop();
            }
            if part.duty != Duty::Close {
                pieces.push(id);
            }
        }
    }
    Ok(())
}

/// What a refusal about the value after `piece` points to. A piece of several lines, such as the start
/// of Razor's `@code`, would not show which value is meant.
pub fn place_of_value(dom: &Dom, piece: NodeId) -> NodeId {
    if dom.spelled(piece).contains('\n') {
        old_value(dom, piece).unwrap_or(piece)
    } else {
        piece
    }
}

/// For a node `id` that stands directly in the branch after `piece`.
fn spoils_value(dom: &Dom, host: &dyn HostLanguage, piece: NodeId, id: NodeId) -> bool {
    let is_moved = |id: NodeId| dom.nodes[id].has(Flags::MOVED);
    let is_markup = |id: NodeId| matches!(dom.nodes[id].kind, Kind::Element | Kind::Comment);
    if !host.is_expression_piece(dom.spelled(piece)) {
        return false;
    }
    if dom.nodes[id].kind == Kind::Code {
        return is_moved(id) && host.is_expression_piece(dom.spelled(id));
    }
    let Some(previous) = dom.nodes.previous_sibling(id) else {
        return false;
    };
    let is_new_pair = is_markup(id) && is_markup(previous) && (is_moved(id) || is_moved(previous));
    is_new_pair && !host.allows_touching_elements(dom.spelled(piece))
}
