//! From a DOM to text and bytes: the layouts, and the other views of a tree.

mod as_xml;
pub mod encoding;
pub mod html;
mod layout;
mod reread;
pub mod sanitized;
mod source;
mod template;
pub mod view;
pub mod whitespace;

pub use layout::Layout;
pub use reread::as_html;
pub use sanitized::sanitized_for;
pub use source::stream;

use crate::dom::edit::copy;
use crate::dom::{Dom, NodeId};
use crate::handler::{ErrorKind, Result};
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
        if let Cow::Owned(_) = self.page().charset.replace_invalid(&text) {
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
        out.write_all(&bytes(self, layout, &[], false)?)?;
        Ok(out.flush()?)
    }
}

/// The page as text. Invalid bytes are still private-use characters in it.
pub fn page(dom: &Dom, layout: Layout) -> Result<Cow<'_, str>> {
    page_with(dom, layout, &[], false)
}

/// Indenting heeds the `sheets` too. With `ends_line`, an indented page's last line is ended.
pub fn page_with<'a>(
    dom: &'a Dom,
    layout: Layout,
    sheets: &[&Sheet],
    ends_line: bool,
) -> Result<Cow<'a, str>> {
    let is_patched = layout == Layout::SOURCE && !dom.edits().is_restructured();
    Ok(match layout.indent {
        Some(width) => indented(dom, width, layout.normalizes, sheets, ends_line)?.into(),
        None if dom.page().syntax.is_template_or_xml() && !is_patched => {
            template::page(dom, layout.normalizes)?.into()
        }
        None if layout.normalizes => walk::page(dom, &Plan::EXPLICIT, true).text.into(),
        None => source::page(dom),
    })
}

fn indented(
    dom: &Dom,
    width: usize,
    normalizes: bool,
    sheets: &[&Sheet],
    ends_line: bool,
) -> Result<String> {
    let write = |dom: &Dom| -> Result<String> {
        let lay_out = if dom.page().syntax.is_template_or_xml() {
            template::indented_page
        } else {
            indent::page
        };
        let Indented {
            mut text,
            shows_end,
        } = lay_out(dom, width, normalizes, sheets)?;
        if ends_line && !shows_end && !text.ends_with('\n') && !text.is_empty() {
            text.push_str(serializer::line_end(dom, normalizes));
        }
        Ok(text)
    };
    let text = write(dom)?;
    // A page's first line end decides which kind is added. If the first that is left is
    // of the other kind, that one decides, as it would next time.
    if crate::syntax::first_line_ends_in_crlf(&text)
        .is_none_or(|is_crlf| is_crlf == dom.page().uses_crlf)
        || normalizes && !dom.page().syntax.is_template_or_xml()
    {
        return Ok(text);
    }
    let mut other = dom.clone();
    other.set_crlf(!dom.page().uses_crlf);
    write(&other)
}

/// [`page_with`], in the encoding that the page came in.
pub fn bytes<'a>(
    dom: &'a Dom,
    layout: Layout,
    sheets: &[&Sheet],
    ends_line: bool,
) -> Result<Cow<'a, [u8]>> {
    if layout == Layout::SOURCE && !dom.is_edited() {
        return Ok(dom.original_bytes().into());
    }
    if layout == Layout::SOURCE
        && !dom.edits().is_restructured()
        && let Some(bytes) = encode::patched(dom)
    {
        return Ok(bytes.into());
    }
    encode::page(
        dom,
        page_with(dom, layout, sheets, ends_line)?.into_owned(),
        layout.normalizes,
    )
    .map(Cow::Owned)
}

/// Whether the page's source leans on the parser for nothing, such as an omitted tag.
#[cfg(feature = "generate")]
pub fn is_explicit(dom: &Dom) -> bool {
    let displaced = walk::displaced_nodes(dom, &[]);
    walk::page(dom, &Plan::source(&[], &displaced), false).is_explicit
}

pub fn can_stream(dom: &Dom, layout: Layout) -> bool {
    layout == Layout::SOURCE && source::can_stream(dom)
}

/// The markup of a node, or of its content alone, with every tag written out in HTML.
pub fn markup(dom: &Dom, id: NodeId, content_only: bool, normalizes: bool) -> String {
    if dom.page().syntax.is_template_or_xml() {
        return template::markup(dom, id, content_only, normalizes);
    }
    let mut serializer = Serializer::new(dom, normalizes, 0);
    walk::write(&mut serializer, &Plan::EXPLICIT, id, content_only);
    serializer.out
}

/// What `dom` adds to a page of another syntax. Of a document, that is its head's and body's content.
pub fn content_for(dom: &Dom, syntax: crate::syntax::Syntax) -> String {
    let spell = |part| {
        if syntax.is_xml && !dom.page().syntax.is_template_or_xml() {
            as_xml::content(dom, part)
        } else {
            markup(dom, part, true, false)
        }
    };
    copy::content_holders(dom).into_iter().map(spell).collect()
}
