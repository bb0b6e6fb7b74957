//! The DOM: its parts, and reading its nodes.

use super::html::foreign::{self, ContextElement};
use super::html::wide_tag::WideTag;
use super::migrate::Renames;
use super::options::{self, ReadOptions};
use super::parts::arena::Arena;
use super::parts::charset::Charset;
use super::parts::edit_log::{EditLog, Move};
use super::parts::known_classes::KnownClasses;
use super::parts::known_names::Name;
use super::parts::node::{ArenaNode, Kind, NodeId, Span, Spelling};
use super::parts::page::Page;
use super::parts::regions::Regions;
use super::parts::running_rule::RunningRule;
use super::parts::script_log::ScriptLog;
use super::parts::source_map::SourceMap;
use super::template::structure::Structure;
use crate::data::Values;
use crate::diagnostic::log::Log;
use crate::handler::Result;
use crate::syntax::html::comment;
use crate::syntax::html::reference::{Within, decode};
use crate::syntax::template::blocks::Duty;
use crate::syntax::template::enclosure;
use crate::syntax::template::meaning::Meaning;
use crate::syntax::template::tag_layout::TagLayout;
use indexmap::IndexMap;
use rustc_hash::FxHashSet;
use std::borrow::Cow;
use std::collections::{BTreeMap, HashMap};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering};

/// A page or a part of one, with the source that it was read from.
///
/// [`Tree`](crate::Tree) edits and writes it, and [`select`](Self::select) reads it. Two are equal
/// when their trees are, however they are spelled. A reference to one can be inserted into another
/// as content.
#[derive(Clone)]
pub struct Dom {
    pub(super) nodes: Arena,
    pub(super) text: SourceMap,
    pub(super) edits: EditLog,
    pub(super) page: Page,
    pub(super) regions: Regions,
    pub(super) structure: Structure,
    pub(super) styles: Styles,
    pub(super) pending: Pending,
    pub(super) input: Input,
    pub(super) log: Log,
    pub(super) running_rule: Option<RunningRule>,
    pub(super) known_classes: Option<Arc<KnownClasses>>,
    pub(crate) script_log: ScriptLog,
    values: Values,
    /// Its clones share this, so that an id of one is good in all.
    identity: u32,
}

/// What the page was read from, which is what its diagnostics point into.
#[derive(Clone)]
pub(super) struct Input {
    pub file: Option<Arc<Path>>,
    /// False once the page has been changed, written and read again. Its source is then that
    /// writing, and a line of it need not be the same line of the file.
    pub is_source: bool,
}

/// The generated classes, and the one `<style>` that holds their rules.
#[derive(Clone, Default)]
pub(super) struct Styles {
    pub rules: IndexMap<String, String>,
    /// How many of the `rules` are in the `element` already.
    pub gathered: usize,
    pub element: Option<NodeId>,
}

/// What edits keep between them until they are flushed.
#[derive(Clone, Default)]
pub(super) struct Pending {
    /// While new texts and values may hold data: the user's own words around it.
    pub words_around_data: Option<String>,
    /// For each node that was put beside an element with a condition or a loop: that element.
    pub beside_controlled: BTreeMap<NodeId, NodeId>,
    /// The components and custom elements that have been renamed, for what still uses their names.
    pub renamed: Vec<Renaming>,
    /// The components whose attributes a table has renamed, for those that may wrap them.
    pub selected_components: FxHashSet<NodeId>,
    pub table_of_selected: Option<Arc<Renames>>,
    pub wide_tags: HashMap<NodeId, WideTag>,
    pub scratch: String,
}

/// An element that has got another name.
#[derive(Clone)]
pub(super) struct Renaming {
    pub element: NodeId,
    pub old_name: Name,
}

impl std::ops::Index<NodeId> for Dom {
    type Output = ArenaNode;

    #[inline]
    fn index(&self, id: NodeId) -> &ArenaNode {
        &self.nodes[id]
    }
}

/// The parts. To borrow the nodes or the page mutably is logged as an edit of the page's shape,
/// since nothing can tell what the borrower does.
impl Dom {
    #[inline]
    pub(crate) fn nodes(&self) -> &Arena {
        &self.nodes
    }

    #[inline]
    pub(crate) fn nodes_mut(&mut self) -> &mut Arena {
        self.edits.note_restructuring();
        &mut self.nodes
    }

