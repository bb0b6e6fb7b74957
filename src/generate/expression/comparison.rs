//! Comparing values, where a cell counts as the number or the date that it spells.

use super::cells::{Amount, Dated};
use super::fault::{about, quoted};
use super::values::{defined, is_blank, is_true, plain_number, text_of};
use crate::generate::spelling::{Custom, Moment};
use minijinja::value::{Rest, ValueKind};
use minijinja::{Environment, Error, State, Value};
use std::cmp::Ordering;

fn are_equal(state: &State, one: &Value, other: &Value) -> Result<bool, Error> {
    match (one.kind(), other.kind()) {
        (ValueKind::String, ValueKind::Bool) => Ok(is_true(one) == other.is_true()),
        (ValueKind::Bool | ValueKind::Number, ValueKind::String) => are_equal(state, other, one),
        (ValueKind::String, ValueKind::Number) => {
            let Some(amount) = Amount::of(state, one).filter(Amount::is_bare_or_money) else {
                return Ok(false);
            };
            Custom::agreed(|custom| amount.readings.by(custom) == other)
                .ok_or_else(|| amount.doubt())
        }
        // Two texts may be codes or lists, such as `1,2` and `1,20`, so only plain numbers count.
        (ValueKind::String, ValueKind::String) if one != other => {
            let number = |cell: &Value| plain_number(cell.as_str()?);
            Ok(number(one).is_some_and(|own| number(other) == Some(own)))
        }
        _ => Ok(one == other),
    }
}

fn contains(state: &State, holder: &Value, wanted: &Value) -> Result<bool, Error> {
    state.consume_fuel(holder.len().unwrap_or(0) as u64)?;
    match holder.kind() {
        ValueKind::Undefined | ValueKind::None => Ok(false),
        ValueKind::String => Ok(text_of(holder)?.contains(&*text_of(defined(wanted)?)?)),
        _ => {
            for item in holder.try_iter()? {
                if are_equal(state, &item, wanted)? {
                    return Ok(true);
                }
            }
            Ok(false)
        }
    }
}

fn holds(state: &State, one: &Value, sign: &str, other: &Value) -> Result<bool, Error> {
    match sign {
        "==" | "!=" => Ok(are_equal(state, one, other)? == (sign == "==")),
        "in" | "not in" => Ok(contains(state, other, one)? == (sign == "in")),
        _ => are_in_order(state, defined(one)?, sign, defined(other)?),
    }
}

fn fits(order: Ordering, sign: &str) -> bool {
    if order.is_eq() {
        sign.ends_with('=')
    } else {
        order.is_lt() == sign.starts_with('<')
    }
}

fn are_in_order(state: &State, one: &Value, sign: &str, other: &Value) -> Result<bool, Error> {
    // An empty cell is neither more nor less than anything.
    if is_blank(one) || is_blank(other) {
        return Ok(false);
    }
    if let Some(left) = Amount::of(state, one)
        && let Some(right) = Amount::of(state, other)
        && (left.unit == right.unit || left.is_bare_or_money() && right.is_bare_or_money())
    {
        return are_amounts_in_order(&left, sign, &right);
    }
    if let Some(left) = Dated::of(state, one).transpose()
        && let Some(right) = Dated::of(state, other).transpose()
    {
        return are_dates_in_order(&left?, sign, &right?);
    }
    if one.kind() == other.kind() {
        return Ok(fits(one.cmp(other), sign));
    }
    let (culprit, partner) = if one.is_number() {
        (other, one)
    } else {
        (one, other)
    };
    let fault = format!(
        "and {} cannot be put in order: only one is a number",
        quoted(partner)
    );
    Err(about(culprit, fault))
}

fn are_amounts_in_order(left: &Amount, sign: &str, right: &Amount) -> Result<bool, Error> {
    left.check_currency(right)?;
    let ask = |one: &Value, other: &Value| fits(one.cmp(other), sign);
    match left.readings.agreed_with(&right.readings, ask) {
        Some(answer) => Ok(answer),
        None if left.readings.is_in_doubt() => Err(left.doubt()),
        None => Err(right.doubt()),
    }
}

fn are_dates_in_order(left: &Dated, sign: &str, right: &Dated) -> Result<bool, Error> {
    let ask = |one: &Moment, other: &Moment| {
        // A time is compared with a bare date on its own clock, so `2024-03-05T00:30+09:00` is not
        // before `2024-03-05`.
        let order = if one.has_time() && other.has_time() {
            one.instant().cmp(&other.instant())
        } else {
            one.on_the_clock().cmp(&other.on_the_clock())
        };
        fits(order, sign)
    };
    match left.readings.agreed_with(&right.readings, ask) {
        Some(answer) => Ok(answer),
        None if left.readings.is_in_doubt() => Err(left.doubt()),
        None => Err(right.doubt()),
    }
}

/// Operands with a sign between each two, as in `1 < n <= 9`.
pub fn compare(state: &State, chain: Rest<Value>) -> Result<bool, Error> {
    for link in chain.windows(3).step_by(2) {
        if !holds(state, &link[0], link[1].as_str().unwrap_or(""), &link[2])? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Adds the tests that compare, as `select('gt', 3)` uses them.
pub fn add_tests_to(engine: &mut Environment) {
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
}
