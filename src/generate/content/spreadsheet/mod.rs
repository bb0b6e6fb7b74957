//! CSV and TSV as spreadsheets save them, and as people type them.

mod rows;
mod shape;

use crate::diagnostic::{Diagnostic, codes};
use crate::handler::{Error, ErrorKind, Result};
use rows::{Row, lines, rows};
use serde_json::Value;
use std::collections::HashSet;

fn fault(row: &Row, what: impl std::fmt::Display) -> Error {
    ErrorKind::Data.error(format!("line {}: {what}", row.line))
}

fn doubt(code: &'static str, row: &Row, what: &str) -> Diagnostic {
    Diagnostic::warning(code, format!("line {} {what}", row.line)).on_line(row.line)
}

/// A list with an object for each row, whose keys are the header's cells.
pub fn records(text: &str, usual_separator: u8, warn: impl Fn(Diagnostic)) -> Result<Value> {
    // Excel can name the separator on a line of its own.
    let (separator, hints) = match text.as_bytes() {
        [
            b's' | b'S',
            b'e' | b'E',
            b'p' | b'P',
            b'=',
            separator @ ..0x80,
            b'\r' | b'\n',
            ..,
        ] => (*separator, 1),
        _ => (shape::separator_of(text, usual_separator), 0),
    };
    if (usual_separator, separator, hints) == (b'\t', b',', 0) {
        warn(Diagnostic::warning(
            codes::GUESSED_SEPARATOR,
            "it has no tabs, so commas are taken to part its cells",
        ));
    }
    let sample: Vec<Row> = rows(text, separator)
        .skip(hints)
        .take(shape::SAMPLE)
        .collect();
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
    header
        .fault
        .map_or(Ok(()), |what| Err(fault(header, what)))?;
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
    let (mut records, mut sums, mut last) = (Vec::new(), vec![0.0; names.len()], None);
    for row in rows(text, separator).skip(hints + titles + 1) {
        check(&row, header, separator, &warn)?;
        row.texts()
            .zip(&mut sums)
            .for_each(|(cell, sum)| *sum += cell.parse().unwrap_or(0.0));
        records.push(record(&row, header, &names));
        last = Some(row);
    }
    if let Some(last) =
        last.filter(|last| records.len() > 1 && shape::is_total(last, &sums, records.len()))
    {
        let what = "looks like a total, and is kept as a record";
        warn(doubt(codes::DOUBTFUL_ROW, &last, what));
    }
    Ok(Value::Array(records))
}

fn check(row: &Row, header: &Row, separator: u8, warn: impl Fn(Diagnostic)) -> Result {
    let (columns, separator) = (header.cells.len(), char::from(separator));
    row.fault.map_or(Ok(()), |what| Err(fault(row, what)))?;
    if row.width > columns {
        let (cells, line) = (row.width, header.line);
        return Err(fault(
            row,
            format!(
                "{cells} cells, but the header on line {line} has {columns}: put quotes around a cell that holds {separator:?}"
            ),
        ));
    }
    // Two stray quotes make one cell of the lines between them, each of which is a whole row.
    let mut quoted = row.cells.iter().filter(|cell| cell.is_quoted);
    if let (Some(cell), None) = (quoted.next(), quoted.next())
        && columns > 1
        && cell.text.contains('\n')
        && !cell.text.contains('"')
        && lines(row.source)
            .filter(|line| !line.is_empty())
            .all(|line| line.split(separator).count() == columns)
    {
        let what = "a quote joins lines that each look like a row: remove it, or put quotes around another cell too";
        if cell
            .text
            .split(separator)
            .skip(1)
            .any(|after| !after.starts_with(' '))
        {
            return Err(fault(row, what));
        }
        if header.cells.iter().any(|cell| cell.text.starts_with(' ')) {
            warn(Diagnostic::as_warning(fault(row, what), codes::DOUBTFUL_ROW).on_line(row.line));
        }
    }
    Ok(())
}

fn record(row: &Row, header: &Row, names: &[&str]) -> Value {
    let members =
        names
            .iter()
            .zip(&header.cells)
            .enumerate()
            .filter_map(|(index, (&name, head))| {
                // Spaces around a name show that spaces around its cells are padding too.
                let is_padded = head.text.len() != head.text.trim_matches(' ').len()
                    || head.is_quoted && header.source.contains(" \"");
                let cell = row.cells.get(index).map_or("", |cell| {
                    if is_padded && !cell.is_quoted {
                        cell.text.trim_matches(' ')
                    } else {
                        &cell.text
                    }
                });
                let name = if name.is_empty() {
                    (!cell.is_empty()).then(|| format!("column {}", index + 1))?
                } else {
                    name.to_owned()
                };
                Some((name, Value::from(cell)))
            });
    members.collect()
}
