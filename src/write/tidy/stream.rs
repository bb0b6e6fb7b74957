//! The page as it is written: its tags, words and code in order, each with the gap before it.

use super::hints::may_show_space_as_it_is;
use super::lines::{ends_line, starts_line};
use crate::dom::{ArenaNode, Dom, Flags, Kind, NodeId, Spelling, Traits};
use crate::handler::Namespace;
use crate::syntax::is_blank;
use crate::write::whitespace::flow::{Flows, Level, leading_collapsible, trim_collapsible};
use crate::write::whitespace::keeping::{asks_to_keep_space, holds_text, is_generic_xml};
use std::ops::Range;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    /// A start tag that content can follow.
    Start,
    End,
    /// Any other node, such as a text, code or a void element.
    Whole,
    /// The end of the file, which is an item so that the last gap has one.
    Finish,
}

/// A stretch of white space in a text.
pub struct Space {
    pub id: NodeId,
    pub range: Range<usize>,
}

/// The white space between two items.
#[derive(Default)]
pub struct Gap {
    /// There are several where an edit has brought them together.
    pub spaces: Vec<Space>,
    /// Whether it must stay just as it is, as in a `<pre>`.
    pub is_frozen: bool,
}

/// Where an item is in the input.
pub struct Original {
    pub range: Range<usize>,
    /// The [`Item::holder`] that it had.
    pub holder: NodeId,
    pub starts_line: bool,
    pub ends_line: bool,
}

pub struct Item {
    pub id: NodeId,
    pub side: Side,
    pub gap: Gap,
    /// The element that the gap before it is in, passing over those with no tags.
    pub holder: NodeId,
    /// For a text: its source without the white space at its ends.
    pub words: Option<Range<usize>>,
    /// `None` if an edit has made it.
    pub original: Option<Original>,
    /// For what is wrapped or unwrapped, and for a wrapper: where the node started its line in the
    /// input whose place it has in its holder.
    pub former_place: Option<usize>,
    /// For a tag: the index of the element's other tag, if that is written.
    pub partner: Option<usize>,
    /// Whether the holder is new, with nothing of the input in it. Such markup stays as it is typed.
    pub is_in_new_markup: bool,
}

pub struct Stream {
    pub items: Vec<Item>,
    /// For each item: whether it followed something else in the input.
    seams: Vec<bool>,
}

impl Gap {
    pub fn text(&self, dom: &Dom) -> String {
        text_of_spaces(dom, &self.spaces)
    }

    /// The stretches that an edit has brought together. One may have several nodes, as in Markdown,
    /// where a block ends with the first of two line breaks.
    pub fn texts(&self, dom: &Dom) -> impl DoubleEndedIterator<Item = String> {
        let were_adjacent = |before: &Space, after: &Space| {
            dom.end_in_source(before.id) == Some(dom[after.id].origin as usize)
        };
        let stretches = self.spaces.chunk_by(were_adjacent);
        stretches.map(|spaces| text_of_spaces(dom, spaces))
    }
}

fn text_of_spaces(dom: &Dom, spaces: &[Space]) -> String {
    let source = |space: &Space| &dom.spelled(space.id)[space.range.clone()];
    spaces.iter().map(source).collect()
}

impl Stream {
    /// `top` is the root, or the holder of some lifted code, which is tidied as a page of its own.
    /// `has_input` is what [`holders_of_input`] gives.
    pub fn of(dom: &Dom, input: &Dom, flows: &Flows, has_input: &[bool], top: NodeId) -> Self {
        let source = input.source_map().source();
        let extent = if top == NodeId::ROOT {
            input.page().preamble.range().end..source.len()
        } else {
            input[top].span.range()
        };
        let mut walk = Walk {
            dom,
            input,
            flows,
            items: Vec::new(),
            gap: Gap::default(),
            open: Vec::new(),
            has_input,
        };
        walk.take_all(top, extent.end);
        let mut items = walk.items;
        find_former_places(input, &mut items);

        let mut previous_end = Some(extent.start);
        let mut seams = Vec::with_capacity(items.len());
        for item in &items {
            let range = item.original.as_ref().map(|original| &original.range);
            let between = previous_end
                .zip(range)
                .and_then(|(end, range)| source.get(end..range.start));
            seams.push(!between.is_some_and(is_blank));
            previous_end = range.map(|range| range.end);
        }
        Self { items, seams }
    }

    pub fn before(&self, index: usize) -> Option<&Item> {
        self.items.get(index.checked_sub(1)?)
    }

    /// Whether an edit has changed what is on the two sides of the gap before this item.
    pub fn is_seam(&self, index: usize) -> bool {
        self.seams[index]
    }
}

