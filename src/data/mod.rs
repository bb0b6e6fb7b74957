//! The values that handlers and templates read.

pub mod number;
#[cfg(feature = "generate")]
pub mod origins;

use crate::handler::DataKind;
use serde_json::{Map, Value};
use std::borrow::Cow;
use std::sync::Arc;

/// The values of one page.
#[derive(Clone, Default)]
pub struct Values {
    /// An object, which many pages may share.
    pub shared: Option<Arc<Value>>,
    /// Names for this page alone. They hide the shared ones.
    pub own: Option<Arc<Map<String, Value>>>,
    /// The files that the shared values were read from, if the command read them.
    #[cfg(feature = "generate")]
    pub origins: Option<Arc<origins::Origins>>,
}

impl Values {
    pub fn of(data: Value) -> Self {
        Self {
            shared: Some(Arc::new(Value::Object(as_object(data)))),
            ..Self::default()
        }
    }

    pub fn shared(&self) -> &Value {
        self.shared.as_deref().unwrap_or(&Value::Null)
    }

    /// Adds to the shared values, over any of the same name. Other pages keep the old ones.
    pub fn add(&mut self, more: Map<String, Value>) {
        if more.is_empty() {
            return;
        }
        let mut all = match self.shared.take() {
            Some(data) => as_object(Arc::unwrap_or_clone(data)),
            None => Map::new(),
        };
        all.extend(more);
        self.shared = Some(Arc::new(Value::Object(all)));
    }
}

pub fn kind_of(value: &Value) -> DataKind {
    match value {
        Value::Null => DataKind::Null,
        Value::Bool(_) => DataKind::Bool,
        Value::Number(_) => DataKind::Number,
        Value::String(text) if number::kept(text).is_some() => DataKind::Number,
        Value::String(_) => DataKind::String,
        Value::Array(_) => DataKind::List,
        Value::Object(_) => DataKind::Object,
    }
}

/// A string itself, a number as it was spelled, nothing for null, and JSON for the rest.
pub fn text_of_value(value: &Value) -> Cow<'_, str> {
    match value {
        Value::Null => "".into(),
        Value::String(text) => number::kept(text).unwrap_or(text).into(),
        Value::Number(number) => number.to_string().into(),
        _ => number::to_json(value).into(),
    }
}

/// Values are found by name, so one that has none is called `items`.
pub fn as_object(value: Value) -> Map<String, Value> {
    match value {
        Value::Object(members) => members,
        Value::Null => Map::new(),
        other => Map::from_iter([("items".to_owned(), other)]),
    }
}

pub fn describe(value: &Value) -> &'static str {
    match kind_of(value) {
        DataKind::Null => "null",
        DataKind::Bool => "a boolean",
        DataKind::Number => "a number",
        DataKind::String => "a string",
        DataKind::List => "a list",
        DataKind::Object => "an object",
    }
}

/// What tells a value from an equal one, for as long as it is not moved.
#[cfg(feature = "generate")]
pub fn address_of(value: &Value) -> usize {
    std::ptr::from_ref(value).addr()
}

/// The start of a text, for a message.
#[cfg(feature = "generate")]
pub fn quoted(text: &str) -> String {
    const MOST_CHARACTERS: usize = 60;
    if text.trim().is_empty() {
        return "an empty text".to_owned();
    }
    let line = text.trim_start().lines().next().unwrap_or(text);
    let start: String = line.chars().take(MOST_CHARACTERS).collect();
    let is_cut = start.len() < text.trim().len();
    format!("`{start}{}`", if is_cut { "…" } else { "" })
}

pub fn len_of(value: &Value) -> usize {
    match value {
        Value::Array(items) => items.len(),
        Value::Object(members) => members.len(),
        _ => 0,
    }
}

#[cfg(feature = "generate")]
#[inline]
pub fn is_true(value: &Value) -> bool {
    value.as_bool().unwrap_or_else(|| {
        crate::handler::data::truth(kind_of(value), || len_of(value), || text_of_value(value))
    })
}

/// The member that is named `key` in any case, if there is just one. People change the case of a
/// column's name, which is harmless as long as only one column could be meant.
#[cfg(feature = "generate")]
pub fn in_any_case<'a, T>(
    members: impl ExactSizeIterator<Item = (&'a str, T)>,
    key: &str,
) -> Option<T> {
    const MOST_COLUMNS: usize = 1024;
    if members.len() > MOST_COLUMNS {
        return None;
    }
    let is_ascii_key = key.is_ascii();
    let is_key = |name: &str| {
        if is_ascii_key && name.is_ascii() {
            return name.eq_ignore_ascii_case(key);
        }
        name.chars()
            .flat_map(char::to_lowercase)
            .eq(key.chars().flat_map(char::to_lowercase))
    };
    let mut found = members.filter(|(name, _)| is_key(name));
    let (_, member) = found.next()?;
    let is_only_one = found.next().is_none();
    is_only_one.then_some(member)
}
