//! One node of the arena.

use super::known_names::{Name, Traits};
use crate::handler::{Namespace, NodeKind};
use std::num::NonZeroU32;
use std::ops::Range;

/// A node's number, which is its index in the arena plus one. It is never 0, so that an
/// `Option<NodeId>` takes four bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct NodeId(NonZeroU32);

impl NodeId {
    pub const ROOT: Self = Self(NonZeroU32::MIN);

    #[inline]
    pub fn from_number(number: u32) -> Option<Self> {
        NonZeroU32::new(number).map(Self)
    }

    #[inline]
    pub fn number(self) -> u32 {
        self.0.get()
    }

    #[inline]
    pub fn index(self) -> usize {
        self.0.get() as usize - 1
    }

    #[inline]
    pub fn from_index(index: usize) -> Self {
        Self(NonZeroU32::MIN.saturating_add(index as u32))
    }
}

/// A stretch of a DOM's text: its source, followed by all that edits have spelled.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    #[inline]
    pub fn new(range: Range<usize>) -> Self {
        Self {
            start: range.start as u32,
            end: range.end as u32,
        }
    }

    #[inline]
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    #[inline]
    pub fn is_empty(self) -> bool {
        self.start == self.end
    }

    #[inline]
    pub fn shifted(self, by: u32) -> Self {
        Self {
            start: self.start + by,
            end: self.end + by,
        }
    }
}

/// How a text's span spells it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spelling {
    /// Character references count in it.
    Data,
    /// Character references count in it, and it may have a `<` that is only safe in its own `title`
    /// or `textarea`.
    Rcdata,
    /// The span is the text itself, as in a `script` or a `style`.
    Raw,
    /// A whole `<![CDATA[…]]>`.
    Cdata,
    /// A part of a CDATA section that a NUL splits.
    CdataPart,
}

/// What a node is. The kinds of stray are variants of their own, so that this takes one byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Document,
    Fragment,
    Element,
    Text(Spelling),
    Comment,
    Doctype,
    /// A template's code, which is opaque.
    Code,
    /// Strays are source that the parser made no node of. They are seen only by the writer.
    StraySpace,
    /// The line end after `<pre>`.
    StrayNewline,
    StrayStartTag,
    StrayEndTag,
    StrayOther,
    /// It marks where the source has a node that the parser put elsewhere. Only the writer sees it.
    StandIn,
    /// It holds the nodes of code that is lifted out of its parent's start tag, and comes before
    /// that element's content. What is in it is a descendant of the element, but no child.
    Lifted,
}

impl Kind {
    #[inline]
    pub fn is_stray(self) -> bool {
        matches!(
            self,
            Self::StraySpace
                | Self::StrayNewline
                | Self::StrayStartTag
                | Self::StrayEndTag
                | Self::StrayOther
        )
    }
}

bitflags::bitflags! {
    /// What the writer must know about a node.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub struct Flags: u16 {
        /// The source has no start tag for it. If it is a formatting element that the parser has
        /// reopened, its span is the start tag of the original.
        const IMPLIED = 1;
        /// It is written `<name/>`, where that closes it.
        const SELF_CLOSED = 1 << 1;
        /// A stand-in marks where it is written.
        const DISPLACED = 1 << 2;
        /// It is white space after `</body>`, which the parser adds to the body.
        const TRAILING = 1 << 3;
        /// Its source only works in the place where it was read, because the end of input cut it
        /// off, a wrong tag closed it, or it has a NUL.
        const NEEDS_RESPELLING = 1 << 4;
        /// Its span has attributes from a second `<html>` or `<body>` added.
        const MERGED = 1 << 5;
        /// Its start tag, or its source if it is no element, has been swapped for another.
        const TAG_SWAPPED = 1 << 6;
        /// An edit put it where it is.
        const MOVED = 1 << 7;
        /// What follows it has changed, so an omitted end tag may be needed.
        const SEAM = 1 << 8;
        /// It has so many attributes that they are kept in an index, and its span may be out of
        /// date.
        const WIDE = 1 << 9;
        /// It is an element of XML outside XHTML, so HTML's rules for its name do not apply.
        const GENERIC = 1 << 10;
        /// It is or holds a part of a block of code.
        const HOLDS_PART = 1 << 11;
        /// The template's `Structure` has a hazard or a group of shared tags for it, so its edits
        /// are checked.
        const FRAGILE = 1 << 12;
        /// It is in a block that uses its content with the white space.
        const KEEPS_SPACE = 1 << 13;
        /// Its source, from its start tag to its end tag, leaves the parser in the state that it
        /// was in before. All of its descendants are neutral too.
        const NEUTRAL = 1 << 14;
        /// Its start tag, or something in it, was edited. Its ancestors then have this flag too.
        const TOUCHED = 1 << 15;
    }
}

