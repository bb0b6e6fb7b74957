//! From a DOM to text and bytes: the layouts, and the other views of a tree.

mod as_xml;
pub mod encoding;
pub mod html;
mod layout;
mod reread;
pub mod sanitized;
mod source;
mod template;
mod tidy;
pub mod view;
pub mod whitespace;
mod xml_check;

pub use layout::{Form, LastLine, Layout, Portion};
pub use reread::{as_html, check_is_page};
pub use sanitized::sanitized_for;
pub use source::stream;
pub use tidy::tidy;

use crate::dom::edit::copy;
use crate::dom::{Dom, NodeId};
use crate::handler::{ErrorKind, Result};
use crate::syntax::{Syntax, first_line_ends_in_crlf};
use encoding::encode;
use html::indent;
use html::serializer::{self, Serializer};
use html::walk::{self, Plan};
use std::borrow::Cow;
use std::io::Write;
use whitespace::css::rules::Sheet;
use whitespace::margins::Indented;

impl Dom {
    /// As `Tree::serialize`, but the DOM stays, and with it its [`warnings`](Self::warnings).
    pub fn serialize(&self, layout: impl Into<Layout>) -> Result<String> {
        let text = page(self, layout.into())?;
        let has_invalid_bytes = matches!(self.page().charset.replace_invalid(&text), Cow::Owned(_));
        if has_invalid_bytes {
            let encoding = self.encoding();
            return Err(ErrorKind::Encoding.error(format!(
                "the page has bytes that are not valid {encoding}, which a String cannot hold: use write_to"
            )));
        }
        Ok(text.into_owned())
    }

    /// As `Tree::write_to`, but the DOM stays.
    pub fn write_to(&self, mut out: impl Write, layout: impl Into<Layout>) -> Result {
        let layout = layout.into();
        if can_stream(self, layout) {
            return Ok(stream(self, out)?);
        }
        out.write_all(&bytes(self, layout, &[], LastLine::Unchanged)?)?;
        Ok(out.flush()?)
    }
}

/// The page as text. Invalid bytes are still private-use characters in it.
pub fn page(dom: &Dom, layout: Layout) -> Result<Cow<'_, str>> {
    page_with(dom, layout, &[], LastLine::Unchanged)
}

/// [`page`], with two choices for indenting: it heeds the `sheets` as well as the page's own
/// styles, and it ends the last line if `last_line` says so.
pub fn page_with<'a>(
    dom: &'a Dom,
    layout: Layout,
    sheets: &[&Sheet],
    last_line: LastLine,
) -> Result<Cow<'a, str>> {
    xml_check::check(dom)?;
    // While only start tags have changed, the source of any syntax can be copied around them.
    let is_patched = layout == Layout::SOURCE && !dom.edits().is_restructured();
    Ok(match layout.indent {
        Some(width) => indented(dom, width, layout.form(), sheets, last_line)?.into(),
        None if dom.page().syntax.is_template_or_xml() && !is_patched => {
            template::page(dom, layout.form())?.into()
        }
        None if layout.normalizes => walk::page(dom, &Plan::EXPLICIT, Form::Normalized)
            .text
            .into(),
        None => source::page(dom),
    })
}

/// Indents the page so that indenting the output again would use the same kind of line end.
fn indented(
    dom: &Dom,
    width: usize,
    form: Form,
    sheets: &[&Sheet],
    last_line: LastLine,
) -> Result<String> {
    let text = indented_once(dom, width, form, sheets, last_line)?;
    // A page's first line end decides which kind indenting adds. If the output's first is of the
    // other kind, a second run would add that kind. So the page is written again with it now.
    let uses_crlf = dom.page().uses_crlf;
    let starts_with_other_kind = first_line_ends_in_crlf(&text) == Some(!uses_crlf);
    let is_normalized_html = form.is_normalized() && !dom.page().syntax.is_template_or_xml();
    if !starts_with_other_kind || is_normalized_html {
        return Ok(text);
    }
    let mut other = dom.clone();
    other.set_crlf(!uses_crlf);
    indented_once(&other, width, form, sheets, last_line)
}

/// Indents with the kind of line end that the page is known to use.
fn indented_once(
    dom: &Dom,
    width: usize,
    form: Form,
    sheets: &[&Sheet],
    last_line: LastLine,
) -> Result<String> {
    let Indented {
        mut text,
        shows_end,
    } = if dom.page().syntax.is_template_or_xml() {
        template::indented_page(dom, width, form, sheets)?
    } else {
        indent::page(dom, width, form, sheets)?
    };
    let has_unended_line = !text.is_empty() && !text.ends_with('\n');
    if last_line == LastLine::Ended && has_unended_line && !shows_end {
        text.push_str(serializer::line_end(dom, form));
    }
    Ok(text)
}

/// [`page_with`], in the encoding that the page came in.
pub fn bytes<'a>(
    dom: &'a Dom,
    layout: Layout,
    sheets: &[&Sheet],
    last_line: LastLine,
) -> Result<Cow<'a, [u8]>> {
    if layout == Layout::SOURCE && !dom.is_edited() {
        return Ok(dom.original_bytes().into());
    }
    if layout == Layout::SOURCE
        && !dom.edits().is_restructured()
        && let Some(bytes) = encode::patched(dom)
    {
        xml_check::check(dom)?;
        return Ok(bytes.into());
    }
    let text = page_with(dom, layout, sheets, last_line)?.into_owned();
    encode::page(dom, text, layout.form()).map(Cow::Owned)
}

/// Whether the page's source leans on the parser for nothing, but for the tags of these `elements`.
#[cfg(feature = "generate")]
pub fn is_explicit_but_for(dom: &Dom, elements: &[NodeId]) -> bool {
    let mut marks = vec![walk::Marks::empty(); dom.nodes().len()];
    for id in elements {
        marks[id.index()] = walk::Marks::TAGS;
    }
    let displaced = walk::displaced_nodes(dom, &[]);
    walk::page(dom, &Plan::source(&marks, &displaced), Form::Source).is_explicit
}

pub fn can_stream(dom: &Dom, layout: Layout) -> bool {
    layout == Layout::SOURCE && !xml_check::is_needed(dom) && source::can_stream(dom)
}

/// The markup of a node with its content, as the source spells it.
pub fn outer_markup(dom: &Dom, id: NodeId) -> String {
    markup(dom, id, Portion::Outer, Form::Source)
}

/// The markup of a node's content, as the source spells it.
pub fn inner_markup(dom: &Dom, id: NodeId) -> String {
    markup(dom, id, Portion::Inner, Form::Source)
}

/// The markup of a node, or of its content alone, with every tag written out in HTML.
pub fn markup(dom: &Dom, id: NodeId, portion: Portion, form: Form) -> String {
    if dom.page().syntax.is_template_or_xml() {
        return template::markup(dom, id, portion, form);
    }
    let mut serializer = Serializer::new(dom, form, 0);
    walk::write(&mut serializer, &Plan::EXPLICIT, id, portion);
    serializer.out
}

/// The markup that `dom` adds to a page of this `syntax`. Of a document, that is the content of its
/// head and body.
pub fn content_for(dom: &Dom, syntax: Syntax) -> String {
    let spell = |part| {
        if syntax.is_xml && !dom.page().syntax.is_template_or_xml() {
            as_xml::content(dom, part)
        } else {
            inner_markup(dom, part)
        }
    };
    copy::content_holders(dom).into_iter().map(spell).collect()
}
