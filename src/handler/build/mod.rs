//! Builders for new content.

mod tag;

pub use tag::{Tag, el};
