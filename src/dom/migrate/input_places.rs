//! Finding where words of a subject are in the input, though earlier steps may have edited it.
//!
//! An edit leaves most of a subject as it was. So words are sought near the place where they would
//! be, and of several finds, the one with the most alike text around it counts.

use super::subject::Subject;
use crate::dom::Dom;
use crate::handler::Location;
use std::cmp::Reverse;
use std::ops::Range;

/// How far an edit may have moved words since the last that were found.
const REACH: usize = 4096;
/// How much text is compared on each side of them.
const CONTEXT: usize = 48;

/// Finds places in one subject, in the order of its source.
pub struct InputPlaces<'a> {
    dom: &'a Dom,
    text: &'a str,
    /// Where the subject starts in the input.
    origin: usize,
    is_edited: bool,
    /// How much code is lifted out of it, by which the input has later words further on.
    lifted_len: usize,
    /// The offset in the subject of the words that were last found.
    last_in_text: usize,
    /// Their offset in the input.
    last_in_input: usize,
}

impl<'a> InputPlaces<'a> {
    pub fn of(dom: &'a Dom, subject: Subject) -> Self {
        let span = subject.span(dom);
        let is_edited = dom.text.is_added(span);
        let origin = if is_edited {
            subject.origin(dom)
        } else {
            span.start
        } as usize;
        let mut lifted_len = 0;
        if let Subject::Node(id) = subject {
            let holders = dom.nodes.lifted(id);
            lifted_len = holders.map(|holder| dom.spelled(holder).len()).sum();
        }
        Self {
            dom,
            lifted_len,
            text: subject.source(dom),
            origin,
            is_edited,
            last_in_text: 0,
            last_in_input: origin,
        }
    }

    /// Words that an edit has brought in are placed at the subject's start. A new node has no place.
    pub fn locate(&mut self, words: Range<usize>) -> Option<Location> {
        let Some(start) = self.start_in_input(&words) else {
            return self.dom.location_of(self.origin..self.origin);
        };
        self.last_in_text = words.start;
        self.last_in_input = start;
        self.dom.location_of(start..start + words.len())
    }

    fn start_in_input(&self, words: &Range<usize>) -> Option<usize> {
        let source = self.dom.text.source().as_bytes();
        let expected = (self.last_in_input + words.start).saturating_sub(self.last_in_text);
        if !self.is_edited || self.likeness(words, expected) == 2 * CONTEXT + words.len() {
            return Some(expected);
        }
        let window_start = expected.saturating_sub(REACH).max(self.origin);
        let window_end = source.len().min(expected + self.lifted_len + REACH);
        let window = source.get(window_start..window_end)?;
        let finds = memchr::memmem::find_iter(window, &self.text[words.clone()]);
        let starts = finds.map(|at| window_start + at);
        starts.max_by_key(|&start| {
            (
                self.likeness(words, start),
                Reverse(start.abs_diff(expected)),
            )
        })
    }

    /// How many bytes in and around the `words` are also in and around those at `start` of the input.
    fn likeness(&self, words: &Range<usize>, start: usize) -> usize {
        let Some((input_before, input_rest)) =
            self.dom.text.source().as_bytes().split_at_checked(start)
        else {
            return 0;
        };
        let (before, rest) = self.text.as_bytes().split_at(words.start);
        let is_same = |(one, other): &(&u8, &u8)| one == other;
        let backwards = before
            .iter()
            .rev()
            .zip(input_before.iter().rev())
            .take(CONTEXT);
        let forwards = rest.iter().zip(input_rest).take(words.len() + CONTEXT);
        backwards.take_while(is_same).count() + forwards.take_while(is_same).count()
    }
}
