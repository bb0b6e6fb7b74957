//! Writing a template or XML. The reader moved nothing, so nothing needs repair: the page is
//! written as its nodes are spelled, or refused.

mod draft;
mod indent;
mod pieces;

use super::flow::Flows;
use super::margins::Margins;
use super::{Layout, repair};
use crate::dom::{Dom, NodeId};
use crate::handler::Result;
use draft::Draft;

pub fn page(dom: &Dom, layout: Layout) -> Result<String> {
    if dom.edits.is_restructured {
        dom.check_structure()?;
        // Only reading finds the blocks that inserted code makes, and they are indented too.
        if layout.indent.is_some() {
            return page(&repair::read_back(dom, &page(dom, Layout::SOURCE)?)?, layout);
        }
    }
    let (mut draft, preamble) = (Draft::new(dom, NodeId::ROOT), dom.text.get(dom.page.preamble));
    draft.out.push_str(preamble);
    match layout.indent {
        Some(width) => {
            let margins = Margins::new(dom, width, layout.normalizes);
            draft = indent::write(draft, margins, &Flows::of(dom), NodeId::ROOT, true)?;
        }
        None => put_all(&mut draft, dom, NodeId::ROOT, true, layout.normalizes),
    }
    draft.checked(preamble.len())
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

#[cfg(feature = "cli")]
pub fn indented(margins: Margins, flows: &Flows, top: NodeId, content_only: bool) -> Result<String> {
    Ok(indent::write(Draft::new(margins.dom, top), margins, flows, top, content_only)?.out)
}
