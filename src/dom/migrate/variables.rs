//! Telling whether a variable that is named for classes holds whole ones.
//!
//! In `{% set class = 'danger' %}<p class="alert-{{ class }}">` it does not, so `danger` is no
//! class there. Nor may its value change if the file compares it.

use crate::dom::Dom;
use crate::syntax::template::dialect::Dialect;
use crate::syntax::template::script::{is_word_byte, word_end};
use rustc_hash::FxHashSet;

/// Whether the input joins a variable to a class, compares it, or makes an object of it.
pub fn has_other_use(dom: &Dom, variable: &str) -> bool {
    let find_all = || with_other_use(dom.page.syntax.language.dialect, dom.text.source());
    let names = dom.structure.joined_or_compared.get_or_init(find_all);
    names.contains(variable.trim_start_matches(['$', '@']))
}

fn with_other_use(dialect: &Dialect, source: &str) -> FxHashSet<String> {
    let mut names = FxHashSet::default();
    let mut start = 0;
    while start < source.len() {
        let end = word_end(source.as_bytes(), start);
        if end > start && is_other_use(dialect, &source[..start], &source[end..]) {
            names.insert(source[start..end].to_owned());
        }
        start = end + 1;
    }
    names
}

/// Judges a variable by the source on its two sides.
fn is_other_use(dialect: &Dialect, before: &str, after: &str) -> bool {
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
    if before.ends_with("new $") || before.ends_with('$') && next.starts_with("::") {
        return true;
    }
    let mut appends = dialect.appends.iter();
    if let Some(added) = appends.find_map(|sign| next.strip_prefix(sign)) {
        let added = added.trim_ascii_start().as_bytes();
        return matches!(added, [b'\'' | b'"', first, ..] if is_in_name(*first));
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
