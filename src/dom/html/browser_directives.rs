//! Warning of an edit that takes a directive or a binding for a plain attribute.
//!
//! A page for Alpine, or for Vue in the browser, is read as HTML, since a browser reads it first.
//! HTML has no rules for `x-show` or `:src`. So where it was only guessed, an edit that would have
//! followed such a rule in a template is told.

use crate::diagnostic::{Diagnostic, codes};
use crate::dom::template::directives::matters_to_content;
use crate::dom::{Dom, Flags, NodeId};
use crate::syntax::template::languages::SCRIPTED_HTML;
use crate::syntax::template::meaning::binder::Force;
use crate::syntax::template::meaning::binding::bindings_of;
use crate::syntax::template::meaning::effects::directives_in;
use crate::syntax::template::tag_layout::TagLayout;
use crate::syntax::{Syntax, starts_with_ignoring_case};

const SCRIPTED: Syntax = Syntax {
    language: &SCRIPTED_HTML,
    is_xml: false,
};

impl Dom {
    /// For an edit that takes an element's tags away and leaves its content.
    pub(in crate::dom) fn warn_if_directive_is_dropped(&mut self, id: NodeId) {
        if !self.is_guessed_html() || !SCRIPTED_HTML.meaning.may_have_directives(self.tag(id)) {
            return;
        }
        let layout = TagLayout::of(SCRIPTED, self.tag(id));
        let mut directives = directives_in(&layout).into_iter();
        if let Some(found) = directives.find(|found| matters_to_content(found.effect)) {
            let warning = self.warning_of_plain(id, layout.name_of(&found.attribute));
            self.warn(warning);
        }
    }

    /// For an edit that sets or removes the attribute `name`.
    #[inline]
    pub(in crate::dom) fn warn_if_binding_is_left(&mut self, id: NodeId, name: &str) {
        // To search a wide tag for each of its attributes would be quadratic.
        if self.nodes[id].has(Flags::WIDE) || self.page.syntax.is_template_or_xml() {
            return;
        }
        let tag = self.tag(id).as_bytes();
        let mut colons = memchr::memchr_iter(b':', tag);
        if colons.any(|colon| starts_with_ignoring_case(&tag[colon + 1..], name)) {
            self.warn_of_binding(id, name);
        }
    }

    #[cold]
    fn warn_of_binding(&mut self, id: NodeId, name: &str) {
        if !self.is_guessed_html() {
            return;
        }
        let layout = TagLayout::of(SCRIPTED, self.tag(id));
        let mut bindings = bindings_of(&layout, name).into_iter();
        if let Some(binding) = bindings.find(|binding| binding.force != Force::Merges) {
            let warning = self.warning_of_plain(id, layout.name_of(&binding.place));
            self.warn(warning);
        }
    }

    fn is_guessed_html(&self) -> bool {
        !self.page.syntax.is_template_or_xml() && self.page.options.guesses_syntax()
    }

    fn warning_of_plain(&self, id: NodeId, attribute: &str) -> Diagnostic {
        let message = format!(
            "the page was taken for HTML, in which `{attribute}` means nothing, so the edit may \
             be wrong: name its syntax with `ReadOptions::syntax`"
        );
        Diagnostic::warning(codes::GUESSED_SYNTAX, message).located(self.location(id))
    }
}
