//! The workflow commands of GitHub Actions, which become annotations.

use super::record::Record;
use crate::diagnostic::Level;
use std::ops::Range;
use std::path::MAIN_SEPARATOR;

pub fn line(record: &Record) -> String {
    let command = match record.level {
        Level::Note => "notice",
        Level::Warning => "warning",
        Level::Error => "error",
    };
    let mut properties = Vec::new();
    if let Some(file) = record.file_in_project() {
        // A repository names its files with slashes, whatever system the runner has.
        let name = file.to_string_lossy().replace(MAIN_SEPARATOR, "/");
        properties.push(format!("file={}", escape_property(&name)));
        if let Some(Range { start, end }) = record.range {
            properties.push(format!("line={},endLine={}", start.line, end.line));
            // The runner takes columns only for an annotation of one line.
            if start.line == end.line {
                properties.push(format!("col={},endColumn={}", start.column, end.column));
            }
        }
    }
    properties.push(format!("title={}", escape_property(record.rule)));
    format!(
        "::{command} {}::{}\n",
        properties.join(","),
        escape_data(&record.message)
    )
}

fn escape_data(text: &str) -> String {
    text.replace('%', "%25")
        .replace('\r', "%0D")
        .replace('\n', "%0A")
}

fn escape_property(text: &str) -> String {
    escape_data(text).replace(':', "%3A").replace(',', "%2C")
}
