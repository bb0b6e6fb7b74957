//! The filters that order or group a list, by the ranks of its cells.

use super::members::{column, items, members};
use super::ranks::Ranks;
use crate::generate::expression::arithmetic::no_number;
use crate::generate::expression::values::{is_blank, plain_number};
use crate::generate::spelling::Custom;
use minijinja::value::{Enumerator, Kwargs, Object, ObjectRepr, ValueKind};
use minijinja::{Environment, Error, State, Value};
use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::sync::Arc;

/// A list, with the columns that a filter's options say to order it by.
struct Ranked {
    items: Vec<Value>,
    /// The cells of the first column.
    cells: Vec<Value>,
    /// Never empty.
    columns: Vec<Ranks>,
    is_reversed: bool,
}

impl Ranked {
    fn new(
        state: &State,
        list: &Value,
        is_reversed: bool,
        options: &Kwargs,
    ) -> Result<Self, Error> {
        let mut ranked = Self {
            items: items(state, list)?,
            cells: Vec::new(),
            columns: Vec::new(),
            is_reversed,
        };
        let minds_case = options.get::<Option<bool>>("case_sensitive")? == Some(true);
        let paths = match options.get::<Option<&str>>("attribute")? {
            Some(paths) => paths.split(',').map(|path| Some(path.trim())).collect(),
            None => vec![None],
        };
        options.assert_all_used()?;
        for path in paths {
            let cells = column(state, &ranked.items, path)?;
            let mut ranks = Ranks::of(state, &cells, minds_case);
            if let Some(disorder) = ranks.disorder.take() {
                return Err(disorder);
            }
            if ranked.columns.is_empty() {
                ranked.cells = cells;
            }
            ranked.columns.push(ranks);
        }
        Ok(ranked)
    }

    /// The order of the items at two indexes.
    fn order(&self, one: usize, other: usize, custom: Custom) -> Ordering {
        let keys = |index| {
            self.columns
                .iter()
                .map(move |ranks| ranks.key(index, custom))
        };
        let order = keys(one).cmp(keys(other));
        if self.is_reversed {
            order.reverse()
        } else {
            order
        }
    }

    /// The answer, if it is the same by both customs. `9,000` is less than `12,000` whichever is meant.
    fn agreed<T: PartialEq>(&mut self, ask: impl Fn(&Self, Custom) -> T) -> Result<T, Error> {
        let Some(doubt) = self.columns.iter_mut().find_map(|ranks| ranks.doubt.take()) else {
            return Ok(ask(self, Custom::American));
        };
        Custom::agreed(|custom| ask(self, custom)).ok_or(doubt)
    }

    /// The indexes of the items, in their order.
    fn sorted(&self, custom: Custom) -> Vec<usize> {
        let mut indexes: Vec<usize> = (0..self.items.len()).collect();
        indexes.sort_by(|&one, &other| self.order(one, other, custom));
        indexes
    }

    /// The index of the first item in that order whose cell is not blank.
    fn first_filled(&self, custom: Custom) -> Option<usize> {
        (0..self.items.len())
            .filter(|&at| !self.columns[0].key(at, custom).is_undefined())
            .min_by(|&one, &other| self.order(one, other, custom))
    }
}

fn sort(state: &State, list: &Value, options: Kwargs) -> Result<Value, Error> {
    let is_reversed = options.get::<Option<bool>>("reverse")? == Some(true);
    let mut ranked = Ranked::new(state, list, is_reversed, &options)?;
    let indexes = ranked.agreed(Ranked::sorted)?;
    Ok(indexes.iter().map(|&at| ranked.items[at].clone()).collect())
}

