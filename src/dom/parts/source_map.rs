//! The text that spans point into, and the line and column of a place in it.

use super::node::Span;
use super::trigrams::Trigrams;
use crate::handler::{ErrorKind, Position, Result};
use crate::syntax::contains_ignoring_case;
use memchr::{memchr_iter, memrchr2};
use std::ops::Range;
use std::sync::{Arc, OnceLock};

/// How far apart the known positions are, which bounds the cost of finding any other.
const STRIDE: usize = 4096;

struct Source {
    text: String,
    /// The position of every `STRIDE`th byte, worked out when a position is first asked for.
    landmarks: OnceLock<Vec<Position>>,
    trigrams: OnceLock<Trigrams>,
}

/// The source, which clones share, followed by all that edits have spelled.
#[derive(Clone)]
pub struct SourceMap {
    source: Arc<Source>,
    added: String,
}

impl SourceMap {
    pub fn new(source: String) -> Self {
        Self {
            source: Arc::new(Source {
                text: source,
                landmarks: OnceLock::new(),
                trigrams: OnceLock::new(),
            }),
            added: String::new(),
        }
    }

    #[cfg(feature = "cli")]
    pub fn source_only(&self) -> Self {
        Self {
            source: self.source.clone(),
            added: String::new(),
        }
    }

    #[inline]
    pub fn source(&self) -> &str {
        &self.source.text
    }

    /// The source, and then all that edits have spelled.
    pub fn texts(&self) -> [&str; 2] {
        [self.source(), &self.added]
    }

    /// Makes searches for words quick, at the cost of about twenty of them.
    #[cfg(feature = "rules")]
    pub fn index_words(&self) {
        self.source
            .trigrams
            .get_or_init(|| Trigrams::of(self.source()));
    }

    /// Whether the source or an edit may spell `word`, in any case. This errs on the side of yes,
    /// so that an indexed source need not be searched.
    pub fn may_have(&self, word: &[u8]) -> bool {
        let is_in_source = match self.source.trigrams.get() {
            Some(trigrams) => trigrams.may_have(word),
            None => contains_ignoring_case(self.source(), word),
        };
        is_in_source || contains_ignoring_case(&self.added, word)
    }

    /// Whether the source or an edit spells `word`, in any case, at a place that `counts`, given
    /// the bytes before and after it.
    #[cfg(feature = "rules")]
    pub fn has_where(&self, word: &[u8], counts: impl Fn(&[u8], &[u8]) -> bool) -> bool {
        let is_in = |text: &str| {
            let bytes = text.as_bytes();
            let is_counted = |at: usize| counts(&bytes[..at], &bytes[at + word.len()..]);
            crate::syntax::search::has_word_where(bytes, word, is_counted)
        };
        self.may_have(word) && self.texts().into_iter().any(is_in)
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.source().len() + self.added.len()
    }

    #[inline]
    pub fn get(&self, span: Span) -> &str {
        let source = self.source();
        match (span.start as usize).checked_sub(source.len()) {
            None => &source[span.range()],
            Some(start) => &self.added[start..span.end as usize - source.len()],
        }
    }

    #[inline]
    pub fn is_added(&self, span: Span) -> bool {
        span.start as usize >= self.source().len()
    }

    /// Fails unless spans can reach `extra` more bytes.
    #[inline]
    pub fn check_room(&self, extra: usize) -> Result {
        match u32::try_from(self.len() + extra + 1) {
            Ok(_) => Ok(()),
            Err(_) => Err(ErrorKind::Limit
                .error("the page and its edits pass 4 GiB, the most that awb can hold")),
        }
    }

    #[inline]
    pub fn add(&mut self, text: &str) -> Result<Span> {
        self.check_room(text.len())?;
        let start = self.len();
        self.added.push_str(text);
        Ok(Span::new(start..self.len()))
    }

    /// Adds all of `other`, and tells by how much its spans shift.
    pub fn add_all(&mut self, other: &SourceMap) -> Result<u32> {
        let start = self.add(other.source())?.start;
        self.add(&other.added).map(|_| start)
    }

    /// The line and column of `offset`, counted on from the last landmark before it. `None` if the
    /// offset is past the source.
    pub fn position(&self, offset: usize) -> Option<Position> {
        let text = self.source();
        if offset > text.len() {
            return None;
        }
        let landmarks = self.source.landmarks.get_or_init(|| landmarks_of(text));
        let since_landmark = offset - offset % STRIDE..offset;
        Some(advance(landmarks[offset / STRIDE], text, since_landmark))
    }
}

fn landmarks_of(text: &str) -> Vec<Position> {
    // A byte-order mark is no column.
    let mut position = Position {
        line: 1,
        column: usize::from(!text.starts_with('\u{feff}')),
    };
    let mut landmarks = vec![position];
    for end in (STRIDE..=text.len()).step_by(STRIDE) {
        position = advance(position, text, end - STRIDE..end);
        landmarks.push(position);
    }
    landmarks
}

/// The position after the bytes in `range`, given the one before them. A column is a character, and
/// a line ends at an LF, a CR, or the two together.
fn advance(before: Position, text: &str, range: Range<usize>) -> Position {
    let bytes = text.as_bytes();
    let is_before_feed = |at: usize| bytes.get(at + 1) == Some(&b'\n');
    // The CR of a pair counts for nothing, since its LF ends the line.
    let mut end = range.end;
    if end > range.start && bytes[end - 1] == b'\r' && is_before_feed(end - 1) {
        end -= 1;
    }
    let characters_from = |start: usize| {
        let whole = text.ceil_char_boundary(start)..text.ceil_char_boundary(end);
        text[whole].chars().count()
    };
    let stretch = &bytes[range.start..end];
    let Some(last_line_end) = memrchr2(b'\n', b'\r', stretch) else {
        return Position {
            column: before.column + characters_from(range.start),
            ..before
        };
    };
    let feeds = memchr_iter(b'\n', stretch).count();
    let lone_returns = memchr_iter(b'\r', stretch).filter(|at| !is_before_feed(range.start + at));
    Position {
        line: before.line + feeds + lone_returns.count(),
        column: 1 + characters_from(range.start + last_line_end + 1),
    }
}

#[cfg(test)]
#[test]
fn each_position_is_that_of_counting_byte_by_byte() {
    let pieces = ["a", "\r\n", "é", "\r", "€€", "\n", "\r\r\n", "long ", "𝄞"];
    let mixed: String = (0..3000)
        .map(|n| pieces[n * n % 23 % pieces.len()])
        .collect();
    for text in [mixed, "\r\n€".repeat(STRIDE), "€".repeat(STRIDE)] {
        let map = SourceMap::new(text.clone());
        let mut expected = Position { line: 1, column: 1 };
        for (at, byte) in text.bytes().enumerate() {
            assert_eq!(map.position(at), Some(expected), "{at}");
            if byte == b'\n' || byte == b'\r' && text.as_bytes().get(at + 1) != Some(&b'\n') {
                expected.line += 1;
                expected.column = 1;
            } else if byte != b'\r' && text.is_char_boundary(at) {
                expected.column += 1;
            }
        }
        assert_eq!(map.position(text.len()), Some(expected));
    }
}
