//! The filters that order, group, add up or pick from a list, by the rules for cells.

use super::cells::{defined, is_blank};
use super::mirror::{invalid, member, numeric};
use minijinja::value::{Enumerator, Kwargs, Object, ObjectRepr, Rest, ValueKind, ValueOrKwargs};
use minijinja::{Environment, Error, State, Value, filters};
use std::collections::BTreeMap;
use std::sync::Arc;

fn items(state: &State, list: &Value) -> Result<Vec<Value>, Error> {
    defined(list)?
        .try_iter()?
        .map(|item| state.consume_fuel(8).map(|()| item))
        .collect()
}

/// The member of each item at a dotted path. A path that no item has is taken for a typo.
fn column(items: &[Value], path: Option<&str>) -> Result<Vec<Value>, Error> {
    let Some(path) = path else {
        return Ok(items.to_vec());
    };
    let step = |value: Value, key: &str| member(&value, key);
    let at =
        |item: &Value| member(item, path).or_else(|| path.split('.').try_fold(item.clone(), step));
    let column: Vec<Value> = items
        .iter()
        .map(|item| at(item).unwrap_or_default())
        .collect();
    if !column.is_empty() && column.iter().all(Value::is_undefined) {
        return Err(invalid(format!("no item has `{path}`")));
    }
    Ok(column)
}

/// The key that a value is ordered and grouped by: the number that it spells, or else its text.
fn rank(value: &Value, minds_case: bool) -> Value {
    if is_blank(value) {
        return Value::UNDEFINED;
    }
    let value = numeric(value);
    match value.as_str() {
        Some(text) if !minds_case => text.to_lowercase().into(),
        _ => value,
    }
}

/// Each item, after the keys that the options say to order it by.
fn ranked(
    state: &State,
    list: &Value,
    options: &Kwargs,
) -> Result<Vec<(Vec<Value>, Value)>, Error> {
    let items = items(state, list)?;
    let minds_case = options.get::<Option<bool>>("case_sensitive")? == Some(true);
    let columns = match options.get::<Option<&str>>("attribute")? {
        Some(paths) => paths
            .split(',')
            .map(|path| column(&items, Some(path.trim())))
            .collect::<Result<_, _>>()?,
        None => vec![items.clone()],
    };
    options.assert_all_used()?;
    let keys = |at: usize| {
        columns
            .iter()
            .map(|column| rank(&column[at], minds_case))
            .collect()
    };
    Ok(items
        .into_iter()
        .enumerate()
        .map(|(at, item)| (keys(at), item))
        .collect())
}

fn sort(state: &State, list: &Value, options: Kwargs) -> Result<Value, Error> {
    let is_reversed = options.get::<Option<bool>>("reverse")? == Some(true);
    let mut ranked = ranked(state, list, &options)?;
    ranked.sort_by(|(one, _), (other, _)| {
        if is_reversed {
            other.cmp(one)
        } else {
            one.cmp(other)
        }
    });
    Ok(ranked.into_iter().map(|(_, item)| item).collect())
}

/// The filter `max` if `is_most`, and else `min`. Both pass over blank cells.
fn extreme(is_most: bool) -> impl Fn(&State, &Value, Kwargs) -> Result<Value, Error> {
    move |state, list, options| {
        let filled = ranked(state, list, &options)?
            .into_iter()
            .filter(|(keys, _)| !keys[0].is_undefined());
        let found = filled.min_by(|(one, _), (other, _)| {
            if is_most {
                other.cmp(one)
            } else {
                one.cmp(other)
            }
        });
        Ok(found.map(|(_, item)| item).unwrap_or_default())
    }
}

fn sum(state: &State, list: &Value, path: Option<&str>, options: Kwargs) -> Result<Value, Error> {
    let cells = column(&items(state, list)?, path.or(options.get("attribute")?))?;
    let start = options.get("start")?;
    options.assert_all_used()?;
    let numbers = cells
        .iter()
        .filter(|cell| !is_blank(cell))
        .map(numeric)
        .collect();
    let no_options = Kwargs::from_iter::<[(&str, Value); 0]>([]);
    filters::sum(state, numbers, None, start, no_options)
}

