//! `tojson`, for which a number that has kept its spelling is still a number.

use crate::data::number;
use crate::generate::expression::cells::with_reflection;
use crate::generate::expression::reflection::Reflection;
use minijinja::value::{Kwargs, ValueKind};
use minijinja::{Environment, Error, State, Value, filters};

fn tojson(
    state: &State,
    value: &Value,
    indent: Option<Value>,
    options: Kwargs,
) -> Result<Value, Error> {
    let copy = with_reflection(state, |data| marked(state, Some(data), value))
        .unwrap_or_else(|| marked(state, None, value))?;
    let json = filters::tojson(&copy, indent, options)?;
    let json = json.as_str().unwrap_or_default();
    Ok(Value::from_safe_string(number::unquote_kept(json)))
}

/// A copy in which each kept number has the mark that it has in the data. Making it also takes the
/// fuel for writing it, since a lazy list can be far longer than its cost so far.
fn marked(state: &State, data: Option<&Reflection>, value: &Value) -> Result<Value, Error> {
    let text = value.as_str().unwrap_or_default();
    state.consume_fuel(1 + text.len() as u64 / 8)?;
    match value.kind() {
        ValueKind::String if data.is_some_and(|data| data.is_kept_number(value)) => {
            Ok(number::marked(text).into())
        }
        ValueKind::Seq | ValueKind::Iterable => {
            let items = value.try_iter()?.checked();
            items.map(|item| marked(state, data, &item?)).collect()
        }
        ValueKind::Map => {
            let mut pairs = Vec::new();
            for key in value.try_iter()? {
                let member = marked(state, data, &value.get_item(&key)?)?;
                pairs.push((key, member));
            }
            Ok(Value::from_pairs(pairs))
        }
        _ => Ok(value.clone()),
    }
}

pub fn add_to(engine: &mut Environment) {
    engine.add_filter("tojson", tojson);
}
