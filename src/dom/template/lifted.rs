//! Keeping a tag and the code that is [lifted] out of it together.
//!
//! [lifted]: crate::syntax::template::lifted

use crate::diagnostic::{codes, refusal};
use crate::dom::{Dom, Flags, NodeId};
use crate::handler::Result;
use crate::syntax::patch::{self, Patch};
use crate::syntax::template::lifted;
use std::borrow::Cow;
use std::ops::Range;

impl Dom {
    /// Gives an element that has just been read the tag that has placeholders for its lifted code.
    pub(crate) fn put_placeholders_in(&mut self, element: NodeId) -> Result {
        let language = self.syntax_of(element).language;
        let tag_start = self.nodes[element].span.range().start;
        let mut patches = Vec::new();
        for holder in self.nodes.lifted(element) {
            let node = &self.nodes[holder];
            let code = node.span.range();
            let text = lifted::placeholder(language, node.lifted_number(), self.spelled(holder));
            patches.push(Patch::new(
                code.start - tag_start..code.end - tag_start,
                text,
            ));
        }
        let tag = patch::patched(self.spelled(element), &patches);
        self.nodes[element].span = self.text.add(&tag)?;
        Ok(())
    }

    /// Where `text`, which is from a tag, has the placeholder for the code in `holder`.
    pub(crate) fn placeholder_of(&self, holder: NodeId, text: &str) -> Option<Range<usize>> {
        let element = self.nodes[holder].parent?;
        let number = self.nodes[holder].lifted_number();
        lifted::find(self.syntax_of(element).language, text, number)
    }

    /// A value or code from an element's tag, with the lifted code as it was read.
    #[inline]
    pub(crate) fn with_lifted_code<'a>(
        &self,
        element: NodeId,
        mut text: Cow<'a, str>,
    ) -> Cow<'a, str> {
        for holder in self.nodes.lifted(element) {
            if let Some(placeholder) = self.placeholder_of(holder, &text) {
                text.to_mut()
                    .replace_range(placeholder, self.spelled(holder));
            }
        }
        text
    }

    /// Removes the lifted code whose placeholder an edit has taken out of the tag.
    pub(in crate::dom) fn drop_unplaced_code(&mut self, element: NodeId) {
        let holders: Vec<_> = self.nodes.lifted(element).collect();
        for holder in holders {
            if self.placeholder_of(holder, self.spelled(element)).is_none() {
                self.detach(holder);
            }
        }
    }

    /// Judges a new `value` for an element. One that a handler has made from a value with markup has
    /// only the text of that markup, as it was read.
    pub(in crate::dom) fn check_copy_of_lifted(&mut self, element: NodeId, value: &str) -> Result {
        let is_copied =
            |&holder: &NodeId| self.has_elements(holder) && value.contains(self.spelled(holder));
        let Some(holder) = self.nodes.lifted(element).find(is_copied) else {
            return Ok(());
        };
        let is_edited = |id: NodeId| {
            let node = &self.nodes[id];
            let is_respelled =
                self.text.is_added(node.span) && self.structure.whole_tag(id).is_none();
            is_respelled || node.has(Flags::MOVED | Flags::SEAM | Flags::TAG_SWAPPED)
        };
        if self.nodes.subtree(holder).any(is_edited) {
            let fault = "the new value has a copy of markup, without the edits made to that";
            return Err(refusal(codes::REFUSED_CHANGED_CODE, fault));
        }
        let message = "the markup in the new value is a copy, which this run edits no further";
        self.warn_at(element, codes::PARTIAL_READ, message);
        Ok(())
    }

    /// Refuses to drop an element's tag alone, if markup would go with it.
    pub(in crate::dom) fn check_tag_holds_no_markup(&self, element: NodeId) -> Result {
        let mut holders = self.nodes.lifted(element);
        if !holders.any(|holder| self.has_elements(holder)) {
            return Ok(());
        }
        let fault = "it would drop the markup in this element's attributes: remove those first";
        Err(refusal(codes::REFUSED_CHANGED_CODE, fault).located(self.location(element)))
    }

    fn has_elements(&self, holder: NodeId) -> bool {
        self.nodes.elements(holder).next().is_some()
    }

    /// Where the start tag of an element that no edit has changed is in the DOM's text.
    pub(crate) fn whole_tag(&self, id: NodeId) -> Range<usize> {
        let whole = self.structure.whole_tag(id);
        whole.unwrap_or(self.nodes[id].span).range()
    }
}
