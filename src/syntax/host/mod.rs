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
//! piece ends. A host with a parser can instead give it those pieces as [`Hole`]s, and then reads
//! the ones that have markup in them, even in a tag.
//!
//! One file can have markup in several languages, as a program has with JSX and with Lit. The host
//! then calls [`Lexer::switch_to`], and each node keeps the row that it was read by.

pub mod astro;
mod islands;
#[cfg(feature = "markdown")]
pub mod markdown;
#[cfg(feature = "jsx")]
pub mod program;
pub mod razor;

use super::template::blocks::turn::Turn;
use super::template::language::Language;
use super::template::places::Places;
use std::borrow::Cow;
use std::ops::Range;
use std::panic::RefUnwindSafe;

/// The tags of a fragment, which makes no element. They are code, and a block of their own.
pub const FRAGMENT_START: &str = "<>";
pub const FRAGMENT_END: &str = "</>";

/// What awb asks of a language that has markup in its code, beyond the facts in its row.
///
/// Every `Dom` refers to its host, so a host must be as safe to share as a `Dom` promises to be.
pub trait HostLanguage: Sync + RefUnwindSafe {
    /// Says where markup and code lie, by having `lexer` take the source from its position on. What
    /// is left over is text.
    fn read(&self, lexer: &mut dyn Lexer) -> Result<(), Fault>;

    /// As [`Self::read`], for markup that an edit puts where markup stands.
    fn read_inserted(&self, lexer: &mut dyn Lexer) -> Result<(), Fault> {
        self.read(lexer)
    }

    /// The end of the code that starts at `at` with one of the row's `End::Host` fences, or `None`
    /// if that is only text. This code is taken whole, with any markup in it. It may be in text, as
    /// Razor's `@name` is, in a tag, or in a text or a value that is being set, so `source` need
    /// not be a file.
    fn code_end(&self, source: &str, at: usize, place: Places) -> Option<usize>;

    /// Respells `source`, which is literal text as HTML spells it, so that none of it is read as
    /// code at `place`, whatever follows it.
    fn spell_literal<'a>(&self, source: &'a str, place: Places) -> Cow<'a, str>;

    /// Respells the `source` of a new text, so that it is still text if it comes to start a line.
    fn spell_new_text<'a>(&self, source: &'a str) -> Cow<'a, str> {
        source.into()
    }

    /// As [`Self::read`], for what awb is about to write. The writer then compares each token with
    /// the node that it wrote there. A host that passes over some files unparsed must parse this.
    fn check_output(&self, output: &mut dyn Lexer) -> Result<(), Fault> {
        self.read(output)
    }

    /// Whether this code is an expression, or a piece of one. The markup after such a piece is a
    /// value, so it must be an element.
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
    /// Whether the source may well be valid, and is only more than awb can take.
    pub is_over_limit: bool,
}

#[cfg_attr(not(feature = "jsx"), allow(dead_code))]
impl Fault {
    pub fn new(range: Range<usize>, message: impl Into<String>) -> Self {
        Self {
            range,
            message: message.into(),
            is_over_limit: false,
        }
    }
}

/// Code within markup, as the host's parser has found it.
pub struct Hole {
    pub range: Range<usize>,
    /// Whether the host takes it itself, since it has markup or since the row's fences would not
    /// find its end. In a tag, it is then [lifted](super::template::lifted).
    pub is_for_host: bool,
}

/// Takes all of the [`Hole`] that has this index. The lexer's position is at its start.
pub type ReadHole<'r, 'a> = dyn FnMut(&mut dyn Lexer<'a>, usize) + 'r;

/// A stretch of a file that no element and no block reaches into or out of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Scope {
    /// A number for all that its grammar makes of it, such as a heading's level or a link's address.
    /// In prose, an edit may not move what it leaves into a scope of another kind.
    pub kind: u64,
    /// Whether it ends a paragraph that has no end tag, as a heading does.
    pub is_block: bool,
}

#[cfg_attr(not(feature = "jsx"), allow(dead_code))]
impl Scope {
    /// The content of a string, or of code that is lifted out of a tag.
    pub const APART: Self = Self {
        kind: 0,
        is_block: false,
    };

    pub const PARAGRAPH: Self = Self {
        kind: 2,
        is_block: true,
    };

    /// A paragraph that leaves no trace in what is rendered, as MDX's around `<h2>Oak</h2>`.
    pub const UNSEEN: Self = Self {
        kind: 1,
        is_block: false,
    };
}

/// The lexer, as a host sees it. Each `take_` method makes tokens from the position on, and moves
/// the position past them, so the tokens cover the source with no gap.
#[cfg_attr(not(feature = "jsx"), allow(dead_code))]
pub trait Lexer<'a>: Send {
    fn source(&self) -> &'a str;

    /// The end of the last token.
    fn position(&self) -> usize;

    /// Takes all up to `end` as text.
    fn take_text(&mut self, end: usize);

    /// Takes all up to `end` as code. With a `turn`, it is a piece of a block, and may be empty.
    fn take_code(&mut self, end: usize, turn: Option<Turn<'a>>);

    /// Takes all up to `end` as one statement, whose turns the language's row tells.
    fn take_statement(&mut self, end: usize);

    /// Takes all up to `end` as markup. This suits a host whose parser knows where its markup ends.
    fn take_markup(&mut self, end: usize);

    /// As [`Self::take_markup`], where the code in the markup is just these `holes`.
    fn take_markup_around(&mut self, end: usize, holes: &[Hole], read_hole: &mut ReadHole<'_, 'a>);

    /// Takes all up to `end` as one start tag or end tag, with these `holes`.
    fn take_whole_tag(&mut self, end: usize, holes: &[Hole], read_hole: &mut ReadHole<'_, 'a>);

    /// Reads by this row from the position on, and gives the one that was in use.
    fn switch_to(&mut self, language: &'static Language) -> &'static Language;

    /// Starts a scope at the position.
    fn enter(&mut self, scope: Scope);

    /// Ends the innermost scope.
    fn leave(&mut self);

    /// Notes markup that is taken as code. `reason` says why, as a clause.
    fn note_unread(&mut self, range: Range<usize>, reason: &'static str);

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
