//! MDX: Markdown with JSX in the place of HTML, with expressions in braces, and with imports.
//!
//! `scan.rs` finds those *insets*, which the program's parser then reads. pulldown-cmark is given the
//! rest, as `stand_in.rs` spells it.

mod lines;
mod margins;
mod nesting;
mod scan;
mod stand_in;

use super::constructs::{Insets, Reading};
use super::{prose, take_toml_front_matter};
use crate::syntax::host::program::Program;
use crate::syntax::host::{FRAGMENT_START, Fault, HostLanguage, Lexer};
use crate::syntax::template::blocks::Turn;
use crate::syntax::template::language::Language;
use crate::syntax::template::places::Places;
use scan::{Inset, InsetKind};
use stand_in::StandIn;
use std::borrow::Cow;
use std::ops::Range;

pub struct Mdx {
    pub program: &'static Program,
    /// The row for Markdown's own syntax, which is no JavaScript.
    pub markdown: &'static Language,
}

impl HostLanguage for Mdx {
    fn read(&self, lexer: &mut dyn Lexer) -> Result<(), Fault> {
        let own = lexer.switch_to(self.markdown);
        take_toml_front_matter(lexer);
        lexer.switch_to(own);
        let source = lexer.source();
        let found = scan::insets(self.program, source, lexer.position())?;
        nesting::check(source, &found)?;
        let stand_in = StandIn::of(source, lexer.position(), &found);
        let mut insets = Remaining {
            mdx: self,
            insets: &found,
        };
        Reading::new(lexer, Some(&mut insets))
            .take_all(&stand_in.text, |range| stand_in.in_source(range))
    }

    fn read_inserted(&self, lexer: &mut dyn Lexer) -> Result<(), Fault> {
        self.program.read_inserted(lexer)
    }

    fn code_end(&self, source: &str, at: usize, place: Places) -> Option<usize> {
        self.program.code_end(source, at, place)
    }

    fn spell_literal<'a>(&self, source: &'a str, place: Places) -> Cow<'a, str> {
        let holds_code = place.intersects(Places::TEXT | Places::TAG);
        prose::spell(source, place, |at| {
            holds_code && b"{}".contains(&source.as_bytes()[at])
        })
    }

    fn spell_new_text<'a>(&self, source: &'a str) -> Cow<'a, str> {
        prose::spell_line_starts(source)
    }
}

/// The insets that have yet to be taken.
struct Remaining<'m> {
    mdx: &'m Mdx,
    insets: &'m [Inset],
}

impl<'a> Insets<'a> for Remaining<'_> {
    fn next_start(&self) -> Option<usize> {
        self.insets.first().map(|inset| inset.range.start)
    }

    fn take_next(&mut self, lexer: &mut dyn Lexer<'a>) -> Result<(), Fault> {
        let Some(Inset { range, kind, .. }) = self.insets.split_off_first() else {
            return Ok(());
        };
        match kind {
            InsetKind::Module => self.mdx.program.take_module(lexer, range.end)?,
            InsetKind::Piece => self.mdx.program.take_piece(lexer, range.end)?,
            InsetKind::EndTag => lexer.take_whole_tag(range.end, &[], &mut |_, _| {}),
            InsetKind::FragmentTag => {
                let is_start = lexer.source()[range.clone()] == *FRAGMENT_START;
                let turn = if is_start {
                    Turn::Open("")
                } else {
                    Turn::Close("")
                };
                lexer.take_code(range.end, Some(turn));
            }
            InsetKind::Foreign => self.take_syntax(lexer, range.end),
            InsetKind::Invalid => {
                self.take_syntax(lexer, range.end);
                lexer.note_unread(range.clone(), "it is not valid JSX");
            }
        }
        Ok(())
    }

    fn skip_next(&mut self) {
        self.insets.split_off_first();
    }

    fn has_all_words_in_elements(&self, source: &str, range: Range<usize>) -> bool {
        nesting::has_all_words_in_elements(source, range, self.insets)
    }

    fn take_syntax(&self, lexer: &mut dyn Lexer<'a>, end: usize) {
        if lexer.position() < end {
            let own = lexer.switch_to(self.mdx.markdown);
            lexer.take_code(end, None);
            lexer.switch_to(own);
        }
    }
}
