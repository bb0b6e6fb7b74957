//! Code that starts with `@` and has no closing delimiter: Blade's, Razor's and Angular's.

use super::language::{Blocks, Language, Places};
use super::script::{Script, is_word_byte, space_end, word_end};

/// As in an e-mail address.
fn follows_word(bytes: &[u8], at: usize) -> bool {
    bytes[..at]
        .last()
        .is_some_and(|&byte| byte.is_ascii_alphanumeric() || byte == b'_')
}

fn word_at(source: &str, at: usize) -> &str {
    &source[at..word_end(source.as_bytes(), at)]
}

fn past_bracket(script: &Script, bytes: &[u8], at: usize) -> usize {
    script.bracket_end(bytes, at).unwrap_or(bytes.len())
}

/// Blade's `@word` or `@word (arguments)`. Projects add their own words, so in text any counts.
pub fn directive_end(language: &Language, source: &str, at: usize, place: Places) -> Option<usize> {
    let bytes = source.as_bytes();
    let start = at + 1 + usize::from(bytes.get(at + 1) == Some(&b'@'));
    let (word, end) = (word_at(source, start), word_end(bytes, start));
    if follows_word(bytes, at) || !word.starts_with(|c: char| c.is_ascii_alphabetic()) {
        return None;
    }
    let bracket = end
        + bytes[end..]
            .iter()
            .take_while(|byte| b" \t".contains(byte))
            .count();
    let is_divider =
        matches!(language.blocks, Blocks::Named(named) if named.dividers.contains(&word));
    let is_known = is_divider
        || word.starts_with("end")
        || ["php", "auth", "guest", "production"].contains(&word);
    match bytes.get(end) {
        _ if bytes.get(bracket) == Some(&b'(') && word != "else" && !word.starts_with("end") => {
            Some(past_bracket(language.script, bytes, bracket))
        }
        // Alpine's `@click.prevent="…"` is an attribute, and `/@name` is part of an address.
        Some(b'=' | b'.' | b':' | b'-') if place == Places::TAG => None,
        _ if place == Places::VALUE && !is_known => None,
        _ => Some(end),
    }
}

/// Each takes the rest of its line.
const RAZOR_DIRECTIVES: [&str; 15] = [
    "addTagHelper",
    "attribute",
    "implements",
    "inherits",
    "inject",
    "layout",
    "model",
    "namespace",
    "page",
    "preservewhitespace",
    "removeTagHelper",
    "rendermode",
    "tagHelperPrefix",
    "typeparam",
    "using",
];

/// Whether `@{`, `@if (` or the like is at `at`.
pub fn starts_razor_block(source: &str, at: usize) -> bool {
    let (bytes, word) = (source.as_bytes(), word_at(source, at + 1));
    let next = || bytes.get(space_end(bytes, at + 1 + word.len())).copied();
    !follows_word(bytes, at)
        && match word {
            "" => bytes.get(at + 1) == Some(&b'{'),
            "if" | "for" | "foreach" | "while" | "switch" | "using" | "lock" => {
                next() == Some(b'(')
            }
            "do" | "try" => next() == Some(b'{'),
            "helper" => next().is_some_and(is_word_byte),
            _ => false,
        }
}

/// Whether `else` or the like follows the `}` that ends at `at`.
pub fn razor_block_goes_on(bytes: &[u8], at: usize) -> bool {
    let start = space_end(bytes, at);
    let end = word_end(bytes, start);
    let rest = &bytes[space_end(bytes, end)..];
    matches!(
        &bytes[start..end],
        b"else" | b"catch" | b"finally" | b"while"
    ) && (matches!(rest, [b'{' | b'(' | b'/' | b'@', ..]) || rest.starts_with(b"if"))
}

