//! Paragraphs, headings, lists, quotes, code and tables.
//!
//! Text gathers in an [`Inline`] until an HTML block starts or ends. It is then written as one
//! block of Markdown, each line of which has a prefix for each quote and list item that it is in.
//!
//! ```text
//! <blockquote><ul><li>a<br>b      > - a\
//!                                 >   b
//! ```

use super::code_block;
use super::escape::link_target;
use super::inline::Inline;
use super::token::{BlockKind, Style};
use crate::dom::{Dom, Edge, Kind, Name, NodeId, Traits};
use crate::handler::Result;
use crate::write::view::grid;
use crate::write::view::readable::walk_shown;
use std::mem::discriminant;

/// Quotes and lists that are deeper than this are indented no further, so that lines stay short.
const DEEPEST: usize = 32;

/// A quote or a list item that the next line is in.
struct Container {
    id: NodeId,
    /// The prefix of its first line. It is taken when that line is written.
    marker: Option<String>,
    /// The prefix of its other lines.
    indent: String,
    /// Whether its first line needs no blank one before it.
    is_tight: bool,
}

impl Container {
    fn has_lines(&self) -> bool {
        self.marker.is_none()
    }
}

struct List {
    id: NodeId,
    /// The number of the next item, if the list is ordered.
    next_number: Option<u32>,
    /// Whether its items have `+` or `1)`, and not `-` or `1.`. Markdown would join two lists in a
    /// row if they had the same sign.
    has_other_sign: bool,
    /// Whether any of its items has been written.
    has_item: bool,
}

impl List {
    fn next_marker(&self) -> String {
        match self.next_number {
            Some(number) if self.has_other_sign => format!("{number}) "),
            Some(number) => format!("{number}. "),
            None if self.has_other_sign => "+ ".to_owned(),
            None => "- ".to_owned(),
        }
    }
}

#[derive(Clone, Copy)]
struct EndedList {
    /// The length of the output when the list ended.
    end: usize,
    had_other_sign: bool,
}

/// An open element that has added one of the wanted styles.
struct StyledElement {
    id: NodeId,
    /// The [`Inline::content_count`] at its start.
    content_before: usize,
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
    out: String,
    inline: Inline<'a>,
    containers: Vec<Container>,
    lists: Vec<List>,
    last_list: Option<EndedList>,
    styled_elements: Vec<StyledElement>,
    /// How many elements such as `<code>` are open.
    code_depth: usize,
    /// The open heading, caption or cell. All that is in it goes on one line, even blocks.
    one_line_element: Option<NodeId>,
}

pub fn write(dom: &Dom, top: NodeId) -> Result<String> {
    let mut writer = Writer::new(dom, Inline::default());
    writer.walk(top)?;
    writer.end_paragraph();
    Ok(writer.out)
}

/// Whether a table holds data. One that holds blocks lays a page out, and its cells are written as
/// blocks.
fn is_data_table(dom: &Dom, table: NodeId) -> bool {
    let is_block = |id: NodeId| {
        dom[id].is(Traits::HEADING)
            || matches!(
                dom[id].html_name(),
                Name::TABLE | Name::PRE | Name::LI | Name::BLOCKQUOTE
            )
    };
    let mut descendants = dom.nodes().subtree(table).skip(1);
    !descendants.any(|id| is_block(id) || is_content_between_cells(dom, id))
}

/// Whether a node is content among a table's rows or cells, for which a grid has no place. Only the
/// parser's repairs and a template's code leave any there.
fn is_content_between_cells(dom: &Dom, id: NodeId) -> bool {
    let node = &dom[id];
    let is_among_rows = node
        .parent
        .is_some_and(|parent| grid::has_rows(dom, parent));
    if !is_among_rows || node.kind == Kind::Comment {
        return false;
    }
    if node.is(Traits::TABLE_PART | Traits::UNRENDERED) {
        return false;
    }
    node.is_element() || !dom.text_of(id).trim_ascii().is_empty()
}

/// Whether the text in such an element becomes a code span. A `<pre>` only does where it must stay
/// on one line.
fn makes_code_span(name: Name) -> bool {
    matches!(
        name,
        Name::CODE | Name::KBD | Name::SAMP | Name::TT | Name::PRE
    )
}

/// The target of a link or an image, if it has the attribute for its URL.
fn target_of(dom: &Dom, id: NodeId, url_attribute: &str) -> Option<String> {
    let url = dom.attr(id, url_attribute)?;
    Some(link_target(&url, dom.attr(id, "title").as_deref()))
}

/// The number of an ordered list's first item. Markdown allows at most nine digits, and no sign.
fn first_number(dom: &Dom, list: NodeId) -> u32 {
    dom.attr(list, "start")
        .and_then(|start| start.trim_ascii().parse().ok())
        .filter(|&start| start < 100_000_000)
        .unwrap_or(1)
}

impl<'a> Writer<'a> {
    fn new(dom: &'a Dom, inline: Inline<'a>) -> Self {
        Self {
            dom,
            out: String::new(),
            inline,
            containers: Vec::new(),
            lists: Vec::new(),
            last_list: None,
            styled_elements: Vec::new(),
            code_depth: 0,
            one_line_element: None,
        }
    }

