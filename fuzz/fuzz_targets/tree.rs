//! The whole parser, shortcut included, against html5ever with `RcDom`.

#![no_main]

#[path = "../../tests/support/oracle.rs"]
mod oracle;

libfuzzer_sys::fuzz_target!(|source: &str| oracle::assert_same_tree_as_html5ever(source));
