//! Cuts source into tokens, as the standard's tokenizer does, but gives spans and decodes nothing.

use crate::syntax::html::escape::opens_markup;
use crate::syntax::html::tag::{name_end, tag_end};
use crate::syntax::html::{comment, raw_text};
use crate::syntax::{find_near, starts_with_ignoring_case};
use memchr::{memchr, memmem};
use std::ops::Range;

pub const CDATA_OPEN: &str = "<![CDATA[";
pub const CDATA_CLOSE: &str = "]]>";

/// `is_cut` means that the input ended inside the token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    Text {
        is_cut: bool,
    },
    Nul,
    StartTag {
        name_end: usize,
        closes_itself: bool,
    },
    EndTag {
        name_end: usize,
    },
    Comment {
        is_cut: bool,
    },
    Doctype {
        is_cut: bool,
    },
    Cdata {
        is_cut: bool,
    },
    /// `</>`, which the tokenizer drops.
    EmptyEndTag,
    /// A tag that the input ends in, which the tokenizer drops.
    CutTag,
}

#[derive(Clone, Copy)]
pub struct Scanner<'a> {
    bytes: &'a [u8],
    at: usize,
}

impl<'a> Scanner<'a> {
    pub fn new(source: &'a str, at: usize) -> Self {
        Self {
            bytes: source.as_bytes(),
            at,
        }
    }

    /// The next token. CDATA sections exist only where `in_foreign_content` says so.
    #[inline(always)]
    pub fn next(
        &mut self,
        in_foreign_content: impl FnOnce() -> bool,
    ) -> Option<(Token, Range<usize>)> {
        let (bytes, start) = (self.bytes, self.at);
        let (token, end) = match bytes[start..] {
            [] => return None,
            [b'<', letter, ..] if letter.is_ascii_alphabetic() => {
                let name_end = name_end(bytes, start + 2);
                self.tag(name_end, |closes_itself| Token::StartTag {
                    name_end,
                    closes_itself,
                })
            }
            [b'<', b'/', letter, ..] if letter.is_ascii_alphabetic() => {
                let name_end = name_end(bytes, start + 3);
                self.tag(name_end, |_| Token::EndTag { name_end })
            }
            [b'<', b'/' | b'!' | b'?', ..] => self.declaration(in_foreign_content),
            [0, ..] => (Token::Nul, start + 1),
            _ => (Token::Text { is_cut: false }, self.text_end()),
        };
        self.at = end;
        Some((token, start..end))
    }

    /// Where the next token starts.
    #[inline]
    pub fn position(&self) -> usize {
        self.at
    }

    /// Passes over the start of a text.
    #[inline]
    pub fn skip(&mut self, len: usize) {
        self.at += len;
    }

    /// The content of the raw-text element `name`, whose start tag was the last token.
    pub fn raw_text(&mut self, name: &str) -> Range<usize> {
        let start = self.at;
        self.at += raw_text::end(&self.bytes[start..], name);
        start..self.at
    }

    #[inline(always)]
    fn tag(&self, name_end: usize, token: impl FnOnce(bool) -> Token) -> (Token, usize) {
        match tag_end(self.bytes, name_end) {
            Some((end, closes_itself)) => (token(closes_itself), end),
            None => (Token::CutTag, self.bytes.len()),
        }
    }

    #[inline(always)]
    fn text_end(&self) -> usize {
        let (bytes, mut at) = (self.bytes, self.at + 1);
        while let Some(offset) = find_near(b'<', 0, &bytes[at..]) {
            at += offset;
            if bytes[at] == 0 || bytes.get(at + 1).is_some_and(|&next| opens_markup(next)) {
                return at;
            }
            at += 1;
        }
        bytes.len()
    }

    /// All that starts with `<!`, `<?`, or `</` and no letter.
    fn declaration(&self, in_foreign_content: impl FnOnce() -> bool) -> (Token, usize) {
        let rest = &self.bytes[self.at..];
        let (token, len) = if rest == b"</" {
            (Token::Text { is_cut: true }, None)
        } else if rest.starts_with(b"</>") {
            (Token::EmptyEndTag, Some(3))
        } else if starts_with_ignoring_case(rest, "<!doctype") {
            let len = memchr(b'>', rest).map(|at| at + 1);
            (
                Token::Doctype {
                    is_cut: len.is_none(),
                },
                len,
            )
        } else if rest.starts_with(CDATA_OPEN.as_bytes()) && in_foreign_content() {
            let len = memmem::find(rest, CDATA_CLOSE.as_bytes()).map(|at| at + CDATA_CLOSE.len());
            (
                Token::Cdata {
                    is_cut: len.is_none(),
                },
                len,
            )
        } else {
            let len = comment::len(rest);
            (
                Token::Comment {
                    is_cut: len.is_none(),
                },
                len,
            )
        };
        (token, self.at + len.unwrap_or(rest.len()))
    }
}
