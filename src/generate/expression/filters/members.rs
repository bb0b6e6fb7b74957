//! The items of a list, and the member of each that a filter's `attribute` names.

use crate::generate::expression::cells::{date_part, no_date};
use crate::generate::expression::fault::invalid;
use crate::generate::expression::values::{defined, is_blank, member};
use crate::generate::spelling::DATE_PARTS;
use minijinja::{Error, State, Value};

pub fn items(state: &State, list: &Value) -> Result<Vec<Value>, Error> {
    defined(list)?
        .try_iter()?
        .map(|item| state.consume_fuel(8).map(|()| item))
        .collect()
}

/// Whether a path such as `date.year` may lead into a text, which minijinja's own filters cannot follow.
pub fn ends_in_date_part(path: &str) -> bool {
    DATE_PARTS.contains(&path.rsplit('.').next().unwrap_or(path))
}

/// The member at a dotted path, which is undefined if there is none.
pub fn at(state: &State, item: &Value, path: &str) -> Result<Value, Error> {
    // A key may itself hold dots.
    if let Some(found) = member(item, path) {
        return Ok(found);
    }
    let mut value = item.clone();
    for key in path.split('.') {
        let is_text = value.as_str().is_some() && !is_blank(&value);
        value = if is_text && DATE_PARTS.contains(&key) {
            date_part(state, &value, key)?.ok_or_else(|| no_date(&value))?
        } else if is_text && let Ok(index) = key.parse() {
            value.get_item_by_index(index)?
        } else {
            member(&value, key).unwrap_or_default()
        };
    }
    Ok(value)
}

pub fn members(state: &State, items: &[Value], path: &str) -> Result<Vec<Value>, Error> {
    items.iter().map(|item| at(state, item, path)).collect()
}

/// The member of each item, or with no path the items. A path that no item has is taken for a typo.
pub fn column(state: &State, items: &[Value], path: Option<&str>) -> Result<Vec<Value>, Error> {
    let Some(path) = path else {
        return Ok(items.to_vec());
    };
    let column = members(state, items, path)?;
    if !column.is_empty() && column.iter().all(Value::is_undefined) {
        return Err(invalid(format!("no item has `{path}`")));
    }
    Ok(column)
}
