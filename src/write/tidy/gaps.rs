//! What becomes of the white space between two items.
//!
//! In the examples, `·` is a space, `⏎` is a line break, and `│` is where something was removed.

use super::lines::last_margin;
use super::showing::Showing;
use super::stream::{Item, Side};
use crate::syntax::leading_space;

pub struct Rules<'a> {
    showing: &'a Showing<'a>,
    source: &'a str,
    /// For each item that is new: whether it is where the input has one thing to a line.
    gets_line: Vec<bool>,
}

impl<'a> Rules<'a> {
    pub fn new(showing: &'a Showing<'a>, source: &'a str) -> Self {
        let items = &showing.stream.items;
        let mut gets_line = vec![false; items.len()];
        let mut follows_line_end = true;
        for (index, item) in items.iter().enumerate() {
            match &item.original {
                Some(original) => follows_line_end = original.ends_line,
                None => gets_line[index] = follows_line_end,
            }
        }
        let mut precedes_line = false;
        for (index, item) in items.iter().enumerate().rev() {
            match &item.original {
                Some(_) if item.side == Side::Finish => precedes_line = source.contains('\n'),
                Some(original) => precedes_line = original.starts_line,
                None => gets_line[index] &= precedes_line,
            }
        }
        for (index, gets_line) in gets_line.iter_mut().enumerate() {
            *gets_line = *gets_line && !showing.would_style_space(index);
        }
        // A wrapper's two tags get lines together, or not at all.
        for (index, item) in items.iter().enumerate() {
            if let Some(partner) = item
                .partner
                .filter(|&partner| items[partner].original.is_none())
            {
                gets_line[index] &= gets_line[partner];
            }
        }
        Self {
            showing,
            source,
            gets_line,
        }
    }

    /// The white space before the item at `index`, in the place of `old`. If that item starts a
    /// line, it is indented by `indent`.
    pub fn spacing(&self, index: usize, old: &str, indent: &str) -> String {
        let stream = self.showing.stream;
        let item = &stream.items[index];
        if item.gap.is_frozen {
            return old.to_owned();
        }
        let new = if !stream.is_seam(index) || item.is_in_new_markup {
            reindented(old, indent)
        } else if index == 0 {
            self.at_start_of_file(old, indent)
        } else if old.contains('\n') {
            self.with_one_break(index, indent)
        } else {
            self.without_break(index, old, indent)
        };
        if self.showing.can_stand_for(index, &new, old) {
            new
        } else {
            old.to_owned()
        }
    }

    /// The file starts as it did, whatever was removed there.
    fn at_start_of_file(&self, old: &str, indent: &str) -> String {
        let is_empty = self.showing.stream.items[0].side == Side::Finish;
        let start = self.showing.dom.page().preamble.range().end;
        let source = &self.source[start..];
        let own = &source[..leading_space(source)];
        let lines = &own[..own.rfind('\n').map_or(0, |at| at + 1)];
        if is_empty || old.is_empty() && own.is_empty() {
            return String::new();
        }
        [lines, indent].concat()
    }

    /// Makes one of the stretches that have come together, so `⏎··│⏎··` becomes `⏎··`. That with the
    /// most line breaks stays, but at an element's edge its own does.
    fn with_one_break(&self, index: usize, indent: &str) -> String {
        let stream = self.showing.stream;
        let item = &stream.items[index];
        let mut broken = item
            .gap
            .texts(self.showing.dom)
            .filter(|text| text.contains('\n'));
        let is_first = stream
            .before(index)
            .is_some_and(|before| before.side == Side::Start);
        let kept = match item.side {
            Side::Finish if !self.ends_with_break() => None,
            Side::End | Side::Finish => broken.next_back(),
            _ if is_first => broken.next(),
            _ => broken.rev().max_by_key(|text| text.matches('\n').count()),
        };
        reindented(&kept.unwrap_or_default(), indent)
    }

    fn without_break(&self, index: usize, old: &str, indent: &str) -> String {
        let stream = self.showing.stream;
        let item = &stream.items[index];
        let before = &stream.items[index - 1];
        if before.original.is_some() && item.original.is_some() {
            return self.after_removal(index, before, item);
        }
        let allows_break =
            |index: usize| stream.items[index].original.is_some() || self.gets_line[index];
        let ends_file_as_before = item.side != Side::Finish || self.ends_with_break();
        // Words and code that are inserted together are one run, as in `Hi, {{ name }}`.
        let is_in_run = [before, item]
            .iter()
            .all(|side| side.original.is_none() && !self.showing.dom[side.id].is_element());
        if old.is_empty()
            && allows_break(index - 1)
            && allows_break(index)
            && ends_file_as_before
            && !is_in_run
        {
            return [&self.showing.dom.with_line_ends("\n"), indent].concat();
        }
        old.to_owned()
    }

    /// `a·│·b` becomes `a·b`, and `<p>a·│</p>` becomes `<p>a</p>`.
    fn after_removal(&self, index: usize, before: &Item, item: &Item) -> String {
        let is_first = before.side == Side::Start;
        let is_last = item.side == Side::End;
        if is_first != is_last && self.showing.is_at_line_edge(index) {
            return String::new();
        }
        let first = item.gap.texts(self.showing.dom).next();
        first.unwrap_or_default()
    }

    fn ends_with_break(&self) -> bool {
        self.source[self.source.trim_ascii_end().len()..].contains('\n')
    }
}

/// White space with `indent` after its last line break, if it has one.
fn reindented(space: &str, indent: &str) -> String {
    match last_margin(space) {
        Some(margin) => [&space[..space.len() - margin.len()], indent].concat(),
        None => space.to_owned(),
    }
}
