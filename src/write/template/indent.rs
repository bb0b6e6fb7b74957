//! Indenting a template or XML, which changes white space and nothing else.
//!
//! The [`Indenter`] copies the tags, words and code in order. It holds back the white space between
//! two of them, a *gap*, until it has seen both sides. Then [`Gap::spacing`] says what to write.

use super::draft::Draft;
use super::gap::{Gap, Neighbour, Spacing, is_code};
use super::pieces::{self, Piece, Side};
use crate::dom::{Dom, Flags, Kind, NodeId, Spelling, Traits};
use crate::handler::Result;
use crate::syntax::template::blocks::Duty;
use crate::write::Portion;
use crate::write::whitespace::flow::{Flow, Flows, Level, leading_collapsible, trim_collapsible};
use crate::write::whitespace::keeping::{asks_to_keep_space, holds_text, is_generic_xml};
use crate::write::whitespace::margins::Margins;
use rustc_hash::FxHashSet;

/// Adds `top`, or its content alone, to `draft` with new indentation.
pub fn write<'a>(
    draft: Draft<'a>,
    margins: Margins<'a>,
    flows: &Flows,
    top: NodeId,
    portion: Portion,
) -> Result<Draft<'a>> {
    let dom = margins.dom;
    let form = margins.form;
    let mut indenter = Indenter {
        dom,
        draft,
        flows,
        margins,
        open: Vec::new(),
        gap: String::new(),
        last: None,
        at_line_start: true,
        is_in_code_line: false,
    };
    // The node that holds all that is written is open from the start, though its tags are left out.
    if portion == Portion::Inner {
        indenter.enter(top, indenter.flow_of(top), 0, whole_blocks_in(dom, top));
    } else {
        // Only one of the parent's children is written, so the blocks among them indent nothing.
        let parent = dom[top].parent.unwrap_or(NodeId::ROOT);
        indenter.enter(parent, indenter.flow_of(parent), 0, FxHashSet::default());
    }
    pieces::each(dom, top, portion, form, |piece| indenter.take(&piece))?;
    indenter.put_final_gap()?;
    Ok(indenter.draft)
}

struct Indenter<'a, 'f> {
    dom: &'a Dom,
    draft: Draft<'a>,
    flows: &'f Flows,
    margins: Margins<'a>,
    /// The elements around the current piece, outermost first.
    open: Vec<OpenElement>,
    /// The source's white space since the last piece. It has not been written yet.
    gap: String,
    /// The piece that was written last.
    last: Option<Neighbour>,
    /// Whether no text can be on the current line of the rendered page.
    at_line_start: bool,
    /// Whether the current line of the source has code that [`lasts_to_line_end`].
    is_in_code_line: bool,
}

/// An element whose content is being written.
struct OpenElement {
    id: NodeId,
    flow: Flow,
    /// How many levels its content is indented by at this point.
    depth: usize,
    /// The blocks of code that open and close among its children, and so indent what they hold.
    blocks: FxHashSet<u32>,
    /// What [`Indenter::at_line_start`] was before its start tag.
    was_at_line_start: bool,
}

/// Where a piece goes.
#[derive(Clone, Copy)]
struct Placement {
    /// How many levels it is indented by, if it gets a line of its own.
    depth: usize,
    /// Whether a line of the rendered page ends just before it, as one does before `<p>` or `</p>`.
    ends_line: bool,
}

impl Indenter<'_, '_> {
    fn take(&mut self, piece: &Piece) -> Result {
        match piece.side {
            Side::Start => self.take_start_tag(piece),
            Side::End => self.take_end_tag(piece),
            Side::Whole if self.is_collapsible_text(piece.id) => self.take_text(piece),
            Side::Whole => self.take_verbatim(piece),
        }
    }

    fn take_start_tag(&mut self, piece: &Piece) -> Result {
        let flow = self.flow_of(piece.id);
        let placement = Placement {
            depth: self.depth(),
            ends_line: flow.level == Level::Block,
        };
        self.put(piece, &piece.source, placement)?;

        // An implied element has no tag, so it neither indents its content nor starts a line.
        let has_tag = !piece.source.is_empty();
        let content_depth = placement.depth + usize::from(has_tag);
        let blocks = whole_blocks_in(self.dom, piece.id);
        self.enter(piece.id, flow, content_depth, blocks);
        if has_tag {
            self.at_line_start = flow.starts_line;
        }
        Ok(())
    }

