//! Stops a fill that grows out of all proportion to its templates and data.

use crate::dom::{Node, ReadOptions};
use crate::handler::{ErrorKind, Result};
use serde_json::Value;

pub struct Budget<'a> {
    options: &'a ReadOptions,
    data: &'a Value,
    /// The number of values and the bytes of text in the data. Counted only for a large page.
    data_size: Option<(usize, usize)>,
    pub template_bytes: usize,
    spent: usize,
    allowance: usize,
}

impl<'a> Budget<'a> {
    pub fn new(options: &'a ReadOptions, data: &'a Value) -> Self {
        let allowance = options.growth_allowance(0).min(options.max_size);
        Self { options, data, data_size: None, template_bytes: 0, spent: 0, allowance }
    }

    /// Counts a node, or a step that made none, and its `bytes` of text.
    #[inline]
    pub fn spend(&mut self, bytes: usize) -> Result {
        self.spent = self.spent.saturating_add(size_of::<Node>() + bytes);
        if self.spent > self.allowance { self.review() } else { Ok(()) }
    }

    /// A sound template is used about once for each value.
    #[cold]
    fn review(&mut self) -> Result {
        let (values, text) = *self.data_size.get_or_insert_with(|| measure(self.data));
        let by_growth =
            self.options.growth_allowance(self.template_bytes.saturating_mul(values).saturating_add(text));
        self.allowance = by_growth.min(self.options.max_size);
        let fault = match self.spent {
            spent if spent > self.options.max_size => {
                format!("filling builds over {} bytes of tree: raise --max-size", self.options.max_size)
            }
            spent if spent > by_growth => {
                "components or loops multiply out of all proportion to the data: raise --max-growth"
                    .to_owned()
            }
            _ => return Ok(()),
        };
        Err(ErrorKind::Limit.error(fault + " to allow it"))
    }
}

fn measure(data: &Value) -> (usize, usize) {
    let (mut values, mut text, mut pending) = (0, 0, vec![data]);
    while let Some(value) = pending.pop() {
        values += 1;
        match value {
            Value::String(string) => text += string.len(),
            Value::Array(items) => pending.extend(items),
            Value::Object(members) => pending.extend(members.values()),
            _ => {}
        }
    }
    (values, text)
}
