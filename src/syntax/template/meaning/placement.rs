//! Where an engine allows elements, attributes and code to stand.

use super::names::NamePattern;

#[derive(Clone, Copy)]
pub struct Placement {
    /// Attributes that declare a name for their element, which code in the file can use.
    pub references: &'static [NamePattern],
    pub restrictions: &'static [Restriction],
    /// Attributes of which an element can have only one.
    pub exclusive: &'static [NamePattern],
    /// Attributes that a component cannot have.
    pub element_only: &'static [NamePattern],
    /// How the code starts that declares a variable for the block or the component that it is in.
    pub declaration: Option<&'static str>,
    pub snippets: Option<Snippets>,
    pub special_elements: &'static [SpecialElement],
    /// Elements of the engine's own that can have no content.
    pub without_content: &'static [&'static str],
    pub nesting: Nesting,
    /// Elements that have their meaning only at the top level of a file.
    pub top_level: &'static [&'static str],
    /// Components that take just one element as their content.
    pub single_child: &'static [&'static str],
    /// How the name of an element starts that must stand directly in a component, as `<:title>` must.
    pub slot_start: Option<&'static str>,
}

impl Placement {
    /// Anything may stand anywhere.
    pub const FREE: Self = Self {
        references: &[],
        restrictions: &[],
        exclusive: &[],
        element_only: &[],
        declaration: None,
        snippets: None,
        special_elements: &[],
        without_content: &[],
        nesting: Nesting::Free,
        top_level: &[],
        single_child: &[],
        slot_start: None,
    };
}

/// Attributes that no HTML element can have but the `holders`.
pub struct Restriction {
    pub names: &'static [NamePattern],
    pub holders: &'static [&'static str],
}

/// An element of the engine's own, which has none of HTML's attributes.
pub struct SpecialElement {
    pub name: &'static str,
    /// Those that it can have, besides events and directives.
    pub attributes: &'static [&'static str],
}

/// Blocks that hand their content to the component that they are in.
#[derive(Clone, Copy)]
pub struct Snippets {
    /// How each one starts.
    pub start: &'static str,
    /// The name of the one that stands for the component's other content.
    pub default: &'static str,
}

/// How far an engine holds its templates to the nesting that a browser's parser allows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Nesting {
    Free,
    /// A block ends the paragraph that it stands directly in, whose end tag is then an error.
    ParagraphsEnd,
    /// Whatever a browser would move elsewhere is an error.
    Strict,
}
