//! How each node takes part in the lines of text around it, which is what makes white space show.

use super::style_rules::{self, AFTER, BEFORE, INLINE, Index, LEAVES_FLOW, PRESERVES, StyleRules, TABULAR};
use crate::dom::known_names::{BLOCK, CLOSES_P, EATS_NEWLINE, RAW, RCDATA, TABLE_PART, UNRENDERED};
use crate::dom::{Dom, Kind, Name, NodeId, flags};
use crate::handler::Namespace;
use crate::syntax::comment::is_instruction;
use crate::syntax::reference::{Within, decode};
use crate::syntax::tag::Attributes;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Level {
    /// White space beside it may show.
    #[default]
    Inline,
    /// White space beside it never shows.
    Block,
    /// A block that may be hidden or lifted out, so that its neighbours meet.
    LooseBlock,
    /// Never shown.
    Invisible,
}

#[derive(Clone, Copy, Default)]
pub struct Flow {
    pub level: Level,
    /// Its white space, and that of all in it, stays as it is.
    pub is_frozen: bool,
    /// Whether a line of text is sure to start, and to end, where its content does.
    pub starts_line: bool,
    pub ends_line: bool,
    /// Whether it holds blocks, and so is written on several lines.
    pub is_tall: bool,
    pub has_inline_content: bool,
    pub has_invisible_element: bool,
}

impl Flow {
    pub const BLOCK: Self = Self {
        level: Level::Block,
        is_frozen: false,
        starts_line: true,
        ends_line: true,
        is_tall: false,
        has_inline_content: false,
        has_invisible_element: false,
    };
}

pub struct Flows {
    flows: Vec<Flow>,
    pub minds_emptiness: bool,
}

impl std::ops::Index<NodeId> for Flows {
    type Output = Flow;

    #[inline]
    fn index(&self, id: NodeId) -> &Flow {
        &self.flows[id.index()]
    }
}

/// CSS's white space, which unlike HTML's has no form feed.
#[inline]
pub fn is_collapsible(byte: u8) -> bool {
    matches!(byte, b' ' | b'\n' | b'\t' | b'\r')
}

pub fn is_space(character: char) -> bool {
    character.is_ascii() && is_collapsible(character as u8)
}

impl Flows {
    pub fn of(dom: &Dom) -> Self {
        let rules = StyleRules::of(dom);
        let (nodes, mut index) = (&dom.nodes, rules.index());
        let mut flows = vec![Flow::default(); nodes.len()];
        let (namespace, context) = dom.context_of(NodeId::ROOT);
        let is_frozen =
            namespace != Namespace::Html || Name::known(context.as_bytes()).is_some_and(keeps_space);
        flows[0] = Flow { is_frozen, is_tall: true, ..Flow::BLOCK };
        let mut elements = Vec::new();
        for id in nodes.subtree(NodeId::ROOT) {
            let Some(parent) = nodes[id].parent else { continue };
            let outer = flows[parent.index()];
            let flow = match nodes[id].kind {
                _ if outer.is_frozen => Flow { is_frozen: true, ..Flow::default() },
                Kind::Element => {
                    elements.push((id, parent));
                    element_flow(dom, id, outer, effects_on(dom, id, &mut index))
                }
                _ => Flow { level: leaf_level(dom, id), ..Flow::default() },
            };
            flows[id.index()] = flow;
            flows[parent.index()].has_inline_content |= flow.level == Level::Inline;
        }
        for (id, parent) in elements.into_iter().rev() {
            let flow = &mut flows[id.index()];
            flow.is_tall |= flow.has_invisible_element && !flow.has_inline_content && flow.starts_line;
            let Flow { level, is_tall, .. } = *flow;
            let outer = &mut flows[parent.index()];
            outer.is_tall |= is_tall || matches!(level, Level::Block | Level::LooseBlock);
            outer.has_invisible_element |= level == Level::Invisible;
        }
        Self { flows, minds_emptiness: rules.minds_emptiness }
    }
}

fn keeps_space(name: Name) -> bool {
    name.has(RAW | RCDATA | EATS_NEWLINE)
}

fn leaf_level(dom: &Dom, id: NodeId) -> Level {
    match dom.nodes[id].kind {
        Kind::Text(_) if !dom.spelled(id).bytes().all(is_collapsible) => Level::Inline,
        Kind::Comment if is_instruction(dom.spelled(id)) => Level::Inline,
        Kind::Code => Level::Inline,
        Kind::Doctype => Level::Block,
        _ => Level::Invisible,
    }
}

#[inline]
fn effects_on(dom: &Dom, element: NodeId, rules: &mut Index) -> u8 {
    let (tag, mut effects, mut id, mut classes) = (dom.spelled(element), 0, None, None);
    for attribute in Attributes::of(tag) {
        let is = |name: &str| tag[attribute.name.clone()].eq_ignore_ascii_case(name);
        let value = || decode(&tag[attribute.value.clone()], Within::Attribute);
        if is("style") {
            effects |= style_rules::effects_of_list(&value());
        } else if is("hidden") || is("popover") || is("align") && dom.nodes[element].name == Name::TABLE {
            effects |= LEAVES_FLOW;
        } else if !rules.is_empty() && is("id") {
            id.get_or_insert_with(value);
        } else if !rules.is_empty() && is("class") {
            classes.get_or_insert_with(value);
        }
    }
    if rules.is_empty() {
        effects
    } else {
        effects | rules.effects_on(dom, element, &id.unwrap_or_default(), &classes.unwrap_or_default())
    }
}

#[inline]
fn element_flow(dom: &Dom, id: NodeId, outer: Flow, effects: u8) -> Flow {
    let node = &dom.nodes[id];
    let parent = node.parent.map_or(Name::NONE, |parent| dom.nodes[parent].html_name());
    let is_inline = if node.is(TABLE_PART) {
        // Cells in an inline make an inline table.
        effects & INLINE != 0 || !(outer.starts_line && outer.ends_line || parent == Name::TEMPLATE)
    } else {
        effects & (INLINE | TABULAR) != 0
    };
    let mut level = match node.name {
        _ if parent == Name::HEAD || node.html_name() == Name::HTML => Level::Block,
        _ if is_inline => Level::Inline,
        _ if node.is(UNRENDERED) => Level::Invisible,
        _ if !node.is(BLOCK | CLOSES_P | TABLE_PART) => Level::Inline,
        Name::DIALOG | Name::LEGEND | Name::SUMMARY => Level::LooseBlock,
        _ if effects & LEAVES_FLOW != 0 => Level::LooseBlock,
        _ => Level::Block,
    };
    let is_box = matches!(level, Level::Block | Level::LooseBlock) && node.name != Name::TEMPLATE;
    // A ruby makes its blocks inline, and an option's label is its text with no breaks.
    let flattens_blocks =
        node.name == Name::RUBY || node.name == Name::OPTION && dom.nodes.elements(id).next().is_some();
    // What a table fosters is written inside it but shown before it, next to the white space there.
    if node.html_name() == Name::TABLE
        && node.previous.is_some_and(|previous| dom.nodes[previous].has(flags::DISPLACED))
    {
        level = Level::Inline;
    }
    Flow {
        level,
        is_frozen: effects & PRESERVES != 0
            || node.namespace != Namespace::Html
            || keeps_space(node.name)
            || flattens_blocks,
        starts_line: is_box && effects & BEFORE == 0,
        ends_line: is_box && effects & AFTER == 0,
        ..Flow::default()
    }
}
