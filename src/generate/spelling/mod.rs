//! Numbers and dates as people spell them.
//!
//! `1,250` and `04/02/2025` each have two meanings. A text is therefore read by both customs, and
//! the other cells of its column may show which one holds, as `4,50` or `25/03/2025` would.

mod custom;
mod figure;
mod moment;

pub use custom::{Custom, Evidence, Readings};
pub use figure::{Figure, Unit};
pub use moment::{DATE_PARTS, Moment};
