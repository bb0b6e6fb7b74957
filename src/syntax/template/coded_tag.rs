//! Reads a tag that may hold code. The rules are HTML's, but each piece of code is passed over
//! whole, so that a quote, a space or a `>` in it ends nothing. In
//!
//! ```text
//! <a href="{{ url("a") }}" {% if b > 1 %}hidden{% endif %} data-{{ key }}=c>
//! ```
//!
//! the attributes are `href`, `hidden` and `data-{{ key }}`. The `if` and the `endif` stand between
//! attributes, and belong to none.

use super::blocks::Turn;
use super::code::{Code, Finder};
use super::places::Places;
use super::script::space_end;
use crate::syntax::html::tag::{Attribute, Quoting, TagEnd};
use crate::syntax::starts_with_ignoring_case;
use std::ops::Range;

/// An iterator over the attributes of one tag, which reports the code that it passes.
pub struct TagReader<'f, 'a, F> {
    finder: &'f mut Finder<'a>,
    bytes: &'a [u8],
    /// The end of what has been read.
    at: usize,
    /// Gets each piece of code, with the start of the value that it is in, if it is in one.
    take_code: F,
}

impl<'f, 'a, F: FnMut(Code, Option<usize>)> TagReader<'f, 'a, F> {
    /// A reader for the tag whose name ends at `at`.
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

    /// Reads the rest of the tag. `None` if the input ends first.
    #[inline]
    pub fn finish(mut self) -> Option<TagEnd> {
        while self.bytes.get(self.at) != Some(&b'>') && self.next().is_some() {}
        let bracket = self.separators_end();
        if bracket >= self.bytes.len() {
            return None;
        }
        // The slash of `<a href=b/>` has been read as part of the value, and closes nothing.
        let closes_itself = bracket > self.at && self.bytes[bracket - 1] == b'/';
        Some(TagEnd {
            end: bracket + 1,
            closes_itself,
        })
    }

    /// The end of the white space and slashes that come next.
    fn separators_end(&self) -> usize {
        let is_separator = |byte: &&u8| byte.is_ascii_whitespace() || **byte == b'/';
        self.at
            + self.bytes[self.at..]
                .iter()
                .take_while(is_separator)
                .count()
    }

    /// Reports a piece of code, and tells where it ends.
    fn pass_code(&mut self, code: Code, value_start: Option<usize>) -> usize {
        let end = code.range.end;
        (self.take_code)(code, value_start);
        end
    }

    /// Whether code is part of the attribute name that starts at `name_start`. It is where the name
    /// plainly goes on, as in `data-{{ key }}` and `{{ key }}="a"`, unless it could be part of a
    /// block.
    fn is_in_name(&self, code: &Code, name_start: usize) -> bool {
        let Range { start, end } = code.range;
        let continues_name = start > name_start && b"-:_.".contains(&self.bytes[start - 1]);
        let is_continued = matches!(self.bytes.get(end), Some(b'=' | b'-'));
        (continues_name || is_continued) && self.finder.first_turn(code).is_none()
    }

    /// Reads an attribute's name, and tells where it ends. The name is empty if code that is no
    /// part of one stands at `start`.
    fn read_name(&mut self, start: usize) -> usize {
        let mut at = start;
        while let Some(&byte) = self.bytes.get(at) {
            // Most of a name is small letters, and no code starts with one.
            if byte.is_ascii_lowercase() {
                at += 1;
                continue;
            }
            match self.finder.at(at, Places::TAG) {
                Some(code) if self.is_in_name(&code, start) => at = self.pass_code(code, None),
                Some(_) => break,
                None if byte.is_ascii_whitespace() || matches!(byte, b'/' | b'>' | b'=') => break,
                None => at += 1,
            }
        }
        at
    }

    /// Reads what follows an attribute's name: an `=` and a value, or nothing. `lead` is the end of
    /// what precedes the attribute.
    #[inline]
    fn read_after_name(&mut self, lead: usize, name: Range<usize>) -> Attribute {
        let equals = space_end(self.bytes, name.end);
        if self.bytes.get(equals) != Some(&b'=') {
            return Attribute {
                lead,
                value: name.end..name.end,
                quoting: Quoting::Bare,
                end: name.end,
                name,
            };
        }

        // The value of one of awb's own directives is not the template language's to run.
        let may_hold_code = !starts_with_ignoring_case(&self.bytes[name.clone()], "awb-");
        let start = space_end(self.bytes, equals + 1);
        if let Some(&quote @ (b'"' | b'\'')) = self.bytes.get(start) {
            let value_end = self.read_quoted_value(start + 1, quote, may_hold_code);
            Attribute {
                lead,
                name,
                value: start + 1..value_end,
                quoting: Quoting::Quoted(quote),
                // The input may end before the closing quote.
                end: self.bytes.len().min(value_end + 1),
            }
        } else {
            let end = self.read_unquoted_value(start, may_hold_code);
            Attribute {
                lead,
                name,
                value: start..end,
                quoting: Quoting::Unquoted,
                end,
            }
        }
    }

