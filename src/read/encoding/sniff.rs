//! Telling the encoding of bytes that do not declare one, and doubting one that is declared.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

/// The likeliest encoding of bytes that have no byte-order mark and no label.
pub fn guess(bytes: &[u8]) -> &'static Encoding {
    if let Some(utf16) = unmarked_utf16(bytes) {
        utf16
    } else if is_nearly_utf8(bytes) {
        UTF_8
    } else {
        guess_legacy(bytes)
    }
}

/// Markup and data are mostly ASCII, which in UTF-16 has a NUL as every other byte: the second of
/// each pair in little-endian order, and the first in big-endian.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    const SAMPLE: usize = 1024;
    let sample = &bytes[..bytes.len().min(SAMPLE)];
    memchr::memchr(0, sample)?;
    let (pairs, _) = sample.as_chunks::<2>();
    let first_nuls = pairs.iter().filter(|[first, _]| *first == 0).count();
    let second_nuls = pairs.iter().filter(|[_, second]| *second == 0).count();
    // The high bytes have at least three NULs, in over a third of the pairs, and over eight times
    // as many as the low bytes have.
    let looks_like_ascii = |high_nuls: usize, low_nuls: usize| {
        high_nuls >= 3 && high_nuls * 3 > pairs.len() && high_nuls > low_nuls * 8
    };
    if looks_like_ascii(second_nuls, first_nuls) {
        Some(UTF_16LE)
    } else if looks_like_ascii(first_nuls, second_nuls) {
        Some(UTF_16BE)
    } else {
        None
    }
}

/// What speaks for and against some bytes being UTF-8.
#[derive(Default)]
struct Utf8Counts {
    /// The number of valid characters beyond ASCII.
    valid: usize,
    /// The number of invalid sequences.
    invalid: usize,
}

impl Utf8Counts {
    fn of(bytes: &[u8]) -> Self {
        // Each character beyond ASCII starts with such a byte, and has no other.
        let is_lead = |byte: &u8| *byte >= 0xc0;
        let mut counts = Self::default();
        for chunk in bytes.utf8_chunks() {
            counts.valid += chunk.valid().bytes().filter(is_lead).count();
            counts.invalid += usize::from(!chunk.invalid().is_empty());
        }
        counts
    }
}

fn is_utf8(bytes: &[u8]) -> bool {
    Encoding::utf8_valid_up_to(bytes) == bytes.len()
}

/// A stray byte, or a last character cut in half, does not make UTF-8 something else.
fn is_nearly_utf8(bytes: &[u8]) -> bool {
    if is_utf8(bytes) {
        return true;
    }
    let counts = Utf8Counts::of(bytes);
    counts.valid >= 4 * counts.invalid
}

/// The likeliest of the encodings that are not Unicode's.
fn guess_legacy(bytes: &[u8]) -> &'static Encoding {
    // The detector is slow, and sure long before it has seen this much.
    const SAMPLE: usize = 1 << 18;
    // ASCII tells the detector nothing, so the sample starts just before the first other byte.
    let start = Encoding::ascii_valid_up_to(bytes).saturating_sub(64);
    let end = bytes.len().min(start + SAMPLE);
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&bytes[start..end], end == bytes.len());
    detector.guess(None, Utf8Detection::Deny)
}

/// Whether the bytes start as UTF-32 does: with its byte-order mark or with ASCII, in either order
/// of bytes.
pub fn is_utf32(bytes: &[u8]) -> bool {
    matches!(
        bytes,
        [0xff, 0xfe, 0, 0, ..]
            | [0, 0, 0xfe, 0xff, ..]
            | [1..0x80, 0, 0, 0, 1..0x80, 0, 0, 0, ..]
            | [0, 0, 0, 1..0x80, 0, 0, 0, ..]
    )
}

/// The encoding that the bytes are plainly in, if that is not `declared`. `has_invalid_bytes` says
/// whether decoding them as `declared` met any that are invalid.
pub fn contradiction(
    bytes: &[u8],
    declared: &'static Encoding,
    has_invalid_bytes: bool,
) -> Option<&'static Encoding> {
    if !declared.is_ascii_compatible() {
        return None;
    }
    if declared == UTF_8 && !has_invalid_bytes {
        return None;
    }
    // Text in another encoding is hardly ever valid UTF-8 by chance, unless it is all ASCII.
    if is_utf8(bytes) {
        return if bytes.is_ascii() { None } else { Some(UTF_8) };
    }
    if !has_invalid_bytes {
        return None;
    }
    // UTF-8 that is damaged in places is still UTF-8.
    if declared == UTF_8 {
        let counts = Utf8Counts::of(bytes);
        if counts.valid >= counts.invalid {
            return None;
        }
    }
    let guessed = guess_legacy(bytes);
    if guessed == declared {
        return None;
    }
    let decodes_cleanly = guessed
        .decode_without_bom_handling_and_without_replacement(bytes)
        .is_some();
    decodes_cleanly.then_some(guessed)
}
