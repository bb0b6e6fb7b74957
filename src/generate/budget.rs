//! Stops a fill that grows out of all proportion to its templates and data.

use crate::dom::{ArenaNode, ReadOptions};
use crate::handler::{ErrorKind, Result};
use serde_json::Value;

pub struct Budget<'a> {
    options: &'a ReadOptions,
    /// The data is only counted as far as a large page makes that necessary.
    uncounted: Vec<&'a Value>,
    values: usize,
    text_bytes: usize,
    pub template_bytes: usize,
    spent: usize,
    allowance: usize,
}

impl<'a> Budget<'a> {
    pub fn new(options: &'a ReadOptions, data: &'a Value) -> Self {
        let allowance = options.growth_allowance(0).min(options.max_size);
        Self {
            options,
            uncounted: vec![data],
            values: 0,
            text_bytes: 0,
            template_bytes: 0,
            spent: 0,
            allowance,
        }
    }

    /// Counts a node, or a step that made none, and its `bytes` of text.
    #[inline]
    pub fn spend(&mut self, bytes: usize) -> Result {
        self.spent = self.spent.saturating_add(size_of::<ArenaNode>() + bytes);
        if self.spent > self.allowance {
            self.review()
        } else {
            Ok(())
        }
    }

    /// Raises the allowance by counting more of the data, or fails if that is not enough.
    ///
    /// A sound fill uses its template about once for each value, so the input is reckoned as the
    /// template's size times the number of values, plus their text. Counting stops once twice what
    /// has been spent is allowed, so that reviews stay rare.
    #[cold]
    fn review(&mut self) -> Result {
        let by_growth = loop {
            let input = self
                .template_bytes
                .saturating_mul(self.values)
                .saturating_add(self.text_bytes);
            let allowed = self.options.growth_allowance(input);
            if allowed >= self.spent.saturating_mul(2) {
                break allowed;
            }
            let Some(value) = self.uncounted.pop() else {
                break allowed;
            };
            self.values += 1;
            match value {
                Value::String(text) => self.text_bytes += text.len(),
                Value::Array(items) => self.uncounted.extend(items),
                Value::Object(members) => self.uncounted.extend(members.values()),
                _ => {}
            }
        };
        self.allowance = by_growth.min(self.options.max_size);
        let fault = match self.spent {
            spent if spent > self.options.max_size => {
                format!("filling builds over {} bytes of tree: raise `ReadOptions::max_size`", self.options.max_size)
            }
            spent if spent > by_growth => {
                "components or loops multiply out of all proportion to the data: raise `ReadOptions::max_growth`"
                    .to_owned()
            }
            _ => return Ok(()),
        };
        Err(ErrorKind::Limit.error(fault + " to allow it"))
    }
}
