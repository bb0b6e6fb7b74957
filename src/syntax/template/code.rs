//! Finding where a piece of code starts and ends, by the fences in its language's row.
//!
//! A search for a closing delimiter that fails has read to the end of the source. So each kind of
//! search is tried until it first fails, and never again. That keeps `{{ {{ {{ …` linear.
//!
//! A plain search would fail from any later place too, but one that passes over strings and braces
//! might not: after `{{ a { }}`, it still finds the end of `{{ "}}" }}`. So that kind may fail a
//! few times before it is given up.

use super::blocks::Turn;
use super::language::{Blocks, End, Fence, Language, Role};
use super::places::Places;
use super::script::{space_end, word_end};
use super::{at_sign, blocks};
use crate::syntax::html::escape::opens_markup;
use crate::syntax::xml::text::{Reference, Referent, is_html_entity};
use crate::syntax::{find_any, find_near};
use memchr::memmem;
use std::ops::Range;

#[derive(Clone, Debug)]
pub struct Code {
    pub range: Range<usize>,
    pub role: Role,
}

/// The numbers of the searches of one kind that have failed.
#[derive(Default)]
struct Failed(u16);

impl Failed {
    #[inline]
    fn has(&self, number: usize) -> bool {
        self.0 & (1 << number) != 0
    }

    fn add(&mut self, number: usize) {
        self.0 |= 1 << number;
    }
}

pub struct Finder<'a> {
    pub language: &'static Language,
    pub source: &'a str,
    /// How often a search outside strings and comments has failed.
    unbalanced_count: u8,
    /// The fences that have no further closer at all.
    unclosed_fences: Failed,
    /// The blocks that have no further closer. The opaque ones are numbered first, and then the
    /// verbatim ones.
    unclosed_blocks: Failed,
    /// Where all the code is, in order, if a host's parser has found that.
    known: Option<Vec<Range<usize>>>,
}

impl<'a> Finder<'a> {
    pub fn new(language: &'static Language, source: &'a str) -> Self {
        Self {
            language,
            source,
            unbalanced_count: 0,
            unclosed_fences: Failed::default(),
            unclosed_blocks: Failed::default(),
            known: None,
        }
    }

    /// A finder of just these pieces of code, each of which starts as one of the fences does.
    pub fn of_known(language: &'static Language, source: &'a str, code: Vec<Range<usize>>) -> Self {
        Self {
            known: Some(code),
            ..Self::new(language, source)
        }
    }

    pub fn is_of_known(&self) -> bool {
        self.known.is_some()
    }

    #[inline]
    pub fn may_start(&self, byte: u8) -> bool {
        self.language.first_bytes[usize::from(byte)]
    }

    /// The code that starts at `at`, which is in this kind of `place`.
    #[inline]
    pub fn at(&mut self, at: usize, place: Places) -> Option<Code> {
        if self.may_start(*self.source.as_bytes().get(at)?) {
            self.try_fences(at, place)
        } else {
            None
        }
    }

    /// The first code that starts in `range`.
    pub fn find(&mut self, range: Range<usize>, place: Places) -> Option<Code> {
        let mut at = range.start;
        loop {
            at = self.next_candidate(at..range.end, 0)?;
            match self.at(at, place) {
                Some(code) => return Some(code),
                None => at += 1,
            }
        }
    }

    /// The first place in `range` where code may start, or that has the byte `other`.
    #[inline]
    pub fn next_candidate(&self, range: Range<usize>, other: u8) -> Option<usize> {
        let [first, second, third, fourth] = self.language.needles;
        let bytes = self.source.as_bytes().get(range.clone())?;
        let offset = if second == 0 {
            find_near(first, other, bytes)
        } else {
            find_any([first, second, third, fourth, other], bytes)
        };
        offset.map(|offset| range.start + offset)
    }

