//! Edits of a template, which must leave its code and its blocks whole.

pub mod attributes;
pub mod coded_text;
pub mod directives;
pub mod edit_check;
mod expression_values;
pub mod messages;
pub mod structure;
pub mod surroundings;
