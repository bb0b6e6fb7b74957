//! Finding where code starts and ends. Only this and `at_sign.rs` look for a language's delimiters.
//!
//! A search that fails reads to the end of the source, so each kind is tried until it first fails
//! and never again. That keeps `{{ {{ {{ …` linear.

use super::language::{End, Fence, Islands, Language, Places, Role};
use super::script::{space_end, word_end};
use super::{at_sign, blocks};
use crate::syntax::{find_any, find_near};
use memchr::memmem;
use std::ops::Range;

#[derive(Clone, Debug)]
pub struct Code {
    pub range: Range<usize>,
    pub role: Role,
}

pub struct Finder<'a> {
    pub language: &'static Language,
    pub source: &'a str,
    /// By fence: whether a search outside strings has failed, and whether a plain one has.
    is_unbalanced: u16,
    is_unclosed: u16,
    /// By word, among the opaque blocks and then the verbatim ones.
    lacks_closer: u16,
}

impl<'a> Finder<'a> {
    pub fn new(language: &'static Language, source: &'a str) -> Self {
        Self {
            language,
            source,
            is_unbalanced: 0,
            is_unclosed: 0,
            lacks_closer: 0,
        }
    }

    #[inline]
    pub fn may_start(&self, byte: u8) -> bool {
        self.language.first_bytes[usize::from(byte)]
    }

    /// The code that starts at `at`, which is one of the `places`.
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
        let [first, second, third] = self.language.needles;
        let bytes = self.source.as_bytes().get(range.clone())?;
        let offset = if second == 0 {
            find_near(first, other, bytes)
        } else {
            find_any([first, second, third, other], bytes)
        };
        offset.map(|offset| range.start + offset)
    }

    /// All the code in the source.
    pub fn all(mut self, place: Places) -> impl Iterator<Item = Code> + use<'a> {
        let mut at = 0;
        std::iter::from_fn(move || {
            self.find(at..self.source.len(), place)
                .inspect(|code| at = code.range.end)
        })
    }

    fn try_fences(&mut self, at: usize, place: Places) -> Option<Code> {
        let rest = &self.source.as_bytes()[at..];
        let mut fences = self.language.fences.iter().enumerate();
        let (end, fence) = fences.find_map(|(index, fence)| {
            let fits = fence.places.intersects(place) && starts_with(rest, fence.open);
            fits.then(|| Some((self.end_of(fence, 1 << index, at, place)?, fence)))?
        })?;
        let mut code = Code {
            range: at..end,
            role: fence.role,
        };
        if code.role == Role::Statement
            && let Some(closer) = self.closer_of(&code, self.language.opaque_blocks, 0)
        {
            code = Code {
                range: at..closer.end,
                role: Role::Output,
            };
        }
        Some(code)
    }

    fn end_of(&mut self, fence: &Fence, bit: u16, at: usize, place: Places) -> Option<usize> {
        let (bytes, script, inside) = (
            self.source.as_bytes(),
            self.language.script,
            at + fence.open.len(),
        );
        match fence.end {
            End::At(closer) => self.first_closer(closer, bit, inside),
            End::Outside(closer) => {
                let end = (self.is_unbalanced & bit == 0)
                    .then(|| script.closer_end(bytes, inside, closer))
                    .flatten();
                self.is_unbalanced |= if end.is_none() { bit } else { 0 };
                end.or_else(|| self.first_closer(closer, bit, inside))
            }
            End::OutsideOrLast(closer) => Some(
                script
                    .closer_end(bytes, inside, closer)
                    .unwrap_or(bytes.len()),
            ),
            End::Bracket => Some(script.bracket_end(bytes, inside - 1).unwrap_or(bytes.len())),
            End::Directive => at_sign::directive_end(self.language, self.source, at, place),
            End::Razor => at_sign::razor_end(script, self.source, at, place),
            End::ControlFlow => at_sign::control_flow_end(script, self.source, at),
            End::PrefixedTag => {
                let name = inside + usize::from(bytes.get(inside) == Some(&b'/'));
                let colon = word_end(bytes, name);
                let is_prefixed = colon > name
                    && bytes.get(colon) == Some(&b':')
                    && word_end(bytes, colon + 1) > colon + 1;
                is_prefixed.then(|| {
                    self.end_of(
                        &Fence {
                            end: End::Outside(">"),
                            ..*fence
                        },
                        bit,
                        at,
                        place,
                    )
                })?
            }
            End::Entity => entity_end(self.source, at),
        }
    }

    fn first_closer(&mut self, closer: &str, bit: u16, from: usize) -> Option<usize> {
        if self.is_unclosed & bit != 0 {
            return None;
        }
        let rest = &self.source.as_bytes()[from..];
        let (first, mut at) = (closer.as_bytes()[0], 0);
        let found = loop {
            match find_near(first, first, &rest[at..]) {
                Some(offset) if !starts_with(&rest[at + offset..], closer) => at += offset + 1,
                found => break found.map(|offset| at + offset),
            }
        };
        self.is_unclosed |= if found.is_none() { bit } else { 0 };
        found.map(|at| from + at + closer.len())
    }

    /// Where the verbatim block that `code` opens is closed.
    pub fn verbatim_closer(&mut self, code: &Code) -> Option<Range<usize>> {
        self.closer_of(
            code,
            self.language.verbatim_blocks,
            self.language.opaque_blocks.len(),
        )
    }

    /// If `code` is one of `words`, the code that closes its block. Nothing between the two counts.
    fn closer_of(&mut self, code: &Code, words: &[&str], first_bit: usize) -> Option<Range<usize>> {
        if words.is_empty() {
            return None;
        }
        let (text, bytes) = (&self.source[code.range.clone()], self.source.as_bytes());
        let (word, arguments) = blocks::first_word(text);
        let bit = 1 << (first_bit + words.iter().position(|known| *known == word)?);
        let is_directive = text.starts_with('@');
        // `@php($a = 1)` is whole.
        if self.lacks_closer & bit != 0
            || is_directive && !arguments.is_empty()
            || text.starts_with('<')
        {
            return None;
        }
        let (opening, closer) = (if is_directive { "@" } else { "{%" }, format!("end{word}"));
        let found = memmem::find_iter(&bytes[code.range.end..], &closer).find_map(|offset| {
            let at = code.range.end + offset;
            let before = self.source[code.range.end..at]
                .trim_ascii_end()
                .trim_end_matches(['-', '+', '~']);
            let start = code.range.end + before.strip_suffix(opening)?.len();
            let end = Some(at + closer.len()).filter(|&end| end == word_end(bytes, at))?;
            let after = self.source[space_end(bytes, end)..].trim_start_matches(['-', '+', '~']);
            Some(
                start..if is_directive {
                    end
                } else {
                    bytes.len() - after.strip_prefix("%}")?.len()
                },
            )
        });
        self.lacks_closer |= if found.is_none() { bit } else { 0 };
        found
    }

    /// Whether code that may hold markup starts at `at` in text. [`island_or_end`] then reads it.
    pub fn starts_program(&self, at: usize) -> bool {
        match (self.language.islands, self.source.as_bytes()[at]) {
            (Islands::Expressions, b'{') => true,
            (Islands::Statements, b'@') => at_sign::starts_razor_block(self.source, at),
            _ => false,
        }
    }
}