    /// All the code in the source.
    pub fn all(mut self, place: Places) -> impl Iterator<Item = Code> + use<'a> {
        let mut at = 0;
        std::iter::from_fn(move || {
            let code = self.find(at..self.source.len(), place)?;
            at = code.range.end;
            Some(code)
        })
    }

    /// The first thing that `code` could do to a block. `None` for code that only prints.
    pub fn first_turn(&self, code: &Code) -> Option<Turn<'a>> {
        let mut first = None;
        if code.role == Role::Statement {
            let statement = &self.source[code.range.clone()];
            blocks::turns(self.language, statement, &mut |turn| {
                first.get_or_insert(turn);
            });
        }
        first
    }

    /// The code of the first fence that opens at `at` and has an end.
    fn try_fences(&mut self, at: usize, place: Places) -> Option<Code> {
        if let Some(known) = &self.known {
            let index = known.binary_search_by_key(&at, |code| code.start).ok()?;
            return Some(Code {
                range: known[index].clone(),
                role: Role::Output,
            });
        }
        let rest = &self.source.as_bytes()[at..];
        for (number, fence) in self.language.fences.iter().enumerate() {
            if fence.places.intersects(place)
                && starts_with(rest, fence.open)
                && let Some(end) = self.end_of(fence, number, at, place)
            {
                let code = Code {
                    range: at..end,
                    role: fence.role,
                };
                return Some(self.with_opaque_block(code));
            }
        }
        None
    }

    /// A block whose content is not markup, such as `{% comment %}…{% endcomment %}`, is one piece
    /// of code. It opens and closes nothing, so its role is that of output.
    #[inline]
    fn with_opaque_block(&mut self, code: Code) -> Code {
        if code.role == Role::Statement
            && let Some(closer) = self.closer_of(&code, self.language.opaque_blocks, 0)
        {
            return Code {
                range: code.range.start..closer.end,
                role: Role::Output,
            };
        }
        code
    }

    /// The end of the code that `fence` opens at `at`. `number` is the fence's place in the row.
    fn end_of(&mut self, fence: &Fence, number: usize, at: usize, place: Places) -> Option<usize> {
        let bytes = self.source.as_bytes();
        let script = self.language.script;
        let inside = at + fence.open.len();
        match fence.end {
            End::At(closer) => self.first_closer(closer, number, inside),
            End::Outside(closer) => self.closer_outside_strings(closer, number, inside),
            End::Tight(_) if bytes.get(inside).is_some_and(u8::is_ascii_whitespace) => None,
            End::Tight(closer) => self.closer_outside_strings(closer, number, inside),
            End::OutsideOrLast(closer) => {
                let end = script.closer_end(bytes, inside, closer);
                Some(end.unwrap_or(bytes.len()))
            }
            End::BeforeTag(closer) => closer_before_tag(bytes, inside, closer),
            End::Bracket => Some(script.past_bracket(bytes, inside - 1)),
            End::Directive => at_sign::directive_end(self.language, self.source, at, place),
            End::ControlFlow => at_sign::control_flow_end(script, self.source, at),
            End::PrefixedTag if has_prefixed_name(bytes, inside) => {
                self.closer_outside_strings(">", number, inside)
            }
            End::PrefixedTag => None,
            End::Entity => entity_end(self.source, at, |_| false),
            End::EntityBeyondHtml => entity_end(self.source, at, is_html_entity),
            End::By(end_of_code) => end_of_code(self.source, at),
            End::Host => self.language.host?.code_end(self.source, at, place),
        }
    }

    /// The end of the first `closer` that is in no string or comment. If there is none, a stray
    /// quote or brace may be hiding it, so the very first counts.
    #[inline]
    fn closer_outside_strings(&mut self, closer: &str, fence: usize, from: usize) -> Option<usize> {
        const PATIENCE: u8 = 32;
        if self.unbalanced_count < PATIENCE && !self.unclosed_fences.has(fence) {
            let script = self.language.script;
            if let Some(end) = script.closer_end(self.source.as_bytes(), from, closer) {
                return Some(end);
            }
            self.unbalanced_count += 1;
        }
        self.first_closer(closer, fence, from)
    }

    /// The end of the first `closer` from `from` on.
    fn first_closer(&mut self, closer: &str, fence: usize, from: usize) -> Option<usize> {
        if self.unclosed_fences.has(fence) {
            return None;
        }
        let bytes = self.source.as_bytes();
        let first = closer.as_bytes()[0];
        let mut at = from;
        while let Some(offset) = find_near(first, first, &bytes[at..]) {
            at += offset;
            if starts_with(&bytes[at..], closer) {
                return Some(at + closer.len());
            }
            at += 1;
        }
        self.unclosed_fences.add(fence);
        None
    }

    /// Where the verbatim block that `code` opens is closed.
    pub fn verbatim_closer(&mut self, code: &Code) -> Option<Range<usize>> {
        let first_number = self.language.opaque_blocks.len();
        self.closer_of(code, self.language.verbatim_blocks, first_number)
    }

    /// If `code` starts with one of `words`, the code that closes its block. Nothing between the
    /// two is read as code. The words are numbered from `first_number` in `unclosed_blocks`.
    fn closer_of(
        &mut self,
        code: &Code,
        words: &[&str],
        first_number: usize,
    ) -> Option<Range<usize>> {
        if words.is_empty() {
            return None;
        }
        let opener = &self.source[code.range.clone()];
        let (word, arguments) = blocks::word_of(self.language, opener);
        let number = first_number + words.iter().position(|known| *known == word)?;
        let is_directive = at_sign::is_open_ended(opener);
        // Blade's `@php` opens a block, but neither `@php($a = 1)` nor `<?php` does.
        let is_whole = is_directive && !arguments.is_empty() || opener.starts_with("<?");
        if is_whole || self.unclosed_blocks.has(number) {
            return None;
        }
        let start = code.range.end;
        let rest = &self.source[start..];
        let closer = if let Blocks::Slashed(_) = self.language.blocks {
            let closer = [&opener[..1], "/", &opener[1..]].concat();
            rest.find(&closer).map(|at| at..at + closer.len())
        } else {
            let end_word = format!("end{word}");
            let mut words = memmem::find_iter(rest.as_bytes(), &end_word);
            words.find_map(|at| statement_around(rest, at..at + end_word.len(), is_directive))
        };
        if let Some(closer) = closer {
            return Some(start + closer.start..start + closer.end);
        }
        self.unclosed_blocks.add(number);
        None
    }
}

