//! Reading a tag that may hold code: HTML's rules, with each piece of code passed over whole.

use super::blocks;
use super::blocks::Turn;
use super::code::{Code, Finder};
use super::language::{Places, Role};
use super::script::space_end;
use crate::syntax::html::tag::{Attribute, Quoting};
use crate::syntax::starts_with_ignoring_case;

pub struct TagReader<'f, 'a, F> {
    finder: &'f mut Finder<'a>,
    bytes: &'a [u8],
    at: usize,
    /// Gets each piece of code, with the start of the value that it is in.
    take_code: F,
}

impl<'f, 'a, F: FnMut(Code, Option<usize>)> TagReader<'f, 'a, F> {
    /// For the tag whose name ends at `at`.
    pub fn new(finder: &'f mut Finder<'a>, at: usize, take_code: F) -> Self {
        Self {
            bytes: finder.source.as_bytes(),
            finder,
            at,
            take_code,
        }
    }

    /// The end of the last attribute or code.
    pub fn position(&self) -> usize {
        self.at
    }

    /// Where the tag ends, and whether it closes itself. `None` if the input ends first.
    pub fn finish(mut self) -> Option<(usize, bool)> {
        while self.next().is_some() {}
        let close = self.past_separators();
        (close < self.bytes.len())
            .then(|| (close + 1, close > self.at && self.bytes[close - 1] == b'/'))
    }

    fn past_separators(&self) -> usize {
        self.at
            + self.bytes[self.at..]
                .iter()
                .take_while(|&&byte| byte.is_ascii_whitespace() || byte == b'/')
                .count()
    }

    fn pass(&mut self, code: Code, value: Option<usize>) -> usize {
        let end = code.range.end;
        (self.take_code)(code, value);
        end
    }

    fn first_turn(&self, code: &Code) -> Option<Turn<'a>> {
        let mut first = None;
        if code.role == Role::Statement {
            let source: &'a str = self.finder.source;
            blocks::turns(
                self.finder.language,
                &source[code.range.clone()],
                &mut |turn| _ = first.get_or_insert(turn),
            );
        }
        first
    }

    /// Code is part of a name where the name plainly goes on, as in `data-{{ key }}="a"`.
    fn is_in_name(&self, code: &Code, start: usize) -> bool {
        let is_after_joint =
            code.range.start > start && b"-:_.".contains(&self.bytes[code.range.start - 1]);
        let is_before_joint = matches!(self.bytes.get(code.range.end), Some(b'=' | b'-'));
        (is_after_joint || is_before_joint) && self.first_turn(code).is_none()
    }

    fn name_end(&mut self, start: usize) -> usize {
        let mut at = start;
        while let Some(&byte) = self.bytes.get(at) {
            if byte.is_ascii_lowercase() {
                at += 1;
                continue;
            }
            at = match self.finder.at(at, Places::TAG) {
                Some(code) if self.is_in_name(&code, start) => self.pass(code, None),
                Some(_) => break,
                None if byte.is_ascii_whitespace() || matches!(byte, b'/' | b'>' | b'=') => break,
                None => at + 1,
            };
        }
        at
    }

    fn quoted_end(&mut self, start: usize, quote: u8, holds_code: bool) -> usize {
        let mut at = start;
        while let Some(next) = self.finder.next_candidate(at..self.bytes.len(), quote) {
            if self.bytes[next] == quote {
                return next;
            }
            let code = if holds_code {
                self.finder.at(next, Places::VALUE)
            } else {
                None
            };
            at = code.map_or(next + 1, |code| self.pass(code, Some(start)));
        }
        self.bytes.len()
    }

    /// A block belongs to a value with no quotes only if the value starts with it.
    fn unquoted_end(&mut self, start: usize, holds_code: bool) -> usize {
        let (mut at, mut depth, mut is_after_code) = (start, 0, false);
        while let Some(&byte) = self.bytes.get(at) {
            let Some(code) = self.finder.at(at, Places::TAG).filter(|_| holds_code) else {
                let closes_itself = self.bytes[at..].starts_with(b"/>");
                if byte.is_ascii_whitespace()
                    || byte == b'>'
                    || closes_itself && (is_after_code || self.finder.language.has_components)
                {
                    break;
                }
                (at, is_after_code) = (at + 1, false);
                continue;
            };
            match self.first_turn(&code) {
                Some(Turn::Open(_)) if at == start || depth > 0 => depth += 1,
                Some(Turn::Close(_)) if depth > 0 => depth -= 1,
                Some(_) if depth == 0 => break,
                _ => {}
            }
            (at, is_after_code) = (self.pass(code, Some(start)), true);
        }
        at
    }
}

impl<F: FnMut(Code, Option<usize>)> Iterator for TagReader<'_, '_, F> {
    type Item = Attribute;

    fn next(&mut self) -> Option<Attribute> {
        let (lead, name) = loop {
            let (lead, start) = (self.at, self.past_separators());
            if *self.bytes.get(start)? == b'>' {
                return None;
            }
            let end = self.name_end(start);
            match (end == start)
                .then(|| self.finder.at(start, Places::TAG))
                .flatten()
            {
                Some(code) if is_shorthand(&self.bytes[code.range.clone()]) => {
                    let value = code.range.clone();
                    self.at = self.pass(code, Some(start));
                    let name = start + 1..self.at - 1;
                    return Some(Attribute {
                        lead,
                        name,
                        value,
                        quoting: Quoting::Unquoted,
                        end: self.at,
                    });
                }
                Some(code) => self.at = self.pass(code, None),
                None => break (lead, start..end),
            }
        };
        let equals = space_end(self.bytes, name.end);
        // In a directive of awb's own, a brace is a brace.
        let holds_code = !starts_with_ignoring_case(&self.bytes[name.clone()], "awb-");
        let (value, quoting, end) = if self.bytes.get(equals) == Some(&b'=') {
            let start = space_end(self.bytes, equals + 1);
            match self.bytes.get(start) {
                Some(&quote @ (b'"' | b'\'')) => {
                    let end = self.quoted_end(start + 1, quote, holds_code);
                    (
                        start + 1..end,
                        Quoting::Quoted(quote),
                        self.bytes.len().min(end + 1),
                    )
                }
                _ => {
                    let end = self.unquoted_end(start, holds_code);
                    (start..end, Quoting::Unquoted, end)
                }
            }
        } else {
            (name.end..name.end, Quoting::Bare, name.end)
        };
        self.at = end;
        Some(Attribute {
            lead,
            name,
            value,
            quoting,
            end,
        })
    }
}

/// Svelte's and Astro's `{href}`, which is short for `href={href}`.
fn is_shorthand(code: &[u8]) -> bool {
    matches!(code, [b'{', name @ .., b'}'] if !name.is_empty() && name.iter().all(u8::is_ascii_alphanumeric))
}

/// The end of the name that starts at `start`. A name can be code, as in `<{{ tag }}>`, and else
/// ends where code starts.
pub fn name_end(finder: &mut Finder, start: usize) -> usize {
    if let Some(code) = finder.at(start, Places::TAG) {
        return code.range.end;
    }
    let bytes = finder.source.as_bytes();
    let ends_name = |&at: &usize| {
        !bytes[at].is_ascii_lowercase()
            && (bytes[at].is_ascii_whitespace()
                || matches!(bytes[at], b'/' | b'>')
                || finder.at(at, Places::TAG).is_some())
    };
    (start..bytes.len()).find(ends_name).unwrap_or(bytes.len())
}
