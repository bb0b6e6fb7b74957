//! The filters and tests that take a number, and so a cell that spells one.

use super::members::{column, items};
use crate::generate::expression::arithmetic::no_number;
use crate::generate::expression::cells::{Amount, numeric};
use crate::generate::expression::fault::blaming;
use crate::generate::expression::values::is_blank;
use crate::generate::spelling::Unit;
use minijinja::value::{Kwargs, Rest, ValueOrKwargs};
use minijinja::{Environment, Error, State, Value, filters, tests};
use minijinja_contrib::filters as contrib;

fn numbers(state: &State, cells: &[Value]) -> Result<Vec<Value>, Error> {
    cells.iter().map(|cell| numeric(state, cell)).collect()
}

/// A filter or test that gets numbers for the cells among its first `count` arguments.
fn on_numbers(
    function: Value,
    count: usize,
) -> impl Fn(&mut State, Rest<ValueOrKwargs>) -> Result<Value, Error> {
    move |state, arguments| {
        let given = arguments.into_values();
        let (cells, others) = given.split_at(count.min(given.len()));
        let converted = [&numbers(state, cells)?, others].concat();
        function.call(state, &converted).map_err(|error| {
            let is_no_number = |cell: &&Value| cell.as_str().is_some() || cell.is_none();
            match converted[..cells.len()].iter().find(is_no_number) {
                Some(cell) => blaming(cell, error),
                None => error,
            }
        })
    }
}

/// The filter `int` or `float`. Those read a plain number themselves, in any base, and may have a
/// default for what they cannot read.
fn converting(filter: Value) -> impl Fn(&mut State, Rest<ValueOrKwargs>) -> Result<Value, Error> {
    move |state, arguments| {
        let mut arguments = arguments.into_values();
        let cell = arguments.first().cloned().unwrap_or_default();
        let is_integer = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
        if cell.as_str().is_some_and(|text| !is_integer(text))
            && let Some(amount) = Amount::of(state, &cell).filter(Amount::is_bare_or_money)
        {
            arguments[0] = amount.number()?;
        }
        let result = filter.call(state, &arguments);
        result.map_err(|error| blaming(&cell, error))
    }
}

/// The `format` filter. The cells are tried as they are first, so that `%s` keeps their spelling,
/// and then as numbers, which `%d` needs.
fn format(state: &mut State, arguments: Rest<ValueOrKwargs>) -> Result<Value, Error> {
    let format = Value::from_function(filters::format);
    let mut arguments = arguments.into_values();
    if let Ok(text) = format.call(state, &arguments) {
        return Ok(text);
    }
    // A cell that is no number may be meant for a `%s`, so it is only blamed if it has to be.
    let mut unconverted = Vec::new();
    for (at, cell) in arguments.iter_mut().enumerate().skip(1) {
        match numeric(state, cell) {
            Ok(number) if number.as_str().is_none() => *cell = number,
            Ok(word) => unconverted.push((at, no_number(&word))),
            Err(doubt) => unconverted.push((at, doubt)),
        }
    }
    let error = match format.call(state, &arguments) {
        Ok(text) => return Ok(text),
        Err(error) => error,
    };
    for (at, fault) in unconverted {
        arguments[at] = 0.into();
        if format.call(state, &arguments).is_ok() {
            return Err(fault);
        }
    }
    Err(error)
}

fn sum(state: &State, list: &Value, path: Option<&str>, options: Kwargs) -> Result<Value, Error> {
    let path = path.or(options.get("attribute")?);
    let cells = column(state, &items(state, list)?, path)?;
    let start: Option<Value> = options.get("start")?;
    options.assert_all_used()?;
    let adds_numbers = start.as_ref().is_none_or(Value::is_number);
    let mut terms = Vec::with_capacity(cells.len());
    let mut first_money: Option<Amount> = None;
    for cell in cells.iter().filter(|cell| !is_blank(cell)) {
        let Some(amount) = Amount::of(state, cell) else {
            if adds_numbers && cell.as_str().is_some() {
                return Err(no_number(cell));
            }
            terms.push(cell.clone());
            continue;
        };
        terms.push(amount.number()?);
        match &first_money {
            Some(first) => amount.check_currency(first)?,
            None if amount.unit != Unit::None => first_money = Some(amount),
            None => {}
        }
    }
    let no_options = Kwargs::from_iter::<[(&str, Value); 0]>([]);
    filters::sum(state, terms.into(), None, start, no_options)
}

pub fn add_to(engine: &mut Environment) {
    for (name, test) in [
        ("odd", Value::from_function(tests::is_odd)),
        ("even", Value::from_function(tests::is_even)),
        ("divisibleby", Value::from_function(tests::is_divisibleby)),
    ] {
        engine.add_test(name, on_numbers(test, 2));
    }
    for (name, filter, count) in [
        ("round", Value::from_function(filters::round), 2),
        ("abs", Value::from_function(filters::abs), 1),
        ("batch", Value::from_function(filters::batch), 2),
        (
            "filesizeformat",
            Value::from_function(contrib::filesizeformat),
            2,
        ),
        ("pluralize", Value::from_function(contrib::pluralize), 1),
    ] {
        engine.add_filter(name, on_numbers(filter, count));
    }
    engine.add_filter("int", converting(Value::from_function(filters::int)));
    engine.add_filter("float", converting(Value::from_function(filters::float)));
    engine.add_filter("format", format);
    engine.add_filter("sum", sum);
}
