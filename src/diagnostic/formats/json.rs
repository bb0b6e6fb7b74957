//! One JSON object a line.

use super::record::Record;
use serde_json::json;

pub fn line(record: &Record) -> String {
    let range = record.range.as_ref();
    let object = json!({
        "file": record.file.map(|file| file.to_string_lossy()),
        "line": range.map(|range| range.start.line),
        "column": range.map(|range| range.start.column),
        "end_line": range.map(|range| range.end.line),
        "end_column": range.map(|range| range.end.column),
        "rule": record.rule,
        "level": record.level.name(),
        "message": record.message,
    });
    format!("{object}\n")
}
