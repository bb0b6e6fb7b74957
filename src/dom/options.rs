//! How a page is read. A DOM keeps these, since inserted markup is read the same way.

/// Whether input is a whole page or a part of one.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) enum Extent {
    #[default]
    Guessed,
    Document,
    /// The content of this element.
    Inside(String),
}

/// How [`Tree::sow_with`](crate::Tree::sow_with) reads its input.
///
/// ```
/// use awb::{ReadOptions, Tree};
///
/// let cell = Tree::sow_with("<td>a", &ReadOptions::new().context("tr"));
/// assert_eq!(cell.serialize(0)?, "<td>a</td>");
/// # Ok::<(), awb::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct ReadOptions {
    pub(crate) extent: Extent,
    pub(crate) scripting: bool,
    pub(crate) encoding: Option<String>,
    pub(crate) max_depth: usize,
    pub(crate) max_size: usize,
    pub(crate) max_growth: usize,
}

impl Default for ReadOptions {
    fn default() -> Self {
        Self::new()
    }
}

impl ReadOptions {
    /// The defaults: a doctype or an `html`, `head`, `body` or `frameset` start tag makes a
    /// document, scripting is on, and the encoding is detected.
    pub const fn new() -> Self {
        Self {
            extent: Extent::Guessed,
            scripting: true,
            encoding: None,
            max_depth: 2048,
            max_size: 1 << 30,
            max_growth: 64,
        }
    }

    /// Reads the input as a whole document.
    pub fn document(self) -> Self {
        Self { extent: Extent::Document, ..self }
    }

    /// Reads the input as the content of an element, such as `td` or `svg path`.
    pub fn context(self, element: impl Into<String>) -> Self {
        Self { extent: Extent::Inside(element.into()), ..self }
    }

    /// With scripting off, `<noscript>` holds markup and not text.
    pub fn scripting(self, scripting: bool) -> Self {
        Self { scripting, ..self }
    }

    /// Names the encoding of bytes that have no byte-order mark.
    pub fn encoding(self, label: impl Into<String>) -> Self {
        Self { encoding: Some(label.into()), ..self }
    }

    /// The deepest nesting accepted: 2,048 by default. Parsing takes time quadratic in depth.
    pub fn max_depth(self, max_depth: usize) -> Self {
        Self { max_depth, ..self }
    }

    /// The largest input accepted, and the most that filling may build: 1 GiB by default.
    pub fn max_size(self, max_size: usize) -> Self {
        Self { max_size, ..self }
    }

    /// How many bytes of tree each byte of input may become: 64 by default, after the first 16 MiB.
    pub fn max_growth(self, max_growth: usize) -> Self {
        Self { max_growth, ..self }
    }
}

impl ReadOptions {
    pub(crate) fn check_size(&self, size: usize) -> crate::Result {
        if size <= self.max_size {
            return Ok(());
        }
        let limit = self.max_size;
        Err(crate::ErrorKind::Limit
            .error(format!("the input is larger than {limit} bytes: raise --max-size to read it")))
    }

    pub(crate) fn too_deep(&self) -> crate::Error {
        let limit = self.max_depth;
        crate::ErrorKind::Limit
            .error(format!("nesting is deeper than {limit} levels: raise --max-depth to allow it"))
    }

    /// The bytes of tree that `input` bytes may become.
    pub(crate) fn growth_allowance(&self, input: usize) -> usize {
        input.saturating_mul(self.max_growth).saturating_add(16 << 20)
    }
}
