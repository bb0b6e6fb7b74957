//! The pieces that a paragraph, a heading or a cell is made of.

use std::borrow::Cow;
use std::rc::Rc;

#[derive(Clone, PartialEq, Eq)]
pub enum Style {
    Emphasis,
    Strong,
    Struck,
    /// A link, with its destination and title as they are written between the parentheses.
    Link(Rc<str>),
    /// The name of an HTML element that Markdown has no spelling for, such as `sup`.
    Html(&'static str),
}

impl Style {
    pub fn is_link(&self) -> bool {
        matches!(self, Self::Link(_))
    }

    /// Whether two elements in a row that have this style stay two. Two links do, even if they lead
    /// to the same place, while two bold words become one bold stretch.
    pub fn stays_apart(&self) -> bool {
        matches!(self, Self::Link(_) | Self::Html(_))
    }
}

pub enum Token<'a> {
    /// Text that is not yet escaped.
    Text(Cow<'a, str>),
    Code(String),
    Space,
    Break,
    Image {
        /// Text that is not yet escaped.
        alt: String,
        target: String,
    },
    /// Finished Markdown, such as a formula.
    Verbatim(String),
    /// The start tag or the end tag of a block in a cell, such as `<li>`.
    BlockTag(String),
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
