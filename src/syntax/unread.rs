//! The languages that awb cannot read. Read as HTML they would be damaged, so they are refused.
//!
//! To teach awb one of them, move its endings to a row in `template/languages/`. Programs and
//! Markdown have both kinds of row, since their parsers are behind features, and since a template
//! that makes one of them, such as `a.js.erb`, is still refused.

use super::endings::Endings;
use std::sync::LazyLock;

/// What the files of a language hold that a migration could be about.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Contents {
    Markup,
    /// A script for a page, which may have markup in it.
    Script,
    Sheet,
    /// Text that may have markup in it.
    Text,
    Other,
}

pub struct Unread {
    /// As a message spells it, after "this is".
    pub name: &'static str,
    /// Of file names, in lower case.
    endings: &'static [&'static str],
    /// Whether a file in it can start as an HTML or XML document does.
    pub(super) can_start_as_page: bool,
    #[cfg_attr(not(feature = "cli"), expect(dead_code))]
    contents: Contents,
}

pub(super) static UNREAD: [Unread; 30] = [
    like_a_page("JSX", &[".jsx", ".mjsx", ".cjsx", ".tsx", ".mtsx", ".ctsx"]),
    like_a_page("MDX", &[".mdx"]),
    like_a_page("LEEx", &[".leex"]),
    like_a_page("Surface", &[".sface"]),
    like_a_page("templ", &[".templ"]),
    like_a_page("ColdFusion", &[".cfm", ".cfml", ".cfc"]),
    like_a_page("Latte", &[".latte"]),
    like_a_page("Marko", &[".marko"]),
    like_a_page("Soy", &[".soy"]),
    like_a_page("Mako", &[".mako"]),
    like_a_page("JTE", &[".jte", ".kte"]),
    like_a_page("Edge", &[".edge"]),
    like_a_page("Glimmer", &[".gjs", ".gts"]),
    // Reports on Scala's sources have this ending too.
    holding(Contents::Markup, "Twirl", &[".scala.html"]),
    holding(Contents::Markup, "Pug", &[".pug", ".jade"]),
    holding(Contents::Markup, "Haml", &[".haml"]),
    holding(Contents::Markup, "Slim", &[".slim", ".slime"]),
    holding(
        Contents::Text,
        "Markdown",
        &[
            ".md",
            ".markdown",
            ".mdown",
            ".mkd",
            ".svx",
            ".mdoc",
            ".rmd",
            ".qmd",
        ],
    ),
    never_a_page("reStructuredText", &[".rst"]),
    never_a_page("AsciiDoc", &[".adoc", ".asciidoc"]),
    never_a_page("TeX", &[".tex"]),
    holding(Contents::Script, "JavaScript", &[".js", ".mjs", ".cjs"]),
    holding(Contents::Script, "TypeScript", &[".ts", ".mts", ".cts"]),
    holding(Contents::Script, "CoffeeScript", &[".coffee"]),
    holding(
        Contents::Sheet,
        "a style sheet",
        &[".css", ".scss", ".sass", ".less", ".styl", ".pcss"],
    ),
    // A `.json` file is left out, since it can be a tree of template objects.
    never_a_page("JSON", &[".jsonc", ".json5", ".ipynb"]),
    never_a_page("YAML", &[".yaml", ".yml"]),
    never_a_page("TOML", &[".toml"]),
    never_a_page("a table of data", &[".csv", ".tsv"]),
    PROGRAM,
];

const PROGRAM: Unread = never_a_page(
    "a program",
    &[
        ".py", ".rb", ".pl", ".pm", ".lua", ".sh", ".bash", ".zsh", ".ps1", ".psm1", ".bat",
        ".sql", ".go", ".rs", ".c", ".h", ".cc", ".cpp", ".hpp", ".cs", ".fs", ".vb", ".java",
        ".kt", ".kts", ".scala", ".groovy", ".swift", ".dart", ".ex", ".exs", ".erl", ".elm",
        ".hs", ".ml", ".clj", ".cljs", ".zig",
    ],
);

const fn like_a_page(name: &'static str, endings: &'static [&'static str]) -> Unread {
    Unread {
        name,
        endings,
        can_start_as_page: true,
        contents: Contents::Markup,
    }
}

const fn never_a_page(name: &'static str, endings: &'static [&'static str]) -> Unread {
    Unread {
        can_start_as_page: false,
        contents: Contents::Other,
        ..like_a_page(name, endings)
    }
}

/// As [`never_a_page`], for a language that a migration could be about.
const fn holding(
    contents: Contents,
    name: &'static str,
    endings: &'static [&'static str],
) -> Unread {
    Unread {
        contents,
        ..never_a_page(name, endings)
    }
}

impl Unread {
    /// What a file of this name holds, if it is in a language that awb cannot read.
    #[cfg(feature = "cli")]
    pub fn contents_of(file_name: &str) -> Contents {
        Self::of_file(file_name, "").map_or(Contents::Other, |language| language.contents)
    }

    pub(super) fn with_ending_of(file_name: &str) -> Option<&'static Self> {
        static ENDINGS: LazyLock<Endings<&Unread>> =
            LazyLock::new(|| Endings::of(UNREAD.iter(), |row| row.endings));
        let (row, _) = ENDINGS.find(file_name)?;
        Some(row)
    }

    /// For a script that starts with `#!`. PHP is left to its own row, since it can hold markup.
    pub(super) fn of_interpreter_line(source: &str) -> Option<&'static Self> {
        let line = source.strip_prefix("#!/")?.lines().next()?;
        if line.contains("php") {
            None
        } else {
            Some(&PROGRAM)
        }
    }
}
