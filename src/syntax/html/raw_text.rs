//! Finding the end of `<script>`, `<style>`, `<textarea>` and the other elements without markup.

use crate::syntax::starts_with_ignoring_case;
use memchr::{memchr, memchr2};

/// Whether `bytes` starts with `name` and a character that ends a tag name.
fn starts_with_tag_name(bytes: &[u8], name: &str) -> bool {
    starts_with_ignoring_case(bytes, name)
        && bytes
            .get(name.len())
            .is_some_and(|&byte| byte.is_ascii_whitespace() || byte == b'/' || byte == b'>')
}

fn is_end_tag(bytes: &[u8], name: &str) -> bool {
    bytes.starts_with(b"</") && starts_with_tag_name(&bytes[2..], name)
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

/// The tokenizer's states in a script, by the standard's names.
#[derive(Clone, Copy, PartialEq, Eq)]
enum ScriptState {
    Data,
    /// After a `<!--`.
    Escaped,
    /// After a `<!--` and then a `<script`.
    DoubleEscaped,
}

/// Where a script's end tag starts, or the length if it has none.
///
/// A `<!--` and then a `<script` hide the next `</script`, unless a `-->` comes first. So the
/// script `<!-- <script> </script> --> </script>` ends at its second end tag.
fn script_end(bytes: &[u8]) -> usize {
    use ScriptState::{Data, DoubleEscaped, Escaped};
    let mut state = Data;
    let mut at = 0;
    loop {
        // A `>` only matters where it can end an escape.
        let found = if state == Data {
            memchr(b'<', &bytes[at..])
        } else {
            memchr2(b'<', b'>', &bytes[at..])
        };
        let Some(offset) = found else {
            return bytes.len();
        };
        at += offset;
        let rest = &bytes[at..];
        if rest[0] == b'>' {
            if bytes[..at].ends_with(b"--") {
                state = Data;
            }
        } else if is_end_tag(rest, "script") {
            if state != DoubleEscaped {
                return at;
            }
            state = Escaped;
        } else if state == Data && rest.starts_with(b"<!--") {
            state = Escaped;
        } else if state == Escaped && starts_with_tag_name(&rest[1..], "script") {
            state = DoubleEscaped;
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
