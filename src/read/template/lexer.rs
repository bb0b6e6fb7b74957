//! Cuts a template or XML into tokens, and pairs the statements among them into blocks.

use crate::dom::Traits;
use crate::dom::{Name, Spelling};
use crate::syntax::html::{comment, raw_text};
use crate::syntax::template::blocks;
use crate::syntax::template::blocks::{Pairing, Part, Turn};
use crate::syntax::template::code::{Code, Finder, Stop, island_or_end};
use crate::syntax::template::coded_tag;
use crate::syntax::template::coded_tag::TagReader;
use crate::syntax::template::language::{Islands, Places, Role};
use crate::syntax::{Syntax, leading_space, starts_with_ignoring_case, xml};
use memchr::{memchr, memmem};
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

#[derive(Clone, Debug)]
pub struct Lexeme {
    pub class: Class,
    pub range: Range<usize>,
    /// Of a tag whose name is one of HTML's.
    pub known: Name,
}

/// The tokens tile the source.
pub struct Lexed {
    pub tokens: Vec<Lexeme>,
    pub parts: Vec<Part>,
    /// Where a tag or code starts that the end of the source cuts off.
    pub cut: Option<usize>,
}

/// Reads `source` from `start`, as the content of an element named `context`.
pub fn lex(syntax: Syntax, scripting: bool, source: &str, start: usize, context: &str) -> Lexed {
    let mut lexer = Lexer {
        syntax,
        scripting,
        finder: Finder::new(syntax.language, source),
        at: start,
        tokens: Vec::with_capacity((source.len() - start) / 16 + 8),
        pairing: Pairing::default(),
        in_tag: Vec::new(),
        islands: Vec::new(),
        section_depth: 0,
        foreign_depth: 0,
        is_verbatim: false,
        cut: None,
    };
    if let Some(spelling) = lexer.spelling_in(lexer.html_name(context)) {
        lexer.raw_text("plaintext", spelling);
    }
    if syntax.language.has_script_front_matter && !source[..start].contains("---") {
        lexer.front_matter();
    }
    lexer.run();
    Lexed {
        parts: lexer.pairing.parts(),
        tokens: lexer.tokens,
        cut: lexer.cut,
    }
}

/// Markup inside a program.
struct Island<'a> {
    /// How many brackets the program has open.
    depth: usize,
    /// The name of its outermost element. Razor's `@:` has none, and ends with its line.
    root: Option<&'a str>,
    /// How many elements of that name are open.
    open: usize,
}

/// The key that pairs the pieces of a program around its islands.
const PROGRAM: &str = "<>";

struct Lexer<'a> {
    syntax: Syntax,
    scripting: bool,
    finder: Finder<'a>,
    at: usize,
    tokens: Vec<Lexeme>,
    pairing: Pairing<'a>,
    in_tag: Vec<Code>,
    islands: Vec<Island<'a>>,
    /// The braces that are open in one of Razor's sections.
    section_depth: usize,
    foreign_depth: usize,
    is_verbatim: bool,
    cut: Option<usize>,
}

