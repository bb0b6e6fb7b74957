//! JavaScript and TypeScript, by oxc's parser. Their markup is JSX, the literals that are tagged
//! `html` or `svg`, and the `template` of an Angular component.
//!
//! `parse.rs` runs the parser where it cannot overflow the stack, and `walk.rs` hands what it has
//! found to the lexer. `literals.rs` says which strings are markup.

mod literals;
mod parse;
mod walk;

#[cfg(feature = "typescript")]
pub use parse::with_room_to_parse;
pub use parse::{Excerpt, Grammar, with_program};

use super::{FRAGMENT_END, FRAGMENT_START, Fault, HostLanguage, Lexer};
use crate::syntax::template::language::Language;
use crate::syntax::template::places::Places;
use crate::syntax::template::references::with_references;
use crate::syntax::template::script::Script;
use memchr::{memchr_iter, memmem};
use oxc_ast::ast::Expression;
use oxc_ast_visit::Visit;
use parse::with_expression;
use std::borrow::Cow;
use std::ops::Range;
use walk::Tree;

/// The rows that a program's markup is read by.
pub struct Rows {
    /// That of the program itself, and of its JSX.
    pub own: &'static Language,
    pub tagged: &'static Language,
    /// One for each kind of quote.
    pub angular: [&'static Language; 3],
}

pub struct Program {
    pub grammar: Grammar,
    pub rows: Rows,
}

impl HostLanguage for Program {
    fn read(&self, lexer: &mut dyn Lexer) -> Result<(), Fault> {
        let source = lexer.source();
        if self.may_have_markup(&source[lexer.position()..]) {
            return self.take_module(lexer, source.len());
        }
        lexer.take_code(source.len(), None);
        Ok(())
    }

    /// What is valid JSX is parsed as that. Anything else is taken for HTML, which the reader mends.
    fn read_inserted(&self, lexer: &mut dyn Lexer) -> Result<(), Fault> {
        let source = lexer.source();
        let fragment = [FRAGMENT_START, source, FRAGMENT_END].concat();
        let excerpt = Excerpt::standing_for(&fragment, 0, FRAGMENT_START.len());
        let taken = with_expression(self.grammar, excerpt, |parsed| match parsed {
            Expression::JSXFragment(fragment) => {
                let tree = Tree::of_expression(self, excerpt, parsed);
                Some(tree.walk(lexer, |walk| walk.take_children(&fragment.children)))
            }
            _ => None,
        });
        match taken {
            Ok(Some(result)) => result,
            Err(fault) if fault.is_over_limit => Err(fault),
            _ => {
                lexer.take_markup(source.len());
                Ok(())
            }
        }
    }

    fn check_output(&self, output: &mut dyn Lexer) -> Result<(), Fault> {
        let end = output.source().len();
        let taken = self.take_module(output, end);
        taken.map_err(|fault| Fault {
            message: format!("afterwards {}", fault.message),
            ..fault
        })
    }

    fn code_end(&self, source: &str, at: usize, place: Places) -> Option<usize> {
        if place == Places::TAG {
            return Script::JAVASCRIPT.bracket_end(source.as_bytes(), at);
        }
        self.braces_end(source, at)
    }

    fn spell_literal<'a>(&self, source: &'a str, place: Places) -> Cow<'a, str> {
        let holds_code = place.intersects(Places::TEXT | Places::TAG);
        with_references(source, |at| {
            holds_code && b"{}".contains(&source.as_bytes()[at])
        })
    }

    /// A piece that ends with a quote opens a literal, which may hold anything, as a fragment may.
    fn is_expression_piece(&self, code: &str) -> bool {
        code != FRAGMENT_START && !code.ends_with(['`', '\'', '"'])
    }
}

