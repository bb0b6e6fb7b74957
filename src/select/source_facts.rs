//! The pseudo-classes that ask how an element is written, and what code may still add to it.

use crate::dom::{Dom, Flags, Kind, Name, NodeId};
use crate::handler::{Namespace, mask};
use crate::syntax::template::language::Role;
use crate::syntax::template::meaning::directive::Effect;
use crate::syntax::template::meaning::{binding, effects, spread};
use crate::syntax::template::tag_layout::TagLayout;

#[derive(Clone, PartialEq, Eq)]
pub enum SourceFact {
    Component,
    HasCode,
    /// `:has-code(NAME)`, which is about that attribute.
    HasCodeIn(String),
    HasSpread,
    Implied,
}

impl SourceFact {
    /// The pseudo-class of this name that takes no argument.
    pub fn named(name: &str) -> Option<Self> {
        match &*name.to_ascii_lowercase() {
            "component" => Some(Self::Component),
            "has-code" => Some(Self::HasCode),
            "has-spread" => Some(Self::HasSpread),
            "implied" => Some(Self::Implied),
            _ => None,
        }
    }

    pub fn holds(&self, dom: &Dom, id: NodeId) -> bool {
        let layout = || TagLayout::of_any(dom.syntax_of(id), dom.spelled(id));
        match self {
            Self::Implied => dom[id].has(Flags::IMPLIED),
            Self::Component => is_named_as_component(dom, id) || includes_template(dom, id),
            // The content of a fragile element may go on in another branch, or in another file.
            Self::HasCode => {
                dom[id].has(Flags::FRAGILE) || holds_code(dom, id) || is_filled(&layout())
            }
            Self::HasCodeIn(name) if name == "class" && dom.has_only_written_classes(id) => false,
            Self::HasCodeIn(name) => {
                let may_be_bound = !binding::surely_unbound(dom.spelled(id), name);
                dom.masked_attr(id, name).contains(mask::is_mark)
                    || may_be_bound && !binding::bindings_of(&layout(), name).is_empty()
            }
            Self::HasSpread => may_print_attributes(&layout()),
        }
    }
}

/// Whether an engine or a script may put anything in the place of an element of this name.
fn is_named_as_component(dom: &Dom, id: NodeId) -> bool {
    let node = &dom[id];
    if node.namespace == Namespace::Html {
        return !node.is_known_html() || node.name == Name::SLOT;
    }
    let name = dom.name(id);
    name.starts_with(char::is_uppercase) || name.contains(['.', ':', '-'])
}

fn includes_template(dom: &Dom, id: NodeId) -> bool {
    let syntax = dom.syntax_of(id);
    let meaning = syntax.language.meaning;
    let is_includer = |name: &str| meaning.is_among(name, meaning.includers);
    !meaning.includers.is_empty()
        && TagLayout::of(syntax, dom.spelled(id))
            .names()
            .any(is_includer)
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
