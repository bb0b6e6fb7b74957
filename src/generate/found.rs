//! What a name, a path or an expression stands for.

use super::expression::{self, Computed};
use super::lookup::failure;
use crate::data::{describe, is_true, text_of_value};
use crate::handler::{Error, ErrorKind, Result};
use minijinja::value::ValueKind;
use serde_json::Value;
use std::borrow::Cow;

#[derive(Clone)]
pub enum Found<'a> {
    Value(&'a Value),
    Computed(Computed),
    Loop(Turn<'a>),
    /// An argument of a component that has no value. The component may test it, which gives false.
    /// Any other use fails with this error.
    Missing(Error),
}

#[derive(Clone)]
pub enum Items<'a> {
    Data(&'a [Value]),
    /// The records that the holes in a file's name chose, as `{posts.slug}.html` chooses each post.
    #[cfg(feature = "cli")]
    Chosen(&'a [&'a Value]),
    Computed(Computed),
}

/// One item's turn in a list, which a template sees as `loop`.
#[derive(Clone)]
pub struct Turn<'a> {
    pub items: Items<'a>,
    pub index: usize,
}

pub const LOOP_KEYS: [&str; 6] = ["index", "first", "last", "length", "previous", "next"];

impl<'a> Items<'a> {
    pub fn len(&self) -> usize {
        match self {
            Self::Data(items) => items.len(),
            #[cfg(feature = "cli")]
            Self::Chosen(items) => items.len(),
            Self::Computed(items) => items.len().unwrap_or(0),
        }
    }

    #[inline]
    pub fn get(&self, index: usize) -> Option<Found<'a>> {
        match self {
            Self::Data(items) => items.get(index).map(Found::Value),
            #[cfg(feature = "cli")]
            Self::Chosen(items) => items.get(index).copied().map(Found::Value),
            Self::Computed(items) if index < self.len() => {
                items.get_item_by_index(index).ok().map(Found::Computed)
            }
            Self::Computed(_) => None,
        }
    }
}

impl<'a> Turn<'a> {
    /// Where the data has this turn's item, if that is known.
    #[cfg(feature = "cli")]
    pub fn address(&self) -> Option<usize> {
        self.items.get(self.index)?.address()
    }

    #[inline]
    pub fn member(&self, key: &str) -> Option<Found<'a>> {
        let truth = |holds| {
            Found::Value(if holds {
                &Value::Bool(true)
            } else {
                &Value::Bool(false)
            })
        };
        let item = |index: usize| self.items.get(index).unwrap_or(Found::Value(&Value::Null));
        Some(match key {
            "index" => Found::Computed((self.index + 1).into()),
            "first" => truth(self.index == 0),
            "last" => truth(self.index + 1 == self.items.len()),
            "length" => Found::Computed(self.items.len().into()),
            "previous" => item(self.index.wrapping_sub(1)),
            "next" => item(self.index + 1),
            _ => return None,
        })
    }
}

impl<'a> Found<'a> {
    pub fn is_true(&self) -> bool {
        match self {
            Self::Value(value) => is_true(value),
            Self::Computed(value) => expression::is_true(value),
            Self::Loop(_) => true,
            Self::Missing(_) => false,
        }
    }

    /// True, false and null switch an attribute on or off, and do not give it a text. This is
    /// `Some(Some(_))` for true and false, `Some(None)` for null, and `None` for all other values.
    #[inline]
    pub fn as_switch(&self) -> Option<Option<bool>> {
        match self {
            Self::Value(value @ (Value::Bool(_) | Value::Null)) => Some(value.as_bool()),
            Self::Computed(value) if value.is_none() => Some(None),
            Self::Computed(value) if value.kind() == ValueKind::Bool => Some(Some(value.is_true())),
            _ => None,
        }
    }

    pub fn is_list(&self) -> bool {
        matches!(self, Self::Value(Value::Array(_)))
            || matches!(self, Self::Computed(list) if list.kind() == ValueKind::Seq)
    }

    /// Where the data has this value, if that is known.
    pub fn address(&self) -> Option<usize> {
        match self {
            Self::Value(value) => Some(crate::data::address_of(value)),
            Self::Computed(record) => expression::address_in_data(record),
            Self::Loop(_) | Self::Missing(_) => None,
        }
    }

    pub fn is_marked_safe(&self) -> bool {
        matches!(self, Self::Computed(value) if value.is_safe())
    }

    #[inline]
    pub fn text(&self) -> Result<Cow<'_, str>> {
        match self {
            Self::Computed(value) => {
                expression::text_of(value).map_err(|error| failure("a hole", &error))
            }
            Self::Value(value) => Ok(text_of_value(value)),
            // These have no text, and `data` gives the error that says why.
            Self::Loop(_) | Self::Missing(_) => self.data().map(|_| "".into()),
        }
    }

    pub fn data(&self) -> Result<Cow<'a, Value>> {
        match self {
            Self::Value(value) => Ok(Cow::Borrowed(value)),
            Self::Computed(value) => expression::to_data(value)
                .map(Cow::Owned)
                .map_err(|error| failure("a value", &error)),
            Self::Missing(error) => Err(error.clone()),
            Self::Loop(_) => Err(ErrorKind::Template.error(format!(
                "`loop` has no text: use loop.{}",
                LOOP_KEYS.join(", loop.")
            ))),
        }
    }

    /// The value as a list, where null counts as an empty one. The error describes a value of any
    /// other kind, for use in a message.
    pub fn items(self) -> Result<Items<'a>, &'static str> {
        match self {
            Self::Value(Value::Array(items)) => Ok(Items::Data(items)),
            Self::Computed(list) if list.kind() == ValueKind::Seq => Ok(Items::Computed(list)),
            _ if self.as_switch() == Some(None) => Ok(Items::Data(&[])),
            _ => Err(self.data().map_or("no list", |value| describe(&value))),
        }
    }
}
