//! How each node takes part in the lines of text around it, which is what makes white space show.

use super::css::effects::{self, Effects};
use super::css::index::Index;
use super::css::rules::{Sheet, unknowns_of};
use crate::dom::Traits;
use crate::dom::{Dom, Flags, Kind, Name, NodeId};
use crate::handler::Namespace;
use crate::syntax::html::comment::is_instruction;
use crate::syntax::html::reference::{Within, decode};
use crate::syntax::html::tag::Attributes;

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
    /// Whether the markers of list items start their first lines here.
    pub marks_inside: bool,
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
        marks_inside: false,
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
pub const COLLAPSIBLE: [u8; 4] = *b" \n\t\r";

#[inline]
pub fn is_collapsible(byte: u8) -> bool {
    crate::syntax::search::is_among(COLLAPSIBLE, byte)
}

pub fn is_space(character: char) -> bool {
    character.is_ascii() && is_collapsible(character as u8)
}

#[inline(always)]
pub fn leading_collapsible(text: &str) -> usize {
    crate::syntax::run_of(COLLAPSIBLE, text.as_bytes())
}

#[inline]
pub fn trim_collapsible(text: &str) -> &str {
    let text = &text[leading_collapsible(text)..];
    &text[..text.len() - crate::syntax::last_run_of(COLLAPSIBLE, text.as_bytes())]
}

impl Flows {
    /// `linked` are the sheets beside the page's own `<style>` elements.
    pub fn of(dom: &Dom, linked: &[&Sheet]) -> Self {
        let own = Sheet::of_page(dom);
        let sheets = || linked.iter().copied().chain([&own]);
        let (nodes, mut index) = (
            dom.nodes(),
            Index::of(sheets(), unknowns_of(dom).may_be_quirky),
        );
        let (outside, minds_emptiness) = (
            sheets().map(|sheet| sheet.outside).collect::<Effects>(),
            sheets().any(|sheet| sheet.minds_emptiness),
        );
        let mut flows = vec![Flow::default(); nodes.len()];
        let (namespace, context) = dom.context_of(NodeId::ROOT);
        let is_frozen = namespace != Namespace::Html
            || Name::known(context.as_bytes()).is_some_and(keeps_space);
        flows[0] = Flow {
            is_frozen: is_frozen || outside.intersects(Effects::PRESERVES),
            is_tall: true,
            starts_line: !outside.intersects(Effects::BEFORE),
            ends_line: !outside.intersects(Effects::AFTER),
            marks_inside: outside.intersects(Effects::MARKS_INSIDE),
            ..Flow::BLOCK
        };
        let (mut elements, has_templates) = (
            Vec::new(),
            nodes.named(|name| name == Name::TEMPLATE).next().is_some(),
        );
        for id in nodes.subtree(NodeId::ROOT) {
            let Some(parent) = nodes[id].parent else {
                continue;
            };
            let outer = flows[parent.index()];
            let flow = match nodes[id].kind {
                _ if outer.is_frozen => Flow {
                    is_frozen: true,
                    ..Flow::default()
                },
                Kind::Element => {
                    elements.push((id, parent));
                    let hosted = if has_templates && is_shadow_host(dom, id) {
                        Effects::PRESERVES | Effects::INLINE
                    } else {
                        Effects::empty()
                    };
                    let kept_empty = if minds_emptiness && could_turn_empty(dom, id) {
                        Effects::PRESERVES
                    } else {
                        Effects::empty()
                    };
                    element_flow(
                        dom,
                        id,
                        outer,
                        effects_on(dom, id, &mut index) | hosted | kept_empty,
                    )
                }
                _ => Flow {
                    level: leaf_level(dom, id),
                    ..Flow::default()
                },
            };
            flows[id.index()] = flow;
            flows[parent.index()].has_inline_content |= flow.level == Level::Inline;
        }
        for (id, parent) in elements.into_iter().rev() {
            let flow = &mut flows[id.index()];
            flow.is_tall |=
                flow.has_invisible_element && !flow.has_inline_content && flow.starts_line;
            let Flow { level, is_tall, .. } = *flow;
            let outer = &mut flows[parent.index()];
            outer.is_tall |= is_tall || matches!(level, Level::Block | Level::LooseBlock);
            outer.has_invisible_element |= level == Level::Invisible;
        }
        Self {
            flows,
            minds_emptiness,
        }
    }

    /// Whether a line end after the page would show.
    pub fn shows_end(&self, dom: &Dom) -> bool {
        let holder = dom.section(Name::BODY).unwrap_or(NodeId::ROOT);
        self[holder].is_frozen
            && !dom.page().syntax.is_xml
            && dom.context_of(NodeId::ROOT) == (Namespace::Html, "template")
    }
}

/// Whether white space that is added or dropped could change what `:empty` says of an element.
fn could_turn_empty(dom: &Dom, id: NodeId) -> bool {
    let is_comment = |child: NodeId| dom[child].kind == Kind::Comment;
    let is_filler = |child: NodeId| {
        is_comment(child) || dom[child].is_text() && crate::syntax::is_blank(dom.spelled(child))
    };
    dom.nodes().children(id).all(is_filler)
        && (dom.nodes().children(id).any(is_comment) || dom[id].name == Name::BODY)
}

