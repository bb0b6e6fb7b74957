//! Building a JSON value whose objects have no room to spare.
//!
//! `serde_json` grows each object as it reads. A file of small records then takes half as much
//! memory again, and most of the time to read it goes to getting that memory.

use crate::data::number::would_be_respelled;
use serde::de::{Deserialize, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::Value;
use std::fmt;
use std::sync::LazyLock;

pub fn read<'de, D: Deserializer<'de>>(parser: D) -> Result<Value, D::Error> {
    // If the program has turned on `serde_json`'s `arbitrary_precision`, numbers come in a form
    // that only `Value` knows. That feature shows itself by keeping the spelling `1.10`.
    static IS_PRECISE: LazyLock<bool> = LazyLock::new(|| !would_be_respelled("1.10"));
    if *IS_PRECISE {
        Value::deserialize(parser)
    } else {
        let members = &mut Vec::new();
        Builder { members }.deserialize(parser)
    }
}

/// Builds one value.
struct Builder<'a> {
    /// The members read so far of all the objects that are open, outermost first. When an object
    /// ends, its number of members is known, and they move into a map of just that size.
    members: &'a mut Vec<(String, Value)>,
}

impl Builder<'_> {
    /// The builder for a value inside this one.
    fn nested(&mut self) -> Builder<'_> {
        Builder {
            members: self.members,
        }
    }
}

impl<'de> DeserializeSeed<'de> for Builder<'_> {
    type Value = Value;

    fn deserialize<D: Deserializer<'de>>(self, parser: D) -> Result<Value, D::Error> {
        parser.deserialize_any(self)
    }
}

macro_rules! scalars {
    ($($method:ident $kind:ty),*) => {$(
        fn $method<E>(self, value: $kind) -> Result<Value, E> {
            Ok(value.into())
        }
    )*};
}

impl<'de> Visitor<'de> for Builder<'_> {
    type Value = Value;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a JSON value")
    }

    scalars!(visit_bool bool, visit_i64 i64, visit_u64 u64, visit_f64 f64, visit_str &str);

    fn visit_unit<E>(self) -> Result<Value, E> {
        Ok(Value::Null)
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut list: A) -> Result<Value, A::Error> {
        let mut items = Vec::new();
        while let Some(item) = list.next_element_seed(self.nested())? {
            items.push(item);
        }
        Ok(Value::Array(items))
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut object: A) -> Result<Value, A::Error> {
        let start = self.members.len();
        while let Some(key) = object.next_key()? {
            let value = object.next_value_seed(self.nested())?;
            self.members.push((key, value));
        }
        Ok(Value::Object(self.members.drain(start..).collect()))
    }
}
