//! CSV and TSV as spreadsheets save them, and as people type them.

mod rows;
mod shape;

use crate::diagnostic::{Diagnostic, codes};
use crate::handler::{Error, ErrorKind, Result};
use crate::syntax::starts_with_ignoring_case;
use rows::{Row, lines, rows};
use serde_json::Value;
use std::collections::HashSet;

fn fault(row: &Row, what: impl std::fmt::Display) -> Error {
    ErrorKind::Data.error(format!("line {}: {what}", row.line))
}

fn doubt(code: &'static str, row: &Row, what: &str) -> Diagnostic {
    Diagnostic::warning(code, format!("line {} {what}", row.line)).on_line(row.line)
}

/// The separator that a first line such as `sep=;` names, as Excel can write it.
fn declared_separator(text: &str) -> Option<u8> {
    if !starts_with_ignoring_case(text.as_bytes(), "sep=") {
        return None;
    }
    match text.as_bytes()["sep=".len()..] {
        [separator @ ..0x80, b'\r' | b'\n', ..] => Some(separator),
        _ => None,
    }
}

pub struct Table {
    /// An object for each row, whose keys are the header's cells.
    pub records: Vec<Value>,
    /// The line that each of those starts on.
    pub lines: Vec<usize>,
}

pub fn records(text: &str, usual_separator: u8, warn: impl Fn(Diagnostic)) -> Result<Table> {
    let declared = declared_separator(text);
    let separator = declared.unwrap_or_else(|| shape::separator_of(text, usual_separator));
    let declaration_rows = usize::from(declared.is_some());
    if declared.is_none() && usual_separator == b'\t' && separator == b',' {
        warn(Diagnostic::warning(
            codes::GUESSED_SEPARATOR,
            "it has no tabs, so commas are taken to part its cells",
        ));
    }
    let sample: Vec<Row> = rows(text, separator)
        .skip(declaration_rows)
        .take(shape::SAMPLE)
        .collect();
    // Any rows above the header are titles.
    let (titles, is_sure) = shape::header_of(&sample);
    let header = sample.get(titles).ok_or_else(|| {
        ErrorKind::Data.error("the file is empty: it needs a row of column names")
    })?;
    if !is_sure {
        let above = if titles > 0 {
            ", and what is above it as a title"
        } else {
            ""
        };
        let what = format!("is taken as the header{above}");
        warn(doubt(codes::GUESSED_HEADER, header, &what));
    }
    if let Some(units) = sample.get(titles + 1)
        && shape::is_units(&sample[titles + 1..])
    {
        let what = "looks like a row of units, and is kept as a record";
        warn(doubt(codes::DOUBTFUL_ROW, units, what));
    }
    if let Some(what) = header.fault {
        return Err(fault(header, what));
    }
    let names: Vec<&str> = header.texts().collect();
    let mut seen = HashSet::new();
    if let Some(twin) = names
        .iter()
        .find(|name| !name.is_empty() && !seen.insert(**name))
    {
        return Err(fault(
            header,
            format!("two columns are named `{twin}`: rename one"),
        ));
    }
    let mut records = Vec::new();
    let mut lines = Vec::new();
    // Each column is added up, to tell whether the last row is a total.
    let mut sums = vec![0.0; names.len()];
    let mut last = None;
    for row in rows(text, separator).skip(declaration_rows + titles + 1) {
        check(&row, header, separator, &warn)?;
        for (cell, sum) in row.texts().zip(&mut sums) {
            *sum += cell.parse().unwrap_or(0.0);
        }
        records.push(record(&row, header, &names));
        lines.push(row.line);
        last = Some(row);
    }
    if let Some(last) = last
        && records.len() > 1
        && shape::is_total(&last, &sums, records.len())
    {
        let what = "looks like a total, and is kept as a record";
        warn(doubt(codes::DOUBTFUL_ROW, &last, what));
    }
    Ok(Table { records, lines })
}

/// Refuses a row that has a misplaced quote, or more cells than the header.
fn check(row: &Row, header: &Row, separator: u8, warn: impl Fn(Diagnostic)) -> Result {
    let columns = header.cells.len();
    let separator = char::from(separator);
    if let Some(what) = row.fault {
        return Err(fault(row, what));
    }
    if row.width > columns {
        let cells = row.width;
        let line = header.line;
        return Err(fault(
            row,
            format!(
                "{cells} cells, but the header on line {line} has {columns}: put quotes around a cell that holds {separator:?}"
            ),
        ));
    }
    // Two stray quotes make one cell of the lines between them, each of which is a whole row.
    let mut quoted = row.cells.iter().filter(|cell| cell.is_quoted);
    if let Some(cell) = quoted.next()
        && quoted.next().is_none()
        && columns > 1
        && cell.text.contains('\n')
        && !cell.text.contains('"')
        && lines(row.source)
            .filter(|line| !line.is_empty())
            .all(|line| line.split(separator).count() == columns)
    {
        let what = "a quote joins lines that each look like a row: remove it, or put quotes around another cell too";
        // A cell of real prose, such as an address, has a space after each separator.
        let mut after_separators = cell.text.split(separator).skip(1);
        let is_prose = after_separators.all(|after| after.starts_with(' '));
        if !is_prose {
            return Err(fault(row, what));
        }
        // Those spaces prove nothing in a file whose header has them too.
        if header.cells.iter().any(|cell| cell.text.starts_with(' ')) {
            warn(Diagnostic::as_warning(fault(row, what), codes::DOUBTFUL_ROW).on_line(row.line));
        }
    }
    Ok(())
}

/// The row as an object. A column with no name is called `column N`, in the rows that fill it.
fn record(row: &Row, header: &Row, names: &[&str]) -> Value {
    let mut members = serde_json::Map::new();
    for (index, (&name, head)) in names.iter().zip(&header.cells).enumerate() {
        // Spaces around a name show that spaces around its cells are padding too.
        let is_padded = head.text.len() != head.text.trim_matches(' ').len()
            || (head.is_quoted && header.source.contains(" \""));
        let text: &str = match row.cells.get(index) {
            Some(cell) if is_padded && !cell.is_quoted => cell.text.trim_matches(' '),
            Some(cell) => &cell.text,
            None => "",
        };
        if !name.is_empty() {
            members.insert(name.to_owned(), text.into());
        } else if !text.is_empty() {
            members.insert(format!("column {}", index + 1), text.into());
        }
    }
    Value::Object(members)
}
