//! The edits of a DOM, whatever its syntax.

pub mod attributes;
pub mod copy;
pub mod create;
pub mod flush;
pub mod rename;
pub mod shape;
mod styles;
pub mod tag_swap;
pub mod text;
pub mod validity;
pub mod wide_tag;
