//! Templates, hosts and XML under edits. The first byte picks the syntax, and the last 12 are the edits.
//! No generator says here what is code, so this target cannot find a wrong lexing.

#![no_main]

#[allow(dead_code)]
#[path = "../../tests/support/edits.rs"]
mod edits;
#[allow(dead_code)]
#[path = "../../tests/support/template_edits.rs"]
mod template_edits;

use template_edits::{HOST_SYNTAXES, SYNTAXES, assert_awb_keeps_what_it_sees_as_code};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    if let [syntax, rest @ ..] = input {
        let (source, edits) = rest.split_at(rest.len().saturating_sub(12));
        let syntaxes = [&SYNTAXES[..], &HOST_SYNTAXES].concat();
        assert_awb_keeps_what_it_sees_as_code(
            syntaxes[usize::from(*syntax) % syntaxes.len()],
            &String::from_utf8_lossy(source),
            edits,
        );
    }
});
