//! Links the nodes that the tree builder asks for, and keeps every byte of source in the tree.
//!
//! Invariant: the tree is the standard's, and yet a walk of it meets all of the source in order.
//! Each node goes where the builder wants it. If that is not where its source stands, a hidden
//! *stand-in* goes there. Source that the builder ignores becomes a hidden *stray*.
//!
//! ```text
//! <p>a</b>        the p holds the text, and then a stray for </b>
//! <table>a<tr>    the text goes before the table, and the table starts with a stand-in for it
//! ```
//!
//! This file makes nodes and gives elements their tags. `placement.rs` links the nodes, and
//! `limits.rs` bounds the tree's size.

mod limits;
mod placement;

use super::nesting::Surroundings;
use crate::dom::Traits;
use crate::dom::parts::node::NO_ORIGIN;
use crate::dom::{Arena, ArenaNode, Flags, Kind, Name, NodeId, ReadOptions, Span};
use crate::handler::{Error, Namespace};
use rustc_hash::FxHashMap;
use std::collections::VecDeque;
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
    /// A tag that the end of the markup cut off.
    pub tail: Span,
    pub is_quirky: bool,
    /// The formatting elements that were opened, less those closed by their own end tag.
    pub unclosed_formatting: usize,
    pub late_tags: Vec<LateTag>,
    /// Whether document order differs from the order in which elements were made.
    pub is_reordered: bool,
    /// Whether a tag is written as in XML, to no effect: `<div/>`, or a void element's end tag.
    pub has_ignored_ending: bool,
    /// The element that was open at the end.
    pub last_open: Option<NodeId>,
}

/// An `<html>` or `<body>` tag that makes no element, but adds its attributes to an earlier one.
#[derive(Clone, Copy)]
pub struct LateTag {
    pub element: NodeId,
    pub span: Span,
}

/// A piece of the markup that has no node yet.
pub struct PendingSource {
    pub kind: Kind,
    pub range: Range<usize>,
    pub flags: Flags,
}

/// How deep an element is, and what it is in. Once the builder has rearranged misnested
/// formatting, both may overstate.
#[derive(Clone, Copy)]
pub struct Nesting {
    pub depth: u32,
    /// The surroundings of the element's content.
    pub surroundings: Surroundings,
}

/// A tree that is being built. The driver, the builder's sink and the shortcut all work on it.
pub struct Assembly<'a> {
    pub target: ParseTarget<'a>,
    pub outcome: ParseOutcome,
    /// A limit that was passed. The builder's calls cannot fail, so the driver looks here.
    pub error: Option<Error>,
    /// The innermost element that is open at this point of the source.
    pub open: NodeId,
    /// The token that the builder is working on.
    pub token: Range<usize>,
    /// The flags for the node that this token makes.
    pub token_flags: Flags,
    /// The token's name, while it is a start tag that no element has claimed. Else `Name::NONE`.
    pub unclaimed_tag: Name,
    /// The texts that the builder was given and has not placed, with the strays that came between
    /// them. In a table, the builder holds text back until the next tag.
    pub pending: VecDeque<PendingSource>,
    /// While the adoption agency runs: the parent that it took a block from. That algorithm of the
    /// standard rearranges misnested formatting, as it makes `<b><p></b>` into `<b></b><p><b></b>`.
    pub adopted_from: Option<NodeId>,
    /// How many times the adoption agency has moved a block.
    pub adoptions: usize,
    /// An element that is in the tree already, while the builder is being told of it.
    pub replayed: Option<NodeId>,
    /// Where the token that made the `body` starts.
    body_start: usize,
    /// The stand-in of each displaced node.
    stand_ins: FxHashMap<NodeId, NodeId>,
    /// By node, counted from the root. It is right only for the elements that the builder knows of.
    nestings: Vec<Nesting>,
    /// The total length of the start tags that reopened formatting elements repeat.
    repeated_tag_bytes: usize,
    /// The number of `object`, `applet` and `marquee` that their own end tags have not closed.
    unclosed_objects: usize,
    /// The size that the tree may reach before its limit has to be worked out again.
    allowed_size: usize,
}

impl<'a> Assembly<'a> {
    pub fn new(target: ParseTarget<'a>) -> Self {
        let root = Nesting {
            depth: 0,
            surroundings: Surroundings::of_root(target.options.scripting),
        };
        Self {
            open: target.root,
            target,
            outcome: ParseOutcome::default(),
            error: None,
            token: 0..0,
            token_flags: Flags::empty(),
            unclaimed_tag: Name::NONE,
            pending: VecDeque::new(),
            adopted_from: None,
            adoptions: 0,
            replayed: None,
            body_start: 0,
            stand_ins: FxHashMap::default(),
            nestings: vec![root],
            repeated_tag_bytes: 0,
            unclosed_objects: 0,
            allowed_size: 0,
        }
    }

    /// Where a range of the markup is in the DOM's text.
    #[inline]
    pub fn span(&self, range: Range<usize>) -> Span {
        Span::new(range).shifted(self.target.added_at.unwrap_or(0))
    }

    /// Where a span of the DOM's text is in the markup.
    #[inline]
    pub fn markup_range(&self, span: Span) -> Range<usize> {
        let shift = self.target.added_at.unwrap_or(0) as usize;
        span.start as usize - shift..span.end as usize - shift
    }

