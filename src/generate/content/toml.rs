//! TOML as data. Dates and numbers keep their spelling.

use crate::data::number;
use crate::handler::{ErrorKind, Position, Result};
use serde_json::Value;
use toml::de::{DeTable, DeValue};

pub fn parse(text: &str) -> Result<Value> {
    let table = DeTable::parse(text).map_err(|error| {
        let before = error
            .span()
            .and_then(|span| text.get(..span.start))
            .unwrap_or("");
        let column = before
            .rsplit('\n')
            .next()
            .map_or(0, |line| line.chars().count())
            + 1;
        let position = Position {
            line: before.matches('\n').count() + 1,
            column,
        };
        ErrorKind::Data
            .error(format!("not valid TOML: {}", error.message()))
            .at(Some(position))
    })?;
    Ok(convert(&DeValue::Table(table.into_inner()), "", text))
}

/// Converts a value that is spelled as `written` in the file's `text`. The recursion is safe, since
/// the parser limits how deep values nest.
fn convert(value: &DeValue, written: &str, text: &str) -> Value {
    let inner = |value: &toml::Spanned<DeValue>| {
        convert(value.get_ref(), text.get(value.span()).unwrap_or(""), text)
    };
    match value {
        DeValue::String(string) => string.as_ref().into(),
        DeValue::Boolean(truth) => (*truth).into(),
        DeValue::Datetime(_) => written.into(),
        DeValue::Float(float) => number::spelled(float.as_str().trim_start_matches('+')),
        DeValue::Integer(integer) => i64::from_str_radix(integer.as_str(), integer.radix())
            .map_or_else(|_| written.into(), Value::from),
        DeValue::Array(items) => items.iter().map(inner).collect(),
        DeValue::Table(members) => members
            .iter()
            .map(|(key, member)| (key.get_ref().to_string(), inner(member)))
            .collect(),
    }
}
