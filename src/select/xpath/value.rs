//! The four kinds of value, and converting between them.

use crate::dom::{Dom, Kind, NodeId};
use crate::syntax::html::comment;
use std::borrow::Cow;

/// A node as XPath has them. A run of adjacent texts is one node, which its first text stands for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Item {
    pub node: NodeId,
    /// If the item is an attribute of `node`, this is its index.
    pub attribute: Option<u32>,
}

#[derive(Clone)]
pub enum Value<'a> {
    /// The nodes are in document order.
    Nodes(Vec<Item>),
    Boolean(bool),
    Number(f64),
    Text(Cow<'a, str>),
}

impl Item {
    pub fn of(node: NodeId) -> Self {
        Self {
            node,
            attribute: None,
        }
    }

    pub fn as_element_or_root(self, dom: &Dom) -> Option<NodeId> {
        let is_element_or_root = self.attribute.is_none() && dom[self.node].can_have_children();
        is_element_or_root.then_some(self.node)
    }

    /// The item as a processing instruction. Only XML has those, and the tree holds them as
    /// comments.
    pub fn instruction(self, dom: &Dom) -> Option<Instruction<'_>> {
        let source = dom.spelled(self.node);
        let is_instruction = dom.page().syntax.is_xml
            && dom[self.node].kind == Kind::Comment
            && comment::is_instruction(source);
        if !is_instruction {
            return None;
        }
        let inside = source["<?".len()..].strip_suffix("?>")?;
        let (target, data) = inside
            .split_once(|c: char| c.is_ascii_whitespace())
            .unwrap_or((inside, ""));
        Some(Instruction {
            target,
            data: data.trim_ascii_start(),
        })
    }

    /// The name of an attribute or an element, or the target of an instruction. Others have none.
    pub fn name(self, dom: &Dom) -> Cow<'_, str> {
        if let Some(index) = self.attribute {
            let (name, _) = dom.attrs(self.node).nth(index as usize).unwrap_or_default();
            return name;
        }
        if dom[self.node].is_element() {
            return dom.name(self.node).into();
        }
        self.instruction(dom)
            .map_or("", |instruction| instruction.target)
            .into()
    }

    /// What XPath calls the string-value.
    pub fn text(self, dom: &Dom) -> Cow<'_, str> {
        if let Some(index) = self.attribute {
            let (_, value) = dom.attrs(self.node).nth(index as usize).unwrap_or_default();
            return value;
        }
        if dom[self.node].is_text_or_code() {
            let siblings =
                std::iter::successors(Some(self.node), |&id| dom.nodes().next_sibling(id));
            let mut run = Cow::Borrowed("");
            for id in siblings.take_while(|&id| dom[id].is_text_or_code()) {
                run += dom.text_of(id);
            }
            return run;
        }
        match self.instruction(dom) {
            Some(instruction) => instruction.data.into(),
            None => dom.text_of(self.node),
        }
    }
}

/// The parts of `<?target data?>`.
pub struct Instruction<'a> {
    pub target: &'a str,
    pub data: &'a str,
}

pub fn is_space(c: char) -> bool {
    matches!(c, ' ' | '\t' | '\n' | '\r')
}

/// XPath's numbers have no `+`, no exponent and no `inf`, all of which Rust would parse.
pub fn number_of(text: &str) -> f64 {
    let text = text.trim_matches(is_space);
    let unsigned = text.strip_prefix('-').unwrap_or(text);
    let is_plain = unsigned
        .bytes()
        .all(|byte| byte.is_ascii_digit() || byte == b'.');
    if !is_plain {
        return f64::NAN;
    }
    text.parse().unwrap_or(f64::NAN)
}

impl<'a> Value<'a> {
    pub fn is_true(&self) -> bool {
        match self {
            Self::Nodes(items) => !items.is_empty(),
            Self::Boolean(truth) => *truth,
            Self::Number(number) => *number != 0.0 && !number.is_nan(),
            Self::Text(text) => !text.is_empty(),
        }
    }

    pub fn number(&self, dom: &'a Dom) -> f64 {
        match self {
            Self::Boolean(truth) => f64::from(u8::from(*truth)),
            Self::Number(number) => *number,
            _ => number_of(&self.text(dom)),
        }
    }

    pub fn text(&self, dom: &'a Dom) -> Cow<'a, str> {
        match self {
            Self::Nodes(items) => items
                .first()
                .map(|first| first.text(dom))
                .unwrap_or_default(),
            Self::Boolean(truth) => truth.to_string().into(),
            Self::Number(f64::INFINITY) => "Infinity".into(),
            Self::Number(f64::NEG_INFINITY) => "-Infinity".into(),
            // Adding zero makes a negative zero positive.
            Self::Number(number) => (number + 0.0).to_string().into(),
            Self::Text(text) => text.clone(),
        }
    }

    pub fn into_nodes(self) -> Vec<Item> {
        if let Self::Nodes(items) = self {
            items
        } else {
            Vec::new()
        }
    }
}
