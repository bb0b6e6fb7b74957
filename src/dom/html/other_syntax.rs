//! Warning of an edit that meets another language's syntax in a page that was taken for HTML.
//!
//! A page for Alpine, or for Vue in the browser, is read as HTML, since a browser reads it first.
//! So is a template that shows too little of its language. HTML has no rules for `x-show`, `:src`
//! or `onClick={() => a}`. So where it was only guessed, an edit that meets one of them is told.

use crate::diagnostic::Diagnostic;
use crate::dom::template::directives::matters_to_content;
use crate::dom::{Dom, Flags, Kind, NodeId};
use crate::syntax::html::tag::{Attribute, Attributes, Quoting};
use crate::syntax::template::meaning::binder::Force;
use crate::syntax::template::meaning::binding::bindings_of;
use crate::syntax::template::meaning::effects::directives_in;
use crate::syntax::template::tag_layout::TagLayout;
use crate::syntax::{Syntax, starts_with_ignoring_case};

impl Dom {
    /// For an edit that takes an element's tags away and leaves its content.
    pub(in crate::dom) fn warn_if_directive_is_dropped(&mut self, id: NodeId) {
        let tag = self.tag(id);
        let has_mark = |attribute: Attribute| tag[attribute.name].contains(['-', ':', '*', '[']);
        if !self.is_guessed_html() || !Attributes::of(tag).any(has_mark) {
            return;
        }
        let layout = TagLayout::of(Syntax::SCRIPTED_HTML, tag);
        let mut directives = directives_in(&layout).into_iter();
        if let Some(found) = directives.find(|found| matters_to_content(found.effect)) {
            let warning = self.warning_of_plain(id, layout.name_of(&found.attribute));
            self.warn(warning);
        }
    }

    /// For an edit of the attribute `name`.
    #[inline]
    pub(in crate::dom) fn warn_if_tag_is_misread(&mut self, id: NodeId, name: &str) {
        // To search a wide tag for each of its attributes would be quadratic.
        if self.nodes[id].has(Flags::WIDE) || self.page.syntax.is_template_or_xml() {
            return;
        }
        let tag = self.tag(id).as_bytes();
        let is_suspect =
            |at: usize| tag[at] != b':' || starts_with_ignoring_case(&tag[at + 1..], name);
        if memchr::memchr3_iter(b':', b'[', b'{', tag).any(is_suspect) {
            self.warn_of_binding_or_code(id, name);
        }
    }

    #[cold]
    fn warn_of_binding_or_code(&mut self, id: NodeId, name: &str) {
        if !self.is_guessed_html() {
            return;
        }
        let layout = TagLayout::of(Syntax::SCRIPTED_HTML, self.tag(id));
        let mut bindings = bindings_of(&layout, name).into_iter();
        let binding = bindings.find(|binding| binding.force != Force::Merges);
        let binding = binding.map(|binding| layout.name_of(&binding.place));
        if let Some(misread) = binding.or_else(|| code_in(&layout)) {
            let warning = self.warning_of_plain(id, misread);
            self.warn(warning);
        }
    }

    /// For an edit that removes a node. HTML reads a CDATA section as a comment.
    #[inline]
    pub(in crate::dom) fn warn_if_cdata_is_removed(&mut self, id: NodeId) {
        const CDATA: &str = "<![CDATA[";
        if self.nodes[id].kind == Kind::Comment
            && self.spelled(id).starts_with(CDATA)
            && self.is_guessed_html()
        {
            let warning = self.warning_of_plain(id, CDATA);
            self.warn(warning);
        }
    }

    fn is_guessed_html(&self) -> bool {
        !self.page.syntax.is_template_or_xml() && self.page.options.guesses_syntax()
    }

    fn warning_of_plain(&self, id: NodeId, misread: &str) -> Diagnostic {
        self.warning_of_guess(id, &format!("`{misread}` is nothing special"))
    }
}

/// An attribute with a brace outside quotes, which HTML takes for no more than a character.
fn code_in<'a>(layout: &TagLayout<'a>) -> Option<&'a str> {
    let unquoted = layout
        .attributes
        .iter()
        .filter(|attribute| !matches!(attribute.quoting, Quoting::Quoted(_)));
    let mut sources = unquoted.map(|attribute| &layout.tag[attribute.start()..attribute.end]);
    sources.find(|source| source.contains('{'))
}
