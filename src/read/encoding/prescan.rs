//! The standard's search of a page's first bytes for the encoding that it declares.

use crate::syntax::html::tag::Attributes;
use crate::syntax::{contains_ignoring_case, starts_with_ignoring_case};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252, X_USER_DEFINED};
use memchr::{memchr, memmem};
use std::ops::Range;

/// The standard searches only this many bytes.
const WINDOW: usize = 1024;

/// The encoding that a `<meta>` declares, or else an XML declaration.
pub fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let bytes = &bytes[..bytes.len().min(WINDOW)];
    if let Some(encoding) = of_first_meta(bytes) {
        return Some(encoding);
    }
    let label = in_xml_declaration(bytes)?;
    of_label(&bytes[label])
}

/// The encoding that a label in a page stands for. The label could be read as ASCII, so the page is
/// not in UTF-16, whatever it says. Both replacements here are the standard's.
fn of_label(label: &[u8]) -> Option<&'static Encoding> {
    let encoding = Encoding::for_label(label)?;
    if encoding == UTF_16BE || encoding == UTF_16LE {
        Some(UTF_8)
    } else if encoding == X_USER_DEFINED {
        Some(WINDOWS_1252)
    } else {
        Some(encoding)
    }
}

/// The encoding of the first `<meta>` that declares a known one.
///
/// Comments and other tags are passed over whole, so the `<meta` in `<a title="<meta …>">` does not
/// count. The search ends at any markup that the bytes end in.
fn of_first_meta(bytes: &[u8]) -> Option<&'static Encoding> {
    if !contains_ignoring_case(bytes, b"<meta") {
        return None;
    }
    let mut at = 0;
    loop {
        at += memchr(b'<', bytes.get(at..)?)?;
        let rest = &bytes[at..];
        if starts_with_meta_tag(rest) {
            let len = tag_len(rest, "<meta".len())?;
            if let Some(encoding) = of_meta(&rest[..len]) {
                return Some(encoding);
            }
            at += len;
        } else {
            at += markup_len(rest)?;
        }
    }
}

fn starts_with_meta_tag(bytes: &[u8]) -> bool {
    let ends_name = |&byte: &u8| byte.is_ascii_whitespace() || byte == b'/';
    starts_with_ignoring_case(bytes, "<meta") && bytes.get("<meta".len()).is_some_and(ends_name)
}

/// The length of what the `<` at the start of `bytes` opens, or `None` if that is never closed.
fn markup_len(bytes: &[u8]) -> Option<usize> {
    match bytes {
        // The dashes that open a comment may also close it, as in `<!-->`.
        [b'<', b'!', b'-', b'-', ..] => {
            let dashes = "<!".len();
            let closing = dashes + memmem::find(&bytes[dashes..], b"-->")?;
            Some(closing + "-->".len())
        }
        [b'<', b'/', letter, ..] | [b'<', letter, ..] if letter.is_ascii_alphabetic() => {
            let name_end = bytes
                .iter()
                .position(|&byte| byte.is_ascii_whitespace() || byte == b'>')?;
            tag_len(bytes, name_end)
        }
        [b'<', b'!' | b'/' | b'?', ..] => Some(memchr(b'>', bytes)? + 1),
        _ => Some("<".len()),
    }
}

fn tag_len(bytes: &[u8], name_end: usize) -> Option<usize> {
    let tag = Attributes::from(bytes, name_end).finish()?;
    Some(tag.end)
}

/// The encoding that a whole `<meta …>` tag declares.
pub fn of_meta(tag: &[u8]) -> Option<&'static Encoding> {
    of_label(&tag[label_in_meta(tag)?])
}

/// Where a `<meta …>` tag has its label: in `charset=label`, or else in
/// `http-equiv=content-type content="text/html; charset=label"`.
pub fn label_in_meta(tag: &[u8]) -> Option<Range<usize>> {
    let value_of = |name: &str| {
        Attributes::from(tag, "<meta".len())
            .find(|found| tag[found.name.clone()].eq_ignore_ascii_case(name.as_bytes()))
            .map(|found| found.value)
    };
    if let Some(label) = value_of("charset") {
        return Some(label);
    }
    let pragma = value_of("http-equiv")?;
    if !tag[pragma].eq_ignore_ascii_case(b"content-type") {
        return None;
    }
    let content = value_of("content")?;
    let label = value_after_key(&tag[content.clone()], "charset")?;
    Some(content.start + label.start..content.start + label.end)
}

/// Where an opening `<?xml …>` has its label, which must be in quotes.
pub fn in_xml_declaration(bytes: &[u8]) -> Option<Range<usize>> {
    if !bytes.starts_with(b"<?xml") {
        return None;
    }
    let declaration = &bytes[..memchr(b'>', bytes)?];
    let label = value_after_key(declaration, "encoding")?;
    let is_quoted = matches!(declaration[label.start - 1], b'"' | b'\'');
    is_quoted.then_some(label)
}

/// Where the value of the first `key = value` is, without its quotes. A value with no quotes ends
/// at white space or a `;`.
fn value_after_key(text: &[u8], key: &str) -> Option<Range<usize>> {
    let start = value_start(text, key)?;
    let rest = &text[start..];
    match *rest.first()? {
        quote @ (b'"' | b'\'') => {
            let len = memchr(quote, &rest[1..])?;
            Some(start + 1..start + 1 + len)
        }
        _ => {
            let len = rest
                .iter()
                .position(|&byte| byte.is_ascii_whitespace() || byte == b';')
                .unwrap_or(rest.len());
            Some(start..start + len)
        }
    }
}

/// The offset after the first `key =` and the white space that follows it.
fn value_start(text: &[u8], key: &str) -> Option<usize> {
    for at in 0..text.len() {
        if !starts_with_ignoring_case(&text[at..], key) {
            continue;
        }
        let after_key = text[at + key.len()..].trim_ascii_start();
        if let Some(after_equals) = after_key.strip_prefix(b"=") {
            return Some(text.len() - after_equals.trim_ascii_start().len());
        }
    }
    None
}
