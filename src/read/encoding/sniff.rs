//! Telling the encoding of bytes that do not declare one, and doubting one that is declared.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

pub fn guess(bytes: &[u8]) -> &'static Encoding {
    unmarked_utf16(bytes).unwrap_or_else(|| {
        if is_nearly_utf8(bytes) {
            UTF_8
        } else {
            legacy(bytes)
        }
    })
}

/// Markup and data are mostly ASCII, which in UTF-16 has a NUL as every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let (pairs, _) = bytes[..bytes.len().min(1024)].as_chunks::<2>();
    let nuls = |side: usize| pairs.iter().filter(|pair| pair[side] == 0).count();
    let leans = |side: usize| {
        nuls(side) >= 3 && nuls(side) * 3 > pairs.len() && nuls(1 - side) * 8 < nuls(side)
    };
    [(1, UTF_16LE), (0, UTF_16BE)]
        .into_iter()
        .find(|&(side, _)| leans(side))
        .map(|(_, encoding)| encoding)
}

/// The number of valid characters beyond ASCII, and of invalid sequences.
fn utf8_counts(bytes: &[u8]) -> (usize, usize) {
    bytes.utf8_chunks().fold((0, 0), |(valid, invalid), chunk| {
        let leads = chunk.valid().bytes().filter(|&byte| byte >= 0xc0).count();
        (
            valid + leads,
            invalid + usize::from(!chunk.invalid().is_empty()),
        )
    })
}

/// A stray byte, or a last character cut in half, does not make UTF-8 something else.
fn is_nearly_utf8(bytes: &[u8]) -> bool {
    Encoding::utf8_valid_up_to(bytes) == bytes.len()
        || matches!(utf8_counts(bytes), (valid, invalid) if valid >= 4 * invalid)
}

fn legacy(bytes: &[u8]) -> &'static Encoding {
    // The detector is slow, and sure long before it has seen this much.
    const SAMPLE: usize = 1 << 18;
    let start = Encoding::ascii_valid_up_to(bytes).saturating_sub(64);
    let end = bytes.len().min(start + SAMPLE);
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&bytes[start..end], end == bytes.len());
    detector.guess(None, Utf8Detection::Deny)
}

pub fn is_utf32(bytes: &[u8]) -> bool {
    matches!(
        bytes,
        [0xff, 0xfe, 0, 0, ..]
            | [0, 0, 0xfe, 0xff, ..]
            | [1..0x80, 0, 0, 0, 1..0x80, 0, 0, 0, ..]
            | [0, 0, 0, 1..0x80, 0, 0, 0, ..]
    )
}

/// What the bytes plainly are, if that is not `declared`.
pub fn contradiction(
    bytes: &[u8],
    declared: &'static Encoding,
    has_invalid_bytes: bool,
) -> Option<&'static Encoding> {
    if !declared.is_ascii_compatible() || declared == UTF_8 && !has_invalid_bytes {
        return None;
    }
    if Encoding::utf8_valid_up_to(bytes) == bytes.len() {
        return (!bytes.is_ascii()).then_some(UTF_8);
    }
    if !has_invalid_bytes
        || declared == UTF_8 && matches!(utf8_counts(bytes), (valid, invalid) if valid >= invalid)
    {
        return None;
    }
    let actual = legacy(bytes);
    let fits = || {
        actual
            .decode_without_bom_handling_and_without_replacement(bytes)
            .is_some()
    };
    (actual != declared && fits()).then_some(actual)
}
