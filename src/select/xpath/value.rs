//! The four kinds of value, and converting between them.

use crate::dom::{Dom, Kind, NodeId};
use crate::syntax::html::comment;
use std::borrow::Cow;

/// A node as XPath has them. A run of adjacent texts is one node, which its first text stands for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Item {
    pub node: NodeId,
    /// The number of one of the node's attributes.
    pub attribute: Option<u32>,
}

#[derive(Clone)]
pub enum Value<'a> {
    /// In document order.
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

    /// An element, or the root.
    pub fn holder(self, dom: &Dom) -> Option<NodeId> {
        Some(self.node).filter(|&node| self.attribute.is_none() && dom[node].can_have_children())
    }

    /// The target and the data of `<?target data?>`, which only XML has.
    pub fn instruction(self, dom: &Dom) -> Option<(&str, &str)> {
        let source = dom.spelled(self.node);
        let is_instruction = dom.page().syntax.is_xml
            && dom[self.node].kind == Kind::Comment
            && comment::is_instruction(source);
        let inside = is_instruction
            .then(|| source[2..].strip_suffix("?>"))
            .flatten()?;
        Some(
            inside
                .split_once(|c: char| c.is_ascii_whitespace())
                .map_or((inside, ""), |(target, data)| {
                    (target, data.trim_ascii_start())
                }),
        )
    }

    pub fn name(self, dom: &Dom) -> Cow<'_, str> {
        match self.attribute {
            Some(index) => {
                dom.attrs(self.node)
                    .nth(index as usize)
                    .unwrap_or_default()
                    .0
            }
            None if dom[self.node].is_element() => dom.name(self.node).into(),
            None => self.instruction(dom).unwrap_or_default().0.into(),
        }
    }

    pub fn text(self, dom: &Dom) -> Cow<'_, str> {
        match self.attribute {
            Some(index) => {
                dom.attrs(self.node)
                    .nth(index as usize)
                    .unwrap_or_default()
                    .1
            }
            None if dom[self.node].is_text_or_code() => {
                let following =
                    std::iter::successors(Some(self.node), |&id| dom.nodes().next_sibling(id));
                following
                    .take_while(|&id| dom[id].is_text_or_code())
                    .fold(Cow::Borrowed(""), |all, id| all + dom.text_of(id))
            }
            None => self
                .instruction(dom)
                .map_or_else(|| dom.text_of(self.node), |(_, data)| data.into()),
        }
    }
}

pub fn is_space(c: char) -> bool {
    matches!(c, ' ' | '\t' | '\n' | '\r')
}

pub fn number_of(text: &str) -> f64 {
    let text = text.trim_matches(is_space);
    let is_plain = text
        .strip_prefix('-')
        .unwrap_or(text)
        .bytes()
        .all(|byte| byte.is_ascii_digit() || byte == b'.');
    text.parse().ok().filter(|_| is_plain).unwrap_or(f64::NAN)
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
            Self::Number(number) if number.is_infinite() => if *number > 0.0 {
                "Infinity"
            } else {
                "-Infinity"
            }
            .into(),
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
