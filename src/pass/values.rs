//! Ids for the values that handlers read.

use rustc_hash::FxHashMap;
use serde_json::{Map, Value};

/// Each value that has been asked for. The first is the whole.
pub struct ValueIds<'d> {
    by_number: Vec<&'d Value>,
    by_address: FxHashMap<*const Value, usize>,
    own: Option<&'d Map<String, Value>>,
}

impl<'d> ValueIds<'d> {
    pub fn new(all: &'d Value, own: Option<&'d Map<String, Value>>) -> Self {
        Self {
            by_number: vec![all],
            by_address: FxHashMap::default(),
            own,
        }
    }

    pub fn get(&self, number: usize) -> Option<&'d Value> {
        self.by_number.get(number).copied()
    }

    /// The number of a member of an object, or of an item of a list.
    pub fn member(&mut self, of: &'d Value, key: &str) -> Option<usize> {
        let member = match self.own.and_then(|own| own.get(key)) {
            Some(own) if std::ptr::eq(of, self.by_number[0]) => own,
            _ if of.is_array() => of.get(key.parse::<usize>().ok()?)?,
            _ => of.get(key)?,
        };
        Some(*self.by_address.entry(member).or_insert_with(|| {
            self.by_number.push(member);
            self.by_number.len() - 1
        }))
    }
}
