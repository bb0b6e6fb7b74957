//! Finds the forms whose omitted end tag must stay omitted when a layout writes all the others.
//!
//! A table or a block can close a form early, but the form still owns the controls up to its own
//! `</form>`. It would lose them to an end tag that is written where the form ends in the tree.
//!
//! ```text
//! <table><form><tr><td><input></table></form>     the form is empty, and owns the input
//! <div><form></div><input></form>                 so does this one, which the </div> closes
//! ```

use super::strays;
use super::walk::Marks;
use crate::dom::{Dom, Flags, Kind, Name, NodeId, Traits};

/// The marks for a plan, with `KEEP_OPEN` on each such form. They are empty if there is none.
pub fn kept_open(dom: &Dom) -> Vec<Marks> {
    let mut marks = Vec::new();
    let mut keep_open = |form: NodeId| {
        marks.resize(dom.nodes().len(), Marks::empty());
        marks[form.index()] = Marks::KEEP_OPEN;
    };
    // This is the last form, if the end of its parent closed it and its `</form>` is yet to come.
    let mut closed_by_parent = None;
    for id in dom.nodes().ids().filter(|&id| dom[id].name == Name::FORM) {
        let node = &dom[id];
        let Some(parent) = node.parent else {
            continue;
        };
        let parent = &dom[parent];
        let omits_end_tag =
            node.html_name() == Name::FORM && node.end_tag.is_empty() && !node.has(Flags::SEAM);
        match node.kind {
            // Directly in a table, the parser closes a form as soon as it has opened it.
            Kind::Element if omits_end_tag && parent.fosters() && node.first.is_none() => {
                if is_followed_by_its_end_tag(dom, id) {
                    // The form has no controls to lose.
                    continue;
                }
                keep_open(id);
            }
            Kind::Element => {
                let is_last_in_block =
                    node.next.is_none() && parent.is(Traits::CLOSES_P | Traits::TABLE_PART);
                closed_by_parent = (omits_end_tag && is_last_in_block).then_some(id);
            }
            Kind::StrayEndTag => {
                // The layout only keeps a stray `</form>` that is inert.
                if let Some(form) = closed_by_parent.take()
                    && strays::is_inert(dom, id)
                {
                    keep_open(form);
                }
            }
            _ => {}
        }
    }
    marks
}

/// Whether a stray `</form>` comes right after `form`, or after one run of white space.
fn is_followed_by_its_end_tag(dom: &Dom, form: NodeId) -> bool {
    let following = dom.nodes().siblings_from(dom[form].next);
    following.take(2).any(|id| {
        dom[id].name == Name::FORM
            && dom[id].kind == Kind::StrayEndTag
            && strays::is_late_end_tag(dom, id)
    })
}
