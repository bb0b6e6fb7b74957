//! The pieces that a paragraph, a heading or a cell is made of.

use std::borrow::Cow;

#[derive(Clone, PartialEq, Eq)]
pub enum Style {
    Emphasis,
    Strong,
    /// A link, with its destination and title as they are written between the parentheses.
    Link(String),
}

pub enum Token<'a> {
    /// Text that is not yet escaped.
    Text(Cow<'a, str>),
    Code(String),
    Space,
    Break,
    /// Finished Markdown, such as an image.
    Verbatim(String),
    Open(Style),
    Close(Style),
}

/// The kind of block that tokens are written in. Each has its own rules for breaks and escapes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum BlockKind {
    Paragraph,
    Heading,
    Cell,
}
