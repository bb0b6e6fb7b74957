//! A table's cells in their rows and columns, as the HTML standard places them.
//!
//! Each cell takes the first free slot of its row, and covers as many slots as it spans. Where two
//! cells overlap, the earlier one keeps the slot.
//!
//! ```text
//! <tr><td rowspan=2>a<td>b        a b
//! <tr><td>c                       a c
//! ```

use super::readable::is_left_out;
use crate::dom::{Dom, Name, NodeId};
use crate::handler::{ErrorKind, Result};
use std::ops::Range;

/// The most rows that a cell can span.
pub const MOST_ROWS: usize = 65534;

/// A cell's place in a grid.
#[derive(Clone, Copy)]
pub struct Slot {
    pub cell: NodeId,
    /// Whether the cell starts here, and does not only span this place.
    pub is_start: bool,
}

/// Rows of equal length. A slot that no cell covers is `None`.
pub type Grid = Vec<Vec<Option<Slot>>>;

/// Whether the element is a table, a group of rows or a row.
pub fn has_rows(dom: &Dom, id: NodeId) -> bool {
    dom[id].fosters()
}

fn shown_children<'a>(
    dom: &'a Dom,
    id: NodeId,
    names: &'static [Name],
) -> impl Iterator<Item = NodeId> + use<'a> {
    dom.nodes()
        .children(id)
        .filter(move |&child| names.contains(&dom[child].html_name()) && !is_left_out(dom, child))
}

/// The rows of each group, with footers last. The first group is the rows that are directly in
/// `top`, or `top` alone if it is a row.
fn row_groups(dom: &Dom, top: NodeId) -> Vec<Vec<NodeId>> {
    let mut groups: Vec<_> =
        shown_children(dom, top, &[Name::THEAD, Name::TBODY, Name::TFOOT]).collect();
    groups.sort_by_key(|&group| dom[group].name == Name::TFOOT);
    let rows_of = |group| {
        if dom[group].name == Name::TR {
            vec![group]
        } else {
            shown_children(dom, group, &[Name::TR]).collect()
        }
    };
    [top].into_iter().chain(groups).map(rows_of).collect()
}

/// The number that an attribute's value starts with, so `" +2px"` gives 2.
fn leading_integer(dom: &Dom, cell: NodeId, attribute: &str) -> Option<usize> {
    let value = dom.attr(cell, attribute)?;
    let unsigned = value.trim_ascii_start().trim_start_matches('+');
    if !unsigned.starts_with(|c: char| c.is_ascii_digit()) {
        return None;
    }
    let mut number: usize = 0;
    for byte in unsigned.bytes().take_while(u8::is_ascii_digit) {
        let digit = usize::from(byte - b'0');
        number = number.saturating_mul(10).saturating_add(digit);
    }
    Some(number)
}

pub fn colspan(dom: &Dom, cell: NodeId) -> usize {
    const MOST_COLUMNS: usize = 1000;
    let columns = leading_integer(dom, cell, "colspan").unwrap_or(1);
    columns.clamp(1, MOST_COLUMNS)
}

/// A span of 0 runs to the end of the group, and no span runs past that.
pub fn rowspan(dom: &Dom, cell: NodeId, rows_left_in_group: usize) -> usize {
    match leading_integer(dom, cell, "rowspan").unwrap_or(1) {
        0 => rows_left_in_group,
        rows => rows.min(MOST_ROWS).min(rows_left_in_group),
    }
}

/// The grid of a table, a group of rows or a row. Rows that no cell reaches are left out.
pub fn of(dom: &Dom, top: NodeId) -> Result<Grid> {
    let groups = row_groups(dom, top);
    let most_bytes = dom.page().options.growth_allowance(dom.source_map().len());
    let most_slots = most_bytes / size_of::<Option<Slot>>();
    let height: usize = groups.iter().map(Vec::len).sum();
    let mut width = 0;
    // Cells that overlap take time but no room, so this count has a limit too.
    let mut slots_spanned = 0;

    let mut grid = Grid::new();
    for rows in groups {
        let group_start = grid.len();
        let group_end = group_start + rows.len();
        grid.resize(group_end, Vec::new());
        for (y, row) in (group_start..).zip(rows) {
            let mut x = 0;
            for cell in shown_children(dom, row, &[Name::TD, Name::TH]) {
                // Skip the slots that cells in earlier rows reach down into.
                while matches!(grid[y].get(x), Some(Some(_))) {
                    x += 1;
                }
                let colspan = colspan(dom, cell);
                let rowspan = rowspan(dom, cell, group_end - y);
                width = width.max(x + colspan);
                slots_spanned += rowspan * colspan;
                if slots_spanned > most_slots || width.saturating_mul(height) > most_slots {
                    return Err(too_large().located(dom.location(cell)));
                }
                cover(&mut grid[y..y + rowspan], x..x + colspan, cell);
                x += colspan;
            }
        }
    }

    grid.retain(|row| !row.is_empty());
    for row in &mut grid {
        row.resize(width, None);
    }
    Ok(grid)
}

/// Gives `cell` each slot in these rows and columns that is still free.
fn cover(rows: &mut [Vec<Option<Slot>>], columns: Range<usize>, cell: NodeId) {
    for (down, row) in rows.iter_mut().enumerate() {
        if row.len() < columns.end {
            row.resize(columns.end, None);
        }
        for (across, slot) in row[columns.clone()].iter_mut().enumerate() {
            let is_start = down == 0 && across == 0;
            slot.get_or_insert(Slot { cell, is_start });
        }
    }
}

pub fn too_large() -> crate::Error {
    ErrorKind::Limit.error(
        "the table's spans make it far larger than the page: raise `ReadOptions::max_growth` to allow it",
    )
}