impl Program {
    /// A quick test that spares most files with no markup their parsing.
    fn may_have_markup(&self, source: &str) -> bool {
        let bytes = source.as_bytes();
        let starts_tag = |at: usize| {
            let next = source[at + 1..].trim_start().chars().next();
            next.is_some_and(|next| next.is_alphabetic() || "_$>".contains(next))
        };
        let is_tagged = |at: usize| {
            let before = source[..at].trim_end();
            literals::TAGS.iter().any(|tag| before.ends_with(tag))
        };
        let has = |word: &str| memmem::find(bytes, word.as_bytes()).is_some();
        self.grammar.has_jsx() && memchr_iter(b'<', bytes).any(starts_tag)
            || memchr_iter(b'`', bytes).any(is_tagged)
            || has(literals::TEMPLATE) && has(literals::COMPONENT)
    }

    /// Takes all up to `end`, which must be a whole module.
    pub(super) fn take_module(&self, lexer: &mut dyn Lexer, end: usize) -> Result<(), Fault> {
        let excerpt = Excerpt::of(lexer.source(), lexer.position()..end);
        with_program(self.grammar, excerpt, |module| {
            let tree = Tree::of_module(self, excerpt, module);
            tree.walk(lexer, |walk| {
                walk.take_run(end, |walk| walk.visit_program(module))
            })
        })?
    }

    /// Whether the source in this `range` is a whole module.
    #[cfg(feature = "markdown")]
    pub(super) fn is_module(&self, source: &str, range: Range<usize>) -> bool {
        with_program(self.grammar, Excerpt::of(source, range), |_| ()).is_ok()
    }

    /// Whether the source in this `range` is one start tag, or one expression in braces.
    #[cfg(feature = "markdown")]
    pub(super) fn is_piece(&self, source: &str, range: Range<usize>) -> bool {
        self.with_piece(source, range, |_, _| ()).is_ok()
    }

    /// Takes all up to `end`, which is such a piece, with the markup in its code.
    #[cfg(feature = "markdown")]
    pub(super) fn take_piece(&self, lexer: &mut dyn Lexer, end: usize) -> Result<(), Fault> {
        self.with_piece(lexer.source(), lexer.position()..end, |excerpt, parsed| {
            Tree::of_expression(self, excerpt, parsed).walk(lexer, |walk| match parsed {
                Expression::JSXElement(element) => {
                    walk.take_start_tag(&element.opening_element, end)
                }
                Expression::JSXFragment(fragment) => walk.take_children(&fragment.children),
                _ => {}
            })
        })?
    }

    /// Gives `work` the tree of a start tag or of braces. Neither is an expression by itself, so the
    /// tag is made to close itself, and the braces are put in a fragment.
    fn with_piece<T: Send>(
        &self,
        source: &str,
        range: Range<usize>,
        work: impl FnOnce(Excerpt, &Expression) -> T + Send,
    ) -> Result<T, Fault> {
        let piece = &source[range.clone()];
        let text = match piece.strip_suffix('>') {
            Some(opening) if !opening.ends_with('/') => [opening, "/>"].concat(),
            Some(_) => piece.to_owned(),
            None => [FRAGMENT_START, piece, FRAGMENT_END].concat(),
        };
        let lead = if piece.ends_with('>') {
            0
        } else {
            FRAGMENT_START.len()
        };
        let excerpt = Excerpt::standing_for(&text, range.start, lead);
        with_expression(self.grammar, excerpt, |parsed| work(excerpt, parsed))
    }

    /// The end of the expression in braces that starts at `at`, if one does. Where the quick scan is
    /// misled, as by an apostrophe in markup, the first few braces are tried in turn.
    pub(super) fn braces_end(&self, source: &str, at: usize) -> Option<usize> {
        const MOST_TRIES: usize = 64;
        let bytes = source.as_bytes();
        let likeliest = Script::JAVASCRIPT.bracket_end(bytes, at);
        let others = memchr_iter(b'}', &bytes[at..]).map(|offset| at + offset + 1);
        let mut ends = likeliest.into_iter().chain(others.take(MOST_TRIES));
        ends.find(|&end| self.is_one_expression(source, at..end))
    }

    fn is_one_expression(&self, source: &str, braces: Range<usize>) -> bool {
        let is_one = self.with_piece(source, braces, |_, parsed| {
            matches!(parsed, Expression::JSXFragment(fragment) if fragment.children.len() == 1)
        });
        is_one.unwrap_or(false)
    }
}
