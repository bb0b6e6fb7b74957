//! The text that spans point into, and the line and column of a place in it.

use super::node::Span;
use crate::handler::{ErrorKind, Position, Result};
use std::sync::{Arc, OnceLock};

/// How far apart the known positions are, which bounds the cost of finding any other.
const STRIDE: usize = 512;

struct Source {
    text: String,
    /// The position of every `STRIDE`th byte, worked out when a position is first asked for.
    landmarks: OnceLock<Vec<Position>>,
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
        let bytes = self.source().as_bytes();
        if offset > bytes.len() {
            return None;
        }
        let landmarks = self.source.landmarks.get_or_init(|| {
            let mut position = first_position(bytes);
            let ends = (STRIDE..=bytes.len()).step_by(STRIDE).map(|end| {
                position = advance(position, bytes, end - STRIDE..end);
                position
            });
            std::iter::once(first_position(bytes)).chain(ends).collect()
        });
        Some(advance(
            landmarks[offset / STRIDE],
            bytes,
            offset - offset % STRIDE..offset,
        ))
    }
}

/// A byte-order mark is no column.
fn first_position(bytes: &[u8]) -> Position {
    Position {
        line: 1,
        column: usize::from(!bytes.starts_with("\u{feff}".as_bytes())),
    }
}

/// The position after the bytes in `range`, given the one before them. A column is a character, and
/// a line ends at an LF, a CR, or the two together.
fn advance(mut position: Position, bytes: &[u8], range: std::ops::Range<usize>) -> Position {
    for at in range {
        match bytes[at] {
            b'\r' if bytes.get(at + 1) == Some(&b'\n') => {}
            b'\r' | b'\n' => {
                position = Position {
                    line: position.line + 1,
                    column: 1,
                }
            }
            // In UTF-8, these bytes continue a character.
            0x80..0xc0 => {}
            _ => position.column += 1,
        }
    }
    position
}
