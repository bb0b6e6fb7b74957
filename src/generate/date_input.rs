//! Dates and times in the one spelling that each kind of `<input>` can show.

use super::spelling::{Custom, Moment};
use crate::handler::{ErrorKind, Result};
use regex::Regex;
use std::sync::LazyLock;

static MOMENT: LazyLock<Result<Regex, regex::Error>> = LazyLock::new(|| {
    let date = r"(?<year>\d{4,})[-/](?<month>0?[1-9]|1[0-2])(?:[-/](?<day>0?[1-9]|[12]\d|3[01]))?";
    let time = r"(?<hour>[01]?\d|2[0-3])(?<rest>:[0-5]\d(?::[0-5]\d(?:\.\d{1,3})?)?)\d*";
    Regex::new(&format!(
        r"(?-u)^(?:{date})?[T ]?(?:{time} ?(?:Z|[+-]\d\d:?\d\d)?)?$"
    ))
});

/// A date in any other spelling that leaves no doubt, such as `March 5, 2024`.
fn in_iso(value: &str) -> Option<String> {
    let readings = Moment::parse(value)?.ok()?;
    (!readings.is_in_doubt()).then(|| readings.by(Custom::American).on_the_clock())
}

/// Respells `value` so that an input of the type `kind` can show it. A time loses its zone, and is
/// not converted to another.
pub fn showable(kind: &str, value: &str) -> Result<String> {
    let example = match kind {
        _ if value.trim().is_empty() => return Ok(value.to_owned()),
        "date" => "2024-03-05",
        "month" => "2024-03",
        "time" => "14:30",
        "datetime-local" => "2024-03-05T14:30",
        _ => return Ok(value.to_owned()),
    };
    let parts_of = |text| MOMENT.as_ref().ok()?.captures(text);
    let respelled;
    let mut parts = parts_of(value.trim());
    if parts.is_none() {
        respelled = in_iso(value).unwrap_or_default();
        parts = parts_of(&respelled);
    }
    let part = |name| parts.as_ref()?.name(name).map(|part| part.as_str());
    let month = || Some(format!("{}-{:0>2}", part("year")?, part("month")?));
    let date = || Some(format!("{}-{:0>2}", month()?, part("day")?));
    let time = || Some(format!("{:0>2}{}", part("hour")?, part("rest")?));
    let joint = if value.trim().contains(' ') { ' ' } else { 'T' };
    let shown = match kind {
        "date" => date(),
        "month" => month(),
        "time" => time(),
        _ => date().map(|date| format!("{date}{joint}{}", time().unwrap_or("00:00".into()))),
    };
    shown.ok_or_else(|| {
        ErrorKind::Template.error(format!(
            "an input of type {kind} cannot show `{value}`: it needs the form {example}"
        ))
    })
}
