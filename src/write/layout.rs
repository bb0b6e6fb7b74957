//! The two choices of how a page is written.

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
}

impl From<usize> for Layout {
    fn from(width: usize) -> Self {
        Self::indent(width)
    }
}
