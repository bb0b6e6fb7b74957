//! Edits of the tree's shape. Each checks first, and leaves notes for the writer.

use super::validity::refusal;
use crate::dom::html::content_model::Holds;
use crate::dom::html::raw_guard::would_close;
use crate::dom::template::edit_check;
use crate::dom::template::structure::Change;
use crate::dom::{Dom, Flags, Kind, Name, NodeId, Span, Spelling};
use crate::handler::host::Place;
use crate::handler::{ErrorKind, Result};
use crate::syntax::html::raw_text;

impl Dom {
    /// Notes that what follows `id`'s previous sibling is changing.
    #[inline]
    pub(in crate::dom) fn note_seam_before(&mut self, id: NodeId) {
        // Strays in between still close what they closed.
        if let Some(previous) = self.nodes[id].previous {
            self.nodes[previous].flags |= Flags::SEAM;
        }
    }

    pub(in crate::dom) fn check_child(
        &self,
        parent: NodeId,
        name: &str,
        holds: Holds,
        child: NodeId,
    ) -> Result {
        let node = &self.nodes[child];
        let fault = match (holds, node.kind) {
            _ if !node.is_real() || node.is_text() && node.span.is_empty() => return Ok(()),
            (Holds::Nothing, _) => "can have no content",
            (Holds::Raw, Kind::Text(_)) if !raw_text::can_hold(name, &self.text_of(child)) => {
                return Err(would_close(name));
            }
            (_, Kind::Text(_) | Kind::Code) => return Ok(()),
            (Holds::Raw | Holds::Text, _) => "can hold only text",
            (_, Kind::Doctype) if self.nodes[parent].is_element() => "cannot hold a doctype",
            _ => return Ok(()),
        };
        Err(ErrorKind::Edit.error(format!("<{name}> {fault}")))
    }

    /// Spells a text again if its spelling does not suit a parent that holds this.
    #[inline]
    pub(in crate::dom) fn respell_for_parent(&mut self, id: NodeId, holds: Holds) -> Result {
        let wanted = match (self.nodes[id].kind, holds) {
            (Kind::Text(Spelling::Raw), Holds::Raw | Holds::Fallback) => return Ok(()),
            (Kind::Text(_), Holds::Raw) => Spelling::Raw,
            (Kind::Text(spelling), _) if spelling != Spelling::Data => Spelling::Data,
            _ => return Ok(()),
        };
        let text = self.text_of(id).into_owned();
        self.nodes[id].span = self.spell_text(&text, wanted)?;
        self.nodes[id].kind = Kind::Text(wanted);
        self.nodes[id].flags &= !(Flags::NEEDS_RESPELLING | Flags::TRAILING | Flags::DISPLACED);
        Ok(())
    }

    /// Moves a node, or a fragment's children, to a place at `anchor`.
    pub(crate) fn insert(&mut self, anchor: NodeId, place: Place, id: NodeId) -> Result {
        let parent = match place {
            Place::Before | Place::After if anchor == id => return Ok(()),
            Place::Before | Place::After => self.nodes[anchor]
                .parent
                .ok_or_else(crate::handler::place::no_parent)?,
            _ => anchor,
        };
        let can_cycle = self.nodes[id].first.is_some() || id == parent;
        if id == NodeId::ROOT
            || can_cycle && self.nodes.lineage(parent).any(|ancestor| ancestor == id)
        {
            return Err(ErrorKind::Edit.error("a node cannot go inside itself"));
        }
        let holds = self.holds(parent);
        let is_group = matches!(self.nodes[id].kind, Kind::Fragment | Kind::Document);
        if is_group {
            self.nodes
                .children(id)
                .try_for_each(|child| self.check_child(parent, self.name(parent), holds, child))?;
        } else {
            self.check_child(parent, self.name(parent), holds, id)?;
        }
        if self.page.syntax.is_template_or_xml() && !self.prepare_insertion(anchor, place, id)? {
            return Ok(());
        }
        if !is_group {
            self.remove(id)?;
        }
        if place == Place::Content {
            self.clear(parent);
        }
        let next = match place {
            Place::Append | Place::Content => None,
            Place::Prepend => self.nodes.first_child(parent),
            Place::Before => Some(anchor),
            Place::After => self.nodes[anchor].next,
        };
        if is_group {
            self.move_children(id, parent, next)
        } else {
            self.attach(parent, next, id)
        }
    }

    /// In a template: tells whether the insertion is to be made at this anchor.
    fn prepare_insertion(&mut self, anchor: NodeId, place: Place, id: NodeId) -> Result<bool> {
        if matches!(place, Place::Append | Place::Prepend | Place::Content) {
            self.close_wrappers(anchor)?;
        }
        edit_check::check_edit(self, anchor, |dom| {
            Change::Insert(
                place,
                dom.nodes
                    .subtree(id)
                    .map(|inner| dom.spelled(inner))
                    .collect(),
            )
        })
    }

