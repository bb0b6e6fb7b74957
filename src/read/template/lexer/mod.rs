//! Cuts a template or XML into tokens, and pairs the statements among them into blocks.
//!
//! The tokens cover the source in order, with no gap. Code between tags is a token of its own, and
//! code inside a tag or a comment is part of that token:
//!
//! ```text
//! {% if a %}  <a href="{{ b }}">  Hi   {{ c }}  </a>     {% endif %}
//! Code        StartTag            Text Code     EndTag   Code
//! ```
//!
//! The one exception is code that a host lifts out of a tag. Its tokens follow that tag's, and lie
//! within it.
//!
//! The lexer knows no language. A template's row says where its code starts and ends. A host leads
//! the reading itself, through `for_host.rs`.

mod borders;
mod declaration;
mod for_host;
mod raw_text;
mod tag;

pub use borders::{Border, Borders, Crossing};

use crate::dom::{Name, Spelling};
use crate::syntax::Syntax;
use crate::syntax::host::{self, Fault, Taken};
use crate::syntax::template::blocks::{self, Pairing, Part};
use crate::syntax::template::code::{Code, Finder};
use crate::syntax::template::language::Role;
use crate::syntax::template::places::Places;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Text(Spelling),
    Code,
    Comment,
    Doctype,
    StartTag {
        name_end: usize,
        closes_itself: bool,
    },
    EndTag {
        name_end: usize,
    },
}

const TEXT: Class = Class::Text(Spelling::Data);

#[derive(Clone, Debug)]
pub struct Lexeme {
    pub class: Class,
    pub range: Range<usize>,
    /// The name of a tag, if it is one of HTML's.
    pub known: Name,
}

impl Lexeme {
    #[inline]
    pub fn is_start_tag(&self) -> bool {
        matches!(self.class, Class::StartTag { .. })
    }
}

pub struct Lexed {
    pub tokens: Vec<Lexeme>,
    pub parts: Vec<Part>,
    pub borders: Vec<Border>,
    pub unread: Vec<UnreadMarkup>,
    /// Where the first tag, comment or code starts that is never closed.
    pub cut: Option<usize>,
}

/// Markup that a host has had taken as code.
pub struct UnreadMarkup {
    pub range: Range<usize>,
    pub reason: &'static str,
}

/// What a source is, which decides how a host reads it.
#[derive(Clone, Copy)]
pub enum Purpose {
    Input,
    /// Markup that an edit gives.
    Insertion,
    /// What awb is about to write.
    Output,
}

/// Markup to be read.
#[derive(Clone, Copy)]
pub struct Markup<'a> {
    pub syntax: Syntax,
    /// Whether the content of a `<noscript>` is text.
    pub scripting: bool,
    pub source: &'a str,
    /// Where the reading starts. What is before that is the page's preamble.
    pub start: usize,
    /// The name of the element that it is the content of.
    pub context: &'a str,
    pub purpose: Purpose,
}

/// Only a host can find a fault. A template always has tokens, however broken it is.
pub fn lex(markup: Markup) -> Result<Lexed, Fault> {
    let mut lexer = Lexer::new(markup);
    match (markup.syntax.language.host, markup.purpose) {
        (Some(host), Purpose::Input) => host.read(&mut lexer)?,
        (Some(host), Purpose::Insertion) => host.read_inserted(&mut lexer)?,
        (Some(host), Purpose::Output) => host.check_output(&mut lexer)?,
        (None, _) => lexer.take_rest(),
    }
    Ok(lexer.finish())
}

struct Lexer<'a> {
    syntax: Syntax,
    scripting: bool,
    finder: Finder<'a>,
    /// The end of the last token. Text is taken only once something is found that ends it.
    at: usize,
    tokens: Vec<Lexeme>,
    pairing: Pairing<'a>,
    borders: Vec<Border>,
    unread: Vec<UnreadMarkup>,
    /// The code in the tag that is being read. It is a field only so that tags share its memory.
    codes_in_tag: Vec<Code>,
    /// How many `svg` and `math` elements are open.
    foreign_depth: usize,
    /// Whether this is inside a block such as `{% raw %}`, where no statement runs.
    is_verbatim: bool,
    /// The check of the output asks only what each token is, and not which blocks there are.
    pairs_blocks: bool,
    cut: Option<usize>,
}

