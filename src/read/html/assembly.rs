//! Links the nodes that the tree builder asks for, and keeps every byte of source in the tree.
//!
//! Each node goes where the builder wants it. If that is not where its source stands, a stand-in
//! goes there. Source that the builder ignores becomes a stray.

use super::nesting::Surroundings;
use crate::dom::Traits;
use crate::dom::parts::node::NO_ORIGIN;
use crate::dom::{Arena, ArenaNode, Flags, Kind, Name, NodeId, ReadOptions, Span, Spelling};
use crate::handler::{Error, ErrorKind, Namespace};
use rustc_hash::FxHashMap;
use std::collections::VecDeque;
use std::iter::successors;
use std::ops::Range;

/// The markup being parsed, and where its nodes go.
pub struct ParseTarget<'a> {
    pub nodes: &'a mut Arena,
    pub options: &'a ReadOptions,
    pub root: NodeId,
    pub markup: &'a str,
    /// Where `markup` is in the DOM's text, if it is not the source itself.
    pub added_at: Option<u32>,
}

/// What parsing found, beyond the nodes.
#[derive(Default)]
pub struct ParseOutcome {
    pub tail: Span,
    pub is_quirky: bool,
    /// Formatting elements opened, less those closed by their own end tag.
    pub unclosed_formatting: usize,
    /// Each `<html>` or `<body>` tag that adds its attributes to an earlier element.
    pub merges: Vec<(NodeId, Span)>,
    /// Whether document order differs from the order in which elements were made.
    pub is_reordered: bool,
    /// The element that was open at the end.
    pub last_open: Option<NodeId>,
}

/// Source on its way to the builder, which holds text in a table back until the next tag.
pub struct PendingSource {
    pub kind: Kind,
    pub range: Range<usize>,
    pub flags: Flags,
}

/// Where an element stands. After misnested formatting is mended, this may overstate.
#[derive(Clone, Copy)]
pub struct Standing {
    pub depth: u32,
    pub around: Surroundings,
}

pub struct Assembly<'a> {
    pub target: ParseTarget<'a>,
    pub outcome: ParseOutcome,
    pub error: Option<Error>,
    /// The element that the source has reached.
    pub open: NodeId,
    /// The token that the builder is working on.
    pub token: Range<usize>,
    pub token_flags: Flags,
    /// Its name, while it is a start tag that no element has taken.
    pub unclaimed: Name,
    pub queue: VecDeque<PendingSource>,
    /// While the builder mends misnested formatting: where it took the block from.
    pub adopted_from: Option<NodeId>,
    pub adoptions: usize,

    /// While the builder is told of an element that is in place already.
    pub replayed: Option<NodeId>,
    body_start: usize,
    stand_ins: FxHashMap<NodeId, NodeId>,
    /// By node, counted from the root. Only for the elements that the builder knows of.
    standings: Vec<Standing>,
    cloned_bytes: usize,
    /// Each `<object>` and the like that its own end tag has not closed.
    unclosed_objects: usize,
    allowance: usize,
}

impl<'a> Assembly<'a> {
    pub fn new(target: ParseTarget<'a>) -> Self {
        let root = Standing {
            depth: 0,
            around: Surroundings::of_root(target.options.scripting),
        };
        Self {
            open: target.root,
            target,
            outcome: ParseOutcome::default(),
            error: None,
            token: 0..0,
            token_flags: Flags::empty(),
            unclaimed: Name::NONE,
            queue: VecDeque::new(),
            adopted_from: None,
            adoptions: 0,
            body_start: 0,
            stand_ins: FxHashMap::default(),
            standings: vec![root],
            replayed: None,
            cloned_bytes: 0,
            unclosed_objects: 0,
            allowance: 0,
        }
    }

    #[inline]
    pub fn span(&self, range: Range<usize>) -> Span {
        Span::new(range).shifted(self.target.added_at.unwrap_or(0))
    }

    #[inline]
    pub fn origin(&self, offset: usize) -> u32 {
        if self.target.added_at.is_some() {
            NO_ORIGIN
        } else {
            offset as u32
        }
    }

