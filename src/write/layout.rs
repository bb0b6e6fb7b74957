//! The choices of how a page, or a part of it, is written.

/// How a page is written: its white space, and its spelling.
///
/// A number converts to [`Layout::indent`].
///
/// ```
/// use awb::{Layout, Tree};
///
/// let page = || Tree::sow("<UL>\n<li class=a>&copy;\n</UL>");
/// assert_eq!(page().serialize(Layout::SOURCE)?, "<UL>\n<li class=a>&copy;\n</UL>");
/// assert_eq!(page().serialize(2)?, "<UL>\n  <li class=a>&copy;</li>\n</UL>");
/// assert_eq!(page().serialize(Layout::indent(0).normalized())?, r#"<ul><li class="a">©</li></ul>"#);
/// # Ok::<(), awb::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[must_use]
pub struct Layout {
    /// The spaces for each level, or `None` to keep the source's white space.
    pub(crate) indent: Option<usize>,
    /// Whether everything is spelled as the HTML standard serializes it.
    pub(crate) normalizes: bool,
}

impl Layout {
    /// The input, byte for byte, with only the edits applied.
    pub const SOURCE: Self = Self {
        indent: None,
        normalizes: false,
    };

    /// Blocks on their own lines, `width` spaces a level; 0 is compact. Implied tags are written.
    pub const fn indent(width: usize) -> Self {
        Self {
            indent: Some(width),
            normalizes: false,
        }
    }

    /// The same white space, with everything spelled as the HTML standard serializes it.
    pub const fn normalized(self) -> Self {
        Self {
            normalizes: true,
            ..self
        }
    }

    pub(crate) fn form(self) -> Form {
        if self.normalizes {
            Form::Normalized
        } else {
            Form::Source
        }
    }
}

impl From<usize> for Layout {
    fn from(width: usize) -> Self {
        Self::indent(width)
    }
}

/// How tags, texts and comments are spelled.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// As the source has them.
    Source,
    /// As the HTML standard serializes them.
    Normalized,
}

impl Form {
    #[inline]
    pub fn is_normalized(self) -> bool {
        self == Self::Normalized
    }
}

/// How much of a node is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Portion {
    /// The node with its content, as in `outerHTML`.
    Outer,
    /// Its content alone, as in `innerHTML`.
    Inner,
}

/// What indenting does with a last line that has no line end.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LastLine {
    /// The line is left as it is.
    Unchanged,
    /// The line gets a line end, unless that would show in the page.
    Ended,
}
