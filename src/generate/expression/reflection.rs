//! The data as minijinja's values, each of which can be traced back.
//!
//! Invariant: each string of the data has an allocation of its own, which minijinja shares and never
//! copies. So the address of its text tells a cell from an equal string, wherever an expression has
//! passed it. That is how `9,000` finds its column, and an error its row.

use super::habits::Habits;
use super::values::{plain_number, text_of};
use crate::data::{address_of, number};
use crate::generate::spelling::Evidence;
use indexmap::IndexMap;
use minijinja::Value;
use minijinja::value::{Enumerator, Object};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use serde_json::Value as Data;
use std::sync::{Arc, OnceLock};

/// The name under which an expression's context has the reflection. No template can spell it.
pub const REFLECTION: &str = "<data>";

#[derive(Default)]
pub struct Reflection {
    root: Value,
    /// Each list and object, by its address in the data.
    holders: FxHashMap<usize, Value>,
    /// The same for each string. Most fills reach them only through their records, and never need it.
    cells: OnceLock<FxHashMap<usize, Value>>,
    /// The cells that are numbers in the data, and strings only to keep their spelling.
    kept_numbers: FxHashSet<usize>,
    columns: OnceLock<ColumnIndex>,
}

impl std::fmt::Debug for Reflection {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str(REFLECTION)
    }
}

impl Object for Reflection {}

pub fn identity(cell: &Value) -> Option<usize> {
    Some(cell.as_str()?.as_ptr().addr())
}

/// Where the data has the object that `record` stands for.
pub fn address_in_data(record: &Value) -> Option<usize> {
    Some(record_of(record)?.address)
}

fn record_of(value: &Value) -> Option<&Record> {
    value.downcast_object_ref()
}

fn items_of(value: &Value) -> Option<&Vec<Value>> {
    value.downcast_object_ref()
}

impl Reflection {
    pub fn of(data: &Data) -> Self {
        let mut reflection = Self::default();
        reflection.root = reflection.convert(data);
        reflection
    }

    fn convert(&mut self, data: &Data) -> Value {
        let address = address_of(data);
        let value = match data {
            Data::Null => return ().into(),
            Data::Bool(truth) => return (*truth).into(),
            Data::Number(number) => return plain_number(&number.to_string()).unwrap_or_default(),
            Data::String(text) => {
                let kept = number::kept(text);
                let cell = Value::from(Arc::<str>::from(kept.unwrap_or(text)));
                if kept.is_some() {
                    self.kept_numbers.extend(identity(&cell));
                }
                return cell;
            }
            Data::Array(items) => items.iter().map(|item| self.convert(item)).collect(),
            Data::Object(members) => {
                let members = members
                    .iter()
                    .map(|(key, member)| (key.as_str().into(), self.convert(member)))
                    .collect();
                Value::from_object(Record { members, address })
            }
        };
        self.holders.insert(address, value.clone());
        value
    }

    fn cells(&self, all: &Data) -> &FxHashMap<usize, Value> {
        self.cells.get_or_init(|| {
            let mut cells = FxHashMap::default();
            let mut pending = vec![(all, &self.root)];
            while let Some((data, value)) = pending.pop() {
                if let (Data::Array(own), Some(items)) = (data, items_of(value)) {
                    pending.extend(own.iter().zip(items));
                } else if let (Data::Object(own), Some(record)) = (data, record_of(value)) {
                    pending.extend(own.values().zip(record.members.values()));
                } else if data.is_string() {
                    cells.insert(address_of(data), value.clone());
                }
            }
            cells
        })
    }

    /// Converts `part`. It is usually within `all`, the data that this is the reflection of, and is
    /// then only looked up.
    pub fn reflect(&self, all: &Data, part: &Data) -> Value {
        let known = if part.is_string() {
            self.cells(all)
        } else {
            &self.holders
        };
        match known.get(&address_of(part)) {
            Some(value) => value.clone(),
            None => Self::of(part).root,
        }
    }

    /// Where `all` has this very cell.
    #[cold]
    pub fn address_of_cell(&self, all: &Data, cell: &Value) -> Option<usize> {
        let wanted = identity(cell)?;
        let mut cells = self.cells(all).iter();
        let (&address, _) = cells.find(|(_, value)| identity(value) == Some(wanted))?;
        Some(address)
    }

    pub fn is_kept_number(&self, cell: &Value) -> bool {
        identity(cell).is_some_and(|cell| self.kept_numbers.contains(&cell))
    }

    /// The habits of a cell's column. `None` for a value that is not the data's own.
    pub fn habits_around(&self, cell: &Value) -> Option<&Habits> {
        let columns = self.columns.get_or_init(|| ColumnIndex::of(&self.root));
        let column = columns.by_cell.get(&identity(cell)?)?;
        columns.habits.get(*column)
    }
}

/// A column is all the cells whose paths differ only in their indexes, as `trees.0.fee` and
/// `trees.1.fee` do.
struct ColumnIndex {
    habits: Vec<Habits>,
    /// For each cell, the index of its column's habits.
    by_cell: FxHashMap<usize, usize>,
}

impl ColumnIndex {
    fn of(root: &Value) -> Self {
        let mut habits = vec![Habits::default()];
        let mut by_cell = FxHashMap::default();
        // The column that a key leads to from another. A list's items are in the list's own column.
        let mut inner_columns: FxHashMap<(usize, &str), usize> = FxHashMap::default();
        let mut pending = vec![(root, 0)];
        while let Some((value, column)) = pending.pop() {
            if let Some(items) = items_of(value) {
                pending.extend(items.iter().map(|item| (item, column)));
            } else if let Some(record) = record_of(value) {
                for (key, member) in &record.members {
                    let inner = inner_columns.entry((column, key)).or_insert_with(|| {
                        habits.push(Habits::default());
                        habits.len() - 1
                    });
                    pending.push((member, *inner));
                }
            } else {
                habits[column].add(value);
                by_cell.extend(identity(value).map(|cell| (cell, column)));
            }
        }
        let mut by_table = vec![Evidence::default(); habits.len()];
        for (&(table, _), &column) in &inner_columns {
            by_table[table].add(habits[column].decimal_marks());
        }
        for (&(table, _), &column) in &inner_columns {
            habits[column].is_beside_commas = by_table[table].european && !by_table[table].american;
        }
        Self { habits, by_cell }
    }
}

/// An object whose keys count in another letter case too, as they do in a path.
#[derive(Debug)]
struct Record {
    members: IndexMap<Box<str>, Value, FxBuildHasher>,
    /// Where the data has it.
    address: usize,
}

impl Object for Record {
    fn get_value(self: &Arc<Self>, key: &Value) -> Option<Value> {
        self.get_value_by_str(&text_of(key).ok()?)
    }

    fn get_value_by_str(self: &Arc<Self>, key: &str) -> Option<Value> {
        let members = self.members.iter().map(|(name, member)| (&**name, member));
        self.members
            .get(key)
            .or_else(|| crate::data::in_any_case(members, key))
            .cloned()
    }

    fn enumerate(self: &Arc<Self>) -> Enumerator {
        Enumerator::Values(self.members.keys().map(|key| Value::from(&**key)).collect())
    }

    fn enumerator_len(self: &Arc<Self>) -> Option<usize> {
        Some(self.members.len())
    }
}
