//! Following keys through the data.

use super::lookup::DataPath;
use super::spelling::DATE_PARTS;
use super::suggestion::suggestion;
use crate::data::{describe, in_any_case, quoted, text_of_value};
use crate::handler::{Error, ErrorKind};
use serde_json::Value;

/// The member or item that the first keys name, and the keys left. The first key alone is tried
/// first, then several keys joined by dots, and then both of those in another letter case.
#[inline]
pub fn step<'v, 'k>(value: &'v Value, keys: &'k [String]) -> Option<(&'v Value, &'k [String])> {
    const SEARCHED_IN_ORDER: usize = 12;
    const MOST_DOTS: usize = 8;
    let (key, rest) = keys.split_first()?;
    let member = match value {
        Value::Array(items) => return Some((items.get(key.parse::<usize>().ok()?)?, rest)),
        Value::Object(members) if members.len() <= SEARCHED_IN_ORDER => members
            .iter()
            .find(|(name, _)| *name == key)
            .map(|(_, member)| member),
        _ => value.get(key),
    };
    // A key may itself hold dots, as the column `No.` does.
    let dotted = || {
        (2..=keys.len().min(MOST_DOTS))
            .find_map(|len| Some((value.get(keys[..len].join("."))?, &keys[len..])))
    };
    let in_other_case = || {
        (1..=keys.len().min(MOST_DOTS)).find_map(|len| {
            Some((
                member_in_any_case(value, &keys[..len].join("."))?,
                &keys[len..],
            ))
        })
    };
    member
        .map(|member| (member, rest))
        .or_else(dotted)
        .or_else(in_other_case)
}

#[cold]
pub fn member_in_any_case<'v>(record: &'v Value, key: &str) -> Option<&'v Value> {
    in_any_case(
        record
            .as_object()?
            .iter()
            .map(|(name, member)| (name.as_str(), member)),
        key,
    )
}

/// The error for `path`, whose `key` is not in `holder` or among the `others`.
pub fn missing<'a>(
    path: &DataPath,
    holder: &'a Value,
    key: &str,
    others: impl IntoIterator<Item = &'a str>,
) -> Error {
    let members = holder
        .as_object()
        .into_iter()
        .flat_map(|members| members.keys().map(String::as_str));
    let hint = match (holder, suggestion(key, members.chain(others))) {
        (Value::Array(items), _) => {
            format!(": `{key}` is sought in a list of {} items", items.len())
        }
        (Value::String(_), _) if DATE_PARTS.contains(&key) => {
            format!(
                ": {} is not a date with a {key}",
                quoted(&text_of_value(holder))
            )
        }
        (_, hint) if !hint.is_empty() => hint,
        (Value::Null | Value::Object(_), _) if path.keys[0] == key => {
            ": give the values with `Tree::with_data`".to_owned()
        }
        _ => format!(": `{key}` is sought in {}", describe(holder)),
    };
    ErrorKind::Template.error(format!("there is no value `{path}`{hint}"))
}
