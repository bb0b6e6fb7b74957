//! Where a node was in the input, and telling the user of it.
//!
//! An edit never changes the source or a node's `origin`, so a place is the one that the
//! user sees in their file, however the page has been edited since. The exception is a page that
//! was changed, written and read again. Its source is that writing, and its locations say so.

use super::{Dom, NodeId};
use crate::diagnostic::{Diagnostic, codes};
use crate::handler::{Location, Position};
use crate::syntax::html::tag::Attributes;
use crate::syntax::template::code::Finder;
use crate::syntax::template::coded_tag::{self, TagReader};
use std::fmt::Display;
use std::ops::Range;

impl Dom {
    /// What the user should know of how the input was read and edited, such as an encoding that
    /// is plainly not the declared one, or a class that a rename has left.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        self.log.diagnostics()
    }

    /// The text of each warning among the [`diagnostics`](Self::diagnostics).
    pub fn warnings(&self) -> &[String] {
        self.log.warnings()
    }

    pub(crate) fn warn(&mut self, warning: Diagnostic) {
        self.log.push(self.about_input(warning));
    }

    /// Warns of something at a node.
    pub(crate) fn warn_at(&mut self, id: NodeId, code: &'static str, message: impl Display) {
        self.warn(Diagnostic::warning(code, message).located(self.location(id)));
    }

    /// Passes on what a handler has to say of a node.
    pub(crate) fn report(&mut self, id: NodeId, message: &str) {
        if !self.is_ignored(id) {
            let warning = Diagnostic::warning(codes::REPORTED, message);
            self.warn(warning.located(self.nearest_location(id)));
        }
    }

    /// Gives up what has been told so far.
    #[cfg(feature = "rules")]
    pub(crate) fn take_diagnostics(&mut self) -> Vec<Diagnostic> {
        std::mem::take(&mut self.log).into_diagnostics()
    }

    /// Says that a diagnostic is about the file that this page was read from.
    pub(crate) fn about_input(&self, diagnostic: Diagnostic) -> Diagnostic {
        diagnostic.about_file(self.input.file.as_deref())
    }

    pub(crate) fn position(&self, id: NodeId) -> Option<Position> {
        self.text.position(self.nodes[id].origin as usize)
    }

    /// The source of a node, or an element's start tag. A node that an edit made has none.
    #[cold]
    pub(crate) fn location(&self, id: NodeId) -> Option<Location> {
        let start = self.nodes[id].origin as usize;
        if start > self.text.source().len() {
            return None;
        }
        self.location_of(start..self.end_in_source(id).unwrap_or(start))
    }

    /// As [`Self::location`], but a node that the input does not spell, such as an implied `tbody` or
    /// a new wrapper, gets an empty range at what it holds, at what it follows, or at what holds it.
    pub(crate) fn nearest_location(&self, id: NodeId) -> Option<Location> {
        /// A long run of new nodes would else take quadratic time.
        const MOST_TRIED: usize = 64;
        if let Some(own) = self.location(id) {
            return Some(own);
        }
        if id == NodeId::ROOT {
            return self.location_of_start();
        }
        let inside = self.nodes.elements(id).take(MOST_TRIED);
        let earlier = self.nodes.earlier_siblings(id).take(MOST_TRIED);
        let near = inside
            .chain(earlier.filter(|&other| self.nodes[other].is_element()))
            .chain(self.nodes.lineage(id))
            .find(|&other| self.position(other).is_some());
        match near.map(|other| self.nodes[other].origin as usize) {
            Some(start) => self.location_of(start..start),
            None => self.location_of_start(),
        }
    }

    fn location_of_start(&self) -> Option<Location> {
        let source = self.text.source();
        let start = source.len() - source.trim_start_matches('\u{feff}').len();
        self.location_of(start..start)
    }

    /// The location of the node that starts at the offset `origin`, even if it has been removed.
    #[cold]
    pub(crate) fn location_from(&self, origin: u32) -> Option<Location> {
        let starts_there = |&id: &NodeId| {
            let node = &self.nodes[id];
            node.origin == origin && !node.span.is_empty()
        };
        match self.nodes.ids().find(starts_there) {
            Some(id) => self.location(id),
            None => self.location_of(origin as usize..origin as usize),
        }
    }

    /// The location of a range of bytes of the source.
    #[cold]
    pub(crate) fn location_of(&self, bytes: Range<usize>) -> Option<Location> {
        let start = self.text.position(bytes.start)?;
        let end = self.text.position(bytes.end).unwrap_or(start);
        Some(Location {
            file: self.input.file.as_deref().map(Into::into),
            range: start..end,
            is_in_input: self.input.is_source,
        })
    }

    /// Where a node, or an element's start tag, ends in the source. `None` if that cannot be told,
    /// as for a text that an edit has replaced.
    pub(crate) fn end_in_source(&self, id: NodeId) -> Option<usize> {
        let node = &self.nodes[id];
        if let Some(tag) = self.structure.whole_tag(id) {
            return Some(tag.end as usize);
        }
        if !self.text.is_added(node.span) {
            return (node.span.start == node.origin).then_some(node.span.end as usize);
        }
        // An edit has spelled a new tag, so the old one is read again to find where it ended.
        let start = node.origin as usize;
        let rest = self.text.source().get(start..)?;
        if !node.is_element() || !rest.starts_with('<') {
            return None;
        }
        let tag_end = if self.page.syntax.is_template_or_xml() {
            let mut finder = Finder::new(self.syntax_of(id).language, rest);
            let name_end = coded_tag::name_end(&mut finder, 1);
            TagReader::new(&mut finder, name_end, |_, _| {}).finish()
        } else {
            Attributes::of(rest).finish()
        };
        Some(start + tag_end?.end)
    }
}
