//! Comments, both `<!--…-->` and the bogus ones: `<?…>`, `<!…>` and `</…>`.

use super::reference::{Within, decode};
use memchr::{memchr, memchr_iter};
use std::borrow::Cow;

/// The length of the comment that `source` starts with. `None` if the input ends first.
pub fn len(source: &[u8]) -> Option<usize> {
    let close = if source.starts_with(b"<!--") {
        // The dashes of `-->` may be those of the opening, as in `<!-->`. Those of `--!>` may not.
        memchr_iter(b'>', source)
            .find(|&at| source[..at].ends_with(b"--") || source[4..at].ends_with(b"--!"))
    } else {
        memchr(b'>', source)
    };
    close.map(|at| at + 1)
}

/// The text of a comment's source.
pub fn text(source: &str) -> Cow<'_, str> {
    let inner = match source.strip_prefix("<!--") {
        Some(">" | "->") => "",
        // The last three endings are those of a comment that the end of input cut off.
        Some(rest) => ["-->", "--!>", "--!", "--", "-"]
            .iter()
            .find_map(|end| rest.strip_suffix(end))
            .unwrap_or(rest),
        None => {
            // The `?` of `<?` is a part of the text, unlike the `!` of `<!` and the `/` of `</`.
            let opening_len = if is_instruction(source) { 1 } else { 2 };
            let rest = &source[opening_len..];
            rest.strip_suffix('>').unwrap_or(rest)
        }
    };
    decode(inner, Within::Raw)
}

/// Whether a comment's source is `<?…>`, which a server or an XML reader acts on.
pub fn is_instruction(source: &str) -> bool {
    source.starts_with("<?")
}

/// The source of a comment with this `text`, in the place of the source `old`. An instruction stays
/// one if it can. `None` if `text` would close the comment.
pub fn spell(text: &str, old: &str) -> Option<String> {
    if is_instruction(old) && text.starts_with('?') && !text.contains('>') {
        return Some(format!("<{text}>"));
    }
    let source = format!("<!--{text}-->");
    (len(source.as_bytes()) == Some(source.len())).then_some(source)
}
