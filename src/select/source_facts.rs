//! The pseudo-classes that ask how an element is written, and what code may still add to it.

use crate::dom::{Dom, Flags, Kind, Name, NodeId};
use crate::handler::Namespace;
use crate::syntax::template::language::Role;
use crate::syntax::template::meaning::directive::Effect;
use crate::syntax::template::meaning::{effects, spread};
use crate::syntax::template::tag_layout::TagLayout;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SourceFact {
    Component,
    HasCode,
    HasSpread,
    Implied,
}

pub const SOURCE_FACTS: [(&str, SourceFact); 4] = [
    ("component", SourceFact::Component),
    ("has-code", SourceFact::HasCode),
    ("has-spread", SourceFact::HasSpread),
    ("implied", SourceFact::Implied),
];

impl SourceFact {
    pub fn holds(self, dom: &Dom, id: NodeId) -> bool {
        let is_template = dom.page().syntax.is_template_or_xml();
        let layout = || TagLayout::of(dom.syntax_of(id), dom.spelled(id));
        match self {
            Self::Component => is_component(dom, id),
            Self::Implied => dom[id].has(Flags::IMPLIED),
            Self::HasCode => is_template && (holds_code(dom, id) || is_filled(&layout())),
            Self::HasSpread => is_template && may_print_attributes(&layout()),
        }
    }
}

/// Whether an engine or a script may put anything in the element's place.
fn is_component(dom: &Dom, id: NodeId) -> bool {
    let node = &dom[id];
    if node.namespace == Namespace::Html {
        return !node.is_known_html() || node.name == Name::SLOT;
    }
    let name = dom.name(id);
    name.starts_with(char::is_uppercase) || name.contains(['.', ':', '-'])
}

fn holds_code(dom: &Dom, id: NodeId) -> bool {
    dom.nodes().children(id).any(|child| {
        let language = dom.syntax_of(child).language;
        dom[child].kind == Kind::Code && !language.is_comment(dom.spelled(child))
    })
}

/// Whether a directive gives the element its content.
fn is_filled(layout: &TagLayout) -> bool {
    let directives = effects::directives_in(layout);
    directives
        .iter()
        .any(|directive| matches!(directive.effect, Effect::Fills | Effect::FillsEmpty))
}

fn may_print_attributes(layout: &TagLayout) -> bool {
    if spread::first_spread(layout).is_some() {
        return true;
    }
    // A condition gives only the attributes that are written in it, but an empty block is one that
    // another file fills.
    let parts = layout.parts();
    let surrounds_attribute = |start: usize| {
        let mut own_parts = parts.iter().filter(|part| part.holder as usize == start);
        own_parts.any(|part| {
            let block = part.opener_holder as usize..part.closer_holder as usize;
            let mut attributes = layout.attributes.iter();
            attributes.any(|attribute| block.contains(&attribute.start()))
        })
    };
    layout
        .codes_outside_values()
        .any(|code| code.role != Role::Comment && !surrounds_attribute(code.range.start))
}
