//! Indenting a template or XML, which changes white space and nothing else.
//!
//! Code may print anything, so white space beside it may show unless a block's tag is on its other
//! side. A gap that may show keeps its kind: none, a space, or a line break. So in
//! `<li>{{ a }} b{{ c }}</li>` nothing changes, and `<ul>{% for %}<li>` gets two line breaks.

use super::draft::Draft;
use super::pieces::{self, Piece, Side};
use crate::dom::Traits;
use crate::dom::{Dom, Flags, Kind, Name, NodeId, Spelling};
use crate::handler::Result;
use crate::syntax::is_blank;
use crate::syntax::template::blocks::Duty;
use crate::syntax::template::language::Islands;
use crate::write::whitespace::flow::{Flow, Flows, Level, is_space, trim_collapsible};
use crate::write::whitespace::margins::Margins;
use rustc_hash::FxHashSet;

/// An element whose content is being written.
struct Open {
    id: NodeId,
    flow: Flow,
    /// Of its content.
    depth: usize,
    /// The blocks that open and close among its children, and so indent what they hold.
    blocks: FxHashSet<u32>,
    was_at_line_start: bool,
}

struct Indenter<'a, 'f> {
    dom: &'a Dom,
    draft: Draft<'a>,
    flows: &'f Flows,
    margins: Margins<'a>,
    open: Vec<Open>,
    /// The white space since the last piece.
    gap: String,
    last: Option<(NodeId, Side)>,
    /// Whether no text can be on the current line of the rendered page.
    at_line_start: bool,
    /// After Razor's `@:`, which ends with its line.
    is_in_line: bool,
}

pub fn write<'a>(
    draft: Draft<'a>,
    margins: Margins<'a>,
    flows: &Flows,
    top: NodeId,
    content_only: bool,
) -> Result<Draft<'a>> {
    let (dom, normalizes) = (margins.dom, margins.normalizes);
    let mut indenter = Indenter {
        dom,
        draft,
        flows,
        margins,
        open: Vec::new(),
        gap: String::new(),
        last: None,
        at_line_start: true,
        is_in_line: false,
    };
    let outer = if content_only {
        top
    } else {
        dom[top].parent.unwrap_or(NodeId::ROOT)
    };
    let flow = indenter.flow_of(outer);
    indenter.enter(outer, flow, 0, content_only);
    pieces::each(dom, top, content_only, normalizes, |piece| {
        indenter.take(&piece)
    })?;
    let is_after_code = indenter
        .last
        .is_some_and(|(id, _)| dom[id].kind == Kind::Code);
    if indenter.is_frozen() {
        indenter.draft.out.push_str(&indenter.gap);
    } else if is_after_code && indenter.gap.contains('\n') {
        indenter.margins.break_line(&mut indenter.draft.out, 0)?;
    }
    Ok(indenter.draft)
}

impl Indenter<'_, '_> {
    fn flow_of(&self, id: NodeId) -> Flow {
        let (dom, node) = (self.dom, &self.dom[id]);
        let is_frozen = self.open.last().is_some_and(|outer| outer.flow.is_frozen)
            || dom
                .page()
                .syntax
                .language
                .keep_space
                .iter()
                .any(|start| start.contains('-') && dom.name(id).starts_with(start))
            || dom.page().syntax.is_xml
                && dom
                    .attr(id, "xml:space")
                    .is_some_and(|space| space == "preserve");
        let is_in_html = node
            .parent
            .is_some_and(|parent| dom[parent].html_name() != Name::NONE);
        if !dom.page().syntax.is_xml || node.html_name() != Name::NONE || is_in_html {
            return Flow {
                is_frozen: is_frozen || self.flows[id].is_frozen,
                ..self.flows[id]
            };
        }
        // Nothing says where white space counts in XML, so only what holds no text is indented.
        let is_text = |child: NodeId| match dom[child].kind {
            Kind::Text(_) => {
                !is_blank(dom.spelled(child))
                    || !dom.spelled(child).contains('\n') && node.is_element()
            }
            kind => kind == Kind::Code && !dom[child].has(Flags::HOLDS_PART) && node.is_element(),
        };
        let holds_element = dom
            .nodes()
            .children(id)
            .any(|child| dom[child].is_element());
        let is_frozen = is_frozen
            || !holds_element
            || dom.nodes().children(id).any(is_text)
            || dom.name(id) == "text";
        Flow {
            is_frozen,
            is_tall: true,
            ..Flow::BLOCK
        }
    }

