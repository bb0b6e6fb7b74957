//! Parsing JSON text without letting its depth overflow the stack.

use crate::data::number;
use crate::handler::{Error, ErrorKind, Position, Result};
use serde_json::Value;
use std::borrow::Cow;
use std::ops::Range;

/// What must be known of JSON text before it is parsed.
pub struct Survey<'a> {
    text: &'a str,
    /// How deep its brackets go.
    pub depth: usize,
    /// The numbers that `serde_json` would spell in another way, as it writes `1.10` as `1.1`.
    respelled_numbers: Vec<Range<usize>>,
}

impl<'a> Survey<'a> {
    /// Surveys any text. Whether it is valid JSON is left to the parser.
    pub fn of(text: &'a str) -> Self {
        let mut survey = Self {
            text,
            depth: 0,
            respelled_numbers: Vec::new(),
        };
        let bytes = text.as_bytes();
        let mut at = 0;
        let mut depth = 0usize;
        while let Some(&byte) = bytes.get(at) {
            // Each arm leaves `at` on the last byte of what it has read.
            match byte {
                b'"' => at = closing_quote(bytes, at),
                b'[' | b'{' => depth += 1,
                b']' | b'}' => depth = depth.saturating_sub(1),
                b'-' | b'0'..=b'9' => {
                    let end = at + number_len(&bytes[at..]);
                    if number::would_be_respelled(&text[at..end]) {
                        survey.respelled_numbers.push(at..end);
                    }
                    at = end - 1;
                }
                _ => {}
            }
            survey.depth = survey.depth.max(depth);
            at += 1;
        }
        survey
    }

    /// The text, with each number that would be respelled made into a marked string, which keeps
    /// its spelling. It is borrowed if there is no such number.
    fn with_spellings_kept(&self) -> Cow<'a, str> {
        if self.respelled_numbers.is_empty() {
            return Cow::Borrowed(self.text);
        }
        let mut kept = String::new();
        let mut copied_to = 0;
        for range in &self.respelled_numbers {
            kept.push_str(&self.text[copied_to..range.start]);
            kept.push_str(&number::kept_as_json(&self.text[range.clone()]));
            copied_to = range.end;
        }
        kept.push_str(&self.text[copied_to..]);
        Cow::Owned(kept)
    }
}

fn number_len(bytes: &[u8]) -> usize {
    bytes
        .iter()
        .take_while(|byte| matches!(byte, b'0'..=b'9' | b'+' | b'-' | b'.' | b'e' | b'E'))
        .count()
}

/// Where the string that opens at `opening_quote` closes. If it never does, that is the end of
/// `bytes`.
fn closing_quote(bytes: &[u8], opening_quote: usize) -> usize {
    let mut at = opening_quote + 1;
    while let Some(rest) = bytes.get(at..)
        && let Some(offset) = crate::syntax::find_near(b'"', b'\\', rest)
    {
        at += offset;
        if bytes.get(at) != Some(&b'\\') {
            return at;
        }
        // The byte after a backslash cannot close the string.
        at += 2;
    }
    bytes.len()
}

/// Parses the surveyed text, and gives `take` the value, on a stack that has room for its depth.
/// Both parsing a value and dropping it recurse, so a deep one gets a thread of its own.
pub fn parse<T: Send>(survey: &Survey, take: impl FnOnce(Value) -> Result<T> + Send) -> Result<T> {
    /// Any stack has room for this depth.
    const SHALLOW: usize = 100;
    const STACK_PER_LEVEL: usize = 8 << 10;
    let text = survey.with_spellings_kept();
    if let Cow::Owned(_) = text {
        // The quotes put around numbers could hide a syntax error, or move its position. So the
        // text is first checked as it was.
        serde_json::from_str::<serde::de::IgnoredAny>(survey.text).map_err(invalid_json)?;
    }
    let parse_and_take = || {
        let value = parse_at_any_depth(&text).map_err(invalid_json)?;
        take(value)
    };
    if survey.depth <= SHALLOW {
        return parse_and_take();
    }
    let stack_size = survey.depth.saturating_mul(STACK_PER_LEVEL);
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new()
            .stack_size(stack_size)
            .spawn_scoped(scope, parse_and_take)?;
        thread
            .join()
            .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

fn parse_at_any_depth(text: &str) -> serde_json::Result<Value> {
    let mut parser = serde_json::Deserializer::from_str(text);
    parser.disable_recursion_limit();
    let value = super::json_value::read(&mut parser)?;
    parser.end()?;
    Ok(value)
}

fn invalid_json(error: serde_json::Error) -> Error {
    syntax_error(&error).caused_by(error)
}

/// awb's error for one of `serde_json`, with the position taken out of the message.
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

/// Parses a value that the caller keeps. It will be cloned and dropped on ordinary stacks, so its
/// depth has a fixed limit as well as the one in `options`.
pub fn data(text: &str, options: &crate::ReadOptions) -> Result<Value> {
    const DEEPEST: usize = 2048;
    let survey = Survey::of(text);
    if survey.depth > options.max_depth {
        return Err(options.too_deep());
    }
    if survey.depth > DEEPEST {
        return Err(ErrorKind::Limit.error(format!(
            "data cannot nest deeper than {DEEPEST} levels, whatever `ReadOptions::max_depth` is"
        )));
    }
    parse(&survey, Ok)
}
