//! The names that a template sees, and finding a value from them.

mod faults;

use super::expression::{self, Computed, Mirror};
use super::found::{Found, LOOP_KEYS, Turn};
use super::holes::Holes;
use super::lookup::{Condition, DataPath, Lookup};
use super::path::step;
use super::spelling::DATE_PARTS;
use crate::data::origins::Origins;
use crate::data::{Values, number};
use crate::handler::{ErrorKind, Result};
use serde_json::Value;

/// The names in sight, as the index of the innermost [`Binding`]. `None` sees only the data.
pub type Scope = Option<usize>;

/// A name that a loop or a component's argument has given to a value.
struct Binding<'a> {
    name: &'a str,
    found: Found<'a>,
    /// The names that were in sight where this one was bound.
    outer: Scope,
}

/// Where following a path failed.
struct DeadEnd<'a> {
    /// The value that lacks the key.
    holder: Found<'a>,
    /// The index of that key in the path.
    key_index: usize,
}

impl DeadEnd<'_> {
    /// Whether the key is wrong, as opposed to naming a value that is merely absent.
    #[inline]
    fn is_mistake(&self, path: &DataPath) -> bool {
        const MOST_COMPARED: usize = 64;
        let key = &path.keys[self.key_index];
        match &self.holder {
            // One member that differs only in case would have been found. So if any is here, there
            // are several, and the key is ambiguous.
            Found::Value(Value::Object(members)) => members
                .keys()
                .take(MOST_COMPARED)
                .any(|name| name.eq_ignore_ascii_case(key)),
            // A list has no member with a name.
            holder => key.parse::<usize>().is_err() && holder.is_list(),
        }
    }
}

pub struct Scopes<'a> {
    data: &'a Value,
    origins: Option<&'a Origins>,
    mirror: &'a Mirror,
    names: Vec<Binding<'a>>,
}

impl<'a> Scopes<'a> {
    pub fn new(values: &'a Values, mirror: &'a Mirror) -> Self {
        Self {
            data: values.shared(),
            origins: values.origins.as_deref(),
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
        self.names.push(Binding { name, found, outer });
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

    /// Binds `item` and `loop` for a page that is made for one record. If the data has a `loop` of
    /// its own, that one stays in sight.
    pub fn enter_record(&mut self, outer: Scope, record: Option<Turn<'a>>) -> Scope {
        let Some(record) = record else { return outer };
        let scope = self.enter(outer, "item", record);
        self.data
            .get("loop")
            .map_or(scope, |own| self.bind(scope, "loop", Found::Value(own)))
    }

    /// The bindings of `scope`, innermost first.
    fn in_sight(&self, scope: Scope) -> impl Iterator<Item = &Binding<'a>> {
        std::iter::successors(scope.map(|at| &self.names[at]), |binding| {
            binding.outer.map(|at| &self.names[at])
        })
    }

    #[inline]
    fn named(&self, scope: Scope, name: &str) -> Option<&Found<'a>> {
        self.in_sight(scope)
            .find(|binding| binding.name == name)
            .map(|binding| &binding.found)
    }

    /// The value at `path`. Its first key is a name in sight, or else a member of the data.
    #[inline]
    fn follow(&self, scope: Scope, path: &[String]) -> Result<Found<'a>, DeadEnd<'a>> {
        let (mut found, mut keys) = match self.named(scope, &path[0]) {
            None => (Found::Value(self.data), path),
            Some(found @ Found::Missing(_)) => {
                return Err(DeadEnd {
                    holder: found.clone(),
                    key_index: 0,
                });
            }
            Some(found) => (found.clone(), &path[1..]),
        };
        while let [key, rest @ ..] = keys {
            let next = match &found {
                Found::Value(value) => {
                    step(value, keys).map(|(member, rest)| (Found::Value(member), rest))
                }
                Found::Loop(turn) => turn.member(key).map(|member| (member, rest)),
                Found::Computed(value) => computed_step(value, keys),
                Found::Missing(_) => None,
            };
            let date_part = || Some((Found::Computed(self.date_part(&found, key).ok()??), rest));
            let Some((member, keys_left)) = next.or_else(date_part) else {
                return Err(DeadEnd {
                    holder: found,
                    key_index: path.len() - keys.len(),
                });
            };
            found = member;
            keys = keys_left;
        }
        Ok(found)
    }