    fn take_end_tag(&mut self, piece: &Piece) -> Result {
        // The gap before the tag is still inside the element, but the tag is at the parent's depth.
        let parent = self.open.iter().rev().nth(1);
        let placement = Placement {
            depth: parent.map_or(0, |parent| parent.depth),
            ends_line: self.open.last().is_some_and(|open| open.flow.ends_line),
        };
        self.put(piece, &piece.source, placement)?;

        let Some(closed) = self.open.pop() else {
            return Ok(());
        };
        let node = &self.dom[piece.id];
        let surely_ends_here =
            !piece.source.is_empty() || node.has(Flags::SELF_CLOSED) || node.is(Traits::VOID);
        if surely_ends_here {
            self.at_line_start = match closed.flow.level {
                Level::Block => true,
                Level::Invisible => closed.was_at_line_start,
                Level::Inline | Level::LooseBlock => false,
            };
        } else if let Some(parent) = self.open.last_mut() {
            // With no end tag here, what follows may still be inside the element.
            parent.flow.is_frozen |= closed.flow.is_frozen;
        }
        Ok(())
    }

    /// Writes the words of a text. The white space at its two ends goes to the gaps around it.
    fn take_text(&mut self, piece: &Piece) -> Result {
        let source = &*piece.source;
        let words_start = leading_collapsible(source);
        self.gap.push_str(&source[..words_start]);
        if words_start == source.len() {
            return Ok(());
        }
        let words = trim_collapsible(&source[words_start..]);
        if self.is_in_html() && !self.is_in_code_line {
            // Each line is indented anew, and blank lines are dropped.
            let lines = words.split('\n').map(trim_collapsible);
            for (index, line) in lines.filter(|line| !line.is_empty()).enumerate() {
                if index > 0 {
                    self.gap.push('\n');
                }
                self.put_words(piece, line)?;
            }
        } else {
            self.put_words(piece, words)?;
        }
        self.gap.push_str(&source[words_start + words.len()..]);
        Ok(())
    }

    /// Writes a node whose own white space must stay, such as code, a comment or a `<pre>`'s text.
    fn take_verbatim(&mut self, piece: &Piece) -> Result {
        let kind = self.dom[piece.id].kind;
        let is_outside_xml_root = self.dom.page().syntax.is_xml && self.open.len() == 1;
        let has_own_line = kind == Kind::Doctype || is_outside_xml_root;

        // `{% if %}` goes a level in after itself, and `{% endif %}` a level out before itself.
        // `{% else %}` does both.
        self.shift_depth(piece.id, -1, |duty| duty != Duty::Open);
        let placement = Placement {
            depth: self.depth(),
            ends_line: has_own_line,
        };
        self.put(piece, &piece.source, placement)?;
        self.shift_depth(piece.id, 1, |duty| duty != Duty::Close);

        if has_own_line {
            self.at_line_start = true;
        } else if kind != Kind::Comment {
            self.at_line_start = false;
        }
        if kind == Kind::Code && lasts_to_line_end(self.dom, &piece.source) {
            self.is_in_code_line = true;
        }
        Ok(())
    }

    fn put_words(&mut self, piece: &Piece, words: &str) -> Result {
        let placement = Placement {
            depth: self.depth(),
            ends_line: false,
        };
        self.put(piece, words, placement)?;
        self.at_line_start = false;
        Ok(())
    }

    /// Writes what the white space since the last piece becomes, and then `source`. That is all of
    /// `piece` or one line of its text, and the draft notes which node it belongs to.
    fn put(&mut self, piece: &Piece, source: &str, placement: Placement) -> Result {
        // A tag that is not written does not end the gap.
        if source.is_empty() {
            return Ok(());
        }
        let has_break = self.gap.contains('\n');
        // Markup that lasts to the end of a line of the source ends here.
        if has_break {
            self.is_in_code_line = false;
        }
        let next = Neighbour {
            id: piece.id,
            side: piece.side,
        };
        let gap = Gap {
            dom: self.dom,
            white_space: &self.gap,
            has_break,
            before: self.last,
            after: next,
            parent_flow: self.open.last().map_or(Flow::default(), |open| open.flow),
            is_in_html: self.is_in_html(),
            is_in_code_line: self.is_in_code_line,
            is_at_line_edge: self.at_line_start || placement.ends_line,
            depth: placement.depth,
            indent_width: self.margins.width,
            minds_emptiness: self.flows.minds_emptiness,
        };
        let out = &mut self.draft.out;
        match gap.spacing() {
            Spacing::Unchanged => out.push_str(&self.gap),
            Spacing::LineBreak => self.margins.break_line(out, placement.depth)?,
            Spacing::Space => out.push(' '),
            Spacing::Nothing => {}
        }
        self.gap.clear();
        self.draft.put_part(piece, source);
        self.last = Some(next);
        Ok(())
    }

