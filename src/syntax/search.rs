//! Finding bytes that are near. Most names, values and texts are short, and looking at a few
//! blocks in place costs less than a call into `memchr`, which takes the long ones.

use wide::{u8x16, u8x32};

/// How many bytes are looked at in one go.
pub const BLOCK: usize = 2 * HALF;
/// How many bytes a vector holds on every processor. With AVX2, one holds a whole block.
const HALF: usize = 16;

/// A mask in which bit `n` is set if byte `n` of `block` is one of `wanted`. So the mask's trailing
/// zeros count the bytes before the first such byte.
#[inline(always)]
pub fn bits_of<const N: usize>(wanted: [u8; N], block: &[u8; BLOCK]) -> u32 {
    let bytes = u8x32::from_array(*block);
    let mut found = u8x32::splat(0);
    for &byte in &wanted {
        found |= bytes.simd_eq(u8x32::splat(byte));
    }
    found.to_bitmask()
}

/// [`bits_of`] for half a block.
#[inline(always)]
fn half_bits_of<const N: usize>(wanted: [u8; N], half: &[u8; HALF]) -> u32 {
    let bytes = u8x16::from_array(*half);
    let mut found = u8x16::splat(0);
    for &byte in &wanted {
        found |= bytes.simd_eq(u8x16::splat(byte));
    }
    found.to_bitmask()
}

/// Where `one` or `other` first is.
#[inline(always)]
pub fn find_near(one: u8, other: u8, bytes: &[u8]) -> Option<usize> {
    const NEAR_BLOCKS: usize = 4;
    let mut at = 0;
    while at < NEAR_BLOCKS * BLOCK
        && let Some(block) = bytes[at..].first_chunk()
    {
        match bits_of([one, other], block) {
            0 => at += BLOCK,
            found => return Some(at + found.trailing_zeros() as usize),
        }
    }
    find_far(one, other, bytes, at)
}

#[inline(never)]
fn find_far(one: u8, other: u8, bytes: &[u8], from: usize) -> Option<usize> {
    memchr::memchr2(one, other, &bytes[from..]).map(|offset| from + offset)
}

/// Where the first of `wanted` is.
#[inline]
pub fn find_any<const N: usize>(wanted: [u8; N], bytes: &[u8]) -> Option<usize> {
    let (blocks, rest) = bytes.as_chunks();
    for (index, block) in blocks.iter().enumerate() {
        let found = half_bits_of(wanted, block);
        if found != 0 {
            return Some(HALF * index + found.trailing_zeros() as usize);
        }
    }
    // The last 16 bytes cover the rest in one go. They overlap bytes that were already searched,
    // which does no harm, since none of those is wanted. Only a shorter input goes byte by byte.
    match bytes.last_chunk().map(|block| half_bits_of(wanted, block)) {
        Some(0) => None,
        Some(found) => Some(bytes.len() - HALF + found.trailing_zeros() as usize),
        None => rest.iter().position(|&byte| is_among(wanted, byte)),
    }
}

/// Whether `text` has `word` in it, ignoring ASCII case.
pub fn contains_ignoring_case(text: impl AsRef<[u8]>, word: &[u8]) -> bool {
    has_word_where(text.as_ref(), word, |_| true)
}

/// Whether `bytes` has `word`, ignoring ASCII case, at any place that `counts`.
///
/// Sixteen places are tried at once for the word's first and last byte, and the whole word is
/// compared only where both fit. Setting `CASE_BIT` makes a letter small. It also makes some signs
/// alike, which that comparison tells apart.
#[inline]
pub fn has_word_where(bytes: &[u8], word: &[u8], counts: impl Fn(usize) -> bool) -> bool {
    const CASE_BIT: u8 = 0x20;
    let (Some(&first), Some(&last)) = (word.first(), word.last()) else {
        return true;
    };
    // For each place where the word could start, this has the byte at which it would end.
    let Some(ends) = bytes.get(word.len() - 1..) else {
        return false;
    };
    let starts = &bytes[..ends.len()];
    let is_at = |at: usize| bytes[at..at + word.len()].eq_ignore_ascii_case(word) && counts(at);
    let bits_like = |wanted: u8, half: &[u8; HALF]| {
        let folded = u8x16::from_array(*half) | u8x16::splat(CASE_BIT);
        folded.simd_eq(u8x16::splat(wanted | CASE_BIT)).to_bitmask()
    };
    let is_in = |offset: usize, starts: &[u8; HALF], ends: &[u8; HALF]| {
        let mut places = bits_like(first, starts) & bits_like(last, ends);
        while places != 0 {
            if is_at(offset + places.trailing_zeros() as usize) {
                return true;
            }
            places &= places - 1;
        }
        false
    };
    let (Some(last_starts), Some(last_ends)) = (starts.last_chunk(), ends.last_chunk()) else {
        let may_start = |&at: &usize| starts[at] | CASE_BIT == first | CASE_BIT;
        return (0..starts.len()).filter(may_start).any(is_at);
    };
    let (start_halves, _) = starts.as_chunks();
    let (end_halves, _) = ends.as_chunks();
    for (index, (starts, ends)) in start_halves.iter().zip(end_halves).enumerate() {
        if is_in(HALF * index, starts, ends) {
            return true;
        }
    }
    is_in(starts.len() - HALF, last_starts, last_ends)
}

