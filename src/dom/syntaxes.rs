//! Which syntax a node has, and which a new one gets. `parts/regions.rs` keeps the record.

use super::{Dom, Kind, NodeId};
use crate::diagnostic::{codes, refusal};
use crate::handler::Result;
use crate::syntax::Syntax;

impl Dom {
    /// The syntax that a node is spelled in.
    #[inline]
    pub(crate) fn syntax_of(&self, id: NodeId) -> Syntax {
        if self.regions.is_empty() {
            return self.page.syntax;
        }
        let own = self.regions.syntax_at(id.index());
        own.unwrap_or(self.page.syntax)
    }

    /// The syntax that the next node will have.
    #[inline]
    pub(crate) fn syntax_of_new(&self) -> Syntax {
        self.syntax_of(NodeId::from_index(self.nodes.len()))
    }

    /// Each syntax that the page has, of which some may come more than once.
    pub(super) fn syntaxes(&self) -> impl Iterator<Item = Syntax> {
        std::iter::once(self.page.syntax).chain(self.regions.syntaxes())
    }

    pub(crate) fn make_nodes_in(&mut self, syntax: Syntax) {
        if syntax != self.syntax_of_new() {
            self.regions.push(self.nodes.len(), syntax);
        }
    }

    /// Makes the next nodes for a place in or beside `id`. Code and the root have no markup's syntax.
    #[inline]
    pub(crate) fn focus_on(&mut self, id: NodeId) {
        if !self.regions.is_empty() && self.is_spelled_markup(id) {
            self.regions.focus = Some(id);
            self.make_nodes_in(self.syntax_of(id));
        }
    }

    /// Makes the next nodes for a place among the children of `parent`. Those may be in another
    /// language than it is, so if the focus is or was one of them, it stays.
    pub(crate) fn focus_within(&mut self, parent: NodeId) {
        let is_beside_focus = self.regions.focus.is_some_and(|focus| {
            let own_parent = self.nodes.real_parent(focus);
            own_parent.is_none_or(|own| own == parent)
        });
        if !is_beside_focus {
            self.focus_on(parent);
        }
    }

    /// Most files have all their markup in one language, which is then right for any new node.
    pub(crate) fn focus_on_first_element(&mut self) {
        if self.regions.is_empty() {
            return;
        }
        let first = self.nodes.elements(NodeId::ROOT).next();
        self.focus_on(first.unwrap_or(NodeId::ROOT));
    }

    /// Refuses to put `id` in or beside `anchor`, if it is spelled for another language.
    pub(super) fn check_same_syntax(&self, anchor: NodeId, id: NodeId) -> Result {
        if self.regions.is_empty() || !self.is_spelled_markup(anchor) {
            return Ok(());
        }
        let here = self.syntax_of(anchor);
        let there = self.syntax_of(id);
        if here == there || self.is_empty_text(id) {
            return Ok(());
        }
        let fault = format!(
            "markup that is written for one place in {} cannot move to another in {}",
            there.language.name, here.language.name
        );
        Err(refusal(codes::REFUSED_PLACEMENT, fault).located(self.location(anchor)))
    }

    fn is_spelled_markup(&self, id: NodeId) -> bool {
        let kind = self.nodes[id].kind;
        matches!(kind, Kind::Element | Kind::Text(_) | Kind::Comment) && !self.is_empty_text(id)
    }

    /// Such a text only keeps the place of a node that is being replaced.
    fn is_empty_text(&self, id: NodeId) -> bool {
        self.nodes[id].is_text() && self.nodes[id].span.is_empty()
    }
}
