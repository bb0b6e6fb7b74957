//! Output that is being put together, with a record of which node each stretch of it spells.
//!
//! An edit can bring two harmless things together so that they are read as one. With the element
//! between them removed, `{` and `{ a }}` make code, and `Hi` and Blade's `@endif` make an e-mail
//! address. Where one side of such a *seam* is text, a character reference keeps the two apart.
//! What cannot be mended so is refused by `output_check.rs`.

use super::pieces::{Piece, Side};
use crate::dom::{Dom, Flags, Kind, NodeId, Spelling};
use crate::syntax::html::escape;
use crate::syntax::template::at_sign;
use crate::syntax::template::literal;
use std::ops::Range;

pub struct Draft<'a> {
    pub dom: &'a Dom,
    pub out: String,
    /// In the order of the output.
    /// The stretch of a tag comes before those of any code that is lifted out of it.
    pub placed: Vec<Placed>,
}

/// A stretch of the output that spells a node, one of an element's tags, or a line of a text.
pub struct Placed {
    pub id: NodeId,
    pub range: Range<usize>,
}

pub fn is_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

impl<'a> Draft<'a> {
    /// An empty draft for `top` and all in it.
    pub fn new(dom: &'a Dom, top: NodeId) -> Self {
        let mut draft = Self {
            dom,
            out: String::new(),
            placed: Vec::new(),
        };
        if top == NodeId::ROOT {
            let bytes = dom.source_map().len();
            let nodes = dom.nodes().len();
            draft.out = String::with_capacity(bytes + bytes / 8);
            draft.placed = Vec::with_capacity(nodes + nodes / 2);
        }
        draft
    }

    /// A draft that has the page's preamble.
    pub fn for_page(dom: &'a Dom) -> Self {
        let mut draft = Self::new(dom, NodeId::ROOT);
        let preamble = dom.source_map().get(dom.page().preamble);
        draft.out.push_str(preamble);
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
        if self.dom[piece.id].kind == Kind::Lifted {
            return self.put_rest_of_tag(piece.id, source);
        }
        let mut start = self.out.len();
        match self.node_before_seam(piece) {
            _ if self.would_spell_end_of_cdata(piece.id, source) => self.push_hiding_first(source),
            Some(before) => start = self.put_after_seam(before, piece.id, source),
            None => self.out.push_str(source),
        }
        self.placed.push(Placed {
            id: piece.id,
            range: start..self.out.len(),
        });
    }

    /// Writes the stretch of a start tag that follows the lifted code in `holder`.
    #[cold]
    fn put_rest_of_tag(&mut self, holder: NodeId, source: &str) {
        self.out.push_str(source);
        let element = self.dom[holder].parent;
        if let Some(tag) = self
            .placed
            .iter_mut()
            .rfind(|placed| Some(placed.id) == element)
        {
            tag.range.end = self.out.len();
        }
    }

    /// The node that the output ends with, if `piece` did not follow it in the source. A tag makes
    /// no seam with what is before it.
    #[inline]
    fn node_before_seam(&self, piece: &Piece) -> Option<NodeId> {
        let last = self.placed.last()?;
        let before = &self.dom[last.id];
        let after = &self.dom[piece.id];
        // Code with a renamed class has a new span, but the same neighbours.
        let is_only_swapped = (before.flags | after.flags).contains(Flags::TAG_SWAPPED)
            && before.next == Some(piece.id)
            && !before.has(Flags::SEAM);
        let is_seam = piece.side == Side::Whole
            && last.range.end == self.out.len()
            && before.span.end != after.span.start
            && !is_only_swapped;
        is_seam.then_some(last.id)
    }

    /// Writes the `source` of the node `after`, so that it does not run together with the node
    /// `before`. Tells where it starts.
    fn put_after_seam(&mut self, before: NodeId, after: NodeId, source: &str) -> usize {
        let language = self.dom.syntax_of(after).language;
        let first = source.chars().next().unwrap_or_default();
        let is_text_before = self.can_hold_references(before);
        let is_text_after = self.can_hold_references(after);
        // As `{` and `{ a }}` do.
        let makes_delimiter =
            is_text_before && literal::joins_into_code(language, &self.out, source);
        // As `@name` and `s`, or `@name` and `.b`, do.
        let ends_sentence = source
            .strip_prefix('.')
            .is_some_and(|rest| rest.starts_with(char::is_whitespace));
        let extends_code = self.is_code_that(before, at_sign::can_run_on)
            && (is_word(first) && self.out.ends_with(is_word) || ".([".contains(first))
            && !ends_sentence;
        let start = self.out.len();

        if is_text_after && (makes_delimiter || extends_code) {
            self.push_hiding_first(source);
            return start;
        }
        if is_text_after && is_text_before {
            // `&am` and `p;` must not make a reference.
            escape::push_joined(&mut self.out, source);
            return start;
        }
        // As `Hi` and `@endif` do.
        let makes_address = is_text_before
            && self.is_code_that(after, at_sign::is_open_ended)
            && self.out.ends_with(is_word);
        if makes_delimiter || makes_address {
            self.hide_last_character();
        }
        let start = self.out.len();
        self.out.push_str(source);
        start
    }

    /// Whether the `source` of a text would finish a `]]>`, which no text of XML may hold.
    #[inline]
    fn would_spell_end_of_cdata(&self, id: NodeId, source: &str) -> bool {
        let finishes = || {
            self.out.ends_with("]]") && source.starts_with('>')
                || self.out.ends_with(']') && source.starts_with("]>")
        };
        self.dom.page().syntax.is_xml && self.can_hold_references(id) && finishes()
    }

    /// Writes `source` with a reference for its first character.
    fn push_hiding_first(&mut self, source: &str) {
        let mut characters = source.chars();
        self.out
            .extend(characters.next().map(escape::numeric_reference));
        self.out.push_str(characters.as_str());
    }

    fn hide_last_character(&mut self) {
        if let Some(character) = self.out.pop() {
            self.out.push_str(&escape::numeric_reference(character));
        }
        if let Some(last) = self.placed.last_mut() {
            last.range.end = self.out.len();
        }
    }

    /// Whether a node is text in which a reference is decoded, which that of a script is not.
    fn can_hold_references(&self, id: NodeId) -> bool {
        matches!(
            self.dom[id].kind,
            Kind::Text(Spelling::Data | Spelling::Rcdata)
        )
    }

    fn is_code_that(&self, id: NodeId, passes: fn(&str) -> bool) -> bool {
        self.dom[id].kind == Kind::Code && passes(self.dom.spelled(id))
    }
}
