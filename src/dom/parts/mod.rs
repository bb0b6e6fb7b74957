//! The parts that a DOM is made of. None of them knows of `Dom` itself.

pub mod arena;
pub mod charset;
pub mod edit_log;
pub mod known_classes;
pub mod known_names;
pub mod names;
pub mod node;
pub mod page;
pub mod regions;
pub mod running_rule;
pub mod script_log;
pub mod source_map;
pub mod strict_encoding;
mod trigrams;