/// The filter `max` if `is_most`, and else `min`. Both pass over blank cells.
fn extreme(is_most: bool) -> impl Fn(&State, &Value, Kwargs) -> Result<Value, Error> {
    move |state, list, options| {
        let mut ranked = Ranked::new(state, list, is_most, &options)?;
        let Some(found) = ranked.agreed(Ranked::first_filled)? else {
            return Ok(Value::UNDEFINED);
        };
        let ranks = &ranked.columns[0];
        // A word sorts after every number, but `n/a` is not the highest fee.
        if ranks.is_of_figures && !ranks.key(found, Custom::American).is_number() {
            return Err(no_number(&ranked.cells[found]));
        }
        Ok(ranked.items[found].clone())
    }
}

/// A group's name and its items. As in Jinja, it is a pair that also has `grouper` and `list`.
#[derive(Debug)]
pub struct Group([Value; 2]);

impl Group {
    pub fn value(name: Value, members: Value) -> Value {
        Value::from_object(Self([name, members]))
    }
}

impl Object for Group {
    fn repr(self: &Arc<Self>) -> ObjectRepr {
        ObjectRepr::Seq
    }

    fn get_value(self: &Arc<Self>, key: &Value) -> Option<Value> {
        let index = match key.as_str() {
            Some(name) => ["grouper", "list"].iter().position(|&own| own == name)?,
            None => key.as_usize()?,
        };
        self.0.get(index).cloned()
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
    // With a default, it is no mistake that no item has the member.
    let mut keys = match default {
        Some(_) => members(state, &records, path)?,
        None => column(state, &records, Some(path))?,
    };
    let has_lists = keys.iter().any(|key| key.kind() == ValueKind::Seq);
    for key in keys.iter_mut().filter(|key| key.is_undefined()) {
        *key = default.clone().unwrap_or(().into());
    }
    // Each name that a record has, and beside it the index of that record.
    let mut names = Vec::new();
    let mut owners = Vec::new();
    for (at, key) in keys.into_iter().enumerate() {
        let own_names = match key.kind() {
            ValueKind::Seq => items(state, &key)?,
            _ if has_lists && is_blank(&key) => continue,
            _ => vec![key],
        };
        for name in own_names {
            names.push(name);
            owners.push(at);
        }
    }
    let mut ranks = Ranks::of(state, &names, minds_case);
    if let Some(doubt) = ranks.doubt_that_orders() {
        return Err(doubt);
    }
    let mut groups: BTreeMap<GroupKey, Gathered> = BTreeMap::new();
    for (index, (name, at)) in names.into_iter().zip(owners).enumerate() {
        let key = GroupKey::new(ranks.key(index, Custom::American), &name, has_lists);
        let group = groups.entry(key).or_insert(Gathered {
            name,
            indexes: Vec::new(),
        });
        // A list may name the same group twice.
        if group.indexes.last() != Some(&at) {
            group.indexes.push(at);
        }
    }
    let finish = |group: Gathered| {
        let members = group.indexes.iter().map(|&at| records[at].clone());
        Group::value(group.name, members.collect())
    };
    Ok(groups.into_values().map(finish).collect())
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct GroupKey<'r> {
    rank: &'r Value,
    /// What keeps two labels of one number apart.
    spelling: Option<String>,
}

impl<'r> GroupKey<'r> {
    /// The prices `9.5` and `9.50` are one group. The tags `3.1` and `3.10` are two, and so are `1,2`
    /// and `1,20`.
    fn new(rank: &'r Value, name: &Value, is_tag: bool) -> Self {
        let is_plain = || {
            name.as_str()
                .is_none_or(|text| plain_number(text).is_some())
        };
        let is_label = rank.is_number() && (is_tag || !is_plain());
        Self {
            rank,
            spelling: is_label.then(|| name.to_string()),
        }
    }
}

struct Gathered {
    /// As it was first written.
    name: Value,
    /// Those of its records.
    indexes: Vec<usize>,
}

pub fn add_to(engine: &mut Environment) {
    engine.add_filter("sort", sort);
    engine.add_filter("min", extreme(false));
    engine.add_filter("max", extreme(true));
    engine.add_filter("groupby", groupby);
}
