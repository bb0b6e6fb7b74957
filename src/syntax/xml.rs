//! What XML asks for beyond HTML. Each `fault_in_` function says what is wrong, if anything is.

/// The length of `<!DOCTYPE …>` or the like, whose quotes and brackets can hold a `>`.
pub fn declaration_len(source: &[u8]) -> Option<usize> {
    let mut at = 0;
    // The internal subset is the part in square brackets.
    let mut is_in_subset = false;
    loop {
        // An arm that skips a string or a comment leaves `at` on its last byte.
        match *source.get(at)? {
            quote @ (b'"' | b'\'') => at += 1 + memchr::memchr(quote, &source[at + 1..])?,
            b'<' if source[at..].starts_with(b"<!--") => {
                at += memchr::memmem::find(&source[at..], b"-->")? + 2
            }
            b'[' => is_in_subset = true,
            b']' => is_in_subset = false,
            b'>' if !is_in_subset => return Some(at + 1),
            _ => {}
        }
        at += 1;
    }
}

/// Whether `name` is valid for an element or an attribute, with or without one prefix.
pub fn is_name(name: &str) -> bool {
    let can_start = |c: char| c.is_alphabetic() || c == '_';
    let is_part = |part: &str| {
        part.starts_with(can_start)
            && part
                .chars()
                .all(|c| c.is_alphanumeric() || "_-.\u{b7}".contains(c))
    };
    name.splitn(2, ':').all(is_part)
}

pub fn fault_in_characters(text: &str) -> Option<&'static str> {
    text.contains(is_banned)
        .then_some("XML cannot hold a control character")
}

/// `source` is a text or an attribute's value as it is spelled, with its references.
pub fn fault_in_text(source: &str) -> Option<&'static str> {
    let mut after_ampersands = source.split('&').skip(1);
    let is_well_formed = after_ampersands.all(completes_reference)
        && !source.contains('<')
        && !source.contains("]]>");
    (!is_well_formed).then_some("write `&amp;` for `&`, `&lt;` for `<` and `]]&gt;` for `]]>`")
}

/// Whether the text after an `&` starts as `amp;`, `#38;` or `#x26;` do.
fn completes_reference(after_ampersand: &str) -> bool {
    let Some((name, _)) = after_ampersand.split_once(';') else {
        return false;
    };
    let Some(number) = name.strip_prefix('#') else {
        return is_name(name);
    };
    let digits = number.trim_start_matches('x');
    !number.is_empty() && digits.bytes().all(|byte| byte.is_ascii_hexdigit())
}

pub fn fault_in_comment(source: &str) -> Option<&'static str> {
    // One dash of the `-->` is left on, so that a text that ends in `-` shows as `--` too.
    let inner = source.strip_prefix("<!--")?.strip_suffix("->")?;
    inner
        .contains("--")
        .then_some("a comment cannot hold `--` or end in `-`")
}

/// Whether XML forbids this character, even as a reference.
pub fn is_banned(c: char) -> bool {
    (c < ' ' && !"\t\n\r".contains(c)) || matches!(c, '\u{fffe}' | '\u{ffff}')
}
