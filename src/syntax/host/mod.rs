//! Hosts: languages that have markup in their code, where a template has code in its markup.
//!
//! A host leads the reading of its file. It finds where its code lies, and has a [`Lexer`] take
//! each stretch as code or as markup, in the order of the source. So the lexer knows no host, and a
//! host knows no HTML. Code with markup inside it becomes a *block*, just as a template's `if`
//! does:
//!
//! ```text
//! <ul>{items.map(item =>  <li>{item}</li>  )}</ul>
//!     └─ opens a block ─┘ └─── markup ──┘  └┘ closes it
//! ```
//!
//! The markup may hold such blocks in turn, to any depth. The tokens are the same as a template's,
//! so the tree, the edits and the refusals need nothing more. For `{a ? <b/> : <c/>}`, a host whose
//! parser knows where its markup ends calls:
//!
//! ```text
//! take_code(…, Some(Turn::Open(key)))                     {a ?
//! take_markup(…)                                          <b/>
//! take_code(…, Some(Turn::Divide { is_else: false }))     :
//! take_markup(…)                                          <c/>
//! take_code(…, Some(Turn::Close(key)))                    }
//! ```
//!
//! Astro and Razor have no parser, so they take the markup tag by tag. `islands.rs` shows how.
//!
//! A host also has a *row* in `template/languages/`, as every language has, and the row's `host`
//! names it. The row has the facts, such as the endings of its files and whether `<Card>` is a
//! component. Its *fences* are the delimiters that open code within markup, such as the `{` of
//! `<li id={a}>{item}</li>`. The lexer finds those itself, and asks [`HostLanguage::code_end`] where each
//! piece ends. Code in a tag is part of that tag's token, so markup in there is not read.

pub mod astro;
mod islands;
pub mod razor;

use super::template::blocks::turn::Turn;
use super::template::places::Places;
use std::borrow::Cow;
use std::ops::Range;
use std::panic::RefUnwindSafe;

/// What awb asks of a language that has markup in its code, beyond the facts in its row.
///
/// Every `Dom` refers to its host, so a host must be as safe to share as a `Dom` promises to be.
pub trait HostLanguage: Sync + RefUnwindSafe {
    /// Says where markup and code lie, by having `lexer` take the source from its position on. What
    /// is left over is text.
    fn read(&self, lexer: &mut dyn Lexer) -> Result<(), Fault>;

    /// The end of the code that starts at `at` with one of the row's `End::Host` fences, or `None`
    /// if that is only text. This code is taken whole, with any markup in it. It may be in text, as
    /// Razor's `@name` is, in a tag, or in a text or a value that is being set, so `source` need
    /// not be a file.
    fn code_end(&self, source: &str, at: usize, place: Places) -> Option<usize>;

    /// Respells `source`, which is literal text as HTML spells it, so that none of it is read as
    /// code at `place`, whatever follows it.
    fn spell_literal<'a>(&self, source: &'a str, place: Places) -> Cow<'a, str>;

    /// Checks what awb is about to write in the place of `input`, by reading it again with
    /// `output`. The writer then compares each token with the node that it wrote there. A host that
    /// needs more than that, such as that the rest still parses as it did, checks it here.
    fn check_output(&self, _input: &str, output: &mut dyn Lexer) -> Result<(), Fault> {
        self.read(output)
    }

    /// Whether this code is an expression, or a piece of one. The markup between two such pieces is
    /// a value, so it must be an element.
    fn is_expression_piece(&self, _code: &str) -> bool {
        false
    }

    /// Whether the value after this piece of an expression may be two elements that touch.
    fn allows_touching_elements(&self, _code: &str) -> bool {
        false
    }

    /// Whether the markup after this piece of code ends with its line, so that no layout may break
    /// it.
    fn markup_ends_with_line(&self, _code: &str) -> bool {
        false
    }
}

/// Why a source is not of the host's language.
pub struct Fault {
    pub range: Range<usize>,
    pub message: String,
}

/// The lexer, as a host sees it. Each `take_` method makes tokens from the position on, and moves
/// the position past them, so the tokens cover the source with no gap.
pub trait Lexer<'a> {
    fn source(&self) -> &'a str;

    /// The end of the last token.
    fn position(&self) -> usize;

    /// Takes all up to `end` as text.
    fn take_text(&mut self, end: usize);

    /// Takes all up to `end` as code. With a `turn`, it is a piece of a block.
    fn take_code(&mut self, end: usize, turn: Option<Turn<'a>>);

    /// Takes all up to `end` as one statement, whose turns the language's row tells.
    fn take_statement(&mut self, end: usize);

    /// Takes all up to `end` as markup. This suits a host whose parser knows where its markup ends.
    fn take_markup(&mut self, end: usize);

    /// The first place from `from` on where markup or code may start, or that has one of the
    /// `marks`.
    fn next_candidate(&self, from: usize, marks: &[u8]) -> Option<usize>;

    /// Takes the tag, the comment or the whole code that starts at `at`, if one does, and the text
    /// before it. This suits a host that must see the tags to know where its markup ends.
    fn take_one(&mut self, at: usize) -> Option<Taken<'a>>;

    /// The name of the tag whose `<` is at `at`.
    fn tag_name(&self, at: usize) -> &'a str;

    /// Whether two spellings name one element.
    fn is_same_element(&self, one: &str, other: &str) -> bool;

    /// Notes that the code at the position is never closed.
    fn note_unclosed(&mut self);
}

/// What [`Lexer::take_one`] found.
#[derive(Clone, Copy)]
pub enum Taken<'a> {
    Tag {
        name: &'a str,
        kind: TagKind,
    },
    /// A comment, a doctype or the like.
    Declaration,
    Code(&'a str),
    /// A tag that the end of the source cuts off.
    Unclosed,
}

/// What a tag does to the nesting of elements.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TagKind {
    Start,
    End,
    /// The start tag of a void element, or one that closes itself.
    Whole,
}

impl TagKind {
    /// How many elements are open after this tag, if `depth` were before it.
    pub fn depth_after(self, depth: usize) -> usize {
        match self {
            Self::Start => depth + 1,
            Self::End => depth.saturating_sub(1),
            Self::Whole => depth,
        }
    }
}