    /// The value of a plain path that stays within the data, as most do. Unlike [`Self::follow`],
    /// this moves only a reference from key to key.
    #[inline]
    fn in_data(&self, scope: Scope, lookup: &Lookup) -> Option<&'a Value> {
        if lookup.expression.is_some() {
            return None;
        }
        let path = &lookup.path.keys[..];
        let (mut value, mut keys) = match self.named(scope, &path[0]) {
            None => (self.data, path),
            Some(&Found::Value(value)) => (value, &path[1..]),
            Some(_) => return None,
        };
        while !keys.is_empty() {
            (value, keys) = step(value, keys)?;
        }
        Some(value)
    }

    /// The `year`, `month` or `day` of a text that is a date.
    fn date_part(&self, holder: &Found, key: &str) -> Result<Option<Computed>, minijinja::Error> {
        if !DATE_PARTS.contains(&key) {
            return Ok(None);
        }
        let cell = match holder {
            Found::Value(text @ Value::String(_)) => self.mirror.reflect(self.data, text),
            Found::Computed(value) => value.clone(),
            _ => return Ok(None),
        };
        expression::date_part(self.mirror.reflection(self.data), &cell, key)
    }

    /// Whether this very text is a path with a value, which shows that its braces were forgotten.
    pub fn has(&self, scope: Scope, written: &str) -> bool {
        let first = written.split(['.', '[']).next().unwrap_or(written);
        (self.named(scope, first).is_some() || self.data.get(first).is_some())
            && self.follow(scope, &DataPath::new(written).keys).is_ok()
    }

    /// Whether the condition is met. A value that is absent counts as false, unless the path looks
    /// like a mistake.
    #[inline]
    pub fn holds(&self, scope: Scope, condition: &Condition) -> Result<bool> {
        let lookup = &condition.lookup;
        let is_true = match self.follow(scope, &lookup.path.keys) {
            Ok(found) => found.is_true(),
            Err(dead_end) => match self.compute(scope, lookup) {
                Some(Ok(result)) => expression::is_true(&result),
                Some(Err(error)) if lookup.has_operator => return Err(error),
                _ if dead_end.is_mistake(&lookup.path) => {
                    return Err(self.no_value(scope, &lookup.path, dead_end));
                }
                _ => false,
            },
        };
        Ok(is_true != condition.is_negated)
    }

    #[inline]
    pub fn get(&self, scope: Scope, lookup: &Lookup) -> Result<Found<'a>> {
        match self.in_data(scope, lookup) {
            Some(value) => Ok(Found::Value(value)),
            None => self.get_any(scope, lookup),
        }
    }

    fn get_any(&self, scope: Scope, lookup: &Lookup) -> Result<Found<'a>> {
        self.follow(scope, &lookup.path.keys).or_else(|dead_end| {
            match self.compute(scope, lookup) {
                Some(Ok(result)) => Ok(Found::Computed(result)),
                Some(Err(error)) if lookup.has_operator => Err(error),
                _ => Err(self.no_value(scope, &lookup.path, dead_end)),
            }
        })
    }

    /// Evaluates the lookup as an expression. `None` if it can only be a path.
    fn compute(&self, scope: Scope, lookup: &Lookup) -> Option<Result<Computed>> {
        let expression = match lookup.expression.as_ref()? {
            Ok(expression) => expression,
            Err(error) => return Some(Err(error.clone())),
        };
        let evaluate = || expression.evaluate(self.mirror, |name| self.reflect(scope, name));
        // An expression that uses no bound name has the same result everywhere, so it is cached.
        let is_shared = expression
            .names()
            .all(|name| self.named(scope, name).is_none());
        let result = if is_shared {
            self.mirror.remember(expression.source(), evaluate)
        } else {
            evaluate()
        };
        Some(result.map_err(|error| self.explain(scope, expression, &lookup.path, &error)))
    }

    /// The value of a name, converted for use in an expression.
    pub fn reflect(&self, scope: Scope, name: &str) -> Option<Computed> {
        if let Some(found) = self.named(scope, name) {
            return self.reflection(found.clone());
        }
        let member = self
            .data
            .get(name)
            .or_else(|| super::path::member_in_any_case(self.data, name))?;
        match member {
            // A text at the top is in no column, and so is not worth converting all the data for.
            Value::String(text) if number::kept(text).is_none() => Some(text.as_str().into()),
            _ => self.reflection(Found::Value(member)),
        }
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

/// The member that the first keys name, and the keys left. A key may itself hold dots, so ever
/// longer runs of keys are tried as one.
fn computed_step<'a, 'k>(
    value: &Computed,
    keys: &'k [String],
) -> Option<(Found<'a>, &'k [String])> {
    (1..=keys.len()).find_map(|len| {
        let member = match &keys[..len] {
            [key] => expression::member(value, key)?,
            run => expression::member(value, &run.join("."))?,
        };
        Some((Found::Computed(member), &keys[len..]))
    })
}
