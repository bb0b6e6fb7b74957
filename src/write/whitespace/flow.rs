//! How each node takes part in the lines of text around it, which is what makes white space show.
//!
//! Invariant: a node only counts as breaking the line if it is sure to, by the browser's default
//! styles and under every rule of the page's own. In doubt it is inline or frozen, which leaves the
//! white space alone.
//!
//! ```text
//! a <p>b</p> c              Block: neither space shows
//! a <b>b</b> c              Inline: both show
//! a <p hidden>b</p> c       LooseBlock: a and c may meet, and then need a space between them
//! ```

use super::css::effects::{self, Effects};
use super::css::index::Index;
use super::css::rules::{Sheet, unknowns_of};
use crate::dom::{ArenaNode, ContextElement, Dom, Flags, Kind, Name, NodeId, Traits};
use crate::handler::Namespace;
use crate::syntax::contains_ignoring_case;
use crate::syntax::html::comment::is_instruction;
use crate::syntax::html::reference::{Within, decode};
use crate::syntax::html::tag::Attributes;

/// What a node does to the line of text that it stands in.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Level {
    /// White space beside it may show.
    #[default]
    Inline,
    /// White space beside it never shows.
    Block,
    /// A block that may be hidden, floated or positioned, so that its neighbours meet.
    LooseBlock,
    /// It is never shown, as a comment or a script is not.
    Invisible,
}

/// What a layout must know about one node.
#[derive(Clone, Copy, Default)]
pub struct Flow {
    pub level: Level,
    /// Whether its white space, and that of all in it, must stay as it is, as in a `<pre>`.
    pub is_frozen: bool,
    /// Whether a line of text is sure to start where its content starts.
    pub starts_line: bool,
    /// Whether a line of text is sure to end where its content ends.
    pub ends_line: bool,
    /// Whether it holds blocks, and so is written on several lines.
    pub is_tall: bool,
    /// Whether any of its children is inline.
    pub has_inline_content: bool,
    /// Whether any of its child elements is invisible.
    pub has_invisible_element: bool,
    /// Whether list items here may have `list-style-position: inside`. The marker then starts the
    /// item's first line, so a space after it shows.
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

/// The flow of each node in a page.
pub struct Flows {
    flows: Vec<Flow>,
    /// Whether a style rule uses `:empty`, which tells an empty element from one with white space.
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

/// How many bytes of collapsible white space `text` starts with.
#[inline(always)]
pub fn leading_collapsible(text: &str) -> usize {
    crate::syntax::run_of(COLLAPSIBLE, text.as_bytes())
}

#[inline]
fn is_all_collapsible(text: &str) -> bool {
    leading_collapsible(text) == text.len()
}

#[inline]
pub fn trim_collapsible(text: &str) -> &str {
    let text = &text[leading_collapsible(text)..];
    &text[..text.len() - crate::syntax::last_run_of(COLLAPSIBLE, text.as_bytes())]
}

impl Flows {
    /// Works out the flows under the page's own `<style>` elements and the `linked` sheets.
    pub fn of(dom: &Dom, linked: &[&Sheet]) -> Self {
        let nodes = dom.nodes();
        let own = Sheet::of_page(dom);
        let sheets = || linked.iter().copied().chain([&own]);
        let mut rules = Index::of(sheets(), unknowns_of(dom).may_be_quirky);
        let minds_emptiness = sheets().any(|sheet| sheet.minds_emptiness);
        let has_templates = nodes.named(|name| name == Name::TEMPLATE).next().is_some();

        let mut flows = vec![Flow::default(); nodes.len()];
        let outside: Effects = sheets().map(|sheet| sheet.outside).collect();
        flows[NodeId::ROOT.index()] = root_flow(dom, outside);

        // Most of a flow follows from the node and its parent, so parents come first.
        let mut elements = Vec::new();
        for id in nodes.subtree(NodeId::ROOT) {
            let Some(parent) = nodes[id].parent else {
                continue;
            };
            let outer = flows[parent.index()];
            let flow = if outer.is_frozen {
                Flow {
                    is_frozen: true,
                    ..Flow::default()
                }
            } else if nodes[id].is_element() {
                elements.push(Child { id, parent });
                let mut effects = effects_on(dom, id, &mut rules);
                if has_templates && is_shadow_host(dom, id) {
                    effects |= Effects::PRESERVES | Effects::INLINE;
                }
                if minds_emptiness && could_turn_empty(dom, id) {
                    effects |= Effects::PRESERVES;
                }
                element_flow(dom, id, outer, effects)
            } else {
                Flow {
                    level: leaf_level(dom, id),
                    ..Flow::default()
                }
            };
            flows[id.index()] = flow;
            flows[parent.index()].has_inline_content |= flow.level == Level::Inline;
        }
        mark_tall(&mut flows, &elements);
        Self {
            flows,
            minds_emptiness,
        }
    }

