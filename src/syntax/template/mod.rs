//! How template languages spell their code, and the markup around it.

pub mod at_sign;
pub mod blocks;
pub mod code;
pub mod coded_tag;
pub mod dialect;
pub mod dialects;
pub mod enclosure;
pub mod expression;
mod icu;
pub mod language;
pub mod languages;
pub mod lifted;
pub mod literal;
pub mod lone_string;
pub mod mark;
pub mod meaning;
pub mod meanings;
pub mod places;
pub mod references;
pub mod script;
pub mod style_object;
pub mod tag_layout;
pub mod tag_rewrite;