    /// The origin of a node that starts at `offset`. Added markup has no place in the source.
    #[inline]
    pub fn origin(&self, offset: usize) -> u32 {
        if self.target.added_at.is_some() {
            NO_ORIGIN
        } else {
            offset as u32
        }
    }

    /// The element name that the markup has in this range.
    #[inline]
    pub fn intern(&mut self, range: Range<usize>) -> Name {
        let names = &mut self.target.nodes.names;
        names.intern_from_source(self.target.markup, range)
    }

    #[inline]
    fn nesting_index(&self, id: NodeId) -> usize {
        id.index() - self.target.root.index()
    }

    #[inline]
    pub fn nesting(&self, id: NodeId) -> Nesting {
        self.nestings[self.nesting_index(id)]
    }

    /// Records the nesting of an element, which must be newer than all that have one.
    #[inline]
    pub fn push_nesting(&mut self, id: NodeId, nesting: Nesting) {
        self.nestings.resize(self.nesting_index(id) + 1, nesting);
    }

    /// Makes a detached node that is not an element.
    #[inline]
    pub fn create(&mut self, piece: PendingSource) -> NodeId {
        let node = ArenaNode {
            origin: self.origin(piece.range.start),
            flags: piece.flags,
            ..ArenaNode::new(piece.kind, self.span(piece.range))
        };
        self.target.nodes.push(node)
    }

    /// Makes a detached element, which counts as implied until it claims a start tag.
    /// `original_tag` is the tag that a reopened formatting element repeats.
    #[inline]
    pub fn create_element(
        &mut self,
        name: Name,
        namespace: Namespace,
        original_tag: Option<Range<usize>>,
    ) -> NodeId {
        let mut span = Span::default();
        if let Some(tag) = original_tag {
            self.repeated_tag_bytes += tag.len();
            span = self.span(tag);
        }
        let id = self.target.nodes.push(ArenaNode {
            name,
            namespace,
            flags: Flags::IMPLIED,
            ..ArenaNode::new(Kind::Element, span)
        });
        if name == Name::BODY {
            self.body_start = self.token.start;
        }
        // The open element's nesting serves until the new element is placed.
        self.push_nesting(id, self.nesting(self.open));
        self.check_growth(self.token.end);
        id
    }

    /// Gives the current start tag to the element that the builder made for it.
    #[inline]
    pub fn claim_start_tag(&mut self, id: NodeId) {
        let span = self.span(self.token.clone());
        let origin = self.origin(self.token.start);
        let node = &mut self.target.nodes[id];
        node.span = span;
        node.origin = origin;
        node.flags -= Flags::IMPLIED;
        // A start tag's only flag is `SELF_CLOSED`, and `/>` closes no HTML element.
        if node.namespace != Namespace::Html {
            node.flags |= self.token_flags;
        } else if !self.token_flags.is_empty() && !node.is(Traits::VOID) {
            self.outcome.has_ignored_ending = true;
        }
        self.outcome.unclosed_formatting += usize::from(node.is(Traits::FORMATTING));
        self.unclaimed_tag = Name::NONE;
        if is_object(node) {
            self.count_open_object();
        }
    }

    /// Gives the current end tag to the element that it closed, or else keeps it as a stray. The
    /// builder has seen the tag, and `current` is the element that it has open afterwards.
    #[inline]
    pub fn claim_end_tag(&mut self, name: Name, current: NodeId) {
        self.outcome.has_ignored_ending |= name.has(Traits::VOID);
        let open = &self.target.nodes[self.open];
        let closes_only_open = open.name == name && open.parent == Some(current);
        let closed = if closes_only_open {
            Some(self.open)
        } else {
            self.closed_by(name, current)
        };
        self.open = current;
        let Some(closed) = closed else {
            self.place_ignored_tag(Kind::StrayEndTag, name);
            return;
        };
        let span = self.span(self.token.clone());
        let node = &mut self.target.nodes[closed];
        node.end_tag = span;
        if node.is(Traits::FORMATTING) && !node.has(Flags::IMPLIED) {
            self.outcome.unclosed_formatting -= 1;
        } else if is_object(node) {
            self.unclosed_objects -= 1;
        } else if node.name != name && node.is(Traits::HEADING) {
            // Any heading's end tag closes any other heading, as in `<h1>a</h2>`.
            node.flags |= Flags::NEEDS_RESPELLING;
        }
    }

    /// The element that an end tag belongs to. The tag closed everything from the open element out
    /// to `current`, which stays open, and it belongs to the outermost of those that it names.
    ///
    /// In `<div><ul><li></ul>`, both `li` and `ul` are closed, `current` is the `div`, and the
    /// answer is the `ul`. There is none if `current` is not around the open element.
    fn closed_by(&self, end_tag: Name, current: NodeId) -> Option<NodeId> {
        let names = &self.target.nodes.names;
        let mut closed = None;
        for id in self.source_lineage() {
            if id == current {
                return closed;
            }
            let node = &self.target.nodes[id];
            let is_html = node.namespace == Namespace::Html;
            if names.closes(end_tag, node.name, is_html) {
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
