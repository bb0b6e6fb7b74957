//! What an element can hold.

use crate::dom::{Dom, Name, NodeId, Spelling, Traits};

/// What an element's content may be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::dom) enum Holds {
    /// It is void, as `<img>` is, or it is no element.
    Nothing,
    Markup,
    /// Text with character references, as in `<title>` and `<textarea>`.
    Text,
    /// Text with no escapes at all, as in `<script>` and `<style>`.
    Raw,
    /// Raw text that some browsers read as markup, as in `<noscript>`. New text in it is escaped
    /// all the same.
    Fallback,
}

impl Dom {
    /// What `id` holds if it is an HTML element of this name.
    #[inline]
    pub(in crate::dom) fn holds_by_name(&self, id: NodeId, name: Name) -> Holds {
        let is_ordinary = !name.has(Traits::VOID | Traits::RCDATA | Traits::RAW)
            || self.page.syntax.is_xml
            || name == Name::NOSCRIPT && !self.page.options.scripting;
        if is_ordinary {
            Holds::Markup
        } else if name.has(Traits::VOID) {
            Holds::Nothing
        } else if self.syntax_of(id).language.nests_strictly {
            Holds::Markup
        } else if name.has(Traits::RCDATA) {
            Holds::Text
        } else if name.has(Traits::FALLBACK) {
            Holds::Fallback
        } else {
            Holds::Raw
        }
    }

    #[inline]
    pub(in crate::dom) fn holds(&self, id: NodeId) -> Holds {
        if self.nodes[id].can_have_children() {
            self.holds_by_name(id, self.nodes[id].html_name())
        } else {
            Holds::Nothing
        }
    }

    #[cfg(feature = "generate")]
    #[inline]
    pub(crate) fn holds_markup(&self, id: NodeId) -> bool {
        self.holds(id) == Holds::Markup
    }

    /// Whether a node's children are a template's content, which the standard keeps out of the tree.
    /// In a single-file component they are the markup itself.
    pub(crate) fn holds_apart(&self, id: NodeId) -> bool {
        self.nodes[id].html_name() == Name::TEMPLATE && !self.syntax_of(id).language.has_components
    }

    /// How the parser reads text in `parent`: raw, or with references.
    pub(crate) fn spelling_within(&self, parent: NodeId) -> Spelling {
        if matches!(self.holds(parent), Holds::Raw | Holds::Fallback) {
            Spelling::Raw
        } else {
            Spelling::Data
        }
    }
}
