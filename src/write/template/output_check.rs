//! The last check of a page: reading the output again, to see that it says what the tree does.
//!
//! The same characters can mean something else once their neighbours have changed. If the `<b>` is
//! unwrapped in Razor's `@if (a) { <b>c</b> }`, the text `c` becomes C#. So the output is cut into
//! tokens, and each node must be covered by tokens of its own kind.

use super::draft::{Draft, Placed, is_word};
use crate::diagnostic::{codes, refusal};
use crate::dom::parts::node::NO_ORIGIN;
use crate::dom::{Kind, NodeId, Spelling, Traits};
use crate::handler::{Error, Location, Result};
use crate::read::template::lexer::{self, Class, Lexeme, Markup};
use crate::syntax::host::Fault;
use crate::syntax::is_blank;

impl Draft<'_> {
    /// The page, if its code is still code and its markup is still markup.
    pub fn checked(self) -> Result<String> {
        let dom = self.dom;
        let context = dom.context_of(NodeId::ROOT).name;
        let output = Markup {
            syntax: dom.page().syntax,
            // The content of a `<noscript>` is then cut into tags, whichever way the tree has it.
            scripting: false,
            source: &self.out,
            start: dom.page().preamble.range().len(),
            context,
        };
        let lexed = lexer::lex_output(output, dom.source_map().source())
            .map_err(|fault| self.refusal_of_host(fault))?;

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
            if !overlapping.all(|token| self.may_be_read_as(placed, token)) {
                let fault =
                    "the code here would no longer be read as it was, or would take in markup";
                let refused = refusal(codes::REFUSED_MISREAD, fault);
                return Err(refused.located(self.location_near(index + 1)));
            }
        }
        Ok(self.out)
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
        if is_blank(overlap) || node.parent.is_some_and(is_fallback) {
            return true;
        }
        // The user may place new code as they like, and new text that only adds a brace or the
        // like.
        let is_new = node.origin == NO_ORIGIN;
        match node.kind {
            Kind::Code | Kind::Text(Spelling::Raw) => is_new,
            Kind::Text(_) => is_new && !overlap.contains(is_word),
            _ => false,
        }
    }
}
