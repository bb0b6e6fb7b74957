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
    let width = indent.clone().or(options.peek("indent")?);
    let width = width.and_then(|width| width.as_usize()).unwrap_or(0);
    let copy_with = |data: Option<&Reflection>| Marker { state, data, width }.copy(value, 1);
    let copy =
        with_reflection(state, |data| copy_with(Some(data))).unwrap_or_else(|| copy_with(None))?;
    let json = filters::tojson(&copy, indent, options)?;
    let json = json.as_str().unwrap_or_default();
    Ok(Value::from_safe_string(number::unquote_kept(json)))
}

struct Marker<'a, 't, 'e> {
    state: &'a State<'t, 'e>,
    data: Option<&'a Reflection>,
    /// The spaces for each level of indentation.
    width: usize,
}

impl Marker<'_, '_, '_> {
    /// A copy in which each kept number has the mark that it has in the data. It takes the fuel for
    /// the JSON in advance, since a lazy list or a wide indent can fill all memory.
    fn copy(&self, value: &Value, depth: usize) -> Result<Value, Error> {
        let text = value.as_str().unwrap_or_default();
        let bytes = self.width.saturating_mul(depth).saturating_add(text.len());
        self.state.consume_fuel(2 + bytes as u64 / 8)?;
        match value.kind() {
            ValueKind::String if self.data.is_some_and(|data| data.is_kept_number(value)) => {
                Ok(number::marked(text).into())
            }
            ValueKind::Seq | ValueKind::Iterable => {
                let items = value.try_iter()?.checked();
                items.map(|item| self.copy(&item?, depth + 1)).collect()
            }
            ValueKind::Map => {
                let mut pairs = Vec::new();
                for key in value.try_iter()? {
                    let member = self.copy(&value.get_item(&key)?, depth + 1)?;
                    pairs.push((key, member));
                }
                Ok(Value::from_pairs(pairs))
            }
            _ => Ok(value.clone()),
        }
    }
}

pub fn add_to(engine: &mut Environment) {
    engine.add_filter("tojson", tojson);
}
