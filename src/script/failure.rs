//! What went wrong in a script, as an error with its file, its line and that line's source.

use super::text::Text;
use super::{own_modules, sources};
use crate::handler::{Error, ErrorKind, Position};
use rquickjs::{Ctx, FromJs, Value};

pub struct Failure {
    pub message: String,
    /// The engine's own text for the calls that led to it, from the innermost out.
    stack: String,
    pub is_out_of_memory: bool,
}

impl Failure {
    pub fn saying(message: impl Into<String>) -> Self {
        Self {
            message: message.into(),
            stack: String::new(),
            is_out_of_memory: false,
        }
    }

    pub fn of_error(ctx: &Ctx, error: rquickjs::Error) -> Self {
        match error {
            rquickjs::Error::Exception => Self::of_thrown(ctx, ctx.catch()),
            rquickjs::Error::WouldBlock => Self::saying("a promise is never settled"),
            other => Self::saying(other.to_string()),
        }
    }

    pub fn of_thrown<'js>(ctx: &Ctx<'js>, thrown: Value<'js>) -> Self {
        // A getter or a `toString` may throw in its turn.
        let text = |value: rquickjs::Result<Value<'js>>| {
            let text = value.and_then(|value| Text::from_js(ctx, value));
            text.map(|text| text.0).map_err(|_| ctx.catch()).ok()
        };
        let stack = thrown
            .as_object()
            .and_then(|error| text(error.get("stack")));
        // With no memory for an error, the engine throws null.
        let message = if thrown.is_null() {
            None
        } else {
            text(Ok(thrown))
        };
        let is_out_of_memory = message
            .as_ref()
            .is_none_or(|message| message == "InternalError: out of memory");
        let message = message.unwrap_or_else(|| "out of memory, or `throw null`".into());
        Self {
            message: message.strip_prefix("Error: ").unwrap_or(&message).into(),
            stack: stack.unwrap_or_default(),
            is_out_of_memory,
        }
    }

    /// The error is placed by the stack, or at `usual_place` if there is none, as with a thrown
    /// string.
    pub fn into_error(self, usual_place: &str) -> Error {
        let frames = self.stack.lines().filter_map(Place::in_frame);
        let mut places = frames.chain(Place::parse(usual_place));
        let Some(innermost) = places.next() else {
            return ErrorKind::Handler.error(self.message);
        };
        let mut message = format!("{innermost}: {}{}", self.message, innermost.quotation());
        if innermost.is_in_package()
            && let Some(caller) = places.find(|place| !place.is_in_package())
        {
            message += &format!("\n  called from {caller}{}", caller.quotation());
        }
        ErrorKind::Handler.error(message)
    }
}

/// A place in a script's file, as its author sees it.
struct Place<'a> {
    path: &'a str,
    position: Position,
}

impl<'a> Place<'a> {
    /// The place in `at name (place)` or `at place`, unless it is in awb's own code.
    fn in_frame(frame: &'a str) -> Option<Self> {
        let frame = frame.trim().strip_prefix("at ")?;
        let place = frame
            .strip_suffix(')')
            .and_then(|unclosed| unclosed.split_once(" ("))
            .map_or(frame, |(_name, place)| place);
        if place.starts_with('<') || place.starts_with(own_modules::PREFIX) {
            return None;
        }
        Self::parse(place)
    }

    /// Reads `PATH:LINE:COLUMN`, which is a place in the code that runs.
    fn parse(place: &'a str) -> Option<Self> {
        let (rest, column) = place.rsplit_once(':')?;
        let (path, line) = rest.rsplit_once(':')?;
        let running = Position {
            line: line.parse().ok()?,
            column: column.parse().ok()?,
        };
        let source = sources::imported(path);
        let position = source.map_or(running, |source| source.position_in_file(running));
        Some(Self { path, position })
    }

    fn is_in_package(&self) -> bool {
        self.path.contains("node_modules")
    }

    /// Its line of source, on a new line. Of a long one, that is the part around the place.
    fn quotation(&self) -> String {
        const WIDTH: usize = 120;
        let Position { line, column } = self.position;
        let Some(source) = sources::imported(self.path) else {
            return String::new();
        };
        let Some(text) = source.written.lines().nth(line.saturating_sub(1)) else {
            return String::new();
        };
        let length = text.chars().count();
        let start = column
            .saturating_sub(WIDTH / 2)
            .min(length.saturating_sub(WIDTH));
        let shown: String = text.chars().skip(start).take(WIDTH).collect();
        let before = if start > 0 { "…" } else { "" };
        let after = if start + WIDTH < length { "…" } else { "" };
        format!("\n  {line} | {before}{}{after}", shown.trim())
    }
}

impl std::fmt::Display for Place<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        let folder = std::env::current_dir().unwrap_or_default();
        let path = std::path::Path::new(self.path);
        // The path is shown relative to the current folder, unless that is the root.
        let shown = match path.strip_prefix(&folder) {
            Ok(relative) if folder.parent().is_some() => relative,
            _ => path,
        };
        let Position { line, column } = self.position;
        write!(f, "{}:{line}:{column}", shown.display())
    }
}
