//! The walk over a page, which cuts it into blocks.
//!
//! Text gathers in an [`Inline`] until an HTML block starts or ends. It is then written to the
//! [`Lines`] as one block of Markdown, or kept as a cell until its [`Table`] ends.

use super::escape::link_target;
use super::formula::{self, Formula};
use super::inline::Inline;
use super::lines::{Container, Lines};
use super::lists::Lists;
use super::table::{self, Table};
use super::token::{BlockKind, Style};
use super::{code_block, embed, image, styles, table_kind};
use crate::dom::{Dom, Edge, Name, NodeId, Traits};
use crate::handler::Result;
use crate::write::view::readable::{is_hidden, is_left_out, walk_without};

/// An open element that has changed the wanted styles.
struct StyledElement {
    id: NodeId,
    outer_styles: Vec<Style>,
    /// The [`Inline::content_count`] at its start.
    content_before: usize,
}

/// A heading, a caption or a cell. All that is in it goes on one line, even blocks.
#[derive(Clone, Copy)]
struct OneLine {
    id: NodeId,
    block: BlockKind,
}

/// What the walk does with an element that it has entered.
#[derive(PartialEq, Eq)]
enum Children {
    Visit,
    /// The element is already written whole, or is left out.
    Skip,
}

struct Writer<'a> {
    dom: &'a Dom,
    top: NodeId,
    lines: Lines,
    inline: Inline<'a>,
    lists: Lists,
    table: Option<Table>,
    styled_elements: Vec<StyledElement>,
    /// How many elements such as `<code>` are open.
    code_depth: usize,
    one_line: Option<OneLine>,
}

pub fn write(dom: &Dom, top: NodeId) -> Result<String> {
    let mut writer = Writer::new(dom, top);
    writer.walk()?;
    writer.end_paragraph();
    Ok(writer.lines.into_text())
}

/// Whether an element has no part in the Markdown. A frame and a script of TeX have one, though
/// they add nothing to the page's text.
fn is_skipped(dom: &Dom, id: NodeId) -> bool {
    match dom[id].html_name() {
        Name::IFRAME => is_hidden(dom, id),
        Name::SCRIPT => !formula::is_tex_script(dom, id),
        _ => is_left_out(dom, id),
    }
}

/// Whether the text in such an element becomes a code span. A `<pre>` only does where it must stay
/// on one line.
fn makes_code_span(name: Name) -> bool {
    matches!(
        name,
        Name::CODE | Name::KBD | Name::SAMP | Name::TT | Name::PRE
    )
}

impl<'a> Writer<'a> {
    fn new(dom: &'a Dom, top: NodeId) -> Self {
        Self {
            dom,
            top,
            lines: Lines::default(),
            inline: Inline::default(),
            lists: Lists::default(),
            table: None,
            styled_elements: Vec::new(),
            code_depth: 0,
            one_line: None,
        }
    }

    fn walk(&mut self) -> Result {
        let dom = self.dom;
        let mut edges = walk_without(dom, self.top, |id| is_skipped(dom, id));
        while let Some(edge) = edges.next() {
            match edge {
                Edge::Enter(id) if dom[id].is_text_or_code() => self.push_text(id),
                Edge::Enter(id) if dom[id].is_element() => {
                    let children = self.enter(id);
                    if children == Children::Skip {
                        edges.find(|&edge| edge == Edge::Leave(id));
                        self.leave(id)?;
                    }
                }
                Edge::Leave(id) if dom[id].is_element() => self.leave(id)?,
                _ => {}
            }
        }
        Ok(())
    }

    /// The kind of block that the next content goes in.
    fn block(&self) -> BlockKind {
        self.one_line
            .map_or(BlockKind::Paragraph, |line| line.block)
    }

