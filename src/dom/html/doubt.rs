//! Warning of an edit that rests on a doubtful guess of the syntax.
//!
//! A page that shows no other language is read as HTML. It may still have a tag that only makes
//! sense in another, and then the browser's tree is not the one that its author meant:
//!
//! ```text
//! <ul><item/><item/></ul>     the second item is inside the first, and is removed with it
//! <link>/a</link>             the link is empty, and its text and its end tag stay behind
//! ```
//!
//! Such an element is *doubted*. Only an edit that depends on where it ends is warned of, so one of
//! its attributes, or of another element, is not.

use crate::diagnostic::{Diagnostic, codes};
use crate::dom::parts::page::{Doubt, Misreading};
use crate::dom::{Dom, Flags, Kind, NodeId, Traits};
use crate::handler::Namespace;
use crate::syntax::html::tag::Attributes;
use std::collections::BTreeMap;

impl Dom {
    /// Finds the doubted elements of a page that has just been read.
    #[cold]
    pub(crate) fn find_doubts(&mut self) {
        let mut doubts = BTreeMap::new();
        for id in self.nodes.ids() {
            if self.has_ignored_slash(id) {
                self.doubt_self_closed(id, &mut doubts);
            } else if let Some(cause) = self.void_ended_by(id) {
                let fault = Misreading::LosesContent;
                doubts.insert(cause, Doubt { cause, fault });
            }
        }
        self.page.doubts = doubts;
    }

    fn has_ignored_slash(&self, id: NodeId) -> bool {
        let node = &self.nodes[id];
        let is_html = node.is_element() && node.namespace == Namespace::Html;
        if !is_html || node.is(Traits::VOID) || node.has(Flags::IMPLIED) {
            return false;
        }
        let tag = self.spelled(id);
        tag.ends_with("/>")
            && Attributes::of(tag)
                .finish()
                .is_some_and(|end| end.closes_itself)
    }

    fn doubt_self_closed(&self, cause: NodeId, doubts: &mut BTreeMap<NodeId, Doubt>) {
        let node = &self.nodes[cause];
        let holds_tags_as_text = node.is(Traits::RAW | Traits::RCDATA)
            && node
                .first
                .is_some_and(|text| self.spelled(text).contains('<'));
        let fault = if holds_tags_as_text {
            Misreading::HidesMarkup
        } else if self
            .nodes
            .children(cause)
            .any(|child| self.is_written(child))
        {
            Misreading::TakesSiblings
        } else {
            Misreading::LeftOpen
        };
        if node.end_tag.is_empty() || holds_tags_as_text {
            doubts.insert(cause, Doubt { cause, fault });
            return;
        }
        // The end tag is its own, as in `<a/>b</a>`, unless an outer element of its name lacks one.
        let is_namesake = |id: &NodeId| self.nodes[*id].name == node.name;
        let namesakes = || self.nodes.lineage(cause).filter(is_namesake);
        if namesakes().any(|id| self.nodes[id].end_tag.is_empty()) {
            let fault = Misreading::TakesSiblings;
            for id in namesakes() {
                if doubts.insert(id, Doubt { cause, fault }).is_some() {
                    break;
                }
            }
        }
    }

    /// The void element that `id` is meant to be the end tag of, if there is content between them.
    fn void_ended_by(&self, id: NodeId) -> Option<NodeId> {
        // A search with no limit would be quadratic for a long row of such tags.
        const FARTHEST: usize = 32;
        let end_tag = &self.nodes[id];
        if end_tag.kind != Kind::StrayEndTag || !end_tag.name.has(Traits::VOID) {
            return None;
        }
        let mut has_content = false;
        for earlier in self.nodes.earlier_siblings(id).take(FARTHEST) {
            if self.nodes[earlier].html_name() == end_tag.name {
                return has_content.then_some(earlier);
            }
            has_content |= self.is_written(earlier);
        }
        None
    }

    /// For an edit that takes an element with all that it holds, such as removing or renaming it.
    #[inline]
    pub(in crate::dom) fn warn_if_extent_is_doubted(&mut self, id: NodeId) {
        if let Some(&doubt) = self.page.doubts.get(&id)
            && doubt.fault != Misreading::LeftOpen
        {
            self.warn_of(doubt);
        }
    }

    /// For an edit that puts something into an element or after it.
    #[inline]
    pub(in crate::dom) fn warn_if_doubted(&mut self, id: NodeId) {
        if let Some(&doubt) = self.page.doubts.get(&id) {
            self.warn_of(doubt);
        }
    }

    /// For the end of a pass, whose edits may also have depended on an element that they left.
    pub(in crate::dom) fn warn_if_pass_met_doubt(&mut self) {
        if self.page.doubts.is_empty() {
            return;
        }
        let minds_end_tags = !self.has_doctype();
        let is_met = |&(&id, doubt): &(&NodeId, &Doubt)| {
            doubt.fault == Misreading::HidesMarkup || minds_end_tags && self.gains_end_tag(id)
        };
        if let Some((_, &doubt)) = self.page.doubts.iter().find(is_met) {
            self.warn_of(doubt);
        }
    }

    /// Whether the writer will close an element, since what follows it has changed.
    fn gains_end_tag(&self, id: NodeId) -> bool {
        let node = &self.nodes[id];
        node.has(Flags::SEAM) && node.is_left_open() && self.nodes.is_attached(id)
    }

    /// The warning for a layout that writes every end tag.
    pub(crate) fn doubt_of_layout(&self) -> Option<Diagnostic> {
        let (_, &doubt) = self.page.doubts.first_key_value()?;
        if self.has_doctype() {
            return None;
        }
        Some(self.about_input(self.warning_of(doubt)))
    }

    /// A doctype says that the page is meant for a browser. To that, the end tags that awb adds
    /// change nothing.
    fn has_doctype(&self) -> bool {
        let mut top_level = self.nodes.children(NodeId::ROOT);
        top_level.any(|id| self.nodes[id].kind == Kind::Doctype)
    }

    /// One warning is enough for a page, since the remedy is the same for all.
    #[cold]
    fn warn_of(&mut self, doubt: Doubt) {
        self.page.doubts.clear();
        self.warn(self.warning_of(doubt));
    }

    fn warning_of(&self, doubt: Doubt) -> Diagnostic {
        let fault = match doubt.fault {
            Misreading::LosesContent => "this element can have no content",
            _ => "the slash does not close this element",
        };
        self.warning_of_guess(doubt.cause, fault)
    }

    /// `fault` says how HTML reads the node `id`.
    pub(super) fn warning_of_guess(&self, id: NodeId, fault: &str) -> Diagnostic {
        let message = format!(
            "the page was taken for HTML, in which {fault}, so the edit may be wrong: name its syntax with `ReadOptions::syntax`"
        );
        Diagnostic::warning(codes::GUESSED_SYNTAX, message).located(self.location(id))
    }
}
