//! Telling at once that a text lacks a word, for a page in which very many words are sought.
//!
//! Invariant: a word that the text has, in any case, is never ruled out. Each run of three bytes of
//! the text sets one bit, and a word is ruled out if any of its own runs has no bit:
//!
//! ```text
//! form-row      for orm rm- m-r -ro row      a page with only `form-group row` lacks `m-r`
//! ```

pub struct Trigrams {
    /// The number of bits is a power of two.
    bits: Vec<u64>,
}

/// A hash of each run of three bytes. The highest bits are the best mixed, and so are moved down.
fn hashes_of(text: &[u8]) -> impl Iterator<Item = usize> {
    const CASE_BITS: u32 = 0x20_20_20;
    const MIXER: u32 = 0x9e37_79b1;
    text.array_windows().map(|&[first, second, third]| {
        let run = u32::from_le_bytes([first, second, third, 0]) | CASE_BITS;
        (run.wrapping_mul(MIXER) >> (u32::BITS - MOST_BITS.ilog2())) as usize
    })
}

const MOST_BITS: usize = 1 << 18;

impl Trigrams {
    #[cfg_attr(not(any(feature = "rules", test)), expect(dead_code))]
    pub fn of(text: &str) -> Self {
        let count = text
            .len()
            .saturating_mul(4)
            .clamp(64, MOST_BITS)
            .next_power_of_two();
        let mut bits = vec![0; count / 64];
        let last = bits.len() - 1;
        for hash in hashes_of(text.as_bytes()) {
            bits[(hash / 64) & last] |= 1 << (hash % 64);
        }
        Self { bits }
    }

    pub fn may_have(&self, word: &[u8]) -> bool {
        let last = self.bits.len() - 1;
        hashes_of(word).all(|hash| self.bits[(hash / 64) & last] & (1 << (hash % 64)) != 0)
    }
}

#[cfg(test)]
#[test]
fn no_stretch_of_the_text_is_ruled_out() {
    let text = "<DIV class='form-group row'>é</div>";
    let trigrams = Trigrams::of(text);
    for (start, _) in text.char_indices() {
        for (end, _) in text.char_indices().filter(|&(end, _)| end >= start) {
            assert!(trigrams.may_have(text[start..end].to_ascii_uppercase().as_bytes()));
            assert!(trigrams.may_have(text[start..end].to_ascii_lowercase().as_bytes()));
        }
    }
    assert!(!trigrams.may_have(b"form-row"));
}
