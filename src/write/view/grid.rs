//! A table's cells in their rows and columns, as the standard places them.

use super::readable::is_left_out;
use crate::dom::{Dom, Name, NodeId};
use crate::handler::{ErrorKind, Result};

/// A cell's place in a grid.
#[derive(Clone, Copy)]
pub struct Slot {
    pub cell: NodeId,
    /// Whether the cell starts here, and does not only span this place.
    pub is_start: bool,
}

/// Rows of one length.
pub type Grid = Vec<Vec<Option<Slot>>>;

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

/// The rows of each group. Footers come last.
fn row_groups(dom: &Dom, top: NodeId) -> Vec<Vec<NodeId>> {
    let mut groups: Vec<_> =
        shown_children(dom, top, &[Name::THEAD, Name::TBODY, Name::TFOOT]).collect();
    groups.sort_by_key(|&group| dom[group].name == Name::TFOOT);
    let rows = |group| {
        if dom[group].name == Name::TR {
            vec![group]
        } else {
            shown_children(dom, group, &[Name::TR]).collect()
        }
    };
    [top].into_iter().chain(groups).map(rows).collect()
}

fn span(dom: &Dom, cell: NodeId, attribute: &str) -> Option<usize> {
    let value = dom.attr(cell, attribute)?;
    let digits = value
        .trim_ascii_start()
        .trim_start_matches('+')
        .bytes()
        .take_while(u8::is_ascii_digit);
    digits.fold(None, |number, digit| {
        Some(
            number
                .unwrap_or(0usize)
                .saturating_mul(10)
                .saturating_add(usize::from(digit - b'0')),
        )
    })
}

/// Of a table, a group of rows or a row.
pub fn of(dom: &Dom, top: NodeId) -> Result<Grid> {
    const MOST_COLUMNS: usize = 1000;
    const MOST_ROWS: usize = 65534;
    let (mut grid, groups) = (Grid::new(), row_groups(dom, top));
    let (height, mut width, mut work) = (groups.iter().map(Vec::len).sum::<usize>(), 0, 0);
    let most_slots =
        dom.page().options.growth_allowance(dom.source_map().len()) / size_of::<Option<Slot>>();
    for rows in groups {
        let first = grid.len();
        grid.resize(first + rows.len(), Vec::new());
        for (y, row) in (first..).zip(rows) {
            let mut x = 0;
            for cell in shown_children(dom, row, &[Name::TD, Name::TH]) {
                x += grid[y]
                    .iter()
                    .skip(x)
                    .take_while(|slot| slot.is_some())
                    .count();
                let columns = x..x + span(dom, cell, "colspan")
                    .unwrap_or(1)
                    .clamp(1, MOST_COLUMNS);
                // A span of 0 runs to the end of the group, and none runs past that.
                let lines = span(dom, cell, "rowspan")
                    .map_or(1, |rows| {
                        if rows == 0 {
                            usize::MAX
                        } else {
                            rows.min(MOST_ROWS)
                        }
                    })
                    .min(grid.len() - y);
                (width, work) = (columns.end.max(width), work + lines * columns.len());
                if work.max(width.saturating_mul(height)) > most_slots {
                    return Err(too_large().at(dom.position(cell)));
                }
                for (below, line) in grid[y..y + lines].iter_mut().enumerate() {
                    line.resize(line.len().max(columns.end), None);
                    columns.clone().for_each(|at| {
                        _ = line[at].get_or_insert(Slot {
                            cell,
                            is_start: below == 0 && at == x,
                        })
                    });
                }
                x = columns.end;
            }
        }
    }
    grid.retain(|line| !line.is_empty());
    grid.iter_mut().for_each(|line| line.resize(width, None));
    Ok(grid)
}

pub fn too_large() -> crate::Error {
    ErrorKind::Limit.error(
        "the table's spans make it far larger than the page: raise `ReadOptions::max_growth` to allow it",
    )
}
