//! Paragraphs, headings, lists, quotes, code and tables.

use super::inline::{Holder, Line, Style, fence_for, target};
use crate::dom::{Dom, Edge, Name, NodeId, Traits};
use crate::handler::Result;
use crate::write::view::grid;
use crate::write::view::readable::walk_shown;

/// Quotes and lists that are deeper than this go no further in, so that lines stay short.
const DEEPEST: usize = 32;

/// A quote or an item that the next line is in.
struct Container {
    id: NodeId,
    /// What starts its first line, until that is written.
    marker: Option<String>,
    /// What starts its other lines.
    indent: String,
    /// Whether its first line needs no blank one before it.
    is_tight: bool,
}

struct List {
    id: NodeId,
    number: Option<u32>,
    /// Two lists in a row would be one if they had the same sign.
    has_other_sign: bool,
    has_item: bool,
}

struct Writer<'a> {
    dom: &'a Dom,
    out: String,
    line: Line<'a>,
    containers: Vec<Container>,
    lists: Vec<List>,
    /// Where the last list ended, and whether it had the other sign.
    last_list: Option<(usize, bool)>,
    /// The elements that gave the line its styles, each with how many words came before it.
    styled: Vec<(NodeId, usize)>,
    code_depth: usize,
    /// A heading or a cell, all of which goes on one line.
    flat: Option<NodeId>,
}

pub fn write(dom: &Dom, top: NodeId) -> Result<String> {
    let mut writer = Writer::new(dom, Line::default(), None);
    writer.walk(top)?;
    writer.end_paragraph();
    Ok(writer.out)
}

/// Whether a table holds data. One that holds blocks lays a page out, and its cells are written as blocks.
fn is_grid(dom: &Dom, table: NodeId) -> bool {
    let is_block = |id: NodeId| {
        dom[id].is(Traits::HEADING)
            || matches!(
                dom[id].html_name(),
                Name::TABLE | Name::PRE | Name::LI | Name::BLOCKQUOTE
            )
    };
    // Among rows, only the parser's repairs and a template's code leave anything else.
    let is_astray = |id: NodeId| {
        let is_part = dom[id].is(Traits::TABLE_PART | Traits::UNRENDERED)
            || !dom[id].is_element() && dom.text_of(id).trim_ascii().is_empty();
        dom[id].parent.is_some_and(|parent| dom[parent].fosters())
            && !is_part
            && dom[id].kind != crate::dom::Kind::Comment
    };
    !dom.nodes()
        .subtree(table)
        .skip(1)
        .any(|id| is_block(id) || is_astray(id))
}

impl<'a> Writer<'a> {
    fn new(dom: &'a Dom, line: Line<'a>, flat: Option<NodeId>) -> Self {
        let (out, containers, lists, last_list, styled, code_depth) = Default::default();
        Self {
            dom,
            out,
            line,
            containers,
            lists,
            last_list,
            styled,
            code_depth,
            flat,
        }
    }

    fn walk(&mut self, top: NodeId) -> Result {
        let mut done = None;
        for edge in walk_shown(self.dom, top) {
            match edge {
                Edge::Leave(id) if done == Some(id) => done = None,
                _ if done.is_some() => {}
                Edge::Enter(id) if self.dom[id].is_text_or_code() => {
                    self.line.text(self.dom.text_of(id), self.code_depth > 0)
                }
                Edge::Enter(id) => done = (!self.enter(id, id == top)?).then_some(id),
                Edge::Leave(id) => self.leave(id),
            }
        }
        Ok(())
    }