/// Razor code that is taken whole. In text, a block is read by `island_or_end` instead.
pub fn razor_end(script: &Script, source: &str, at: usize, place: Places) -> Option<usize> {
    let (bytes, word) = (source.as_bytes(), word_at(source, at + 1));
    let (first, after) = (*bytes.get(at + 1)?, at + 1 + word.len());
    let next = space_end(bytes, after);
    Some(match word {
        "" if first == b'@' => at + 2,
        "" if first == b'(' => past_bracket(script, bytes, at + 1),
        _ if starts_razor_block(source, at) => razor_block_end(script, bytes, after),
        _ if follows_word(bytes, at) || word.is_empty() || first.is_ascii_digit() => return None,
        "code" | "functions" if bytes.get(next) == Some(&b'{') => past_bracket(script, bytes, next),
        "section"
            if place == Places::TEXT
                && bytes.get(space_end(bytes, word_end(bytes, next))) == Some(&b'{') =>
        {
            space_end(bytes, word_end(bytes, next)) + 1
        }
        _ if place == Places::TEXT
            && next > after
            && RAZOR_DIRECTIVES.contains(&word)
            && starts_line(bytes, at) =>
        {
            let line = bytes[at..]
                .split(|&byte| byte == b'\n')
                .next()
                .unwrap_or_default();
            at + line.trim_ascii_end().len()
        }
        // Blazor's `@onclick="…"` and `@bind-Value="…"` are attributes.
        _ if place == Places::TAG
            && bytes[..at].trim_ascii_end().last() != Some(&b'=')
            && is_directive_attribute(&bytes[at + 1..]) =>
        {
            return None;
        }
        "await" => member_chain_end(script, bytes, word_end(bytes, next)),
        _ => member_chain_end(script, bytes, after),
    })
}

fn starts_line(bytes: &[u8], at: usize) -> bool {
    let before = bytes[..at].iter().rfind(|byte| !b" \t".contains(byte));
    matches!(
        before,
        None | Some(b'\n' | b'\r' | b';' | b'}' | b'@' | 0xbf)
    )
}

fn is_directive_attribute(rest: &[u8]) -> bool {
    let name = &rest[..rest
        .iter()
        .take_while(|&&byte| is_word_byte(byte) || b":-".contains(&byte))
        .count()];
    rest.get(name.len()) == Some(&b'=')
        || name.starts_with(b"on") && name.contains(&b':')
        || name == b"bind"
}

fn razor_block_end(script: &Script, bytes: &[u8], mut at: usize) -> usize {
    while let Some(&byte) = bytes.get(at) {
        at = if matches!(byte, b'(' | b'{') {
            past_bracket(script, bytes, at)
        } else {
            at + 1
        };
        if byte == b';' || byte == b'{' && !razor_block_goes_on(bytes, at) {
            break;
        }
    }
    at
}

/// The rest of `a.b?.c(d)[e]`.
fn member_chain_end(script: &Script, bytes: &[u8], mut at: usize) -> usize {
    let is_name = |byte: u8| is_word_byte(byte) && !byte.is_ascii_digit();
    loop {
        at = match bytes[at..] {
            [b'(' | b'[', ..] => past_bracket(script, bytes, at),
            [b'?' | b'!', b'[', ..] => past_bracket(script, bytes, at + 1),
            [b'.', name, ..] if is_name(name) => word_end(bytes, at + 1),
            [b'?' | b'!', b'.', name, ..] if is_name(name) => word_end(bytes, at + 2),
            _ => return at,
        }
    }
}

/// Angular's `@if (a) {`, `} @else {`, `}` and `@let a = b;`, and the head of a plural message.
pub fn control_flow_end(script: &Script, source: &str, at: usize) -> Option<usize> {
    let bytes = source.as_bytes();
    match bytes[at] {
        b'}' => {
            let next = space_end(bytes, at + 1);
            let goes_on = bytes.get(next) == Some(&b'@')
                && ["else", "empty", "placeholder", "loading", "error"]
                    .contains(&word_at(source, next + 1));
            goes_on
                .then(|| control_flow_end(script, source, next))
                .flatten()
                .or(Some(at + 1))
        }
        b'{' => {
            let mut head = bytes[at + 1..].split(|byte| b"{}<".contains(byte));
            let head = head.next().unwrap_or_default();
            let is_message = head.iter().filter(|&&byte| byte == b',').count() >= 2;
            Some(
                at + 1
                    + if is_message {
                        head.trim_ascii_end().len()
                    } else {
                        0
                    },
            )
        }
        _ if word_at(source, at + 1) == "let" => {
            Some(script.closer_end(bytes, at, ";").unwrap_or(bytes.len()))
        }
        _ => {
            let words = bytes[at + 1..]
                .iter()
                .take_while(|byte| byte.is_ascii_lowercase() || byte.is_ascii_whitespace());
            let mut end =
                Some(at + 1 + words.count()).filter(|_| !word_at(source, at + 1).is_empty())?;
            let has_arguments = bytes.get(end) == Some(&b'(');
            if has_arguments {
                end = past_bracket(script, bytes, end);
            }
            let brace = space_end(bytes, end);
            if bytes.get(brace) == Some(&b'{') {
                Some(brace + 1)
            } else {
                has_arguments.then_some(end)
            }
        }
    }
}
