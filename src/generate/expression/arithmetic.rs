//! What an operator of arithmetic is given for a cell.
//!
//! minijinja's `+` joins two texts, and its `*` repeats one. That is right for `'★' * stars`, and
//! never for a cell that was meant as a number, which is converted or refused.

use super::cells::{Amount, Columns};
use super::fault::about;
use super::values::{defined, is_blank};
use minijinja::{Error, State, Value};

/// The right operand, from when [`left_operand`] has judged both until the next instruction.
struct RightOperand(Value);

/// Judges both operands, and gives the left one. `a + b` is compiled as
/// `left_operand(a, b, '+') + right_operand()`, so that the operation itself stays minijinja's.
pub fn left_operand(
    state: &mut State,
    left: &Value,
    right: &Value,
    sign: &str,
) -> Result<Value, Error> {
    let (left, right) = operands(state, defined(left)?, defined(right)?, sign)?;
    let waiting = state.get_or_insert_extension(RightOperand(Value::UNDEFINED));
    waiting.0 = right;
    Ok(left)
}

pub fn right_operand(state: &mut State, _: &Value) -> Value {
    let waiting = state.get_extension_mut::<RightOperand>();
    waiting.map_or(Value::UNDEFINED, |waiting| std::mem::take(&mut waiting.0))
}

/// The operand of a minus sign.
pub fn sole_operand(state: &State, value: &Value) -> Result<Value, Error> {
    number(defined(value)?, Amount::of(state, value).as_ref())
}

fn operands(
    state: &State,
    left: &Value,
    right: &Value,
    sign: &str,
) -> Result<(Value, Value), Error> {
    let left_amount = Amount::of(state, left);
    let right_amount = Amount::of(state, right);
    let left_number = || number(left, left_amount.as_ref());
    let right_number = || number(right, right_amount.as_ref());
    let is_left_word = || is_word(state, left, left_amount.as_ref());
    let is_right_word = || is_word(state, right, right_amount.as_ref());
    if sign == "+" {
        let is_text = |cell: &Value, amount: &Option<Amount>| {
            cell.as_str().is_some() && !amount.as_ref().is_some_and(|amount| amount.is_plain)
        };
        let are_texts = is_text(left, &left_amount) && is_text(right, &right_amount);
        if are_texts && (is_left_word() || is_right_word()) {
            return Ok((left.clone(), right.clone()));
        }
    }
    if sign == "*" && is_left_word() {
        return Ok((left.clone(), right_number()?));
    }
    if sign == "*" && is_right_word() {
        return Ok((left_number()?, right.clone()));
    }
    if let (Some(left), Some(right), "+" | "-") = (&left_amount, &right_amount, sign) {
        left.check_currency(right)?;
    }
    Ok((left_number()?, right_number()?))
}

/// Whether a value is a text that nobody meant as a number, unlike the `n/a` in a column of fees.
fn is_word(columns: &dyn Columns, cell: &Value, amount: Option<&Amount>) -> bool {
    if amount.is_some() || cell.as_str().is_none() {
        return false;
    }
    let is_among_figures = || {
        let habits = columns.habits_around(cell);
        habits.is_some_and(|habits| habits.is_of_figures())
    };
    is_blank(cell) || !is_among_figures()
}

/// Lists and truth values are left to minijinja, which can add them.
fn number(value: &Value, amount: Option<&Amount>) -> Result<Value, Error> {
    match amount {
        Some(amount) => amount.number(),
        None if value.as_str().is_some() || value.is_none() => Err(no_number(value)),
        None => Ok(value.clone()),
    }
}

pub fn no_number(value: &Value) -> Error {
    about(value, "is not a number")
}
