//! Parsing JSON text without letting its depth overflow the stack.

use crate::data::number;
use crate::handler::{Error, ErrorKind, Position, Result};
use serde_json::Value;
use std::borrow::Cow;

/// What must be known of JSON text before it is parsed.
pub struct Survey<'a> {
    text: &'a str,
    /// How deep its brackets go.
    pub depth: usize,
    /// The numbers that `serde_json` would spell in another way.
    odd_numbers: Vec<std::ops::Range<usize>>,
}

impl<'a> Survey<'a> {
    pub fn of(text: &'a str) -> Self {
        let mut survey = Self {
            text,
            depth: 0,
            odd_numbers: Vec::new(),
        };
        let (bytes, mut at, mut depth) = (text.as_bytes(), 0, 0usize);
        while let Some(&byte) = bytes.get(at) {
            match byte {
                b'"' => at = string_end(bytes, at),
                b'[' | b'{' => depth += 1,
                b']' | b'}' => depth = depth.saturating_sub(1),
                b'-' | b'0'..=b'9' => {
                    let is_numeric =
                        |byte: &&u8| matches!(byte, b'0'..=b'9' | b'+' | b'-' | b'.' | b'e' | b'E');
                    let end = at + bytes[at..].iter().take_while(is_numeric).count();
                    survey
                        .odd_numbers
                        .extend(number::would_be_respelled(&text[at..end]).then_some(at..end));
                    at = end - 1;
                }
                _ => {}
            }
            survey.depth = survey.depth.max(depth);
            at += 1;
        }
        survey
    }

    fn with_spellings_kept(&self) -> Cow<'a, str> {
        let (mut kept, mut copied) = (String::new(), 0);
        for place in &self.odd_numbers {
            kept.extend([
                &self.text[copied..place.start],
                &number::kept_as_json(&self.text[place.clone()]),
            ]);
            copied = place.end;
        }
        if copied == 0 {
            self.text.into()
        } else {
            (kept + &self.text[copied..]).into()
        }
    }
}

fn string_end(bytes: &[u8], mut at: usize) -> usize {
    loop {
        at += 1;
        at += bytes
            .get(at..)
            .and_then(|rest| crate::syntax::find_near(b'"', b'\\', rest))
            .unwrap_or(bytes.len());
        if bytes.get(at) != Some(&b'\\') {
            return at;
        }
        at += 1;
    }
}

/// Gives `take` the value, on a stack that has room for its depth.
pub fn parse<T: Send>(survey: &Survey, take: impl FnOnce(Value) -> Result<T> + Send) -> Result<T> {
    const SHALLOW: usize = 100;
    const STACK_PER_LEVEL: usize = 8 << 10;
    let (text, depth) = (survey.with_spellings_kept(), survey.depth);
    if let Cow::Owned(_) = text {
        // The quotes could mend a fault, or move it.
        serde_json::from_str::<serde::de::IgnoredAny>(survey.text)
            .map_err(|error| syntax_error(&error).caused_by(error))?;
    }
    let work = || {
        let mut parser = serde_json::Deserializer::from_str(&text);
        parser.disable_recursion_limit();
        take(
            super::json_value::read(&mut parser)
                .and_then(|value| parser.end().map(|()| value))
                .map_err(|error| syntax_error(&error).caused_by(error))?,
        )
    };
    if depth <= SHALLOW {
        return work();
    }
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(depth.saturating_mul(STACK_PER_LEVEL));
        thread
            .spawn_scoped(scope, work)?
            .join()
            .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

pub fn syntax_error(error: &serde_json::Error) -> Error {
    let text = error.to_string();
    let cause = text
        .rsplit_once(" at line ")
        .map_or(&*text, |(cause, _)| cause);
    let position = Position {
        line: error.line().max(1),
        column: error.column().max(1),
    };
    ErrorKind::Data
        .error(format!("not valid JSON: {cause}"))
        .at(Some(position))
}

/// Parses values that are kept, and so are cloned and dropped on ordinary stacks.
pub fn data(text: &str, options: &crate::ReadOptions) -> Result<Value> {
    const DEEPEST: usize = 2048;
    let survey = Survey::of(text);
    match survey.depth {
        depth if depth > options.max_depth => Err(options.too_deep()),
        depth if depth > DEEPEST => Err(ErrorKind::Limit.error(format!(
            "data cannot nest deeper than {DEEPEST} levels, whatever `ReadOptions::max_depth` is"
        ))),
        _ => parse(&survey, Ok),
    }
}
