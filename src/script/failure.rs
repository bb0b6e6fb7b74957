//! What went wrong in a script, as an error with its file and line.

use crate::handler::{Error, ErrorKind};
use rquickjs::{Coerced, Ctx, FromJs, Value};

/// The error for a thrown value. It is placed by the value's stack, or at `usual_place` if the
/// value has none, as with a thrown string.
pub fn of_thrown<'js>(ctx: &Ctx<'js>, thrown: Value<'js>, usual_place: &str) -> Error {
    let text = |value: Value<'js>| {
        Coerced::<String>::from_js(ctx, value)
            .map(|text| text.0)
            .map_err(|_| ctx.catch())
            .ok()
    };
    let stack = thrown
        .as_object()
        .and_then(|object| object.get::<_, Option<String>>("stack").ok()?)
        .unwrap_or_default();
    let place = stack
        .lines()
        .filter_map(place_in_frame)
        .next()
        .unwrap_or(usual_place);
    // With no memory for an error, the engine throws null.
    let message = if thrown.is_null() { None } else { text(thrown) };
    let message = message.unwrap_or_else(|| "out of memory, or `throw null`".into());
    at(place, message.strip_prefix("Error: ").unwrap_or(&message))
}

/// The place in `at name (place)` or `at place`, unless it is in awb's own code.
fn place_in_frame(frame: &str) -> Option<&str> {
    let frame = frame.trim().strip_prefix("at ")?;
    let place = frame
        .strip_suffix(')')
        .and_then(|unclosed| unclosed.split_once(" ("))
        .map_or(frame, |(_name, place)| place);
    (place.contains(':') && !place.starts_with(['<']) && !place.starts_with("awb:"))
        .then_some(place)
}

pub fn of_error(ctx: &Ctx, error: rquickjs::Error, usual_place: &str) -> Error {
    match error {
        rquickjs::Error::Exception => of_thrown(ctx, ctx.catch(), usual_place),
        rquickjs::Error::WouldBlock => at(usual_place, "a promise is never settled"),
        other => at(usual_place, &other.to_string()),
    }
}

fn at(place: &str, message: &str) -> Error {
    let folder = std::env::current_dir()
        .map(|folder| folder.join("").display().to_string())
        .unwrap_or_default();
    // The place is shown relative to the current folder, unless that is the root.
    let place = match place.strip_prefix(&folder) {
        Some(relative) if folder.len() > 1 => relative,
        _ => place,
    };
    ErrorKind::Handler.error(if place.is_empty() {
        message.to_owned()
    } else {
        format!("{place}: {message}")
    })
}
