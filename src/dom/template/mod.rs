//! Edits of a template, which must leave its code and its blocks whole.

pub mod attributes;
pub mod coded_text;
pub mod directives;
pub mod edit_check;
mod expression_values;
mod lifted;
pub mod messages;
mod old_names;
mod single_values;
mod spacing;
pub mod structure;
pub mod surroundings;