    /// Writes the white space after the last piece, if it is frozen or is a line break after code.
    fn put_final_gap(&mut self) -> Result {
        let is_after_code = self.last.is_some_and(|last| is_code(&self.dom[last.id]));
        if self.is_frozen() {
            self.draft.out.push_str(&self.gap);
        } else if is_after_code && self.gap.contains('\n') {
            self.margins.break_line(&mut self.draft.out, 0)?;
        }
        Ok(())
    }

    fn enter(&mut self, id: NodeId, flow: Flow, depth: usize, blocks: FxHashSet<u32>) {
        self.open.push(OpenElement {
            id,
            flow,
            depth,
            blocks,
            was_at_line_start: self.at_line_start,
        });
    }

    /// Adds `step` to the depth for each part of a block that the node holds and whose duty
    /// `counts`. Only the open element's [`OpenElement::blocks`] are looked at.
    fn shift_depth(&mut self, id: NodeId, step: isize, counts: impl Fn(Duty) -> bool) {
        let Some(open) = self.open.last_mut() else {
            return;
        };
        for part in self.dom.structure().parts_of(&self.dom[id]) {
            if counts(part.duty) && open.blocks.contains(&part.block) {
                open.depth = open.depth.saturating_add_signed(step);
            }
        }
    }

    /// The flow of a node that is about to be entered.
    fn flow_of(&self, id: NodeId) -> Flow {
        let dom = self.dom;
        let keeps_space = self.is_frozen() || asks_to_keep_space(dom, id);
        if is_generic_xml(dom, id) {
            // Nothing says where white space counts in XML, so only what holds no text is indented.
            // SVG's `<text>` shows the spaces even between its child elements.
            let has_elements = dom
                .nodes()
                .children(id)
                .any(|child| dom[child].is_element());
            Flow {
                is_frozen: keeps_space
                    || !has_elements
                    || holds_text(dom, id)
                    || dom.name(id) == "text",
                is_tall: true,
                ..Flow::BLOCK
            }
        } else {
            let flow = self.flows[id];
            Flow {
                is_frozen: keeps_space || flow.is_frozen,
                ..flow
            }
        }
    }

    fn depth(&self) -> usize {
        self.open.last().map_or(0, |open| open.depth)
    }

    /// Whether all white space here must stay as it is, as in a `<pre>`.
    fn is_frozen(&self) -> bool {
        self.open.last().is_some_and(|open| open.flow.is_frozen)
    }

    /// Whether the open element is one that HTML knows. Any other may be a component.
    fn is_in_html(&self) -> bool {
        self.open
            .last()
            .is_some_and(|open| self.dom[open.id].is_known_html())
    }

    /// Whether a node is ordinary text, whose white space may be changed.
    fn is_collapsible_text(&self, id: NodeId) -> bool {
        let node = &self.dom[id];
        node.kind == Kind::Text(Spelling::Data)
            && !self.is_frozen()
            && !node.has(Flags::KEEPS_SPACE)
    }
}

/// Whether `code` makes markup of the rest of its line, as Razor's `@:` does.
fn lasts_to_line_end(dom: &Dom, code: &str) -> bool {
    let host = dom.page().syntax.language.host;
    host.is_some_and(|host| host.markup_ends_with_line(code))
}

/// The blocks of code that both open and close among a node's children.
fn whole_blocks_in(dom: &Dom, id: NodeId) -> FxHashSet<u32> {
    let mut opened = FxHashSet::default();
    let mut whole = FxHashSet::default();
    for child in dom.nodes().children(id) {
        if !is_code(&dom[child]) {
            continue;
        }
        for part in dom.structure().parts_of(&dom[child]) {
            if part.duty == Duty::Open {
                opened.insert(part.block);
            } else if part.duty == Duty::Close && opened.contains(&part.block) {
                whole.insert(part.block);
            }
        }
    }
    whole
}