    /// Tells whether the content is still to be written.
    fn enter(&mut self, id: NodeId, is_top: bool) -> Result<bool> {
        let (dom, name) = (self.dom, self.dom[id].html_name());
        self.part_blocks(id);
        match name {
            Name::HEAD | Name::TITLE if !is_top => return Ok(false),
            Name::BR => self.line.line_break(),
            Name::IMG => {
                if let Some(url) = dom.attr(id, "src") {
                    self.line.image(
                        &dom.attr(id, "alt").unwrap_or_default(),
                        &target(&url, dom.attr(id, "title").as_deref()),
                    );
                }
            }
            Name::B | Name::STRONG => self.start_style(id, Style::Strong),
            Name::I | Name::EM => self.start_style(id, Style::Emphasis),
            Name::A => {
                if let Some(url) = dom.attr(id, "href") {
                    self.start_style(
                        id,
                        Style::Link(target(&url, dom.attr(id, "title").as_deref())),
                    );
                }
            }
            Name::PRE | Name::LISTING | Name::XMP if self.flat.is_none() => {
                self.code_block(id);
                return Ok(false);
            }
            Name::CODE | Name::KBD | Name::SAMP | Name::TT | Name::PRE => self.code_depth += 1,
            _ if self.flat.is_some() => {}
            _ if name.has(Traits::HEADING) => self.flat = Some(id),
            Name::HR => self.block("___"),
            Name::TABLE if is_grid(dom, id) => return self.table(id).map(|()| false),
            Name::BLOCKQUOTE => self.contain(Container {
                id,
                marker: Some("> ".into()),
                indent: "> ".into(),
                is_tight: false,
            }),
            Name::UL | Name::OL | Name::MENU | Name::DIR => {
                let start = dom
                    .attr(id, "start")
                    .and_then(|start| start.trim_ascii().parse().ok())
                    .filter(|&start| start < 100_000_000);
                let has_other_sign = self
                    .last_list
                    .is_some_and(|(end, had_other)| end == self.out.len() && !had_other);
                self.lists.push(List {
                    id,
                    number: (name == Name::OL).then(|| start.unwrap_or(1)),
                    has_other_sign,
                    has_item: false,
                });
            }
            Name::LI => self.start_item(id),
            _ => {}
        }
        Ok(true)
    }

    fn leave(&mut self, id: NodeId) {
        let name = self.dom[id].html_name();
        if let Some((_, words)) = self.styled.pop_if(|(styled, _)| *styled == id) {
            if name == Name::A {
                if words == self.line.words {
                    self.line.nothing();
                }
                self.line.end_link();
            }
            self.line.styles.pop();
        }
        self.code_depth -= usize::from(matches!(
            name,
            Name::CODE | Name::KBD | Name::SAMP | Name::TT | Name::PRE
        ));
        if name.has(Traits::HEADING) && self.flat.take_if(|flat| *flat == id).is_some() {
            let (level, text) = (
                usize::from(self.dom.name(id).as_bytes()[1] - b'0'),
                self.line.take(Holder::Heading),
            );
            if !text.is_empty() {
                self.block(&format!("{} {text}", "#".repeat(level)));
            }
        }
        self.part_blocks(id);
        if self
            .containers
            .pop_if(|container| container.id == id)
            .is_some_and(|item| item.marker.is_none() && name == Name::LI)
        {
            self.lists
                .last_mut()
                .into_iter()
                .for_each(|list| list.has_item = true);
        }
        if let Some(list) = self
            .lists
            .pop_if(|list| list.id == id)
            .filter(|list| list.has_item)
        {
            self.last_list = Some((self.out.len(), list.has_other_sign));
        }
    }

    fn part_blocks(&mut self, id: NodeId) {
        match self.dom[id].is(Traits::BLOCK | Traits::CLOSES_P | Traits::TABLE_PART) {
            true if self.flat.is_some() => self.line.space(),
            true => self.end_paragraph(),
            false => {}
        }
    }

    /// Markdown has no link in a link, and a style twice is the same as once.
    fn start_style(&mut self, id: NodeId, style: Style) {
        if !self
            .line
            .styles
            .iter()
            .any(|other| std::mem::discriminant(other) == std::mem::discriminant(&style))
        {
            self.line.styles.push(style);
            self.styled.push((id, self.line.words));
        }
    }

    fn contain(&mut self, container: Container) {
        if self.containers.len() < DEEPEST {
            self.containers.push(container);
        }
    }

    fn start_item(&mut self, id: NodeId) {
        let is_in_item = self
            .containers
            .last()
            .is_some_and(|outer| self.dom[outer.id].name == Name::LI && outer.marker.is_none());
        let mut lone = List {
            id,
            number: None,
            has_other_sign: false,
            has_item: false,
        };
        let list = self.lists.last_mut().unwrap_or(&mut lone);
        let marker = match (list.number, list.has_other_sign) {
            (Some(number), has_other) => format!("{number}{} ", if has_other { ')' } else { '.' }),
            (None, has_other) => if has_other { "+ " } else { "- " }.to_owned(),
        };
        // Only a list that starts at 1 can interrupt a paragraph.
        let is_tight = list.has_item || is_in_item && list.number.is_none_or(|number| number == 1);
        list.number = list.number.map(|number| number.saturating_add(1));
        self.contain(Container {
            id,
            indent: " ".repeat(marker.len()),
            marker: Some(marker),
            is_tight,
        });
    }

