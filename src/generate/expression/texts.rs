//! The filters for text, where data as people write it needs more than minijinja gives.

use super::cells::defined;
use super::mirror::text_of;
use crate::generate::content::markdown;
use minijinja::value::{Kwargs, Rest, ValueOrKwargs};
use minijinja::{Environment, Error, State, Value, filters};
use minijinja_contrib::filters as contrib;

fn own_filter(change: fn(&str) -> String) -> impl Fn(&State, &Value) -> Result<String, Error> {
    move |state, value| {
        let text = text_of(defined(value)?)?;
        state.consume_fuel(text.len() as u64 / 8)?;
        Ok(change(&text))
    }
}

/// The filter, with its value put through `prepare` first.
fn prepared(
    filter: Value,
    prepare: fn(&Value) -> Option<Value>,
) -> impl Fn(&mut State, Rest<ValueOrKwargs>) -> Result<Value, Error> {
    move |state, arguments| {
        let mut arguments = arguments.into_values();
        if let Some(better) = arguments.first().and_then(prepare) {
            arguments[0] = better;
        }
        filter.call(state, &arguments)
    }
}

/// Turns a value that is not a string into awb's text for it. Null has no text, where minijinja
/// would give the word `None`.
fn as_text(value: &Value) -> Option<Value> {
    if value.as_str().is_some() || value.is_undefined() {
        return None;
    }
    text_of(value).ok().map(Value::from)
}

/// Drops the space before the zone, which Jekyll writes, as in `2024-03-05 10:00:00 +0100`.
fn as_timestamp(value: &Value) -> Option<Value> {
    let (moment, zone) = value
        .as_str()?
        .rsplit_once(' ')
        .filter(|(_, zone)| zone.starts_with(['+', '-']))?;
    Some([moment, zone].concat().into())
}

/// minijinja's `truncate`, but the length may also be given by position, as in Jinja.
fn truncate(
    state: &mut State,
    value: &Value,
    length: Option<usize>,
    options: Kwargs,
) -> Result<Value, Error> {
    let named = options
        .args()
        .map(|name| Ok((name, options.get::<Value>(name)?)));
    let all = named
        .chain(length.map(|length| Ok(("length", length.into()))))
        .collect::<Result<Kwargs, Error>>()?;
    contrib::truncate(
        state,
        &as_text(defined(value)?).unwrap_or_else(|| value.clone()),
        all,
    )
}

pub fn add_to(engine: &mut Environment) {
    engine.add_filter("slugify", own_filter(markdown::slugify));
    engine.add_filter("markdown", own_filter(markdown::to_html));
    engine.add_filter("safe", |value: &Value| {
        text_of(defined(value)?).map(|text| Value::from_safe_string(text.into()))
    });
    engine.add_filter("truncate", truncate);
    engine.add_filter(
        "dateformat",
        prepared(Value::from_function(contrib::dateformat), as_timestamp),
    );
    engine.add_filter(
        "datetimeformat",
        prepared(Value::from_function(contrib::datetimeformat), as_timestamp),
    );
    for (name, filter) in [
        ("upper", Value::from_function(filters::upper)),
        ("lower", Value::from_function(filters::lower)),
        ("title", Value::from_function(filters::title)),
        ("capitalize", Value::from_function(filters::capitalize)),
        ("trim", Value::from_function(filters::trim)),
        ("replace", Value::from_function(filters::replace)),
        ("string", Value::from_function(filters::string)),
        ("striptags", Value::from_function(contrib::striptags)),
    ] {
        engine.add_filter(name, prepared(filter, as_text));
    }
}
