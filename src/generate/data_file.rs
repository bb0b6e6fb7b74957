//! Reading a file of values.

use super::spreadsheet;
use crate::dom::ReadOptions;
use crate::files::{formats, read_limited};
use crate::handler::{ErrorKind, Position, Result};
use crate::read::{decode, json_text};
use serde_json::Value;
use std::path::Path;

pub fn read(path: &Path, options: &ReadOptions, warn: impl Fn(String)) -> Result<Value> {
    let extension =
        formats::unpacked_name(path).extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
    let value =
        read_limited(path, options).and_then(|bytes| formats::unpacked(bytes, options)).and_then(|bytes| {
            parse(&bytes, &extension, options, |warning| warn(format!("{}: {warning}", path.display())))
        });
    value.map_err(|error| error.in_file(path))
}

fn parse(bytes: &[u8], extension: &str, options: &ReadOptions, warn: impl Fn(String)) -> Result<Value> {
    let text = decode::plain_text(bytes, &warn)?;
    // DOS editors end a file with Ctrl-Z, and some tools write a second byte-order mark.
    let text = text.trim_end_matches('\x1a').trim_start_matches('\u{feff}');
    // Text that is copied from a chat or a README keeps its fence.
    let fenced = text.strip_prefix("```").and_then(|rest| rest.trim_ascii_end().strip_suffix("```"));
    let text = fenced.and_then(|inside| inside.get(inside.find('\n')?..)).unwrap_or(text);
    match extension {
        "csv" => spreadsheet::records(text, b',', warn),
        "tsv" | "tab" => spreadsheet::records(text, b'\t', warn),
        "jsonl" | "ndjson" => lines(text, options),
        "yaml" | "yml" | "toml" | "xml" => {
            Err(ErrorKind::Data.error("awb reads JSON, JSON Lines, CSV and TSV: convert the file"))
        }
        _ if extension == "json" || text.trim_ascii_start().starts_with(['{', '[']) => {
            json_text::data(text, options).or_else(|error| {
                if text.trim_ascii().is_empty() {
                    Err(error)
                } else {
                    lines(text, options).map_err(|_| error)
                }
            })
        }
        _ => spreadsheet::records(text, b',', warn),
    }
}

fn lines(text: &str, options: &ReadOptions) -> Result<Value> {
    let line_end = if text.contains('\n') { '\n' } else { '\r' };
    let lines = text.split(line_end).enumerate().filter(|(_, line)| !line.trim_ascii().is_empty());
    let parse = |(index, line)| {
        json_text::data(line, options).map_err(|error| {
            let column = error.position().map_or(1, |position| position.column);
            error.moved_to(Some(Position { line: index + 1, column }))
        })
    };
    lines.map(parse).collect()
}
