//! The lexer's services to a host.

use super::{Class, Lexer, TEXT};
use crate::syntax::host::{self, Taken};
use crate::syntax::template::blocks::Turn;
use crate::syntax::template::code::{Code, Finder};
use crate::syntax::template::coded_tag;
use crate::syntax::template::language::Role;

impl<'a> host::Lexer<'a> for Lexer<'a> {
    fn source(&self) -> &'a str {
        self.finder.source
    }

    fn position(&self) -> usize {
        self.at
    }

    fn take_text(&mut self, end: usize) {
        self.push(TEXT, end);
    }

    fn take_code(&mut self, end: usize, turn: Option<Turn<'a>>) {
        if let Some(turn) = turn {
            self.pairing.push(self.at, turn);
        }
        self.push(Class::Code, end);
    }

    fn take_statement(&mut self, end: usize) {
        self.take_code_in_text(&Code {
            range: self.at..end,
            role: Role::Statement,
        });
    }

    fn take_markup(&mut self, end: usize) {
        let shorter = Finder::new(self.syntax.language, &self.finder.source[..end]);
        // The source seems to end there meanwhile, so that no token reaches past it.
        let whole = std::mem::replace(&mut self.finder, shorter);
        self.take_rest();
        self.finder = whole;
    }

    fn next_candidate(&self, from: usize, marks: &[u8]) -> Option<usize> {
        let bytes = self.bytes();
        if marks.is_empty() {
            return self.finder.next_candidate(from..bytes.len(), b'<');
        }
        let is_candidate =
            |&byte: &u8| byte == b'<' || self.finder.may_start(byte) || marks.contains(&byte);
        let offset = bytes.get(from..)?.iter().position(is_candidate)?;
        Some(from + offset)
    }

    fn take_one(&mut self, at: usize) -> Option<Taken<'a>> {
        self.take_at(at)
    }

    fn tag_name(&self, at: usize) -> &'a str {
        let source = self.finder.source;
        let mut finder = Finder::new(self.syntax.language, source);
        &source[at + 1..coded_tag::name_end(&mut finder, at + 1)]
    }

    fn is_same_element(&self, one: &str, other: &str) -> bool {
        self.syntax.is_same_element(one, other)
    }

    fn note_unclosed(&mut self) {
        self.note_unclosed_at(self.at);
    }
}
