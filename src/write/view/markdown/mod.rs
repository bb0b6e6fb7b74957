//! A tree as CommonMark, with GitHub's tables, struck text, task lists and formulas.
//!
//! Invariant: rendered again, it has the page's words, links and structure. So each character that
//! could be markup is escaped, and emphasis that Markdown cannot spell at its place keeps its tag:
//! `a<b>(x)</b>` is `a<strong>(x)</strong>`, since `a**(x)**` would be plain stars. So does what
//! Markdown cannot say at all, such as `<sup>`. No tag is copied from the page: each is spelled from
//! a name that is listed here.

mod blocks;
mod code_block;
mod embed;
mod emphasis;
mod escape;
mod formula;
mod image;
mod inline;
mod inline_css;
mod lines;
mod lists;
mod mathml;
mod spelling;
mod styles;
mod table;
mod table_kind;
mod tex;
mod token;

use crate::dom::{Dom, Kind, NodeId};
use crate::handler::Result;
use crate::syntax::has_empty_line;
use crate::syntax::template::language::FileKind;
use crate::write::outer_markup;

pub fn write(dom: &Dom, top: NodeId) -> Result<String> {
    if encloses_markdown(dom, top) {
        return Ok(outer_markup(dom, top).trim_matches(['\r', '\n']).to_owned());
    }
    blocks::write(dom, top)
}

/// Whether a node is Markdown already, whose own syntax must not be escaped as text is.
fn encloses_markdown(dom: &Dom, top: NodeId) -> bool {
    let is_markdown = |id: NodeId| {
        dom[id].kind == Kind::Code || dom[id].is_text() && has_empty_line(dom.spelled(id))
    };
    dom.page().syntax.language.file_kind == FileKind::Prose
        && dom.nodes().content(top).any(is_markdown)
}