/// A group's name and its items. As in Jinja, it is a pair that also has `grouper` and `list`.
#[derive(Debug)]
struct Group([Value; 2]);

impl Object for Group {
    fn repr(self: &Arc<Self>) -> ObjectRepr {
        ObjectRepr::Seq
    }

    fn get_value(self: &Arc<Self>, key: &Value) -> Option<Value> {
        let named = || {
            ["grouper", "list"]
                .iter()
                .position(|&name| key.as_str() == Some(name))
        };
        self.0.get(named().or(key.as_usize())?).cloned()
    }

    fn enumerate(self: &Arc<Self>) -> Enumerator {
        Enumerator::Seq(2)
    }
}

/// An item whose member is a list, such as a post with its tags, is in a group for each.
fn groupby(
    state: &State,
    list: &Value,
    path: Option<&str>,
    options: Kwargs,
) -> Result<Value, Error> {
    let records = items(state, list)?;
    let path = match path {
        Some(path) => path,
        None => options.get("attribute")?,
    };
    let minds_case = options.get::<Option<bool>>("case_sensitive")? == Some(true);
    let default = options.get::<Option<Value>>("default")?;
    options.assert_all_used()?;
    let keys = match column(&records, Some(path)) {
        Ok(keys) => keys,
        // With a default, it is no mistake that no item has the member.
        Err(_) if default.is_some() => Vec::new(),
        Err(error) => return Err(error),
    };
    let has_lists = keys.iter().any(|key| key.kind() == ValueKind::Seq);
    // By rank: the group's name as it was first spelled, and the indexes of its records.
    let mut groups: BTreeMap<Value, (Value, Vec<usize>)> = BTreeMap::new();
    for at in 0..records.len() {
        let key = keys
            .get(at)
            .filter(|key| !key.is_undefined())
            .or(default.as_ref())
            .cloned()
            .unwrap_or(().into());
        let names = match key.kind() {
            ValueKind::Seq => items(state, &key)?,
            _ if has_lists && is_blank(&key) => Vec::new(),
            _ => vec![key],
        };
        for name in names {
            let (_, members) = groups
                .entry(rank(&name, minds_case))
                .or_insert((name, Vec::new()));
            // A list may name the same group twice.
            if members.last() != Some(&at) {
                members.push(at);
            }
        }
    }
    let group = |(name, members): (Value, Vec<usize>)| {
        Value::from_object(Group([
            name,
            members.into_iter().map(|at| records[at].clone()).collect(),
        ]))
    };
    Ok(groups.into_values().map(group).collect())
}

/// Wraps a filter such as `select`. A call with just `untested` arguments names no test, and is
/// given the test `_true`, so that it goes by awb's rules of truth and not by minijinja's.
fn picking(
    filter: Value,
    untested: usize,
) -> impl Fn(&mut State, Rest<ValueOrKwargs>) -> Result<Value, Error> {
    move |state, arguments| {
        let mut arguments = arguments.into_values();
        if arguments.len() == untested {
            arguments.push("_true".into());
        }
        filter.call(state, &arguments)
    }
}

pub fn add_to(engine: &mut Environment) {
    engine.add_filter("sort", sort);
    engine.add_filter("min", extreme(false));
    engine.add_filter("max", extreme(true));
    engine.add_filter("sum", sum);
    engine.add_filter("groupby", groupby);
    engine.add_filter("select", picking(Value::from_function(filters::select), 1));
    engine.add_filter("reject", picking(Value::from_function(filters::reject), 1));
    engine.add_filter(
        "selectattr",
        picking(Value::from_function(filters::selectattr), 2),
    );
    engine.add_filter(
        "rejectattr",
        picking(Value::from_function(filters::rejectattr), 2),
    );
}