    #[inline]
    pub fn create(&mut self, PendingSource { kind, range, flags }: PendingSource) -> NodeId {
        let origin = self.origin(range.start);
        self.target.nodes.push(ArenaNode {
            origin,
            flags,
            ..ArenaNode::new(kind, self.span(range))
        })
    }

    /// An element with no tag of its own yet. `original` is the tag that a reopened one repeats.
    #[inline]
    pub fn create_element(
        &mut self,
        name: Name,
        namespace: Namespace,
        original: Option<Range<usize>>,
    ) -> NodeId {
        self.cloned_bytes += original.as_ref().map_or(0, Range::len);
        let span = original.map_or(Span::default(), |tag| self.span(tag));
        let id = self.target.nodes.push(ArenaNode {
            name,
            namespace,
            flags: Flags::IMPLIED,
            ..ArenaNode::new(Kind::Element, span)
        });
        if name == Name::BODY {
            self.body_start = self.token.start;
        }
        self.set_standing(id, self.standing(self.open));
        self.check_growth(self.token.end);
        id
    }

    #[inline]
    fn slot(&self, id: NodeId) -> usize {
        id.index() - self.target.root.index()
    }

    #[inline]
    pub fn standing(&self, id: NodeId) -> Standing {
        self.standings[self.slot(id)]
    }

    /// For an element that is newer than all that have one.
    #[inline]
    pub fn set_standing(&mut self, id: NodeId, standing: Standing) {
        self.standings.resize(self.slot(id) + 1, standing);
    }

    /// The name that is written at this place in the markup.
    #[inline]
    pub fn intern(&mut self, written: Range<usize>) -> Name {
        self.target
            .nodes
            .names
            .intern_from_source(self.target.markup, written)
    }

    #[inline]
    fn weight(&self) -> usize {
        (self.target.nodes.len() - self.target.root.index()) * size_of::<ArenaNode>()
            + self.cloned_bytes
    }

    /// Sets the error if the tree is too large for the `read` bytes so far.
    #[inline]
    pub fn check_growth(&mut self, read: usize) {
        if self.weight() > self.allowance {
            self.renew_allowance(read);
        }
    }

    #[cold]
    fn renew_allowance(&mut self, read: usize) {
        self.allowance = self.target.options.growth_allowance(read);
        if self.weight() > self.allowance || self.target.nodes.len() > i32::MAX as usize {
            let limit = self.target.options.max_growth;
            self.error = Some(ErrorKind::Limit.error(format!(
                "the tree grows to over {limit} times the size of its input, as unclosed formatting tags \
                 can make it: raise `ReadOptions::max_growth` to allow it"
            )));
        }
    }

    /// Gives the current start tag to the element that the builder made for it.
    #[inline]
    pub fn claim(&mut self, id: NodeId) {
        let (span, origin) = (self.span(self.token.clone()), self.origin(self.token.start));
        let node = &mut self.target.nodes[id];
        (node.span, node.origin) = (span, origin);
        node.flags &= !Flags::IMPLIED;
        node.flags |= if node.namespace == Namespace::Html {
            Flags::empty()
        } else {
            self.token_flags
        };
        self.outcome.unclosed_formatting += usize::from(node.is(Traits::FORMATTING));
        self.unclaimed = Name::NONE;
        if is_object(node) {
            self.note_object();
        }
    }

    /// One that a table closes stays in the builder's lists, and slows it just as if it were open.
    #[cold]
    fn note_object(&mut self) {
        self.unclosed_objects += 1;
        if self.unclosed_objects > self.target.options.max_depth {
            self.error = Some(
                self.target
                    .options
                    .too_deep()
                    .within("too many <object>, <applet> or <marquee> are left open"),
            );
        }
    }

    /// Keeps source that makes no node, after any text that the builder still holds.
    pub fn stray(&mut self, kind: Kind, range: Range<usize>, flags: Flags) {
        let piece = PendingSource { kind, range, flags };
        if self.queue.is_empty() {
            self.place_stray(piece, Name::NONE)
        } else {
            self.queue.push_back(piece)
        }
    }

