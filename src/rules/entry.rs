//! The values of a file of rules, each of which knows where it is written.
//!
//! The YAML is read as plain data, and an entry carries only the keys that lead to it. They become
//! a line when there is a mistake to tell, by a second reading.

use crate::data::text_of_value;
use crate::diagnostic::codes;
use crate::generate::suggestion::suggestion;
use crate::handler::{Error, ErrorKind, Location, Position, Result};
use granit_parser::{Event, Parser};
use serde_json::Value;
use std::borrow::Cow;
use std::fmt::Display;
use std::path::PathBuf;
use std::sync::Arc;

/// A file of rules.
#[derive(Debug)]
pub struct Source {
    pub text: String,
    pub path: Option<PathBuf>,
}

#[derive(Clone, Debug, PartialEq)]
enum Key {
    Index(usize),
    Name(String),
}

#[derive(Clone, Debug)]
pub struct Place {
    source: Arc<Source>,
    keys: Vec<Key>,
}

#[derive(Clone)]
pub struct Entry<'a> {
    pub value: &'a Value,
    pub place: Place,
}

impl Place {
    /// Where the list's item starts, or the key of the mapping's member.
    pub fn location(&self) -> Location {
        Location {
            file: self.source.path.clone(),
            ..Location::point(position_of(&self.source.text, &self.keys))
        }
    }

    fn inside(&self, key: Key) -> Self {
        let mut inner = self.clone();
        inner.keys.push(key);
        inner
    }
}

impl<'a> Entry<'a> {
    pub fn whole(value: &'a Value, source: Arc<Source>) -> Self {
        let keys = Vec::new();
        let place = Place { source, keys };
        Self { value, place }
    }

    pub fn mistake(&self, message: impl Display) -> Error {
        self.blame(ErrorKind::Argument.error(message))
    }

    /// Makes `error` a mistake at this entry.
    pub fn blame(&self, error: Error) -> Error {
        let location = self.place.location();
        error
            .moved_to(None)
            .with_code(Some(codes::BAD_RULES))
            .located(Some(location))
    }

    /// A number or a truth value counts as it is spelled.
    pub fn text(&self) -> Result<Cow<'a, str>> {
        let found = match self.value {
            Value::Null => "nothing: put quotes around a value that is empty or starts with `#`",
            Value::Object(_) => {
                "a mapping: put quotes around a value that has `: ` or starts with `{`"
            }
            Value::Array(_) => "a list: put quotes around a value that starts with `[`",
            scalar => return Ok(text_of_value(scalar)),
        };
        Err(self.mistake(format!("expected text, but found {found}")))
    }

    /// The items of the list that is this mapping's member `name`. There are none without it.
    pub fn list(&self, name: &str) -> Result<Vec<Self>> {
        match self.get(name) {
            None => Ok(Vec::new()),
            Some(list) if list.value.is_array() => Ok(list.one_or_more()),
            Some(other) => {
                Err(other.mistake(format!("expected a list of {name}, each after a `-`")))
            }
        }
    }

    /// The items of a list, or else this one value.
    pub fn one_or_more(&self) -> Vec<Self> {
        let Value::Array(values) = self.value else {
            return vec![self.clone()];
        };
        let item = |(index, value)| Self {
            value,
            place: self.place.inside(Key::Index(index)),
        };
        values.iter().enumerate().map(item).collect()
    }

    /// The members of a mapping, in order. Any other value has none.
    pub fn members(&self) -> Vec<(&'a str, Self)> {
        let members = self.value.as_object().into_iter().flatten();
        let member = |(name, value): (&'a String, _)| (name.as_str(), self.child(name, value));
        members.map(member).collect()
    }

    pub fn get(&self, name: &str) -> Option<Self> {
        Some(self.child(name, self.value.get(name)?))
    }

    pub fn text_of(&self, name: &str) -> Result<Option<String>> {
        let member = self.get(name);
        member
            .map(|member| Ok(member.text()?.into_owned()))
            .transpose()
    }

    /// Checks that this is a mapping with only `known` keys. `what` names it, as in "a rule".
    pub fn check_keys(&self, what: &str, known: &[&str]) -> Result {
        if !self.value.is_object() {
            let keys = known.join(", ");
            return Err(self.mistake(format!("expected {what}, which has keys among {keys}")));
        }
        for (name, member) in self.members() {
            if !known.contains(&name) {
                let nearest = suggestion(name, known.iter().copied());
                return Err(member.mistake(format!("{what} has no key `{name}`{nearest}")));
            }
        }
        Ok(())
    }

    fn child(&self, name: &str, value: &'a Value) -> Self {
        let place = self.place.inside(Key::Name(name.to_owned()));
        Self { value, place }
    }
}

/// A list or a mapping that the reading is in.
struct Open {
    is_mapping: bool,
    /// How many nodes have started in it. In a mapping, keys and values count alike.
    nodes: usize,
}

/// Where the entry at `wanted` starts. For one that an alias brings in, that is the alias.
fn position_of(text: &str, wanted: &[Key]) -> Position {
    let mut nearest = Position { line: 1, column: 1 };
    let mut open: Vec<Open> = Vec::new();
    // The keys that lead to the current node.
    let mut keys = Vec::new();
    for (event, span) in Parser::new_from_str(text).map_while(Result::ok) {
        let name = match &event {
            Event::SequenceEnd { .. } | Event::MappingEnd { .. } => {
                open.pop();
                continue;
            }
            Event::Scalar { value, .. } => value.as_ref(),
            Event::SequenceStart { .. } | Event::MappingStart { .. } | Event::Alias { .. } => "",
            _ => continue,
        };
        let depth = open.len();
        if let Some(outer) = open.last_mut() {
            let is_value_of_member = outer.is_mapping && outer.nodes % 2 == 1;
            if !is_value_of_member {
                keys.truncate(depth - 1);
                keys.push(if outer.is_mapping {
                    Key::Name(name.to_owned())
                } else {
                    Key::Index(outer.nodes)
                });
                if wanted.starts_with(&keys) {
                    nearest = Position {
                        line: span.start.line(),
                        column: span.start.col() + 1,
                    };
                }
            }
            outer.nodes += 1;
        }
        let is_mapping = matches!(event, Event::MappingStart { .. });
        if is_mapping || matches!(event, Event::SequenceStart { .. }) {
            open.push(Open {
                is_mapping,
                nodes: 0,
            });
        }
    }
    nearest
}
