//! A number as a spreadsheet shows it: `4,50`, `9,000`, `$12.50`, `(1'200.00)` or `15 %`.

use super::custom::{Custom, Readings};
use std::net::Ipv4Addr;

const LONGEST: usize = 64;
const LONGEST_UNIT: usize = 12;
/// What may stand between groups of digits by either custom.
const GROUP_SPACES: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];
const MINUS_SIGNS: [char; 3] = ['-', '−', '–'];
/// The currencies that are written in letters. Any three capitals could as well be a product's code.
const CURRENCY_WORDS: [&str; 34] = [
    "AUD", "BRL", "CAD", "CHF", "CNY", "CZK", "DKK", "EUR", "GBP", "HKD", "HUF", "INR", "JPY",
    "KRW", "MXN", "NOK", "NZD", "PLN", "RON", "RUB", "SEK", "SGD", "TRY", "UAH", "USD", "ZAR",
    "Fr", "Ft", "Kč", "Rs", "kr", "lei", "zł", "円",
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unit<'a> {
    None,
    Currency(&'a str),
    /// Such as `%` or `kg`. It may scale the number, as the `k` of `5k` does.
    Other(&'a str),
}

pub struct Figure<'a> {
    /// The number in the plain spelling that a program reads, such as `-1200.00`.
    pub plain: Readings<String>,
    pub unit: Unit<'a>,
}

impl<'a> Figure<'a> {
    pub fn parse(text: &'a str) -> Option<Self> {
        let text = text.trim();
        if text.len() > LONGEST || text.parse::<Ipv4Addr>().is_ok() {
            return None;
        }
        let bracketed = text
            .strip_prefix('(')
            .and_then(|rest| rest.strip_suffix(')'));
        let parts = Parts::of(bracketed.unwrap_or(text))?;
        // Accounts put a negative amount in brackets, but `(3)` and `(2024)` are notes.
        if bracketed.is_some() && parts.is_bare_integer() {
            return None;
        }
        let is_negative = parts.has_minus || bracketed.is_some();
        let read = |custom| {
            let digits = plain_digits(parts.digits, custom)?;
            Some(if is_negative {
                format!("-{digits}")
            } else {
                digits
            })
        };
        let mut plain = Readings::new(read(Custom::American), read(Custom::European))?;
        // Those who write one of these signs before an amount never write a decimal comma.
        let follows_such_sign = matches!(parts.unit, Unit::Currency("$" | "£" | "¥"))
            && text.trim_end_matches(')').ends_with(parts.digits);
        if plain.is_in_doubt() && follows_such_sign && parts.digits.contains(',') {
            plain = Readings::Only(Custom::American, read(Custom::American)?);
        }
        Some(Self {
            plain,
            unit: parts.unit,
        })
    }
}

struct Parts<'a> {
    has_minus: bool,
    /// With the marks between them.
    digits: &'a str,
    unit: Unit<'a>,
}

impl<'a> Parts<'a> {
    fn of(text: &'a str) -> Option<Self> {
        let mut start = text.find(|c: char| c.is_ascii_digit())?;
        let end = text.rfind(|c: char| c.is_ascii_digit())? + 1;
        // The point of `$.99` starts the number, and that of `Fr.99` does not.
        if let Some(before_point) = text[..start].strip_suffix('.')
            && !before_point.ends_with(char::is_alphabetic)
        {
            start -= 1;
        }
        let before = text[..start].trim_end();
        let prefix = before
            .strip_prefix(is_sign)
            .or_else(|| before.strip_suffix(is_sign))
            .unwrap_or(before)
            .trim();
        // A dash stands for no cents, as in `12,-`.
        let after = [",-", ".-", ",–", ".–"]
            .iter()
            .find_map(|no_cents| text[end..].strip_prefix(no_cents))
            .unwrap_or(&text[end..]);
        let suffix = after.trim();
        let unit = match (prefix, suffix) {
            ("", "") => Unit::None,
            (name, "") | ("", name) if is_currency(name) => Unit::Currency(name),
            ("", name) if is_unit(name) => Unit::Other(name),
            _ => return None,
        };
        Some(Self {
            has_minus: before.contains(MINUS_SIGNS),
            digits: &text[start..end],
            unit,
        })
    }

    fn is_bare_integer(&self) -> bool {
        self.unit == Unit::None && is_digits(self.digits)
    }
}

fn is_sign(c: char) -> bool {
    c == '+' || MINUS_SIGNS.contains(&c)
}

fn is_currency(name: &str) -> bool {
    let is_symbol = |c: char| matches!(c, '$' | '¢'..='¥' | '฿' | '\u{20a0}'..='\u{20c0}' | '￥');
    // A few capitals may say whose dollar it is, as in `US$`.
    let is_country = |letters: &str| {
        letters.len() <= 3 && letters.bytes().all(|letter| letter.is_ascii_uppercase())
    };
    name.strip_suffix(is_symbol).is_some_and(is_country)
        || CURRENCY_WORDS.contains(&name.trim_end_matches('.'))
}

fn is_unit(name: &str) -> bool {
    let is_in_unit = |c: char| c.is_alphabetic() || "%‰°²³/".contains(c);
    name.len() <= LONGEST_UNIT && name.chars().all(is_in_unit)
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// `1.250,5` as `1250.5`, if the custom allows that spelling.
fn plain_digits(written: &str, custom: Custom) -> Option<String> {
    let (decimal_mark, group_mark) = match custom {
        Custom::American => ('.', ','),
        Custom::European => (',', '.'),
    };
    match written.split_once(decimal_mark) {
        None => ungrouped(written, group_mark),
        Some((_, fraction)) if !is_digits(fraction) => None,
        Some(("", fraction)) => Some(format!("0.{fraction}")),
        Some((whole, fraction)) => Some(format!("{}.{fraction}", ungrouped(whole, group_mark)?)),
    }
}

/// The digits of a whole number, if its groups are of three, or of India's two and then three.
fn ungrouped(whole: &str, group_mark: char) -> Option<String> {
    let Some(separator) = whole.chars().find(|c| !c.is_ascii_digit()) else {
        return Some(whole.to_owned());
    };
    if separator != group_mark && !GROUP_SPACES.contains(&separator) {
        return None;
    }
    let groups: Vec<&str> = whole.split(separator).collect();
    let [first, middle @ .., last] = &groups[..] else {
        return None;
    };
    let is_middle_of = |size: usize| middle.iter().all(|group| group.len() == size);
    let is_indian = separator == ',' && first.len() <= 2 && is_middle_of(2);
    let is_well_grouped = groups.iter().all(|group| is_digits(group))
        && !first.starts_with('0')
        && first.len() <= 3
        && last.len() == 3
        && (is_middle_of(3) || is_indian);
    is_well_grouped.then(|| groups.concat())
}