impl<'a> Lexer<'a> {
    fn bytes(&self) -> &'a [u8] {
        self.finder.source.as_bytes()
    }

    #[inline]
    fn push(&mut self, class: Class, end: usize) {
        if end > self.at {
            self.tokens.push(Lexeme {
                class,
                range: self.at..end,
                known: Name::NONE,
            });
            self.at = end;
        }
    }

    /// Notes the turns of code in the token that comes next.
    fn note(&mut self, code: &Code) {
        if code.role == Role::Statement && !self.is_verbatim {
            let (source, holder): (&'a str, _) = (self.finder.source, self.at);
            blocks::turns(
                self.syntax.language,
                &source[code.range.clone()],
                &mut |turn| self.pairing.push(holder, turn),
            );
        }
    }

    /// Takes front matter that the preamble has not, with all that stands before it.
    fn front_matter(&mut self) {
        let (bytes, mut at) = (self.bytes(), self.at);
        loop {
            at = bytes.len() - bytes[at..].trim_ascii_start().len();
            match bytes[at..]
                .starts_with(b"<!--")
                .then(|| comment::len(&bytes[at..]))
                .flatten()
            {
                Some(len) => at += len,
                None => break,
            }
        }
        if bytes[at..].starts_with(b"---")
            && let Some(end) = self.syntax.language.script.closer_end(bytes, at + 3, "---")
        {
            self.push(
                Class::Text(Spelling::Data),
                self.at + leading_space(&self.finder.source[self.at..]),
            );
            self.push(Class::Code, end);
        }
    }

    fn run(&mut self) {
        let (bytes, mut at) = (self.bytes(), self.at);
        while at < bytes.len() {
            let is_in_line = self
                .islands
                .last()
                .is_some_and(|island| island.root.is_none());
            let counts_braces = self.section_depth > 0 && self.islands.is_empty();
            let is_special = |&byte: &u8| {
                byte == b'<'
                    || self.finder.may_start(byte)
                    || is_in_line && byte == b'\n'
                    || counts_braces && matches!(byte, b'{' | b'}')
            };
            let next = match is_in_line || counts_braces {
                true => bytes[at..]
                    .iter()
                    .position(is_special)
                    .map(|offset| at + offset),
                false => self.finder.next_candidate(at..bytes.len(), b'<'),
            };
            let Some(next) = next else { break };
            at = if self.special(next) {
                self.at
            } else {
                next + 1
            };
        }
        self.push(Class::Text(Spelling::Data), bytes.len());
    }

    /// Takes what starts at `at` with the text before it, unless it is only text.
    fn special(&mut self, at: usize) -> bool {
        let (bytes, text) = (self.bytes(), Class::Text(Spelling::Data));
        if self.finder.starts_program(at) {
            self.push(text, at);
            self.program(0);
        } else if let Some(code) = self.finder.at(at, Places::TEXT) {
            self.push(text, at);
            self.code_in_text(&code);
        } else if bytes[at] == b'<' {
            return self.markup(at);
        } else if bytes[at] == b'\n' {
            self.push(text, at);
            self.leave_island();
        } else if bytes[at] == b'}' && self.section_depth == 1 {
            self.push(text, at);
            self.section_depth = 0;
            self.code_in_text(&Code {
                range: at..at + 1,
                role: Role::Statement,
            });
        } else {
            if self.section_depth > 0 {
                self.section_depth = self.section_depth + usize::from(bytes[at] == b'{')
                    - usize::from(bytes[at] == b'}');
            }
            return false;
        }
        true
    }

    fn code_in_text(&mut self, code: &Code) {
        let (source, bytes) = (self.finder.source, self.bytes());
        self.note(code);
        self.push(Class::Code, code.range.end);
        let text = &source[code.range.clone()];
        if code.range.end == bytes.len()
            && !text.starts_with('<')
            && text.matches(['{', '(']).count() > text.matches(['}', ')']).count()
        {
            self.cut = self
                .cut
                .or(Some(code.range.start).filter(|_| !text.ends_with(['{', '}'])));
        }
        if self.syntax.language.islands == Islands::Statements && bytes[code.range.end - 1] == b'{'
        {
            self.section_depth = 1;
        }
        let may_open = code.role == Role::Statement && !self.is_verbatim;
        if let Some(closer) = may_open
            .then(|| self.finder.verbatim_closer(code))
            .flatten()
        {
            // What looks like code in there is most often another language's, so it is opaque too.
            let inner = Finder::new(self.syntax.language, &source[..closer.start]);
            let outer = std::mem::replace(&mut self.finder, inner);
            self.is_verbatim = true;
            self.run();
            (self.finder, self.is_verbatim) = (outer, false);
            self.note(&Code {
                range: closer.clone(),
                role: Role::Statement,
            });
            self.push(Class::Code, closer.end);
        }
    }

    /// Reads a program up to its end or its next island. The white space around an island is text.
    fn program(&mut self, mut depth: usize) {
        let (source, is_first, blank) =
            (self.finder.source, depth == 0, Class::Text(Spelling::Data));
        let stop = island_or_end(self.syntax.language, source, self.at, &mut depth);
        let (Stop::Island(end) | Stop::End(end)) = stop;
        self.push(blank, self.at + leading_space(&source[self.at..end]));
        let Stop::Island(_) = stop else {
            if !is_first {
                self.pairing.push(self.at, Turn::Close(PROGRAM));
            }
            self.cut = self.cut.or(Some(self.at).filter(|_| depth > 0));
            return self.push(Class::Code, end);
        };
        let is_line = source[end..].starts_with("@:");
        let code_end = if is_line {
            end + 2
        } else {
            self.at + source[self.at..end].trim_ascii_end().len()
        };
        if code_end > self.at {
            self.pairing.push(
                self.at,
                if is_first {
                    Turn::Open(PROGRAM)
                } else {
                    Turn::Divide(false)
                },
            );
        }
        self.push(Class::Code, code_end);
        self.push(blank, end);
        let name = |start: usize| {
            &source
                [start..coded_tag::name_end(&mut Finder::new(self.syntax.language, source), start)]
        };
        self.islands.push(Island {
            depth,
            root: (!is_line).then(|| name(end + 1)),
            open: 0,
        });
    }

    fn leave_island(&mut self) {
        if let Some(island) = self.islands.pop() {
            self.program(island.depth);
        }
    }

    /// Counts a tag or a comment towards the end of its island. `change` is what it does to the depth.
    fn count_in_island(&mut self, name: &str, change: isize) {
        if let Some(island) = self.islands.last_mut()
            && let Some(root) = island.root
        {
            if self.syntax.is_same_element(root, name) {
                island.open = island.open.saturating_add_signed(change);
            }
            if island.open == 0 {
                self.leave_island();
            }
        }
    }

    fn markup(&mut self, start: usize) -> bool {
        let rest = &self.bytes()[start..];
        let has_fragments = self.syntax.language.islands == Islands::Expressions;
        match rest {
            [_, b'>', ..] | [_, b'/', b'>', ..] if has_fragments => {
                let is_end = rest[1] == b'/';
                self.push(Class::Text(Spelling::Data), start);
                self.pairing.push(
                    start,
                    if is_end {
                        Turn::Close("")
                    } else {
                        Turn::Open("")
                    },
                );
                self.push(Class::Code, start + 2 + usize::from(is_end));
                self.count_in_island("", if is_end { -1 } else { 1 });
                true
            }
            [_, b'!' | b'?', ..] => {
                self.push(Class::Text(Spelling::Data), start);
                self.declaration(rest);
                self.count_in_island("!", 0);
                true
            }
            [_, b'/', ..] => self.tag(start, start + 2),
            _ => self.tag(start, start + 1),
        }
    }

    fn declaration(&mut self, rest: &[u8]) {
        let through = |closer: &'static str| {
            move |rest: &[u8]| memmem::find(rest, closer.as_bytes()).map(|len| len + closer.len())
        };
        let is_xml = self.syntax.is_xml;
        let (class, end, has_code) = if rest.starts_with(b"<!--") {
            let (end, has_code) = self.end_past_code(comment::len(rest), through("-->"));
            (Class::Comment, end, has_code)
        } else if rest.starts_with(b"<![CDATA[") && (is_xml || self.foreign_depth > 0) {
            let (end, has_code) = self.end_past_code(through("]]>")(rest), through("]]>"));
            (Class::Text(Spelling::Cdata), end, has_code)
        } else if rest[1] == b'?' && is_xml {
            let (end, has_code) = self.end_past_code(through("?>")(rest), through("?>"));
            (Class::Comment, end, has_code)
        } else {
            let is_doctype = starts_with_ignoring_case(rest, "<!doctype");
            let len = if is_xml {
                xml::declaration_len(rest)
            } else {
                memchr(b'>', rest).map(|len| len + 1)
            };
            let (end, has_code) = self.end_past_code(len, through(">"));
            (
                if is_doctype {
                    Class::Doctype
                } else {
                    Class::Comment
                },
                end,
                has_code,
            )
        };
        self.cut = self.cut.or(Some(self.at).filter(|_| end.is_none()));
        let is_opaque = end.is_none() || has_code && class == Class::Text(Spelling::Cdata);
        self.push(
            if is_opaque { Class::Code } else { class },
            end.unwrap_or(self.bytes().len()),
        );
    }

    /// The end of a token that is `len` long unless code hides its end, and whether it holds code.
    fn end_past_code(
        &mut self,
        len: Option<usize>,
        len_from: impl Fn(&[u8]) -> Option<usize>,
    ) -> (Option<usize>, bool) {
        let (mut at, mut end) = (self.at + 1, len.map(|len| self.at + len));
        while let Some(code) = end.and_then(|end| self.finder.find(at..end, Places::RAW)) {
            self.note(&code);
            at = code.range.end;
            if end.is_some_and(|end| end <= at) {
                end = len_from(&self.bytes()[at..]).map(|len| at + len);
            }
        }
        (end, at > self.at + 1)
    }

    fn html_name(&self, written: &str) -> Name {
        let folded = || Name::known(written.to_ascii_lowercase().as_bytes());
        let has_capital = || {
            written.bytes().any(|byte| byte.is_ascii_uppercase())
                && !self.syntax.keeps_case(written)
        };
        let known = Name::known(written.as_bytes()).or_else(|| has_capital().then(folded)?);
        known.filter(|_| !self.syntax.is_xml).unwrap_or(Name::NONE)
    }

    /// How the content of an element is spelled, unless it is markup.
    fn spelling_in(&self, name: Name) -> Option<Spelling> {
        match name {
            Name::NOSCRIPT if !self.scripting => None,
            Name::TITLE if self.foreign_depth > 0 => None,
            _ if name.has(Traits::RCDATA) => Some(Spelling::Rcdata),
            _ => name.has(Traits::RAW).then_some(Spelling::Raw),
        }
    }

    fn tag(&mut self, start: usize, name_start: usize) -> bool {
        let (source, bytes) = (self.finder.source, self.bytes());
        let Some(&first) = bytes.get(name_start) else {
            return false;
        };
        let is_plain = first.is_ascii_alphabetic()
            || self.syntax.is_xml && (first == b'_' || !first.is_ascii());
        if !is_plain && !self.starts_coded_name(name_start) {
            return false;
        }
        let name_end = coded_tag::name_end(&mut self.finder, name_start);
        let (name, language, in_tag) = (
            &source[name_start..name_end],
            self.syntax.language,
            &mut self.in_tag,
        );
        let mut reader = TagReader::new(&mut self.finder, name_end, |code, _| in_tag.push(code));
        let mut is_opaque = language.opaque_elements.contains(&name);
        for attribute in reader
            .by_ref()
            .take_while(|_| !language.opaque_with.is_empty())
        {
            let is_it = |&(element, known): &(&str, &str)| {
                (element.is_empty() || element == name) && attribute.is_named(source, known)
            };
            is_opaque |=
                language.opaque_with.iter().any(is_it) && &source[attribute.value] != "html";
        }
        let finished = reader.finish();
        self.push(Class::Text(Spelling::Data), start);
        let (mut in_tag, is_end) = (std::mem::take(&mut self.in_tag), name_start > start + 1);
        in_tag
            .drain(..)
            .filter(|_| !is_end)
            .for_each(|code| self.note(&code));
        self.in_tag = in_tag;
        let Some((end, closes_itself)) = finished else {
            self.cut = self.cut.or(Some(start));
            self.push(Class::Code, bytes.len());
            return true;
        };
        let known = Name::known_at(source, name_start..name_end)
            .filter(|_| !self.syntax.is_xml)
            .unwrap_or_else(|| self.html_name(name));
        let change = if is_end {
            -1
        } else {
            isize::from(!closes_itself && !known.has(Traits::VOID))
        };
        if matches!(known, Name::SVG | Name::MATH) {
            self.foreign_depth = self.foreign_depth.saturating_add_signed(change);
        }
        self.push(
            if is_end {
                Class::EndTag { name_end }
            } else {
                Class::StartTag {
                    name_end,
                    closes_itself,
                }
            },
            end,
        );
        self.tokens
            .last_mut()
            .into_iter()
            .for_each(|token| token.known = known);
        if change > 0 && is_opaque {
            self.opaque_content(name);
        } else if let Some(spelling) = self.spelling_in(known).filter(|_| change > 0) {
            self.raw_text(known.known_text().unwrap_or_default(), spelling);
        }
        self.count_in_island(name, change);
        true
    }

    /// Whether this is `<{{ tag }} …>`, and not `a <{{ b }}`.
    fn starts_coded_name(&mut self, at: usize) -> bool {
        const FARTHEST: usize = 1024;
        let Some(code) = self.finder.at(at, Places::TAG) else {
            return false;
        };
        let (bytes, mut at) = (self.bytes(), code.range.end);
        while let Some(&byte) = bytes.get(at).filter(|_| at < code.range.end + FARTHEST) {
            match self.finder.at(at, Places::TAG) {
                Some(code) => at = code.range.end,
                None if byte == b'<' || byte == b'>' => return byte == b'>',
                None => at += 1,
            }
        }
        false
    }

    fn opaque_content(&mut self, name: &str) {
        let end = self.at + raw_text::end(&self.bytes()[self.at..], name);
        self.push(Class::Code, end);
    }

    fn raw_text(&mut self, name: &str, spelling: Spelling) {
        let bytes = self.bytes();
        let place = if spelling == Spelling::Raw && !["noscript", "iframe"].contains(&name) {
            Places::RAW
        } else {
            Places::TEXT
        };
        let (mut end, mut has_statement) =
            (self.at + raw_text::end(&bytes[self.at..], name), false);
        while let Some(code) = self.finder.find(self.at..end, place) {
            self.push(Class::Text(spelling), code.range.start);
            // In `{% if a %}<script a>{% else %}<script b>`, the next branch starts outside the script.
            let mut is_divider = false;
            if code.role == Role::Statement && !has_statement {
                blocks::turns(
                    self.syntax.language,
                    &self.finder.source[code.range.clone()],
                    &mut |turn| {
                        is_divider |= !has_statement && matches!(turn, Turn::Divide(_));
                        has_statement = true;
                    },
                );
            }
            if is_divider {
                return;
            }
            self.note(&code);
            self.push(Class::Code, code.range.end);
            if self.at > end {
                end = self.at + raw_text::end(&bytes[self.at..], name);
            }
        }
        self.push(Class::Text(spelling), end);
    }
}
