//! What a sample of rows says of a table: its separator, its header, and rows that are no records.

use super::rows::{Row, rows};
use std::collections::HashMap;

/// How many rows decide the separator and the header.
pub const SAMPLE: usize = 100;

/// The most frequent number, the larger of equals, and how often it occurs.
fn commonest(numbers: impl Iterator<Item = usize>) -> (usize, usize) {
    let mut counts = HashMap::new();
    numbers.for_each(|number| *counts.entry(number).or_insert(0) += 1);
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
        // On a tie the later one wins: cells hold commas far more often than semicolons or tabs.
        if fits {
            (count, false)
        } else {
            (0, separator == usual)
        }
    };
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
    row.texts().filter(|cell| is_figure(cell)).count() > if years > 1 { years } else { 0 }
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
    let Some(full) = sample
        .iter()
        .position(|row| row.width >= usual)
        .filter(|&full| full > 0)
    else {
        return (0, true);
    };
    let (above, first_full) = (&sample[full - 1], &sample[full]);
    let could_be_header =
        above.cells.len() >= usual && above.width * 2 >= usual && !has_figures(above);
    let heads_figures = !has_figures(first_full) && sample[full + 1..].iter().any(has_figures);
    let is_lone_column = sample[0].cells.len() != first_full.cells.len()
        && sample.iter().filter(|row| row.cells.len() == 1).count() * 2 > sample.len();
    let first_wide = sample[..full]
        .iter()
        .rposition(|row| row.follows_blank || row.width < 2)
        .map_or(0, |last| last + usize::from(sample[last].width < 2));
    let first_wide = Some(first_wide).filter(|&first| first < full);
    // A row that groups the columns has gaps.
    let is_no_header =
        |row: &Row| has_figures(row) || row.texts().take(row.width).skip(1).any(str::is_empty);
    let is_clear = |header: usize| header == 0 || sample[header].follows_blank;
    match first_wide {
        _ if is_lone_column && !first_full.follows_blank => (0, true),
        Some(first)
            if !(first_full.follows_blank || heads_figures && is_no_header(&sample[first])) =>
        {
            (first, is_clear(first))
        }
        _ if could_be_header && has_figures(first_full) => (
            first_wide.unwrap_or(full - 1),
            is_clear(first_wide.unwrap_or(full - 1)),
        ),
        Some(first) if could_be_header && !heads_figures && above.width + 1 == usual => {
            (first, false)
        }
        _ => (full, is_clear(full)),
    }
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
    // The sums include the row itself.
    let is_sum = |(cell, sum): (&str, &f64)| {
        cell.parse()
            .is_ok_and(|own: f64| own != 0.0 && (sum - 2.0 * own).abs() < 1e-6 * own.abs())
    };
    is_labelled
        || count > 2 && last.texts().next() == Some("") && last.texts().zip(sums).any(is_sum)
}