    /// For making nodes that are not in the page yet, which is no edit of it.
    #[inline]
    pub(crate) fn spare_nodes(&mut self) -> &mut Arena {
        &mut self.nodes
    }

    #[inline]
    pub(crate) fn page(&self) -> &Page {
        &self.page
    }

    pub(crate) fn page_mut(&mut self) -> &mut Page {
        self.edits.note_restructuring();
        &mut self.page
    }

    #[inline]
    pub(crate) fn source_map(&self) -> &SourceMap {
        &self.text
    }

    #[inline]
    pub(crate) fn add_source(&mut self, source: &str) -> Result<Span> {
        self.text.add(source)
    }

    #[inline]
    pub(crate) fn edits(&self) -> &EditLog {
        &self.edits
    }

    #[inline]
    pub(crate) fn structure(&self) -> &Structure {
        &self.structure
    }

    pub(crate) fn structure_mut(&mut self) -> &mut Structure {
        &mut self.structure
    }

    pub(crate) fn values(&self) -> &Values {
        &self.values
    }

    pub(crate) fn values_mut(&mut self) -> &mut Values {
        &mut self.values
    }

    pub(crate) fn with_values(self, values: Values) -> Self {
        Self { values, ..self }
    }

    pub(crate) fn identity(&self) -> u32 {
        self.identity
    }

    /// Says where the page stands, and what `/` means there. Its syntax stays.
    #[cfg(feature = "cli")]
    pub(crate) fn placed_at(mut self, file: std::path::PathBuf, site: &Path) -> Self {
        self.page.options = self.page.options.file(file).site(site);
        self
    }

    /// Chooses the line end that is added.
    pub(crate) fn set_crlf(&mut self, uses_crlf: bool) {
        self.page.uses_crlf = uses_crlf;
    }

    /// A reader's last step: the tree now is what the source says.
    pub(crate) fn unedited(self) -> Self {
        Self {
            edits: EditLog::default(),
            ..self
        }
    }

    /// For a page that was read from what `old` wrote, and goes on in its place.
    pub(crate) fn in_place_of(mut self, old: &Dom, charset: Charset) -> Self {
        // The input that the charset keeps is no longer this page.
        if old.is_edited() && charset.original.is_some() {
            self.edits.note_restructuring();
        }
        self.values = old.values.clone();
        self.log = old.log.clone();
        self.read_back_from(old).with_charset(charset)
    }

    /// For a page that was read from what `old` wrote, so that no place in it is taken for one in
    /// the input unless the two are the same text.
    pub(crate) fn read_back_from(mut self, old: &Dom) -> Self {
        self.input = Input {
            file: old.input.file.clone(),
            is_source: old.input.is_source && self.text.source() == old.text.source(),
        };
        self
    }

    pub(crate) fn take_moves(&mut self) -> Vec<Move> {
        self.edits.take_moves()
    }

    /// From now until the edits are flushed, new text may hold data, which must not become code.
    /// The caller puts the user's own words in the result, and only code that is in those stays
    /// code.
    pub(crate) fn expect_data(&mut self) -> &mut String {
        let words = self.pending.words_around_data.get_or_insert_default();
        words.clear();
        words
    }

    pub(crate) fn expects_data(&self) -> bool {
        self.pending.words_around_data.is_some()
    }
}

