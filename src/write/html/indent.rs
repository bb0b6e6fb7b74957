//! The indented and compact layouts.
//!
//! Invariant: the rendered text does not change. CSS drops white space at the start and the end of
//! a line, and makes any other run one space. So white space is added or dropped only in a *gap*
//! between two nodes where a line starts or ends anyway. In any other gap it stays, as one space,
//! and where there was none, none is added. `whitespace/flow.rs` says which nodes are sure to break
//! the line.
//!
//! ```text
//! <div>a <b>c</b><p>d</p></div>
//!      1 2       3            1 starts the div's line and 3 ends one, so both may get a line break
//!                             2 is inside a line, and stays one space
//! ```

use super::serializer::Serializer;
use super::walk::{self, Marks, Plan};
use super::{collapse, forms, repair, strays};
use crate::dom::{Dom, Flags, Kind, Name, NodeId};
use crate::handler::Result;
use crate::write::whitespace::css::rules::Sheet;
use crate::write::whitespace::flow::{Flows, Level, is_collapsible, trim_collapsible};
use crate::write::whitespace::margins::{Indented, Margins};
use crate::write::{Form, Portion, source};

/// Lays out the whole page, with `width` spaces a level. `sheets` are the style sheets it links.
pub fn page(dom: &Dom, width: usize, form: Form, sheets: &[&Sheet]) -> Result<Indented> {
    if !form.is_normalized() && dom.edits().is_restructured() && has_fragile_source(dom) {
        // Only the source layout repairs what edits do to such source, so its output is laid out.
        let repaired = repair::read_back(dom, &source::page(dom))?;
        return page(&repaired, width, form, sheets);
    }
    let mut displaced = walk::displaced_nodes(dom, &[]);
    // The layout makes its own white space after `</body>`.
    displaced.retain(|&id| !dom[id].has(Flags::TRAILING));
    let marks = &forms::kept_open(dom);
    let explicit = Plan {
        is_layout: true,
        ..Plan::EXPLICIT
    };
    let plan = if form.is_normalized() {
        explicit
    } else {
        Plan {
            everywhere: Marks::TAGS,
            marks,
            displaced: Some(&displaced),
            ..explicit
        }
    };
    let flows = Flows::of(dom, sheets);
    let indenter = Indenter::new(Serializer::for_page(dom, form), &flows, &plan, width);
    let serializer = indenter.run(NodeId::ROOT, Portion::Inner)?;
    Ok(Indented {
        text: serializer.finish_page(),
        shows_end: flows.shows_end(dom),
    })
}

/// Lays out a node that need not be in the page.
#[cfg(feature = "js")]
pub fn detached(dom: &Dom, id: NodeId, width: usize) -> Result<String> {
    let markup = crate::write::outer_markup(dom, id);
    let options = dom.page().options.limits().exactly(dom.page().syntax);
    let alone = crate::read::html::page(markup, &options)?;
    crate::write::page(&alone, crate::write::Layout::indent(width)).map(Into::into)
}

/// Lays out parts of one page, such as a query's matches.
pub struct Parts<'a> {
    dom: &'a Dom,
    flows: Flows,
}

impl<'a> Parts<'a> {
    pub fn of(dom: &'a Dom, sheets: &[&Sheet]) -> Self {
        Self {
            dom,
            flows: Flows::of(dom, sheets),
        }
    }

    /// Lays out the node `id`, or only its content.
    pub fn write(&self, id: NodeId, portion: Portion, width: usize, form: Form) -> Result<String> {
        let portion = if id == NodeId::ROOT {
            Portion::Inner
        } else {
            portion
        };
        if self.dom.page().syntax.is_template_or_xml() {
            let margins = Margins::new(self.dom, width, form);
            return crate::write::template::indented(margins, &self.flows, id, portion);
        }
        let serializer = Serializer::new(self.dom, form, 0);
        let indenter = Indenter::new(serializer, &self.flows, &Plan::EXPLICIT, width);
        Ok(indenter.run(id, portion)?.out)
    }
}

/// Whether the page has source that only parses as it does among the tags that it was read with: a
/// node that the parser put elsewhere, or a start tag that it ignored.
fn has_fragile_source(dom: &Dom) -> bool {
    let nodes = dom.nodes();
    let stands_for_content = |&stand_in: &NodeId| {
        nodes[stand_in]
            .owner()
            .is_some_and(|owner| !nodes[owner].has(Flags::TRAILING))
    };
    nodes.stand_ins.iter().any(stands_for_content)
        || nodes.ids().any(|id| nodes[id].kind == Kind::StrayStartTag)
}

/// An element whose children are being written.
struct Open {
    id: NodeId,
    next_child: Option<NodeId>,
    /// Whether no text is on the current line of the rendered page.
    at_line_start: bool,
    /// The last answer of [`Indenter::line_ends_after`], which holds for a whole row of invisible
    /// nodes. It is kept so that such a row is only scanned once.
    sees_line_end: Option<bool>,
    /// Whether the source has white space in the gap that is not written yet.
    has_space: bool,
    /// The child before that gap.
    previous: Option<Item>,
}

