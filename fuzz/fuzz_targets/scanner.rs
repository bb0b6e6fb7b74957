//! The span scanner against html5ever's tokenizer.

#![no_main]

libfuzzer_sys::fuzz_target!(|source: &str| awb::assert_same_tokens(source));
