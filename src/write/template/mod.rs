//! Writing a template or XML. The reader moved nothing, so nothing needs repair: the page is
//! written as its nodes are spelled, or refused.

mod draft;
mod gap;
#[cfg(test)]
mod host_test;
mod indent;
mod lone_tags;
mod output_check;
mod pieces;
mod scope_check;

use crate::diagnostic::{codes, refusal};
use crate::dom::template::{edit_check, surroundings};
use crate::dom::{Dom, NodeId};
use crate::handler::Result;
use crate::syntax::template::enclosure;
use crate::syntax::template::language::FileKind;
use crate::write::html::repair;
use crate::write::whitespace::css::rules::Sheet;
use crate::write::whitespace::flow::Flows;
use crate::write::whitespace::margins::{Indented, Margins};
use crate::write::{Form, Portion};
use draft::Draft;

/// The whole page. It is refused if it would not be read as its tree says.
pub fn page(dom: &Dom, form: Form) -> Result<String> {
    if form.is_normalized() {
        check_may_lay_out(dom)?;
    }
    if dom.edits().is_restructured() {
        edit_check::check_structure(dom)?;
        surroundings::check(dom, || repair::read_back(dom, dom.source_map().source()))?;
    }
    let whole_draft = || {
        let mut draft = Draft::for_page(dom);
        put_all(&mut draft, dom, NodeId::ROOT, Portion::Inner, form);
        draft
    };
    let checked = whole_draft().checked();
    if checked.is_err()
        && dom.page().syntax.language.file_kind == FileKind::Prose
        && let Some(Ok(mended)) = whole_draft().with_lone_tags_apart().map(Draft::checked)
    {
        return Ok(mended);
    }
    checked
}

/// As [`page`], with each level indented by `width` spaces. `sheets` are the linked style sheets.
pub fn indented_page(dom: &Dom, width: usize, form: Form, sheets: &[&Sheet]) -> Result<Indented> {
    check_may_lay_out(dom)?;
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

fn check_may_lay_out(dom: &Dom) -> Result {
    let fault = match dom.page().syntax.language.file_kind {
        FileKind::Markup => return Ok(()),
        FileKind::Program => "a program has a formatter of its own",
        FileKind::Prose => "the lines and the indentation of Markdown have a meaning",
    };
    let fault = format!("{fault}: to lay out only what an edit adds, use `Pipeline::tidy`");
    Err(refusal(codes::REFUSED_EDIT, fault))
}

/// The tree that comes of writing a page as it is spelled, and reading that.
fn round_trip(dom: &Dom) -> Result<Dom> {
    repair::read_back(dom, &page(dom, Form::Source)?)
}

/// A node, or its content alone. Unlike a page, it is not checked.
pub fn markup(dom: &Dom, top: NodeId, portion: Portion, form: Form) -> String {
    let mut draft = Draft::new(dom, top);
    put_all(&mut draft, dom, top, portion, form);
    let language = dom.syntax_of(top).language;
    if language.enclosure.is_some() {
        return enclosure::as_shown(language, &draft.out);
    }
    draft.out
}

/// As [`markup`], with new indentation.
pub fn indented(margins: Margins, flows: &Flows, top: NodeId, portion: Portion) -> Result<String> {
    check_may_lay_out(margins.dom)?;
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
