//! CSV and TSV as spreadsheets save them.

use crate::handler::{Error, ErrorKind, Result};
use csv::{ReaderBuilder, StringRecord};
use serde_json::Value;
use std::collections::{HashMap, HashSet};

/// How many rows decide the separator and the header.
const SAMPLE: usize = 100;

struct Row {
    cells: StringRecord,
    /// The number of cells up to the last that is not blank.
    width: usize,
    /// Where it starts in the text.
    offset: usize,
}

/// The rows that are not blank. Any text is valid CSV, and so none fails.
fn rows(text: &str, separator: u8) -> impl Iterator<Item = Row> {
    let reader = ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(separator)
        .from_reader(text.as_bytes());
    reader.into_records().map_while(Result::ok).filter_map(move |cells| {
        let width = (0..cells.len()).rposition(|index| !cells[index].trim().is_empty())? + 1;
        let rest = text.get(cells.position()?.byte() as usize..)?.trim_start_matches(['\r', '\n']);
        Some(Row { cells, width, offset: text.len() - rest.len() })
    })
}

fn line_at(text: &str, offset: usize) -> usize {
    text[..offset].replace("\r\n", "\n").matches(['\n', '\r']).count() + 1
}

/// The most frequent number, the larger of equals, and how often it occurs.
fn commonest(numbers: impl Iterator<Item = usize>) -> (usize, usize) {
    let mut counts = HashMap::new();
    numbers.for_each(|number| *counts.entry(number).or_insert(0) += 1);
    counts.into_iter().max_by_key(|&(number, count)| (count, number)).unwrap_or_default()
}

/// The separator that splits the most rows into one number of cells.
fn separator_of(text: &str, usual: u8) -> u8 {
    let fit = |&separator: &u8| {
        let lengths: Vec<_> = rows(text, separator).take(SAMPLE).map(|row| row.cells.len()).collect();
        let (cells, count) = commonest(lengths.iter().copied().filter(|&len| len > 1));
        let count = if count * 2 > lengths.len() || lengths.first() == Some(&cells) { count } else { 0 };
        // On a tie the later one wins: cells hold commas far more often than semicolons or tabs.
        (count, count == 0 && separator == usual)
    };
    [b'|', b',', b';', b'\t'].into_iter().max_by_key(fit).unwrap_or(usual)
}

/// Whether a blank row comes before the row at `index`.
fn stands_apart(text: &str, sample: &[Row], index: usize) -> bool {
    index > 0 && line_at(text, sample[index].offset) > line_at(text, sample[index - 1].offset) + 1
}

/// The number of title rows. A title is narrower than the table, and is one cell or stands apart.
fn titles(text: &str, sample: &[Row]) -> usize {
    let (usual, _) = commonest(sample.iter().map(|row| row.width).filter(|&width| width > 1));
    let header = sample.iter().position(|row| row.width >= usual).unwrap_or(0);
    let stands_apart = stands_apart(text, sample, header);
    let has_own_separators =
        sample.get(header).is_some_and(|header| sample[0].cells.len() == header.cells.len());
    let is_lone_column =
        !has_own_separators && sample.iter().filter(|row| row.cells.len() == 1).count() * 2 > sample.len();
    match sample[..header].iter().position(|row| row.width > 1) {
        _ if is_lone_column && !stands_apart => 0,
        Some(first_wide) if !stands_apart => first_wide,
        _ => header,
    }
}

/// A list with an object for each row, whose keys are the header's cells.
pub fn records(text: &str, usual_separator: u8, warn: impl FnOnce(String)) -> Result<Value> {
    // Excel can name the separator on a line of its own.
    let (separator, hints) = match text.as_bytes() {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', separator, b'\r' | b'\n', ..] => (*separator, 1),
        _ => (separator_of(text, usual_separator), 0),
    };
    let fault = |row: &Row, what: String| -> Error {
        ErrorKind::Data.error(format!("line {}: {what}", line_at(text, row.offset)))
    };
    let sample: Vec<Row> = rows(text, separator).skip(hints).take(SAMPLE).collect();
    let titles = titles(text, &sample);
    if titles > 0 && !stands_apart(text, &sample, titles) {
        warn(format!(
            "line {} is taken as the header, and what is above it as a title",
            line_at(text, sample[titles].offset)
        ));
    }
    let mut rows = rows(text, separator).skip(hints + titles);
    let header = rows
        .next()
        .ok_or_else(|| ErrorKind::Data.error("the file is empty: it needs a row of column names"))?;
    let names: Vec<&str> = header.cells.iter().map(str::trim).collect();
    let mut seen = HashSet::new();
    if let Some(twin) = names.iter().find(|name| !name.is_empty() && !seen.insert(**name)) {
        return Err(fault(&header, format!("two columns are named `{twin}`: rename one")));
    }
    let (mut records, mut last) = (Vec::new(), None);
    for row in rows {
        if row.width > names.len() {
            let (cells, columns, separator, line) =
                (row.width, names.len(), char::from(separator), line_at(text, header.offset));
            return Err(fault(
                &row,
                format!(
                    "{cells} cells, but the header on line {line} has {columns}: put quotes around a cell that holds {separator:?}"
                ),
            ));
        }
        let is_padded = |index: usize| {
            header.cells[index].starts_with(' ')
                && row.cells.iter().skip(1).all(|cell| cell.is_empty() || cell.starts_with(' '))
        };
        let members = names.iter().enumerate().filter_map(|(index, &name)| {
            let cell = row.cells.get(index).unwrap_or("");
            let cell = if index > 0 && is_padded(index) { cell.trim_matches(' ') } else { cell };
            let name = if name.is_empty() {
                (!cell.is_empty()).then(|| format!("column {}", index + 1))?
            } else {
                name.to_owned()
            };
            Some((
                name,
                Value::from(if cell.contains('\r') {
                    cell.replace("\r\n", "\n").replace('\r', "\n")
                } else {
                    cell.to_owned()
                }),
            ))
        });
        records.push(members.collect::<Value>());
        last = Some(row);
    }
    let last = last.as_ref().unwrap_or(&header);
    let rest = &text[last.offset..];
    if last.cells.iter().next_back().is_some_and(|cell| cell.contains(['\n', '\r']))
        && rest.matches('"').count() % 2 == 1
    {
        return Err(fault(last, "a quote is never closed, so the rest of the file would be one cell".into()));
    }
    Ok(Value::Array(records))
}
