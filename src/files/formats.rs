//! Telling compressed and binary files by their first bytes.

use crate::dom::ReadOptions;
use crate::handler::{ErrorKind, Result};

pub const GZIP: &[u8] = b"\x1f\x8b\x08";

/// The bytes by which a format is known.
struct Signature {
    offset: usize,
    bytes: &'static [u8],
    /// What such a file is, in words that follow "this is".
    kind: &'static str,
}

const fn at(offset: usize, bytes: &'static [u8], kind: &'static str) -> Signature {
    Signature {
        offset,
        bytes,
        kind,
    }
}

const SIGNATURES: [Signature; 20] = [
    at(0, GZIP, "compressed with gzip"),
    at(0, b"\x28\xb5\x2f\xfd", "compressed with Zstandard"),
    at(0, b"\xfd7zXZ\0", "compressed with xz"),
    at(4, b"1AY&SY", "compressed with bzip2"),
    at(0, b"\x04\x22\x4d\x18", "compressed with LZ4"),
    at(0, b"\x1f\x9d\x90", "compressed with compress"),
    at(
        0,
        b"PK\x03\x04",
        "a zip archive, such as a workbook or an EPUB",
    ),
    at(0, b"7z\xbc\xaf\x27\x1c", "a 7z archive"),
    at(0, b"Rar!\x1a\x07", "a RAR archive"),
    at(257, b"ustar\0", "a tar archive"),
    at(257, b"ustar  \0", "a tar archive"),
    at(0, b"\xd0\xcf\x11\xe0", "an old Office document or workbook"),
    at(0, b"%PDF-", "a PDF"),
    at(0, b"\x89PNG\r\n", "a PNG image"),
    at(0, b"\xff\xd8\xff", "a JPEG image"),
    at(0, b"GIF89a", "a GIF image"),
    at(8, b"WEBPVP8", "a WebP image"),
    at(0, b"\0\0\0\x20ftyp", "a video or an AVIF image"),
    at(0, b"SQLite format 3\0", "an SQLite database"),
    at(0, b"\x7fELF", "a program or a library"),
];

pub fn check_text(bytes: &[u8]) -> Result {
    for signature in &SIGNATURES {
        let rest = bytes.get(signature.offset..).unwrap_or_default();
        if rest.starts_with(signature.bytes) {
            let kind = signature.kind;
            let message = format!("this is {kind}, and no text: unpack or convert it first");
            return Err(ErrorKind::Data.error(message));
        }
    }
    Ok(())
}

/// The bytes of a page or of data. Gzip is unpacked, under the limit on size.
pub fn unpacked(mut bytes: Vec<u8>, options: &ReadOptions) -> Result<Vec<u8>> {
    if bytes.starts_with(GZIP) {
        let stream = super::gzip::Unpacker::new(&*bytes);
        bytes = super::read_all(stream, options)
            .map_err(|error| error.within("cannot unpack this compressed file"))?;
    }
    check_text(&bytes).map(|()| bytes)
}

/// A file's name less its `.gz`.
#[cfg(feature = "generate")]
pub fn unpacked_name(path: &std::path::Path) -> std::path::PathBuf {
    if super::has_extension(path, &["gz"]) {
        path.with_extension("")
    } else {
        path.to_owned()
    }
}
