//! Components that are whole documents.

use crate::dom::parts::node::NO_ORIGIN;
use crate::dom::{Dom, Kind, Name, NodeId};
use crate::handler::{Error, ErrorKind, Result};

fn not_alone() -> Error {
    ErrorKind::Template.error(
        "a layout is a whole document, so its awb-use must be all of the page: move the rest inside it, \
         and leave out the page's own doctype and <html>",
    )
}

/// Prepares `out` to take `layout` into `parent`: it becomes a whole document, with the layout's
/// encoding, line ends and quirks mode.
pub fn adopt(out: &mut Dom, parent: NodeId, layout: &Dom) -> Result {
    if parent != NodeId::ROOT || out[parent].kind == Kind::Document {
        return Err(not_alone());
    }
    out.nodes_mut()[parent].kind = Kind::Document;
    let layout_page = layout.page();
    let has_bom = layout
        .source_map()
        .get(layout_page.preamble)
        .starts_with('\u{feff}');
    let bom = if has_bom { "\u{feff}" } else { "" };
    let preamble = [bom, out.front_matter()].concat();
    let preamble = out.add_source(&preamble)?;
    let page = out.page_mut();
    // The result declares its encoding by the layout's `<meta>`, so it must be written in that one.
    page.charset.encoding = layout_page.charset.encoding;
    page.charset.strict = layout_page.charset.strict.clone();
    page.charset.original = None;
    page.charset.example = layout_page.charset.example.clone();
    page.preamble = preamble;
    page.uses_crlf = layout_page.uses_crlf;
    page.is_quirky = layout_page.is_quirky;
    Ok(())
}

/// Drops the page's white space around its layout, which has its own, and refuses anything more.
pub fn finish(out: &mut Dom) -> Result {
    for child in out.nodes().children(NodeId::ROOT).collect::<Vec<_>>() {
        let node = &out[child];
        if out.is_blank_text(child) {
            // A template's tree holds the white space between its doctype and its `html` too.
            if !out.page().syntax.is_template_or_xml() || node.origin != NO_ORIGIN {
                out.nodes_mut().unlink(child);
            }
        } else if node.is_text() || node.is_element() && node.html_name() != Name::HTML {
            return Err(not_alone().located(out.location(child)));
        }
    }
    Ok(())
}
