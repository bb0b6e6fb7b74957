//! The encodings that browsers take for a wider one, and that XML takes at their word.
//!
//! To a browser, and so to `encoding_rs`, `ISO-8859-1` means windows-1252, in which the byte 0x80
//! is `€`. To an XML parser that byte is the control character U+0080, so `€` needs a reference.

use encoding_rs::{
    BIG5, EUC_JP, EUC_KR, EncoderResult, Encoding, GBK, KOI8_U, SHIFT_JIS, WINDOWS_874,
    WINDOWS_1252, WINDOWS_1254,
};
use std::ops::RangeInclusive;

pub struct StrictEncoding {
    pub name: &'static str,
    repertoire: Repertoire,
}

enum Repertoire {
    /// The character of each byte from 0x80 on. It stands in for the wide encoding.
    Table(Vec<Option<char>>),
    /// The part of the wide encoding that may be written. All of that is read.
    Part {
        wide: &'static Encoding,
        codes: Codes,
    },
}

/// The codes on which the versions of an encoding agree. A code is its bytes as one number.
#[derive(Clone, Copy)]
struct Codes {
    ranges: &'static [RangeInclusive<u16>],
    lowest_last_byte: u8,
}

const GB2312_CODES: Codes = Codes {
    ranges: &[
        0xa1a1..=0xa1a3,
        0xa1a5..=0xa1a9,
        0xa1ab..=0xa1fe,
        0xa2b1..=0xa2e2,
        0xa3a1..=0xa4f3,
        0xa5a1..=0xa5f6,
        0xb0a1..=0xd7f9,
        0xd8a1..=0xf7fe,
    ],
    lowest_last_byte: 0xa1,
};

/// Browsers add `€` and the characters that came with GB18030.
const GBK_CODES: Codes = Codes {
    ranges: &[
        0x8140..=0xa2e2,
        0xa2e5..=0xa6d8,
        0xa6e0..=0xa6eb,
        0xa7a1..=0xa8bb,
        0xa940..=0xa988,
        0xaa40..=0xfe4f,
    ],
    lowest_last_byte: 0x40,
};

const EUC_KR_CODES: Codes = Codes {
    ranges: &[0xa1a1..=0xa2e5, 0xa3a1..=0xa4d3, 0xa4d5..=0xfdfe],
    lowest_last_byte: 0xa1,
};

/// The gaps in the first two rows are the signs that Windows maps in its own way, such as `〜`.
const SHIFT_JIS_CODES: Codes = Codes {
    ranges: &[
        0xa1..=0xdf,
        0x8140..=0x815b,
        0x815d..=0x815e,
        0x8162..=0x817b,
        0x817d..=0x8190,
        0x8193..=0x81c9,
        0x81cb..=0x84be,
        0x889f..=0xeaa4,
    ],
    lowest_last_byte: 0x40,
};

const EUC_JP_CODES: Codes = Codes {
    ranges: &[
        0x8ea1..=0x8edf,
        0xa1a1..=0xa1bc,
        0xa1be..=0xa1bf,
        0xa1c3..=0xa1dc,
        0xa1de..=0xa1f0,
        0xa1f3..=0xa2cb,
        0xa2cd..=0xa8c0,
        0xb0a1..=0xf4a6,
    ],
    lowest_last_byte: 0xa1,
};

const BIG5_CODES: Codes = Codes {
    ranges: &[
        0xa140..=0xa144,
        0xa146..=0xa14d,
        0xa15d..=0xa1c1,
        0xa440..=0xc67e,
        0xc940..=0xf9d5,
    ],
    lowest_last_byte: 0x40,
};

const US_ASCII: &str = "US-ASCII";

