//! The rows of Markdown and MDX.

use super::anywhere;
use super::braces::LIQUID_BLOCKS;
use crate::syntax::host::markdown::Markdown;
use crate::syntax::template::language::Role::{Output, Statement};
use crate::syntax::template::language::{End, FileKind, Language};
#[cfg(feature = "jsx")]
use {
    super::programs::{JSX_PROGRAM, WITH_JSX},
    crate::syntax::host::markdown::mdx::Mdx,
};

/// Its fences are those of the generators that make sites of it, such as Jekyll and Hugo.
pub static MARKDOWN: Language = Language {
    name: "markdown",
    endings: &[".md", ".markdown", ".mdown", ".mkd"],
    fences: &[
        anywhere("{{", End::Host, Output),
        anywhere("{%", End::Host, Statement),
    ],
    blocks: LIQUID_BLOCKS,
    opaque_blocks: &["comment", "highlight"],
    host: Some(&Markdown),
    file_kind: FileKind::Prose,
    ..Language::PLAIN
}
.finished();

#[cfg(feature = "jsx")]
pub static MDX: Language = Language {
    name: "mdx",
    endings: &[".mdx"],
    host: Some(&Mdx {
        program: &JSX_PROGRAM,
        markdown: &MARKDOWN,
    }),
    file_kind: FileKind::Prose,
    drops_breaks_beside_text: false,
    ..WITH_JSX
}
.finished();
