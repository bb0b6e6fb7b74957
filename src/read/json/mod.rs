//! Reading JSON, as data or as a tree.

pub mod json_text;
mod json_value;
mod shape;
pub mod template_object;
