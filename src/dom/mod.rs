//! The arena: nodes, edits and source spans.
//!
//! Every node points at the text that spells it. Source that makes no node is kept in the tree
//! as strays, and a node that the parser moved leaves a stand-in, so a walk meets all of the
//! source in order.

pub mod arena;
mod attributes;
pub mod charset;
mod coded_attributes;
mod coded_text;
pub mod compare;
pub mod copy;
pub mod create;
mod edit;
pub mod foreign;
pub mod known_names;
pub mod names;
pub mod node;
pub mod options;
mod raw_guard;
mod settle;
pub mod source_map;
pub mod structure;
mod wide_tag;
mod xml;

pub use arena::{Arena, Edge};
pub use create::Strictness;
pub use known_names::{Name, Traits};
pub use node::{ArenaNode, Flags, Kind, NodeId, Span, Spelling, Stray};
pub use options::ReadOptions;

use crate::handler::host::Ending;
use crate::handler::{Namespace, Position};
use crate::syntax::Syntax;
use crate::syntax::reference::{Within, decode};
use charset::Charset;
use indexmap::IndexMap;
use serde_json::Value;
use source_map::SourceMap;
use std::borrow::Cow;
use std::collections::HashMap;
use std::sync::Arc;

/// A page or a part of one, with the source that it was read from.
///
/// [`Tree`](crate::Tree) edits and writes it. Two are equal when their trees are, however they
/// are spelled. A reference to one can be inserted into another as content.
#[derive(Clone)]
pub struct Dom {
    pub(crate) nodes: Arena,
    pub(crate) text: SourceMap,
    pub(crate) page: Page,
    pub(crate) structure: structure::Structure,
    pub(crate) edits: Edits,
    pub(crate) styles: Styles,
    pub(crate) data: Option<Arc<Value>>,
    /// The record that a model makes this page for, seen as `item` among the data.
    pub(crate) item: Option<Arc<Value>>,
    pub(crate) ending: Option<(Ending, String)>,
    pub(crate) warnings: Vec<String>,
}

/// What is known of the page as a whole.
#[derive(Clone)]
pub(crate) struct Page {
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

/// What has changed since the page was read.
#[derive(Clone, Default)]
pub(crate) struct Edits {
    /// The source span of each start tag whose attributes changed.
    pub retagged: Vec<(Span, NodeId)>,
    /// Whether any edit is more than such a swap of one start tag for another.
    pub is_restructured: bool,
    /// Counts the removals, so that a pass can tell when there has been none.
    pub removals: u64,
    /// While a pass has selectors to keep up to date: the nodes whose child elements changed.
    pub reordered: Option<Vec<NodeId>>,
    /// While new texts and values may hold data: the user's own words around it.
    pub words_around_data: Option<String>,
    wide_tags: HashMap<NodeId, wide_tag::WideTag>,
    scratch: String,
}

/// The generated classes, and the one `<style>` that holds their rules.
#[derive(Clone, Default)]
pub(crate) struct Styles {
    rules: IndexMap<String, String>,
    written: usize,
    element: Option<NodeId>,
}

impl Dom {
    /// What the user should know of how the input was read and edited, such as an encoding that
    /// is plainly not the declared one.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The name of the encoding that the page came in, and is written in.
    pub fn encoding(&self) -> &'static str {
        self.page.charset.encoding.name()
    }

