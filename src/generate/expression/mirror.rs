//! Keeping the converted data, and the results of expressions, from one page to the next.

use super::reflection::Reflection;
use minijinja::{Error, Value};
use rustc_hash::FxHashMap;
use serde_json::Value as Data;
use std::sync::{Arc, Mutex, OnceLock, PoisonError, Weak};

/// One set of values, converted once for all the pages that share it.
#[derive(Default)]
pub struct Mirror {
    reflection: OnceLock<Arc<Reflection>>,
    /// The results that depend on nothing else, so that a layout sorts the posts only once.
    results: Mutex<FxHashMap<String, Value>>,
}

/// Keeps the mirror of the values that were last used.
#[derive(Default)]
pub struct Mirrors(Mutex<LastUsed>);

#[derive(Default)]
struct LastUsed {
    /// The values are told apart by their address, which this pointer keeps from being reused.
    data: Weak<Data>,
    mirror: Arc<Mirror>,
}

impl Mirrors {
    pub fn of(&self, data: Option<&Arc<Data>>) -> Arc<Mirror> {
        let Some(data) = data else {
            return Arc::default();
        };
        let mut last = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if last.data.as_ptr() != Arc::as_ptr(data) {
            *last = LastUsed {
                data: Arc::downgrade(data),
                mirror: Arc::default(),
            };
        }
        last.mirror.clone()
    }
}

impl Mirror {
    /// The conversion of `all`, the values that this is the mirror of.
    pub fn reflection(&self, all: &Data) -> &Reflection {
        self.reflection
            .get_or_init(|| Arc::new(Reflection::of(all)))
    }

    pub fn reflect(&self, all: &Data, part: &Data) -> Value {
        self.reflection(all).reflect(all, part)
    }

    /// The conversion, if anything has needed it so far.
    pub fn made(&self) -> Option<&Arc<Reflection>> {
        self.reflection.get()
    }

    /// The cached result of the expression `source`. The lock is not held while `compute` runs.
    pub fn remember(
        &self,
        source: &str,
        compute: impl FnOnce() -> Result<Value, Error>,
    ) -> Result<Value, Error> {
        let results = || self.results.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = results().get(source) {
            return Ok(known.clone());
        }
        let result = compute()?;
        results().insert(source.into(), result.clone());
        Ok(result)
    }
}
