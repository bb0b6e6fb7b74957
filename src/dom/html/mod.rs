//! What the HTML standard allows in a tree, and which edits leave its parsing as it was.

pub mod attributes;
pub mod content_model;
pub mod doubt;
pub mod foreign;
mod other_syntax;
pub mod raw_guard;
mod section;
mod splice;
pub mod wide_tag;