    fn enter(&mut self, id: NodeId, flow: Flow, depth: usize, has_blocks: bool) {
        let (dom, mut opened, mut blocks) = (self.dom, FxHashSet::default(), FxHashSet::default());
        let codes = dom
            .nodes()
            .children(id)
            .take_while(|_| has_blocks)
            .filter(|&child| dom[child].kind == Kind::Code);
        for part in codes.flat_map(|code| dom.structure().parts_of(&dom[code])) {
            if part.duty == Duty::Open {
                opened.insert(part.block);
            } else if part.duty == Duty::Close && opened.contains(&part.block) {
                blocks.insert(part.block);
            }
        }
        self.open.push(Open {
            id,
            flow,
            depth,
            blocks,
            was_at_line_start: self.at_line_start,
        });
    }

    fn depth(&self) -> usize {
        self.open.last().map_or(0, |open| open.depth)
    }

    /// Goes one level in or out for each of a node's parts that is not of the duty `except`.
    fn shift(&mut self, id: NodeId, except: Duty, by: isize) {
        if let Some(open) = self.open.last_mut() {
            let parts = self.dom.structure().parts_of(&self.dom[id]).iter();
            let count = parts
                .filter(|part| part.duty != except && open.blocks.contains(&part.block))
                .count();
            open.depth = open.depth.saturating_add_signed(by * count as isize);
        }
    }

    fn take(&mut self, piece: &Piece) -> Result {
        let (dom, id, node) = (self.dom, piece.id, &self.dom[piece.id]);
        let (is_written, at_line_start) = (!piece.source.is_empty(), self.at_line_start);
        match (piece.side, node.kind) {
            (Side::Start, _) => {
                let flow = self.flow_of(id);
                self.put(
                    piece,
                    &piece.source,
                    flow.level == Level::Block,
                    self.depth(),
                )?;
                self.enter(id, flow, self.depth() + usize::from(is_written), true);
                self.at_line_start = if is_written {
                    flow.starts_line
                } else {
                    at_line_start
                };
            }
            (Side::End, _) => {
                let outer_depth = self.open.iter().rev().nth(1).map_or(0, |outer| outer.depth);
                self.put(
                    piece,
                    &piece.source,
                    self.open.last().is_some_and(|open| open.flow.ends_line),
                    outer_depth,
                )?;
                let Some(Open {
                    flow,
                    was_at_line_start,
                    ..
                }) = self.open.pop()
                else {
                    return Ok(());
                };
                if is_written || node.has(Flags::SELF_CLOSED) || node.is(Traits::VOID) {
                    self.at_line_start = flow.level == Level::Block
                        || flow.level == Level::Invisible && was_at_line_start;
                } else if let Some(outer) = self.open.last_mut() {
                    // With no end tag here, what follows may still be inside it.
                    outer.flow.is_frozen |= flow.is_frozen;
                }
            }
            (_, Kind::Text(Spelling::Data))
                if !self.is_frozen() && !node.has(Flags::KEEPS_SPACE) =>
            {
                self.text(piece)?
            }
            (_, kind) => {
                let is_block =
                    kind == Kind::Doctype || dom.page().syntax.is_xml && self.open.len() == 1;
                self.shift(id, Duty::Open, -1);
                self.put(piece, &piece.source, is_block, self.depth())?;
                self.shift(id, Duty::Close, 1);
                self.at_line_start = is_block || at_line_start && kind == Kind::Comment;
                self.is_in_line |= kind == Kind::Code && piece.source.ends_with("@:");
            }
        }
        Ok(())
    }

    fn is_frozen(&self) -> bool {
        self.open.last().is_some_and(|open| open.flow.is_frozen)
    }

