//! The names that a template sees, and following a path from them.

use super::directives::Condition;
use super::holes::{DataPath, Holes};
use super::suggestion::suggestion;
use crate::data::describe;
use crate::data::is_true;
use crate::data::text_of_value;
use crate::handler::DataKind;
use crate::handler::data::truth;
use crate::handler::{Error, ErrorKind, Result};
use serde_json::Value;
use std::fmt::Write;
use std::rc::Rc;

/// What a name or a path stands for.
#[derive(Clone)]
pub enum Found<'a> {
    Value(&'a Value),
    Text(Rc<str>),
    Count(usize),
    Loop {
        index: usize,
        len: usize,
    },
    /// Passed to a component, which may only test it. Any other use is this error.
    Missing(Error),
}

impl Found<'_> {
    pub fn is_true(&self) -> bool {
        match self {
            Self::Value(value) => is_true(value),
            Self::Text(text) => truth(DataKind::String, || 0, || text),
            Self::Count(_) | Self::Loop { .. } => true,
            Self::Missing(_) => false,
        }
    }
}

/// The innermost name in sight, by its number. Each name knows the one outside it.
pub type Scope = Option<usize>;

pub struct Scopes<'a> {
    data: &'a Value,
    names: Vec<(&'a str, Found<'a>, Scope)>,
}

/// The member or item that the first keys name, and the keys left.
#[inline]
pub fn step<'v, 'k>(value: &'v Value, keys: &'k [String]) -> Option<(&'v Value, &'k [String])> {
    const SEARCHED_IN_ORDER: usize = 12;
    const MOST_DOTS: usize = 8;
    let (key, rest) = keys.split_first()?;
    let member = match value {
        Value::Array(items) => return Some((items.get(key.parse::<usize>().ok()?)?, rest)),
        Value::Object(members) if members.len() <= SEARCHED_IN_ORDER => {
            members.iter().find(|(name, _)| *name == key).map(|(_, member)| member)
        }
        _ => value.get(key),
    };
    // A key may itself hold dots, as the column `No.` does.
    let dotted = || {
        (2..=keys.len().min(MOST_DOTS))
            .find_map(|len| Some((value.get(keys[..len].join("."))?, &keys[len..])))
    };
    let in_other_case = || {
        (1..=keys.len().min(MOST_DOTS))
            .find_map(|len| Some((member_in_any_case(value, &keys[..len].join("."))?, &keys[len..])))
    };
    member.map(|member| (member, rest)).or_else(dotted).or_else(in_other_case)
}

/// People change the case of a column's name. It still counts if only one column could be meant.
#[cold]
pub fn member_in_any_case<'v>(record: &'v Value, key: &str) -> Option<&'v Value> {
    const MOST_COLUMNS: usize = 1024;
    let members = record.as_object().filter(|members| members.len() <= MOST_COLUMNS)?;
    let is_it =
        |name: &str| name.chars().flat_map(char::to_lowercase).eq(key.chars().flat_map(char::to_lowercase));
    let mut found = members.iter().filter(|(name, _)| is_it(name));
    found.next().filter(|_| found.next().is_none()).map(|(_, member)| member)
}

/// The error for `path`, whose `key` is not in `holder` or among the `others`.
pub fn missing<'a>(
    path: &DataPath,
    holder: &'a Value,
    key: &str,
    others: impl IntoIterator<Item = &'a str>,
) -> Error {
    let members = holder.as_object().into_iter().flat_map(|members| members.keys().map(String::as_str));
    let hint = match (holder, suggestion(key, members.chain(others))) {
        (Value::Array(items), _) => format!(": `{key}` is sought in a list of {} items", items.len()),
        (_, hint) if !hint.is_empty() => hint,
        (Value::Null | Value::Object(_), _) if path.keys[0] == key => {
            ": give the values with `Tree::with_data`".to_owned()
        }
        _ => format!(": `{key}` is sought in {}", describe(holder)),
    };
    ErrorKind::Template.error(format!("there is no value `{path}`{hint}"))
}

const LOOP_KEYS: [&str; 3] = ["index", "first", "last"];

impl<'a> Scopes<'a> {
    pub fn new(data: &'a Value) -> Self {
        Self { data, names: Vec::new() }
    }

    pub fn len(&self) -> usize {
        self.names.len()
    }

