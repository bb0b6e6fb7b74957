//! What XML asks for beyond HTML. Each `fault_in_` function says what is wrong, if anything is.

/// The length of `<!DOCTYPE …>` or the like, whose quotes and brackets can hold a `>`.
pub fn declaration_len(source: &[u8]) -> Option<usize> {
    let (mut at, mut is_in_subset) = (0, false);
    loop {
        match *source.get(at)? {
            quote @ (b'"' | b'\'') => at += 1 + memchr::memchr(quote, &source[at + 1..])?,
            b'<' if source[at..].starts_with(b"<!--") => {
                at += memchr::memmem::find(&source[at..], b"-->")? + 2
            }
            bracket @ (b'[' | b']') => is_in_subset = bracket == b'[',
            b'>' if !is_in_subset => return Some(at + 1),
            _ => {}
        }
        at += 1;
    }
}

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

/// For the source of a text or a value.
pub fn fault_in_text(source: &str) -> Option<&'static str> {
    let is_reference = |rest: &str| {
        rest.split_once(';')
            .is_some_and(|(name, _)| match name.strip_prefix('#') {
                Some(number) => {
                    !number.is_empty()
                        && number
                            .trim_start_matches('x')
                            .bytes()
                            .all(|byte| byte.is_ascii_hexdigit())
                }
                None => is_name(name),
            })
    };
    let is_sound = source.split('&').skip(1).all(is_reference)
        && !source.contains('<')
        && !source.contains("]]>");
    (!is_sound).then_some("write `&amp;` for `&`, `&lt;` for `<` and `]]&gt;` for `]]>`")
}

pub fn fault_in_comment(source: &str) -> Option<&'static str> {
    let inner = source.strip_prefix("<!--")?.strip_suffix("->")?;
    inner
        .contains("--")
        .then_some("a comment cannot hold `--` or end in `-`")
}

pub fn is_banned(c: char) -> bool {
    c < ' ' && !"\t\n\r".contains(c) || matches!(c, '\u{fffe}' | '\u{ffff}')
}
