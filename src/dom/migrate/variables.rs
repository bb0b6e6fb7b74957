//! Telling whether a variable that is named for classes holds whole ones.
//!
//! In `{% set class = 'danger' %}<p class="alert-{{ class }}">` it does not, so `danger` is no
//! class there. Nor may its value change if the file compares it.

use crate::syntax::template::script::is_word_byte;
use rustc_hash::FxHashMap;

/// What has been found out of each variable of one file.
#[derive(Default)]
pub struct Variables(FxHashMap<String, bool>);

impl Variables {
    /// Whether the file `source` joins the variable to a class, or compares it.
    pub fn has_other_use(&mut self, source: &str, variable: &str) -> bool {
        let name = variable.trim_start_matches(['$', '@']);
        let find_out = || {
            let mut uses = source.match_indices(name);
            uses.any(|(at, _)| is_other_use(&source[..at], &source[at + name.len()..]))
        };
        *self.0.entry(name.to_owned()).or_insert_with(find_out)
    }
}

/// Judges a variable by the source on its two sides.
fn is_other_use(before: &str, after: &str) -> bool {
    /// What can stand between a variable and the text that it is printed beside.
    const OPENERS: &str = " {<?=%$#@'\"~.+(";
    const CLOSERS: &str = " }>?%'\"~.+)";
    let is_in_name = |byte: u8| is_word_byte(byte) || byte == b'-';
    if before.bytes().last().is_some_and(is_in_name) || after.bytes().next().is_some_and(is_in_name)
    {
        return false;
    }
    let next = after.trim_ascii_start();
    if next.starts_with("==") || next.starts_with("!=") {
        return true;
    }
    if next.starts_with('=') {
        return false;
    }
    let mut text_before = before.trim_end_matches(|c| OPENERS.contains(c));
    for word in ["echo", "php"] {
        let rest = text_before.strip_suffix(word).unwrap_or(text_before);
        text_before = rest.trim_end_matches(|c| OPENERS.contains(c));
    }
    // The hyphens of `{{- a -}}` only trim white space.
    let text_after = after.trim_start_matches(|c| CLOSERS.contains(c));
    let follows_stem =
        matches!(text_before.as_bytes(), [.., stem, b'-' | b'_'] if is_in_name(*stem));
    let precedes_ending =
        matches!(text_after.as_bytes(), [b'-' | b'_', ending, ..] if is_in_name(*ending));
    follows_stem || precedes_ending
}
