//! Finding the end of `<script>`, `<style>`, `<textarea>` and the other elements without markup.

use crate::syntax::starts_with_ignoring_case;
use memchr::{memchr, memchr2};

/// Whether `bytes` starts with `name` and a character that ends a tag name.
fn names(bytes: &[u8], name: &str) -> bool {
    starts_with_ignoring_case(bytes, name)
        && bytes
            .get(name.len())
            .is_some_and(|&byte| byte.is_ascii_whitespace() || byte == b'/' || byte == b'>')
}

fn is_end_tag(bytes: &[u8], name: &str) -> bool {
    bytes.starts_with(b"</") && names(&bytes[2..], name)
}

/// Where the end tag of the element `name` starts, or the length if it has none.
pub fn end(bytes: &[u8], name: &str) -> usize {
    match name {
        "script" => script_end(bytes),
        "plaintext" => bytes.len(),
        _ => memchr::memchr_iter(b'<', bytes)
            .find(|&at| is_end_tag(&bytes[at..], name))
            .unwrap_or(bytes.len()),
    }
}

/// In a script, `<!--` and then `<script` hide the next `</script`, until a `-->`.
fn script_end(bytes: &[u8]) -> usize {
    let (mut at, mut escaped, mut hidden) = (0, false, false);
    loop {
        let found = if escaped {
            memchr2(b'<', b'>', &bytes[at..])
        } else {
            memchr(b'<', &bytes[at..])
        };
        let Some(offset) = found else {
            return bytes.len();
        };
        at += offset;
        let rest = &bytes[at..];
        if rest[0] == b'>' {
            escaped = !bytes[..at].ends_with(b"--");
            hidden &= escaped;
        } else if is_end_tag(rest, "script") {
            if !hidden {
                return at;
            }
            hidden = false;
        } else if escaped {
            hidden |= names(&rest[1..], "script");
        } else {
            escaped = rest.starts_with(b"<!--");
        }
        at += 1;
    }
}

/// Whether the element `name`, holding `text`, ends exactly at its own end tag.
pub fn can_hold(name: &str, text: &str) -> bool {
    name == "plaintext"
        || !text.contains('<')
        || end(format!("{text}</{name}>").as_bytes(), name) == text.len()
}
