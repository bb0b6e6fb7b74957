//! What stands in a hole, a condition or a list: a path if it has a value, and else an expression.

use super::expression::{Expression, has_operator};
use crate::handler::{Error, ErrorKind, Result};
use std::fmt;

/// Keys and indexes, written `a.b.0` or `a.b[0]`.
pub struct DataPath {
    written: String,
    /// Never empty.
    pub keys: Vec<String>,
}

impl DataPath {
    pub fn new(written: &str) -> Self {
        Self {
            written: written.to_owned(),
            keys: written.split('.').flat_map(split_indexes).collect(),
        }
    }
}

/// `a[0][1]` as three keys. Other brackets are part of the key, as in `Height [m]`.
fn split_indexes(mut segment: &str) -> Vec<String> {
    let mut keys = Vec::new();
    while let Some((rest, index)) = segment
        .strip_suffix(']')
        .and_then(|open| open.rsplit_once('['))
        && index.parse::<usize>().is_ok()
    {
        keys.push(index.to_owned());
        segment = rest;
    }
    keys.push(segment.to_owned());
    keys.reverse();
    keys
}

impl fmt::Display for DataPath {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.written)
    }
}

pub struct Lookup {
    pub path: DataPath,
    /// The same text as an expression, or `None` if it can only be a path. A key such as
    /// `Price (USD)` need not compile, so an error here is only reported once the path has no
    /// value.
    pub expression: Option<Result<Expression>>,
    /// Whether the text is surely an expression and no key. If so, a failure is reported as the
    /// expression's error, and not as a missing value.
    pub has_operator: bool,
    /// Whether the template itself ends it with `|safe`.
    pub asks_trust: bool,
}

impl Lookup {
    pub fn parse(written: &str) -> Result<Self> {
        Self::with_expression(written.trim_ascii(), written.trim_ascii())
    }

    /// Reads `written` as the path, and `source` as the expression. They differ only after a `!`.
    fn with_expression(written: &str, source: &str) -> Result<Self> {
        let path = DataPath::new(written);
        let has_operator = has_operator(written);
        let is_word = |key: &String| key.chars().all(|c| c.is_alphanumeric() || c == '_');
        let is_literal = ["true", "false", "none"].contains(&written)
            || written.parse::<f64>().is_ok_and(f64::is_finite);
        let is_path = path.keys.iter().all(is_word) && !is_literal && !has_operator;
        let expression = (!is_path)
            .then(|| Expression::compile(source).map_err(|error| failure(written, &error)));
        // No key is spelled in the ways below, so the mistake need not wait for the data.
        if !matches!(expression, Some(Ok(_)))
            && let Some(hint) = hint_for_mistake(written)
        {
            return Err(ErrorKind::Template.error(hint));
        }
        if let Some(Err(error)) = &expression
            && (written.contains(['{', '}']) || written.contains("==") || written.contains("!="))
        {
            return Err(error.clone());
        }
        let asks_trust = written
            .strip_suffix("safe")
            .is_some_and(|rest| rest.trim_end().ends_with('|'));
        Ok(Self {
            path,
            expression,
            has_operator,
            asks_trust,
        })
    }

    /// Whether the text is meant as an expression, but does not compile.
    pub fn is_broken(&self) -> bool {
        self.has_operator && matches!(self.expression, Some(Err(_)))
    }
}

/// The advice for a common mistake in a lookup that is no valid expression.
fn hint_for_mistake(written: &str) -> Option<String> {
    if written.is_empty() {
        Some("expected a path such as `tree.name`, or an expression".to_owned())
    } else if written.starts_with('{') {
        Some(format!(
            "`{written}` is a path or an expression, so it needs no braces"
        ))
    } else if written.contains("&&") || written.contains("||") {
        Some(format!("`{written}`: write `and` and `or`"))
    } else {
        None
    }
}

pub struct Condition {
    pub lookup: Lookup,
    pub is_negated: bool,
}

impl Condition {
    pub fn parse(written: &str) -> Result<Self> {
        let Some(rest) = written.trim_ascii().strip_prefix('!').map(str::trim_ascii) else {
            return Ok(Self {
                lookup: Lookup::parse(written)?,
                is_negated: false,
            });
        };
        // `!a and b` negates only `a`, as `not` does. The outer `not` cancels `is_negated`, which
        // is needed when `rest` turns out to be a path.
        Ok(Self {
            lookup: Lookup::with_expression(rest, &format!("not (not {rest})"))?,
            is_negated: true,
        })
    }
}

pub fn cause_of(error: &minijinja::Error) -> String {
    match (error.kind(), error.detail()) {
        (minijinja::ErrorKind::OutOfFuel, None) => "it takes too much work".to_owned(),
        (
            minijinja::ErrorKind::OutOfFuel | minijinja::ErrorKind::InvalidOperation,
            Some(detail),
        ) => detail.to_owned(),
        (kind, Some(detail)) => format!("{kind}: {detail}"),
        (kind, None) => kind.to_string(),
    }
}

pub fn failure(written: &str, error: &minijinja::Error) -> Error {
    let kind = if error.kind() == minijinja::ErrorKind::OutOfFuel {
        ErrorKind::Limit
    } else {
        ErrorKind::Template
    };
    kind.error(format!("in `{written}`: {}", cause_of(error)))
}