    fn walk(&mut self, top: NodeId) -> Result {
        let mut edges = walk_shown(self.dom, top);
        while let Some(edge) = edges.next() {
            match edge {
                Edge::Enter(id) if self.dom[id].is_text_or_code() => {
                    let is_code = self.code_depth > 0;
                    self.inline.push_text(self.dom.text_of(id), is_code);
                }
                Edge::Enter(id) => {
                    if self.enter(id, id == top)? == Children::Skip {
                        // The edge that leaves the element is skipped too.
                        edges.find(|&edge| edge == Edge::Leave(id));
                    }
                }
                Edge::Leave(id) => self.leave(id),
            }
        }
        Ok(())
    }

    fn enter(&mut self, id: NodeId, is_top: bool) -> Result<Children> {
        let dom = self.dom;
        let name = dom[id].html_name();
        let allows_blocks = self.one_line_element.is_none();
        self.separate_if_block(id);
        match name {
            Name::HEAD | Name::TITLE if !is_top => return Ok(Children::Skip),
            Name::BR => self.inline.push_break(),
            Name::IMG => {
                if let Some(target) = target_of(dom, id, "src") {
                    let alt = dom.attr(id, "alt").unwrap_or_default();
                    self.inline.push_image(&alt, &target);
                }
            }
            Name::B | Name::STRONG => self.start_style(id, Style::Strong),
            Name::I | Name::EM => self.start_style(id, Style::Emphasis),
            Name::A => {
                if let Some(target) = target_of(dom, id, "href") {
                    self.start_style(id, Style::Link(target));
                }
            }
            Name::PRE | Name::LISTING | Name::XMP if allows_blocks => {
                if let Some(code) = code_block::write(dom, id) {
                    self.write_block(&code);
                }
                return Ok(Children::Skip);
            }
            _ if makes_code_span(name) => self.code_depth += 1,
            _ if allows_blocks => return self.enter_block(id),
            _ => {}
        }
        Ok(Children::Visit)
    }

    fn enter_block(&mut self, id: NodeId) -> Result<Children> {
        match self.dom[id].html_name() {
            name if name.has(Traits::HEADING) => self.one_line_element = Some(id),
            Name::HR => self.write_block("___"),
            Name::TABLE if is_data_table(self.dom, id) => {
                self.write_table(id)?;
                return Ok(Children::Skip);
            }
            Name::BLOCKQUOTE => self.start_container(Container {
                id,
                marker: Some("> ".into()),
                indent: "> ".into(),
                is_tight: false,
            }),
            Name::OL => self.start_list(id, Some(first_number(self.dom, id))),
            Name::UL | Name::MENU | Name::DIR => self.start_list(id, None),
            Name::LI => self.start_item(id),
            _ => {}
        }
        Ok(Children::Visit)
    }

    /// Ends whatever the element started.
    fn leave(&mut self, id: NodeId) {
        let name = self.dom[id].html_name();
        self.end_style(id);
        if makes_code_span(name) {
            self.code_depth -= 1;
        }
        if name.has(Traits::HEADING) && self.one_line_element == Some(id) {
            self.end_heading(id);
        }
        self.separate_if_block(id);
        self.end_container(id);
        self.end_list(id);
    }

    /// At either edge of an HTML block, this keeps the text before it apart from the text after it.
    fn separate_if_block(&mut self, id: NodeId) {
        if !self.dom[id].is_block() {
            return;
        }
        if self.one_line_element.is_some() {
            self.inline.push_space();
        } else {
            self.end_paragraph();
        }
    }

    /// Markdown has no link in a link, and a style twice is the same as once. So a style is ignored
    /// inside another of its kind.
    fn start_style(&mut self, id: NodeId, style: Style) {
        let is_same_kind = |other: &Style| discriminant(other) == discriminant(&style);
        if self.inline.wanted_styles.iter().any(is_same_kind) {
            return;
        }
        self.inline.wanted_styles.push(style);
        self.styled_elements.push(StyledElement {
            id,
            content_before: self.inline.content_count,
        });
    }

    /// Ends the style that the element started, if there is one.
    fn end_style(&mut self, id: NodeId) {
        let Some(styled) = self.styled_elements.pop_if(|styled| styled.id == id) else {
            return;
        };
        if self.dom[id].html_name() == Name::A {
            let is_empty = styled.content_before == self.inline.content_count;
            if is_empty {
                self.inline.push_empty_content();
            }
            self.inline.end_link();
        }
        self.inline.wanted_styles.pop();
    }

    fn start_container(&mut self, container: Container) {
        if self.containers.len() < DEEPEST {
            self.containers.push(container);
        }
    }

    /// Ends the quote or the item that the element started, if there is one.
    fn end_container(&mut self, id: NodeId) {
        let Some(container) = self.containers.pop_if(|container| container.id == id) else {
            return;
        };
        if self.dom[id].html_name() == Name::LI
            && container.has_lines()
            && let Some(list) = self.lists.last_mut()
        {
            list.has_item = true;
        }
    }