    /// Forgets the names of finished repeats.
    pub fn truncate(&mut self, len: usize) {
        self.names.truncate(len);
    }

    #[inline]
    pub fn bind(&mut self, outer: Scope, name: &'a str, found: Found<'a>) -> Scope {
        self.names.push((name, found, outer));
        Some(self.names.len() - 1)
    }

    fn in_sight(&self, scope: Scope) -> impl Iterator<Item = &(&'a str, Found<'a>, Scope)> {
        std::iter::successors(scope.map(|at| &self.names[at]), |name| name.2.map(|at| &self.names[at]))
    }

    /// What `path` names, or else the value that lacks a key and that key's number.
    #[inline]
    fn follow(&self, scope: Scope, path: &DataPath) -> Result<Found<'a>, (Found<'a>, usize)> {
        let (mut value, mut keys) =
            match (self.in_sight(scope).find(|name| name.0 == path.keys[0]), &path.keys[1..]) {
                (None, _) => (self.data, &path.keys[..]),
                (Some((_, Found::Value(value), _)), rest) => (*value, rest),
                (Some((_, found @ Found::Missing(_), _)), _) => return Err((found.clone(), 0)),
                (Some((_, found, _)), []) => return Ok(found.clone()),
                (Some(&(_, Found::Loop { index, len }, _)), [key]) if LOOP_KEYS.contains(&&**key) => {
                    let holds = if key == "first" { index == 0 } else { index + 1 == len };
                    let truth = if holds { &Value::Bool(true) } else { &Value::Bool(false) };
                    return Ok(if key == "index" { Found::Count(index + 1) } else { Found::Value(truth) });
                }
                (Some((_, found, _)), _) => return Err((found.clone(), 1)),
            };
        while !keys.is_empty() {
            (value, keys) = step(value, keys).ok_or((Found::Value(value), path.keys.len() - keys.len()))?;
        }
        Ok(Found::Value(value))
    }

    #[inline]
    pub fn holds(&self, scope: Scope, condition: &Condition) -> Result<bool> {
        Ok(self.is_true(scope, &condition.path)? != condition.is_negated)
    }

    #[inline]
    fn is_true(&self, scope: Scope, path: &DataPath) -> Result<bool> {
        const MOST_COMPARED: usize = 64;
        match self.follow(scope, path) {
            Ok(found) => Ok(found.is_true()),
            // Several columns in other cases must not pass for one that is absent.
            Err((Found::Value(Value::Object(members)), at))
                if members.keys().take(MOST_COMPARED).any(|key| key.eq_ignore_ascii_case(&path.keys[at])) =>
            {
                self.get(scope, path).map(|_| false)
            }
            Err((Found::Value(Value::Array(_)), at)) if path.keys[at].parse::<usize>().is_err() => {
                self.get(scope, path).map(|_| false)
            }
            Err((_, 0)) if path.keys[0].starts_with("not ") => {
                Err(ErrorKind::Template.error(format!("there is no value `{path}`: write `!` for not")))
            }
            Err(_) => Ok(false),
        }
    }

    #[inline]
    pub fn get(&self, scope: Scope, path: &DataPath) -> Result<Found<'a>> {
        self.follow(scope, path).map_err(|(holder, at)| match holder {
            Found::Missing(error) => error,
            Found::Value(holder) => missing(
                path,
                holder,
                &path.keys[at],
                self.in_sight(scope).map(|name| name.0).filter(|_| at == 0),
            ),
            Found::Loop { .. } => missing(path, &Value::Null, &path.keys[at], LOOP_KEYS),
            _ => missing(path, &Value::from(""), &path.keys[at], []),
        })
    }

    /// Appends `holes` with their values' text.
    #[inline]
    pub fn write(&self, scope: Scope, holes: &Holes, out: &mut String) -> Result {
        holes.write(out, |path, out| self.write_one(scope, path, out))
    }

    #[inline]
    pub fn write_one(&self, scope: Scope, path: &DataPath, out: &mut String) -> Result {
        match self.get(scope, path)? {
            Found::Value(value) => out.push_str(&text_of_value(value)),
            Found::Text(text) => out.push_str(&text),
            Found::Count(count) => write!(out, "{count}")?,
            _ => {
                return Err(
                    ErrorKind::Template.error("`loop` has no text: use loop.index, loop.first or loop.last")
                );
            }
        }
        Ok(())
    }
}