    fn enter(&mut self, id: NodeId) -> Children {
        let dom = self.dom;
        let name = dom[id].html_name();
        if dom[id].is_block() {
            self.start_block(id);
        }
        self.start_styles(id);
        if makes_code_span(name) {
            self.code_depth += 1;
        }

        if let Some(formula) = formula::of_element(dom, id) {
            if !formula.comes_again || id == self.top {
                self.push_formula(&formula);
            }
            return Children::Skip;
        }
        match name {
            Name::HEAD | Name::TITLE if id != self.top => return Children::Skip,
            Name::PRE | Name::LISTING | Name::XMP => return self.write_code(id),
            Name::BR => self.inline.push_break(),
            Name::IMG => self.push_image(id),
            Name::INPUT => self.push_checkbox(id),
            _ if embed::is_embed(name) => return self.push_embed(id),
            _ => {}
        }
        Children::Visit
    }

    /// Ends whatever the element started.
    fn leave(&mut self, id: NodeId) -> Result {
        if makes_code_span(self.dom[id].html_name()) {
            self.code_depth -= 1;
        }
        self.end_styles(id);
        if self.dom[id].is_block() {
            self.end_block(id)?;
        }
        Ok(())
    }

    /// At either edge of an HTML block, this keeps the text before it apart from the text after it.
    fn separate(&mut self) {
        if self.one_line.is_some() {
            self.inline.push_space();
        } else {
            self.end_paragraph();
        }
    }

    fn end_paragraph(&mut self) {
        let text = self.inline.take(BlockKind::Paragraph);
        if !text.is_empty() {
            self.lines.write_paragraph(&text);
        }
    }

    fn start_block(&mut self, id: NodeId) {
        let dom = self.dom;
        self.separate();
        if let Some(line) = self.one_line {
            if line.block == BlockKind::Cell {
                table::start_block_in_cell(dom, id, &mut self.inline);
            }
            return;
        }
        let one_line = |block: BlockKind| Some(OneLine { id, block });
        let is_in_grid = self.table.is_some();
        match dom[id].html_name() {
            name if name.has(Traits::HEADING) => self.one_line = one_line(BlockKind::Heading),
            Name::CAPTION if is_in_grid => self.one_line = one_line(BlockKind::Paragraph),
            Name::TD | Name::TH if is_in_grid => self.one_line = one_line(BlockKind::Cell),
            Name::TABLE if table_kind::holds_data(dom, id) => self.table = Some(Table::new(id)),
            Name::HR => self.lines.write_block("___"),
            Name::BLOCKQUOTE => self.lines.start_container(Container::quote(id)),
            Name::OL | Name::UL | Name::MENU | Name::DIR => {
                self.lists.start_list(dom, id, &mut self.lines);
            }
            Name::LI => self.lists.start_item(dom, id, &mut self.lines),
            _ => {}
        }
    }

    fn end_block(&mut self, id: NodeId) -> Result {
        if let Some(line) = self.one_line.take_if(|line| line.id == id) {
            self.end_one_line(line);
            return Ok(());
        }
        self.separate();
        let name = self.dom[id].html_name();
        if self.block() == BlockKind::Cell {
            table::end_block_in_cell(name, &mut self.inline);
        } else if let Some(table) = self.table.take_if(|table| table.id == id) {
            let grid = table.write(self.dom)?;
            if !grid.is_empty() {
                self.lines.write_block(&grid);
            }
        } else if name == Name::BLOCKQUOTE {
            self.lines.end_container(id);
        } else {
            self.lists.end(id, &mut self.lines);
        }
        Ok(())
    }

    fn end_one_line(&mut self, line: OneLine) {
        let text = self.inline.take(line.block);
        if text.is_empty() {
            return;
        }
        match line.block {
            BlockKind::Heading => {
                // The name is one of `h1` to `h6`.
                let level = usize::from(self.dom.name(line.id).as_bytes()[1] - b'0');
                self.lines
                    .write_block(&format!("{} {text}", "#".repeat(level)));
            }
            BlockKind::Paragraph => self.lines.write_paragraph(&text),
            BlockKind::Cell => {
                if let Some(table) = &mut self.table {
                    table.add_cell(line.id, text);
                }
            }
        }
    }