impl Dom {
    /// The name of the encoding that the page came in, and is written in.
    pub fn encoding(&self) -> &'static str {
        self.page.charset.name()
    }

    /// The name of the syntax that the page was read in, such as `html`, `xml` or `jinja`.
    pub fn syntax(&self) -> &'static str {
        self.page.syntax.language.name
    }

    /// The preamble less its byte-order mark.
    pub(crate) fn front_matter(&self) -> &str {
        self.text
            .get(self.page.preamble)
            .trim_start_matches('\u{feff}')
    }

    /// An empty fragment, built by edits alone.
    pub(crate) fn empty(options: ReadOptions) -> Self {
        let mut dom = Self::over(SourceMap::new(String::new()), options);
        dom.edits.note_restructuring();
        dom
    }

    /// A lone root over `text`.
    pub(crate) fn over(text: SourceMap, options: ReadOptions) -> Self {
        let mut nodes = Arena::default();
        nodes.push(ArenaNode::new(Kind::Fragment, Span::default()));
        static PAGES: AtomicU32 = AtomicU32::new(0);
        Self {
            nodes,
            text,
            edits: EditLog::default(),
            input: Input {
                file: options.file.as_deref().map(Arc::from),
                is_source: true,
            },
            page: Page::new(options),
            regions: Regions::default(),
            structure: Structure::default(),
            styles: Styles::default(),
            pending: Pending::default(),
            log: Log::default(),
            running_rule: None,
            known_classes: None,
            script_log: ScriptLog::default(),
            values: Values::default(),
            identity: PAGES.fetch_add(1, Ordering::Relaxed),
        }
    }

    pub(crate) fn with_charset(mut self, charset: Charset) -> Self {
        self.page.charset = charset;
        self
    }

    /// The input as it came.
    pub(crate) fn original_bytes(&self) -> &[u8] {
        self.page
            .charset
            .original
            .as_deref()
            .map_or(self.text.source().as_bytes(), Vec::as_slice)
    }

    /// A lone root that shares this DOM's input, to compare with when this DOM is gone.
    #[cfg(feature = "cli")]
    pub(crate) fn input_only(&self) -> Self {
        let charset = Charset {
            original: self.page.charset.original.clone(),
            ..Charset::utf8()
        };
        Self::over(self.text.source_only(), ReadOptions::new()).with_charset(charset)
    }

    /// Whether the arena has the elements in document order, and none that is out of the page.
    #[inline]
    pub(crate) fn is_in_document_order(&self) -> bool {
        !self.edits.is_restructured() && self.nodes.len() == self.page.ordered_nodes
    }

    /// Every element of the page that `keeps` accepts, in document order.
    #[inline]
    pub(crate) fn elements_where(
        &self,
        most: usize,
        keeps: impl FnMut(NodeId) -> bool,
    ) -> Vec<NodeId> {
        self.named_where(|_| true, most, keeps)
    }

    /// The same, among those whose name `is_wanted`.
    #[inline]
    pub(crate) fn named_where(
        &self,
        is_wanted: impl Fn(Name) -> bool,
        most: usize,
        mut keeps: impl FnMut(NodeId) -> bool,
    ) -> Vec<NodeId> {
        let nodes = &self.nodes;
        // Going through the arena in a row is several times as fast as following its links.
        if self.edits.keeps_order() && nodes.len() == self.page.ordered_nodes {
            let kept = nodes
                .named(is_wanted)
                .filter(|&id| keeps(id) && !self.is_removed(id));
            return kept.take(most).collect();
        }
        nodes
            .elements(NodeId::ROOT)
            .filter(|&id| is_wanted(nodes[id].name) && keeps(id))
            .take(most)
            .collect()
    }

    /// Whether an edit has taken a node that was in the page out of it.
    #[inline]
    pub(crate) fn is_removed(&self, id: NodeId) -> bool {
        self.edits.has_removals() && !self.nodes.is_attached(id)
    }

    pub(crate) fn all_elements(&self) -> Vec<NodeId> {
        self.elements_where(usize::MAX, |_| true)
    }

    pub(crate) fn is_edited(&self) -> bool {
        !self.edits.is_empty()
    }

    /// The text that spells a node, or an element's start tag.
    #[inline]
    pub(crate) fn spelled(&self, id: NodeId) -> &str {
        self.text.get(self.nodes[id].span)
    }

    /// The start tag, which is empty for most implied elements and for other nodes.
    #[inline]
    pub(super) fn tag(&self, id: NodeId) -> &str {
        if self.nodes[id].is_element() {
            self.spelled(id)
        } else {
            ""
        }
    }

    /// An element's start tag, or the one that an implied element would be given.
    #[inline]
    pub(crate) fn tag_or_implied(&self, id: NodeId) -> Cow<'_, str> {
        match self.tag(id) {
            "" => format!("<{}>", self.name(id)).into(),
            tag => tag.into(),
        }
    }

    /// The start tag of an element of a template or XML, taken apart.
    #[inline]
    pub(super) fn tag_layout(&self, id: NodeId) -> TagLayout<'_> {
        TagLayout::of(self.syntax_of(id), self.tag(id))
    }

    /// What attributes mean in a node's language.
    #[inline]
    pub(super) fn meaning(&self, id: NodeId) -> &'static Meaning {
        self.syntax_of(id).language.meaning
    }

    /// Whether a node is or holds a part of a block that has this `duty`.
    pub(crate) fn has_part(&self, id: NodeId, duty: Duty) -> bool {
        let parts = self.structure.parts_of(&self.nodes[id]);
        parts.iter().any(|part| part.duty == duty)
    }

    /// Whether a node is anything but white space.
    pub(super) fn is_written(&self, id: NodeId) -> bool {
        self.nodes[id].is_element() || !crate::syntax::is_blank(self.spelled(id))
    }

    /// Whether a node is a text whose source is nothing but white space.
    #[inline]
    pub(crate) fn is_blank_text(&self, id: NodeId) -> bool {
        self.nodes[id].is_text() && crate::syntax::is_blank(self.spelled(id))
    }

    /// An element's name, or `#text` and the like.
    #[inline]
    pub(crate) fn name(&self, id: NodeId) -> &str {
        self.fixed_name(id)
            .unwrap_or_else(|| self.nodes.names.text(self.nodes[id].name))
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
            _ => Some("#text"),
        }
    }

    /// The decoded text of a text, a comment, or all the text in an element. Code is as written.
    pub(crate) fn text_of(&self, id: NodeId) -> Cow<'_, str> {
        let source = self.spelled(id);
        match self.nodes[id].kind {
            Kind::Text(Spelling::Data | Spelling::Rcdata) => {
                self.syntax_of(id).decode(source, Within::Text)
            }
            Kind::Text(Spelling::Raw | Spelling::CdataPart) => {
                self.syntax_of(id).decode(source, Within::Raw)
            }
            Kind::Text(Spelling::Cdata) => {
                let inner = &source["<![CDATA[".len()..];
                decode(inner.strip_suffix("]]>").unwrap_or(inner), Within::Raw)
            }
            Kind::Comment if self.syntax_of(id).language.enclosure.is_some() => {
                let markup = enclosure::cooked(source);
                comment::text(&markup).into_owned().into()
            }
            Kind::Comment => comment::text(source),
            Kind::Code => source.into(),
            Kind::Element | Kind::Document | Kind::Fragment => {
                let texts = self
                    .nodes
                    .content(id)
                    .filter(|&inner| self.nodes[inner].is_text_or_code());
                texts.fold(Cow::Borrowed(""), |all, text| all + self.text_of(text))
            }
            _ => "".into(),
        }
    }

    /// The children as the standard has them: adjacent texts as one, and no empty text.
    pub(crate) fn merged_children(&self, id: NodeId) -> MergedChildren<'_> {
        MergedChildren {
            dom: self,
            next: self.nodes.first_child(id),
        }
    }

    /// The element whose content a node's children are parsed as.
    pub(crate) fn context_of(&self, id: NodeId) -> ContextElement<'_> {
        match (&self.page.options.extent, self.nodes[id].kind) {
            (_, Kind::Element) => ContextElement {
                namespace: self.nodes[id].namespace,
                name: self.name(id),
            },
            (options::Extent::Inside(context), _) if id == NodeId::ROOT => {
                if let Some((label, name)) = context.split_once(' ')
                    && let Some(namespace) = foreign::from_label(label)
                {
                    return ContextElement { namespace, name };
                }
                ContextElement::html(context)
            }
            _ => ContextElement::html("template"),
        }
    }
}

/// A run of adjacent texts, or one node of another kind.
pub struct MergedChild<'a> {
    /// The node, or the first of the run.
    pub id: NodeId,
    /// The text of the whole run. It is `None` for a node of another kind.
    pub text: Option<Cow<'a, str>>,
}

pub struct MergedChildren<'a> {
    dom: &'a Dom,
    next: Option<NodeId>,
}

impl<'a> Iterator for MergedChildren<'a> {
    type Item = MergedChild<'a>;

    fn next(&mut self) -> Option<Self::Item> {
        let nodes = &self.dom.nodes;
        let first = self.next?;
        let mut run = Cow::Borrowed("");
        while let Some(text) = self.next.filter(|&id| nodes[id].is_text_or_code()) {
            run += self.dom.text_of(text);
            self.next = nodes.next_sibling(text);
        }
        if !run.is_empty() {
            return Some(MergedChild {
                id: first,
                text: Some(run),
            });
        }
        let other = self.next?;
        self.next = nodes.next_sibling(other);
        Some(MergedChild {
            id: other,
            text: None,
        })
    }
}
