//! What CSS may do to a page's white space.
//!
//! There is no cascade here: every rule that could ever match counts, under any media query or
//! state, and a selector that cannot be understood matches more. That only errs towards leaving
//! white space alone.

pub mod effects;
pub mod index;
pub mod linked;
pub mod rules;