/// What is on one side of a gap.
#[derive(Clone, Copy)]
struct Item {
    level: Level,
    /// Whether it holds blocks, and so is written on several lines.
    is_tall: bool,
    /// Whether it is text that the parser moves out of a table. White space that is written next to
    /// it would move along, and show.
    is_fostered_text: bool,
}

/// What may be written in a gap.
struct Spacing {
    breaks_line: bool,
    /// Whether the gap gets one space if it gets no line break, as in the compact layout.
    keeps_space: bool,
}

struct Indenter<'a, 'p> {
    serializer: Serializer<'a>,
    flows: &'p Flows,
    plan: &'p Plan<'p>,
    margins: Margins<'a>,
    open: Vec<Open>,
    /// How many of the `open` nodes have no tags written, and so indent nothing. That is 1 if only
    /// the top node's content is written, and else 0.
    tagless_levels: usize,
    /// Whether no more white space may be written. The parser adds white space after `</body>` to
    /// the body, so this is set if it could show there.
    forbids_space: bool,
}

impl<'a, 'p> Indenter<'a, 'p> {
    fn new(serializer: Serializer<'a>, flows: &'p Flows, plan: &'p Plan<'p>, width: usize) -> Self {
        let margins = Margins::new(serializer.dom, width, serializer.form);
        Self {
            serializer,
            flows,
            plan,
            margins,
            open: Vec::new(),
            tagless_levels: 0,
            forbids_space: false,
        }
    }