fn find_former_places(input: &Dom, items: &mut [Item]) {
    let source = input.source_map().source();
    // The nearest item from here on that is the input's. For a wrapper, it is what is wrapped.
    let mut next_original = None;
    for index in (0..items.len()).rev() {
        let item = &items[index];
        if let Some(original) = &item.original {
            next_original = Some(index);
            if original.holder == item.holder {
                continue;
            }
        }
        let end = item.partner.unwrap_or(index).max(index);
        let Some(first) = next_original.filter(|&first| first <= end) else {
            continue;
        };
        let mut lineage = input.nodes().lineage(items[first].id);
        let outermost =
            lineage.find(|&id| id != NodeId::ROOT && holder_of(input, id) == item.holder);
        let range = match outermost {
            Some(id) if id == items[first].id => {
                items[first].original.as_ref().map(|own| own.range.clone())
            }
            Some(id) => Some(input.whole_tag(id)),
            None => None,
        };
        let line_start =
            range.filter(|range| range.end <= source.len() && starts_line(source, range));
        items[index].former_place = line_start.map(|range| range.start);
    }
}

/// Whether a node is one of the input's. Reading the input again gives each the same number.
pub fn is_original(dom: &Dom, input: &Dom, id: NodeId) -> bool {
    id.index() < input.nodes().len()
        && input[id].origin == dom[id].origin
        && input[id].is_element() == dom[id].is_element()
}

/// For each node: whether it is the input's, or holds a node that is.
pub fn holders_of_input(dom: &Dom, input: &Dom) -> Vec<bool> {
    let mut has_input = vec![false; dom.nodes().len()];
    has_input[NodeId::ROOT.index()] = true;
    for id in dom
        .nodes()
        .subtree(NodeId::ROOT)
        .filter(|&id| is_original(dom, input, id))
    {
        for outer in dom.nodes().lineage(id) {
            if std::mem::replace(&mut has_input[outer.index()], true) {
                break;
            }
        }
    }
    has_input
}

fn has_tag(dom: &Dom, id: NodeId) -> bool {
    dom[id].is_element() && !dom[id].has(Flags::IMPLIED)
}

fn holder_of(dom: &Dom, id: NodeId) -> NodeId {
    let mut ancestors = dom.nodes().lineage(id).skip(1);
    ancestors
        .find(|&outer| has_tag(dom, outer))
        .unwrap_or(NodeId::ROOT)
}

/// Whether the content of an element holds no text, and is laid out by no rule of HTML's.
pub fn is_drawing_or_data(dom: &Dom, id: NodeId) -> bool {
    dom[id].namespace == Namespace::Svg || is_generic_xml(dom, id)
}

struct Walk<'a> {
    dom: &'a Dom,
    input: &'a Dom,
    flows: &'a Flows,
    items: Vec<Item>,
    /// The white space since the last item.
    gap: Gap,
    /// The index of the start tag of each open element that has one.
    open: Vec<usize>,
    has_input: &'a [bool],
}

