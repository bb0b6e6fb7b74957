//! Reading a file of values, or a folder of them.

pub(super) mod markdown;
mod spreadsheet;
mod toml;
pub(crate) mod yaml;

use crate::diagnostic::{Diagnostic, codes};
use crate::dom::ReadOptions;
use crate::files::{formats, has_extension, journal, read_limited};
use crate::handler::{ErrorKind, Position, Result};
use crate::read::encoding::decode;
use crate::read::json::json_text;
use serde_json::Value;
use std::path::Path;

const EXTENSIONS: [&str; 11] = [
    "md", "markdown", "json", "jsonl", "ndjson", "yaml", "yml", "toml", "csv", "tsv", "tab",
];

pub fn read(path: &Path, options: &ReadOptions, warn: impl Fn(Diagnostic)) -> Result<Value> {
    if path.is_dir() {
        folder(path, options, &warn)
    } else {
        file(path, options, &warn)
    }
}

/// What is in a folder, in name order, less the hidden ones.
fn listed(folder: &Path) -> std::io::Result<Vec<std::path::PathBuf>> {
    journal::note(folder);
    let mut paths = folder
        .read_dir()?
        .map(|entry| Ok(entry?.path()))
        .collect::<std::io::Result<Vec<_>>>()?;
    paths.retain(|path| {
        !path
            .file_name()
            .is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
    });
    paths.sort_by(|one, other| one.as_os_str().cmp(other.as_os_str()));
    Ok(paths)
}

fn folder(path: &Path, options: &ReadOptions, warn: &dyn Fn(Diagnostic)) -> Result<Value> {
    let is_data = |path: &std::path::PathBuf| {
        has_extension(formats::unpacked_name(path).as_ref(), &EXTENSIONS)
    };
    let mut records = Vec::new();
    for entry in listed(path).map_err(|error| crate::Error::from(error).in_file(path))? {
        if is_data(&entry) {
            match file(&entry, options, warn)? {
                Value::Array(more) => records.extend(more),
                record => records.push(record),
            }
        } else if entry.is_dir() && listed(&entry).is_ok_and(|inner| inner.iter().any(is_data)) {
            let message = format!(
                "{} is a subfolder, so its files are not read",
                entry.display()
            );
            warn(Diagnostic::warning(codes::SKIPPED_FOLDER, message).about_file(Some(&entry)));
        }
    }
    Ok(records.into())
}

fn file(path: &Path, options: &ReadOptions, warn: &dyn Fn(Diagnostic)) -> Result<Value> {
    let value = read_limited(path, options)
        .and_then(|bytes| formats::unpacked(bytes, options))
        .and_then(|bytes| {
            parse(
                &bytes,
                formats::unpacked_name(path).as_ref(),
                options,
                |warning| warn(warning.in_file(path)),
            )
        });
    value.map_err(|error| error.in_file(path))
}

fn parse(
    bytes: &[u8],
    name: &Path,
    options: &ReadOptions,
    warn: impl Fn(Diagnostic),
) -> Result<Value> {
    let extension = &*name
        .extension()
        .unwrap_or_default()
        .to_string_lossy()
        .to_ascii_lowercase();
    let text = decode::plain_text(bytes, &warn)?;
    // DOS editors end a file with Ctrl-Z, and some tools write a second byte-order mark.
    let text = text.trim_end_matches('\x1a').trim_start_matches('\u{feff}');
    if matches!(extension, "md" | "markdown") {
        let lines = if text.contains('\r') {
            text.replace("\r\n", "\n").replace('\r', "\n").into()
        } else {
            std::borrow::Cow::from(text)
        };
        return markdown::record(
            &lines,
            &name.file_stem().unwrap_or_default().to_string_lossy(),
            options.max_depth,
        );
    }
    // Text that is copied from a chat or a README keeps its fence.
    let fenced = text
        .strip_prefix("```")
        .and_then(|rest| rest.trim_ascii_end().strip_suffix("```"));
    let text = fenced
        .and_then(|inside| inside.get(inside.find('\n')?..))
        .unwrap_or(text);
    match extension {
        "csv" => spreadsheet::records(text, b',', warn),
        "tsv" | "tab" => spreadsheet::records(text, b'\t', warn),
        "jsonl" | "ndjson" => lines(text, options),
        "yaml" | "yml" => yaml::parse(text, options.max_depth),
        "toml" => toml::parse(text),
        "xml" => Err(ErrorKind::Data
            .error("awb reads JSON, CSV, TSV, YAML, TOML and Markdown: convert the file")),
        _ if extension == "json" || text.trim_ascii_start().starts_with(['{', '[']) => {
            // Text that is not JSON may be JSON Lines. If it is neither, the first error is
            // reported.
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

/// Reads JSON Lines: a list with a value for each line that is not blank.
fn lines(text: &str, options: &ReadOptions) -> Result<Value> {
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
    lines.map(parse).collect()
}
