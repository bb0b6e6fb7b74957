//! The data as minijinja's values, and the way back.

use crate::data::{number, text_of_value};
use crate::handler::DataKind;
use crate::handler::data::truth;
use indexmap::IndexMap;
use minijinja::value::{Enumerator, Object, ValueKind};
use minijinja::{Error, ErrorKind, Value};
use rustc_hash::{FxBuildHasher, FxHashMap};
use serde_json::Value as Data;
use std::borrow::Cow;
use std::sync::{Arc, Mutex, OnceLock, PoisonError, Weak};

/// The most values that one result may have.
pub const MOST_VALUES: usize = 5_000_000;

/// One set of values, converted once for all the pages that share it.
#[derive(Default)]
pub struct Mirror {
    /// Each list and object, by its address in the data.
    by_address: OnceLock<FxHashMap<usize, Value>>,
    /// The results that depend on nothing else, so that a layout sorts the posts only once.
    results: Mutex<FxHashMap<String, Value>>,
}

/// Keeps the mirror of the values that were last used.
#[derive(Default)]
pub struct Mirrors(Mutex<LastUsed>);

#[derive(Default)]
struct LastUsed {
    /// The values are told apart by their address, which this pointer keeps from being reused.
    data: Weak<Data>,
    mirror: Arc<Mirror>,
}

impl Mirrors {
    pub fn of(&self, data: Option<&Arc<Data>>) -> Arc<Mirror> {
        let Some(data) = data else {
            return Arc::default();
        };
        let mut last = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if last.data.as_ptr() != Arc::as_ptr(data) {
            *last = LastUsed {
                data: Arc::downgrade(data),
                mirror: Arc::default(),
            };
        }
        last.mirror.clone()
    }
}

impl Mirror {
    /// Converts `part`. It is usually within `all`, the values that this is the mirror of, and then
    /// a list or an object is only looked up.
    pub fn reflect(&self, all: &Data, part: &Data) -> Value {
        let convert_all = || {
            let mut by_address = FxHashMap::default();
            convert(all, &mut by_address);
            by_address
        };
        if part.is_array() || part.is_object() {
            let by_address = self.by_address.get_or_init(convert_all);
            if let Some(known) = by_address.get(&std::ptr::from_ref(part).addr()) {
                return known.clone();
            }
        }
        convert(part, &mut FxHashMap::default())
    }

    /// The cached result of the expression `source`. The lock is not held while `compute` runs.
    pub fn remember(
        &self,
        source: &str,
        compute: impl FnOnce() -> Result<Value, Error>,
    ) -> Result<Value, Error> {
        let results = || self.results.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = results().get(source) {
            return Ok(known.clone());
        }
        let result = compute()?;
        results().insert(source.into(), result.clone());
        Ok(result)
    }
}

fn convert(data: &Data, by_address: &mut FxHashMap<usize, Value>) -> Value {
    let value = match data {
        Data::Null => return ().into(),
        Data::Bool(truth) => return (*truth).into(),
        Data::Number(number) => return numeric(&number.to_string().into()),
        Data::String(_) => return text_of_value(data).into(),
        Data::Array(items) => items.iter().map(|item| convert(item, by_address)).collect(),
        Data::Object(members) => Value::from_object(Record(
            members
                .iter()
                .map(|(key, member)| (key.as_str().into(), convert(member, by_address)))
                .collect(),
        )),
    };
    by_address.insert(std::ptr::from_ref(data).addr(), value.clone());
    value
}

/// An object whose keys count in another letter case too, as they do in a path.
#[derive(Debug)]
struct Record(IndexMap<Box<str>, Value, FxBuildHasher>);

impl Object for Record {
    fn get_value(self: &Arc<Self>, key: &Value) -> Option<Value> {
        self.get_value_by_str(&text_of(key).ok()?)
    }

    fn get_value_by_str(self: &Arc<Self>, key: &str) -> Option<Value> {
        let members = self.0.iter().map(|(name, member)| (&**name, member));
        self.0
            .get(key)
            .or_else(|| crate::data::in_any_case(members, key))
            .cloned()
    }

    fn enumerate(self: &Arc<Self>) -> Enumerator {
        Enumerator::Values(self.0.keys().map(|key| Value::from(&**key)).collect())
    }

    fn enumerator_len(self: &Arc<Self>) -> Option<usize> {
        Some(self.0.len())
    }
}

/// The member or item that a key of a path names.
pub fn member(value: &Value, key: &str) -> Option<Value> {
    value.as_object()?;
    let by_index = || value.get_item(&key.parse::<usize>().ok()?.into()).ok();
    value
        .get_attr(key)
        .ok()
        .filter(|found| !found.is_undefined())
        .or_else(by_index)
        .filter(|found| !found.is_undefined())
}

pub fn is_true(value: &Value) -> bool {
    value.as_str().map_or_else(
        || value.is_true(),
        |text| truth(DataKind::String, || 0, || text),
    )
}

/// The value's text, spelled as the same value in the data would be.
pub fn text_of(value: &Value) -> Result<Cow<'_, str>, Error> {
    Ok(match value.as_str() {
        Some(text) => text.into(),
        None if value.is_number() => value.to_string().into(),
        None => text_of_value(&to_data(value)?).into_owned().into(),
    })
}

pub fn to_data(value: &Value) -> Result<Data, Error> {
    fn convert(value: &Value, left: &mut usize) -> Result<Data, Error> {
        let weight = 1 + value.as_str().map_or(0, str::len) / 256;
        *left = left
            .checked_sub(weight)
            .ok_or_else(|| invalid("the result is too large".into()))?;
        Ok(match value.kind() {
            ValueKind::Undefined | ValueKind::None => Data::Null,
            ValueKind::Bool => value.is_true().into(),
            ValueKind::Number => number::spelled(&value.to_string()),
            ValueKind::Seq | ValueKind::Iterable => value
                .try_iter()?
                .map(|item| convert(&item, left))
                .collect::<Result<_, _>>()?,
            ValueKind::Map => {
                let entry =
                    |key: Value| Ok((key.to_string(), convert(&value.get_item(&key)?, left)?));
                Data::Object(value.try_iter()?.map(entry).collect::<Result<_, Error>>()?)
            }
            _ => value.to_string().into(),
        })
    }
    let mut values_left = MOST_VALUES;
    convert(value, &mut values_left)
}

pub fn invalid(message: String) -> Error {
    Error::new(ErrorKind::InvalidOperation, message)
}

/// The number that a string spells, or else the value itself.
pub fn numeric(value: &Value) -> Value {
    let number = value.as_str().map(str::trim).and_then(|text| {
        let float = || {
            text.parse::<f64>()
                .ok()
                .filter(|number| number.is_finite())
                .map(Value::from)
        };
        text.parse::<i64>()
            .map(Value::from)
            .or_else(|_| text.parse::<i128>().map(Value::from))
            .ok()
            .or_else(float)
    });
    number.unwrap_or_else(|| value.clone())
}
