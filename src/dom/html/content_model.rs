//! What an element can hold.

use crate::dom::{Dom, Name, NodeId, Spelling, Traits};

/// What an element's content may be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::dom) enum Holds {
    Nothing,
    Markup,
    /// Text with references.
    Text,
    Raw,
    /// Raw text that some browsers read as markup, so new text in it is escaped all the same.
    Fallback,
}

impl Dom {
    #[inline]
    pub(in crate::dom) fn holds_by_name(&self, name: Name) -> Holds {
        match name {
            _ if !name.has(Traits::VOID | Traits::RCDATA | Traits::RAW) => Holds::Markup,
            _ if self.page.syntax.is_xml => Holds::Markup,
            Name::NOSCRIPT if !self.page.options.scripting => Holds::Markup,
            _ if name.has(Traits::VOID) => Holds::Nothing,
            _ if name.has(Traits::RCDATA) => Holds::Text,
            _ if name.has(Traits::FALLBACK) => Holds::Fallback,
            _ => Holds::Raw,
        }
    }

    #[inline]
    pub(in crate::dom) fn holds(&self, id: NodeId) -> Holds {
        if self.nodes[id].can_have_children() {
            self.holds_by_name(self.nodes[id].html_name())
        } else {
            Holds::Nothing
        }
    }

    #[cfg(feature = "generate")]
    #[inline]
    pub(crate) fn holds_markup(&self, id: NodeId) -> bool {
        self.holds(id) == Holds::Markup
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