/// The origin of a node that has no place in the source.
pub const NO_ORIGIN: u32 = u32::MAX;

#[derive(Clone, Copy, Debug)]
pub struct ArenaNode {
    pub parent: Option<NodeId>,
    /// The first child. This link and the next three lead to strays and stand-ins too.
    pub first: Option<NodeId>,
    pub last: Option<NodeId>,
    pub previous: Option<NodeId>,
    pub next: Option<NodeId>,
    /// The name of an element or a stray tag. A stand-in keeps its owner's number here, and lifted
    /// code that of its placeholder.
    pub name: Name,
    /// An element's start tag, or all of any other node.
    pub span: Span,
    /// An element's end tag; empty if it is omitted.
    pub end_tag: Span,
    /// Where it starts in the source, or [`NO_ORIGIN`].
    pub origin: u32,
    pub kind: Kind,
    pub namespace: Namespace,
    pub flags: Flags,
}

// A page of short elements takes memory in proportion to this.
const _: () = assert!(size_of::<ArenaNode>() == 48);

impl ArenaNode {
    #[inline]
    pub fn new(kind: Kind, span: Span) -> Self {
        Self {
            parent: None,
            first: None,
            last: None,
            previous: None,
            next: None,
            name: Name::NONE,
            span,
            end_tag: Span::default(),
            origin: NO_ORIGIN,
            kind,
            namespace: Namespace::Html,
            flags: Flags::empty(),
        }
    }

    #[inline]
    pub fn has(&self, flags: Flags) -> bool {
        self.flags.intersects(flags)
    }

    #[inline]
    pub fn is_element(&self) -> bool {
        self.kind == Kind::Element
    }

    #[inline]
    pub fn is_text(&self) -> bool {
        matches!(self.kind, Kind::Text(_))
    }

    pub fn public_kind(&self) -> NodeKind {
        match self.kind {
            Kind::Document => NodeKind::Document,
            Kind::Fragment => NodeKind::Fragment,
            Kind::Element => NodeKind::Element,
            Kind::Comment => NodeKind::Comment,
            Kind::Doctype => NodeKind::Doctype,
            Kind::Code => NodeKind::Code,
            _ => NodeKind::Text,
        }
    }

    /// Views show code as they show text.
    #[inline]
    pub fn is_text_or_code(&self) -> bool {
        matches!(self.kind, Kind::Text(_) | Kind::Code)
    }

    /// Whether it is part of the tree that the standard describes.
    #[inline]
    pub fn is_real(&self) -> bool {
        !self.kind.is_stray() && !matches!(self.kind, Kind::StandIn | Kind::Lifted)
    }

    #[inline]
    pub fn can_have_children(&self) -> bool {
        matches!(
            self.kind,
            Kind::Element | Kind::Document | Kind::Fragment | Kind::Lifted
        )
    }

    /// Its name if it is an HTML element, else [`Name::NONE`].
    #[inline]
    pub fn html_name(&self) -> Name {
        if self.is_element() && self.namespace == Namespace::Html && !self.has(Flags::GENERIC) {
            self.name
        } else {
            Name::NONE
        }
    }

    /// Whether it is an HTML element with any of these `known_names` traits.
    #[inline]
    pub fn is(&self, traits: Traits) -> bool {
        self.html_name().has(traits)
    }

    /// Whether it is an element that could have an end tag, and has none.
    #[inline]
    pub fn is_left_open(&self) -> bool {
        self.is_element()
            && self.end_tag.is_empty()
            && !self.is(Traits::VOID)
            && !self.has(Flags::SELF_CLOSED)
    }

    /// Whether it is an element that HTML knows. Any other may be a component.
    pub fn is_known_html(&self) -> bool {
        // `Name::NONE` is in the table of known names too, with an empty text.
        let known_name = self.html_name().known_text();
        known_name.is_some_and(|name| !name.is_empty())
    }

    /// Whether it stands on lines of its own, unless a style says otherwise.
    #[inline]
    pub fn is_block(&self) -> bool {
        self.is(Traits::BLOCK | Traits::CLOSES_P | Traits::TABLE_PART)
    }

    /// Whether it causes foster parenting: the parser moves text and most elements out of it, to
    /// before its table.
    pub fn fosters(&self) -> bool {
        matches!(
            self.html_name(),
            Name::TABLE | Name::TBODY | Name::THEAD | Name::TFOOT | Name::TR
        )
    }

    /// Which of its tag's placeholders stands for this lifted code.
    pub fn lifted_number(&self) -> usize {
        self.name.0 as usize
    }

    /// The node that a stand-in stands for.
    pub fn owner(&self) -> Option<NodeId> {
        if self.kind == Kind::StandIn {
            NodeId::from_number(self.name.0)
        } else {
            None
        }
    }
}
