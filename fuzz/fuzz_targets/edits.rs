//! Source-exact output under edits, against the normalized output. The last 12 bytes are the edits.

#![no_main]

#[path = "../../tests/support/edits.rs"]
mod edits;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let (source, edits) = input.split_at(input.len().saturating_sub(12));
    edits::assert_edits_survive(&String::from_utf8_lossy(source), edits);
});
