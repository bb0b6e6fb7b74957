//! Writing a template or XML. The reader moved nothing, so nothing needs repair: the page is
//! written as its nodes are spelled, or refused.

mod draft;
mod indent;
mod pieces;

use crate::dom::template::edit_check;
use crate::dom::{Dom, NodeId};
use crate::handler::Result;
use crate::write::html::repair;
use crate::write::whitespace::css::rules::Sheet;
use crate::write::whitespace::flow::Flows;
use crate::write::whitespace::margins::{Indented, Margins};
use draft::Draft;

pub fn page(dom: &Dom, normalizes: bool) -> Result<String> {
    if dom.edits().is_restructured() {
        edit_check::check_structure(dom)?;
    }
    let mut draft = Draft::for_page(dom);
    put_all(&mut draft, dom, NodeId::ROOT, true, normalizes);
    draft.checked()
}

pub fn indented_page(
    dom: &Dom,
    width: usize,
    normalizes: bool,
    sheets: &[&Sheet],
) -> Result<Indented> {
    // Only reading finds the blocks that inserted code makes, and they are indented too.
    if dom.edits().is_restructured() {
        return indented_page(
            &repair::read_back(dom, &page(dom, false)?)?,
            width,
            normalizes,
            sheets,
        );
    }
    let (margins, flows) = (Margins::new(dom, width, normalizes), Flows::of(dom, sheets));
    let text =
        indent::write(Draft::for_page(dom), margins, &flows, NodeId::ROOT, true)?.checked()?;
    Ok(Indented {
        text,
        shows_end: flows.shows_end(dom),
    })
}

fn put_all(draft: &mut Draft, dom: &Dom, top: NodeId, content_only: bool, normalizes: bool) {
    // Only the taker can fail, and this one does not.
    let _ = pieces::each(dom, top, content_only, normalizes, |piece| {
        draft.put(&piece);
        Ok(())
    });
}

/// A node, or its content alone.
pub fn markup(dom: &Dom, top: NodeId, content_only: bool, normalizes: bool) -> String {
    let mut draft = Draft::new(dom, top);
    put_all(&mut draft, dom, top, content_only, normalizes);
    draft.out
}

pub fn indented(
    margins: Margins,
    flows: &Flows,
    top: NodeId,
    content_only: bool,
) -> Result<String> {
    Ok(indent::write(
        Draft::new(margins.dom, top),
        margins,
        flows,
        top,
        content_only,
    )?
    .out)
}
