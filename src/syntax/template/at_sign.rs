//! Code that starts with `@` and has no closing delimiter: Blade's and Angular's, and what Razor's
//! has in common with them.

use super::icu;
use super::language::{Blocks, Language};
use super::places::Places;
use super::script::{Script, space_end, word_end};

/// Whether a piece of code has no closing delimiter, so that what stands beside it can change how
/// it is read: `@endif` before an `s` is another word, and after `Hi` it is part of an address.
///
/// Only the `@` is looked at, so this also holds for the few that have one, such as `@* a *@`.
pub fn is_open_ended(code: &str) -> bool {
    code.starts_with('@')
}

/// Whether text after a piece of code could be read as more of it. That is so for Velocity's `$a` and
/// `#end` too.
pub fn can_run_on(code: &str) -> bool {
    is_open_ended(code) || code.starts_with(['$', '#']) && !code.ends_with(['}', '#', '\n'])
}

/// Whether the `@` at `at` is between two letters or digits, as in an e-mail address.
pub fn is_in_address(source: &str, at: usize) -> bool {
    let is_alphanumeric = |c: char| c.is_ascii_alphanumeric();
    source[..at].ends_with(is_alphanumeric) && source[at + 1..].starts_with(is_alphanumeric)
}

/// Whether a word ends at `at`. An `@name` there is no code, but Razor's `@(a)` and `@@` are.
pub fn follows_word(bytes: &[u8], at: usize) -> bool {
    let before = bytes[..at].last();
    before.is_some_and(|&byte| byte.is_ascii_alphanumeric() || byte == b'_')
}

pub fn word_at(source: &str, at: usize) -> &str {
    &source[at..word_end(source.as_bytes(), at)]
}

/// The end of Blade's `@word` or `@word (arguments)`, or `None` if the `@` at `at` is text.
/// Projects add their own words, so in text any word counts.
pub fn directive_end(language: &Language, source: &str, at: usize, place: Places) -> Option<usize> {
    let bytes = source.as_bytes();
    // `@@word` prints `@word`.
    let is_escaped = bytes.get(at + 1) == Some(&b'@');
    let start = if is_escaped { at + 2 } else { at + 1 };
    let word = word_at(source, start);
    let end = start + word.len();
    if follows_word(bytes, at) || !word.starts_with(|c: char| c.is_ascii_alphabetic()) {
        return None;
    }
    let blanks = bytes[end..].iter().take_while(|byte| b" \t".contains(byte));
    let bracket = end + blanks.count();
    let takes_arguments = word != "else" && !word.starts_with("end");
    if takes_arguments && bytes.get(bracket) == Some(&b'(') {
        return Some(language.script.past_bracket(bytes, bracket));
    }
    // Alpine's `@click.prevent="…"` is an attribute.
    let is_attribute =
        place == Places::TAG && matches!(bytes.get(end), Some(b'=' | b'.' | b':' | b'-'));
    // In `href="/@name"`, the word is part of an address.
    let is_literal = place == Places::VALUE && !is_bare_directive(language, word);
    if is_attribute || is_literal {
        return None;
    }
    Some(end)
}

/// Whether a word is one of Blade's own that need no arguments.
fn is_bare_directive(language: &Language, word: &str) -> bool {
    matches!(language.blocks, Blocks::Named(named) if named.dividers.contains(&word))
        || word.starts_with("end")
        || ["php", "auth", "guest", "production"].contains(&word)
}

/// The end of Angular's `@if (a) {`, `} @else {`, `}` or `@let a = b;`, or of the code of an ICU
/// message. `at` is at an `@` or a brace.
pub fn control_flow_end(script: &Script, source: &str, at: usize) -> Option<usize> {
    let bytes = source.as_bytes();
    match bytes[at] {
        b'}' => {
            let next_branch_end = next_clause_end(script, source, at + 1)
                .or_else(|| icu::next_case_end(bytes, at + 1));
            Some(next_branch_end.unwrap_or(at + 1))
        }
        b'{' => Some(icu::head_end(bytes, at).unwrap_or(at + 1)),
        _ => clause_end(script, source, at),
    }
}

/// The words that start another branch of one of Angular's blocks.
const LATER_CLAUSES: [&str; 5] = ["else", "empty", "placeholder", "loading", "error"];

/// The end of a clause such as `@else {`, if one follows the `}` that ends at `at`.
fn next_clause_end(script: &Script, source: &str, at: usize) -> Option<usize> {
    let next = space_end(source.as_bytes(), at);
    if source[next..].starts_with('@') && LATER_CLAUSES.contains(&word_at(source, next + 1)) {
        clause_end(script, source, next)
    } else {
        None
    }
}

/// The end of the clause whose `@` is at `at`. Words with neither arguments nor a brace are text.
fn clause_end(script: &Script, source: &str, at: usize) -> Option<usize> {
    let bytes = source.as_bytes();
    match word_at(source, at + 1) {
        "let"
            if bytes
                .get(at + "@let".len())
                .is_some_and(u8::is_ascii_whitespace) =>
        {
            return Some(script.closer_end(bytes, at, ";").unwrap_or(bytes.len()));
        }
        "if" | "for" | "switch" | "case" | "default" | "defer" => {}
        word if LATER_CLAUSES.contains(&word) => {}
        _ => return None,
    }
    // There can be several words, as in `@else if`.
    let is_in_words = |byte: &&u8| byte.is_ascii_lowercase() || byte.is_ascii_whitespace();
    let mut end = at + 1 + bytes[at + 1..].iter().take_while(is_in_words).count();
    let has_arguments = bytes.get(end) == Some(&b'(');
    if has_arguments {
        end = script.past_bracket(bytes, end);
    }
    let brace = space_end(bytes, end);
    if bytes.get(brace) == Some(&b'{') {
        Some(brace + 1)
    } else {
        has_arguments.then_some(end)
    }
}
