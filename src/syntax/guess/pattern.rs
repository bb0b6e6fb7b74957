//! The patterns in which rows spell their signs and marks.
//!
//! | In a pattern | Fits |
//! |---|---|
//! | a space | any run of white space and of the trimming mark `-`, even an empty one |
//! | `NAME` | a name, such as `click`, `attr.aria-label` or `@fade` |
//! | `...` | anything, up to the first place nearby where the next part fits |
//!
//! A word in a pattern fits only a whole word. So `{% assign` fits `{%assign a` and `{%- assign a`,
//! but not `{% assignment`. Likewise, ` {` at the end does not fit ` {{`.

use crate::syntax::template::script::is_word_byte;

const NAME: &str = "NAME";
const ANYTHING: &str = "...";

/// Whether `code` starts with something that fits `pattern`.
#[inline]
pub fn fits(pattern: &str, code: &[u8]) -> bool {
    // Looking only this far keeps a page with many near misses from taking quadratic time.
    const FARTHEST: usize = 400;
    let mut pattern = pattern.as_bytes();
    let Some(mut at) = fit_part(&mut pattern, code, 0) else {
        return false;
    };
    while let Some(next_part) = pattern.strip_prefix(ANYTHING.as_bytes()) {
        let mut starts = at..code.len().min(at + FARTHEST);
        let end = starts.find_map(|start| {
            pattern = next_part;
            fit_part(&mut pattern, code, start)
        });
        match end {
            Some(end) => at = end,
            None => return false,
        }
    }
    true
}

/// What all that fits `pattern` starts with.
pub fn literal_start(pattern: &str) -> &str {
    let wildcards = [" ", NAME, ANYTHING].into_iter();
    let first = wildcards
        .filter_map(|wildcard| pattern.find(wildcard))
        .min();
    &pattern[..first.unwrap_or(pattern.len())]
}

/// Consumes `pattern` up to its first `...`. If that part fits at `at`, this tells where it ends.
#[inline]
fn fit_part(pattern: &mut &[u8], code: &[u8], mut at: usize) -> Option<usize> {
    while let [expected, rest @ ..] = *pattern
        && !pattern.starts_with(ANYTHING.as_bytes())
    {
        if let Some(rest) = pattern.strip_prefix(NAME.as_bytes()) {
            at = name_end(code, at)?;
            *pattern = rest;
            continue;
        }
        if *expected == b' ' {
            at += run_len(&code[at..], |byte| {
                byte.is_ascii_whitespace() || byte == b'-'
            });
        } else if code.get(at) == Some(expected) {
            at += 1;
        } else {
            return None;
        }
        let ends_word = is_word_byte(*expected) && matches!(rest, [] | [b' ', ..]);
        if ends_word && code.get(at).is_some_and(|&byte| is_word_byte(byte)) {
            return None;
        }
        if *pattern == b" {" && code[at..].starts_with(b"{{") {
            return None;
        }
        *pattern = rest;
    }
    Some(at)
}

fn name_end(code: &[u8], at: usize) -> Option<usize> {
    let first = *code.get(at)?;
    if !first.is_ascii_alphabetic() && first != b'_' && first != b'@' {
        return None;
    }
    let is_in_name = |byte: u8| is_word_byte(byte) || b"-.:$%".contains(&byte);
    Some(at + 1 + run_len(&code[at + 1..], is_in_name))
}

/// How many bytes at the start are in a run. No real run is as long as the limit, which keeps the
/// cost of one match bounded.
fn run_len(code: &[u8], is_in_run: impl Fn(u8) -> bool) -> usize {
    const LONGEST: usize = 100;
    let near = code.iter().take(LONGEST);
    near.take_while(|&&byte| is_in_run(byte)).count()
}
