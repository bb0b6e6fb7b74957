//! What an engine asks of the nodes around an element.
//!
//! A `v-else` must follow a `v-if`, and a `v-html` allows no children. A single edit may break such
//! a rule for the next to mend, so the page is judged only when it is about to be written.

mod by_attribute;
mod by_code;
mod by_name;
mod kinds;
mod references;

use crate::diagnostic::{codes, refusal};
use crate::dom::parts::node::NO_ORIGIN;
use crate::dom::{Dom, NodeId};
use crate::handler::{Error, Result};
use crate::syntax::template::meaning::effects::directives_in;
use std::collections::HashSet;

/// A rule that an element or a piece of code breaks.
#[derive(PartialEq, Eq, Hash)]
struct Fault {
    /// That of the node. It is the same in the edited page and in the input.
    origin: u32,
    code: &'static str,
    message: String,
}

/// Refuses a page that breaks a rule which its input did not. A partial may well start with a
/// `v-else`. `read_input` gives the tree of the input, which is needed only if there is a fault.
pub fn check(dom: &Dom, read_input: impl FnOnce() -> Result<Dom>) -> Result {
    references::check(dom)?;
    let faults = faults_in(dom);
    if faults.is_empty() {
        return Ok(());
    }
    let old_faults: HashSet<_> = faults_in(&read_input()?).into_iter().collect();
    match faults.iter().find(|fault| !old_faults.contains(fault)) {
        Some(fault) => Err(refusal_for(dom, fault)),
        None => Ok(()),
    }
}

fn refusal_for(dom: &Dom, fault: &Fault) -> Error {
    let refused = refusal(fault.code, &fault.message);
    if fault.origin == NO_ORIGIN {
        refused
    } else {
        refused.located(dom.location_from(fault.origin))
    }
}

fn faults_in(dom: &Dom) -> Vec<Fault> {
    let meaning = dom.meaning(NodeId::ROOT);
    let mut faults = Vec::new();
    let mut texts = dom.text.texts().into_iter();
    let may_have_directives =
        !dom.regions.is_empty() || texts.any(|text| meaning.may_have_directives(text));
    if !may_have_directives && !meaning.has_unmixed_parameters {
        return faults;
    }
    for id in std::iter::once(NodeId::ROOT).chain(dom.nodes.elements(NodeId::ROOT)) {
        by_code::judge(dom, id, |piece, message| {
            faults.push(Fault {
                origin: dom.nodes[piece].origin,
                code: codes::REFUSED_PLACEMENT,
                message,
            });
        });
        let mut note = |code: &'static str, message: Option<String>| {
            let origin = dom.nodes[id].origin;
            faults.extend(message.map(|message| Fault {
                origin,
                code,
                message,
            }));
        };
        note(codes::REFUSED_PLACEMENT, by_name::fault(dom, id));
        let meaning = dom.meaning(id);
        let has_parameters =
            meaning.has_unmixed_parameters && dom.syntax_of(id).keeps_case(dom.name(id));
        if has_parameters || may_have_directives && meaning.may_have_directives(dom.tag(id)) {
            judge_attributes(dom, id, note);
        }
    }
    faults
}

/// For each rule of an element's attributes, gives `note` a code and the message of any fault.
fn judge_attributes(dom: &Dom, id: NodeId, mut note: impl FnMut(&'static str, Option<String>)) {
    let tag = dom.tag(id);
    let may_have_attributes = tag.len() > dom.name(id).len() + "</>".len();
    if !may_have_attributes {
        return;
    }
    let layout = dom.tag_layout(id);
    let of_holder = by_attribute::fault_of_holder(dom, id, &layout);
    note(codes::REFUSED_PLACEMENT, of_holder);
    for found in directives_in(&layout) {
        let code = if found.effect.controls() {
            codes::REFUSED_BROKEN_CHAIN
        } else {
            codes::REFUSED_PLACEMENT
        };
        let name = layout.name_of(&found.attribute);
        let of_directive = by_attribute::fault_of_directive(dom, id, name, found.effect);
        note(code, of_directive);
    }
}
