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
        let mut builder = Builder::default();
        builder.deserialize(parser)?;
        Ok(builder.values.pop().unwrap_or_default())
    }
}

/// Pushes each value that it reads. To hand so large a value back through the parser would copy it
/// several times.
#[derive(Default)]
struct Builder {
    /// The items so far of the innermost open list, and then the members so far of the objects that
    /// are open in it. When an object ends, its members move into a map of just their number.
    values: Vec<Value>,
    /// The keys of the members of all open objects.
    keys: Vec<String>,
}

impl<'de> DeserializeSeed<'de> for &mut Builder {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, parser: D) -> Result<(), D::Error> {
        parser.deserialize_any(self)
    }
}

macro_rules! scalars {
    ($($method:ident $kind:ty),*) => {$(
        fn $method<E>(self, value: $kind) -> Result<(), E> {
            self.values.push(value.into());
            Ok(())
        }
    )*};
}

impl<'de> Visitor<'de> for &mut Builder {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a JSON value")
    }

    scalars!(visit_bool bool, visit_i64 i64, visit_u64 u64, visit_f64 f64, visit_str &str);

    fn visit_unit<E>(self) -> Result<(), E> {
        self.values.push(Value::Null);
        Ok(())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<(), A::Error> {
        let outer = std::mem::take(&mut self.values);
        while list.next_element_seed(&mut *self)?.is_some() {}
        let mut items = std::mem::replace(&mut self.values, outer);
        items.shrink_to_fit();
        self.values.push(Value::Array(items));
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut object: A) -> Result<(), A::Error> {
        let first_key = self.keys.len();
        let first_value = self.values.len();
        while let Some(key) = object.next_key()? {
            self.keys.push(key);
            object.next_value_seed(&mut *self)?;
        }
        let keys = self.keys.drain(first_key..);
        let members = keys.zip(self.values.drain(first_value..)).collect();
        self.values.push(Value::Object(members));
        Ok(())
    }
}
