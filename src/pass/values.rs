//! Ids for the values that handlers read.

use crate::dom::Dom;
use crate::handler::DataKind;
use rustc_hash::FxHashMap;
use serde_json::{Map, Value};
use std::borrow::Cow;
use std::sync::Arc;

/// Each value that has been asked for. The first is the whole.
pub struct Values<'d> {
    by_number: Vec<&'d Value>,
    by_address: FxHashMap<*const Value, usize>,
    item: Option<&'d Value>,
}

impl<'d> Values<'d> {
    pub fn new(all: &'d Value, item: Option<&'d Value>) -> Self {
        Self { by_number: vec![all], by_address: FxHashMap::default(), item }
    }

    pub fn get(&self, number: usize) -> Option<&'d Value> {
        self.by_number.get(number).copied()
    }

    /// The number of a member of an object, or of an item of a list.
    pub fn member(&mut self, of: &'d Value, key: &str) -> Option<usize> {
        let member = match self.item {
            Some(item) if key == "item" && std::ptr::eq(of, self.by_number[0]) => item,
            _ if of.is_array() => of.get(key.parse::<usize>().ok()?)?,
            _ => of.get(key)?,
        };
        Some(*self.by_address.entry(member).or_insert_with(|| {
            self.by_number.push(member);
            self.by_number.len() - 1
        }))
    }
}

pub fn kind_of(value: &Value) -> DataKind {
    match value {
        Value::Null => DataKind::Null,
        Value::Bool(_) => DataKind::Bool,
        Value::Number(_) => DataKind::Number,
        Value::String(_) => DataKind::String,
        Value::Array(_) => DataKind::List,
        Value::Object(_) => DataKind::Object,
    }
}

/// A string itself, a number as it was spelled, nothing for null, and JSON for the rest.
pub fn text_of_value(value: &Value) -> Cow<'_, str> {
    match value {
        Value::Null => "".into(),
        Value::String(text) => text.into(),
        _ => value.to_string().into(),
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

pub fn add(dom: &mut Dom, left: Map<String, Value>) {
    if !left.is_empty() {
        let mut all = dom.data.take().map_or_else(Map::new, |data| as_object(Arc::unwrap_or_clone(data)));
        all.extend(left);
        dom.data = Some(Arc::new(Value::Object(all)));
    }
}