    fn start_list(&mut self, id: NodeId, first_number: Option<u32>) {
        // A list that comes directly after another takes the sign that the other did not have.
        let has_other_sign = self
            .last_list
            .is_some_and(|last| last.end == self.out.len() && !last.had_other_sign);
        self.lists.push(List {
            id,
            next_number: first_number,
            has_other_sign,
            has_item: false,
        });
    }

    /// Ends the list that the element started, if there is one.
    fn end_list(&mut self, id: NodeId) {
        if let Some(list) = self.lists.pop_if(|list| list.id == id)
            && list.has_item
        {
            self.last_list = Some(EndedList {
                end: self.out.len(),
                had_other_sign: list.has_other_sign,
            });
        }
    }

    fn start_item(&mut self, id: NodeId) {
        let follows_text_of_outer_item = self
            .containers
            .last()
            .is_some_and(|outer| self.dom[outer.id].name == Name::LI && outer.has_lines());
        // An item that is in no list is written as a list of its own.
        let mut own_list = List {
            id,
            next_number: None,
            has_other_sign: false,
            has_item: false,
        };
        let list = self.lists.last_mut().unwrap_or(&mut own_list);
        let marker = list.next_marker();
        // An ordered list can only interrupt a paragraph if it starts at 1.
        let can_interrupt = list.next_number.is_none_or(|number| number == 1);
        let is_tight = list.has_item || (follows_text_of_outer_item && can_interrupt);
        list.next_number = list.next_number.map(|number| number.saturating_add(1));
        self.start_container(Container {
            id,
            indent: " ".repeat(marker.len()),
            marker: Some(marker),
            is_tight,
        });
    }

    fn end_heading(&mut self, heading: NodeId) {
        self.one_line_element = None;
        // The name is one of `h1` to `h6`.
        let level = usize::from(self.dom.name(heading).as_bytes()[1] - b'0');
        let text = self.inline.take(BlockKind::Heading);
        if !text.is_empty() {
            self.write_block(&format!("{} {text}", "#".repeat(level)));
        }
    }

    fn end_paragraph(&mut self) {
        let text = self.inline.take(BlockKind::Paragraph);
        if !text.is_empty() {
            self.write_block(&text);
        }
    }

    /// Writes finished Markdown inside the open containers. Its last line gets no line end.
    fn write_block(&mut self, markdown: &str) {
        if !self.out.is_empty() {
            self.end_previous_block();
        }
        for (index, line) in markdown.split('\n').enumerate() {
            if index > 0 {
                self.out.push('\n');
            }
            let line_start = self.out.len();
            for container in &mut self.containers {
                match container.marker.take() {
                    Some(marker) => self.out.push_str(&marker),
                    None => self.out.push_str(&container.indent),
                }
            }
            if line.is_empty() {
                let prefix_len = self.out[line_start..].trim_end().len();
                self.out.truncate(line_start + prefix_len);
            }
            self.out.push_str(line);
        }
    }

    /// Ends the last line and adds a blank one, unless the next block starts a tight item. The
    /// blank line is inside the containers that both blocks share.
    fn end_previous_block(&mut self) {
        let shared_count = self
            .containers
            .iter()
            .take_while(|container| container.has_lines())
            .count();
        let (shared, starting) = self.containers.split_at(shared_count);
        let is_tight = starting.first().is_some_and(|outermost| outermost.is_tight);
        if !is_tight {
            let indent: String = shared.iter().map(|container| &*container.indent).collect();
            self.out.extend(["\n", indent.trim_end()]);
        }
        self.out.push('\n');
    }

    /// Writes the captions as paragraphs, and then the grid, with its first row as the header.
    /// Markdown has no spans, so a cell's text goes in its first slot and its others stay empty.
    fn write_table(&mut self, table: NodeId) -> Result {
        let dom = self.dom;
        for child in dom.nodes().children(table) {
            if dom[child].html_name() == Name::CAPTION {
                let caption = self.on_one_line(child, BlockKind::Paragraph)?;
                if !caption.is_empty() {
                    self.write_block(&caption);
                }
            }
        }

        let mut lines = Vec::new();
        for row in grid::of(dom, table)? {
            let mut cells = Vec::with_capacity(row.len());
            for slot in row {
                cells.push(match slot {
                    Some(slot) if slot.is_start => self.on_one_line(slot.cell, BlockKind::Cell)?,
                    _ => String::new(),
                });
            }
            let is_header = lines.is_empty();
            lines.push(format!("| {} |", cells.join(" | ")));
            if is_header {
                lines.push(format!("|{}", " --- |".repeat(cells.len())));
            }
        }
        if !lines.is_empty() {
            self.write_block(&lines.join("\n"));
        }
        Ok(())
    }

    /// The Markdown of a caption or a cell, in the styles that are open around its table.
    fn on_one_line(&self, element: NodeId, block: BlockKind) -> Result<String> {
        let inline = Inline::with_styles(self.inline.wanted_styles.clone());
        let mut writer = Writer::new(self.dom, inline);
        writer.one_line_element = Some(element);
        writer.walk(element)?;
        Ok(writer.inline.take(block))
    }
}