    pub fn place_stray(&mut self, piece: PendingSource, name: Name) {
        // A row of NULs would otherwise cost a node each.
        let is_nul = |at: usize| self.target.markup.as_bytes().get(at) == Some(&0);
        let follows_its_like =
            is_nul(piece.range.start) && is_nul(piece.range.start.wrapping_sub(1));
        if !follows_its_like || !self.extend_last(self.open, &piece) {
            let id = self.create(piece);
            self.target.nodes[id].name = name;
            self.target.nodes.link_last(self.open, id);
        }
    }

    /// Joins a piece to the last child, if that is of its kind and ends where it starts.
    #[inline]
    fn extend_last(&mut self, parent: NodeId, piece: &PendingSource) -> bool {
        let span = self.span(piece.range.clone());
        let Some(last) = self.target.nodes[parent].last else {
            return false;
        };
        let last = &mut self.target.nodes[last];
        let joins = last.kind == piece.kind
            && last.span.end == span.start
            && piece.kind != Kind::Text(Spelling::Cdata)
            && !last.has(Flags::DISPLACED);
        if joins {
            last.span.end = span.end;
            last.flags = (last.flags - Flags::NEUTRAL) | piece.flags;
        }
        joins
    }

    /// Places the oldest text that the builder was given: last in `parent`, or before its `table`.
    #[inline]
    pub fn place_text(&mut self, parent: NodeId, table: Option<NodeId>) {
        let Some(piece) = self.queue.pop_front() else {
            return;
        };
        if parent != self.open || !self.extend_last(parent, &piece) {
            let id = self.create(piece);
            self.place(parent, table, id);
        }
        while self
            .queue
            .front()
            .is_some_and(|piece| piece.kind.is_stray())
        {
            self.queue
                .pop_front()
                .into_iter()
                .for_each(|piece| self.place_stray(piece, Name::NONE));
        }
    }

    /// Places a node last in `parent`, or before its `table`.
    #[inline]
    pub fn place(&mut self, parent: NodeId, table: Option<NodeId>, id: NodeId) {
        let source_home = match table {
            None if parent == self.open => None,
            None => self.out_of_order(parent, id),
            Some(table) => Some(self.table_part().unwrap_or(table)),
        };
        self.target.nodes.link(parent, table, id);
        if let Some(home) = source_home {
            let stand_in = self.target.nodes.displace(id);
            self.target.nodes.link_last(home, stand_in);
            self.stand_ins.insert(id, stand_in);
            self.outcome.is_reordered |= self.target.nodes[id].is_element();
        }
        if self.target.nodes[id].is_element() {
            self.enter(parent, id);
        } else if self.adopted_from.is_none() {
            self.open = source_home.unwrap_or(parent);
        }
    }

    #[inline]
    pub fn enter(&mut self, parent: NodeId, id: NodeId) {
        let slot = self.slot(id);
        if self.adopted_from.is_none() {
            self.open = id;
        }
        // An element that is moved into one not yet placed keeps its old standing.
        if self.adopted_from.is_none() || self.target.nodes[parent].parent.is_some() {
            let (outer, node) = (self.standing(parent), &self.target.nodes[id]);
            self.standings[slot] = Standing {
                depth: outer.depth + 1,
                around: outer.around.inside(node.name, node.namespace),
            };
        }
        if self.standings[slot].depth as usize > self.target.options.max_depth {
            self.standings[slot].depth = self.target.nodes.lineage(parent).count() as u32;
            if self.standings[slot].depth as usize > self.target.options.max_depth {
                self.error = Some(self.target.options.too_deep());
            }
        }
    }

    /// Where the source stands, if appending `id` to `parent` would leave source order.
    fn out_of_order(&self, parent: NodeId, id: NodeId) -> Option<NodeId> {
        let (node, holder) = (&self.target.nodes[id], &self.target.nodes[parent]);
        if node.kind == Kind::Comment
            || holder.html_name() == Name::HEAD && !holder.end_tag.is_empty()
        {
            return Some(self.open);
        }
        if node.is(Traits::TABLE_PART)
            || parent != self.target.root && holder.html_name() != Name::TEMPLATE
        {
            return None;
        }
        // Rows with no table around them foster their text to the end of their template.
        let outermost = self
            .source_lineage()
            .take_while(|&id| id != parent)
            .last()?;
        self.table_part().filter(|_| {
            self.target.nodes[outermost].fosters()
                && self.target.nodes[outermost].name != Name::TABLE
        })
    }

