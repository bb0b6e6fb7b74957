//! Edits of the tree's shape and text. Each checks first, and leaves notes for the writer.

use super::Traits;
use super::create::{Strictness, check_text};
use super::raw_guard::would_close;
use super::structure::{Change, Hazard, refusal};
use super::{Dom, Flags, Kind, Name, NodeId, Span, Spelling};
use crate::handler::host::Place;
use crate::handler::{ErrorKind, Namespace, Result};
use crate::syntax::escape::{Target, respell};
use crate::syntax::tag::Attributes;
use crate::syntax::{raw_text, tag_edit};

/// What an element's content may be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Holds {
    Nothing,
    Markup,
    /// Text with references.
    Text,
    Raw,
    /// Raw text that some browsers read as markup, so new text in it is escaped all the same.
    Fallback,
}

impl Dom {
    #[inline]
    fn holds_by_name(&self, name: Name) -> Holds {
        match name {
            _ if !name.has(Traits::VOID | Traits::RCDATA | Traits::RAW) => Holds::Markup,
            _ if self.page.syntax.is_xml => Holds::Markup,
            Name::NOSCRIPT if !self.page.options.scripting => Holds::Markup,
            _ if name.has(Traits::VOID) => Holds::Nothing,
            _ if name.has(Traits::RCDATA) => Holds::Text,
            _ if name.has(Traits::FALLBACK) => Holds::Fallback,
            _ => Holds::Raw,
        }
    }

    #[inline]
    pub(super) fn holds(&self, id: NodeId) -> Holds {
        if self.nodes[id].can_have_children() {
            self.holds_by_name(self.nodes[id].html_name())
        } else {
            Holds::Nothing
        }
    }

    #[cfg(feature = "generate")]
    #[inline]
    pub(crate) fn holds_markup(&self, id: NodeId) -> bool {
        self.holds(id) == Holds::Markup
    }

    /// How the parser reads text in `parent`: raw, or with references.
    pub(crate) fn spelling_within(&self, parent: NodeId) -> Spelling {
        if matches!(self.holds(parent), Holds::Raw | Holds::Fallback) {
            Spelling::Raw
        } else {
            Spelling::Data
        }
    }

    #[inline]
    fn note_change(&mut self, parent: NodeId, is_of_element: bool) {
        self.edits.is_restructured = true;
        if is_of_element && let Some(reordered) = &mut self.edits.reordered {
            reordered.push(parent);
        }
    }

    /// Notes that what follows `id`'s previous sibling is changing.
    #[inline]
    fn note_seam_before(&mut self, id: NodeId) {
        // Strays in between still close what they closed.
        if let Some(previous) = self.nodes[id].previous {
            self.nodes[previous].flags |= Flags::SEAM;
        }
    }

