//! Cutting text into rows and cells.
//!
//! The `csv` crate is not used, because it reports no stray quote, and so would merge rows
//! silently. Nor does it see a quote that follows a space, as in `Ann, "Leeds, UK"`.

use std::borrow::Cow;

pub struct Cell<'a> {
    pub text: Cow<'a, str>,
    pub is_quoted: bool,
}

pub struct Row<'a> {
    pub cells: Vec<Cell<'a>>,
    /// The number of cells up to the last that is not blank.
    pub width: usize,
    pub line: usize,
    pub follows_blank: bool,
    /// The row's text in the file, without its final line end.
    pub source: &'a str,
    pub fault: Option<&'static str>,
}

impl Row<'_> {
    pub fn texts(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(|cell| cell.text.trim())
    }
}

/// The rows that are not blank.
pub fn rows(text: &str, separator: u8) -> impl Iterator<Item = Row<'_>> {
    let mut rest = text;
    let mut line = 1;
    let mut follows_blank = false;
    std::iter::from_fn(move || {
        while !rest.is_empty() {
            let start = rest;
            let mut cells = Vec::new();
            let mut fault = None;
            loop {
                cells.push(take_cell(&mut rest, separator, &mut fault));
                match rest.strip_prefix(char::from(separator)) {
                    Some(more) => rest = more,
                    None => break,
                }
            }
            let source = &start[..start.len() - rest.len()];
            let first_line = line;
            rest = rest.strip_prefix("\r\n").or(rest.get(1..)).unwrap_or("");
            line += lines(source).count();
            match cells.iter().rposition(|cell| !cell.text.trim().is_empty()) {
                Some(last) => {
                    let follows_blank = std::mem::take(&mut follows_blank);
                    return Some(Row {
                        cells,
                        width: last + 1,
                        line: first_line,
                        follows_blank,
                        source,
                        fault,
                    });
                }
                None => follows_blank = true,
            }
        }
        None
    })
}

pub fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.split("\r\n").flat_map(|part| part.split(['\r', '\n']))
}

/// Takes one cell off `rest`, and leaves that at a separator, a line end or its own end. A cell
/// whose quotes are wrong is taken as if it had none, and `fault` says what is wrong.
fn take_cell<'a>(rest: &mut &'a str, separator: u8, fault: &mut Option<&'static str>) -> Cell<'a> {
    let end_of = |text: &str| {
        memchr::memchr3(separator, b'\n', b'\r', text.as_bytes()).unwrap_or(text.len())
    };
    let is_padding = |c: char| (c == ' ' || c == '\t') && c != char::from(separator);
    let (plain, after_plain) = rest.split_at(end_of(rest));
    if let Some(inside) = rest.trim_start_matches(is_padding).strip_prefix('"') {
        let closed = closing_quote(inside).map(|end| {
            (
                &inside[..end],
                inside[end + 1..].trim_start_matches(is_padding),
            )
        });
        match closed {
            Some((text, after)) if end_of(after) == 0 => {
                *rest = after;
                let text = if text.contains(['"', '\r']) {
                    lines(text)
                        .collect::<Vec<_>>()
                        .join("\n")
                        .replace("\"\"", "\"")
                        .into()
                } else {
                    text.into()
                };
                return Cell {
                    text,
                    is_quoted: true,
                };
            }
            // In a cell such as `"Big" Al`, the quotes are part of the text.
            Some((text, _)) if text.len() < plain.len() && !plain.trim_end().ends_with('"') => {}
            Some((text, _)) if !text.contains(['\r', '\n']) => {
                *fault = Some("a quote inside a quoted cell must be written twice")
            }
            _ => *fault = fault.or(Some(
                "a quote is never closed: close it, or put the cell in quotes and write it twice",
            )),
        }
    }
    *rest = after_plain;
    Cell {
        text: plain.into(),
        is_quoted: false,
    }
}

/// The offset of the first quote that is not doubled.
fn closing_quote(inside: &str) -> Option<usize> {
    let mut at = 0;
    loop {
        at += inside[at..].find('"')?;
        if !inside[at + 1..].starts_with('"') {
            return Some(at);
        }
        at += 2;
    }
}
