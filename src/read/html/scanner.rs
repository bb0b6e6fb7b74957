//! Cuts source into tokens, as the standard's tokenizer does, but gives spans and decodes nothing.

use crate::syntax::html::escape::opens_markup;
use crate::syntax::html::tag::{name_end, tag_end};
use crate::syntax::html::{comment, raw_text};
use crate::syntax::{find_near, starts_with_ignoring_case};
use memchr::{memchr, memmem};
use std::ops::Range;

const CDATA_OPEN: &str = "<![CDATA[";
const CDATA_CLOSE: &str = "]]>";

/// The part of a CDATA section that is between its delimiters.
pub fn cdata_content(section: Range<usize>, is_cut: bool) -> Range<usize> {
    let closing_len = if is_cut { 0 } else { CDATA_CLOSE.len() };
    section.start + CDATA_OPEN.len()..section.end - closing_len
}

/// `is_cut` means that the input ended inside the token. `name_end` is an offset in the source.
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

    /// The next token and its range. `in_foreign_content` is asked only at a `<![CDATA[`, which
    /// starts a CDATA section in SVG and MathML, and a comment elsewhere.
    #[inline(always)]
    pub fn next(
        &mut self,
        in_foreign_content: impl FnOnce() -> bool,
    ) -> Option<(Token, Range<usize>)> {
        let bytes = self.bytes;
        let start = self.at;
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
            [b'\0', ..] => (Token::Nul, start + 1),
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

    /// Passes over the first `len` bytes of the text that comes next.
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

    /// The token for a tag whose name ends at `name_end`, and where the tag ends. `make_token` is
    /// told whether the tag closes itself.
    #[inline(always)]
    fn tag(&self, name_end: usize, make_token: impl FnOnce(bool) -> Token) -> (Token, usize) {
        match tag_end(self.bytes, name_end) {
            Some(tag) => (make_token(tag.closes_itself), tag.end),
            None => (Token::CutTag, self.bytes.len()),
        }
    }

    /// Where the text that starts here ends: at a NUL, or at a `<` that opens markup. The `<` in
    /// `a < b` opens none.
    #[inline(always)]
    fn text_end(&self) -> usize {
        let bytes = self.bytes;
        let mut at = self.at + 1;
        while let Some(offset) = find_near(b'<', b'\0', &bytes[at..]) {
            at += offset;
            if bytes[at] == b'\0' || bytes.get(at + 1).is_some_and(|&next| opens_markup(next)) {
                return at;
            }
            at += 1;
        }
        bytes.len()
    }

    /// The token that starts with `<!`, with `<?`, or with `</` and no letter, and where it ends.
    /// Whatever is nothing else is a comment.
    fn declaration(&self, in_foreign_content: impl FnOnce() -> bool) -> (Token, usize) {
        let rest = &self.bytes[self.at..];
        // A token with no length is cut off, and takes the rest of the input.
        let end = |len: Option<usize>| self.at + len.unwrap_or(rest.len());
        if rest == b"</" {
            return (Token::Text { is_cut: true }, self.bytes.len());
        }
        if rest.starts_with(b"</>") {
            return (Token::EmptyEndTag, self.at + "</>".len());
        }
        if starts_with_ignoring_case(rest, "<!doctype") {
            let len = memchr(b'>', rest).map(|at| at + 1);
            let is_cut = len.is_none();
            return (Token::Doctype { is_cut }, end(len));
        }
        if rest.starts_with(CDATA_OPEN.as_bytes()) && in_foreign_content() {
            let len = memmem::find(rest, CDATA_CLOSE.as_bytes()).map(|at| at + CDATA_CLOSE.len());
            let is_cut = len.is_none();
            return (Token::Cdata { is_cut }, end(len));
        }
        let len = comment::len(rest);
        let is_cut = len.is_none();
        (Token::Comment { is_cut }, end(len))
    }
}