    /// Whether a line end after the page would show. The parser adds it to the body, or to the root
    /// of a fragment, so it shows if that keeps its white space.
    pub fn shows_end(&self, dom: &Dom) -> bool {
        let holder = dom.section(Name::BODY).unwrap_or(NodeId::ROOT);
        // A page that was not read as the content of some element has `template` for its context.
        self[holder].is_frozen
            && !dom.page().syntax.is_xml
            && dom.context_of(NodeId::ROOT) == ContextElement::html("template")
    }
}

/// An element and its parent.
struct Child {
    id: NodeId,
    parent: NodeId,
}

/// The root's flow. `outside` has the effects on the `html` and `body` around a fragment.
fn root_flow(dom: &Dom, outside: Effects) -> Flow {
    let context = dom.context_of(NodeId::ROOT);
    let context_keeps_space = context.namespace != Namespace::Html
        || Name::known(context.name.as_bytes()).is_some_and(keeps_space);
    Flow {
        is_frozen: context_keeps_space || outside.intersects(Effects::PRESERVES),
        is_tall: true,
        starts_line: !outside.intersects(Effects::BEFORE),
        ends_line: !outside.intersects(Effects::AFTER),
        marks_inside: outside.intersects(Effects::MARKS_INSIDE),
        ..Flow::BLOCK
    }
}

/// Sets `is_tall` on what is written on several lines. `elements` are in document order, so going
/// through them backwards finishes each one before its parent.
fn mark_tall(flows: &mut [Flow], elements: &[Child]) {
    for child in elements.iter().rev() {
        let flow = &mut flows[child.id.index()];
        // A block with nothing but scripts in it, say, gives each of them a line.
        flow.is_tall |= flow.has_invisible_element && !flow.has_inline_content && flow.starts_line;
        let Flow { level, is_tall, .. } = *flow;

        let outer = &mut flows[child.parent.index()];
        outer.is_tall |= is_tall || matches!(level, Level::Block | Level::LooseBlock);
        outer.has_invisible_element |= level == Level::Invisible;
    }
}

/// Whether white space that is added or dropped could change what `:empty` says of an element.
fn could_turn_empty(dom: &Dom, id: NodeId) -> bool {
    let is_comment = |child: NodeId| dom[child].kind == Kind::Comment;
    let is_comment_or_space = |child: NodeId| is_comment(child) || dom.is_blank_text(child);
    dom.nodes().children(id).all(is_comment_or_space)
        && (dom.nodes().children(id).any(is_comment) || dom[id].name == Name::BODY)
}

/// Whether the element has a declarative shadow root. Its children are then shown in that root's
/// slots, in any order and under other style rules.
fn is_shadow_host(dom: &Dom, id: NodeId) -> bool {
    let is_root = |child: NodeId| {
        dom[child].name == Name::TEMPLATE && dom.attr(child, "shadowrootmode").is_some()
    };
    dom.nodes().children(id).any(is_root)
}

/// Whether white space counts in an element of this name, as in `script`, `textarea` and `pre`.
fn keeps_space(name: Name) -> bool {
    name.has(Traits::RAW | Traits::RCDATA | Traits::EATS_NEWLINE)
}

/// The level of a node that is no element. Code and `<?…>` may turn into text, so they are inline.
fn leaf_level(dom: &Dom, id: NodeId) -> Level {
    match dom[id].kind {
        Kind::Text(_) if !is_all_collapsible(dom.spelled(id)) => Level::Inline,
        Kind::Comment if is_instruction(dom.spelled(id)) => Level::Inline,
        Kind::Code => Level::Inline,
        Kind::Doctype => Level::Block,
        _ => Level::Invisible,
    }
}

/// All that the element's own attributes and the style `rules` may do to its white space.
#[inline]
fn effects_on(dom: &Dom, element: NodeId, rules: &mut Index) -> Effects {
    let tag = dom.spelled(element);
    let mut effects = Effects::empty();
    let mut id = None;
    let mut classes = None;
    let wanted = effects_that_count(dom, element);
    let asks_rules = rules.has_any(wanted);
    let spells = |name: &[u8]| contains_ignoring_case(tag, name);
    if wanted == OF_INLINES && !asks_rules && !spells(b"style") && !spells(b"contenteditable") {
        return effects;
    }
    for attribute in Attributes::of(tag) {
        // These names are ASCII, so this spares the further tests of `Attribute::is_named`.
        let is_named = |name: &str| {
            tag.as_bytes()[attribute.name.clone()].eq_ignore_ascii_case(name.as_bytes())
        };
        let value = || decode(&tag[attribute.value.clone()], Within::Attribute);
        // `align` makes a table float.
        let floats_table = || is_named("align") && dom[element].name == Name::TABLE;
        if is_named("style") {
            effects |= effects::of_style_attribute(&value());
        } else if is_named("contenteditable") && value().eq_ignore_ascii_case("plaintext-only") {
            effects |= Effects::PRESERVES;
        } else if is_named("hidden") || is_named("popover") || floats_table() {
            effects |= Effects::LEAVES_FLOW;
        } else if asks_rules && is_named("id") {
            // Of two attributes with one name, the first counts.
            id.get_or_insert_with(value);
        } else if asks_rules && is_named("class") {
            classes.get_or_insert_with(value);
        }
    }
    if asks_rules {
        let id = id.unwrap_or_default();
        let classes = classes.unwrap_or_default();
        effects |= rules.effects_on(dom, element, &id, &classes, wanted);
    }
    effects
}

/// The effects that count on an element which is inline whatever its styles are.
const OF_INLINES: Effects = Effects::PRESERVES.union(Effects::MARKS_INSIDE);

/// Most elements are such inlines, so few rules need to be tried on them.
#[inline]
fn effects_that_count(dom: &Dom, id: NodeId) -> Effects {
    let node = &dom[id];
    let is_in_head = node
        .parent
        .is_some_and(|parent| dom[parent].name == Name::HEAD);
    if node.is_block() || node.is(Traits::UNRENDERED) || node.name == Name::HTML || is_in_head {
        return Effects::all();
    }
    OF_INLINES
}

/// The flow of an element, given its parent's flow and the `effects` that styles may have on it.
#[inline]
fn element_flow(dom: &Dom, id: NodeId, outer: Flow, effects: Effects) -> Flow {
    let node = &dom[id];
    let parent_name = node
        .parent
        .map_or(Name::NONE, |parent| dom[parent].html_name());
    let mut level = element_level(node, parent_name, outer, effects);
    let is_block_box =
        matches!(level, Level::Block | Level::LooseBlock) && node.name != Name::TEMPLATE;

    // Content that the parser moves out of a table is written inside the table but shown before it.
    // So white space before the table may show, as it does before an inline.
    let is_displaced = |previous: NodeId| dom[previous].has(Flags::DISPLACED);
    if node.html_name() == Name::TABLE && node.previous.is_some_and(is_displaced) {
        level = Level::Inline;
    }

    // A ruby makes its blocks inline, and an option's label is its text with no breaks.
    let flattens_blocks = node.name == Name::RUBY
        || node.name == Name::OPTION && dom.nodes().elements(id).next().is_some();
    let is_frozen = effects.intersects(Effects::PRESERVES)
        || node.namespace != Namespace::Html
        || keeps_space(node.name)
        || flattens_blocks;

    let marks_inside = outer.marks_inside || effects.intersects(Effects::MARKS_INSIDE);
    let is_list_item = node.name == Name::LI || effects.intersects(Effects::LIST_ITEM);
    // In quirks mode, an item that is in no list has its marker inside.
    let is_quirky_item = node.name == Name::LI
        && dom.page().is_quirky
        && !matches!(parent_name, Name::UL | Name::OL | Name::MENU | Name::DIR);
    let starts_with_marker =
        node.name == Name::SUMMARY || is_quirky_item || marks_inside && is_list_item;

    Flow {
        level,
        marks_inside,
        is_frozen,
        starts_line: is_block_box && !effects.intersects(Effects::BEFORE) && !starts_with_marker,
        ends_line: is_block_box && !effects.intersects(Effects::AFTER),
        ..Flow::default()
    }
}

/// An element's level under the browser's default styles and the `effects` that the page's own may
/// have. `outer` is the flow of its parent.
#[inline]
fn element_level(node: &ArenaNode, parent_name: Name, outer: Flow, effects: Effects) -> Level {
    // No white space shows in the head, or around the `html` element.
    if parent_name == Name::HEAD || node.html_name() == Name::HTML {
        return Level::Block;
    }
    let may_be_inline = if node.is(Traits::TABLE_PART) {
        // Cells in an inline make an inline table.
        let is_in_block = outer.starts_line && outer.ends_line || parent_name == Name::TEMPLATE;
        effects.intersects(Effects::INLINE) || !is_in_block
    } else {
        effects.intersects(Effects::INLINE | Effects::TABULAR)
    };
    if may_be_inline {
        return Level::Inline;
    }
    if node.is(Traits::UNRENDERED) {
        return Level::Invisible;
    }
    if !node.is_block() {
        return Level::Inline;
    }
    // The browser itself hides these three, or shows them away from their siblings.
    let may_leave_flow = matches!(node.name, Name::DIALOG | Name::LEGEND | Name::SUMMARY)
        || effects.intersects(Effects::LEAVES_FLOW);
    if may_leave_flow {
        Level::LooseBlock
    } else {
        Level::Block
    }
}