impl StrictEncoding {
    /// What `label` names, if that is less than the `wide` encoding that browsers take it for.
    pub fn named(label: &str, wide: &'static Encoding) -> Option<Self> {
        let label = label.to_ascii_lowercase();
        let says = |words: &[&str]| words.iter().any(|word| label.contains(word));
        // These are in the labels that do name the wide encodings, such as `windows-31j`.
        if says(&["125", "874", "31j", "932", "949", "5601", "-ru"]) {
            return None;
        }
        let strict = if wide == WINDOWS_1252 && says(&["ascii", "ansi"]) {
            Self::ascii()
        } else if wide == WINDOWS_1252 {
            Self::iso_8859("ISO-8859-1", wide)
        } else if wide == WINDOWS_1254 {
            Self::iso_8859("ISO-8859-9", wide)
        } else if wide == WINDOWS_874 && says(&["tis"]) {
            Self::table("TIS-620", |byte| match byte {
                0x80..=0xa0 => None,
                _ => character_in(wide, byte),
            })
        } else if wide == WINDOWS_874 {
            Self::iso_8859("ISO-8859-11", wide)
        } else if wide == KOI8_U {
            Self::table("KOI8-U", |byte| match byte {
                0xae => Some('╝'),
                0xbe => Some('╬'),
                _ => character_in(wide, byte),
            })
        } else if wide == GBK && says(&["gbk"]) {
            Self::part("GBK", wide, GBK_CODES)
        } else if wide == GBK {
            Self::part("GB2312", wide, GB2312_CODES)
        } else if wide == EUC_KR {
            Self::part("EUC-KR", wide, EUC_KR_CODES)
        } else if wide == SHIFT_JIS {
            Self::part("Shift_JIS", wide, SHIFT_JIS_CODES)
        } else if wide == EUC_JP {
            Self::part("EUC-JP", wide, EUC_JP_CODES)
        } else if wide == BIG5 {
            Self::part("Big5", wide, BIG5_CODES)
        } else {
            return None;
        };
        Some(strict)
    }

    pub fn ascii() -> Self {
        Self::table(US_ASCII, |_| None)
    }

    pub fn is_ascii(&self) -> bool {
        self.name == US_ASCII
    }

    /// These have control characters where Windows has put letters and signs.
    fn iso_8859(name: &'static str, wide: &'static Encoding) -> Self {
        Self::table(name, |byte| match byte {
            0x80..=0x9f => Some(char::from(byte)),
            _ => character_in(wide, byte),
        })
    }

    fn table(name: &'static str, character_of: impl Fn(u8) -> Option<char>) -> Self {
        let repertoire = Repertoire::Table((0x80..=0xff).map(character_of).collect());
        Self { name, repertoire }
    }

    fn part(name: &'static str, wide: &'static Encoding, codes: Codes) -> Self {
        let repertoire = Repertoire::Part { wide, codes };
        Self { name, repertoire }
    }

    /// The character of each byte from 0x80 on, if the wide decoder must not be used.
    pub fn upper_half(&self) -> Option<&[Option<char>]> {
        match &self.repertoire {
            Repertoire::Table(characters) => Some(characters),
            Repertoire::Part { .. } => None,
        }
    }

    /// The byte of a character in the [`upper_half`](Self::upper_half).
    pub fn byte(&self, character: char) -> Option<u8> {
        let mut bytes = (0x80..=0xff).zip(self.upper_half()?);
        let (byte, _) = bytes.find(|&(_, known)| *known == Some(character))?;
        Some(byte)
    }

    /// Whether the wide encoder may be left to write this character, which is not ASCII.
    pub fn trusts_encoder_with(&self, character: char) -> bool {
        let Repertoire::Part { wide, codes } = self.repertoire else {
            return false;
        };
        // No standard gives the characters for private use a code.
        if matches!(character, '\u{e000}'..='\u{f8ff}') {
            return false;
        }
        code_in(wide, character).is_some_and(|code| {
            let [_, last_byte] = code.to_be_bytes();
            last_byte >= codes.lowest_last_byte
                && codes.ranges.iter().any(|range| range.contains(&code))
        })
    }
}

fn character_in(encoding: &'static Encoding, byte: u8) -> Option<char> {
    let bytes = [byte];
    let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes)?;
    text.chars().next()
}

/// The one or two bytes of a character, as a number.
fn code_in(encoding: &'static Encoding, character: char) -> Option<u16> {
    let mut bytes = [0; 8];
    let (result, _, len) = encoding.new_encoder().encode_from_utf8_without_replacement(
        character.encode_utf8(&mut [0; 4]),
        &mut bytes,
        true,
    );
    match (result, &bytes[..len]) {
        (EncoderResult::InputEmpty, &[only]) => Some(only.into()),
        (EncoderResult::InputEmpty, &[first, last]) => Some(u16::from_be_bytes([first, last])),
        _ => None,
    }
}
