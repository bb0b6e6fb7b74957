//! The values that a program sees.

use super::compile::Program;
use super::mirror::Mirror;
use super::reflection::{REFLECTION, Reflection};
use minijinja::Value;
use minijinja::value::Object;
use std::sync::Arc;

/// One is made for each evaluation, so it is cheaper to make than a map.
#[derive(Debug)]
pub struct Context {
    /// In order.
    names: Arc<[Box<str>]>,
    values: Vec<Option<Value>>,
    reflection: Option<Arc<Reflection>>,
}

impl Context {
    /// Each of the program's names that `lookup` has a value for, and the data behind those.
    pub fn value(
        program: &Program,
        mirror: &Mirror,
        lookup: impl Fn(&str) -> Option<Value>,
    ) -> Value {
        let values = program.names.iter().map(|name| lookup(name)).collect();
        Value::from_object(Self {
            names: program.names.clone(),
            values,
            reflection: mirror.made().cloned(),
        })
    }
}

impl Object for Context {
    fn get_value(self: &Arc<Self>, key: &Value) -> Option<Value> {
        self.get_value_by_str(key.as_str()?)
    }

    fn get_value_by_str(self: &Arc<Self>, key: &str) -> Option<Value> {
        match self.names.binary_search_by(|name| (**name).cmp(key)) {
            Ok(index) => self.values[index].clone(),
            Err(_) if key == REFLECTION => self.reflection.clone().map(Value::from_dyn_object),
            Err(_) => None,
        }
    }
}
