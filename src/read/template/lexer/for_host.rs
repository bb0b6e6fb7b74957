//! The lexer's services to a host.

use super::{Border, Class, Crossing, Lexeme, Lexer, TEXT, UnreadMarkup};
use crate::dom::Name;
use crate::syntax::host::{self, Hole, ReadHole, Scope, Taken};
use crate::syntax::template::blocks::Turn;
use crate::syntax::template::code::{Code, Finder};
use crate::syntax::template::coded_tag;
use crate::syntax::template::language::{Language, Role};
use std::ops::Range;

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
        let Some(turn) = turn else {
            return self.push(Class::Code, end);
        };
        self.pairing.push(self.at, turn);
        self.push_token(Lexeme {
            class: Class::Code,
            range: self.at..end.max(self.at),
            known: Name::NONE,
        });
    }

    fn take_statement(&mut self, end: usize) {
        self.take_code_in_text(&Code {
            range: self.at..end,
            role: Role::Statement,
        });
    }

    fn take_markup(&mut self, end: usize) {
        let shorter = Finder::new(self.syntax.language, &self.finder.source[..end]);
        self.take_rest_by(shorter);
    }

    fn take_markup_around(&mut self, end: usize, holes: &[Hole], read_hole: &mut ReadHole<'_, 'a>) {
        let code = holes.iter().map(|hole| hole.range.clone()).collect();
        let shorter = Finder::of_known(self.syntax.language, &self.finder.source[..end], code);
        let first_token = self.tokens.len();
        self.take_rest_by(shorter);
        // Only now is it known which holes are in a tag, so the tokens are gone through again.
        let mut next_hole = 0;
        for token in self.tokens.split_off(first_token) {
            let is_in_token = |hole: &Hole| hole.range.start < token.range.end;
            let own = next_hole..next_hole + holes[next_hole..].partition_point(is_in_token);
            next_hole = own.end;
            let is_lone_hole = matches!(&holes[own.clone()], [hole] if hole.range == token.range);
            if is_lone_hole && holes[own.start].is_for_host {
                self.at = token.range.start;
                read_hole(self, own.start);
                continue;
            }
            let is_start_tag = token.is_start_tag();
            self.push_token(token);
            if is_start_tag {
                self.lift(holes, own, read_hole);
            }
        }
    }

    fn take_whole_tag(&mut self, end: usize, holes: &[Hole], read_hole: &mut ReadHole<'_, 'a>) {
        let source = self.finder.source;
        let tag = &source[self.at..end];
        let is_end_tag = tag.starts_with("</");
        let name_start = if is_end_tag { self.at + 2 } else { self.at + 1 };
        let limit = holes.first().map_or(end, |hole| hole.range.start);
        let mut finder = Finder::new(self.syntax.language, &source[..limit]);
        let name_end = coded_tag::name_end(&mut finder, name_start);
        let class = if is_end_tag {
            Class::EndTag { name_end }
        } else {
            Class::StartTag {
                name_end,
                closes_itself: tag.ends_with("/>"),
            }
        };
        self.push_named(class, end, self.html_name(&source[name_start..name_end]));
        self.lift(holes, 0..holes.len(), read_hole);
    }

    fn switch_to(&mut self, language: &'static Language) -> &'static Language {
        let old = std::mem::replace(&mut self.syntax.language, language);
        if !std::ptr::eq(old, language) {
            self.finder = Finder::new(language, self.finder.source);
            self.cross(Crossing::Switch(self.syntax));
        }
        old
    }

    fn enter(&mut self, scope: Scope) {
        self.pairing.enter_scope();
        self.cross(Crossing::Enter(scope));
    }

    fn leave(&mut self) {
        self.pairing.leave_scope();
        self.cross(Crossing::Leave);
    }

    fn note_unread(&mut self, range: Range<usize>, reason: &'static str) {
        self.unread.push(UnreadMarkup { range, reason });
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

impl<'a> Lexer<'a> {
    fn push_token(&mut self, token: Lexeme) {
        self.at = token.range.end;
        self.tokens.push(token);
    }

    fn cross(&mut self, crossing: Crossing) {
        self.borders.push(Border {
            next_token: self.tokens.len(),
            crossing,
        });
    }

    /// Takes markup by a `shorter` finder. The source seems to end where its does meanwhile, so that
    /// no token reaches past that.
    fn take_rest_by(&mut self, shorter: Finder<'a>) {
        let whole = std::mem::replace(&mut self.finder, shorter);
        self.take_rest();
        self.finder = whole;
    }

    /// Has the host take its holes among those with the `indices`, which are in the latest tag.
    fn lift(&mut self, holes: &[Hole], indices: Range<usize>, read_hole: &mut ReadHole<'_, 'a>) {
        let tag_end = self.at;
        for index in indices.filter(|&index| holes[index].is_for_host) {
            self.at = holes[index].range.start;
            self.pairing.enter_scope();
            self.cross(Crossing::EnterLifted(holes[index].range.clone()));
            read_hole(self, index);
            host::Lexer::leave(self);
        }
        self.at = tag_end;
    }
}
