//! The edits of a DOM, whatever its syntax.

pub mod attributes;
pub mod copy;
mod create;
mod flush;
mod rename;
mod shape;
mod styles;
pub mod tag_swap;
mod text;
pub mod validity;
pub mod wide_tag;
