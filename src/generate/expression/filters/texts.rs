//! The filters for text, where data as people write it needs more than minijinja gives.

use crate::generate::content::{markdown, slug};
use crate::generate::expression::cells::{Columns, as_excerpt};
use crate::generate::expression::values::{defined, text_of};
use minijinja::value::{Kwargs, Rest, ValueOrKwargs};
use minijinja::{Environment, Error, State, Value, filters};
use minijinja_contrib::filters as contrib;
use std::borrow::Cow;

/// The value's text, with the fuel for reading it taken.
fn paid_text<'v>(state: &State, value: &'v Value) -> Result<Cow<'v, str>, Error> {
    let text = text_of(defined(value)?)?;
    state.consume_fuel(text.len() as u64 / 8)?;
    Ok(text)
}

fn slugify(state: &State, value: &Value, options: Kwargs) -> Result<String, Error> {
    let text = paid_text(state, value)?;
    let keeps_symbols = options.get::<Option<bool>>("symbols")? == Some(true);
    options.assert_all_used()?;
    Ok(if keeps_symbols {
        slug::with_symbols(&text)
    } else {
        slug::of(&text)
    })
}

fn markdown(state: &State, value: &Value) -> Result<String, Error> {
    Ok(markdown::to_html(&paid_text(state, value)?))
}

/// The filter, with awb's text for its value.
fn on_text(filter: Value) -> impl Fn(&mut State, Rest<ValueOrKwargs>) -> Result<Value, Error> {
    move |state, arguments| {
        let mut arguments = arguments.into_values();
        if let Some(text) = arguments.first().and_then(as_text) {
            arguments[0] = text;
        }
        let result = filter.call(state, &arguments)?;
        Ok(match arguments.first() {
            // A number that is made a text is no number to `tojson`.
            Some(cell) if result.as_str() == cell.as_str() && state.is_kept_number(cell) => {
                result.as_str().into()
            }
            Some(cell) => as_excerpt(state, cell, result),
            None => result,
        })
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
    engine.add_filter("slugify", slugify);
    engine.add_filter("markdown", markdown);
    engine.add_filter("safe", |value: &Value| {
        text_of(defined(value)?).map(|text| Value::from_safe_string(text.into()))
    });
    engine.add_filter("truncate", truncate);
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
        engine.add_filter(name, on_text(filter));
    }
}