impl Walk<'_> {
    /// Takes the content of `top`, which ends at `end` in the input.
    fn take_all(&mut self, top: NodeId, end: usize) {
        let dom = self.dom;
        let is_frozen = self.is_frozen(top);
        let mut next = if is_frozen { None } else { dom[top].first };
        while let Some(id) = next {
            next = self.enter(id);
            let mut left = id;
            while next.is_none() && left != top {
                self.leave(left);
                next = dom[left].next;
                left = dom[left].parent.unwrap_or(top);
            }
        }
        self.gap.is_frozen |= is_frozen;
        self.push(NodeId::ROOT, Side::Finish, Some(end..end));
    }

    /// Takes a node, or the start of an element. It gives the first child, if that is to be taken.
    fn enter(&mut self, id: NodeId) -> Option<NodeId> {
        let node = &self.dom[id];
        // White space after `</body>` is in the body, but is written at a stand-in after it.
        if node.has(Flags::TRAILING) {
            return None;
        }
        // What the parser has moved shows in one place and is written in another. Both stay.
        if node.has(Flags::DISPLACED) || node.kind == Kind::StandIn {
            self.gap.is_frozen = true;
            self.push(id, Side::Whole, None);
            self.gap.is_frozen = true;
            return None;
        }
        if !node.is_element() {
            self.take_leaf(id);
            return None;
        }
        let first = self.dom.nodes().first_of_content(id);
        let has_content = first.is_some() || !node.end_tag.is_empty() || node.is_left_open();
        if has_tag(self.dom, id) {
            let side = if has_content {
                Side::Start
            } else {
                Side::Whole
            };
            self.push(id, side, self.in_input(id, |_| self.input.whole_tag(id)));
            if has_content {
                self.open.push(self.items.len() - 1);
            }
        }
        if has_content && self.is_frozen(id) {
            self.gap.is_frozen = true;
            return None;
        }
        first
    }

    fn leave(&mut self, id: NodeId) {
        let node = &self.dom[id];
        let start = self.open.pop_if(|&mut start| self.items[start].id == id);
        // The writer gives `<a/>` an end tag once it has content.
        let has_content = self.dom.nodes().first_of_content(id).is_some();
        let is_written = !node.end_tag.is_empty() || node.has(Flags::SELF_CLOSED) && has_content;
        if !node.is_element() || node.has(Flags::DISPLACED) || !is_written {
            return;
        }
        self.push(id, Side::End, self.in_input(id, |old| old.end_tag.range()));
        if let Some(start) = start {
            let end = self.items.len() - 1;
            self.items[start].partner = Some(end);
            self.items[end].partner = Some(start);
            self.open_up(start, end);
        }
    }

    /// An element that was empty, and had a line to itself, takes blocks on lines of their own.
    fn open_up(&mut self, start: usize, end: usize) {
        let id = self.items[start].id;
        let Some(old) = self.items[start].original.as_ref().map(|_| &self.input[id]) else {
            return;
        };
        if self.input.nodes().first_of_content(id).is_some() || end == start + 1 {
            return;
        }
        let source = self.input.source_map().source();
        let tag = self.input.whole_tag(id);
        let whole = tag.start..tag.end.max(old.end_tag.range().end);
        let first = self.items[start + 1].id;
        let is_tall = self.dom[first].is_element()
            && (self.flows[first].level != Level::Inline
                || !self.dom[first].is_known_html()
                || is_drawing_or_data(self.dom, id));
        let opens = is_tall && starts_line(source, &whole) && ends_line(source, &whole);
        if let Some(original) = &mut self.items[start].original {
            original.ends_line = opens;
        }
        let end_tag = self.items[end].original.get_or_insert(Original {
            range: whole.end..whole.end,
            holder: id,
            starts_line: false,
            ends_line: ends_line(source, &whole),
        });
        end_tag.starts_line = opens;
    }

    fn take_leaf(&mut self, id: NodeId) {
        let node = &self.dom[id];
        let source = self.dom.spelled(id);
        let is_plain = matches!(node.kind, Kind::Text(Spelling::Data) | Kind::StraySpace)
            && !node.has(Flags::NEEDS_RESPELLING | Flags::KEEPS_SPACE);
        if !is_plain {
            self.push(id, Side::Whole, self.in_input(id, |old| old.span.range()));
            return;
        }
        let words = words_in(source);
        self.add_space(id, 0..words.start);
        if words.is_empty() {
            return;
        }
        let old_words = self.in_input(id, |old| {
            let words = words_in(self.input.source_map().get(old.span));
            old.span.range().start + words.start..old.span.range().start + words.end
        });
        self.push(id, Side::Whole, old_words).words = Some(words.clone());
        self.add_space(id, words.end..source.len());
    }

    fn add_space(&mut self, id: NodeId, range: Range<usize>) {
        if !range.is_empty() {
            self.gap.spaces.push(Space { id, range });
        }
    }

    /// The range that `part` gives of the input's node, unless the node is new or that is empty.
    fn in_input(
        &self,
        id: NodeId,
        part: impl Fn(&ArenaNode) -> Range<usize>,
    ) -> Option<Range<usize>> {
        let range = is_original(self.dom, self.input, id).then(|| part(&self.input[id]))?;
        let source_len = self.input.source_map().source().len();
        Some(range).filter(|range| !range.is_empty() && range.end <= source_len)
    }

    fn push(&mut self, id: NodeId, side: Side, in_input: Option<Range<usize>>) -> &mut Item {
        let holder_in = |dom: &Dom| match side {
            Side::End | Side::Finish => id,
            Side::Start | Side::Whole => holder_of(dom, id),
        };
        let source = self.input.source_map().source();
        let original = in_input.map(|range| Original {
            holder: holder_in(self.input),
            starts_line: starts_line(source, &range),
            ends_line: ends_line(source, &range),
            range,
        });
        let holder = holder_in(self.dom);
        let node = &self.dom[id];
        let gap = std::mem::take(&mut self.gap);
        // The flag is on what opens a block that keeps its white space, and on all in that block.
        self.gap.is_frozen = node.has(Flags::KEEPS_SPACE);
        let index = self.items.len();
        self.items.push(Item {
            id,
            side,
            gap,
            holder,
            words: None,
            original,
            former_place: None,
            partner: None,
            is_in_new_markup: !self.has_input[holder.index()],
        });
        &mut self.items[index]
    }

    /// Whether all the white space in a node must stay as it is.
    fn is_frozen(&self, id: NodeId) -> bool {
        let dom = self.dom;
        let node = &dom[id];
        if asks_to_keep_space(dom, id) || node.is_element() && may_show_space_as_it_is(dom, id) {
            return true;
        }
        if !is_drawing_or_data(dom, id) {
            return self.flows[id].is_frozen;
        }
        holds_text(dom, id)
            || ["text", "foreignObject"].contains(&dom.name(id))
            || node.name.has(Traits::CODE)
    }
}

/// The range of a text without the white space at its ends. For a blank one, it is empty and last.
fn words_in(source: &str) -> Range<usize> {
    let start = leading_collapsible(source);
    start..start + trim_collapsible(source).len()
}
