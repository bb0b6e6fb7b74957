//! Edits of the tree's shape. Each checks first, and leaves notes for the writer.

use crate::diagnostic::{codes, refusal};
use crate::dom::html::content_model::Holds;
use crate::dom::html::raw_guard::would_close;
use crate::dom::parts::node::NO_ORIGIN;
use crate::dom::template::messages::{self, Touch};
use crate::dom::template::structure::Change;
use crate::dom::template::{directives, edit_check};
use crate::dom::{Dom, Flags, Kind, Name, NodeId, Span, Spelling};
use crate::handler::host::Place;
use crate::handler::place::no_parent;
use crate::handler::{ErrorKind, Result};
use crate::syntax::html::raw_text;

impl Dom {
    /// Notes that what follows `id`'s previous sibling is changing.
    #[inline]
    pub(in crate::dom) fn note_seam_before(&mut self, id: NodeId) {
        // If a stray comes between, it gets the flag, since it still closes what it closed.
        if let Some(previous) = self.nodes[id].previous {
            self.nodes[previous].flags |= Flags::SEAM;
        }
    }

    /// Refuses a `child` that `parent` cannot hold. `name` and `holds` are those of the parent, or
    /// those that it is about to get by a renaming.
    pub(in crate::dom) fn check_child(
        &self,
        parent: NodeId,
        name: &str,
        holds: Holds,
        child: NodeId,
    ) -> Result {
        let node = &self.nodes[child];
        let is_empty_text = node.is_text() && node.span.is_empty();
        if !node.is_real() || is_empty_text {
            return Ok(());
        }
        let fault = match (holds, node.kind) {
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

    /// Spells a text again if its spelling does not suit what its parent `holds`. For example,
    /// `a &lt; b` becomes `a < b` in a `script`.
    #[inline]
    pub(in crate::dom) fn respell_for_parent(&mut self, id: NodeId, holds: Holds) -> Result {
        let wanted = match (self.nodes[id].kind, holds) {
            (Kind::Text(Spelling::Raw), Holds::Raw | Holds::Fallback) => return Ok(()),
            (Kind::Text(Spelling::Cdata), _) if self.page.syntax.is_xml => return Ok(()),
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
            Place::Before | Place::After => self.nodes[anchor].parent.ok_or_else(no_parent)?,
            _ => anchor,
        };
        if self.would_hold_itself(parent, id) {
            return Err(ErrorKind::Edit.error("a node cannot go inside itself"));
        }
        let holds = self.holds(parent);
        let is_fragment = matches!(self.nodes[id].kind, Kind::Fragment | Kind::Document);
        if is_fragment {
            for child in self.nodes.children(id) {
                self.check_child(parent, self.name(parent), holds, child)?;
            }
        } else {
            self.check_child(parent, self.name(parent), holds, id)?;
        }
        if self.page.syntax.is_template_or_xml() {
            let goes_here = self.prepare_template_insertion(anchor, place, id)?;
            if !goes_here {
                return Ok(());
            }
        }

        if place != Place::Before {
            self.warn_if_doubted(anchor);
        }
        if !is_fragment {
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
        if is_fragment {
            self.move_children(id, parent, next)
        } else {
            self.attach(parent, next, id)
        }
    }

    /// Whether `id` is the root, `parent` or one of its ancestors.
    #[inline]
    fn would_hold_itself(&self, parent: NodeId, id: NodeId) -> bool {
        if id == NodeId::ROOT || id == parent {
            return true;
        }
        // A node with no children is nobody's ancestor, which spares most insertions the climb.
        let has_children = self.nodes[id].first.is_some();
        has_children && self.nodes.lineage(parent).any(|ancestor| ancestor == id)
    }

    /// Checks an insertion against a template's structure, and tells whether to make it at this
    /// anchor. The answer is no if the anchor shares an end tag that comes in a later branch, since
    /// what goes at that end is added once, by the element that holds the tag.
    fn prepare_template_insertion(
        &mut self,
        anchor: NodeId,
        place: Place,
        id: NodeId,
    ) -> Result<bool> {
        self.check_same_syntax(anchor, id)?;
        self.focus_on(anchor);
        if matches!(place, Place::Append | Place::Prepend | Place::Content) {
            messages::note_edit(self, anchor, Touch::Content);
            self.close_wrappers(anchor)?;
        } else {
            messages::note_edit(self, anchor, Touch::Whole);
            directives::note_insertion_beside(self, anchor, id);
        }
        edit_check::check_edit(self, anchor, |dom| {
            let source = dom.nodes.subtree(id).map(|inner| dom.spelled(inner));
            Change::Insert(place, source.collect())
        })
    }

    /// [`Self::detach`], unless a template's structure forbids it.
    #[inline]
    pub(crate) fn remove(&mut self, id: NodeId) -> Result {
        if self.nodes[id].parent.is_some() {
            edit_check::check_edit(self, id, |_| Change::Move)?;
            self.warn_if_extent_is_doubted(id);
            self.warn_if_cdata_is_removed(id);
            messages::note_edit(self, id, Touch::Whole);
        }
        self.detach(id);
        Ok(())
    }

    /// [`Self::clear`], unless a template's structure forbids it.
    pub(crate) fn remove_children(&mut self, id: NodeId) -> Result {
        edit_check::check_edit(self, id, |_| Change::Insert(Place::Content, String::new()))?;
        messages::note_edit(self, id, Touch::Content);
        self.clear(id);
        Ok(())
    }

    /// Moves all the children of `from` into `parent`, before `next` or else last.
    fn move_children(&mut self, from: NodeId, parent: NodeId, next: Option<NodeId>) -> Result {
        while let Some(child) = self.nodes.first_of_content(from) {
            let node = self.nodes[child];
            self.note_leaving(from, child);
            self.nodes.unlink(child);
            self.attach(parent, next, child)?;
            // A text that the parser moved out of a table moves along with that table. So it can
            // still be written at its stand-in, and gets back the flag that `attach` has cleared.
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
        node.flags.remove(Flags::DISPLACED | Flags::TRAILING);
        node.flags.insert(Flags::MOVED | Flags::SEAM);
        // A doctype or an `html` at the top level makes a fragment a document.
        if parent == NodeId::ROOT && (node.kind == Kind::Doctype || node.html_name() == Name::HTML)
        {
            self.nodes[parent].kind = Kind::Document;
        }
        self.note_seam_before(id);
        self.note_arrival(parent, id);
        self.respell_for_parent(id, self.holds(parent))
    }

    /// Takes a node out of its parent, with no check.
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
        self.warn_if_extent_is_doubted(id);
        if self.holds_tail(id) {
            self.page_mut().tail = Span::default();
        }
        if id == NodeId::ROOT {
            self.nodes[id].kind = Kind::Fragment;
        }
        while let Some(child) = self.nodes.first_of_content(id) {
            // The flush finds that white space by these flags, which `detach` clears.
            let kept = if self.nodes[child].has(Flags::TRAILING) {
                Flags::TRAILING | Flags::DISPLACED
            } else {
                Flags::empty()
            };
            self.detach(child);
            self.nodes[child].flags |= kept;
        }
    }

    /// Whether the input ends in a cut-off tag, and that tag is a part of `id`'s content.
    fn holds_tail(&self, id: NodeId) -> bool {
        let is_open_at_end =
            |node: NodeId| self.nodes[node].end_tag.is_empty() && self.nodes[node].next.is_none();
        !self.page.tail.is_empty()
            && self.holds(id) != Holds::Nothing
            && self.nodes.lineage(id).all(is_open_at_end)
            && self.nodes.is_attached(id)
    }

    /// Replaces an element by its children. Its directives stay around them.
    pub(crate) fn unwrap(&mut self, id: NodeId) -> Result {
        let Some(parent) = self.nodes[id].parent else {
            return Ok(());
        };
        messages::note_edit(self, id, Touch::Whole);
        self.warn_if_directive_is_dropped(id);
        self.check_tag_holds_no_markup(id)?;
        if directives::unwrap_to_neutral_element(self, id)? {
            return Ok(());
        }
        edit_check::check_edit(self, id, |_| Change::Unwrap)?;
        self.move_children(id, parent, Some(id))?;
        self.detach(id);
        Ok(())
    }

    /// Gives end tags to `innermost` and its ancestors, as far up as they are new and lack them.
    ///
    /// Markup that is inserted into a template stays as it was typed, so `<div>` gains no end tag.
    /// It needs one once something is put inside it, as when it is used as a wrapper.
    fn close_wrappers(&mut self, innermost: NodeId) -> Result {
        let mut unclosed = Vec::new();
        for id in self.nodes.lineage(innermost) {
            let node = &self.nodes[id];
            let is_new = node.origin == NO_ORIGIN;
            if !is_new {
                break;
            }
            if node.has(Flags::FRAGILE) {
                return Err(refusal(
                    codes::REFUSED_SHARED_END_TAG,
                    "the new element opens in a branch and ends outside it: use `Node::before` and `Node::after`",
                ));
            }
            if node.is_element()
                && node.end_tag.is_empty()
                && !node.has(Flags::IMPLIED | Flags::SELF_CLOSED | Flags::TAG_SWAPPED)
            {
                unclosed.push(id);
            }
        }
        for id in unclosed {
            self.give_end_tag(id)?;
        }
        Ok(())
    }
}