    fn end_paragraph(&mut self) {
        let text = self.line.take(Holder::Paragraph);
        if !text.is_empty() {
            self.block(&text);
        }
    }

    fn block(&mut self, text: &str) {
        let begun = self
            .containers
            .iter()
            .take_while(|container| container.marker.is_none())
            .count();
        if !self.out.is_empty() {
            if !self
                .containers
                .get(begun)
                .is_some_and(|container| container.is_tight)
            {
                let indent: String = self.containers[..begun]
                    .iter()
                    .map(|container| &*container.indent)
                    .collect();
                self.out.extend(["\n", indent.trim_end()]);
            }
            self.out.push('\n');
        }
        for (index, line) in text.split('\n').enumerate() {
            self.out.push_str(if index > 0 { "\n" } else { "" });
            let start = self.out.len();
            for container in &mut self.containers {
                self.out.push_str(
                    container
                        .marker
                        .take()
                        .as_ref()
                        .unwrap_or(&container.indent),
                );
            }
            if line.is_empty() {
                self.out
                    .truncate(start + self.out[start..].trim_end().len());
            }
            self.out.push_str(line);
        }
    }

    fn code_block(&mut self, pre: NodeId) {
        let (dom, mut code) = (self.dom, String::new());
        for edge in walk_shown(dom, pre) {
            match edge {
                Edge::Enter(id) if dom[id].is_text_or_code() => {
                    code.push_str(&dom.text_of(id).replace('\r', "\n"))
                }
                Edge::Enter(id) if dom[id].html_name() == Name::BR => code.push('\n'),
                // Some highlighters make each line a block.
                Edge::Enter(id) | Edge::Leave(id)
                    if dom[id].is(Traits::BLOCK | Traits::CLOSES_P | Traits::TABLE_PART)
                        && !code.is_empty()
                        && !code.ends_with('\n') =>
                {
                    code.push('\n')
                }
                _ => {}
            }
        }
        let holders = dom
            .nodes()
            .child_named(pre, Name::CODE)
            .into_iter()
            .chain(dom.nodes().lineage(pre).take(3));
        let classes: Vec<_> = holders
            .filter_map(|holder| dom.attr(holder, "class"))
            .collect();
        let mut words = classes
            .iter()
            .flat_map(|list| list.split_ascii_whitespace());
        let language = words.find_map(|class| {
            ["language-", "lang-", "highlight-source-"]
                .iter()
                .find_map(|start| class.strip_prefix(start))
        });
        let (language, fence) = (
            language
                .filter(|name| !name.contains(['`', '\\', '&']))
                .unwrap_or(""),
            fence_for(&code, 3),
        );
        if !code.trim_ascii().is_empty() {
            self.block(&format!("{fence}{language}\n{code}{fence}"));
        }
    }

    fn table(&mut self, table: NodeId) -> Result {
        let (dom, styles) = (self.dom, self.line.styles.clone());
        let flat = |top: NodeId, holder: Holder| {
            let mut writer = Writer::new(dom, Line::with_styles(styles.clone()), Some(top));
            writer.walk(top).map(|()| writer.line.take(holder))
        };
        for caption in dom
            .nodes()
            .children(table)
            .filter(|&child| dom[child].html_name() == Name::CAPTION)
        {
            Some(flat(caption, Holder::Paragraph)?)
                .iter()
                .filter(|text| !text.is_empty())
                .for_each(|text| self.block(text));
        }
        let mut lines = Vec::new();
        for row in grid::of(dom, table)? {
            let cells = row.iter().map(|slot| {
                slot.filter(|slot| slot.is_start)
                    .map_or(Ok(String::new()), |slot| flat(slot.cell, Holder::Cell))
            });
            lines.push(format!(
                "| {} |",
                cells.collect::<Result<Vec<_>>>()?.join(" | ")
            ));
            lines.extend((lines.len() == 1).then(|| format!("|{}", " --- |".repeat(row.len()))));
        }
        if !lines.is_empty() {
            self.block(&lines.join("\n"));
        }
        Ok(())
    }
}