    fn table_part(&self) -> Option<NodeId> {
        self.source_lineage()
            .find(|&id| self.target.nodes[id].fosters())
    }

    /// The open element, and those whose source holds it.
    fn source_lineage(&self) -> impl Iterator<Item = NodeId> {
        let mut adopted_from = self.adopted_from;
        successors(Some(self.open), move |&id| {
            let written = if self.target.nodes[id].has(Flags::DISPLACED) {
                *self.stand_ins.get(&id)?
            } else {
                id
            };
            self.target.nodes[written]
                .parent
                .or_else(|| adopted_from.take().filter(|_| id != self.target.root))
        })
    }

    pub fn remove(&mut self, id: NodeId) {
        let Some(parent) = self.target.nodes[id].parent else {
            return;
        };
        self.target.nodes.unlink(id);
        self.outcome.is_reordered = true;
        self.target.nodes[id].flags &= !Flags::DISPLACED;
        if self.target.nodes[id].html_name() != Name::BODY {
            self.adopted_from = Some(parent);
            return;
        }
        // A frameset takes the place of the body, whose source stays, around the comments that outlive it.
        self.open = parent;
        let (nodes, mut start) = (&self.target.nodes, self.body_start);
        let comments = nodes
            .subtree(id)
            .filter_map(|inner| Some((inner, nodes[inner].owner()?)));
        let comments: Vec<_> = comments
            .filter(|&(_, owner)| {
                nodes[owner].kind == Kind::Comment
                    && !nodes.lineage(owner).any(|holder| holder == id)
            })
            .collect();
        for (stand_in, comment) in comments {
            let (span, shift) = (
                self.target.nodes[comment].span.range(),
                self.span(0..0).start as usize,
            );
            self.stray(
                Kind::StrayOther,
                start..span.start - shift,
                Flags::NEEDS_RESPELLING,
            );
            self.target.nodes.unlink(stand_in);
            self.target.nodes.link_last(parent, stand_in);
            start = span.end - shift;
        }
        self.stray(
            Kind::StrayOther,
            start..self.token.start,
            Flags::NEEDS_RESPELLING,
        );
    }

    /// Gives the current end tag to the element that it closed, now that `current` is open.
    #[inline]
    pub fn close(&mut self, name: Name, current: NodeId) {
        let open = &self.target.nodes[self.open];
        let is_plain = open.name == name && open.parent == Some(current);
        let closed = if is_plain {
            Some(self.open)
        } else {
            self.closed_by(name, current)
        };
        self.open = current;
        let Some(closed) = closed else {
            return self.place_stray(
                PendingSource {
                    kind: Kind::StrayEndTag,
                    range: self.token.clone(),
                    flags: Flags::empty(),
                },
                name,
            );
        };
        let span = self.span(self.token.clone());
        let node = &mut self.target.nodes[closed];
        node.end_tag = span;
        if node.is(Traits::FORMATTING) && !node.has(Flags::IMPLIED) {
            self.outcome.unclosed_formatting -= 1;
        } else if is_object(node) {
            self.unclosed_objects -= 1;
        } else if node.name != name && node.is(Traits::HEADING) {
            node.flags |= Flags::NEEDS_RESPELLING;
        }
    }

    fn closed_by(&self, name: Name, current: NodeId) -> Option<NodeId> {
        let names = &self.target.nodes.names;
        let mut closed = None;
        for id in self.source_lineage() {
            if id == current {
                return closed;
            }
            let node = &self.target.nodes[id];
            if names.closes(name, node.name, node.namespace == Namespace::Html) {
                closed = Some(id);
            }
        }
        None
    }
}

#[inline]
fn is_object(node: &ArenaNode) -> bool {
    matches!(
        node.html_name(),
        Name::OBJECT | Name::APPLET | Name::MARQUEE
    )
}
