//! Telling the language of a page that has code. Each language has *signs*, which only it writes,
//! such as Liquid's `{% assign`, and they are counted.

use super::pattern;
use crate::syntax::template::language::Language;
use crate::syntax::template::languages::{ERB, JINJA, PHP, TEMPLATES};
use memchr::memchr3_iter;
use std::sync::LazyLock;

/// The length of each delimiter that shows a page to have code.
pub const DELIMITER_LEN: usize = 2;

/// So many signs or marks of one language leave no doubt, and counting stops there.
pub const ENOUGH: usize = 8;

/// A language, and how many of its signs or marks a page shows.
#[derive(Clone, Copy)]
pub struct Candidate {
    pub language: &'static Language,
    pub count: usize,
}

/// What the code of a page shows of its language.
pub struct Evidence<'a> {
    first_delimiter: &'a [u8],
    /// For each row of [`TEMPLATES`], how many of its signs were seen.
    signs_by_row: [usize; TEMPLATES.len()],
    /// Whether a `{%` was seen.
    has_brace_percent: bool,
}

impl<'a> Evidence<'a> {
    /// Reads a page whose first code is at `start`, until one language has shown enough signs.
    pub fn of(source: &'a str, start: usize) -> Self {
        let bytes = source.as_bytes();
        let mut evidence = Self {
            first_delimiter: &bytes[start..start + DELIMITER_LEN],
            signs_by_row: [0; TEMPLATES.len()],
            has_brace_percent: false,
        };
        // A sign starts with `{`, `@` or `<`. One with `<` is of a language that is only possible
        // if the first code starts with `<` too. If it starts with `{`, no tag need be looked at.
        for at in memchr3_iter(b'{', b'@', bytes[start], bytes) {
            evidence.has_brace_percent |= bytes[at..].starts_with(b"{%");
            if let Some(row) = row_with_sign_at(&source[at..]) {
                evidence.signs_by_row[row] += 1;
                if evidence.signs_by_row[row] == ENOUGH {
                    break;
                }
            }
        }
        evidence
    }

    /// Of the languages that could have written the first code, the one whose signs the page shows
    /// most. In a tie, the earlier row of [`TEMPLATES`] wins. With no signs, it is the usual
    /// language for the code's delimiter.
    pub fn likeliest(&self) -> Candidate {
        let language = match self.first_delimiter {
            b"<?" => &PHP,
            b"<%" => &ERB,
            _ => &JINJA,
        };
        let mut best = Candidate { language, count: 0 };
        for (language, count) in TEMPLATES.into_iter().zip(self.signs_by_row) {
            if count > best.count && self.allows(language) {
                best = Candidate { language, count };
            }
        }
        best
    }

    /// Whether the code is in `{{ }}`, which many languages share.
    pub fn has_only_double_braces(&self) -> bool {
        self.first_delimiter == b"{{" && !self.has_brace_percent
    }

    /// Whether the code may be no more than a script's `{{ a }}`, or Smarty's `{#a#}`.
    pub fn is_weak(&self) -> bool {
        let has_no_sign = self.has_only_double_braces() && self.likeliest().count == 0;
        has_no_sign || self.first_delimiter == b"{#" && !self.has_brace_percent
    }

    pub fn has_sign_of(&self, language: &Language) -> bool {
        let mut rows = TEMPLATES.into_iter().zip(self.signs_by_row);
        rows.any(|(row, count)| std::ptr::eq(row, language) && count > 0)
    }

    /// Whether the page can be in this language, going by its delimiters.
    pub fn allows(&self, language: &Language) -> bool {
        let mut openers = language.fences.iter().map(|fence| fence.open);
        match self.first_delimiter {
            b"<?" => openers.any(|open| open == "<?"),
            // Only Jinja and Liquid have `{%`. Once it is seen, what looks like another language's
            // sign is theirs too.
            [b'{', _] if self.has_brace_percent => openers.any(|open| open == "{%"),
            // An opener may be shorter than the delimiter, as Svelte's `{` is.
            delimiter => openers.any(|open| delimiter.starts_with(open.as_bytes())),
        }
    }
}

/// One of a language's [`Language::signs`].
#[derive(Clone)]
struct Sign {
    pattern: &'static str,
    /// The language's index in [`TEMPLATES`].
    row: usize,
}

/// All signs, listed under their second byte, so that a piece of code is compared with few of them.
static SIGNS_BY_SECOND_BYTE: LazyLock<Vec<Vec<Sign>>> = LazyLock::new(|| {
    let mut signs = vec![Vec::new(); 256];
    for (row, language) in TEMPLATES.iter().enumerate() {
        for &pattern in language.signs {
            let second_byte = pattern.as_bytes()[1];
            signs[usize::from(second_byte)].push(Sign { pattern, row });
        }
    }
    signs
});

pub fn starts_with_sign(code: &str) -> bool {
    row_with_sign_at(code).is_some()
}

/// The index in [`TEMPLATES`] of the first language that has a sign at the start of `code`.
fn row_with_sign_at(code: &str) -> Option<usize> {
    let code = code.as_bytes();
    let mut signs = SIGNS_BY_SECOND_BYTE[usize::from(*code.get(1)?)].iter();
    let sign = signs.find(|sign| pattern::fits(sign.pattern, code))?;
    Some(sign.row)
}
