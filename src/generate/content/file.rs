//! Reading one file of values, in whichever format it is.

use super::post::{self, Naming};
use super::{spreadsheet, toml, yaml};
use crate::data::origins::Row;
use crate::diagnostic::Diagnostic;
use crate::dom::ReadOptions;
use crate::files::{formats, has_extension, read_limited};
use crate::handler::{ErrorKind, Position, Result};
use crate::read::encoding::decode;
use crate::read::json::json_text;
use serde_json::Value;
use std::path::Path;
use std::sync::Arc;

const EXTENSIONS: [&str; 11] = [
    "md", "markdown", "json", "jsonl", "ndjson", "yaml", "yml", "toml", "csv", "tsv", "tab",
];

pub fn is_data(path: &Path) -> bool {
    has_extension(formats::unpacked_name(path).as_ref(), &EXTENSIONS)
}

pub struct Parsed {
    pub value: Value,
    /// The line of each item, if the format has them.
    lines: Vec<usize>,
}

impl From<Value> for Parsed {
    fn from(value: Value) -> Self {
        let lines = Vec::new();
        Self { value, lines }
    }
}

impl Parsed {
    /// One row for each item of a list, or else one for the whole file.
    pub fn rows(&self, path: &Path) -> Vec<Row> {
        let file: Arc<Path> = path.into();
        let row = |index: Option<usize>| Row {
            file: file.clone(),
            number: index.map(|index| index + 1),
            line: index.and_then(|index| self.lines.get(index).copied()),
        };
        match &self.value {
            Value::Array(items) => (0..items.len()).map(Some).map(row).collect(),
            _ => vec![row(None)],
        }
    }
}

/// `naming` says what its name gives to a Markdown file.
pub fn read(
    path: &Path,
    naming: fn(&Path) -> Naming,
    options: &ReadOptions,
    warn: &dyn Fn(Diagnostic),
) -> Result<Parsed> {
    let name = formats::unpacked_name(path);
    let warn = |warning: Diagnostic| warn(warning.in_file(path));
    let parsed = read_limited(path, options)
        .and_then(|bytes| formats::unpacked(bytes, options))
        .and_then(|bytes| parse(&bytes, name.as_ref(), naming, options, warn));
    parsed.map_err(|error| error.in_file(path))
}

fn parse(
    bytes: &[u8],
    name: &Path,
    naming: fn(&Path) -> Naming,
    options: &ReadOptions,
    warn: impl Fn(Diagnostic),
) -> Result<Parsed> {
    let extension = &*name
        .extension()
        .unwrap_or_default()
        .to_string_lossy()
        .to_ascii_lowercase();
    let text = decode::plain_text(bytes, &warn)?;
    // DOS editors end a file with Ctrl-Z, and some tools write a second byte-order mark.
    let text = text.trim_end_matches('\x1a').trim_start_matches('\u{feff}');
    if post::is_markdown(name) {
        let lines = if text.contains('\r') {
            text.replace("\r\n", "\n").replace('\r', "\n").into()
        } else {
            std::borrow::Cow::from(text)
        };
        return post::record(&lines, naming(name), options, warn).map(Parsed::from);
    }
    // Text that is copied from a chat or a README keeps its fence.
    let fenced = text
        .strip_prefix("```")
        .and_then(|rest| rest.trim_ascii_end().strip_suffix("```"));
    let text = fenced
        .and_then(|inside| inside.get(inside.find('\n')?..))
        .unwrap_or(text);
    let table = |separator| {
        let table = spreadsheet::records(text, separator, &warn)?;
        Ok(Parsed {
            value: table.records.into(),
            lines: table.lines,
        })
    };
    match extension {
        "csv" => table(b','),
        "tsv" | "tab" => table(b'\t'),
        "jsonl" | "ndjson" => lines(text, options),
        "yaml" | "yml" => yaml::parse(text, options.max_depth).map(Parsed::from),
        "toml" => toml::parse(text).map(Parsed::from),
        "xml" => Err(ErrorKind::Data
            .error("awb reads JSON, CSV, TSV, YAML, TOML and Markdown: convert the file")),
        _ if extension == "json" || text.trim_ascii_start().starts_with(['{', '[']) => {
            // Text that is not JSON may be JSON Lines. If it is neither, the first error is
            // reported.
            json_text::data(text, options)
                .map(Parsed::from)
                .or_else(|error| {
                    if text.trim_ascii().is_empty() {
                        Err(error)
                    } else {
                        lines(text, options).map_err(|_| error)
                    }
                })
        }
        _ => table(b','),
    }
}

/// Reads JSON Lines: a list with a value for each line that is not blank.
fn lines(text: &str, options: &ReadOptions) -> Result<Parsed> {
    let line_end = if text.contains('\n') { '\n' } else { '\r' };
    let lines = text
        .split(line_end)
        .enumerate()
        .filter(|(_, line)| !line.trim_ascii().is_empty());
    let parse = |(index, line)| {
        json_text::data(line, options).map_err(|error| {
            let column = error.position().map_or(1, |position| position.column);
            error.moved_to(Some(Position {
                line: index + 1,
                column,
            }))
        })
    };
    Ok(Parsed {
        value: lines.clone().map(parse).collect::<Result<_>>()?,
        lines: lines.map(|(index, _)| index + 1).collect(),
    })
}
