//! Writing a template or XML. The reader moved nothing, so nothing needs repair: the page is
//! written as its nodes are spelled, or refused.

mod draft;
mod gap;
#[cfg(test)]
mod host_test;
mod indent;
mod output_check;
mod pieces;

use crate::dom::template::{edit_check, surroundings};
use crate::dom::{Dom, NodeId};
use crate::handler::Result;
use crate::write::html::repair;
use crate::write::whitespace::css::rules::Sheet;
use crate::write::whitespace::flow::Flows;
use crate::write::whitespace::margins::{Indented, Margins};
use crate::write::{Form, Portion};
use draft::Draft;

/// The whole page. It is refused if it would not be read as its tree says.
pub fn page(dom: &Dom, form: Form) -> Result<String> {
    if dom.edits().is_restructured() {
        edit_check::check_structure(dom)?;
        surroundings::check(dom, || repair::read_back(dom, dom.source_map().source()))?;
    }
    let mut draft = Draft::for_page(dom);
    put_all(&mut draft, dom, NodeId::ROOT, Portion::Inner, form);
    draft.checked()
}

/// As [`page`], with each level indented by `width` spaces. `sheets` are the linked style sheets.
pub fn indented_page(dom: &Dom, width: usize, form: Form, sheets: &[&Sheet]) -> Result<Indented> {
    // Inserted code can make new blocks, which are indented too. Only reading finds them.
    if dom.edits().is_restructured() {
        return indented_page(&round_trip(dom)?, width, form, sheets);
    }
    let margins = Margins::new(dom, width, form);
    let flows = Flows::of(dom, sheets);
    let draft = Draft::for_page(dom);
    let draft = indent::write(draft, margins, &flows, NodeId::ROOT, Portion::Inner)?;
    Ok(Indented {
        text: draft.checked()?,
        shows_end: flows.shows_end(dom),
    })
}

/// The tree that comes of writing a page as it is spelled, and reading that.
fn round_trip(dom: &Dom) -> Result<Dom> {
    repair::read_back(dom, &page(dom, Form::Source)?)
}

/// A node, or its content alone. Unlike a page, it is not checked.
pub fn markup(dom: &Dom, top: NodeId, portion: Portion, form: Form) -> String {
    let mut draft = Draft::new(dom, top);
    put_all(&mut draft, dom, top, portion, form);
    draft.out
}

/// As [`markup`], with new indentation.
pub fn indented(margins: Margins, flows: &Flows, top: NodeId, portion: Portion) -> Result<String> {
    let draft = Draft::new(margins.dom, top);
    let draft = indent::write(draft, margins, flows, top, portion)?;
    Ok(draft.out)
}

/// Adds the pieces of `top`, or of its content alone, to `draft` with their white space unchanged.
fn put_all(draft: &mut Draft, dom: &Dom, top: NodeId, portion: Portion, form: Form) {
    // `each` only fails if its closure does, and this one never does.
    let _ = pieces::each(dom, top, portion, form, |piece| {
        draft.put(&piece);
        Ok(())
    });
}