/// Delimiters are two or three bytes, for which a call of `memcmp` costs more than a loop.
#[inline]
fn starts_with(bytes: &[u8], start: &str) -> bool {
    bytes.len() >= start.len() && start.bytes().zip(bytes).all(|(one, other)| one == *other)
}

fn entity_end(source: &str, at: usize) -> Option<usize> {
    let len = source[at + 1..]
        .bytes()
        .take_while(|byte| byte.is_ascii_alphanumeric() || b"_.-".contains(byte))
        .count();
    let name = source
        .get(at + 1..at + len + 2)
        .filter(|name| len > 0 && name.ends_with(';'))?;
    html5ever::data::NAMED_ENTITIES
        .get(name)
        .is_none()
        .then_some(at + len + 2)
}

/// Where a program stops.
pub enum Stop {
    /// Markup starts here, and the program goes on after it.
    Island(usize),
    End(usize),
}

/// Reads a program from `at`, inside `depth` brackets. With none, that is its start.
pub fn island_or_end(language: &Language, source: &str, mut at: usize, depth: &mut usize) -> Stop {
    let (bytes, is_razor) = (source.as_bytes(), language.islands == Islands::Statements);
    let before_markup: &[u8] = if is_razor { b"{};:@" } else { b"{}([,;?:=>&|" };
    let mut may_start_markup = *depth > 0;
    while let Some(&byte) = bytes.get(at) {
        let next = bytes.get(at + 1).copied().unwrap_or(0);
        let is_markup = next.is_ascii_alphabetic() || next == b'!' || next == b'>' && !is_razor;
        let mut end = at + 1;
        match byte {
            b'<' if may_start_markup && is_markup && *depth > 0 => return Stop::Island(at),
            b'@' if is_razor && next == b':' && *depth > 0 => return Stop::Island(at),
            b'@' if is_razor && next == b'*' => {
                at = memmem::find(&bytes[at + 2..], b"*@").map_or(bytes.len(), |len| at + len + 4);
                continue;
            }
            b'{' | b'(' => *depth += 1,
            b')' => *depth = depth.saturating_sub(1),
            b'}' | b';' => {
                *depth = depth.saturating_sub(usize::from(byte == b'}'));
                if *depth == 0
                    && !(is_razor && byte == b'}' && at_sign::razor_block_goes_on(bytes, end))
                {
                    return Stop::End(end);
                }
            }
            _ if byte.is_ascii_alphabetic() => end = word_end(bytes, at),
            _ => end = language.script.skip(bytes, at, "").unwrap_or(end),
        }
        let is_comment = byte == b'/' && matches!(next, b'/' | b'*');
        if !byte.is_ascii_whitespace() && !is_comment {
            may_start_markup = before_markup.contains(&byte) || &bytes[at..end] == b"return";
        }
        at = end;
    }
    Stop::End(bytes.len())
}
