//! YAML as data, built from the parser's events so that dates and numbers keep their spelling.

use crate::data::number;
use crate::handler::{Error, ErrorKind, Position, Result};
use granit_parser::{Event, Marker, Parser, ScalarStyle};
use serde_json::{Map, Value};
use std::collections::HashMap;

const DEEPEST: usize = 256;
/// The parser's anchor id for a value that has no anchor.
const NO_ANCHOR: usize = 0;

/// A finished value, with what a copy of it costs.
#[derive(Clone)]
struct Built {
    value: Value,
    bytes: usize,
    depth: usize,
}

/// A list or a mapping that is still open.
struct Open {
    built: Built,
    anchor: usize,
    /// In a mapping, the key whose value comes next.
    key: Option<String>,
    /// What `<<` gives to the keys that the mapping lacks.
    merged: Map<String, Value>,
}

fn invalid(what: impl std::fmt::Display) -> Error {
    ErrorKind::Data.error(format!("not valid YAML: {what}"))
}

fn position(marker: &Marker) -> Option<Position> {
    Some(Position {
        line: marker.line(),
        column: marker.col() + 1,
    })
}

/// YAML 1.2's core schema, less the numbers that JSON could not spell, such as `007`.
fn plain_scalar(text: &str) -> Value {
    match text {
        "" | "~" | "null" | "Null" | "NULL" => Value::Null,
        "true" | "True" | "TRUE" => true.into(),
        "false" | "False" | "FALSE" => false.into(),
        _ => number::spelled(text),
    }
}

impl Built {
    /// A value with nothing in it but `text_len` bytes of text.
    fn leaf(value: Value, text_len: usize) -> Self {
        Self {
            value,
            bytes: size_of::<Value>() + text_len,
            depth: 0,
        }
    }

    /// A copy, paid for from the bytes in `allowance`. Aliases of aliases grow exponentially.
    fn copy(&self, allowance: &mut usize) -> Result<Self> {
        *allowance = allowance
            .checked_sub(self.bytes)
            .ok_or_else(|| ErrorKind::Limit.error("its aliases multiply out of all proportion"))?;
        Ok(self.clone())
    }
}

impl Open {
    fn new(empty: Value, anchor: usize) -> Self {
        Self {
            built: Built::leaf(empty, 0),
            anchor,
            key: None,
            merged: Map::new(),
        }
    }

    fn expects_key(&self) -> bool {
        self.built.value.is_object() && self.key.is_none()
    }

    /// Adds an item to a list. A mapping is given its keys and their values in turn.
    fn add(&mut self, child: Built) -> Result {
        let Built {
            value,
            bytes,
            depth,
        } = child;
        self.built.bytes += bytes;
        self.built.depth = self.built.depth.max(depth + 1);
        match (&mut self.built.value, self.key.take()) {
            (Value::Array(items), _) => items.push(value),
            (_, None) if value.is_array() || value.is_object() => {
                return Err(invalid(
                    "a key must be text: put quotes around a value that starts with `{` or `[`",
                ));
            }
            (_, None) => self.key = Some(crate::data::text_of_value(&value).into()),
            (_, Some(key)) if key == "<<" => {
                let sources = match value {
                    Value::Array(sources) => sources,
                    source => vec![source],
                };
                for source in sources {
                    let Value::Object(members) = source else {
                        return Err(invalid("`<<` needs a mapping"));
                    };
                    for (key, member) in members {
                        self.merged.entry(key).or_insert(member);
                    }
                }
            }
            (Value::Object(members), Some(key)) if !members.contains_key(&key) => {
                members.insert(key, value);
            }
            (_, Some(key)) => return Err(invalid(format!("the key `{key}` is there twice"))),
        }
        Ok(())
    }

    /// The finished value, and its anchor.
    fn close(mut self) -> (Built, usize) {
        if let Value::Object(members) = &mut self.built.value {
            for (key, member) in self.merged {
                members.entry(key).or_insert(member);
            }
        }
        (self.built, self.anchor)
    }
}

/// Several documents in one file are a list.
pub fn parse(text: &str, max_depth: usize) -> Result<Value> {
    let mut open: Vec<Open> = Vec::new();
    let mut anchors: HashMap<usize, Built> = HashMap::new();
    let mut documents = Vec::new();
    let deepest = max_depth.min(DEEPEST);
    let mut allowance = text.len().saturating_mul(100).saturating_add(32 << 20);
    for event in Parser::new_from_str(text) {
        let (event, span) =
            event.map_err(|error| invalid(error.info()).at(position(error.marker())))?;
        let placed = |error: Error| error.at(position(&span.start));
        // The value that this event completes, if any, and its anchor.
        let finished = match event {
            Event::SequenceStart { anchor_id, .. } => {
                open.push(Open::new(Value::Array(Vec::new()), anchor_id));
                None
            }
            Event::MappingStart { anchor_id, .. } => {
                open.push(Open::new(Value::Object(Map::new()), anchor_id));
                None
            }
            Event::SequenceEnd { .. } | Event::MappingEnd { .. } => open.pop().map(Open::close),
            Event::Alias { anchor_id, .. } => {
                let target = anchors
                    .get(&anchor_id)
                    .ok_or_else(|| placed(invalid("an alias is inside its own anchor")))?;
                Some((target.copy(&mut allowance).map_err(placed)?, NO_ANCHOR))
            }
            Event::Scalar {
                value,
                style,
                anchor_id,
                tag,
                ..
            } => {
                let is_key = open.last().is_some_and(Open::expects_key);
                let is_text = is_key
                    || !matches!(style, ScalarStyle::Plain { .. })
                    || tag.is_some_and(|tag| tag.suffix() == "str");
                let scalar = if is_text {
                    value.as_ref().into()
                } else {
                    plain_scalar(&value)
                };
                Some((Built::leaf(scalar, value.len()), anchor_id))
            }
            _ => None,
        };
        if open.len() + finished.as_ref().map_or(0, |(built, _)| built.depth) > deepest {
            return Err(placed(
                ErrorKind::Limit.error(format!("YAML cannot nest deeper than {deepest} levels")),
            ));
        }
        let Some((built, anchor)) = finished else {
            continue;
        };
        if anchor != NO_ANCHOR {
            anchors.insert(anchor, built.copy(&mut allowance).map_err(placed)?);
        }
        match open.last_mut() {
            Some(outer) => outer.add(built).map_err(placed)?,
            None if built.value.is_null() => {}
            None => documents.push(built.value),
        }
    }
    Ok(if documents.len() > 1 {
        documents.into()
    } else {
        documents.pop().unwrap_or_default()
    })
}