    /// Tells where a value ends: at the first `quote` outside code, or else with the input.
    fn read_quoted_value(&mut self, start: usize, quote: u8, may_hold_code: bool) -> usize {
        let mut at = start;
        while let Some(next) = self.finder.next_candidate(at..self.bytes.len(), quote) {
            if self.bytes[next] == quote {
                return next;
            }
            if may_hold_code && let Some(code) = self.finder.at(next, Places::VALUE) {
                at = self.pass_code(code, Some(start));
            } else {
                at = next + 1;
            }
        }
        self.bytes.len()
    }

    /// Tells where a value with no quotes ends. A block belongs to it only if the value starts with
    /// that block, and any other part of a block ends it:
    ///
    /// ```text
    /// <a id={% if a %}b{% else %}c{% endif %}>    the value is the whole block
    /// <a {% if a %}id=b{% endif %}>               the value is `b`
    /// <a id=b{% if a %} hidden{% endif %}>        the value is `b`
    /// ```
    fn read_unquoted_value(&mut self, start: usize, may_hold_code: bool) -> usize {
        let mut at = start;
        let mut open_blocks = 0;
        let mut is_after_code = false;
        while at < self.bytes.len() {
            match self.finder.at(at, Places::TAG) {
                Some(code) if may_hold_code => {
                    match self.finder.first_turn(&code) {
                        Some(Turn::Open(_)) if at == start || open_blocks > 0 => open_blocks += 1,
                        Some(Turn::Close(_)) if open_blocks > 0 => open_blocks -= 1,
                        Some(_) if open_blocks == 0 => break,
                        _ => {}
                    }
                    at = self.pass_code(code, Some(start));
                    is_after_code = true;
                }
                _ if self.ends_unquoted_value(at, is_after_code) => break,
                _ => {
                    at += 1;
                    is_after_code = false;
                }
            }
        }
        at
    }

    /// Whether a value with no quotes ends before the byte at `at`, which is outside code.
    ///
    /// To HTML, the slash of `<a href=b/>` is part of the value. But it closes the tag after code,
    /// as in `<a href={b}/>`, and in a language with components.
    fn ends_unquoted_value(&self, at: usize, is_after_code: bool) -> bool {
        let byte = self.bytes[at];
        if byte.is_ascii_whitespace() || byte == b'>' {
            return true;
        }
        self.bytes[at..].starts_with(b"/>")
            && (is_after_code || self.finder.language.has_components)
    }

    /// Takes `{href}` as an attribute, whose name is inside the braces and whose value is the code.
    fn read_shorthand(&mut self, lead: usize, code: Code) -> Attribute {
        let Range { start, end } = code.range;
        self.pass_code(code, Some(start));
        Attribute {
            lead,
            name: start + 1..end - 1,
            value: start..end,
            quoting: Quoting::Unquoted,
            end,
        }
    }
}

impl<F: FnMut(Code, Option<usize>)> Iterator for TagReader<'_, '_, F> {
    type Item = Attribute;

    /// Reads the next attribute, and reports the code before it and in it. `None` at the `>`, or at
    /// the end of the input.
    fn next(&mut self) -> Option<Attribute> {
        let attribute = loop {
            let lead = self.at;
            let start = self.separators_end();
            if *self.bytes.get(start)? == b'>' {
                return None;
            }
            let name = start..self.read_name(start);
            if name.is_empty()
                && let Some(code) = self.finder.at(start, Places::TAG)
            {
                let spelled = &self.finder.source[code.range.clone()];
                if self.finder.language.meaning.has_braced_shorthands
                    && is_shorthand(spelled.as_bytes())
                {
                    break self.read_shorthand(lead, code);
                }
                // This code stands between attributes, so the next one is still to be found.
                self.at = self.pass_code(code, None);
            } else {
                break self.read_after_name(lead, name);
            }
        };
        self.at = attribute.end;
        Some(attribute)
    }
}

/// Whether code is like Svelte's and Astro's `{href}`, which is short for `href={href}`.
fn is_shorthand(code: &[u8]) -> bool {
    let [b'{', name @ .., b'}'] = code else {
        return false;
    };
    !name.is_empty() && name.iter().all(u8::is_ascii_alphanumeric)
}

/// The end of the tag name that starts at `start`. A name can be one piece of code, as in
/// `<{{ tag }}>`. Any other name ends where code starts, so that of `<h{{ level }}>` is `h`.
pub fn name_end(finder: &mut Finder, start: usize) -> usize {
    if let Some(code) = finder.at(start, Places::TAG) {
        return code.range.end;
    }
    let bytes = finder.source.as_bytes();
    let mut at = start;
    while let Some(&byte) = bytes.get(at) {
        // Most of a name is small letters, and no code starts with one.
        if !byte.is_ascii_lowercase() {
            let is_delimiter = byte.is_ascii_whitespace() || matches!(byte, b'/' | b'>');
            if is_delimiter || finder.at(at, Places::TAG).is_some() {
                return at;
            }
        }
        at += 1;
    }
    bytes.len()
}
