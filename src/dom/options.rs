//! How a page is read. A DOM keeps these, since inserted markup is read the same way.

use crate::handler::{Error, ErrorKind, Result};
use crate::syntax::{Syntax, Unread, without_ending};
use std::path::{Path, PathBuf};

/// What can follow the ending that tells a file's language, as in `phpunit.xml.dist`.
const SUFFIXES: [&str; 7] = [
    ".gz", ".dist", ".in", ".example", ".sample", ".orig", ".bak",
];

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
    /// The name of the syntax that the user asked for. `None` means `auto`.
    pub(crate) syntax: Option<String>,
    /// It overrides `syntax` for a page that is read again, or a component of a page.
    pub(crate) known_syntax: Option<Syntax>,
    pub(crate) file: Option<PathBuf>,
    pub(crate) site: Option<PathBuf>,
    pub(crate) scripting: bool,
    pub(crate) encoding: Option<String>,
    pub(crate) class_functions: Vec<String>,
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
            syntax: None,
            known_syntax: None,
            file: None,
            site: None,
            scripting: true,
            encoding: None,
            class_functions: Vec::new(),
            max_depth: 2048,
            max_size: 1 << 30,
            max_growth: 64,
        }
    }

    /// Reads the input as a whole document.
    pub fn document(self) -> Self {
        Self {
            extent: Extent::Document,
            ..self
        }
    }

    /// Reads the input as the content of an element, such as `td` or `svg path`.
    pub fn context(self, element: impl Into<String>) -> Self {
        Self {
            extent: Extent::Inside(element.into()),
            ..self
        }
    }

    /// Names the input's syntax: `html`, `xml`, or a template language such as `jinja` or `vue`.
    ///
    /// The default is `auto`, which goes by content, and means `html` with
    /// [`document`](Self::document) or [`context`](Self::context). An unknown name is an error when
    /// the input is read.
    ///
    /// ```
    /// use awb::{Layout, ReadOptions, Tree};
    ///
    /// let page = Tree::sow_with("<a onclick={() => n++}>+</a>", &ReadOptions::new().syntax("svelte"))
    ///     .map(|el| el.add_class("up"));
    /// assert_eq!(page.serialize(Layout::SOURCE)?, r#"<a onclick={() => n++} class="up">+</a>"#);
    /// # Ok::<(), awb::Error>(())
    /// ```
    pub fn syntax(self, name: impl Into<String>) -> Self {
        let name: String = name.into();
        let is_auto = name.eq_ignore_ascii_case("auto");
        Self {
            syntax: if is_auto { None } else { Some(name) },
            ..self
        }
    }

    /// Names the file that the input is from. Its name tells the syntax, and a
    /// [`Pipeline`](crate::Pipeline) finds components and linked style sheets from its folder.
    pub fn file(self, path: impl Into<PathBuf>) -> Self {
        Self {
            file: Some(path.into()),
            ..self
        }
    }

    /// Names the folder that `/` means in a link to a style sheet. By default it is the file's own.
    pub fn site(self, folder: impl Into<PathBuf>) -> Self {
        Self {
            site: Some(folder.into()),
            ..self
        }
    }

    /// With scripting off, `<noscript>` holds markup and not text.
    pub fn scripting(self, scripting: bool) -> Self {
        Self { scripting, ..self }
    }

    /// Names the encoding of bytes that have no byte-order mark.
    pub fn encoding(self, label: impl Into<String>) -> Self {
        Self {
            encoding: Some(label.into()),
            ..self
        }
    }

    /// Names a function of the project's own whose arguments are classes, as those of `clsx` are.
    /// Renames then reach into its calls. It adds to the functions that were named before.
    pub fn class_function(mut self, name: impl Into<String>) -> Self {
        self.class_functions.push(name.into());
        self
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
    /// The syntax of `source`, which starts after any front matter.
    pub(crate) fn syntax_of(&self, source: &str) -> Result<Syntax> {
        if let Some(syntax) = self.known_syntax {
            return Ok(syntax);
        }
        if let Some(name) = &self.syntax {
            return Syntax::named(name).ok_or_else(|| unknown_syntax(name));
        }
        let file_name = self.lowercase_file_name();
        let file_name = without_ending(&file_name, &SUFFIXES).unwrap_or(&file_name);
        if let Some(language) = Unread::of_file(file_name, source) {
            return Syntax::with_own_grammar(file_name).ok_or_else(|| cannot_read(language));
        }
        // To ask for a document or a context is to ask for HTML's parser.
        if self.extent != Extent::Guessed {
            return Ok(Syntax::HTML);
        }
        Syntax::guess(file_name, source).map_err(cannot_read)
    }

    /// Whether the file's name is that of a program or of Markdown, and no syntax is named.
    #[cfg(feature = "cli")]
    pub(crate) fn may_have_own_grammar(&self) -> bool {
        self.syntax.is_none() && Syntax::with_own_grammar(&self.lowercase_file_name()).is_some()
    }

    /// Whether nothing but the input itself says what its syntax is.
    pub(crate) fn guesses_syntax(&self) -> bool {
        self.known_syntax.is_none() && self.syntax.is_none() && self.extent == Extent::Guessed
    }

    /// The name is empty if the input is from no file.
    fn lowercase_file_name(&self) -> String {
        let name = self.file.as_deref().and_then(Path::file_name);
        name.unwrap_or_default()
            .to_string_lossy()
            .to_ascii_lowercase()
    }

    /// Fixes the syntax, for input whose syntax is known, such as a page that is read again.
    pub(crate) fn exactly(self, syntax: Syntax) -> Self {
        Self {
            known_syntax: Some(syntax),
            ..self
        }
    }

    /// Only the options that apply to inserted markup: the limits and `scripting`. Unlike a clone,
    /// this allocates nothing.
    pub(crate) fn limits(&self) -> Self {
        let Self {
            scripting,
            max_depth,
            max_size,
            max_growth,
            ..
        } = *self;
        Self {
            scripting,
            max_depth,
            max_size,
            max_growth,
            ..Self::new()
        }
    }

    pub(crate) fn check_size(&self, size: usize) -> Result {
        if size <= self.max_size {
            return Ok(());
        }
        let limit = self.max_size;
        Err(ErrorKind::Limit.error(format!(
            "the input is larger than {limit} bytes: raise `ReadOptions::max_size` to read it"
        )))
    }

    pub(crate) fn too_deep(&self) -> Error {
        let limit = self.max_depth;
        ErrorKind::Limit.error(format!(
            "nesting is deeper than {limit} levels: raise `ReadOptions::max_depth` to allow it"
        ))
    }

    /// The bytes of tree that `input` bytes may become.
    pub(crate) fn growth_allowance(&self, input: usize) -> usize {
        input
            .saturating_mul(self.max_growth)
            .saturating_add(16 << 20)
    }
}

fn unknown_syntax(name: &str) -> Error {
    let known = Syntax::names().join(", ");
    ErrorKind::Argument.error(format!(
        "unknown syntax `{name}`: use auto, or one of {known}"
    ))
}

fn cannot_read(language: &Unread) -> Error {
    let name = language.name;
    ErrorKind::Argument.error(format!(
        "this is {name}, which awb cannot read: to take it for HTML all the same, use `ReadOptions::syntax(\"html\")`"
    ))
}
