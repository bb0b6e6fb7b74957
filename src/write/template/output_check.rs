//! The last check of a page: reading the output again, to see that it says what the tree does.
//!
//! The same characters can mean something else once their neighbours have changed. If the `<b>` is
//! unwrapped in Razor's `@if (a) { <b>c</b> }`, the text `c` becomes C#. So the output is cut into
//! tokens, and each node must be covered by tokens of its own kind.

use super::draft::{Draft, Placed, is_word};
use super::scope_check;
use crate::diagnostic::{codes, refusal};
use crate::dom::parts::node::NO_ORIGIN;
use crate::dom::{Dom, Kind, NodeId, Spelling, Traits};
use crate::handler::{Error, Location, Result};
use crate::read::html::preamble_len;
use crate::read::template::lexer::{self, Class, Lexed, Lexeme, Markup, Purpose};
use crate::syntax::host::Fault;
use crate::syntax::is_blank;
use crate::syntax::template::language::FileKind;

/// The tokens of a whole file in the language of `dom`.
fn lex(dom: &Dom, source: &str, purpose: Purpose) -> Result<Lexed, Fault> {
    let preamble = match purpose {
        Purpose::Input => preamble_len(source),
        _ => dom.page().preamble.range().len(),
    };
    lexer::lex(Markup {
        syntax: dom.page().syntax,
        // The content of a `<noscript>` is then cut into tags, whichever way the tree has it.
        scripting: false,
        source,
        start: preamble,
        context: dom.context_of(NodeId::ROOT).name,
        purpose,
    })
}

impl Draft<'_> {
    /// The page, if its code is still code and its markup is still markup.
    pub fn checked(self) -> Result<String> {
        let dom = self.dom;
        let lexed =
            lex(dom, &self.out, Purpose::Output).map_err(|fault| self.refusal_of_host(fault))?;

        // Both lists are in the order of the output, so one pass over each is enough.
        let mut tokens = lexed.tokens.as_slice();
        for (index, placed) in self.placed.iter().enumerate() {
            while let [token, rest @ ..] = tokens
                && token.range.end <= placed.range.start
            {
                tokens = rest;
            }
            let mut overlapping = tokens
                .iter()
                .take_while(|token| token.range.start < placed.range.end);
            let is_right = match tokens {
                // The tokens of any code that is lifted out of a tag follow it, and lie within it.
                [first, rest @ ..] if first.range == placed.range && first.is_start_tag() => {
                    tokens = rest;
                    self.may_be_read_as(placed, first)
                }
                _ => overlapping.all(|token| self.may_be_read_as(placed, token)),
            };
            if !is_right {
                let fault = match dom.page().syntax.language.file_kind {
                    FileKind::Prose => scope_check::FAULT,
                    _ => "the code here would no longer be read as it was, or would take in markup",
                };
                return Err(self.misread(index, fault));
            }
        }
        if dom.page().syntax.language.file_kind == FileKind::Prose {
            let input = lex(dom, dom.source_map().source(), Purpose::Input);
            let input = input.map_err(|fault| self.refusal_of_host(fault))?;
            if let Some(index) = scope_check::first_misplaced(&self, &input, &lexed) {
                return Err(self.misread(index, scope_check::FAULT));
            }
        }
        Ok(self.out)
    }

    /// The refusal for the stretch with this index.
    #[cold]
    fn misread(&self, index: usize, fault: &str) -> Error {
        refusal(codes::REFUSED_MISREAD, fault).located(self.location_near(index + 1))
    }

    #[cold]
    fn refusal_of_host(&self, fault: Fault) -> Error {
        let is_before = |placed: &Placed| placed.range.start <= fault.range.start;
        let location = self.location_near(self.placed.partition_point(is_before));
        refusal(codes::REFUSED_MISREAD, fault.message).located(location)
    }

    /// The place in the input of the last of the first `count` stretches. A new node has no place,
    /// so the nearest earlier one that has stands for it, or else the nearest later one.
    #[cold]
    fn location_near(&self, count: usize) -> Option<Location> {
        let (earlier, later) = self.placed.split_at(count);
        let mut nearest_first = earlier.iter().rev().chain(later);
        nearest_first.find_map(|placed| self.dom.location(placed.id))
    }

    /// Whether it does no harm that `token` covers some or all of a stretch.
    #[inline]
    fn may_be_read_as(&self, placed: &Placed, token: &Lexeme) -> bool {
        match (self.dom[placed.id].kind, token.class) {
            (Kind::Element | Kind::StrayEndTag, Class::StartTag { .. } | Class::EndTag { .. })
            | (Kind::Comment, Class::Comment)
            | (Kind::Doctype, Class::Doctype) => token.range == placed.range,
            // Neighbours of one kind may be read as one token.
            (Kind::Text(_), Class::Text(_)) | (Kind::Code, Class::Code) => true,
            (Kind::Comment, Class::Code)
                if self.dom.syntax_of(placed.id).language.nests_strictly =>
            {
                true
            }
            _ => self.may_change_kind(placed, token),
        }
    }

    /// Whether it does no harm that some of a stretch is read as a token of another kind, such as
    /// text as code. It does none for white space, for fallback content, and for some of what an
    /// edit added.
    fn may_change_kind(&self, placed: &Placed, token: &Lexeme) -> bool {
        let node = &self.dom[placed.id];
        let start = token.range.start.max(placed.range.start);
        let end = token.range.end.min(placed.range.end);
        let overlap = &self.out[start..end];
        // The content of a `<noscript>` or an `<iframe>` is text to one reader and tags to another.
        let is_fallback = |parent: NodeId| self.dom[parent].is(Traits::FALLBACK);
        // White space that is code is a line break of Markdown's own.
        let is_in_prose = self.dom.page().syntax.language.file_kind == FileKind::Prose;
        let is_break =
            is_in_prose && node.kind == Kind::Code && is_blank(self.dom.spelled(placed.id));
        if is_blank(overlap) && !is_break || node.parent.is_some_and(is_fallback) {
            return true;
        }
        // The user may place new code as they like, and new text that only adds a brace or the
        // like.
        let is_new = node.origin == NO_ORIGIN;
        match node.kind {
            Kind::Code | Kind::Text(Spelling::Raw) => is_new,
            // In prose, new text may have an address, and typed markup may have Markdown.
            Kind::Text(_) if is_in_prose => is_new && token.class == Class::Code,
            Kind::Text(_) => is_new && !overlap.contains(is_word),
            _ => false,
        }
    }
}