impl<'a> Lexer<'a> {
    fn new(markup: Markup<'a>) -> Self {
        let mut lexer = Self {
            syntax: markup.syntax,
            scripting: markup.scripting,
            finder: Finder::new(markup.syntax.language, markup.source),
            at: markup.start,
            tokens: Vec::with_capacity((markup.source.len() - markup.start) / 16 + 8),
            pairing: Pairing::default(),
            borders: Vec::new(),
            unread: Vec::new(),
            codes_in_tag: Vec::new(),
            foreign_depth: 0,
            is_verbatim: false,
            pairs_blocks: !matches!(markup.purpose, Purpose::Output),
            cut: None,
        };
        // In the context of a `<script>` or the like, all is text. No end tag ends a `plaintext`.
        if let Some(spelling) = lexer.spelling_in(lexer.html_name(markup.context)) {
            lexer.take_raw_text("plaintext", spelling);
        }
        lexer
    }

    fn finish(mut self) -> Lexed {
        self.push(TEXT, self.bytes().len());
        Lexed {
            parts: self.pairing.parts(),
            tokens: self.tokens,
            borders: self.borders,
            unread: self.unread,
            cut: self.cut,
        }
    }

    fn bytes(&self) -> &'a [u8] {
        self.finder.source.as_bytes()
    }

    /// Makes a token of all from the last one up to `end`, unless that is nothing.
    #[inline]
    fn push(&mut self, class: Class, end: usize) {
        self.push_named(class, end, Name::NONE);
    }

    #[inline]
    fn push_named(&mut self, class: Class, end: usize, known: Name) {
        if end > self.at {
            let range = self.at..end;
            self.tokens.push(Lexeme {
                class,
                range,
                known,
            });
            self.at = end;
        }
    }

    /// Notes what `code` could do to a block. Its holder is the token that is pushed next.
    fn note_turns(&mut self, code: &Code) {
        if code.role == Role::Statement && !self.is_verbatim && self.pairs_blocks {
            let source: &'a str = self.finder.source;
            let holder = self.at;
            let statement = &source[code.range.clone()];
            blocks::turns(self.syntax.language, statement, &mut |turn| {
                self.pairing.push(holder, turn);
            });
        }
    }

    fn note_unclosed_at(&mut self, start: usize) {
        self.cut.get_or_insert(start);
    }

    /// Takes all that is left of the source as markup.
    fn take_rest(&mut self) {
        let end = self.bytes().len();
        let mut from = self.at;
        while let Some(at) = self.finder.next_candidate(from..end, b'<') {
            from = match self.take_at(at) {
                Some(_) => self.at,
                None => at + 1,
            };
        }
        self.push(TEXT, end);
    }

    /// Takes the code, the tag or the declaration that starts at `at`, with the text before it.
    #[inline]
    fn take_at(&mut self, at: usize) -> Option<Taken<'a>> {
        if let Some(code) = self.finder.at(at, Places::TEXT) {
            self.push(TEXT, at);
            self.take_code_in_text(&code);
            return Some(Taken::Code(&self.finder.source[code.range]));
        }
        match self.bytes()[at..] {
            [b'<', b'!' | b'?', ..] => {
                self.push(TEXT, at);
                self.take_declaration();
                Some(Taken::Declaration)
            }
            [b'<', ..] => self.take_tag(at),
            _ => None,
        }
    }

    /// Takes code that stands between tags. If it opens a block such as `{% raw %}`, all of that
    /// block is taken too.
    fn take_code_in_text(&mut self, code: &Code) {
        self.note_turns(code);
        self.push(Class::Code, code.range.end);
        let reaches_end = code.range.end == self.bytes().len() && !self.finder.is_of_known();
        if reaches_end && is_cut_off(&self.finder.source[code.range.clone()]) {
            self.note_unclosed_at(code.range.start);
        }
        if code.role == Role::Statement
            && !self.is_verbatim
            && let Some(closer) = self.finder.verbatim_closer(code)
        {
            self.take_verbatim_block(closer);
        }
    }

    /// Takes the content of a block such as `{% raw %}`, and its `closer`. What looks like code in
    /// there is most often another language's. So it is still taken as code, but makes no block.
    fn take_verbatim_block(&mut self, closer: Range<usize>) {
        self.is_verbatim = true;
        host::Lexer::take_markup(self, closer.start);
        self.is_verbatim = false;
        let end = closer.end;
        self.note_turns(&Code {
            range: closer,
            role: Role::Statement,
        });
        self.push(Class::Code, end);
    }
}

/// Whether code that reaches the end of the source does so for want of a closing bracket, as
/// `@if (a <p>b</p>` does. PHP may end a file without its `?>`, and code that ends with a brace is
/// taken to be whole, since a block may go on in another file.
fn is_cut_off(code: &str) -> bool {
    let opened = code.matches(['{', '(']).count();
    let closed = code.matches(['}', ')']).count();
    opened > closed && !code.starts_with('<') && !code.ends_with(['{', '}'])
}
