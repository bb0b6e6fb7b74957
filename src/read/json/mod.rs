//! Reading JSON, as data or as a tree.

pub mod json_text;
pub mod json_value;
pub mod template_object;