    fn check_child(&self, parent: NodeId, name: &str, holds: Holds, child: NodeId) -> Result {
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
    fn respell_for_parent(&mut self, id: NodeId, holds: Holds) -> Result {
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
            Place::Before | Place::After => {
                self.nodes[anchor].parent.ok_or_else(crate::handler::place::no_parent)?
            }
            _ => anchor,
        };
        let can_cycle = self.nodes[id].first.is_some() || id == parent;
        if id == NodeId::ROOT || can_cycle && self.nodes.lineage(parent).any(|ancestor| ancestor == id) {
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
        if self.page.syntax.is_written() && !self.prepare_insertion(anchor, place, id)? {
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
        if is_group { self.move_children(id, parent, next) } else { self.attach(parent, next, id) }
    }

    /// In a template: tells whether the insertion is to be made at this anchor.
    fn prepare_insertion(&mut self, anchor: NodeId, place: Place, id: NodeId) -> Result<bool> {
        if matches!(place, Place::Append | Place::Prepend | Place::Content) {
            self.close_wrappers(anchor)?;
        }
        self.vet(anchor, |dom| {
            Change::Insert(place, dom.nodes.subtree(id).map(|inner| dom.spelled(inner)).collect())
        })
    }

    /// [`Self::detach`], unless a template's structure forbids it.
    #[inline]
    pub(crate) fn remove(&mut self, id: NodeId) -> Result {
        if self.nodes[id].parent.is_some() {
            self.vet(id, |_| Change::Move)?;
        }
        self.detach(id);
        Ok(())
    }

    /// [`Self::clear`], unless a template's structure forbids it.
    pub(crate) fn remove_children(&mut self, id: NodeId) -> Result {
        self.vet(id, |_| Change::Insert(Place::Content, String::new())).map(|_| self.clear(id))
    }

    fn move_children(&mut self, from: NodeId, parent: NodeId, next: Option<NodeId>) -> Result {
        while let Some(child) = self.nodes[from].first {
            let node = self.nodes[child];
            self.nodes.unlink(child);
            self.attach(parent, next, child)?;
            // Its table moves with it, so it can still be written there.
            if node.is_text() && !node.has(Flags::TRAILING) {
                self.nodes[child].flags |= node.flags & Flags::DISPLACED;
            }
        }
        self.edits.reordered.iter_mut().for_each(|reordered| reordered.push(from));
        Ok(())
    }

    /// Links a detached node that has passed the checks.
    #[inline]
    pub(crate) fn attach(&mut self, parent: NodeId, next: Option<NodeId>, id: NodeId) -> Result {
        self.nodes.link(parent, next, id);
        let node = &mut self.nodes[id];
        node.flags = node.flags & !(Flags::DISPLACED | Flags::TRAILING) | Flags::MOVED | Flags::SEAM;
        if parent == NodeId::ROOT && (node.kind == Kind::Doctype || node.html_name() == Name::HTML) {
            self.nodes[parent].kind = Kind::Document;
        }
        self.note_seam_before(id);
        self.note_change(parent, self.nodes[id].is_element());
        self.respell_for_parent(id, self.holds(parent))
    }

    pub(crate) fn detach(&mut self, id: NodeId) {
        self.nodes[id].flags &= !(Flags::DISPLACED | Flags::TRAILING);
        if let Some(parent) = self.nodes[id].parent {
            self.note_seam_before(id);
            self.nodes.unlink(id);
            self.note_change(parent, self.nodes[id].is_element());
            self.edits.removals += 1;
        }
    }

    /// Removes the children. White space after `</body>` comes back when the edits settle.
    pub(crate) fn clear(&mut self, id: NodeId) {
        let is_open_at_end =
            |node: NodeId| self.nodes[node].end_tag.is_empty() && self.nodes[node].next.is_none();
        if !self.page.tail.is_empty()
            && self.holds(id) != Holds::Nothing
            && self.nodes.lineage(id).all(is_open_at_end)
            && self.nodes.is_attached(id)
        {
            self.page.tail = Span::default();
            self.edits.is_restructured = true;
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
            self.vet(id, |_| Change::Unwrap)?;
            self.move_children(id, parent, Some(id))?;
            self.detach(id);
        }
        Ok(())
    }

    pub(crate) fn set_text(&mut self, id: NodeId, text: &str) -> Result {
        let node = self.nodes[id];
        let holds_just_text = self.nodes.children(id).all(|child| self.nodes[child].is_text_or_code());
        if holds_just_text && self.text_of(id) == text {
            return Ok(());
        }
        check_text(text)?;
        let (kind, span) = match node.kind {
            Kind::Comment if node.has(Flags::HOLDS_PART) => {
                return Err(refusal("the comment holds a part of a block of code"));
            }
            Kind::Comment => (node.kind, self.spell_comment(text, node.span)?),
            _ if self.page.syntax.is_written() => return self.set_written_text(id, text),
            Kind::Text(Spelling::Raw) => {
                (node.kind, self.spell_text(&self.checked_raw_text(id, text)?, Spelling::Raw)?)
            }
            Kind::Text(Spelling::Data | Spelling::Rcdata) => {
                let spelled = respell(self.spelled(id), text, Target::Text);
                (Kind::Text(Spelling::Data), self.text.add(&self.with_line_ends(&spelled))?)
            }
            Kind::Text(_) => (Kind::Text(Spelling::Data), self.spell_text(text, Spelling::Data)?),
            _ if text.is_empty() && node.can_have_children() => {
                self.clear(id);
                return Ok(());
            }
            _ => {
                let child = self.create_text(text, Spelling::Data)?;
                return self.insert(id, Place::Content, child);
            }
        };
        let edited = &mut self.nodes[id];
        (edited.kind, edited.span) = (kind, span);
        edited.flags &= !Flags::NEEDS_RESPELLING;
        if edited.has(Flags::TRAILING) {
            edited.flags &= !(Flags::TRAILING | Flags::DISPLACED);
        }
        self.edits.is_restructured = true;
        Ok(())
    }

    pub(crate) fn rename(&mut self, id: NodeId, name: &str) -> Result {
        let old = self.nodes[id];
        if !old.is_element() {
            return Err(
                ErrorKind::Edit.error(format!("{} cannot be renamed: select an element", self.name(id)))
            );
        }
        if self.page.syntax.is_same_element(self.name(id), name) {
            return Ok(());
        }
        self.check_name(name, Strictness::Strict)?;
        let namespace = old.parent.map_or(old.namespace, |parent| self.namespace_within(parent, name));
        let interned = self.intern(namespace, name);
        let holds = if namespace == Namespace::Html { self.holds_by_name(interned) } else { Holds::Markup };
        let children: Vec<_> = self.nodes.children(id).collect();
        children
            .iter()
            .try_for_each(|&child| self.check_child(id, self.nodes.names.text(interned), holds, child))?;

        self.flush_wide_tags()?;
        if self.page.syntax.is_written() {
            self.respell_written_tags(id, name, namespace, holds)?;
        } else {
            self.respell_tags(id, name, namespace, holds)?;
        }
        let node = &mut self.nodes[id];
        (node.name, node.namespace) = (interned, namespace);
        if let Some(last) = node.last {
            self.nodes[last].flags |= Flags::SEAM;
        }
        self.note_seam_before(id);
        self.note_change(old.parent.unwrap_or(id), true);
        children.into_iter().try_for_each(|child| self.respell_for_parent(child, holds))
    }

    fn respell_written_tags(&mut self, id: NodeId, name: &str, namespace: Namespace, holds: Holds) -> Result {
        let (old, syntax, written) = (self.nodes[id], self.page.syntax, self.written_name(id));
        if holds != Holds::Markup && old.has(Flags::FRAGILE) && holds != self.holds(id) {
            return Err(refusal(&format!(
                "its content is not all in one place, as that of <{name}> must be"
            )));
        }
        let rest = self.spelled(id).get(1 + written.len()..).unwrap_or(">");
        // A server's template goes on to a browser, in which `<span/>` stays open.
        let is_html =
            namespace == Namespace::Html && (old.is(Traits::VOID) || Name::known(name.as_bytes()).is_some());
        let stays_closed = old.has(Flags::SELF_CLOSED)
            && (syntax.is_xml || syntax.language.has_components || holds == Holds::Nothing || !is_html);
        let tag = match rest.strip_suffix("/>").filter(|_| old.has(Flags::SELF_CLOSED) && !stays_closed) {
            Some(open) => format!("<{name}{}>", open.trim_ascii_end()),
            None => format!("<{name}{rest}"),
        };
        let old_end = self.text.get(old.end_tag);
        let end_tag = match old_end {
            _ if holds == Holds::Nothing
                || stays_closed
                || self.structure.hazard(&old) == Some(Hazard::EndsLater) =>
            {
                String::new()
            }
            _ => format!(
                "</{name}{}>",
                old_end.strip_suffix('>').map_or("", |open| &open[open.trim_ascii_end().len()..])
            ),
        };
        self.vet(id, |_| Change::Rename(name.to_owned()))?;
        let (span, end_tag) = (self.text.add(&tag)?, self.text.add(&end_tag)?);
        let node = &mut self.nodes[id];
        (node.span, node.end_tag) = (span, end_tag);
        node.flags &= !(Flags::IMPLIED | if stays_closed { Flags::empty() } else { Flags::SELF_CLOSED });
        Ok(())
    }

    fn respell_tags(&mut self, id: NodeId, name: &str, namespace: Namespace, holds: Holds) -> Result {
        let old = self.nodes[id];
        let mut tag =
            if old.span.is_empty() { format!("<{name}>") } else { tag_edit::rename(self.spelled(id), name) };
        let has_slash = Attributes::of(&tag).finish().is_some_and(|(_, closes_itself)| closes_itself);
        let stays_closed = old.has(Flags::SELF_CLOSED) && namespace != Namespace::Html;
        if has_slash && holds != Holds::Nothing && !stays_closed {
            tag = tag_edit::without_closing_slash(&tag);
        }
        let end_tag = if holds == Holds::Nothing || stays_closed {
            Span::default()
        } else if old.end_tag.is_empty() {
            self.spell_end_tag(name)?
        } else {
            self.text.add(&tag_edit::rename(self.text.get(old.end_tag), name))?
        };
        let span = self.text.add(&tag)?;
        let node = &mut self.nodes[id];
        (node.span, node.end_tag) = (span, end_tag);
        node.flags &= !(Flags::IMPLIED | Flags::MERGED | Flags::NEEDS_RESPELLING | Flags::SELF_CLOSED);
        node.flags |= if stays_closed { Flags::SELF_CLOSED } else { Flags::empty() };
        Ok(())
    }
}