    fn start_styles(&mut self, id: NodeId) {
        let dom = self.dom;
        let bold_anyway = self
            .one_line
            .is_some_and(|line| line.block == BlockKind::Heading || dom[line.id].name == Name::TH);
        let Some(styles) = styles::inside(dom, id, &self.inline.wanted_styles, bold_anyway) else {
            return;
        };
        self.styled_elements.push(StyledElement {
            id,
            outer_styles: std::mem::replace(&mut self.inline.wanted_styles, styles),
            content_before: self.inline.content_count,
        });
    }

    /// Ends the styles that the element started, if there are any.
    fn end_styles(&mut self, id: NodeId) {
        let Some(styled) = self.styled_elements.pop_if(|styled| styled.id == id) else {
            return;
        };
        let is_empty = styled.content_before == self.inline.content_count;
        if is_empty && !styled.outer_styles.iter().any(Style::is_link) {
            self.inline.push_empty_link();
        }
        self.inline.restore_styles(styled.outer_styles);
    }

    fn write_code(&mut self, pre: NodeId) -> Children {
        let dom = self.dom;
        if self.one_line.is_none() {
            if let Some(code) = code_block::write(dom, pre) {
                self.lines.write_block(&code);
            }
            return Children::Skip;
        }
        if self.block() == BlockKind::Cell && !code_block::needs_tags(dom, pre) {
            self.inline.push_code_lines(&code_block::text_in(dom, pre));
            return Children::Skip;
        }
        Children::Visit
    }

    fn push_text(&mut self, id: NodeId) {
        let text = self.dom.text_of(id);
        let is_code = self.code_depth > 0;
        match formula::of_text(self.dom, id, &text) {
            Some(formula) if !is_code => self.push_formula(&formula),
            _ => self.inline.push_text(text, is_code),
        }
    }

    fn push_formula(&mut self, formula: &Formula) {
        let Some(markdown) = formula.write(self.dom, self.block()) else {
            return;
        };
        if formula.is_display {
            self.separate();
        }
        self.inline.push_verbatim(markdown);
        if formula.is_display {
            self.separate();
        }
    }

    fn push_image(&mut self, id: NodeId) {
        let dom = self.dom;
        if id != self.top && image::is_noscript_twin(dom, id) {
            return;
        }
        let Some(address) = image::address(dom, id) else {
            return;
        };
        let target = link_target(&address, dom.attr(id, "title").as_deref());
        let alt = dom.attr(id, "alt").unwrap_or_default();
        self.inline.push_image(&alt, target);
    }

    /// The children of an embed are for browsers that cannot show it, so its link replaces them.
    fn push_embed(&mut self, id: NodeId) -> Children {
        let Some(embed) = embed::of(self.dom, id) else {
            // No browser shows the text in a frame.
            let is_frame = self.dom[id].html_name() == Name::IFRAME;
            return if is_frame {
                Children::Skip
            } else {
                Children::Visit
            };
        };
        let outer_styles = self.inline.wanted_styles.clone();
        if !outer_styles.iter().any(Style::is_link) {
            let target = link_target(&embed.address, None);
            self.inline.wanted_styles.push(Style::Link(target.into()));
        }
        let is_code = false;
        self.inline.push_text(embed.label, is_code);
        self.inline.restore_styles(outer_styles);
        Children::Skip
    }

    /// A checkbox that starts an item makes that a task. Any other is written as text, unless it is
    /// empty and in no item or cell, as the switches of menus and the boxes of forms are.
    fn push_checkbox(&mut self, input: NodeId) {
        let kind = self.dom.attr(input, "type").unwrap_or_default();
        if !kind.eq_ignore_ascii_case("checkbox") {
            return;
        }
        let is_checked = self.dom.attr(input, "checked").is_some();
        let task_box = if is_checked { "[x]" } else { "[ ]" };
        let is_in_cell = self.block() == BlockKind::Cell;
        if !is_in_cell && self.inline.is_empty() && self.lines.start_task(task_box) {
            return;
        }
        if is_checked || is_in_cell || self.lines.open_item().is_some() {
            let is_code = false;
            self.inline.push_space();
            self.inline.push_text(task_box.into(), is_code);
            self.inline.push_space();
        }
    }
}
