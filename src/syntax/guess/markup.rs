//! A rough reading of a page's tags, for the time before its syntax is known.

use crate::syntax::html::tag::{Attributes, name_end};
use crate::syntax::html::{comment, raw_text};
use crate::syntax::starts_with_ignoring_case;
use crate::syntax::template::mark::Spot;
use crate::syntax::xml::prolog;
use memchr::{memchr, memmem};
use std::ops::Range;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    StartTag,
    SelfClosedTag,
    EndTag,
    /// A comment, a doctype, a processing instruction or a CDATA section.
    Declaration,
}

/// Anything but text.
#[derive(Clone)]
pub struct Piece {
    pub kind: Kind,
    pub range: Range<usize>,
    /// It is empty for a declaration.
    pub name: Range<usize>,
}

/// The pieces of a page, in order. The last may be cut off.
pub struct Pieces<'a> {
    bytes: &'a [u8],
    at: usize,
}

impl<'a> Pieces<'a> {
    pub fn of(source: &'a str) -> Self {
        Self {
            bytes: source.as_bytes(),
            at: 0,
        }
    }

    fn piece_at(&self, start: usize) -> Option<Piece> {
        let starts_name = |byte: u8| byte.is_ascii_alphabetic() || byte == b'_' || !byte.is_ascii();
        match self.bytes[start..] {
            [_, b'!' | b'?', ..] => Some(self.declaration_at(start)),
            [_, b'/', first, ..] if starts_name(first) => Some(Piece {
                kind: Kind::EndTag,
                ..self.tag_at(start, "</")
            }),
            [_, first, ..] if starts_name(first) => Some(self.tag_at(start, "<")),
            _ => None,
        }
    }

    fn declaration_at(&self, start: usize) -> Piece {
        let rest = &self.bytes[start..];
        let len = if rest.starts_with(b"<![CDATA[") {
            memmem::find(rest, b"]]>").map(|at| at + "]]>".len())
        } else if starts_with_ignoring_case(rest, "<!doctype") {
            // XML's can hold declarations, each of which ends with a `>` too.
            prolog::declaration_len(rest)
        } else {
            // To HTML, any other declaration is a bogus comment, and ends as one.
            comment::len(rest)
        };
        Piece {
            kind: Kind::Declaration,
            range: start..start + len.unwrap_or(rest.len()),
            name: start..start,
        }
    }

    fn tag_at(&self, start: usize, opening: &str) -> Piece {
        let name_start = start + opening.len();
        let name = name_start..name_end(self.bytes, name_start);
        let tag_end = Attributes::from(self.bytes, name.end).finish();
        let kind = match tag_end {
            Some(tag_end) if tag_end.closes_itself => Kind::SelfClosedTag,
            _ => Kind::StartTag,
        };
        let end = tag_end.map_or(self.bytes.len(), |tag_end| tag_end.end);
        Piece {
            kind,
            range: start..end,
            name,
        }
    }
}

impl Iterator for Pieces<'_> {
    type Item = Piece;

    fn next(&mut self) -> Option<Piece> {
        loop {
            let start = self.at + memchr(b'<', &self.bytes[self.at..])?;
            self.at = start + 1;
            if let Some(piece) = self.piece_at(start) {
                self.at = piece.range.end;
                return Some(piece);
            }
        }
    }
}

/// Tells what kind of spot each of some rising offsets is. The page is read no further than to the
/// last of them, so it costs nothing until it is asked.
pub struct Spots<'a> {
    pieces: Pieces<'a>,
    /// The last piece that was read. All between it and the one before is text.
    piece: Range<usize>,
    /// What is quoted in that piece or by it: all of a comment, or the content of a `<script>`.
    quoted: Range<usize>,
    /// The attributes of that piece that start after `attribute_start`.
    attributes: Option<Attributes<'a>>,
    attribute_start: usize,
}

impl<'a> Spots<'a> {
    pub fn of(source: &'a str) -> Self {
        Self {
            pieces: Pieces::of(source),
            piece: 0..0,
            quoted: 0..0,
            attributes: None,
            attribute_start: 0,
        }
    }

    /// `None` if the offset is in a comment, or in the content of an element that quotes code.
    pub fn at(&mut self, offset: usize) -> Option<Spot> {
        while self.quoted.end <= offset {
            if !self.read_piece() {
                return Some(Spot::Text);
            }
        }
        if offset <= self.piece.start {
            return Some(Spot::Text);
        }
        if self.quoted.contains(&offset) {
            return None;
        }
        while self.attribute_start < offset {
            let next = self.attributes.as_mut().and_then(Iterator::next);
            self.attribute_start = next.map_or(usize::MAX, |attribute| attribute.name.start);
        }
        if self.attribute_start == offset {
            Some(Spot::AttributeName)
        } else {
            Some(Spot::Tag)
        }
    }

    /// Tells whether there was another piece.
    fn read_piece(&mut self) -> bool {
        let bytes = self.pieces.bytes;
        let Some(piece) = self.pieces.next() else {
            self.pieces.at = bytes.len();
            return false;
        };
        let end = piece.range.end;
        if piece.kind == Kind::StartTag
            && let Some(name) = quoting_element_at(&bytes[piece.range.clone()])
        {
            self.pieces.at += raw_text::end(&bytes[end..], name);
        }
        self.quoted = match piece.kind {
            Kind::Declaration => piece.range.clone(),
            _ => end..self.pieces.at,
        };
        self.attributes = Some(Attributes::from(bytes, piece.name.end));
        self.attribute_start = 0;
        self.piece = piece.range;
        true
    }
}

/// The element's name, if `markup` starts with the start tag of one that may show or hold a
/// template without being one.
pub fn quoting_element_at(markup: &[u8]) -> Option<&'static str> {
    const QUOTING: [&str; 5] = ["script", "style", "pre", "code", "textarea"];
    // This is enough to tell the longest of them from a longer name.
    const ENOUGH: usize = "<textarea>".len();
    let tag_start = &markup[..markup.len().min(ENOUGH)];
    let name = &tag_start[1..name_end(tag_start, 1)];
    QUOTING
        .into_iter()
        .find(|known| known.as_bytes().eq_ignore_ascii_case(name))
}
