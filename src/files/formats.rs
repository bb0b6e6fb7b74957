//! Telling compressed and binary files by their first bytes.

use crate::dom::ReadOptions;
use crate::handler::{ErrorKind, Result};

pub const GZIP: &[u8] = b"\x1f\x8b\x08";

/// Where each signature stands, and what has it.
const SIGNATURES: [(usize, &[u8], &str); 20] = [
    (0, GZIP, "compressed with gzip"),
    (0, b"\x28\xb5\x2f\xfd", "compressed with Zstandard"),
    (0, b"\xfd7zXZ\0", "compressed with xz"),
    (4, b"1AY&SY", "compressed with bzip2"),
    (0, b"\x04\x22\x4d\x18", "compressed with LZ4"),
    (0, b"\x1f\x9d\x90", "compressed with compress"),
    (
        0,
        b"PK\x03\x04",
        "a zip archive, such as a workbook or an EPUB",
    ),
    (0, b"7z\xbc\xaf\x27\x1c", "a 7z archive"),
    (0, b"Rar!\x1a\x07", "a RAR archive"),
    (257, b"ustar\0", "a tar archive"),
    (257, b"ustar  \0", "a tar archive"),
    (0, b"\xd0\xcf\x11\xe0", "an old Office document or workbook"),
    (0, b"%PDF-", "a PDF"),
    (0, b"\x89PNG\r\n", "a PNG image"),
    (0, b"\xff\xd8\xff", "a JPEG image"),
    (0, b"GIF89a", "a GIF image"),
    (8, b"WEBPVP8", "a WebP image"),
    (0, b"\0\0\0\x20ftyp", "a video or an AVIF image"),
    (0, b"SQLite format 3\0", "an SQLite database"),
    (0, b"\x7fELF", "a program or a library"),
];

pub fn check_text(bytes: &[u8]) -> Result {
    match SIGNATURES.iter().find(|(at, signature, _)| {
        bytes
            .get(*at..)
            .is_some_and(|rest| rest.starts_with(signature))
    }) {
        Some((.., kind)) => Err(ErrorKind::Data.error(format!(
            "this is {kind}, and no text: unpack or convert it first"
        ))),
        None => Ok(()),
    }
}

/// The bytes of a page or of data. Gzip is unpacked, under the limit on size.
pub fn unpacked(mut bytes: Vec<u8>, options: &ReadOptions) -> Result<Vec<u8>> {
    if bytes.starts_with(GZIP) {
        let stream = flate2::read::MultiGzDecoder::new(&*bytes);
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
