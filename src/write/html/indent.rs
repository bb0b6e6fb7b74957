//! The indented and compact layouts.
//!
//! Invariant: the rendered text does not change. CSS drops white space at the start and the end of
//! a line, and makes any other run one space. So white space is added or dropped only in a *gap*
//! between two nodes where a line starts or ends anyway. In any other gap it stays, as one space,
//! and where there was none, none is added. `flow.rs` says which nodes are sure to break the line.
//!
//! ```text
//! <div>a <b>c</b><p>d</p></div>
//!      1 2       3            1 starts the div's line, and 3 ends one, so both may get a line break
//!                             2 is inside a line, and stays one space
//! ```

use super::repair;
use super::serializer::Serializer;
use super::walk::{self, Marks, Plan};
use crate::dom::Traits;
use crate::dom::{Dom, Flags, Kind, Name, NodeId};
use crate::handler::Result;
use crate::write::source;
use crate::write::whitespace::css::rules::Sheet;
use crate::write::whitespace::flow::{Flows, Level, is_collapsible, trim_collapsible};
use crate::write::whitespace::margins::{Indented, Margins};

pub fn page(dom: &Dom, width: usize, normalizes: bool, sheets: &[&Sheet]) -> Result<Indented> {
    if !normalizes && dom.edits().is_restructured() && leans_on_source(dom) {
        return page(
            &repair::read_back(dom, &source::page(dom))?,
            width,
            false,
            sheets,
        );
    }
    let mut displaced = walk::displaced_nodes(dom, &[]);
    displaced.retain(|&id| !dom[id].has(Flags::TRAILING));
    let marks = &forms_kept_open(dom);
    let explicit = Plan {
        is_layout: true,
        ..Plan::EXPLICIT
    };
    let plan = if normalizes {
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
    let serializer = Indenter::new(Serializer::for_page(dom, normalizes), &flows, &plan, width)
        .run(NodeId::ROOT, true)?;
    Ok(Indented {
        text: serializer.finish_page(),
        shows_end: flows.shows_end(dom),
    })
}

/// Lays out a node that need not be in the page.
#[cfg(feature = "js")]
pub fn detached(dom: &Dom, id: NodeId, width: usize) -> Result<String> {
    let alone = crate::read::html::page(
        crate::write::markup(dom, id, false, false),
        &dom.page().options.limits().exactly(dom.page().syntax),
    )?;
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

    pub fn write(
        &self,
        id: NodeId,
        content_only: bool,
        width: usize,
        normalizes: bool,
    ) -> Result<String> {
        if self.dom.page().syntax.is_template_or_xml() {
            let margins = Margins::new(self.dom, width, normalizes);
            return crate::write::template::indented(
                margins,
                &self.flows,
                id,
                content_only || id == NodeId::ROOT,
            );
        }
        let indenter = Indenter::new(
            Serializer::new(self.dom, normalizes, 0),
            &self.flows,
            &Plan::EXPLICIT,
            width,
        );
        Ok(indenter.run(id, content_only || id == NodeId::ROOT)?.out)
    }
}

/// Whether the page has source that only parses as it does among the tags that it was read with.
fn leans_on_source(dom: &Dom) -> bool {
    let is_fostered = |&id: &NodeId| {
        dom[id]
            .owner()
            .is_some_and(|owner| !dom[owner].has(Flags::TRAILING))
    };
    dom.nodes().stand_ins.iter().any(is_fostered)
        || dom
            .nodes()
            .ids()
            .any(|id| dom[id].kind == Kind::StrayStartTag)
}

/// Marks each form that its table or block closed early. It owns the controls up to its own
/// `</form>`, and would lose them to one written where the form ends in the tree.
fn forms_kept_open(dom: &Dom) -> Vec<Marks> {
    let (mut marks, mut unclosed) = (Vec::new(), None);
    for id in dom
        .nodes()
        .ids()
        .filter(|&id| dom[id].name == Name::FORM && dom[id].parent.is_some())
    {
        let node = &dom[id];
        let parent = &dom[node.parent.unwrap_or(id)];
        let is_open =
            node.html_name() == Name::FORM && node.end_tag.is_empty() && !node.has(Flags::SEAM);
        let kept = match node.kind {
            Kind::Element if is_open && parent.fosters() && node.first.is_none() => {
                let mut following = std::iter::successors(node.next, |&id| dom[id].next).take(2);
                let is_its_end_tag = |id: NodeId| {
                    dom[id].name == Name::FORM
                        && dom[id].kind == Kind::StrayEndTag
                        && walk::is_late_end_tag(dom, id)
                };
                (!following.any(is_its_end_tag)).then_some(id)
            }
            Kind::Element => {
                unclosed = (is_open
                    && node.next.is_none()
                    && parent.is(Traits::CLOSES_P | Traits::TABLE_PART))
                .then_some(id);
                None
            }
            Kind::StrayEndTag => unclosed.take().filter(|_| walk::is_inert(dom, id)),
            _ => None,
        };
        if let Some(form) = kept {
            marks.resize(dom.nodes().len(), Marks::empty());
            marks[form.index()] = Marks::KEEP_OPEN;
        }
    }
    marks
}

/// An element whose children are being written.
struct Open {
    id: NodeId,
    next: Option<NodeId>,
    /// Whether no text is on the current line of the rendered page.
    at_line_start: bool,
    /// Whether only invisible nodes come before the line's end, once that has been looked up.
    sees_line_end: Option<bool>,
    has_space: bool,
    last: Option<Item>,
}

/// What is on one side of a gap.
#[derive(Clone, Copy)]
struct Item {
    level: Level,
    is_tall: bool,
    /// Fostered text, which would take any white space next to it along.
    is_sticky: bool,
}

struct Indenter<'a, 'p> {
    serializer: Serializer<'a>,
    flows: &'p Flows,
    plan: &'p Plan<'p>,
    margins: Margins<'a>,
    open: Vec<Open>,
    /// White space after `</body>` joins the body, so it is only added if it cannot show there.
    is_glued: bool,
}

impl<'a, 'p> Indenter<'a, 'p> {
    fn new(serializer: Serializer<'a>, flows: &'p Flows, plan: &'p Plan<'p>, width: usize) -> Self {
        let margins = Margins::new(serializer.dom, width, serializer.normalizes);
        Self {
            serializer,
            flows,
            plan,
            margins,
            open: Vec::new(),
            is_glued: false,
        }
    }

    fn run(mut self, top: NodeId, content_only: bool) -> Result<Serializer<'a>> {
        let dom = self.serializer.dom;
        if self.flows[top].is_frozen {
            walk::write(&mut self.serializer, self.plan, top, content_only);
            return Ok(self.serializer);
        }
        let margin = usize::from(content_only);
        if !content_only {
            self.serializer.start_tag(top, false);
        }
        self.push(top);
        while let Some(open) = self.open.last_mut() {
            if let Some(id) = open.next {
                open.next = dom[id].next;
                self.child(id, margin)?;
            } else if self.open.len() > margin {
                self.close(margin)?;
            } else {
                break;
            }
        }
        Ok(self.serializer)
    }

    fn push(&mut self, id: NodeId) {
        let (next, at_line_start) = (self.serializer.dom[id].first, self.flows[id].starts_line);
        self.open.push(Open {
            id,
            next,
            at_line_start,
            sees_line_end: None,
            has_space: false,
            last: None,
        });
    }

    /// The node that is written where `id` stands, if any is.
    #[inline]
    fn resolve(&self, id: NodeId) -> Option<NodeId> {
        let (dom, node) = (self.serializer.dom, &self.serializer.dom[id]);
        match node.kind {
            Kind::StandIn => node
                .owner()
                .filter(|&owner| self.plan.is_elsewhere(dom, owner)),
            kind if kind.is_stray() => {
                Some(id).filter(|_| self.plan.displaced.is_some() && walk::is_inert(dom, id))
            }
            _ => Some(id)
                .filter(|_| !self.plan.is_elsewhere(dom, id) && !walk::is_trailing_space(dom, id)),
        }
    }

    #[inline]
    fn child(&mut self, place: NodeId, margin: usize) -> Result {
        let Some(id) = self.resolve(place) else {
            return Ok(());
        };
        let (node, flow) = (&self.serializer.dom[id], self.flows[id]);
        let item = Item {
            level: flow.level,
            is_tall: flow.is_tall,
            is_sticky: id != place && node.is_text(),
        };
        if node.is_text() && !item.is_sticky {
            return self.text(id, item, margin);
        }
        self.gap(Some(item), margin)?;
        if node.is_element() && !flow.is_frozen {
            self.serializer.start_tag(
                id,
                node.has(Flags::MERGED) && self.plan.keeps_merging_tags(),
            );
            self.push(id);
        } else {
            walk::write(&mut self.serializer, self.plan, id, false);
            self.is_glued |= self.serializer.is_sealed()
                || node.html_name() == Name::BODY
                || node.html_name() == Name::HTML;
        }
        Ok(())
    }

    fn close(&mut self, margin: usize) -> Result {
        self.gap(None, margin)?;
        if let Some(Open { id, .. }) = self.open.pop() {
            if !self.plan.asks(id, Marks::KEEP_OPEN) {
                self.serializer.end_tag(id);
            }
            self.is_glued |=
                self.serializer.dom[id].html_name() == Name::BODY && !self.flows[id].ends_line;
        }
        Ok(())
    }

    #[inline]
    fn text(&mut self, id: NodeId, item: Item, margin: usize) -> Result {
        let spelled = self.serializer.spelling_of_text(id);
        let words = if item.level == Level::Inline {
            trim_collapsible(&spelled)
        } else {
            ""
        };
        let note_space = |open: Option<&mut Open>, byte: Option<u8>| {
            open.into_iter()
                .for_each(|open| open.has_space |= byte.is_some_and(is_collapsible));
        };
        note_space(self.open.last_mut(), spelled.bytes().next());
        if !words.is_empty() {
            self.gap(Some(item), margin)?;
            super::collapse::write(&mut self.serializer, words);
            note_space(self.open.last_mut(), spelled.bytes().next_back());
        }
        Ok(())
    }

    /// Whether nothing is shown between here and the end of the line.
    fn line_ends_after(&self, open: &Open) -> bool {
        let following = std::iter::successors(open.next, |&id| self.serializer.dom[id].next);
        let mut levels = following
            .filter_map(|id| self.resolve(id))
            .map(|id| self.flows[id].level);
        levels
            .find(|level| matches!(level, Level::Inline | Level::Block))
            .map_or(self.flows[open.id].ends_line, |level| level == Level::Block)
    }

    /// Writes the white space before `next`, or before the open element's end.
    #[inline]
    fn gap(&mut self, next: Option<Item>, margin: usize) -> Result {
        let depth = self.open.len();
        let Some(open) = self.open.last() else {
            return Ok(());
        };
        let (flow, mut sees_line_end) = (self.flows[open.id], None);
        let is_unseen = open.at_line_start
            || match next.map(|item| item.level) {
                None => flow.ends_line,
                Some(Level::Block) => true,
                Some(Level::Inline) => false,
                Some(_) => *sees_line_end.insert(
                    open.sees_line_end
                        .unwrap_or_else(|| self.line_ends_after(open)),
                ),
            };
        let sides = || open.last.into_iter().chain(next);
        let is_edge = sides().count() < 2;
        let (breaks_line, keeps_space) = match is_unseen {
            _ if self.is_glued || sides().any(|side| side.is_sticky) => (false, false),
            _ if sides().count() == 0 => (
                false,
                open.has_space && (!is_unseen || self.flows.minds_emptiness),
            ),
            true if flow.is_tall => (open.last.is_some() || depth > margin, false),
            true => (false, open.has_space && !is_edge),
            false => (
                open.has_space
                    && flow.is_tall
                    && sides().any(|side| side.is_tall || side.level == Level::LooseBlock),
                open.has_space,
            ),
        };
        if breaks_line && self.margins.width > 0 {
            self.serializer.break_line(
                &self.margins,
                (depth - usize::from(next.is_none())).saturating_sub(margin),
            )?;
        } else if keeps_space {
            self.serializer.markup(" ");
        }
        if let (Some(open), Some(item)) = (self.open.last_mut(), next) {
            open.at_line_start =
                item.level == Level::Block || open.at_line_start && item.level != Level::Inline;
            (open.sees_line_end, open.has_space, open.last) = (sees_line_end, false, next);
        }
        Ok(())
    }
}