    /// Writes `top`, or only its content, and gives the serializer back.
    fn run(mut self, top: NodeId, portion: Portion) -> Result<Serializer<'a>> {
        let dom = self.serializer.dom;
        if self.flows[top].is_frozen {
            walk::write(&mut self.serializer, self.plan, top, portion);
            return Ok(self.serializer);
        }
        if portion == Portion::Inner {
            self.tagless_levels = 1;
        } else {
            let is_unmerged = false;
            self.serializer.start_tag(top, is_unmerged);
        }
        self.push(top);
        while let Some(open) = self.open.last_mut() {
            if let Some(id) = open.next_child {
                open.next_child = dom[id].next;
                self.write_child(id)?;
            } else if self.open.len() > self.tagless_levels {
                self.close()?;
            } else {
                break;
            }
        }
        Ok(self.serializer)
    }

    /// Opens a node, so that its children are written next.
    fn push(&mut self, id: NodeId) {
        self.open.push(Open {
            id,
            next_child: self.serializer.dom[id].first,
            at_line_start: self.flows[id].starts_line,
            sees_line_end: None,
            has_space: false,
            previous: None,
        });
    }

    /// The node that is written where `place` stands, if any is. For a stand-in, that is the node
    /// that it stands for.
    #[inline]
    fn node_written_at(&self, place: NodeId) -> Option<NodeId> {
        let dom = self.serializer.dom;
        let node = &dom[place];
        if node.kind == Kind::StandIn {
            return node
                .owner()
                .filter(|&owner| self.plan.is_elsewhere(dom, owner));
        }
        let is_written = if node.kind.is_stray() {
            let follows_source = self.plan.displaced.is_some();
            follows_source && strays::is_inert(dom, place)
        } else {
            !self.plan.is_elsewhere(dom, place) && !walk::is_trailing_space(dom, place)
        };
        is_written.then_some(place)
    }

    /// Writes the gap before a child, and then the child. An element may be left in `open`.
    #[inline]
    fn write_child(&mut self, place: NodeId) -> Result {
        let Some(id) = self.node_written_at(place) else {
            return Ok(());
        };
        let node = &self.serializer.dom[id];
        let flow = self.flows[id];
        let item = Item {
            level: flow.level,
            is_tall: flow.is_tall,
            is_fostered_text: id != place && node.is_text(),
        };
        if node.is_text() && !item.is_fostered_text {
            return self.write_text(id, item);
        }
        self.write_gap(Some(item))?;
        if node.is_element() && !flow.is_frozen {
            let is_unmerged = node.has(Flags::MERGED) && self.plan.keeps_merging_tags();
            self.serializer.start_tag(id, is_unmerged);
            self.push(id);
        } else {
            // The node keeps its white space as it is, so any that joined it later would show.
            walk::write(&mut self.serializer, self.plan, id, Portion::Outer);
            self.forbids_space |= self.serializer.is_in_endless_text()
                || matches!(node.html_name(), Name::BODY | Name::HTML);
        }
        Ok(())
    }

    /// Writes the last gap of the innermost open element, and its end tag.
    fn close(&mut self) -> Result {
        self.write_gap(None)?;
        if let Some(Open { id, .. }) = self.open.pop() {
            if !self.plan.asks(id, Marks::KEEP_OPEN) {
                self.serializer.end_tag(id);
            }
            self.forbids_space |=
                self.serializer.dom[id].html_name() == Name::BODY && !self.flows[id].ends_line;
        }
        Ok(())
    }

    /// Writes a text's words. The white space at its two ends belongs to the gaps around it.
    #[inline]
    fn write_text(&mut self, id: NodeId, item: Item) -> Result {
        let source = self.serializer.spelling_of_text(id);
        // A text that is not inline is all white space.
        let words = if item.level == Level::Inline {
            trim_collapsible(&source)
        } else {
            ""
        };
        self.note_if_space(source.bytes().next());
        if !words.is_empty() {
            self.write_gap(Some(item))?;
            collapse::write(&mut self.serializer, words);
            self.note_if_space(source.bytes().next_back());
        }
        Ok(())
    }

    /// Notes that the current gap has white space, if `byte` is some.
    #[inline]
    fn note_if_space(&mut self, byte: Option<u8>) {
        if let Some(open) = self.open.last_mut() {
            open.has_space |= byte.is_some_and(is_collapsible);
        }
    }

    /// Whether the rendered line ends before any of the remaining children of `open` shows on it.
    fn line_ends_after(&self, open: &Open) -> bool {
        let dom = self.serializer.dom;
        for place in dom.nodes().siblings_from(open.next_child) {
            let Some(id) = self.node_written_at(place) else {
                continue;
            };
            match self.flows[id].level {
                Level::Inline => return false,
                Level::Block => return true,
                Level::LooseBlock | Level::Invisible => {}
            }
        }
        self.flows[open.id].ends_line
    }

    /// Writes the white space before `next`, or before the open element's end if that is `None`.
    #[inline]
    fn write_gap(&mut self, next: Option<Item>) -> Result {
        let Some(open) = self.open.last() else {
            return Ok(());
        };
        // White space does not show at the start or the end of a rendered line.
        let mut sees_line_end = None;
        let is_unseen = match next.map(|item| item.level) {
            _ if open.at_line_start => true,
            None => self.flows[open.id].ends_line,
            Some(Level::Block) => true,
            Some(Level::Inline) => false,
            // The next node may take no room, so it depends on what comes after that.
            Some(Level::LooseBlock | Level::Invisible) => {
                let line_ends = open
                    .sees_line_end
                    .unwrap_or_else(|| self.line_ends_after(open));
                sees_line_end = Some(line_ends);
                line_ends
            }
        };

        let spacing = self.spacing(open, next, is_unseen);
        if spacing.breaks_line && self.margins.width > 0 {
            // An end tag lines up with its start tag, one level out from the children.
            let levels = self.open.len() - usize::from(next.is_none());
            let depth = levels.saturating_sub(self.tagless_levels);
            self.serializer
                .break_line(|out| self.margins.break_line(out, depth))?;
        } else if spacing.keeps_space {
            self.serializer.markup(" ");
        }

        if let Some(item) = next
            && let Some(open) = self.open.last_mut()
        {
            match item.level {
                Level::Block => open.at_line_start = true,
                Level::Inline => open.at_line_start = false,
                Level::LooseBlock | Level::Invisible => {}
            }
            open.sees_line_end = sees_line_end;
            open.has_space = false;
            open.previous = next;
        }
        Ok(())
    }

    /// Chooses the white space for the gap between `open.previous` and `next`. `is_unseen` says
    /// that white space there would not show in the rendered page.
    #[inline]
    fn spacing(&self, open: &Open, next: Option<Item>, is_unseen: bool) -> Spacing {
        let either_side =
            |test: fn(Item) -> bool| open.previous.is_some_and(test) || next.is_some_and(test);
        if self.forbids_space || either_side(|side| side.is_fostered_text) {
            return Spacing {
                breaks_line: false,
                keeps_space: false,
            };
        }
        let is_empty_element = open.previous.is_none() && next.is_none();
        if is_empty_element {
            // Even a space that does not show keeps the element from matching `:empty`.
            return Spacing {
                breaks_line: false,
                keeps_space: open.has_space && (!is_unseen || self.flows.minds_emptiness),
            };
        }
        let is_parent_tall = self.flows[open.id].is_tall;
        if !is_unseen {
            // The space shows, so it stays. A line break shows as the same one space.
            let wants_own_line = |side: Item| side.is_tall || side.level == Level::LooseBlock;
            return Spacing {
                breaks_line: open.has_space && is_parent_tall && either_side(wants_own_line),
                keeps_space: open.has_space,
            };
        }
        if is_parent_tall {
            let starts_output = open.previous.is_none() && self.open.len() <= self.tagless_levels;
            return Spacing {
                breaks_line: !starts_output,
                keeps_space: false,
            };
        }
        // The parent is written on one line, with no space just inside its tags.
        let is_between_children = open.previous.is_some() && next.is_some();
        Spacing {
            breaks_line: false,
            keeps_space: open.has_space && is_between_children,
        }
    }
}
