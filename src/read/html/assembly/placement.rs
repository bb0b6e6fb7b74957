//! Links nodes where the builder wants them, with the stand-ins and strays that keep the source
//! in order.
//!
//! To *foster* a node is the standard's word for moving it out of a table, to before the table.

use super::{Assembly, Nesting, PendingSource};
use crate::dom::{Flags, Kind, Name, NodeId, Spelling, Traits};
use std::iter::successors;
use std::ops::Range;

/// A comment that is not in the element which holds its source.
struct DisplacedComment {
    comment: NodeId,
    stand_in: NodeId,
}

impl Assembly<'_> {
    /// Keeps source that makes no node. If the builder still holds text back, the stray waits
    /// behind that text, so that the two stay in order.
    pub fn stray(&mut self, kind: Kind, range: Range<usize>, flags: Flags) {
        let piece = PendingSource { kind, range, flags };
        if self.pending.is_empty() {
            self.place_stray(piece, Name::NONE);
        } else {
            self.pending.push_back(piece);
        }
    }

    /// Keeps the current token, a tag that the builder ignored, as a stray of this `kind`.
    #[inline]
    pub fn place_ignored_tag(&mut self, kind: Kind, name: Name) {
        let tag = PendingSource {
            kind,
            range: self.token.clone(),
            flags: Flags::empty(),
        };
        self.place_stray(tag, name);
    }

    /// Puts a stray last in the open element. Only a stray tag has a `name`.
    fn place_stray(&mut self, piece: PendingSource, name: Name) {
        // A row of NULs shares one stray, since it would otherwise cost a node for each byte.
        let is_nul = |at: usize| self.target.markup.as_bytes().get(at) == Some(&0);
        let start = piece.range.start;
        let continues_nuls = is_nul(start) && is_nul(start.wrapping_sub(1));
        if continues_nuls && self.join_to_last_child(self.open, &piece) {
            return;
        }
        let id = self.create(piece);
        self.target.nodes[id].name = name;
        self.target.nodes.link_last(self.open, id);
    }

    /// Extends the last child over `piece`, if that child is of the piece's kind and ends where the
    /// piece starts. Tells whether it did.
    #[inline]
    fn join_to_last_child(&mut self, parent: NodeId, piece: &PendingSource) -> bool {
        let span = self.span(piece.range.clone());
        let Some(last) = self.target.nodes[parent].last else {
            return false;
        };
        let last = &mut self.target.nodes[last];
        if last.kind != piece.kind || last.span.end != span.start {
            return false;
        }
        // A CDATA node is exactly one section, and a displaced node is written somewhere else.
        if piece.kind == Kind::Text(Spelling::Cdata) || last.has(Flags::DISPLACED) {
            return false;
        }
        last.span.end = span.end;
        last.flags = (last.flags - Flags::NEUTRAL) | piece.flags;
        true
    }

    /// Places the oldest pending text as [`Self::place`] does, and then the strays that waited
    /// behind it.
    #[inline]
    pub fn place_text(&mut self, parent: NodeId, before_table: Option<NodeId>) {
        let Some(text) = self.pending.pop_front() else {
            return;
        };
        let is_joined = parent == self.open && self.join_to_last_child(parent, &text);
        if !is_joined {
            let id = self.create(text);
            self.place(parent, before_table, id);
        }
        while let Some(next) = self.pending.front()
            && next.kind.is_stray()
            && let Some(stray) = self.pending.pop_front()
        {
            self.place_stray(stray, Name::NONE);
        }
    }

    /// Links a node into `parent`: last, or before the table that fosters it. If the node's source
    /// stands in another element, that one gets a stand-in for it.
    #[inline]
    pub fn place(&mut self, parent: NodeId, before_table: Option<NodeId>, id: NodeId) {
        let stand_in_parent = match before_table {
            None if parent == self.open => None,
            None => self.stand_in_parent(parent, id),
            Some(table) => Some(self.innermost_fostering_element().unwrap_or(table)),
        };
        self.target.nodes.link(parent, before_table, id);
        if let Some(stand_in_parent) = stand_in_parent {
            let stand_in = self.target.nodes.displace(id);
            self.target.nodes.link_last(stand_in_parent, stand_in);
            self.stand_ins.insert(id, stand_in);
            self.outcome.is_reordered |= self.target.nodes[id].is_element();
        }
        if self.target.nodes[id].is_element() {
            self.enter(parent, id);
        } else if self.adopted_from.is_none() {
            self.open = stand_in_parent.unwrap_or(parent);
        }
    }

    /// Opens an element that was just put into `parent`, and records its nesting.
    #[inline]
    fn enter(&mut self, parent: NodeId, id: NodeId) {
        // The adoption agency only rearranges what was read earlier, so it opens nothing.
        let is_adopting = self.adopted_from.is_some();
        if !is_adopting {
            self.open = id;
        }
        // An element that is moved into a parent which is still detached keeps its old nesting.
        if !is_adopting || self.target.nodes[parent].parent.is_some() {
            let outer = self.nesting(parent);
            let node = &self.target.nodes[id];
            let index = self.nesting_index(id);
            self.nestings[index] = Nesting {
                depth: outer.depth + 1,
                surroundings: outer.surroundings.inside(node.name, node.namespace),
            };
        }
        self.check_depth(parent, id);
    }

    /// The element that needs a stand-in when the builder appends `id` to a `parent` that is not
    /// the open element. Mostly there is none, because the token has simply closed what was open,
    /// as the second `<li>` does in `<li>a<li>`.
    fn stand_in_parent(&self, parent: NodeId, id: NodeId) -> Option<NodeId> {
        let nodes = &self.target.nodes;
        let node = &nodes[id];
        let parent_name = nodes[parent].html_name();

        // A comment after `</body>` goes outside the body, and a `<meta>` after `</head>` goes back
        // into the head. Neither closes anything, so the source is still in the open element.
        let is_closed_head = parent_name == Name::HEAD && !nodes[parent].end_tag.is_empty();
        if node.kind == Kind::Comment || is_closed_head {
            return Some(self.open);
        }

        // A template or a fragment can have rows with no table around them. What those rows foster
        // goes to its end, as the text does in `<template><tr>a<td>`.
        let can_hold_bare_rows = parent == self.target.root || parent_name == Name::TEMPLATE;
        if node.is(Traits::TABLE_PART) || !can_hold_bare_rows {
            return None;
        }
        let open_in_parent = self.source_lineage().take_while(|&open| open != parent);
        let outermost = &nodes[open_in_parent.last()?];
        if outermost.fosters() && outermost.name != Name::TABLE {
            self.innermost_fostering_element()
        } else {
            None
        }
    }

    /// The innermost table, row group or row that the source is in.
    fn innermost_fostering_element(&self) -> Option<NodeId> {
        self.source_lineage()
            .find(|&id| self.target.nodes[id].fosters())
    }

    /// The open element, and then each element whose source holds it, from the inside out.
    ///
    /// These are not always its ancestors. In `<table><b>`, the `b` goes before the table, but its
    /// source is in the table, so the walk goes on from its stand-in.
    pub(super) fn source_lineage(&self) -> impl Iterator<Item = NodeId> {
        let nodes = &self.target.nodes;
        let mut adopted_from = self.adopted_from;
        successors(Some(self.open), move |&id| {
            let place_in_source = if nodes[id].has(Flags::DISPLACED) {
                *self.stand_ins.get(&id)?
            } else {
                id
            };
            match nodes[place_in_source].parent {
                Some(parent) => Some(parent),
                None if id == self.target.root => None,
                // The adoption agency has detached this element, so the walk goes on, just once,
                // from where the block was taken.
                None => adopted_from.take(),
            }
        })
    }

    /// Detaches a node. The builder does that for two reasons: a frameset replaces the body, or
    /// the adoption agency is about to move the node.
    pub fn remove(&mut self, id: NodeId) {
        let Some(parent) = self.target.nodes[id].parent else {
            return;
        };
        self.target.nodes.unlink(id);
        self.outcome.is_reordered = true;
        self.target.nodes[id].flags -= Flags::DISPLACED;
        if self.target.nodes[id].html_name() == Name::BODY {
            self.open = parent;
            self.keep_source_of_replaced_body(id);
        } else {
            self.adopted_from = Some(parent);
        }
    }

    /// Keeps the source of a body that a frameset replaces, as strays in the open element.
    ///
    /// A comment after `</body>` is not in the body, and so outlives it. The strays go around it:
    /// `<p></body><!--a--> <frameset>` leaves a stray, the comment's stand-in, and another stray.
    fn keep_source_of_replaced_body(&mut self, body: NodeId) {
        let flags = Flags::NEEDS_RESPELLING;
        let mut start = self.body_start;
        for DisplacedComment { comment, stand_in } in self.comments_displaced_from(body) {
            let comment_range = self.markup_range(self.target.nodes[comment].span);
            self.stray(Kind::StrayOther, start..comment_range.start, flags);
            self.target.nodes.unlink(stand_in);
            self.target.nodes.link_last(self.open, stand_in);
            start = comment_range.end;
        }
        self.stray(Kind::StrayOther, start..self.token.start, flags);
    }

    /// The comments whose source is in `element`, but which the builder put outside it.
    fn comments_displaced_from(&self, element: NodeId) -> Vec<DisplacedComment> {
        let nodes = &self.target.nodes;
        let mut comments = Vec::new();
        for id in nodes.subtree(element) {
            if let Some(owner) = nodes[id].owner()
                && nodes[owner].kind == Kind::Comment
                && !nodes.lineage(owner).any(|ancestor| ancestor == element)
            {
                comments.push(DisplacedComment {
                    comment: owner,
                    stand_in: id,
                });
            }
        }
        comments
    }
}
