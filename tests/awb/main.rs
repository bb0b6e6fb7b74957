//! Tests of the library and of the real binary, in one program so that they link once.

#[path = "../support/edits.rs"]
mod edits;
mod properties;
mod soup;