/// How many bytes at the start are among `wanted`.
#[inline(always)]
pub fn run_of<const N: usize>(wanted: [u8; N], bytes: &[u8]) -> usize {
    let (blocks, rest) = bytes.as_chunks();
    for (index, block) in blocks.iter().enumerate() {
        let others = !bits_of(wanted, block);
        if others != 0 {
            return BLOCK * index + others.trailing_zeros() as usize;
        }
    }
    let run_in_rest = rest.iter().take_while(|&&byte| is_among(wanted, byte));
    BLOCK * blocks.len() + run_in_rest.count()
}

/// How many bytes at the end are among `wanted`.
#[inline(always)]
pub fn last_run_of<const N: usize>(wanted: [u8; N], bytes: &[u8]) -> usize {
    let (rest, blocks) = bytes.as_rchunks();
    for (index, block) in blocks.iter().rev().enumerate() {
        let others = !bits_of(wanted, block);
        if others != 0 {
            return BLOCK * index + others.leading_zeros() as usize;
        }
    }
    let run_in_rest = rest
        .iter()
        .rev()
        .take_while(|&&byte| is_among(wanted, byte));
    BLOCK * blocks.len() + run_in_rest.count()
}

/// `wanted.contains(&byte)`, with no branches.
#[inline(always)]
pub fn is_among<const N: usize>(wanted: [u8; N], byte: u8) -> bool {
    wanted.iter().fold(false, |is, &one| is | (byte == one))
}

/// How many of the first 16 bytes surely belong to a tag name: those before the first `/`, `>`,
/// space or control character. It is 0 if there are fewer than 16 bytes.
#[inline(always)]
pub fn name_bytes(bytes: &[u8]) -> usize {
    let Some(&block) = bytes.first_chunk() else {
        return 0;
    };
    let block = u8x16::from_array(block);
    // A byte is at most a space if it is the lesser of itself and a space.
    let spaces_and_controls = block.min(u8x16::splat(b' ')).simd_eq(block);
    let ends =
        spaces_and_controls | block.simd_eq(u8x16::splat(b'/')) | block.simd_eq(u8x16::splat(b'>'));
    // The extra bit stops the count at 16 if no byte ends the name.
    (ends.to_bitmask() | (1 << HALF)).trailing_zeros() as usize
}

#[cfg(test)]
#[test]
fn a_byte_is_found_at_every_place_and_length() {
    for len in 1..200 {
        for at in 0..len {
            let mut bytes = vec![b'a'; len];
            assert_eq!(find_any([b'>'], &bytes), None);
            assert_eq!(find_near(b'>', 0, &bytes), None);
            assert_eq!(run_of([b'a'], &bytes), len);
            bytes[at] = b'>';
            assert_eq!(find_any([0, b'>'], &bytes), Some(at));
            assert_eq!(find_near(0, b'>', &bytes), Some(at));
            assert_eq!(run_of([b'a'], &bytes), at);
            assert_eq!(last_run_of([b'a'], &bytes), len - at - 1);
            assert_eq!(
                name_bytes(&bytes),
                if len < HALF { 0 } else { at.min(HALF) }
            );
        }
    }
}

#[cfg(test)]
#[test]
fn a_word_is_found_at_every_place_in_any_case() {
    for word in [
        "a",
        "A-",
        "data-Toggle",
        "a-word-that-is-longer-than-a-vector",
    ] {
        for before in 0..40 {
            for after in 0..20 {
                let around = |middle: &str| ["~".repeat(before), "~".repeat(after)].join(middle);
                let has_word =
                    |middle: &str| contains_ignoring_case(around(middle), word.as_bytes());
                assert!(has_word(&word.to_ascii_uppercase()));
                assert!(has_word(&word.to_ascii_lowercase()));
                assert!(!has_word(&word[..word.len() - 1]));
                // A carriage return differs from a hyphen only in the bit of a letter's case.
                assert_eq!(has_word(&word.replace('-', "\r")), !word.contains('-'));
            }
        }
    }
}
