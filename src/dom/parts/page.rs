//! What is known of a page as a whole.

use super::charset::Charset;
use super::node::{NodeId, Span};
use crate::dom::options::ReadOptions;
use crate::syntax::Syntax;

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
    pub is_quirky: bool,
    /// Whether a formatting element was closed by anything but its own end tag.
    pub is_misnested: bool,
    /// How many nodes the parser made, if it made them in document order. Otherwise 0.
    pub ordered_nodes: usize,
    /// The nodes flagged `TRAILING`.
    pub trailing: Vec<NodeId>,
    pub merges: Vec<Merge>,
}

/// An `html` or `body` that later tags of its name have added attributes to. It is flagged `MERGED`.
#[derive(Clone, Copy)]
pub struct Merge {
    pub element: NodeId,
    /// Its start tag as written, which is empty if it is implied.
    pub own_tag: Span,
    /// If it is implied and there is just one later tag: that stray, which edits of attributes go to.
    pub late_tag: Option<NodeId>,
}

impl Page {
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
        }
    }
}
