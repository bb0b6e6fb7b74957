//! What is known of a page as a whole.

use super::charset::Charset;
use super::node::{NodeId, Span};
use crate::dom::options::ReadOptions;
use crate::syntax::Syntax;
use std::collections::BTreeMap;

#[derive(Clone)]
pub struct Page {
    pub options: ReadOptions,
    pub syntax: Syntax,
    pub charset: Charset,
    /// The byte-order mark and front matter.
    pub preamble: Span,
    /// A tag that the end of input cut off.
    pub tail: Span,
    pub uses_crlf: bool,
    /// Whether the parser read the page in quirks mode.
    pub is_quirky: bool,
    /// Whether a formatting element was closed by anything but its own end tag.
    pub is_misnested: bool,
    /// How many nodes the parser made, if it made them in document order. Otherwise 0.
    pub ordered_nodes: usize,
    /// The texts flagged `TRAILING`: the white space after `</body>`.
    pub trailing: Vec<NodeId>,
    pub merges: Vec<Merge>,
    /// The elements that make it doubtful that the page is HTML, if that was only guessed.
    pub doubts: BTreeMap<NodeId, Doubt>,
}

/// An `html` or `body` to which later start tags of its name have added attributes, as in
/// `<body a><p><body b>`. The element is flagged `MERGED`.
#[derive(Clone, Copy)]
pub struct Merge {
    pub element: NodeId,
    /// Its start tag as written, which is empty if it is implied.
    pub own_tag: Span,
    /// The stray that is the later tag, if the element is implied and there is only one such tag.
    /// Edits of the element's attributes go to that tag.
    pub late_tag: Option<NodeId>,
}

/// Why an element may end elsewhere than its author meant. See `html/doubt.rs`.
#[derive(Clone, Copy)]
pub struct Doubt {
    /// The element whose tag raised the doubt. That is another one if it took this one's end tag.
    pub cause: NodeId,
    pub fault: Misreading,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Misreading {
    /// Its slash was ignored, but nothing follows that it could take in.
    LeftOpen,
    /// Its slash was ignored, and it holds what follows.
    TakesSiblings,
    /// The same, for an element such as `title`. No selector finds the tags that it holds as text.
    HidesMarkup,
    /// It is void, but is written with content and an end tag.
    LosesContent,
}

impl Page {
    /// The record of the tags that were merged into `element`, if any were.
    pub fn merge_into(&self, element: NodeId) -> Option<Merge> {
        self.merges
            .iter()
            .copied()
            .find(|merge| merge.element == element)
    }

    pub fn new(options: ReadOptions) -> Self {
        Self {
            options,
            syntax: Syntax::HTML,
            charset: Charset::utf8(),
            preamble: Span::default(),
            tail: Span::default(),
            uses_crlf: false,
            is_quirky: false,
            is_misnested: false,
            ordered_nodes: 0,
            trailing: Vec::new(),
            merges: Vec::new(),
            doubts: BTreeMap::new(),
        }
    }
}
