//! Ids for the values that handlers read.

use rustc_hash::FxHashMap;
use serde_json::{Map, Value};

/// Numbers each value that a handler has asked for. Number 0 is the object that has all the values.
pub struct ValueIds<'d> {
    by_number: Vec<&'d Value>,
    by_address: FxHashMap<*const Value, usize>,
    /// The values that only this page has. They hide the shared top-level values of the same names.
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
    pub fn member(&mut self, holder: &'d Value, key: &str) -> Option<usize> {
        let member = self.look_up(holder, key)?;
        let next_number = self.by_number.len();
        let number = *self.by_address.entry(member).or_insert(next_number);
        if number == next_number {
            self.by_number.push(member);
        }
        Some(number)
    }

    fn look_up(&self, holder: &'d Value, key: &str) -> Option<&'d Value> {
        let is_top_level = std::ptr::eq(holder, self.by_number[0]);
        if is_top_level && let Some(own) = self.own.and_then(|own| own.get(key)) {
            return Some(own);
        }
        if holder.is_array() {
            holder.get(key.parse::<usize>().ok()?)
        } else {
            holder.get(key)
        }
    }
}
