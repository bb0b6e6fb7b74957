//! Where white space shows, which every layout that changes it must know.

pub mod css;
pub mod flow;
pub mod keeping;
pub mod margins;
