//! Finding bytes that are near. Most names, values and texts are short, and looking at a few
//! blocks in place costs less than a call into `memchr`, which takes the long ones.

use wide::u8x16;

/// How many bytes are looked at in one go.
pub const BLOCK: usize = 2 * HALF;
const HALF: usize = 16;

/// A bit for each byte of `block` that is one of `wanted`, from the lowest.
#[inline(always)]
pub fn bits_of<const N: usize>(wanted: [u8; N], block: &[u8; BLOCK]) -> u32 {
    block
        .as_chunks()
        .0
        .iter()
        .rev()
        .fold(0, |bits, half| bits << HALF | half_bits_of(wanted, half))
}

#[inline(always)]
fn half_bits_of<const N: usize>(wanted: [u8; N], half: &[u8; HALF]) -> u32 {
    let bytes = u8x16::from_array(*half);
    wanted
        .iter()
        .fold(u8x16::splat(0), |found, &byte| {
            found | bytes.simd_eq(u8x16::splat(byte))
        })
        .to_bitmask()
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
        if let found @ 1.. = half_bits_of(wanted, block) {
            return Some(HALF * index + found.trailing_zeros() as usize);
        }
    }
    // The last block overlaps what has been seen, in which there is nothing to find.
    match bytes.last_chunk().map(|block| half_bits_of(wanted, block)) {
        Some(0) => None,
        Some(found) => Some(bytes.len() - HALF + found.trailing_zeros() as usize),
        None => rest.iter().position(|&byte| is_among(wanted, byte)),
    }
}

/// How many bytes at the start are among `wanted`.
#[inline(always)]
pub fn run_of<const N: usize>(wanted: [u8; N], bytes: &[u8]) -> usize {
    let (blocks, rest) = bytes.as_chunks();
    for (index, block) in blocks.iter().enumerate() {
        if let others @ 1.. = !bits_of(wanted, block) {
            return BLOCK * index + others.trailing_zeros() as usize;
        }
    }
    BLOCK * blocks.len()
        + rest
            .iter()
            .take_while(|&&byte| is_among(wanted, byte))
            .count()
}

/// How many bytes at the end are among `wanted`.
#[inline(always)]
pub fn last_run_of<const N: usize>(wanted: [u8; N], bytes: &[u8]) -> usize {
    let (rest, blocks) = bytes.as_rchunks();
    for (index, block) in blocks.iter().rev().enumerate() {
        if let others @ 1.. = !bits_of(wanted, block) {
            return BLOCK * index + others.leading_zeros() as usize;
        }
    }
    BLOCK * blocks.len()
        + rest
            .iter()
            .rev()
            .take_while(|&&byte| is_among(wanted, byte))
            .count()
}

#[inline(always)]
pub fn is_among<const N: usize>(wanted: [u8; N], byte: u8) -> bool {
    wanted.iter().fold(false, |is, &one| is | (byte == one))
}

/// How many of the first 16 bytes are neither up to a space, nor `/`, nor `>`. 0 if there are fewer.
#[inline(always)]
pub fn name_bytes(bytes: &[u8]) -> usize {
    let Some(&block) = bytes.first_chunk() else {
        return 0;
    };
    let (block, each) = (u8x16::from_array(block), u8x16::splat);
    let ends = block.min(each(b' ')).simd_eq(block)
        | block.simd_eq(each(b'/'))
        | block.simd_eq(each(b'>'));
    (ends.to_bitmask() | 1 << 16).trailing_zeros() as usize
}

#[cfg(test)]
#[test]
fn a_byte_is_found_at_every_place_and_length() {
    for (len, at) in (1..200).flat_map(|len| (0..len).map(move |at| (len, at))) {
        let mut bytes = vec![b'a'; len];
        assert_eq!(
            (
                find_any([b'>'], &bytes),
                find_near(b'>', 0, &bytes),
                run_of([b'a'], &bytes)
            ),
            (None, None, len)
        );
        bytes[at] = b'>';
        assert_eq!(
            (find_any([0, b'>'], &bytes), find_near(0, b'>', &bytes)),
            (Some(at), Some(at))
        );
        assert_eq!(
            (run_of([b'a'], &bytes), last_run_of([b'a'], &bytes)),
            (at, len - at - 1)
        );
        assert_eq!(
            name_bytes(&bytes),
            if len < HALF { 0 } else { at.min(HALF) }
        );
    }
}
