//! Directives: the attributes that say what becomes of an element and its content.

use super::names::{self, NamePattern};

/// What a directive does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effect {
    /// It decides whether the element shows, or how often.
    Controls,
    /// It controls the element, which a sibling with another link of the chain may follow.
    StartsChain,
    /// It controls the element, which must follow a link and may be followed by one.
    ContinuesChain,
    /// It controls the element, which must follow a link.
    EndsChain,
    /// The content is read by it, as when it declares a variable or switches the engine off.
    Frames,
    /// It replaces the content, which may be there as a sample.
    Fills,
    /// It gives the content, and the engine allows no other.
    FillsEmpty,
    /// It hands the element to a slot of its parent, which must be a component.
    NamesSlot,
    /// It is on a component, or on the neutral element directly inside one.
    OpensSlot,
    /// The element must be all that its block holds.
    NeedsWholeBlock,
    /// The content is a message that is translated.
    MarksMessage,
    /// The value of the attribute that its name ends with is a message that is translated.
    MarksValueAsMessage,
}

impl Effect {
    /// Whether it decides if the element shows, or how often.
    pub fn controls(self) -> bool {
        matches!(
            self,
            Self::Controls | Self::StartsChain | Self::ContinuesChain | Self::EndsChain
        )
    }

    /// Whether its element must follow another link of a chain.
    pub fn follows_link(self) -> bool {
        matches!(self, Self::ContinuesChain | Self::EndsChain)
    }
}

/// A kind of directive.
pub struct Directive {
    pub names: NamePattern,
    pub effect: Effect,
    /// Whether it does the same on the language's neutral element.
    pub is_movable: bool,
    /// Whether it counts only without a value, since HTML gives its name another meaning with one.
    pub is_bare: bool,
    /// The elements on which it counts. None stands for all.
    pub holders: &'static [NamePattern],
}

impl Directive {
    /// Whether an attribute of `element` is this directive. `name` is in its usual spelling.
    #[inline]
    pub(super) fn fits(&self, element: &str, name: &str, value: &str) -> bool {
        self.names.fits(name)
            && (!self.is_bare || value.is_empty())
            && names::is_holder(self.holders, element)
    }
}
