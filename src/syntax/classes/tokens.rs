//! Cuts code into tokens, with all that is in a pair of brackets or in a string below one token.
//!
//! The code may be a piece of a program, so a bracket can lack its partner.

use crate::syntax::template::dialect::{Dialect, StringForm};
use crate::syntax::template::script::is_word_byte;
use std::ops::Range;

/// The byte that stands for each byte of another language's code within an expression.
pub const FILLER: u8 = 1;

/// Code that nests deeper gives no tokens. That bounds every recursion over them.
const DEEPEST: usize = 128;

/// The signs of several characters. A longer one comes before its prefix.
#[rustfmt::skip]
const LONG_SIGNS: [&str; 27] = [
    "===", "!==", "<=>", "?->", "...", "??=", "||=", "==", "!=", "<=", ">=", "=>", "->", "&&", "||",
    "??", "?.", "?:", "::", ":=", "+=", ".=", "<<", "=~", "!~", "&.", "..",
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Bracket {
    Round,
    Square,
    Curly,
}

pub enum Kind {
    Word,
    Sign,
    /// Ruby's `:name`.
    Symbol,
    Group(Bracket, Vec<Token>),
    /// Its tokens are `Text`, `Opaque`, and a round `Group` for each hole.
    String(&'static StringForm, Vec<Token>),
    Text,
    /// A value that cannot be looked into, such as a regular expression or an escape.
    Opaque,
}

pub struct Token {
    pub range: Range<usize>,
    pub kind: Kind,
}

impl Token {
    pub fn is_word(&self) -> bool {
        matches!(self.kind, Kind::Word)
    }

    pub fn is_sign(&self) -> bool {
        matches!(self.kind, Kind::Sign)
    }

    pub fn is_string(&self) -> bool {
        matches!(self.kind, Kind::String(..))
    }

    /// What is in it, if it is a pair of these brackets.
    pub fn inside(&self, wanted: Bracket) -> Option<&[Token]> {
        match &self.kind {
            Kind::Group(bracket, inner) if *bracket == wanted => Some(inner),
            _ => None,
        }
    }

    /// Whether `next` follows with nothing between.
    pub fn touches(&self, next: &Self) -> bool {
        self.range.end == next.range.start
    }
}

/// The tokens of the code in this `range` of `source`.
pub fn tokens(dialect: &'static Dialect, source: &str, range: Range<usize>) -> Vec<Token> {
    let mut lexer = Lexer {
        dialect,
        source: &source[..range.end],
        at: range.start,
        depth: 0,
    };
    lexer.tokens_until(None).unwrap_or_default()
}

struct Lexer<'a> {
    dialect: &'static Dialect,
    source: &'a str,
    at: usize,
    depth: usize,
}

/// Each method gives `None` if the code nests too deep.
impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a [u8] {
        &self.source.as_bytes()[self.at..]
    }

    fn is_next(&self, text: &str) -> bool {
        self.rest().starts_with(text.as_bytes())
    }

    fn pass(&mut self, len: usize) {
        self.at = self.source.ceil_char_boundary(self.at + len);
    }

    /// Reads up to the `closer`, and passes it.
    fn tokens_until(&mut self, closer: Option<u8>) -> Option<Vec<Token>> {
        if self.depth == DEEPEST {
            return None;
        }
        self.depth += 1;
        let mut tokens = Vec::new();
        while let Some(&byte) = self.rest().first() {
            if Some(byte) == closer {
                self.pass(1);
                break;
            }
            if !self.pass_space_or_comment() {
                let start = self.at;
                let kind = self.token(tokens.last())?;
                let range = start..self.at;
                tokens.push(Token { range, kind });
            }
        }
        self.depth -= 1;
        Some(tokens)
    }

    fn pass_space_or_comment(&mut self) -> bool {
        let end = match self.rest() {
            [byte, ..] if byte.is_ascii_whitespace() => Some(self.at + 1),
            [b'/', b'/' | b'*', ..] | [b'#', ..] => self.skipped_end(),
            _ => None,
        };
        if let Some(end) = end {
            self.pass(end - self.at);
        }
        end.is_some()
    }

    fn skipped_end(&self) -> Option<usize> {
        let script = self.dialect.script;
        script.skip(self.source.as_bytes(), self.at, "")
    }

    fn token(&mut self, previous: Option<&Token>) -> Option<Kind> {
        if let Some(form) = self.form_of_string() {
            return self.string(form);
        }
        let wrappers = self.dialect.wrappers;
        if let Some(wrapper) = wrappers.iter().find(|wrapper| self.is_next(wrapper)) {
            return self.group(Bracket::Round, wrapper.len(), b'}');
        }
        match self.rest()[0] {
            b'(' => self.group(Bracket::Round, 1, b')'),
            b'[' => self.group(Bracket::Square, 1, b']'),
            b'{' => self.group(Bracket::Curly, 1, b'}'),
            byte if is_in_name(byte) => {
                self.pass_name();
                Some(Kind::Word)
            }
            b':' if self.starts_symbol(previous) => {
                self.pass(1);
                self.pass_name();
                Some(Kind::Symbol)
            }
            _ => Some(self.sign_or_literal()),
        }
    }

    fn group(&mut self, bracket: Bracket, opener_len: usize, closer: u8) -> Option<Kind> {
        self.pass(opener_len);
        Some(Kind::Group(bracket, self.tokens_until(Some(closer))?))
    }

    fn pass_name(&mut self) {
        self.pass(name_len(self.rest()));
        // The `?` of `on? ? a : b` ends a name, but that of `on?a:b` does not.
        let ends_in_question =
            matches!(self.rest(), [b'?'] | [b'?', b' ' | b'(' | b')' | b',', ..]);
        if self.dialect.has_symbols && ends_in_question {
            self.pass(1);
        }
    }

    /// After a value, the colon of `a ? b :c` is an operator. That of `link :class => a` is not.
    fn starts_symbol(&self, previous: Option<&Token>) -> bool {
        let name = &self.rest()[1..];
        if !self.dialect.has_symbols || !name.first().is_some_and(u8::is_ascii_alphabetic) {
            return false;
        }
        let after = name[name_len(name)..].trim_ascii_start();
        previous.is_none_or(Token::is_sign) || after.starts_with(b"=>")
    }

    fn sign_or_literal(&mut self) -> Kind {
        if let Some(end) = self.skipped_end() {
            self.pass(end - self.at);
            return Kind::Opaque;
        }
        let long = LONG_SIGNS.iter().find(|sign| self.is_next(sign));
        self.pass(long.map_or(1, |sign| sign.len()));
        Kind::Sign
    }

    fn form_of_string(&self) -> Option<&'static StringForm> {
        // Code can hold markup, and so words such as `don't`.
        let before = &self.source.as_bytes()[..self.at];
        let is_apostrophe =
            self.is_next("'") && before.last().is_some_and(u8::is_ascii_alphanumeric);
        if is_apostrophe || self.is_next("||") {
            return None;
        }
        let mut forms = self.dialect.strings.iter();
        forms.find(|form| self.is_next(form.opener))
    }

    /// A string that is never closed takes the rest of the code, and is opaque.
    fn string(&mut self, form: &'static StringForm) -> Option<Kind> {
        self.pass(form.opener.len());
        let mut parts = Vec::new();
        let mut text_start = self.at;
        while !self.rest().is_empty() {
            let start = self.at;
            let text = Token {
                range: text_start..start,
                kind: Kind::Text,
            };
            let kind = if form.escapes.iter().any(|escape| self.is_next(escape)) {
                self.pass(2);
                Kind::Opaque
            } else if self.is_next(form.closer) {
                self.pass(form.closer.len());
                parts.push(text);
                return Some(Kind::String(form, parts));
            } else if let Some(hole) = form.holes.iter().find(|hole| self.is_next(hole)) {
                self.group(Bracket::Round, hole.len(), b'}')?
            } else if self.rest()[0] == FILLER || Some(self.rest()[0]) == form.variable_mark {
                self.pass(name_len(self.rest()));
                Kind::Opaque
            } else {
                self.pass(1);
                continue;
            };
            let range = start..self.at;
            parts.extend([text, Token { range, kind }]);
            text_start = self.at;
        }
        Some(Kind::Opaque)
    }
}

fn is_in_name(byte: u8) -> bool {
    is_word_byte(byte) || matches!(byte, b'$' | b'@' | FILLER)
}

fn name_len(bytes: &[u8]) -> usize {
    bytes.iter().take_while(|&&byte| is_in_name(byte)).count()
}
