//! Saying why a lookup has failed, and for which value of the data.

use super::{DeadEnd, Scope, Scopes};
use crate::data::{address_of, origins};
use crate::generate::expression::{self, Expression};
use crate::generate::found::{Found, LOOP_KEYS};
use crate::generate::lookup::{DataPath, failure};
use crate::generate::path::missing;
use crate::handler::Error;
use serde_json::Value;

impl Scopes<'_> {
    /// The error for an expression that failed. minijinja does not say which value was undefined,
    /// so this names the first of the expression's paths that has none.
    #[cold]
    pub(super) fn explain(
        &self,
        scope: Scope,
        expression: &Expression,
        written: &DataPath,
        error: &minijinja::Error,
    ) -> Error {
        if error.kind() == minijinja::ErrorKind::UndefinedError {
            for path in expression.paths() {
                let path = DataPath::new(&path);
                if let Err(dead_end) = self.follow(scope, &path.keys) {
                    return self.no_value(scope, &path, dead_end);
                }
            }
        }
        // A value that cannot be traced, such as null, is in the one record that the expression names.
        let record = || {
            let bound = expression
                .names()
                .filter_map(|name| self.named(scope, name));
            let mut addresses = bound.filter_map(Found::address);
            addresses.next().filter(|_| addresses.next().is_none())
        };
        let address = self.address_of_culprit(error).or_else(record);
        self.traced(failure(&written.to_string(), error), address)
    }

    /// Where the data has the value that an expression's error is about.
    #[cold]
    pub fn address_of_culprit(&self, error: &minijinja::Error) -> Option<usize> {
        let culprit = expression::culprit_of(error)?;
        let at_top = || {
            let text = culprit.as_str()?;
            let mut members = self.data.as_object()?.values();
            members.find(|member| *member == text).map(address_of)
        };
        let reflection = self.mirror.made();
        let cell = reflection.and_then(|data| data.address_of_cell(self.data, culprit));
        cell.or_else(at_top)
    }

    /// Names the file and the row of the value at `address`, in front of the message.
    #[cold]
    pub fn traced(&self, error: Error, address: Option<usize>) -> Error {
        match address.and_then(|address| origins::describe(self.data, self.origins, address)) {
            Some(place) => error.within(format!("for {place}")),
            None => error,
        }
    }

    #[cold]
    pub(super) fn no_value(&self, scope: Scope, path: &DataPath, dead_end: DeadEnd) -> Error {
        let key = &path.keys[dead_end.key_index];
        if matches!(dead_end.holder, Found::Loop(_)) {
            return missing(path, &Value::Null, key, LOOP_KEYS);
        }
        // Only the first key of a path can have meant a bound name.
        let suggested_scope = if dead_end.key_index == 0 { scope } else { None };
        let bound_names = self.in_sight(suggested_scope).map(|binding| binding.name);
        let error = match (
            self.date_part(&dead_end.holder, key),
            dead_end.holder.data(),
        ) {
            (Err(doubt), _) => failure(&path.to_string(), &doubt),
            (_, Ok(holder)) => missing(path, &holder, key, bound_names),
            (_, Err(error)) => error,
        };
        // With no file to name, the path itself says enough.
        self.traced(error, self.origins.and(dead_end.holder.address()))
    }
}
