//! Just enough of the programming language inside code to tell its strings and comments, since a
//! delimiter in those ends nothing.

use crate::syntax::find_any;
use memchr::{memchr, memmem};

pub struct Script {
    /// Quotes whose strings end on their line. One with no partner there is an apostrophe.
    quotes: &'static [u8],
    long_quotes: &'static [u8],
    line_comments: &'static [&'static str],
    has_block_comments: bool,
    /// The language's further ways to write a string.
    extra: Extra,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Extra {
    None,
    Heredocs,
    RawBackticks,
    VerbatimStrings,
    TemplatesAndPatterns,
}

impl Script {
    pub const PLAIN: Self = Self {
        quotes: b"",
        long_quotes: b"",
        line_comments: &[],
        has_block_comments: false,
        extra: Extra::None,
    };
    pub const STRINGS: Self = Self {
        quotes: b"\"'",
        ..Self::PLAIN
    };
    pub const C: Self = Self {
        line_comments: &["//"],
        has_block_comments: true,
        ..Self::STRINGS
    };
    pub const C_SHARP: Self = Self {
        extra: Extra::VerbatimStrings,
        ..Self::C
    };
    pub const JAVASCRIPT: Self = Self {
        extra: Extra::TemplatesAndPatterns,
        ..Self::C
    };
    pub const GO: Self = Self {
        has_block_comments: true,
        extra: Extra::RawBackticks,
        ..Self::STRINGS
    };
    pub const RUBY: Self = Self {
        line_comments: &["#", "// "],
        ..Self::C
    };
    pub const PHP: Self = Self {
        quotes: b"",
        long_quotes: b"\"'",
        line_comments: &["//", "#"],
        extra: Extra::Heredocs,
        ..Self::C
    };

    /// The end of the string, comment or escape that starts at `at`, if one does. A line comment
    /// also ends before `closer`.
    #[inline]
    pub fn skip(&self, bytes: &[u8], at: usize, closer: &str) -> Option<usize> {
        matches!(bytes[at], b'"' | b'\'' | b'`' | b'/' | b'#' | b'<' | b'\\')
            .then(|| self.skip_candidate(bytes, at, closer))?
    }

    fn skip_candidate(&self, bytes: &[u8], at: usize, closer: &str) -> Option<usize> {
        let (rest, before) = (&bytes[at..], at.checked_sub(1).map_or(b' ', |at| bytes[at]));
        let through = |skipped: usize, end: &str| {
            memmem::find(&rest[skipped..], end.as_bytes())
                .map_or(rest.len(), |len| skipped + len + end.len())
        };
        let len = match (rest, self.extra) {
            ([b'\\', b'"' | b'\'', ..], _) => 2,
            ([b'"', b'"', b'"', ..], Extra::VerbatimStrings) if before != b'@' => {
                through(3, "\"\"\"")
            }
            ([b'"', ..], Extra::VerbatimStrings)
                if before == b'@' || bytes[..at].ends_with(b"@$") =>
            {
                verbatim_len(rest)
            }
            ([b'`', ..], Extra::RawBackticks) => through(1, "`"),
            ([b'`', ..], Extra::TemplatesAndPatterns) => template_len(rest),
            ([b'<', b'<', b'<', ..], Extra::Heredocs) => heredoc_len(rest)?,
            ([quote, ..], _) if self.long_quotes.contains(quote) => {
                string_len(rest, false).unwrap_or(rest.len())
            }
            ([b'\'', ..], _) if before.is_ascii_alphanumeric() => return None,
            ([quote, ..], _) if self.quotes.contains(quote) => string_len(rest, true)?,
            ([b'/', b'*', ..], _) if self.has_block_comments => through(2, "*/"),
            ([b'#', b'[' | b'{', ..], _) => return None,
            // An address in markup is no comment.
            ([b'/', b'/', ..], _) if before == b':' => 2,
            _ if self
                .line_comments
                .iter()
                .any(|start| rest.starts_with(start.as_bytes())) =>
            {
                let ends_at = |&at: &usize| {
                    rest[at] == b'\n'
                        || !closer.is_empty() && rest[at..].starts_with(closer.as_bytes())
                };
                (1..rest.len()).find(ends_at).unwrap_or(rest.len())
            }
            ([b'/', ..], Extra::TemplatesAndPatterns) => pattern_len(bytes, at)?,
            _ => return None,
        };
        Some(at + len)
    }

