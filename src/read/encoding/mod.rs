//! From bytes to text: finding a page's encoding, and decoding it.

pub mod decode;
pub mod prescan;
mod sniff;
