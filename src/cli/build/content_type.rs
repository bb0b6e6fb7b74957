//! The type and the charset that the preview names for a file.

use mime_guess::mime::{self, Mime};
use std::io::Read;
use std::path::Path;

pub fn kind_of(file: &Path) -> Mime {
    mime_guess::from_path(file).first_or_octet_stream()
}

/// A text in another encoding gets no charset, and is left to say its own.
pub fn kind_with_charset(file: &Path) -> Mime {
    const SAMPLE: u64 = 1 << 16;
    let kind = kind_of(file);
    let is_text = kind.type_() == mime::TEXT
        || [mime::JAVASCRIPT, mime::JSON, mime::XML]
            .contains(&kind.suffix().unwrap_or(kind.subtype()));
    let starts_as_utf8 = || {
        let mut start = Vec::new();
        let read =
            std::fs::File::open(file).and_then(|file| file.take(SAMPLE).read_to_end(&mut start));
        // The sample may end within a character.
        let is_cut = start.len() as u64 == SAMPLE;
        let is_utf8 = match str::from_utf8(&start) {
            Ok(_) => true,
            Err(error) => is_cut && error.error_len().is_none(),
        };
        read.is_ok() && is_utf8
    };
    if is_text && starts_as_utf8() {
        format!("{kind}; charset=utf-8").parse().unwrap_or(kind)
    } else {
        kind
    }
}

/// A page that is all ASCII may still declare another encoding, which its scripts then inherit.
pub fn is_utf8_page(bytes: &[u8]) -> bool {
    let Ok(text) = str::from_utf8(bytes) else {
        return false;
    };
    let head = text.get(..1024).unwrap_or(text).to_ascii_lowercase();
    !text.is_ascii() || !head.contains("charset") || head.contains("utf-8")
}
