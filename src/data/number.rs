//! Numbers that keep their spelling.
//!
//! `serde_json` would write `1.10` back as `1.1`, unless a feature is on that changes how it reads
//! numbers for the whole program. So such a number is kept as a string that starts with a
//! noncharacter, and only this module knows that mark.

use serde_json::{Number, Value};

const MARK: char = '\u{fdd0}';

/// Whether a number in JSON's syntax would be written back in another way.
pub fn would_be_respelled(number: &str) -> bool {
    // Most numbers are small integers, which need no trial.
    let is_small_integer = number.len() < 16
        && number != "-0"
        && number.bytes().skip(1).all(|byte| byte.is_ascii_digit());
    if is_small_integer {
        return false;
    }
    match number.parse::<Number>() {
        Ok(parsed) => parsed.to_string() != number,
        Err(_) => true,
    }
}

/// The JSON that stands for such a number.
pub fn kept_as_json(number: &str) -> String {
    format!("\"{MARK}{number}\"")
}

/// The string that stands for such a number.
#[cfg(feature = "generate")]
pub fn marked(number: &str) -> String {
    format!("{MARK}{number}")
}

/// The spelling, if `text` is a kept number and no string.
#[inline]
pub fn kept(text: &str) -> Option<&str> {
    text.strip_prefix(MARK).filter(|number| is_number(number))
}

fn is_number(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit() || c == '-') && text.parse::<f64>().is_ok()
}

/// The JSON of `value`, in which each kept number is a number again.
pub fn to_json(value: &Value) -> String {
    unquote_kept(&value.to_string())
}

/// `"<MARK>1.10"` becomes `1.10`.
pub fn unquote_kept(json: &str) -> String {
    const QUOTE_AND_MARK: &str = "\"\u{fdd0}";
    let mut pieces = json.split(QUOTE_AND_MARK);
    let mut out = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        // A quote after a backslash is inside a string, and does not start one.
        let starts_string = !out.ends_with('\\');
        match piece.split_once('"') {
            Some((number, rest)) if starts_string && is_number(number) => {
                out.extend([number, rest])
            }
            _ => out.extend([QUOTE_AND_MARK, piece]),
        }
    }
    out
}

/// Makes each kept number a plain string of its spelling, for values that leave awb.
#[cfg(feature = "generate")]
pub fn unmark(value: &mut Value) {
    let mut pending = vec![value];
    while let Some(value) = pending.pop() {
        match value {
            Value::String(text) if kept(text).is_some() => {
                text.remove(0);
            }
            Value::Array(items) => pending.extend(items),
            Value::Object(members) => pending.extend(members.values_mut()),
            _ => {}
        }
    }
}

/// The number that `text` spells in JSON's syntax, with that spelling, or else the string.
#[cfg(feature = "generate")]
pub fn spelled(text: &str) -> Value {
    match text.parse::<Number>() {
        Ok(_) if would_be_respelled(text) => marked(text).into(),
        Ok(number) => number.into(),
        Err(_) => text.into(),
    }
}