    /// The name of the syntax that the page was read in, such as `html`, `xml` or `jinja`.
    pub fn syntax(&self) -> &'static str {
        self.page.syntax.language.name
    }

    /// The preamble less its byte-order mark.
    pub(crate) fn front_matter(&self) -> &str {
        self.text.get(self.page.preamble).trim_start_matches('\u{feff}')
    }

    /// An empty fragment, built by edits alone.
    pub(crate) fn empty(options: ReadOptions) -> Self {
        let mut dom = Self::over(SourceMap::new(String::new()), options);
        dom.edits.is_restructured = true;
        dom
    }

    /// A lone root over `text`.
    pub(crate) fn over(text: SourceMap, options: ReadOptions) -> Self {
        let mut nodes = Arena::default();
        nodes.push(ArenaNode::new(Kind::Fragment, Span::default()));
        let page = Page {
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
        };
        let (structure, edits, styles) = Default::default();
        Self {
            nodes,
            text,
            page,
            structure,
            edits,
            styles,
            data: None,
            item: None,
            ending: None,
            warnings: Vec::new(),
        }
    }

    pub(crate) fn with_charset(mut self, charset: Charset) -> Self {
        self.page.charset = charset;
        self
    }

    /// The input as it came.
    pub(crate) fn original_bytes(&self) -> &[u8] {
        self.page.charset.original.as_deref().map_or(self.text.source().as_bytes(), Vec::as_slice)
    }

    /// A lone root that shares this DOM's input, to compare with when this DOM is gone.
    #[cfg(feature = "cli")]
    pub(crate) fn input_only(&self) -> Self {
        let charset = Charset { original: self.page.charset.original.clone(), ..Charset::utf8() };
        Self::over(self.text.source_only(), ReadOptions::new()).with_charset(charset)
    }

    /// Every element of the page that `keeps` accepts, in document order.
    #[inline]
    pub(crate) fn elements_where(&self, most: usize, mut keeps: impl FnMut(NodeId) -> bool) -> Vec<NodeId> {
        // Going through the arena in a row is several times as fast as following its links.
        if self.edits.is_restructured || self.nodes.len() != self.page.ordered_nodes {
            return self.nodes.elements(NodeId::ROOT).filter(|&id| keeps(id)).take(most).collect();
        }
        self.nodes.ids().filter(|&id| self.nodes[id].is_element() && keeps(id)).take(most).collect()
    }

    pub(crate) fn all_elements(&self) -> Vec<NodeId> {
        self.elements_where(usize::MAX, |_| true)
    }

    pub(crate) fn is_edited(&self) -> bool {
        self.edits.is_restructured || !self.edits.retagged.is_empty()
    }

    pub(crate) fn warn(&mut self, warning: String) {
        if self.warnings.last() != Some(&warning) {
            self.warnings.push(warning);
        }
    }

    /// The text that spells a node, or an element's start tag.
    #[inline]
    pub(crate) fn spelled(&self, id: NodeId) -> &str {
        self.text.get(self.nodes[id].span)
    }

    /// An element's name, or `#text` and the like.
    #[inline]
    pub(crate) fn name(&self, id: NodeId) -> &str {
        self.fixed_name(id).unwrap_or_else(|| self.nodes.names.text(self.nodes[id].name))
    }

    /// [`Self::name`], unless only this DOM knows it.
    #[inline]
    pub(crate) fn fixed_name(&self, id: NodeId) -> Option<&'static str> {
        match self.nodes[id].kind {
            Kind::Element => self.nodes[id].name.known_text(),
            Kind::Document => Some("#document"),
            Kind::Fragment => Some("#fragment"),
            Kind::Comment => Some("#comment"),
            Kind::Doctype => Some("#doctype"),
            Kind::Code => Some("#code"),
            Kind::Text(_) | Kind::Stray(_) | Kind::StandIn => Some("#text"),
        }
    }

    pub(crate) fn position(&self, id: NodeId) -> Option<Position> {
        self.text.position(self.nodes[id].origin as usize)
    }

    /// The decoded text of a text, a comment, or all the text in an element. Code is as written.
    pub(crate) fn text_of(&self, id: NodeId) -> Cow<'_, str> {
        let source = self.spelled(id);
        match self.nodes[id].kind {
            Kind::Text(Spelling::Data | Spelling::Rcdata) => decode(source, Within::Text),
            Kind::Text(Spelling::Raw | Spelling::CdataPart) => decode(source, Within::Raw),
            Kind::Text(Spelling::Cdata) => {
                let inner = &source["<![CDATA[".len()..];
                decode(inner.strip_suffix("]]>").unwrap_or(inner), Within::Raw)
            }
            Kind::Comment => crate::syntax::comment::text(source),
            Kind::Code => source.into(),
            Kind::Doctype | Kind::Stray(_) | Kind::StandIn => "".into(),
            Kind::Element | Kind::Document | Kind::Fragment => {
                let texts = self.nodes.subtree(id).filter(|&inner| self.nodes[inner].is_text_or_code());
                texts.fold(Cow::Borrowed(""), |all, text| all + self.text_of(text))
            }
        }
    }

    /// The children as the standard has them: adjacent texts as one, and no empty text.
    pub(crate) fn merged_children(&self, id: NodeId) -> MergedChildren<'_> {
        MergedChildren { dom: self, next: self.nodes.first_child(id) }
    }

    /// The element whose content a node's children are parsed as.
    pub(crate) fn context_of(&self, id: NodeId) -> (Namespace, &str) {
        match (&self.page.options.extent, self.nodes[id].kind) {
            (_, Kind::Element) => (self.nodes[id].namespace, self.name(id)),
            (options::Extent::Inside(context), _) if id == NodeId::ROOT => {
                let foreign =
                    context.split_once(' ').and_then(|(word, name)| Some((foreign::from_label(word)?, name)));
                foreign.unwrap_or((Namespace::Html, context))
            }
            _ => (Namespace::Html, "template"),
        }
    }
}

pub(crate) struct MergedChildren<'a> {
    dom: &'a Dom,
    next: Option<NodeId>,
}

impl<'a> Iterator for MergedChildren<'a> {
    /// A node, and for a text the whole run that it starts.
    type Item = (NodeId, Option<Cow<'a, str>>);

    fn next(&mut self) -> Option<Self::Item> {
        let (nodes, first) = (&self.dom.nodes, self.next?);
        let mut run = Cow::Borrowed("");
        while let Some(text) = self.next.filter(|&id| nodes[id].is_text_or_code()) {
            run += self.dom.text_of(text);
            self.next = nodes.next_sibling(text);
        }
        if !run.is_empty() {
            return Some((first, Some(run)));
        }
        let other = self.next?;
        self.next = nodes.next_sibling(other);
        Some((other, None))
    }
}
