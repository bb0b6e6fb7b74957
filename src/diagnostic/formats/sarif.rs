//! A log in SARIF 2.1.0, which is one document for the whole run.

use super::record::Record;
use crate::diagnostic::UNNAMED_INPUT;
use indexmap::IndexSet;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_encode};
use serde_json::{Value, json};
use std::ops::Range;
use std::path::Path;
use url::Url;

const SCHEMA: &str =
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

/// All that is not *unreserved* in a URI.
const ENCODED: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'-')
    .remove(b'.')
    .remove(b'_')
    .remove(b'~');

#[derive(Default)]
pub struct Log {
    rules: IndexSet<String>,
    results: Vec<Value>,
    /// What is about the run, and about no file.
    notifications: Vec<Value>,
}

impl Log {
    pub fn push(&mut self, record: &Record) {
        let level = record.level.name();
        let message = json!({ "text": plain_text(record) });
        if record.file.is_none() && record.range.is_none() {
            let descriptor = json!({ "id": record.rule });
            self.notifications
                .push(json!({ "descriptor": descriptor, "level": level, "message": message }));
            return;
        }
        let (index, _) = self.rules.insert_full(record.rule.to_owned());
        self.results.push(json!({
            "ruleId": record.rule,
            "ruleIndex": index,
            "level": level,
            "message": message,
            "locations": [{ "physicalLocation": physical_location(record) }],
        }));
    }

    /// The document. `is_successful` is about awb's own work, and not about what it has found.
    pub fn finish(self, is_successful: bool) -> String {
        let rules: Vec<_> = self.rules.iter().map(|id| json!({ "id": id })).collect();
        let mut run = json!({
            "tool": { "driver": { "name": "awb", "version": env!("CARGO_PKG_VERSION"), "rules": rules } },
            "invocations": [{
                "executionSuccessful": is_successful,
                "toolExecutionNotifications": self.notifications,
            }],
            "columnKind": "unicodeCodePoints",
            "newlineSequences": ["\r\n", "\n", "\r"],
        });
        // The macro would copy the results, which may be very many.
        run["results"] = Value::Array(self.results);
        let mut log = json!({ "version": "2.1.0", "$schema": SCHEMA });
        log["runs"] = Value::Array(vec![run]);
        format!("{log}\n")
    }
}

/// In a message, `{0}` is a placeholder and `[a](b)` a link. Braces are escaped by doubling. A link
/// has no escape, so it gets a space. A message may not be empty.
fn plain_text(record: &Record) -> String {
    if record.message.is_empty() {
        return record.rule.to_owned();
    }
    record
        .message
        .replace('{', "{{")
        .replace('}', "}}")
        .replace("](", "] (")
}

fn physical_location(record: &Record) -> Value {
    let file = record
        .file_in_project()
        .unwrap_or_else(|| UNNAMED_INPUT.into());
    let mut location = json!({ "artifactLocation": { "uri": uri_of(&file) } });
    if let Some(Range { start, end }) = record.range {
        location["region"] = json!({
            "startLine": start.line,
            "startColumn": start.column,
            "endLine": end.line,
            "endColumn": end.column,
        });
    }
    location
}

fn uri_of(file: &Path) -> String {
    if let Ok(url) = Url::from_file_path(file) {
        // A URL may hold these as they are, and a URI may not.
        const UNSAFE_IN_URI: &AsciiSet = &AsciiSet::EMPTY.add(b'[').add(b']').add(b'|').add(b'^');
        return percent_encode(url.as_str().as_bytes(), UNSAFE_IN_URI).to_string();
    }
    let mut names = Vec::new();
    for name in file {
        names.push(percent_encode(name.as_encoded_bytes(), ENCODED).to_string());
    }
    names.join("/")
}
