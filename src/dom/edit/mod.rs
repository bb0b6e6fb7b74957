//! The edits of a DOM, whatever its syntax.

pub mod attribute_editor;
mod attributes;
pub mod copy;
mod create;
mod flush;
mod rename;
mod shape;
mod styles;
mod tag_swap;
mod text;
pub mod validity;