/// The statement that has nothing in it but `word`, if that is where the word stands. It is `@word`
/// for a directive, and otherwise `{% word %}`, with any marks that trim white space.
fn statement_around(source: &str, word: Range<usize>, is_directive: bool) -> Option<Range<usize>> {
    const TRIMMING_MARKS: [char; 3] = ['-', '+', '~'];
    let bytes = source.as_bytes();
    let before = source[..word.start].trim_ascii_end();
    let before = before.trim_end_matches(TRIMMING_MARKS);
    let opening = if is_directive { "@" } else { "{%" };
    let start = before.strip_suffix(opening)?.len();
    if word_end(bytes, word.start) != word.end {
        return None;
    }
    if is_directive {
        return Some(start..word.end);
    }
    let after = source[space_end(bytes, word.end)..].trim_start_matches(TRIMMING_MARKS);
    let end = source.len() - after.strip_prefix("%}")?.len();
    Some(start..end)
}

/// Delimiters are two or three bytes, for which a call of `memcmp` costs more than a loop.
#[inline]
fn starts_with(bytes: &[u8], start: &str) -> bool {
    bytes.len() >= start.len() && start.bytes().zip(bytes).all(|(one, other)| one == *other)
}

/// The end of the first `closer` from `from` on that is in no braces, unless a tag comes first.
fn closer_before_tag(bytes: &[u8], from: usize, closer: &str) -> Option<usize> {
    // Looking only this far keeps `[[ [[ [[ …` from taking quadratic time.
    const FARTHEST: usize = 1024;
    let mut open_braces = 0usize;
    for at in from..bytes.len().min(from + FARTHEST) {
        match bytes[at..] {
            [b'{', ..] => open_braces += 1,
            [b'}', ..] if open_braces > 0 => open_braces -= 1,
            _ if open_braces > 0 => {}
            [b'<', next, ..] if opens_markup(next) => return None,
            _ if starts_with(&bytes[at..], closer) => return Some(at + closer.len()),
            _ => {}
        }
    }
    None
}

/// Whether the tag whose `<` ends at `at` has a name such as `c:url`.
fn has_prefixed_name(bytes: &[u8], at: usize) -> bool {
    let is_end_tag = bytes.get(at) == Some(&b'/');
    let name = if is_end_tag { at + 1 } else { at };
    let colon = word_end(bytes, name);
    colon > name && bytes.get(colon) == Some(&b':') && word_end(bytes, colon + 1) > colon + 1
}

/// The end of the reference whose `&` is at `at`, if it is to an entity that is not `is_text`.
fn entity_end(source: &str, at: usize, is_text: fn(&str) -> bool) -> Option<usize> {
    let reference = Reference::starting(&source[at..])?;
    match reference.referent {
        Referent::Entity(name) if !is_text(name) => Some(at + reference.len),
        _ => None,
    }
}