    /// The end of the first `closer` from `at` that is in no string, comment or pair of braces.
    pub fn closer_end(&self, bytes: &[u8], mut at: usize, closer: &str) -> Option<usize> {
        let (first, mut depth) = (closer.as_bytes()[0], 0usize);
        while let Some(offset) = find_any(
            [first, b'{', b'"', b'\'', b'`', b'/', b'#', b'<', b'\\'],
            bytes.get(at..)?,
        ) {
            at += offset;
            let byte = bytes[at];
            match byte {
                b'}' if depth > 0 => depth -= 1,
                _ if byte == first && bytes[at..].starts_with(closer.as_bytes()) => {
                    return Some(at + closer.len());
                }
                b'{' if first == b'}' => depth += 1,
                _ => {}
            }
            at = self.skip(bytes, at, closer).unwrap_or(at + 1);
        }
        None
    }

    /// The end of the bracket or the template string that opens at `at`.
    pub fn bracket_end(&self, bytes: &[u8], mut at: usize) -> Option<usize> {
        let (open, mut depth) = (bytes[at], 0usize);
        let close = match open {
            b'(' => b')',
            b'[' => b']',
            b'{' => b'}',
            _ => return self.skip(bytes, at, ""),
        };
        while let Some(&byte) = bytes.get(at) {
            depth = depth + usize::from(byte == open) - usize::from(byte == close);
            at = self.skip(bytes, at, "").unwrap_or(at + 1);
            if depth == 0 {
                return Some(at);
            }
        }
        None
    }
}

fn string_len(string: &[u8], ends_with_line: bool) -> Option<usize> {
    let mut at = 1;
    loop {
        match *string.get(at)? {
            b'\\' => at += 1,
            b'\n' if ends_with_line => return None,
            byte if byte == string[0] => return Some(at + 1),
            _ => {}
        }
        at += 1;
    }
}

/// C#'s `@"…"`, in which a quote is written twice.
fn verbatim_len(string: &[u8]) -> usize {
    let mut at = 0;
    while string.get(at) == Some(&b'"') {
        at = memchr(b'"', &string[at + 1..]).map_or(string.len(), |len| at + len + 2);
    }
    at
}

/// JavaScript's `` `a ${b} c` ``, whose holes can hold further ones.
fn template_len(string: &[u8]) -> usize {
    let (mut open, mut at) = (vec![b'`'], 1);
    while let Some((&innermost, &byte)) = open.last().zip(string.get(at)) {
        match (innermost, byte) {
            (_, b'\\') => at += 1,
            (b'`', b'`') | (b'{', b'}') => drop(open.pop()),
            (b'`', b'$') if string.get(at + 1) == Some(&b'{') => {
                open.push(b'{');
                at += 1;
            }
            (b'{', b'{' | b'`') => open.push(byte),
            (b'{', b'"' | b'\'') => at += string_len(&string[at..], true).map_or(0, |len| len - 1),
            _ => {}
        }
        at += 1;
    }
    at.min(string.len())
}

/// PHP's `<<<NAME`, up to the line that starts with that name.
fn heredoc_len(string: &[u8]) -> Option<usize> {
    let start = 3 + string[3..]
        .iter()
        .take(8)
        .take_while(|byte| b" \t\"'".contains(byte))
        .count();
    let name = Some(&string[start..word_end(string, start)]).filter(|name| !name.is_empty())?;
    let name_end = |line_end: usize| {
        let first = line_end
            + 1
            + string[line_end + 1..]
                .iter()
                .take_while(|byte| b" \t".contains(byte))
                .count();
        Some(word_end(string, first)).filter(|&end| &string[first..end] == name)
    };
    Some(
        memchr::memchr_iter(b'\n', string)
            .find_map(name_end)
            .unwrap_or(string.len()),
    )
}

/// A regular expression, which can stand only where a division cannot.
fn pattern_len(bytes: &[u8], start: usize) -> Option<usize> {
    const LONGEST: usize = 256;
    bytes[..start]
        .trim_ascii_end()
        .last()
        .filter(|before| b"(,=:[!&|?".contains(before))?;
    let (mut at, mut is_in_class) = (1, false);
    while at < LONGEST {
        match *bytes.get(start + at)? {
            b'\n' => break,
            b'\\' => at += 1,
            b'/' if !is_in_class => return Some(at + 1),
            bracket @ (b'[' | b']') => is_in_class = bracket == b'[',
            _ => {}
        }
        at += 1;
    }
    None
}

pub fn is_word_byte(byte: u8) -> bool {
    static IS_WORD: [bool; 256] = {
        let (mut table, mut byte) = ([true; 256], 0u8);
        while byte.is_ascii() {
            table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_';
            byte += 1;
        }
        table
    };
    IS_WORD[usize::from(byte)]
}

pub fn word_end(bytes: &[u8], at: usize) -> usize {
    at + bytes[at..]
        .iter()
        .take_while(|&&byte| is_word_byte(byte))
        .count()
}

pub fn space_end(bytes: &[u8], at: usize) -> usize {
    bytes.len() - bytes[at..].trim_ascii_start().len()
}
