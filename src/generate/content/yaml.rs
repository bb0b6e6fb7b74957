//! YAML as data, built from the parser's events so that dates and numbers keep their spelling.

use crate::data::number;
use crate::handler::{Error, ErrorKind, Position, Result};
use granit_parser::{Event, Marker, Parser, ScalarStyle};
use serde_json::{Map, Value};
use std::collections::HashMap;

const DEEPEST: usize = 256;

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

impl Open {
    fn add(
        &mut self,
        Built {
            value,
            bytes,
            depth,
        }: Built,
    ) -> Result {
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
                for source in if let Value::Array(sources) = value {
                    sources
                } else {
                    vec![value]
                } {
                    let Value::Object(members) = source else {
                        return Err(invalid("`<<` needs a mapping"));
                    };
                    members
                        .into_iter()
                        .for_each(|(key, member)| _ = self.merged.entry(key).or_insert(member));
                }
            }
            (Value::Object(members), Some(key)) if !members.contains_key(&key) => {
                _ = members.insert(key, value)
            }
            (_, Some(key)) => return Err(invalid(format!("the key `{key}` is there twice"))),
        }
        Ok(())
    }

    fn close(mut self) -> (Built, usize) {
        if let Value::Object(members) = &mut self.built.value {
            self.merged
                .into_iter()
                .for_each(|(key, member)| _ = members.entry(key).or_insert(member));
        }
        (self.built, self.anchor)
    }
}

/// Several documents in one file are a list.
pub fn parse(text: &str, max_depth: usize) -> Result<Value> {
    let (mut open, mut anchors, mut documents) = (
        Vec::<Open>::new(),
        HashMap::<usize, Built>::new(),
        Vec::new(),
    );
    let (deepest, mut allowance) = (
        max_depth.min(DEEPEST),
        text.len().saturating_mul(100).saturating_add(32 << 20),
    );
    let mut copy = |built: &Built| {
        let left = allowance
            .checked_sub(built.bytes)
            .map(|left| allowance = left);
        left.map(|()| built.clone())
            .ok_or_else(|| ErrorKind::Limit.error("its aliases multiply out of all proportion"))
    };
    let leaf = |value: Value, len: usize| Built {
        value,
        bytes: size_of::<Value>() + len,
        depth: 0,
    };
    for event in Parser::new_from_str(text) {
        let (event, span) =
            event.map_err(|error| invalid(error.info()).at(position(error.marker())))?;
        let placed = |error: Error| error.at(position(&span.start));
        let mut start = |value, anchor| {
            open.push(Open {
                built: leaf(value, 0),
                anchor,
                key: None,
                merged: Map::new(),
            })
        };
        let finished = match event {
            Event::SequenceStart { anchor_id, .. } => {
                start(Value::Array(Vec::new()), anchor_id);
                None
            }
            Event::MappingStart { anchor_id, .. } => {
                start(Value::Object(Map::new()), anchor_id);
                None
            }
            Event::SequenceEnd { .. } | Event::MappingEnd { .. } => open.pop().map(Open::close),
            Event::Alias { anchor_id, .. } => {
                let target = anchors
                    .get(&anchor_id)
                    .ok_or_else(|| invalid("an alias is inside its own anchor"));
                Some((target.and_then(&mut copy).map_err(placed)?, 0))
            }
            Event::Scalar {
                value,
                style,
                anchor_id,
                tag,
                ..
            } => {
                let is_key = open
                    .last()
                    .is_some_and(|open| open.built.value.is_object() && open.key.is_none());
                let is_text = is_key
                    || !matches!(style, ScalarStyle::Plain { .. })
                    || tag.is_some_and(|tag| tag.suffix() == "str");
                Some((
                    leaf(
                        if is_text {
                            value.as_ref().into()
                        } else {
                            plain_scalar(&value)
                        },
                        value.len(),
                    ),
                    anchor_id,
                ))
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
        if anchor != 0 {
            anchors.insert(anchor, copy(&built).map_err(placed)?);
        }
        match open.last_mut() {
            Some(outer) => outer.add(built).map_err(placed)?,
            None => documents.extend(Some(built.value).filter(|document| !document.is_null())),
        }
    }
    Ok(if documents.len() > 1 {
        documents.into()
    } else {
        documents.pop().unwrap_or_default()
    })
}
