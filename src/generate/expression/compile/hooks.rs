//! The filters that a rewritten tree calls. No template can spell their names.

use crate::generate::expression::cells::date_part;
use crate::generate::expression::values::{defined, is_true, text_of};
use crate::generate::expression::{arithmetic, comparison};
use minijinja::{Environment, Error, State, Value};

pub const COMPARE: &str = "<compare>";
pub const TRUTH: &str = "<truth>";
pub const TEXT: &str = "<text>";
pub const LEFT_OPERAND: &str = "<left>";
pub const RIGHT_OPERAND: &str = "<right>";
pub const SOLE_OPERAND: &str = "<sole>";
pub const DATE_PART_OR_MEMBER: &str = "<part>";
#[cfg(feature = "cli")]
pub const KEPT: &str = "<kept>";

pub fn add_hooks_to(engine: &mut Environment) {
    engine.add_filter(COMPARE, comparison::compare);
    engine.add_filter(TRUTH, truth);
    engine.add_filter(TEXT, text);
    engine.add_filter(LEFT_OPERAND, arithmetic::left_operand);
    engine.add_filter(RIGHT_OPERAND, arithmetic::right_operand);
    engine.add_filter(SOLE_OPERAND, arithmetic::sole_operand);
    engine.add_filter(DATE_PART_OR_MEMBER, date_part_or_member);
    #[cfg(feature = "cli")]
    engine.add_filter(KEPT, crate::generate::expression::assignment::kept);
}

/// A true value is kept, since it is the result of `a or b`.
fn truth(value: &Value) -> Value {
    if is_true(value) {
        value.clone()
    } else {
        false.into()
    }
}

fn text(value: &Value) -> Result<Value, Error> {
    if value.as_str().is_some() {
        return Ok(value.clone());
    }
    Ok(text_of(defined(value)?)?.into())
}

fn date_part_or_member(state: &State, holder: &Value, key: &str) -> Result<Value, Error> {
    match date_part(state, holder, key)? {
        Some(part) => Ok(part),
        None => holder.get_attr(key),
    }
}
