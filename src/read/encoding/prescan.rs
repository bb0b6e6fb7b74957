//! The standard's search of a page's first bytes for the encoding that it declares.

use crate::syntax::html::tag::Attributes;
use crate::syntax::starts_with_ignoring_case;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252, X_USER_DEFINED};
use memchr::{memchr, memmem};
use std::ops::Range;

const WINDOW: usize = 1024;

pub fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let bytes = &bytes[..bytes.len().min(WINDOW)];
    in_meta(bytes).or_else(|| readable(&bytes[in_xml_declaration(bytes)?]))
}

/// What a label means in a page that could be read as ASCII.
fn readable(label: &[u8]) -> Option<&'static Encoding> {
    Encoding::for_label(label).map(|encoding| match encoding {
        _ if encoding == UTF_16BE || encoding == UTF_16LE => UTF_8,
        _ if encoding == X_USER_DEFINED => WINDOWS_1252,
        _ => encoding,
    })
}

fn in_meta(bytes: &[u8]) -> Option<&'static Encoding> {
    let mut at = 0;
    loop {
        at += memchr(b'<', bytes.get(at..)?)?;
        let rest = &bytes[at..];
        let is_meta = starts_with_ignoring_case(rest, "<meta")
            && rest
                .get(5)
                .is_some_and(|&next| next.is_ascii_whitespace() || next == b'/');
        at += match rest {
            [_, b'!', b'-', b'-', ..] => 2 + memmem::find(&rest[2..], b"-->")? + 3,
            _ if is_meta => {
                let (end, _) = Attributes::from(rest, 5).finish()?;
                if let Some(encoding) = of_meta(&rest[..end]) {
                    return Some(encoding);
                }
                end
            }
            [_, b'/', letter, ..] | [_, letter, ..] if letter.is_ascii_alphabetic() => {
                let name_end = rest
                    .iter()
                    .position(|&byte| byte.is_ascii_whitespace() || byte == b'>')?;
                Attributes::from(rest, name_end).finish()?.0
            }
            [_, b'!' | b'/' | b'?', ..] => memchr(b'>', rest)? + 1,
            _ => 1,
        };
    }
}

/// The encoding that a whole `<meta …>` tag declares.
pub fn of_meta(tag: &[u8]) -> Option<&'static Encoding> {
    readable(&tag[label_in_meta(tag)?])
}

/// Where a `<meta …>` tag has its label.
pub fn label_in_meta(tag: &[u8]) -> Option<Range<usize>> {
    let value = |name: &str| {
        let is_named =
            |written: &Range<usize>| tag[written.clone()].eq_ignore_ascii_case(name.as_bytes());
        Attributes::from(tag, "<meta".len())
            .find(|found| is_named(&found.name))
            .map(|found| found.value)
    };
    value("charset").or_else(|| {
        value("http-equiv")
            .filter(|pragma| tag[pragma.clone()].eq_ignore_ascii_case(b"content-type"))?;
        let content = value("content")?;
        let label = label_after(&tag[content.clone()], "charset")?;
        Some(content.start + label.start..content.start + label.end)
    })
}

/// Where an opening `<?xml …>` has its label.
pub fn in_xml_declaration(bytes: &[u8]) -> Option<Range<usize>> {
    let declaration = &bytes[..memchr(b'>', bytes).filter(|_| bytes.starts_with(b"<?xml"))?];
    label_after(declaration, "encoding")
        .filter(|label| matches!(declaration[label.start - 1], b'"' | b'\''))
}

/// The value in the first `key = value`.
fn label_after(text: &[u8], key: &str) -> Option<Range<usize>> {
    let value = (0..text.len())
        .filter(|&at| starts_with_ignoring_case(&text[at..], key))
        .find_map(|at| {
            text[at + key.len()..]
                .trim_ascii_start()
                .strip_prefix(b"=")
                .map(<[u8]>::trim_ascii_start)
        })?;
    let start = text.len() - value.len();
    match *value.first()? {
        quote @ (b'"' | b'\'') => Some(start + 1..start + 1 + memchr(quote, &value[1..])?),
        _ => {
            let len = value
                .iter()
                .position(|&byte| byte.is_ascii_whitespace() || byte == b';');
            Some(start..start + len.unwrap_or(value.len()))
        }
    }
}
