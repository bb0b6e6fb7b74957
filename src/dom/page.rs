//! What is known of a page as a whole.

use super::charset::Charset;
use super::node::{NodeId, Span};
use super::options::ReadOptions;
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
    /// The start tags, as written, of the elements flagged `MERGED`.
    pub unmerged: Vec<(NodeId, Span)>,
    /// An implied `html` or `body`, and the one later tag of its name, which edits of attributes go to.
    pub late_tags: Vec<(NodeId, NodeId)>,
}

impl Page {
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
            unmerged: Vec::new(),
            late_tags: Vec::new(),
        }
    }
}
