//! Template objects, and the JSON reader that keeps the spelling of numbers.

#![no_main]

#[path = "../../tests/support/template_json.rs"]
mod template_json;

libfuzzer_sys::fuzz_target!(|text: &str| template_json::assert_json_is_sound(text));
