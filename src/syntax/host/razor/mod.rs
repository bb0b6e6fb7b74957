//! Razor: markup in which `@` switches to C#. Markup in that C# is a statement, as in
//! `@if (a) { <p>b</p> }`, and `@:` makes markup of the rest of a line.

mod transition;

use super::islands::{Grammar, Islands, Mark};
use super::{Fault, HostLanguage, Lexer, Taken};
use crate::syntax::template::at_sign::is_in_address;
use crate::syntax::template::places::Places;
use crate::syntax::template::references::with_references;
use crate::syntax::template::script::Script;
use memchr::memmem;
use std::borrow::Cow;

pub struct Razor;

const LINE_MARKER: &str = "@:";

impl HostLanguage for Razor {
    fn read(&self, lexer: &mut dyn Lexer) -> Result<(), Fault> {
        let mut reading = Reading {
            islands: Islands::new(),
            section_braces: 0,
        };
        let mut from = lexer.position();
        while let Some(at) = lexer.next_candidate(from, reading.marks()) {
            from = if reading.take(lexer, at) {
                lexer.position()
            } else {
                at + 1
            };
        }
        Ok(())
    }

    fn code_end(&self, source: &str, at: usize, place: Places) -> Option<usize> {
        transition::end(source, at, place)
    }

    fn spell_literal<'a>(&self, source: &'a str, _: Places) -> Cow<'a, str> {
        with_references(source, |at| {
            source.as_bytes()[at] == b'@' && !is_in_address(source, at)
        })
    }

    /// In C#, an `@` makes a value of the element after it, as in `Row => @<b>a</b>;`.
    fn is_expression_piece(&self, code: &str) -> bool {
        code.ends_with('@') && !code.ends_with("*@")
    }

    fn markup_ends_with_line(&self, code: &str) -> bool {
        code.ends_with(LINE_MARKER)
    }
}

impl Grammar for Razor {
    const SCRIPT: &'static Script = &Script::C_SHARP;
    const BEFORE_ELEMENT: &'static [u8] = b"{};:@";

    #[inline]
    fn mark(rest: &[u8]) -> Option<Mark> {
        match rest {
            [b'<', b'a'..=b'z' | b'A'..=b'Z' | b'!', ..] => Some(Mark::Element),
            [b'@', b':', ..] => Some(Mark::Line(LINE_MARKER.len())),
            [b'@', b'*', inside @ ..] => {
                let len = memmem::find(inside, b"*@").map(|len| len + "@**@".len());
                Some(Mark::Comment(len.unwrap_or(rest.len())))
            }
            _ => None,
        }
    }

    fn goes_on(bytes: &[u8], at: usize) -> bool {
        transition::block_goes_on(bytes, at)
    }
}

/// Where the reading of one file stands.
struct Reading<'a> {
    islands: Islands<'a, Razor>,
    /// How many braces are open in a section, with its own. The content of `@section A { … }` is
    /// markup, in which a brace is text, so only counting tells which `}` is the section's.
    section_braces: usize,
}

impl<'a> Reading<'a> {
    /// The bytes that matter here, besides those that start a tag or code.
    fn marks(&self) -> &'static [u8] {
        if self.islands.is_in_line() {
            b"\n"
        } else if self.section_braces > 0 && self.islands.is_empty() {
            b"{}"
        } else {
            b""
        }
    }

    /// Takes what starts at `at`, with the text before it. False if that is only more text.
    fn take(&mut self, lexer: &mut dyn Lexer<'a>, at: usize) -> bool {
        let source = lexer.source();
        match source.as_bytes()[at] {
            b'@' if transition::starts_block(source, at) => self.islands.start_program(lexer, at),
            // A line end or a brace comes here only while `Self::marks` asks for it.
            b'\n' => {
                lexer.take_text(at);
                self.islands.leave(lexer);
            }
            b'{' => {
                self.section_braces += 1;
                return false;
            }
            b'}' => {
                self.section_braces -= 1;
                if self.section_braces > 0 {
                    return false;
                }
                lexer.take_text(at);
                lexer.take_statement(at + 1);
            }
            _ => match lexer.take_one(at) {
                // This is `@section Name {`, whose closing brace must now be looked for.
                Some(Taken::Code(code)) if code.ends_with('{') => self.section_braces = 1,
                Some(taken) => {
                    note_markup_in_expression(lexer, at);
                    self.islands.count(lexer, taken);
                }
                None => return false,
            },
        }
        true
    }
}

/// Notes any markup in the code or the tag that has just been taken from `start` on, as in
/// `@Show(@<b>a</b>)`. Only statements are read for their markup.
fn note_markup_in_expression(lexer: &mut dyn Lexer, start: usize) {
    let taken = &lexer.source()[start..lexer.position()];
    if taken.starts_with("@*") || taken.starts_with("<!--") {
        return;
    }
    for at in memmem::find_iter(taken.as_bytes(), "@<") {
        let tag = start + at + "@".len();
        lexer.note_unread(tag..tag + 1, "it is inside an expression");
    }
}
