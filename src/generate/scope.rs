//! The names that a template sees, and finding a value from them.

use super::expression::{self, Computed, Expression, Mirror};
use super::found::{Found, LOOP_KEYS, Turn};
use super::holes::Holes;
use super::lookup::{Condition, DataPath, Lookup, failure};
use super::path::{missing, step};
use crate::handler::{Error, ErrorKind, Result};
use serde_json::Value;

/// The innermost name in sight, by its number. Each name knows the one outside it.
pub type Scope = Option<usize>;

/// The value that lacks a key of a path, and that key's number.
type DeadEnd<'a> = (Found<'a>, usize);

pub struct Scopes<'a> {
    data: &'a Value,
    mirror: &'a Mirror,
    names: Vec<(&'a str, Found<'a>, Scope)>,
}

impl<'a> Scopes<'a> {
    pub fn new(data: &'a Value, mirror: &'a Mirror) -> Self {
        Self {
            data,
            mirror,
            names: Vec::new(),
        }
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

    /// Binds `loop`, and the turn's item as `name`.
    #[inline]
    pub fn enter(&mut self, outer: Scope, name: &'a str, turn: Turn<'a>) -> Scope {
        let item = turn
            .items
            .get(turn.index)
            .unwrap_or(Found::Value(&Value::Null));
        let scope = self.bind(outer, "loop", Found::Loop(turn));
        self.bind(scope, name, item)
    }

    /// For a page that is made for one record. The data's own `loop` stays in sight, if it has one.
    pub fn enter_record(&mut self, outer: Scope, record: Option<Turn<'a>>) -> Scope {
        let Some(record) = record else { return outer };
        let scope = self.enter(outer, "item", record);
        self.data
            .get("loop")
            .map_or(scope, |own| self.bind(scope, "loop", Found::Value(own)))
    }

    fn in_sight(&self, scope: Scope) -> impl Iterator<Item = &(&'a str, Found<'a>, Scope)> {
        std::iter::successors(scope.map(|at| &self.names[at]), |name| {
            name.2.map(|at| &self.names[at])
        })
    }

    #[inline]
    fn named(&self, scope: Scope, name: &str) -> Option<&Found<'a>> {
        self.in_sight(scope)
            .find(|known| known.0 == name)
            .map(|(_, found, _)| found)
    }

    #[inline]
    fn follow(&self, scope: Scope, path: &[String]) -> Result<Found<'a>, DeadEnd<'a>> {
        let (mut found, mut keys) = match self.named(scope, &path[0]) {
            None => (Found::Value(self.data), path),
            Some(found @ Found::Missing(_)) => return Err((found.clone(), 0)),
            Some(found) => (found.clone(), &path[1..]),
        };
        while let [key, rest @ ..] = keys {
            let next = match &found {
                Found::Value(value) => {
                    step(value, keys).map(|(member, rest)| (Found::Value(member), rest))
                }
                Found::Loop(turn) => turn.member(key).map(|member| (member, rest)),
                Found::Computed(value) => (1..=keys.len()).find_map(|len| {
                    Some((
                        Found::Computed(expression::member(value, &keys[..len].join("."))?),
                        &keys[len..],
                    ))
                }),
                Found::Missing(_) => None,
            };
            let Some(next) = next else {
                return Err((found, path.len() - keys.len()));
            };
            (found, keys) = next;
        }
        Ok(found)
    }

    /// Whether this very text is a path with a value, which shows that its braces were forgotten.
    pub fn has(&self, scope: Scope, written: &str) -> bool {
        let first = written.split(['.', '[']).next().unwrap_or(written);
        (self.named(scope, first).is_some() || self.data.get(first).is_some())
            && self.follow(scope, &DataPath::new(written).keys).is_ok()
    }

    #[inline]
    pub fn holds(&self, scope: Scope, condition: &Condition) -> Result<bool> {
        const MOST_COMPARED: usize = 64;
        let (lookup, keys) = (&condition.lookup, &condition.lookup.path.keys);
        let is_true = match self.follow(scope, keys) {
            Ok(found) => found.is_true(),
            Err(dead_end) => match (self.compute(scope, lookup), &dead_end) {
                (Some(Ok(result)), _) => expression::is_true(&result),
                (Some(Err(error)), _) if lookup.has_operator => return Err(error),
                // Several columns in other cases must not pass for one that is absent.
                (_, (Found::Value(Value::Object(members)), at))
                    if members
                        .keys()
                        .take(MOST_COMPARED)
                        .any(|key| key.eq_ignore_ascii_case(&keys[*at])) =>
                {
                    return Err(self.no_value(scope, &lookup.path, dead_end));
                }
                (_, (holder, at)) if keys[*at].parse::<usize>().is_err() && holder.is_list() => {
                    return Err(self.no_value(scope, &lookup.path, dead_end));
                }
                _ => false,
            },
        };
        Ok(is_true != condition.is_negated)
    }

