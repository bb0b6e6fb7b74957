//! The classes that an element has in every branch, and those that it has only in some.

use crate::handler::attributes::literal_words;
use crate::handler::mask::{self, SEPARATOR};
use std::collections::HashSet;

pub struct Classes<'a> {
    pub fixed: HashSet<String>,
    /// Once for each place that it is written in.
    pub conditional: Vec<&'a str>,
}

impl<'a> Classes<'a> {
    /// From the masked values of `class`.
    pub fn of(masked: &'a str) -> Self {
        let outside_blocks = |list: &str| -> HashSet<String> {
            literal_words(&mask::outside_blocks(list))
                .map(String::from)
                .collect()
        };
        let by_branch = masked.split(SEPARATOR).map(outside_blocks);
        let fixed = by_branch.reduce(|all, own| &all & &own).unwrap_or_default();
        let conditional = literal_words(masked)
            .filter(|word| !fixed.contains(*word))
            .collect();
        Self { fixed, conditional }
    }
}
