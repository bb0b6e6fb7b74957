//! What a sample of rows says of a table: its separator, its header, and rows that are no records.

use super::rows::{Row, rows};
use std::collections::HashMap;

/// How many rows decide the separator and the header.
pub const SAMPLE: usize = 100;

/// The most frequent number, the larger of equals, and how often it occurs.
fn commonest(numbers: impl Iterator<Item = usize>) -> (usize, usize) {
    let mut counts = HashMap::new();
    for number in numbers {
        *counts.entry(number).or_insert(0) += 1;
    }
    counts
        .into_iter()
        .max_by_key(|&(number, count)| (count, number))
        .unwrap_or_default()
}

/// The separator that splits the most rows into one number of cells.
pub fn separator_of(text: &str, usual: u8) -> u8 {
    let fit = |&separator: &u8| {
        let sample: Vec<_> = rows(text, separator).take(SAMPLE).collect();
        let lengths = || sample.iter().map(|row| row.cells.len());
        let (cells, count) = commonest(lengths().filter(|&len| len > 1));
        let fits = if usual == b'\t' && separator == b',' {
            // A tab-separated file has no reason to quote a comma, so only a strict grid says CSV.
            let is_prose = |row: &Row| {
                row.cells
                    .iter()
                    .skip(1)
                    .any(|cell| !cell.is_quoted && cell.text.starts_with(' '))
            };
            count > 1
                && count * 2 > sample.len()
                && sample.last().map(|row| row.cells.len()) == Some(cells)
                && !sample.iter().take(2).any(is_prose)
        } else {
            count * 2 > sample.len() || lengths().next() == Some(cells)
        };
        // If no separator fits, the `true` makes the usual one win.
        if fits {
            (count, false)
        } else {
            (0, separator == usual)
        }
    };
    // On a tie the later one wins: cells hold commas far more often than semicolons or tabs.
    [b'|', b',', b';', b'\t']
        .into_iter()
        .max_by_key(fit)
        .unwrap_or(usual)
}

/// A number, a date or an amount.
fn is_figure(cell: &str) -> bool {
    cell.contains(|c: char| c.is_ascii_digit()) && !cell.contains(char::is_alphabetic)
}

/// Whether it has figures, other than a row of years.
fn has_figures(row: &Row) -> bool {
    let is_year = |cell: &&str| {
        cell.parse()
            .is_ok_and(|year: u32| (1800..2200).contains(&year))
    };
    let years = row.texts().filter(is_year).count();
    let years_as_names = if years > 1 { years } else { 0 };
    row.texts().filter(|cell| is_figure(cell)).count() > years_as_names
}

/// The first of the rows that run on to the end of `above` with no blank line between them, and
/// have at least two cells each. `None` if the last row is narrower than that.
fn start_of_wide_run(above: &[Row]) -> Option<usize> {
    let last_break = above
        .iter()
        .rposition(|row| row.follows_blank || row.width < 2);
    let start = match last_break {
        Some(at) if above[at].width < 2 => at + 1,
        Some(at) => at,
        None => 0,
    };
    (start < above.len()).then_some(start)
}

/// The header's place in the sample, and whether that is sure.
///
/// A title is narrower than the table, but so is a header whose last cells are empty. Figures tell
/// them apart: a header has none, and stands just above the first row that has.
pub fn header_of(sample: &[Row]) -> (usize, bool) {
    let (usual, _) = commonest(
        sample
            .iter()
            .map(|row| row.width)
            .filter(|&width| width > 1),
    );
    // The header is the first row of the usual width, or one of the narrower rows above it.
    let full = match sample.iter().position(|row| row.width >= usual) {
        None | Some(0) => return (0, true),
        Some(full) => full,
    };
    let above = &sample[full - 1];
    let first_full = &sample[full];

    // In a table of one column, a few cells may hold the separator and so look like full rows.
    let is_lone_column = sample[0].cells.len() != first_full.cells.len()
        && sample.iter().filter(|row| row.cells.len() == 1).count() * 2 > sample.len();
    if is_lone_column && !first_full.follows_blank {
        return (0, true);
    }

    let is_clear = |header: usize| header == 0 || sample[header].follows_blank;
    let full_heads_figures = !has_figures(first_full) && sample[full + 1..].iter().any(has_figures);
    // A row with gaps is no header: it groups the columns that the real header names.
    let is_no_header =
        |row: &Row| has_figures(row) || row.texts().take(row.width).skip(1).any(str::is_empty);
    // Wide rows that lead straight into the table start with its header, unless the full row is
    // plainly the better one.
    let first_wide = start_of_wide_run(&sample[..full]);
    if let Some(first) = first_wide {
        let full_is_better =
            first_full.follows_blank || (full_heads_figures && is_no_header(&sample[first]));
        if !full_is_better {
            return (first, is_clear(first));
        }
    }

    let above_could_be_header =
        above.cells.len() >= usual && above.width * 2 >= usual && !has_figures(above);
    // A full row with figures is a record, so the header is above it.
    if above_could_be_header && has_figures(first_full) {
        let header = first_wide.unwrap_or(full - 1);
        return (header, is_clear(header));
    }
    // With no figures to go by, a row that lacks only its last name is the likelier header.
    if let Some(first) = first_wide
        && above_could_be_header
        && !full_heads_figures
        && above.width + 1 == usual
    {
        return (first, false);
    }
    (full, is_clear(full))
}

/// Whether the first record has only units, such as `kg` or `(m)`, over the columns of figures.
pub fn is_units(records: &[Row]) -> bool {
    let [first, rest @ ..] = records else {
        return false;
    };
    let is_figures = |column: usize| {
        let mut cells = rest
            .iter()
            .filter_map(|row| row.texts().nth(column))
            .filter(|cell| !cell.is_empty())
            .peekable();
        cells.peek().is_some() && cells.all(is_figure)
    };
    let is_absent = |cell: &str| {
        ["-", "?", "na", "n/a", "null", "none", "nan"].contains(&&*cell.to_lowercase())
    };
    let has_label = first.texts().next().is_some_and(|cell| !cell.is_empty());
    let is_unit = |cell: &str| {
        !(cell.is_empty() || has_label && is_absent(cell))
            && cell.chars().count() <= 12
            && !cell.starts_with(|c: char| c.is_ascii_digit())
    };
    !first.texts().any(is_figure)
        && first
            .texts()
            .enumerate()
            .any(|(column, cell)| is_unit(cell) && is_figures(column))
}

/// Whether the last row is labelled as a total, or has no label and the sums of its columns.
pub fn is_total(last: &Row, sums: &[f64], count: usize) -> bool {
    const WORDS: [&str; 14] = [
        "total",
        "totals",
        "subtotal",
        "sum",
        "totale",
        "totaal",
        "totalt",
        "gesamt",
        "summe",
        "suma",
        "итого",
        "合計",
        "合计",
        "总计",
    ];
    let label = last
        .texts()
        .find(|cell| !cell.is_empty())
        .unwrap_or("")
        .to_lowercase();
    let mut words = label
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty() && *word != "grand");
    let is_labelled =
        words.next().is_some_and(|word| WORDS.contains(&word)) && words.all(is_figure);
    // The sums include the last row itself, so a column's sum is twice its total.
    let is_sum = |(cell, sum): (&str, &f64)| {
        cell.parse()
            .is_ok_and(|own: f64| own != 0.0 && (sum - 2.0 * own).abs() < 1e-6 * own.abs())
    };
    is_labelled
        || count > 2 && last.texts().next() == Some("") && last.texts().zip(sums).any(is_sum)
}