    #[inline]
    pub fn get(&self, scope: Scope, lookup: &Lookup) -> Result<Found<'a>> {
        self.follow(scope, &lookup.path.keys).or_else(|dead_end| {
            match self.compute(scope, lookup) {
                Some(Ok(result)) => Ok(Found::Computed(result)),
                Some(Err(error)) if lookup.has_operator => Err(error),
                _ => Err(self.no_value(scope, &lookup.path, dead_end)),
            }
        })
    }

    /// `None` for what can only be a path.
    fn compute(&self, scope: Scope, lookup: &Lookup) -> Option<Result<Computed>> {
        let expression = match lookup.expression.as_ref()? {
            Ok(expression) => expression,
            Err(error) => return Some(Err(error.clone())),
        };
        let names = || expression.names.iter().map(String::as_str);
        let evaluate = || {
            expression.evaluate(
                names()
                    .filter_map(|name| Some((name, self.reflect(scope, name)?)))
                    .collect(),
            )
        };
        let is_shared = names().all(|name| self.named(scope, name).is_none());
        let result = if is_shared {
            self.mirror.remember(&expression.source, evaluate)
        } else {
            evaluate()
        };
        Some(result.map_err(|error| self.explain(scope, expression, &lookup.path, &error)))
    }

    /// What a name is to an expression.
    pub fn reflect(&self, scope: Scope, name: &str) -> Option<Computed> {
        let shared = || {
            self.data
                .get(name)
                .or_else(|| super::path::member_in_any_case(self.data, name))
        };
        self.reflection(
            self.named(scope, name)
                .cloned()
                .or_else(|| shared().map(Found::Value))?,
        )
    }

    fn reflection(&self, found: Found) -> Option<Computed> {
        match found {
            Found::Value(value) => Some(self.mirror.reflect(self.data, value)),
            Found::Computed(value) => Some(value),
            Found::Loop(turn) => {
                Some(Computed::from_pairs(LOOP_KEYS.into_iter().filter_map(
                    |key| Some((key, self.reflection(turn.member(key)?)?)),
                )))
            }
            Found::Missing(_) => None,
        }
    }

    #[cold]
    fn explain(
        &self,
        scope: Scope,
        expression: &Expression,
        written: &DataPath,
        error: &minijinja::Error,
    ) -> Error {
        let paths = if error.kind() == minijinja::ErrorKind::UndefinedError {
            expression.paths()
        } else {
            Vec::new()
        };
        let absent = paths
            .iter()
            .map(|path| DataPath::new(path))
            .find_map(|path| {
                self.follow(scope, &path.keys)
                    .err()
                    .map(|dead_end| self.no_value(scope, &path, dead_end))
            });
        absent.unwrap_or_else(|| failure(&written.to_string(), error))
    }

    #[cold]
    fn no_value(&self, scope: Scope, path: &DataPath, (holder, at): DeadEnd) -> Error {
        let others = self.in_sight(scope).map(|name| name.0).filter(|_| at == 0);
        match holder.data() {
            _ if matches!(holder, Found::Loop(_)) => {
                missing(path, &Value::Null, &path.keys[at], LOOP_KEYS)
            }
            Ok(holder) => missing(path, &holder, &path.keys[at], others),
            Err(error) => error,
        }
    }

    /// Appends `holes` with their values' text.
    #[inline]
    pub fn write(&self, scope: Scope, holes: &Holes, out: &mut String) -> Result {
        holes.write(out, |lookup, out| self.write_one(scope, lookup, out))
    }

    #[inline]
    pub fn write_one(&self, scope: Scope, lookup: &Lookup, out: &mut String) -> Result {
        out.push_str(&self.get(scope, lookup)?.text()?);
        Ok(())
    }

    /// The list, in a form that outlives these names.
    #[cfg(feature = "cli")]
    pub fn lasting_items(&self, scope: Scope, list: &Lookup) -> Result<Computed> {
        Ok(match self.items(scope, list)? {
            super::found::Items::Computed(items) => items,
            items => (0..items.len())
                .filter_map(|index| self.reflection(items.get(index)?))
                .collect(),
        })
    }

    pub fn items(&self, scope: Scope, list: &Lookup) -> Result<super::found::Items<'a>> {
        self.get(scope, list)?.items().map_err(|found| {
            ErrorKind::Template.error(format!(
                "awb-each needs a list, but `{}` is {found}",
                list.path
            ))
        })
    }
}