/// Its children are shown in the slots of its shadow root, in any order and under other rules.
fn is_shadow_host(dom: &Dom, id: NodeId) -> bool {
    let is_root = |child: NodeId| {
        dom[child].name == Name::TEMPLATE && dom.attr(child, "shadowrootmode").is_some()
    };
    dom.nodes().children(id).any(is_root)
}

fn keeps_space(name: Name) -> bool {
    name.has(Traits::RAW | Traits::RCDATA | Traits::EATS_NEWLINE)
}

fn leaf_level(dom: &Dom, id: NodeId) -> Level {
    match dom[id].kind {
        Kind::Text(_) if leading_collapsible(dom.spelled(id)) < dom.spelled(id).len() => {
            Level::Inline
        }
        Kind::Comment if is_instruction(dom.spelled(id)) => Level::Inline,
        Kind::Code => Level::Inline,
        Kind::Doctype => Level::Block,
        _ => Level::Invisible,
    }
}

#[inline]
fn effects_on(dom: &Dom, element: NodeId, rules: &mut Index) -> Effects {
    let (tag, mut effects, mut id, mut classes) =
        (dom.spelled(element), Effects::empty(), None, None);
    for attribute in Attributes::of(tag) {
        let is = |name: &str| {
            tag.as_bytes()[attribute.name.clone()].eq_ignore_ascii_case(name.as_bytes())
        };
        let value = || decode(&tag[attribute.value.clone()], Within::Attribute);
        if is("style") {
            effects |= effects::of_list(&value());
        } else if is("contenteditable") && value().eq_ignore_ascii_case("plaintext-only") {
            effects |= Effects::PRESERVES;
        } else if is("hidden") || is("popover") || is("align") && dom[element].name == Name::TABLE {
            effects |= Effects::LEAVES_FLOW;
        } else if !rules.is_empty() && is("id") {
            id.get_or_insert_with(value);
        } else if !rules.is_empty() && is("class") {
            classes.get_or_insert_with(value);
        }
    }
    if rules.is_empty() {
        effects
    } else {
        effects
            | rules.effects_on(
                dom,
                element,
                &id.unwrap_or_default(),
                &classes.unwrap_or_default(),
            )
    }
}

#[inline]
fn element_flow(dom: &Dom, id: NodeId, outer: Flow, effects: Effects) -> Flow {
    let node = &dom[id];
    let parent = node
        .parent
        .map_or(Name::NONE, |parent| dom[parent].html_name());
    let is_inline = if node.is(Traits::TABLE_PART) {
        // Cells in an inline make an inline table.
        effects.intersects(Effects::INLINE)
            || !(outer.starts_line && outer.ends_line || parent == Name::TEMPLATE)
    } else {
        effects.intersects(Effects::INLINE | Effects::TABULAR)
    };
    let mut level = match node.name {
        _ if parent == Name::HEAD || node.html_name() == Name::HTML => Level::Block,
        _ if is_inline => Level::Inline,
        _ if node.is(Traits::UNRENDERED) => Level::Invisible,
        _ if !node.is(Traits::BLOCK | Traits::CLOSES_P | Traits::TABLE_PART) => Level::Inline,
        Name::DIALOG | Name::LEGEND | Name::SUMMARY => Level::LooseBlock,
        _ if effects.intersects(Effects::LEAVES_FLOW) => Level::LooseBlock,
        _ => Level::Block,
    };
    let is_box = matches!(level, Level::Block | Level::LooseBlock) && node.name != Name::TEMPLATE;
    // A ruby makes its blocks inline, and an option's label is its text with no breaks.
    let flattens_blocks = node.name == Name::RUBY
        || node.name == Name::OPTION && dom.nodes().elements(id).next().is_some();
    // What a table fosters is written inside it but shown before it, next to the white space there.
    if node.html_name() == Name::TABLE
        && node
            .previous
            .is_some_and(|previous| dom[previous].has(Flags::DISPLACED))
    {
        level = Level::Inline;
    }
    let marks_inside = outer.marks_inside || effects.intersects(Effects::MARKS_INSIDE);
    // In quirks mode, an item that is in no list has its marker inside.
    let is_loose_item = node.name == Name::LI
        && dom.page().is_quirky
        && !matches!(parent, Name::UL | Name::OL | Name::MENU | Name::DIR);
    let starts_with_marker = node.name == Name::SUMMARY
        || is_loose_item
        || marks_inside && (node.name == Name::LI || effects.intersects(Effects::LIST_ITEM));
    Flow {
        level,
        marks_inside,
        is_frozen: effects.intersects(Effects::PRESERVES)
            || node.namespace != Namespace::Html
            || keeps_space(node.name)
            || flattens_blocks,
        starts_line: is_box && !effects.intersects(Effects::BEFORE) && !starts_with_marker,
        ends_line: is_box && !effects.intersects(Effects::AFTER),
        ..Flow::default()
    }
}
