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
    // If the program has turned on `arbitrary_precision`, numbers come in a form that only `Value` knows.
    static IS_PRECISE: LazyLock<bool> = LazyLock::new(|| !would_be_respelled("1.10"));
    if *IS_PRECISE {
        Value::deserialize(parser)
    } else {
        Builder(&mut Vec::new()).deserialize(parser)
    }
}

/// It holds the members of all the objects that are open.
struct Builder<'a>(&'a mut Vec<(String, Value)>);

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

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Value, A::Error> {
        let mut items = Vec::new();
        while let Some(item) = list.next_element_seed(Builder(self.0))? {
            items.push(item);
        }
        Ok(Value::Array(items))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut object: A) -> Result<Value, A::Error> {
        let start = self.0.len();
        while let Some(key) = object.next_key()? {
            let value = object.next_value_seed(Builder(self.0))?;
            self.0.push((key, value));
        }
        Ok(Value::Object(self.0.drain(start..).collect()))
    }
}
