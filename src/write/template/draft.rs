//! Output that is being put together, and the check that it reads as its tree says.
//!
//! An edit can bring two harmless things together: `Hi` before Blade's `@endif` makes an e-mail
//! address of it, and a word between Razor's braces is C#. The first kind is mended with a
//! character reference. The second is found by cutting the output into tokens again.

use super::pieces::{Piece, Side};
use crate::diagnostic::{codes, refusal};
use crate::dom::Traits;
use crate::dom::parts::node::NO_ORIGIN;
use crate::dom::{Dom, Kind, NodeId, Spelling};
use crate::handler::Result;
use crate::read::template::lexer::{Class, lex};
use crate::syntax::html::escape;
use crate::syntax::is_blank;
use crate::syntax::template::literal;
use std::ops::Range;

pub struct Draft<'a> {
    dom: &'a Dom,
    pub out: String,
    /// Where each piece is.
    placed: Vec<(NodeId, Range<usize>)>,
}

fn is_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

impl<'a> Draft<'a> {
    pub fn new(dom: &'a Dom, top: NodeId) -> Self {
        let (bytes, pieces) = if top == NodeId::ROOT {
            (
                dom.source_map().len() + dom.source_map().len() / 8,
                dom.nodes().len(),
            )
        } else {
            (0, 0)
        };
        Self {
            dom,
            out: String::with_capacity(bytes),
            placed: Vec::with_capacity(pieces + pieces / 2),
        }
    }

    /// A draft that has the page's preamble.
    pub fn for_page(dom: &'a Dom) -> Self {
        let mut draft = Self::new(dom, NodeId::ROOT);
        draft
            .out
            .push_str(dom.source_map().get(dom.page().preamble));
        draft
    }

    #[inline]
    pub fn put(&mut self, piece: &Piece) {
        self.put_part(piece, &piece.source);
    }

    /// Writes `source`, which is all or some of a piece.
    #[inline]
    pub fn put_part(&mut self, piece: &Piece, source: &str) {
        if source.is_empty() {
            return;
        }
        let nodes = self.dom.nodes();
        let is_at_seam = |(last, place): &&(NodeId, Range<usize>)| {
            piece.side == Side::Whole
                && place.end == self.out.len()
                && nodes[*last].span.end != nodes[piece.id].span.start
        };
        let mut start = self.out.len();
        match self.placed.last().filter(is_at_seam) {
            Some(&(last, _)) => start = self.join(last, piece.id, source),
            None => self.out.push_str(source),
        }
        self.placed.push((piece.id, start..self.out.len()));
    }

    /// Writes a node after one that it did not follow in the source, and tells where it starts.
    fn join(&mut self, last: NodeId, id: NodeId, source: &str) -> usize {
        let (dom, language) = (self.dom, self.dom.page().syntax.language);
        let has_references =
            |id: NodeId| matches!(dom[id].kind, Kind::Text(Spelling::Data | Spelling::Rcdata));
        let is_open_ended =
            |id: NodeId| dom[id].kind == Kind::Code && dom.spelled(id).starts_with('@');
        let (first, mut start) = (source.chars().next().unwrap_or_default(), self.out.len());
        let makes_delimiter =
            has_references(last) && literal::joins_into_code(language, &self.out, source);
        let goes_on = is_open_ended(last)
            && (is_word(first) && self.out.ends_with(is_word) || ".([".contains(first));
        if has_references(id) && (makes_delimiter || goes_on) {
            self.out
                .extend([&literal::reference(first), &source[first.len_utf8()..]]);
        } else if has_references(id) && has_references(last) {
            escape::push_joined(&mut self.out, source);
        } else {
            if makes_delimiter
                || has_references(last) && is_open_ended(id) && self.out.ends_with(is_word)
            {
                let reference = self.out.pop().map(literal::reference);
                self.out.extend(reference);
                start = self.out.len();
                self.placed
                    .last_mut()
                    .into_iter()
                    .for_each(|(_, place)| place.end = start);
            }
            self.out.push_str(source);
        }
        start
    }

    /// The page, if its code is still code and its markup markup.
    pub fn checked(self) -> Result<String> {
        let (dom, start) = (self.dom, self.dom.page().preamble.range().len());
        let tokens = lex(
            dom.page().syntax,
            false,
            &self.out,
            start,
            dom.context_of(NodeId::ROOT).1,
        )
        .tokens;
        let mut next = 0;
        for (index, (id, place)) in self.placed.iter().enumerate() {
            next += tokens[next..]
                .iter()
                .take_while(|token| token.range.end <= place.start)
                .count();
            for token in tokens[next..]
                .iter()
                .take_while(|token| token.range.start < place.end)
            {
                let shared = token.range.start.max(place.start)..token.range.end.min(place.end);
                if !self.may_be_read_as(*id, token.class, token.range == *place, shared) {
                    let place = self.placed[..=index]
                        .iter()
                        .rev()
                        .chain(&self.placed)
                        .find_map(|(id, _)| dom.location(*id));
                    return Err(refusal(
                        codes::REFUSED_MISREAD,
                        "the code here would no longer be read as it was, or would take in markup",
                    )
                    .located(place));
                }
            }
        }
        Ok(self.out)
    }

    #[inline]
    fn may_be_read_as(
        &self,
        id: NodeId,
        class: Class,
        is_exact: bool,
        place: Range<usize>,
    ) -> bool {
        let (nodes, source) = (self.dom.nodes(), &self.out[place]);
        let is_new = nodes[id].origin == NO_ORIGIN;
        match (nodes[id].kind, class) {
            (Kind::Element | Kind::StrayEndTag, Class::StartTag { .. } | Class::EndTag { .. })
            | (Kind::Comment, Class::Comment)
            | (Kind::Doctype, Class::Doctype) => is_exact,
            (Kind::Text(_), Class::Text(_)) | (Kind::Code, Class::Code) => true,
            _ if is_blank(source)
                || nodes[id]
                    .parent
                    .is_some_and(|parent| nodes[parent].is(Traits::FALLBACK)) =>
            {
                true
            }
            // New code, or a new brace, is the user's to place.
            (Kind::Code, _) => is_new,
            (Kind::Text(spelling), _) => {
                is_new && (spelling == Spelling::Raw || !source.contains(is_word))
            }
            _ => false,
        }
    }
}
