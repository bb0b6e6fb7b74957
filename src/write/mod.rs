//! From a DOM to text and bytes: the layouts, and the other views of a tree.

mod collapse;
mod encode;
mod flow;
pub mod indent;
mod layout;
#[cfg(feature = "cli")]
pub mod outline;
mod pen;
mod rcdom;
#[cfg(feature = "cli")]
pub mod readable;
mod repair;
mod source;
mod style_rules;
#[cfg(feature = "cli")]
pub mod template_object;
pub mod to_utf8;
mod walk;

pub use layout::Layout;

use crate::dom::{Dom, NodeId};
use crate::handler::{ErrorKind, Result};
use pen::Pen;
use std::borrow::Cow;
use std::io::{BufWriter, Write};
use walk::Plan;

impl Dom {
    /// As `Tree::serialize`, but the DOM stays, and with it its [`warnings`](Self::warnings).
    pub fn serialize(&self, layout: impl Into<Layout>) -> Result<String> {
        let text = page(self, layout.into())?;
        if let Cow::Owned(_) = self.page.charset.replace_invalid(&text) {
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
            return Ok(stream_patched(self, out)?);
        }
        out.write_all(&bytes(self, layout, false)?)?;
        Ok(out.flush()?)
    }
}

/// The page as text. Invalid bytes are still private-use characters in it.
pub fn page(dom: &Dom, layout: Layout) -> Result<Cow<'_, str>> {
    Ok(match layout.indent {
        Some(width) => indent::page(dom, width, layout.normalizes)?.into(),
        None if layout.normalizes => walk::page(dom, &Plan::EXPLICIT, true).text.into(),
        None => source::page(dom),
    })
}

/// The page in the encoding that it came in. With `ends_line`, its last line is ended.
pub fn bytes(dom: &Dom, layout: Layout, ends_line: bool) -> Result<Cow<'_, [u8]>> {
    if layout == Layout::SOURCE && !dom.is_edited() && !ends_line {
        return Ok(dom.original_bytes().into());
    }
    let mut text = page(dom, layout)?;
    if ends_line && !text.ends_with('\n') && !text.is_empty() {
        text.to_mut().push_str(pen::line_end(dom, layout.normalizes));
    }
    encode::page(dom, text.into_owned(), layout.normalizes).map(Cow::Owned)
}

/// Whether [`stream_patched`] can write the page, which is so if only attributes were edited.
pub fn can_stream(dom: &Dom, layout: Layout) -> bool {
    layout == Layout::SOURCE && !dom.edits.is_restructured && dom.page.charset.is_plain_utf8()
}

/// Writes the page without ever holding it in memory twice.
pub fn stream_patched(dom: &Dom, out: impl Write) -> std::io::Result<()> {
    let mut out = BufWriter::with_capacity(dom.text.len().min(1 << 16), out);
    source::patched(dom).try_for_each(|piece| out.write_all(piece.as_bytes()))?;
    out.flush()
}

/// The markup of a node, or of its content alone, with every tag written out.
pub fn markup(dom: &Dom, id: NodeId, content_only: bool, normalizes: bool) -> String {
    let mut pen = Pen::new(dom, normalizes, 0);
    walk::write(&mut pen, &Plan::EXPLICIT, id, content_only);
    pen.out
}
