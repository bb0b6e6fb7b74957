//! Comparing and testing values, where a string that spells a number counts as that number.

use super::mirror::{invalid, is_true, numeric, text_of};
use minijinja::value::{Rest, ValueKind, ValueOrKwargs};
use minijinja::{Environment, Error, ErrorKind, State, Value, filters, tests};

pub fn defined(value: &Value) -> Result<&Value, Error> {
    if value.is_undefined() {
        Err(ErrorKind::UndefinedError.into())
    } else {
        Ok(value)
    }
}

pub fn is_blank(value: &Value) -> bool {
    value.is_none() || value.as_str().is_some_and(|text| text.trim().is_empty())
}

fn are_equal(one: &Value, other: &Value) -> bool {
    match (one.kind(), other.kind()) {
        (ValueKind::String, ValueKind::Bool) => is_true(one) == other.is_true(),
        (ValueKind::Bool, ValueKind::String) => are_equal(other, one),
        _ => one == other || numeric(one) == numeric(other),
    }
}

fn contains(state: &State, holder: &Value, wanted: &Value) -> Result<bool, Error> {
    state.consume_fuel(holder.len().unwrap_or(0) as u64)?;
    match holder.kind() {
        ValueKind::Undefined | ValueKind::None => Ok(false),
        ValueKind::String => Ok(text_of(holder)?.contains(&*text_of(defined(wanted)?)?)),
        _ => Ok(holder.try_iter()?.any(|item| are_equal(&item, wanted))),
    }
}

fn holds(state: &State, one: &Value, sign: &str, other: &Value) -> Result<bool, Error> {
    match sign {
        "==" | "!=" => return Ok(are_equal(one, other) == (sign == "==")),
        "in" | "not in" => return Ok(contains(state, other, one)? == (sign == "in")),
        _ => {}
    }
    let left = numeric(defined(one)?);
    let right = numeric(defined(other)?);
    let order = match (one.kind(), other.kind()) {
        _ if left.is_number() && right.is_number() => left.cmp(&right),
        // An empty cell is neither more nor less than anything.
        _ if is_blank(one) || is_blank(other) => return Ok(false),
        (kind, other_kind) if kind == other_kind => one.cmp(other),
        _ => {
            return Err(invalid(format!(
                "{one:?} and {other:?} cannot be put in order: only one is a number"
            )));
        }
    };
    Ok(if order.is_eq() {
        sign.ends_with('=')
    } else {
        order.is_lt() == sign.starts_with('<')
    })
}

/// Operands with a sign between each two, as in `1 < n <= 9`.
fn compare(state: &State, chain: Rest<Value>) -> Result<bool, Error> {
    for link in chain.windows(3).step_by(2) {
        if !holds(state, &link[0], link[1].as_str().unwrap_or(""), &link[2])? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// A filter or test that gets numbers for the cells that spell them.
fn on_numbers(function: Value) -> impl Fn(&mut State, Rest<ValueOrKwargs>) -> Result<Value, Error> {
    move |state, arguments| {
        function.call(
            state,
            &arguments
                .into_values()
                .iter()
                .map(numeric)
                .collect::<Vec<_>>(),
        )
    }
}

/// The `format` filter. The cells are tried as they are first, so that `%s` keeps their spelling,
/// and then as numbers, which `%d` needs.
fn format(state: &mut State, arguments: Rest<ValueOrKwargs>) -> Result<Value, Error> {
    let format = Value::from_function(filters::format);
    let arguments = arguments.into_values();
    format
        .call(state, &arguments)
        .or_else(|_| format.call(state, &arguments.iter().map(numeric).collect::<Vec<_>>()))
}

pub fn add_to(engine: &mut Environment) {
    engine.add_function("_compare", compare);
    engine.add_function("_number", |value: &Value| defined(value).map(numeric));
    engine.add_function("_truth", |value: &Value| {
        if is_true(value) {
            value.clone()
        } else {
            false.into()
        }
    });
    engine.add_function("_text", |value: &Value| {
        Ok::<_, Error>(if value.as_str().is_some() {
            value.clone()
        } else {
            text_of(defined(value)?)?.into()
        })
    });
    // Each row has the names of one test, and starts with its sign.
    let signs: [&[&'static str]; 7] = [
        &["==", "eq", "equalto"],
        &["!=", "ne"],
        &["<", "lt", "lessthan"],
        &["<=", "le"],
        &[">", "gt", "greaterthan"],
        &[">=", "ge"],
        &["in"],
    ];
    for names in signs {
        let sign = names[0];
        for &name in names {
            engine.add_test(name, move |state: &State, one: &Value, other: &Value| {
                holds(state, one, sign, other)
            });
        }
    }
    engine.add_test("_true", is_true);
    engine.add_test("odd", on_numbers(Value::from_function(tests::is_odd)));
    engine.add_test("even", on_numbers(Value::from_function(tests::is_even)));
    engine.add_test(
        "divisibleby",
        on_numbers(Value::from_function(tests::is_divisibleby)),
    );
    engine.add_filter("round", on_numbers(Value::from_function(filters::round)));
    engine.add_filter("abs", on_numbers(Value::from_function(filters::abs)));
    engine.add_filter("batch", on_numbers(Value::from_function(filters::batch)));
    engine.add_filter(
        "filesizeformat",
        on_numbers(Value::from_function(
            minijinja_contrib::filters::filesizeformat,
        )),
    );
    engine.add_filter(
        "pluralize",
        on_numbers(Value::from_function(minijinja_contrib::filters::pluralize)),
    );
    engine.add_filter("format", format);
    engine.add_filter("bool", is_true);
}