    /// Whether text here is HTML's. A component may read its text as Markdown, where indents count.
    fn is_in_html(&self) -> bool {
        self.open.last().is_some_and(|open| {
            self.dom[open.id]
                .html_name()
                .known_text()
                .is_some_and(|name| !name.is_empty())
        })
    }

    fn text(&mut self, piece: &Piece) -> Result {
        let (source, words) = (&*piece.source, trim_collapsible(&piece.source));
        let (before, after) = (
            source.len() - source.trim_start_matches(is_space).len(),
            source.trim_end_matches(is_space).len(),
        );
        self.gap.push_str(&source[..before]);
        if words.is_empty() {
            return Ok(());
        }
        if self.is_in_html() && !self.is_in_line {
            for (index, line) in words
                .split('\n')
                .map(trim_collapsible)
                .filter(|line| !line.is_empty())
                .enumerate()
            {
                self.gap.push_str(if index > 0 { "\n" } else { "" });
                self.put(piece, line, false, self.depth())?;
                self.at_line_start = false;
            }
        } else {
            self.put(piece, words, false, self.depth())?;
        }
        self.at_line_start = false;
        self.gap.push_str(&source[after..]);
        Ok(())
    }

    /// Writes the gap and then `source`. With `ends_line`, a line of text ends just before that.
    fn put(&mut self, piece: &Piece, source: &str, ends_line: bool, depth: usize) -> Result {
        if source.is_empty() {
            return Ok(());
        }
        let (dom, language, gap) = (
            self.dom,
            self.dom.page().syntax.language,
            std::mem::take(&mut self.gap),
        );
        let (last, next) = (self.last.map(|(id, _)| &dom[id]), &dom[piece.id]);
        let code_before = self
            .last
            .filter(|&(id, _)| dom[id].kind == Kind::Code)
            .map(|(id, _)| id);
        let (is_by_code, has_break) = (
            code_before.is_some() || next.kind == Kind::Code,
            gap.contains('\n'),
        );
        // Around markup in a program, even a line break can count, as after `return`.
        let is_in_program = language.islands != Islands::None
            && [last, Some(next)]
                .into_iter()
                .flatten()
                .any(|node| node.kind == Kind::Code && node.has(Flags::HOLDS_PART));
        let is_unseen = (self.at_line_start || ends_line) && !is_in_program;
        let is_after_eater = code_before.is_some_and(|code| {
            language.eats_line_end
                && (!dom.spelled(code).starts_with("{{") || dom[code].has(Flags::HOLDS_PART))
        });
        let is_flush = depth == 0 || self.margins.width == 0 || matches!(&*gap, "\n" | "\r\n");
        self.is_in_line &= !has_break;
        let stays = self.is_frozen()
            || self.is_in_line
            || is_by_code
                && !has_break
                && (next.is_text() || last.is_some_and(|last| last.is_text()))
            || last.is_some_and(|last| last.has(Flags::KEEPS_SPACE))
            || next.is_text() && has_break && !self.is_in_html()
            || is_after_eater && has_break && !is_unseen && is_flush;
        let is_tall = self.open.last().is_some_and(|open| open.flow.is_tall);
        let is_empty = self.last == Some((piece.id, Side::Start));
        let keeps_break = self.margins.width > 0
            || is_by_code
            || !is_unseen && (language.has_components || next.is_text());
        let is_edge =
            piece.side == Side::End || self.last.is_none_or(|(_, side)| side == Side::Start);
        if stays {
            self.draft.out.push_str(&gap);
        } else if has_break && keeps_break && (last.is_some() || is_by_code)
            || is_unseen && is_tall && !is_empty && last.is_some() && self.margins.width > 0
        {
            self.margins.break_line(&mut self.draft.out, depth)?;
        } else if !gap.is_empty()
            && (!is_unseen || !is_tall && !is_edge || is_empty && self.flows.minds_emptiness)
        {
            self.draft.out.push(' ');
        }
        self.draft.put_part(piece, source);
        (self.last, self.gap) = (Some((piece.id, piece.side)), gap);
        self.gap.clear();
        Ok(())
    }
}
