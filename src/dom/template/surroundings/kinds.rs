//! The kinds of node that the rules tell apart.

use crate::dom::{Dom, Kind, Name, NodeId};
use crate::syntax::template::meaning::directive::Effect;
use crate::syntax::template::meaning::effects::directives_in;

pub fn effects_of(dom: &Dom, id: NodeId) -> Vec<Effect> {
    let directives = directives_in(&dom.tag_layout(id));
    directives.into_iter().map(|found| found.effect).collect()
}

/// Whether a node is anything but white space or a comment.
pub fn is_content(dom: &Dom, id: NodeId) -> bool {
    dom.nodes[id].kind != Kind::Comment && dom.is_written(id)
}

pub fn is_declaration(dom: &Dom, id: NodeId) -> bool {
    let declaration = dom.meaning(id).placement.declaration;
    dom.nodes[id].kind == Kind::Code
        && declaration.is_some_and(|start| dom.spelled(id).starts_with(start))
}

pub fn is_neutral(dom: &Dom, id: NodeId) -> bool {
    Some(dom.name(id)) == dom.meaning(id).neutral_element
}

/// Whether a node is an element that HTML does not have, or that names its component with `is`.
pub fn is_component(dom: &Dom, id: NodeId) -> bool {
    if !dom.nodes[id].is_element() {
        return false;
    }
    let name = dom.name(id);
    dom.syntax_of(id).keeps_case(name)
        || Name::known(name.as_bytes()).is_none()
        || dom.attr(id, "is").is_some()
}
