//! Markup that is a value in a program, as the `<b>` is in `a && <b>c</b>`.
//!
//! Invariant: such a value is one element or one fragment, with nothing but white space beside it.
//! The parser alone would not see to that, since `a && !<b />` and `return;` are programs too.

use crate::diagnostic::{codes, refusal};
use crate::dom::{Dom, Flags, Kind, NodeId};
use crate::handler::{Error, Result};
use crate::syntax::host::{FRAGMENT_END, FRAGMENT_START};
use crate::syntax::template::blocks::Duty;
use crate::syntax::template::language::FileKind;

impl Dom {
    /// Whether a node is a program's code outside all markup. The values on its two sides, such as
    /// those of two functions, have one parent in the tree, and yet are no siblings.
    #[inline]
    pub(crate) fn ends_run_of_siblings(&self, id: NodeId) -> bool {
        let node = &self.nodes[id];
        if node.kind != Kind::Code || self.page.syntax.language.file_kind != FileKind::Program {
            return false;
        }
        let outermost = self.structure.parts.first().map(|part| part.block);
        let mut own = self.structure.parts_of(node).iter();
        own.any(|part| Some(part.block) == outermost)
    }

    /// Warns of each value whose key an edit has dropped, or has put inside a wrapper.
    pub(in crate::dom) fn warn_of_lost_keys(&mut self) {
        if !self.page.syntax.language.file_kind.has_own_grammar() {
            return;
        }
        let pieces = pieces_before_values(self);
        let lost: Vec<_> = pieces.filter_map(|piece| lost_key(self, piece)).collect();
        for old in lost {
            let message = "a list knows its items by the `key` of their outermost elements, \
                           and this one no longer is that";
            self.warn_at(old, codes::LOST_KEY, message);
        }
    }
}

/// The element that was the value after `piece`, if it has a key that the new value lacks.
fn lost_key(dom: &Dom, piece: NodeId) -> Option<NodeId> {
    let old = old_value(dom, piece)?;
    let key = dom.meaning(old).item_key?;
    let is_element = |&id: &NodeId| dom.nodes[id].is_element();
    let new = value_after(dom, piece).into_iter().find(is_element)?;
    let is_lost = new != old && dom.attr(old, key).is_some() && dom.attr(new, key).is_none();
    is_lost.then_some(old)
}

/// The value that the input had after `piece`, which was read just after it.
pub(super) fn old_value(dom: &Dom, piece: NodeId) -> Option<NodeId> {
    let mut later = dom.nodes.ids_after(piece);
    later.find(|&id| !dom.nodes[id].is_text())
}

/// The page's blocks must be whole.
pub fn check(dom: &Dom) -> Result {
    for piece in pieces_before_values(dom) {
        let mut nodes = value_after(dom, piece);
        nodes.retain(|&id| dom.is_written(id));
        match nodes[..] {
            [only] if dom.nodes[only].is_element() || is_code(dom, only, FRAGMENT_START) => {}
            [] => {
                let fault = "this expression would be left with no element as its value";
                return Err(refused(dom, piece, codes::REFUSED_EMPTY_EXPRESSION, fault));
            }
            _ => {
                let fault = "this expression would no longer have one element as its value";
                return Err(refused(dom, piece, codes::REFUSED_EXPRESSION, fault));
            }
        }
    }
    check_top_level(dom)
}

/// Each piece of code that a value follows.
pub(super) fn pieces_before_values(dom: &Dom) -> impl Iterator<Item = NodeId> {
    dom.nodes.subtree(NodeId::ROOT).filter(|&id| {
        let parts = dom.structure.parts_of(&dom.nodes[id]);
        // Code in a literal belongs to the program around it, unless it has a language of its own.
        let host = dom.syntax_of(id).language.host;
        parts.iter().any(|part| part.duty != Duty::Close)
            && host.is_some_and(|host| host.is_expression_piece(dom.spelled(id)))
    })
}

/// The nodes from `piece` to the next piece of its expression. A fragment counts as its first tag.
pub(super) fn value_after(dom: &Dom, piece: NodeId) -> Vec<NodeId> {
    let block_of = |id: NodeId| {
        let parts = dom.structure.parts_of(&dom.nodes[id]);
        parts.first().map(|part| part.block)
    };
    let block = block_of(piece);
    let mut nodes = Vec::new();
    let mut open_fragments = 0usize;
    for id in dom.nodes.siblings_from(dom.nodes[piece].next) {
        if block_of(id) == block {
            break;
        }
        if open_fragments == 0 {
            nodes.push(id);
        }
        if is_code(dom, id, FRAGMENT_START) {
            open_fragments += 1;
        } else if is_code(dom, id, FRAGMENT_END) {
            open_fragments = open_fragments.saturating_sub(1);
        }
    }
    nodes
}

fn is_code(dom: &Dom, id: NodeId, code: &str) -> bool {
    dom.nodes[id].kind == Kind::Code && dom.spelled(id) == code
}

/// The refusal points to the value that the input had after `piece`.
fn refused(dom: &Dom, piece: NodeId, code: &'static str, fault: &str) -> Error {
    let place = old_value(dom, piece).unwrap_or(piece);
    refusal(code, fault).located(dom.location(place))
}

/// Refuses what is put before or after all of a program's code.
fn check_top_level(dom: &Dom) -> Result {
    if dom.page.syntax.language.file_kind != FileKind::Program {
        return Ok(());
    }
    let mut open_blocks = 0usize;
    for id in dom.nodes.children(NodeId::ROOT) {
        let node = &dom.nodes[id];
        if open_blocks == 0 && node.has(Flags::MOVED) && dom.is_written(id) {
            let fault = "the top level of a program holds no markup: select an element";
            return Err(refusal(codes::REFUSED_PLACEMENT, fault));
        }
        for part in dom.structure.parts_of(node) {
            match part.duty {
                Duty::Open => open_blocks += 1,
                Duty::Divide { .. } => {}
                Duty::Close => open_blocks = open_blocks.saturating_sub(1),
            }
        }
    }
    Ok(())
}
