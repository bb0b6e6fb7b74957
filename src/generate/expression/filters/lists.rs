//! The filters that pick from a list or map it.

use super::members::{at, ends_in_date_part, items};
use crate::generate::expression::values::{is_blank, is_true};
use minijinja::value::{Kwargs, Rest, ValueKind, ValueOrKwargs};
use minijinja::{Environment, Error, State, Value, filters};

/// The test that stands in where none is named, so that truth is awb's and not minijinja's.
const IS_TRUE: &str = "<true>";

/// Wraps `select` or `reject`.
fn picking(filter: Value) -> impl Fn(&mut State, Rest<ValueOrKwargs>) -> Result<Value, Error> {
    move |state, arguments| {
        let mut arguments = arguments.into_values();
        if arguments.len() == 1 {
            arguments.push(IS_TRUE.into());
        }
        filter.call(state, &arguments)
    }
}

/// The filter `selectattr` if `wanted` is true, and else `rejectattr`.
fn picking_by_member(
    wanted: bool,
) -> impl Fn(&mut State, &Value, &str, Option<&str>, Rest<Value>) -> Result<Value, Error> {
    move |state, list, path, test, more| {
        let mut picked = Vec::new();
        for item in items(state, list)? {
            let arguments = [&[at(state, &item, path)?], &more[..]].concat();
            if state.perform_test(test.unwrap_or(IS_TRUE), &arguments)? == wanted {
                picked.push(item);
            }
        }
        Ok(picked.into())
    }
}

/// minijinja's `map` gives a filter no named arguments, and follows no path into a date.
fn map(state: &mut State, list: &Value, arguments: Rest<ValueOrKwargs>) -> Result<Value, Error> {
    let arguments = arguments.into_values();
    let Some(filter) = arguments.first().and_then(Value::as_str) else {
        return by_attribute(state, Value::from_function(filters::map), list, arguments);
    };
    let mut mapped = Vec::new();
    for item in items(state, list)? {
        let result = state.apply_filter(filter, &[&[item], &arguments[1..]].concat())?;
        state.consume_fuel(result.len().unwrap_or(0) as u64 / 64)?;
        mapped.push(result);
    }
    Ok(mapped.into())
}

/// The key under which a stand-in holds its item.
const ITEM: &str = "<item>";

/// For an `attribute` that minijinja could not follow, a stand-in for each item that has that very
/// path: `{date: {year: 2025}}`.
fn stand_ins(state: &State, list: &Value, arguments: &[Value]) -> Result<Option<Value>, Error> {
    let options = arguments.last().cloned().map(Kwargs::try_from);
    let path = options.and_then(|options| options.ok()?.peek::<String>("attribute").ok());
    let Some(path) = path.filter(|path| ends_in_date_part(path)) else {
        return Ok(None);
    };
    let mut keys = path.split('.');
    let first_key = keys.next().unwrap_or_default();
    let mut stand_ins = Vec::new();
    for item in items(state, list)? {
        let nest = |member, key| Value::from_pairs([(key, member)]);
        let nested = keys.clone().rfold(at(state, &item, &path)?, nest);
        stand_ins.push(Value::from_pairs([(first_key, nested), (ITEM, item)]));
    }
    Ok(Some(stand_ins.into()))
}

/// Calls a filter that reads nothing of an item but its `attribute`.
fn by_attribute(
    state: &mut State,
    filter: Value,
    list: &Value,
    mut arguments: Vec<Value>,
) -> Result<Value, Error> {
    let list = stand_ins(state, list, &arguments)?.unwrap_or_else(|| list.clone());
    arguments.insert(0, list);
    filter.call(state, &arguments)
}

fn join(state: &mut State, list: &Value, arguments: Rest<ValueOrKwargs>) -> Result<Value, Error> {
    let join = Value::from_function(filters::join);
    by_attribute(state, join, list, arguments.into_values())
}

fn unique(state: &State, list: &Value, options: Kwargs) -> Result<Value, Error> {
    let Some(stand_ins) = stand_ins(state, list, &[options.clone().into()])? else {
        return filters::unique(state, list.clone(), options);
    };
    let firsts = filters::unique(state, stand_ins, options)?;
    firsts
        .try_iter()?
        .map(|first| first.get_attr(ITEM))
        .collect()
}

/// A list for a value that may be one, or a lone item, or absent, as a post's tags may.
fn aslist(value: &Value) -> Value {
    match value.kind() {
        ValueKind::Seq | ValueKind::Iterable => value.clone(),
        _ if value.is_undefined() || is_blank(value) => Vec::<Value>::new().into(),
        _ => vec![value.clone()].into(),
    }
}

pub fn add_to(engine: &mut Environment) {
    engine.add_test(IS_TRUE, is_true);
    engine.add_filter("bool", is_true);
    engine.add_filter("select", picking(Value::from_function(filters::select)));
    engine.add_filter("reject", picking(Value::from_function(filters::reject)));
    engine.add_filter("selectattr", picking_by_member(true));
    engine.add_filter("rejectattr", picking_by_member(false));
    engine.add_filter("map", map);
    engine.add_filter("join", join);
    engine.add_filter("unique", unique);
    engine.add_filter("aslist", aslist);
}
