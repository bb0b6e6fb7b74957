//! Holes and directives, filled with hostile data.

#![no_main]

#[path = "../../tests/support/directives.rs"]
mod directives;

libfuzzer_sys::fuzz_target!(|template: &str| directives::assert_data_stays_text(template));
