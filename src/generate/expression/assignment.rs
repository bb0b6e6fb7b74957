//! What a template may keep in a namespace.
//!
//! Invariant: a namespace holds plain data of bounded depth. It is the only value that a loop can
//! change, so `{% set ns.x = [ns.x] %}` could else build one that no stack can print or free.

use super::fault::{invalid, too_large};
use super::filters::Group;
use super::reflection::address_in_data;
use super::values::MOST_VALUES;
use minijinja::value::{Enumerator, Object, ObjectRepr, Tuple, ValueKind};
use minijinja::{Error, State, Value};
use std::sync::Arc;

const DEEPEST: usize = 100;

/// A copy of `value` for `namespace`, in which no list is lazy. A lazy list hides those that it is
/// made from.
pub fn kept(
    state: &State,
    value: &Value,
    namespace: &Value,
    max_size: usize,
) -> Result<Value, Error> {
    let keeper = Keeper {
        state,
        namespace_type: namespace.as_object().map(|object| object.type_name()),
        max_size,
    };
    keeper.copy(value, DEEPEST)
}

struct Keeper<'a, 't, 'e> {
    state: &'a State<'t, 'e>,
    namespace_type: Option<&'static str>,
    max_size: usize,
}

impl Keeper<'_, '_, '_> {
    fn copy(&self, value: &Value, depth_left: usize) -> Result<Value, Error> {
        if value
            .as_str()
            .is_some_and(|text| text.len() > self.max_size)
        {
            return Err(too_large(self.max_size));
        }
        let Some(object) = value.as_object() else {
            return Ok(value.clone());
        };
        // The data's own depth was bounded when it was read.
        if address_in_data(value).is_some() {
            return Ok(value.clone());
        }
        let Some(depth_left) = depth_left.checked_sub(1) else {
            let message = format!("a namespace cannot hold values over {DEEPEST} deep");
            return Err(invalid(message));
        };
        if value.kind() == ValueKind::Plain || Some(object.type_name()) == self.namespace_type {
            let message = "a namespace can hold data, but no namespace or function";
            return Err(invalid(message.into()));
        }
        self.state
            .consume_fuel(1 + value.len().unwrap_or(0) as u64 / 64)?;
        if value.kind() == ValueKind::Map {
            let mut pairs = Vec::new();
            for key in value.try_iter()? {
                let member = self.copy(&value.get_item(&key)?, depth_left)?;
                pairs.push((self.copy(&key, depth_left)?, member));
            }
            return Ok(Value::from_pairs(pairs));
        }
        let mut items = Vec::new();
        for item in value.try_iter()?.take(MOST_VALUES + 1) {
            items.push(self.copy(&item, depth_left)?);
        }
        if items.len() > MOST_VALUES {
            return Err(invalid("the list is too long".into()));
        }
        Ok(match &items[..] {
            [name, members] if object.is::<Group>() => Group::value(name.clone(), members.clone()),
            _ if value.is_tuple() => Tuple::from(items).into(),
            _ => Value::from_object(List(items)),
        })
    }
}

/// A list that minijinja does not charge for each item, as it would a `Vec` at each assignment.
#[derive(Debug)]
struct List(Vec<Value>);

impl Object for List {
    fn repr(self: &Arc<Self>) -> ObjectRepr {
        ObjectRepr::Seq
    }

    fn get_value(self: &Arc<Self>, key: &Value) -> Option<Value> {
        self.0.get(key.as_usize()?).cloned()
    }

    fn enumerate(self: &Arc<Self>) -> Enumerator {
        Enumerator::Seq(self.0.len())
    }
}