    /// [`Self::detach`], unless a template's structure forbids it.
    #[inline]
    pub(crate) fn remove(&mut self, id: NodeId) -> Result {
        if self.nodes[id].parent.is_some() {
            edit_check::check_edit(self, id, |_| Change::Move)?;
        }
        self.detach(id);
        Ok(())
    }

    /// [`Self::clear`], unless a template's structure forbids it.
    pub(crate) fn remove_children(&mut self, id: NodeId) -> Result {
        edit_check::check_edit(self, id, |_| Change::Insert(Place::Content, String::new()))
            .map(|_| self.clear(id))
    }

    fn move_children(&mut self, from: NodeId, parent: NodeId, next: Option<NodeId>) -> Result {
        while let Some(child) = self.nodes[from].first {
            let node = self.nodes[child];
            self.note_leaving(from, child);
            self.nodes.unlink(child);
            self.attach(parent, next, child)?;
            // Its table moves with it, so it can still be written there.
            if node.is_text() && !node.has(Flags::TRAILING) {
                self.nodes[child].flags |= node.flags & Flags::DISPLACED;
            }
        }
        Ok(())
    }

    /// Links a detached node that has passed the checks.
    #[inline]
    pub(crate) fn attach(&mut self, parent: NodeId, next: Option<NodeId>, id: NodeId) -> Result {
        self.nodes.link(parent, next, id);
        let node = &mut self.nodes[id];
        node.flags =
            node.flags & !(Flags::DISPLACED | Flags::TRAILING) | Flags::MOVED | Flags::SEAM;
        if parent == NodeId::ROOT && (node.kind == Kind::Doctype || node.html_name() == Name::HTML)
        {
            self.nodes[parent].kind = Kind::Document;
        }
        self.note_seam_before(id);
        self.note_arrival(parent, id);
        self.respell_for_parent(id, self.holds(parent))
    }

    pub(crate) fn detach(&mut self, id: NodeId) {
        self.nodes[id].flags &= !(Flags::DISPLACED | Flags::TRAILING);
        if let Some(parent) = self.nodes[id].parent {
            self.note_seam_before(id);
            self.note_leaving(parent, id);
            self.nodes.unlink(id);
            self.edits.note_removal();
        }
    }

    /// Removes the children. White space after `</body>` comes back when the edits are flushed.
    pub(crate) fn clear(&mut self, id: NodeId) {
        let is_open_at_end =
            |node: NodeId| self.nodes[node].end_tag.is_empty() && self.nodes[node].next.is_none();
        if !self.page.tail.is_empty()
            && self.holds(id) != Holds::Nothing
            && self.nodes.lineage(id).all(is_open_at_end)
            && self.nodes.is_attached(id)
        {
            self.page_mut().tail = Span::default();
        }
        if id == NodeId::ROOT {
            self.nodes[id].kind = Kind::Fragment;
        }
        while let Some(child) = self.nodes[id].first {
            let kept = if self.nodes[child].has(Flags::TRAILING) {
                Flags::TRAILING | Flags::DISPLACED
            } else {
                Flags::empty()
            };
            self.detach(child);
            self.nodes[child].flags |= kept;
        }
    }

    pub(crate) fn unwrap(&mut self, id: NodeId) -> Result {
        if let Some(parent) = self.nodes[id].parent {
            edit_check::check_edit(self, id, |_| Change::Unwrap)?;
            self.move_children(id, parent, Some(id))?;
            self.detach(id);
        }
        Ok(())
    }

    /// Inserted markup gains no end tag, until something is put inside it, as in a wrapper.
    fn close_wrappers(&mut self, innermost: NodeId) -> Result {
        let is_open = |&id: &NodeId| {
            let node = &self.nodes[id];
            node.is_element()
                && node.origin == crate::dom::parts::node::NO_ORIGIN
                && node.end_tag.is_empty()
                && !node.has(Flags::IMPLIED | Flags::SELF_CLOSED | Flags::TAG_SWAPPED)
        };
        let is_new = |&id: &NodeId| self.nodes[id].origin == crate::dom::parts::node::NO_ORIGIN;
        if self
            .nodes
            .lineage(innermost)
            .take_while(is_new)
            .any(|id| self.nodes[id].has(Flags::FRAGILE))
        {
            return Err(refusal(
                "the new element opens in a branch and ends outside it: use `Node::before` and `Node::after`",
            ));
        }
        let open: Vec<_> = self
            .nodes
            .lineage(innermost)
            .take_while(is_new)
            .filter(is_open)
            .collect();
        open.into_iter().try_for_each(|id| self.give_end_tag(id))
    }
}
