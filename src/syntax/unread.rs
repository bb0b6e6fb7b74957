//! The languages that awb cannot read. Read as HTML they would be damaged, so they are refused.
//!
//! To teach awb one of them, move its endings and its marks to a row in `template/languages/`.

use super::template::mark::Mark;

pub struct Unread {
    /// As a message spells it, after "this is".
    pub name: &'static str,
    /// Of file names, in lower case.
    endings: &'static [&'static str],
    /// Endings that other languages have too, or plain HTML. The content decides for those.
    shared_endings: &'static [&'static str],
    /// What shows it under any name.
    pub(super) marks: &'static [Mark],
    /// What shows it only under one of its shared endings.
    pub(super) hints: &'static [Mark],
    /// Whether a file in it can start as an HTML or XML document does.
    pub(super) has_markup: bool,
}

pub(super) static UNREAD: [Unread; 31] = [
    Unread {
        shared_endings: &[".tpl", ".tmpl", ".inc"],
        marks: &[
            Mark::anywhere("{if $"),
            Mark::anywhere("{if !$"),
            Mark::anywhere("{if !empty("),
            Mark::anywhere("{if !isset("),
            Mark::anywhere("{if ( $"),
            Mark::anywhere("{if not $"),
            Mark::anywhere("{if isset("),
            Mark::anywhere("{if empty("),
            Mark::anywhere("{foreach $"),
            Mark::anywhere("{foreach from="),
            Mark::anywhere("{foreach item="),
            Mark::anywhere("{foreach name="),
            Mark::anywhere("{include file="),
            Mark::anywhere("{extends file="),
            Mark::anywhere("{block name="),
            Mark::anywhere("{assign var="),
        ],
        hints: &[
            Mark::anywhere("{$NAME"),
            Mark::anywhere("{*...*}"),
            Mark::anywhere("{/NAME}"),
            Mark::anywhere("{NAME NAME="),
            Mark::anywhere("{include '"),
            Mark::anywhere("{include \""),
            Mark::anywhere("{extends '"),
            Mark::anywhere("{extends \""),
        ],
        ..with_markup("Smarty", &[".smarty"])
    },
    Unread {
        shared_endings: &[".tpl", ".tmpl", ".inc"],
        marks: &[
            Mark::anywhere("<#--"),
            Mark::anywhere("<#assign "),
            Mark::anywhere("<#ftl"),
            Mark::anywhere("<#if "),
            Mark::anywhere("<#import "),
            Mark::anywhere("<#include "),
            Mark::anywhere("<#list "),
            Mark::anywhere("<#macro "),
            Mark::anywhere("<#switch "),
            Mark::anywhere("</@"),
        ],
        hints: &[
            Mark::anywhere("<#NAME"),
            Mark::anywhere("<@NAME"),
            Mark::anywhere("[#NAME"),
        ],
        ..with_markup("FreeMarker", &[".ftl", ".ftlh", ".ftlx"])
    },
    Unread {
        shared_endings: &[".vm"],
        marks: &[
            Mark::anywhere("#if ( $"),
            Mark::anywhere("#if ( !$"),
            Mark::anywhere("#foreach ( $"),
            Mark::anywhere("#set ( $"),
            Mark::anywhere("#parse ( \""),
            Mark::anywhere("#parse ( '"),
            Mark::anywhere("#macro ( NAME"),
        ],
        hints: &[
            Mark::anywhere("$NAME"),
            Mark::anywhere("$!NAME"),
            Mark::anywhere("$!{"),
            Mark::anywhere("${NAME"),
            Mark::anywhere("#NAME("),
            Mark::anywhere("#if ("),
            Mark::anywhere("#*...*#"),
            Mark::text("##"),
        ],
        ..with_markup("Velocity", &[".vtl", ".vsl"])
    },
    with_markup("JSX", &[".jsx", ".tsx"]),
    with_markup("MDX", &[".mdx"]),
    with_markup("HEEx", &[".heex", ".leex", ".sface"]),
    with_markup("templ", &[".templ"]),
    with_markup("Latte", &[".latte"]),
    with_markup("Marko", &[".marko"]),
    with_markup("Soy", &[".soy"]),
    with_markup("Twirl", &[".scala.html"]),
    with_markup("Mako", &[".mako"]),
    with_markup("JTE", &[".jte", ".kte"]),
    with_markup("Edge", &[".edge"]),
    with_markup("Glimmer", &[".gjs", ".gts"]),
    without_markup("Pug", &[".pug", ".jade"]),
    without_markup("Haml", &[".haml"]),
    without_markup("Slim", &[".slim", ".slime"]),
    without_markup(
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
    without_markup("reStructuredText", &[".rst"]),
    without_markup("AsciiDoc", &[".adoc", ".asciidoc"]),
    without_markup("TeX", &[".tex"]),
    without_markup("JavaScript", &[".js", ".mjs", ".cjs"]),
    without_markup("TypeScript", &[".ts", ".mts", ".cts"]),
    without_markup("CoffeeScript", &[".coffee"]),
    without_markup(
        "a style sheet",
        &[".css", ".scss", ".sass", ".less", ".styl", ".pcss"],
    ),
    without_markup(
        "JSON",
        &[".json", ".jsonc", ".json5", ".jsonl", ".ndjson", ".ipynb"],
    ),
    without_markup("YAML", &[".yaml", ".yml"]),
    without_markup("TOML", &[".toml"]),
    without_markup("a table of data", &[".csv", ".tsv"]),
    without_markup(
        "a program",
        &[
            ".py", ".rb", ".pl", ".pm", ".lua", ".sh", ".bash", ".zsh", ".ps1", ".bat", ".sql",
            ".go", ".rs", ".c", ".h", ".cc", ".cpp", ".hpp", ".cs", ".fs", ".vb", ".java", ".kt",
            ".kts", ".scala", ".groovy", ".swift", ".dart", ".ex", ".exs", ".erl", ".elm", ".hs",
            ".ml", ".clj", ".cljs", ".zig",
        ],
    ),
];

const fn with_markup(name: &'static str, endings: &'static [&'static str]) -> Unread {
    Unread {
        name,
        endings,
        shared_endings: &[],
        marks: &[],
        hints: &[],
        has_markup: true,
    }
}

const fn without_markup(name: &'static str, endings: &'static [&'static str]) -> Unread {
    Unread {
        has_markup: false,
        ..with_markup(name, endings)
    }
}

impl Unread {
    pub(super) fn with_ending_of(file_name: &str) -> Option<&'static Self> {
        UNREAD.iter().find(|row| has_ending(file_name, row.endings))
    }

    pub(super) fn sharing_ending_of(file_name: &str) -> impl Iterator<Item = &'static Self> {
        UNREAD
            .iter()
            .filter(move |row| has_ending(file_name, row.shared_endings))
    }
}

fn has_ending(file_name: &str, endings: &[&str]) -> bool {
    endings.iter().any(|ending| file_name.ends_with(ending))
}
