//! A table of data as GitHub's grid.
//!
//! A row must stay on one line, so the blocks in a cell keep their tags, with Markdown between them.
//!
//! ```text
//! <td><ul><li>mend<li><b>fold</b></ul>      | <ul><li>mend</li><li>**fold**</li></ul> |
//! ```

use super::inline::Inline;
use super::lists::{first_number, is_reversed};
use crate::dom::{Dom, Name, NodeId, Traits};
use crate::handler::Result;
use crate::write::view::grid;
use rustc_hash::FxHashMap;

/// A table whose cells are being gathered.
pub struct Table {
    pub id: NodeId,
    /// The Markdown of each cell that has ended.
    cells: FxHashMap<NodeId, String>,
}

impl Table {
    pub fn new(id: NodeId) -> Self {
        Self {
            id,
            cells: FxHashMap::default(),
        }
    }

    pub fn add_cell(&mut self, cell: NodeId, markdown: String) {
        self.cells.insert(cell, markdown);
    }

    /// The grid, with its first row as the header. Markdown has no spans, so a cell's text goes in
    /// its first slot and its others stay empty.
    pub fn write(mut self, dom: &Dom) -> Result<String> {
        let mut lines = Vec::new();
        for row in grid::of(dom, self.id)? {
            let mut cells = Vec::with_capacity(row.len());
            for slot in row {
                cells.push(match slot {
                    Some(slot) if slot.is_start => {
                        self.cells.remove(&slot.cell).unwrap_or_default()
                    }
                    _ => String::new(),
                });
            }
            let is_header = lines.is_empty();
            lines.push(format!("| {} |", cells.join(" | ")));
            if is_header {
                lines.push(format!("|{}", " --- |".repeat(cells.len())));
            }
        }
        Ok(lines.join("\n"))
    }
}

/// The name of the tags that a block keeps inside a cell, if it keeps any.
fn tag_in_cell(name: Name) -> Option<&'static str> {
    match name {
        Name::UL | Name::MENU | Name::DIR => Some("ul"),
        Name::OL | Name::LI | Name::BLOCKQUOTE => name.known_text(),
        Name::TABLE | Name::CAPTION | Name::TR | Name::TH | Name::TD => name.known_text(),
        _ if name.has(Traits::HEADING) => name.known_text(),
        _ => None,
    }
}

pub fn start_block_in_cell(dom: &Dom, id: NodeId, inline: &mut Inline) {
    let name = dom[id].html_name();
    let Some(tag) = tag_in_cell(name) else {
        return;
    };
    let attributes = match name {
        Name::OL if is_reversed(dom, id) => {
            format!(" reversed start=\"{}\"", first_number(dom, id))
        }
        Name::OL => number_attribute("start", first_number(dom, id) as usize),
        Name::TH | Name::TD => {
            let colspan = number_attribute("colspan", grid::colspan(dom, id));
            let rowspan = number_attribute("rowspan", grid::rowspan(dom, id, grid::MOST_ROWS));
            colspan + &rowspan
        }
        _ => String::new(),
    };
    inline.push_block_tag(format!("<{tag}{attributes}>"));
}

/// An attribute whose default is 1, with the space before it.
fn number_attribute(name: &str, number: usize) -> String {
    if number == 1 {
        return String::new();
    }
    format!(" {name}=\"{number}\"")
}

pub fn end_block_in_cell(name: Name, inline: &mut Inline) {
    let Some(tag) = tag_in_cell(name) else {
        return;
    };
    // An empty block is dropped, but an empty cell keeps the next one in its column.
    let is_cell = matches!(name, Name::TH | Name::TD);
    if is_cell || !inline.drop_start_tag() {
        inline.push_block_tag(format!("</{tag}>"));
    }
}
