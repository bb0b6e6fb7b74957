//! Telling a table of data, which becomes a grid, from one that lays a page out, whose cells are
//! written as blocks.
//!
//! A table whose cells all fit on a line loses nothing as a grid. One with blocks in a cell needs a
//! reason to stay a grid: it has headers, or it is mostly rows of short values.

use crate::dom::{Dom, Edge, Kind, Name, NodeId, Traits};
use crate::write::view::grid;
use crate::write::view::readable::walk_without;

/// Without headers, a cell with more bytes of text than this is not taken for a value.
const LONGEST_VALUE: usize = 1000;

/// The largest thing that a cell holds.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Content {
    #[default]
    Text,
    /// A list, a quote or code.
    Block,
    /// A heading or a table, as the sections of a page have.
    Section,
}

#[derive(Default)]
struct Cell {
    content: Content,
    text_len: usize,
}

/// What a table has, leaving out the tables inside it.
#[derive(Default)]
struct Survey {
    has_header: bool,
    has_long_cell: bool,
    has_content_between_cells: bool,
    /// How many rows have more than one cell.
    wide_rows: usize,
    text_cells: usize,
    block_cells: usize,
    section_cells: usize,
    /// How many cells the open row has so far.
    cells_in_row: usize,
    open_cell: Cell,
}

pub fn holds_data(dom: &Dom, table: NodeId) -> bool {
    let survey = Survey::of(dom, table);
    if survey.has_content_between_cells {
        return false;
    }
    if survey.block_cells == 0 && survey.section_cells == 0 {
        return true;
    }
    let role = dom.attr(table, "role").unwrap_or_default();
    match role.trim_ascii().to_ascii_lowercase().as_str() {
        "presentation" | "none" => false,
        "table" | "grid" => true,
        _ if survey.has_header => survey.text_cells >= survey.section_cells,
        _ => survey.is_rows_of_values(),
    }
}

impl Survey {
    fn of(dom: &Dom, table: NodeId) -> Self {
        // An inner table is only entered and left, so that no node is surveyed twice.
        let is_in_inner_table = |id: NodeId| {
            let parent = dom[id].parent.unwrap_or(table);
            parent != table && dom[parent].html_name() == Name::TABLE
        };
        let mut survey = Self::default();
        for edge in walk_without(dom, table, is_in_inner_table) {
            match edge {
                Edge::Enter(id) if id == table => {}
                Edge::Enter(id) => survey.enter(dom, id),
                Edge::Leave(id) => survey.leave(dom[id].html_name()),
            }
        }
        survey
    }

    fn enter(&mut self, dom: &Dom, id: NodeId) {
        self.has_content_between_cells |= is_content_between_cells(dom, id);
        let content = match dom[id].html_name() {
            name if name == Name::TABLE || name.has(Traits::HEADING) => Content::Section,
            Name::PRE | Name::LI | Name::BLOCKQUOTE => Content::Block,
            _ => Content::Text,
        };
        self.open_cell.content = self.open_cell.content.max(content);
        if dom[id].is_text_or_code() {
            self.open_cell.text_len += dom.spelled(id).trim_ascii().len();
        }
    }

    fn leave(&mut self, name: Name) {
        match name {
            Name::TD | Name::TH | Name::CAPTION => self.end_cell(name),
            Name::THEAD => self.has_header = true,
            Name::TR => {
                if self.cells_in_row > 1 {
                    self.wide_rows += 1;
                }
                self.cells_in_row = 0;
            }
            _ => {}
        }
    }

    fn end_cell(&mut self, name: Name) {
        let cell = std::mem::take(&mut self.open_cell);
        self.cells_in_row += usize::from(name != Name::CAPTION);
        self.has_long_cell |= cell.text_len > LONGEST_VALUE;
        match cell.content {
            Content::Text if cell.text_len == 0 => {}
            Content::Text => {
                self.text_cells += 1;
                // Only a `<th>` with text is a header, since mail has its columns in others.
                self.has_header |= name != Name::TD;
            }
            Content::Block => self.block_cells += 1,
            Content::Section => self.section_cells += 1,
        }
    }

    fn is_rows_of_values(&self) -> bool {
        let has_only_values = self.section_cells == 0 && !self.has_long_cell;
        has_only_values && self.wide_rows > 1 && self.text_cells > self.block_cells
    }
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
