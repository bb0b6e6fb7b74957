//! From text to bytes, in the page's encoding or in UTF-8.

pub mod encode;
pub mod label_check;
pub mod to_utf8;
