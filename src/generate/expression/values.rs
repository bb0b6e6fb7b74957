//! What awb reads in one of minijinja's values, whatever its column.

use super::fault::invalid;
use crate::data::{number, text_of_value};
use crate::handler::DataKind;
use crate::handler::data::truth;
use minijinja::value::ValueKind;
use minijinja::{Error, ErrorKind, Value};
use serde_json::Value as Data;
use std::borrow::Cow;

/// The most values that one result may have.
pub const MOST_VALUES: usize = 5_000_000;

pub fn defined(value: &Value) -> Result<&Value, Error> {
    if value.is_undefined() {
        Err(ErrorKind::UndefinedError.into())
    } else {
        Ok(value)
    }
}

pub fn is_blank(value: &Value) -> bool {
    value.is_none() || value.as_str().is_some_and(|text| text.trim().is_empty())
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

/// The number that a text spells as a program would, such as `-1200.5` or `1e3`.
pub fn plain_number(text: &str) -> Option<Value> {
    let text = text.trim();
    if let Ok(integer) = text.parse::<i64>() {
        return Some(integer.into());
    }
    if let Ok(integer) = text.parse::<i128>() {
        return Some(integer.into());
    }
    let float = text.parse::<f64>().ok()?;
    float.is_finite().then(|| float.into())
}
