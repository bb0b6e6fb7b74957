//! A page's syntax, and choosing it by a name, by a file's name or by content.

use super::html::tag::{Attributes, name_end};
use super::html::{comment, raw_text};
use super::starts_with_ignoring_case;
use super::template::language::Language;
use super::template::languages::{ERB, HTML, JINJA, PHP, TEMPLATES, XML};
use memchr::memmem;
use std::sync::LazyLock;

/// The language of a page's code, and the rules of its markup.
#[derive(Clone, Copy)]
pub struct Syntax {
    pub language: &'static Language,
    pub is_xml: bool,
}

impl PartialEq for Syntax {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.language, other.language) && self.is_xml == other.is_xml
    }
}

impl Eq for Syntax {}

impl std::hash::Hash for Syntax {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.language.name.hash(state);
    }
}

impl std::fmt::Debug for Syntax {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str(self.language.name)
    }
}

impl Syntax {
    pub const HTML: Self = Self {
        language: &HTML,
        is_xml: false,
    };
    pub const XML: Self = Self {
        language: &XML,
        is_xml: true,
    };

    /// Whether its tree is built as written, and not as a browser builds it.
    #[inline]
    pub fn is_template_or_xml(self) -> bool {
        !self.language.fences.is_empty()
    }

    /// Whether an element that is written so is known by that very spelling.
    #[inline]
    pub fn keeps_case(self, name: &str) -> bool {
        let has = |test: fn(&u8) -> bool| name.as_bytes().iter().any(test);
        self.is_xml
            || self.language.has_components
                && has(u8::is_ascii_uppercase)
                && (!self.language.has_html_in_capitals || has(u8::is_ascii_lowercase))
    }

    /// Whether two spellings name one element.
    pub fn is_same_element(self, one: &str, other: &str) -> bool {
        one == other
            || one.eq_ignore_ascii_case(other) && !self.keeps_case(one) && !self.keeps_case(other)
    }

    fn template(language: &'static Language) -> Self {
        Self {
            language,
            is_xml: false,
        }
    }

    fn all() -> impl DoubleEndedIterator<Item = Self> {
        [Self::HTML, Self::XML]
            .into_iter()
            .chain(TEMPLATES.map(Self::template))
    }

    pub fn named(name: &str) -> Option<Self> {
        let is_it = |known: &&str| known.eq_ignore_ascii_case(name);
        // Two rows are named `erb`, and the later one is ERB's own.
        Self::all().rfind(|syntax| {
            is_it(&syntax.language.name) || syntax.language.aliases.iter().any(is_it)
        })
    }

    /// Each name that [`Self::named`] knows.
    pub fn names() -> Vec<&'static str> {
        let rows = Self::all().map(|syntax| syntax.language);
        let mut names: Vec<_> = rows
            .flat_map(|row| row.aliases.iter().copied().chain([row.name]))
            .collect();
        names.sort_unstable();
        names.dedup();
        names
    }

    /// What a file's name says, if anything. `feed.xml.twig` is XML with Twig's code.
    pub fn of_file(name: &str) -> Option<Self> {
        let name = Some(name)
            .filter(|name| !name.is_empty())?
            .to_ascii_lowercase();
        let stem = |language: &Language| {
            language
                .endings
                .iter()
                .find_map(|ending| name.strip_suffix(ending))
        };
        let (syntax, stem) =
            Self::all().find_map(|syntax| Some((syntax, stem(syntax.language)?)))?;
        Some(Self {
            is_xml: syntax.is_xml || XML.endings.iter().any(|ending| stem.ends_with(ending)),
            ..syntax
        })
    }

    /// What the content says. `source` starts after any front matter.
    pub fn of_content(source: &str) -> Self {
        if is_xml_document(source) {
            return Self::of_xml(source);
        }
        first_code(source).map_or(Self::HTML, |start| {
            Self::template(language_of(source, start))
        })
    }

    /// A feed may well talk of `{{ a }}`, so only a statement makes XML a template.
    pub fn of_xml(source: &str) -> Self {
        let is_statement = |start: usize| {
            let code = &source[start..];
            !code.starts_with("{{") || signed_row(code).is_some()
        };
        let start = code_starts(source).find(|&start| is_statement(start));
        start.map_or(Self::XML, |start| Self {
            language: language_of(source, start),
            is_xml: true,
        })
    }
}

/// Whether an XML declaration stands before a root that is not `html`.
fn is_xml_document(source: &str) -> bool {
    let bytes = source.trim_ascii_start().as_bytes();
    if !bytes.starts_with(b"<?xml") || !bytes.get(5).is_some_and(u8::is_ascii_whitespace) {
        return false;
    }
    let mut at = 0;
    while let Some(offset) = memchr::memchr(b'<', &bytes[at..]) {
        let rest = &bytes[at + offset..];
        match rest.get(1) {
            _ if starts_with_ignoring_case(rest, "<!doctype html") => return false,
            Some(b'!' | b'?') => at += offset + comment::len(rest).unwrap_or(rest.len()),
            _ => return !rest[1..name_end(rest, 1)].eq_ignore_ascii_case(b"html"),
        }
    }
    false
}

fn first_code(source: &str) -> Option<usize> {
    code_starts(source).next()
}

/// Where code starts outside the elements that quote it, and outside `awb-*` directives.
fn code_starts(source: &str) -> impl Iterator<Item = usize> {
    let (mut at, mut passed, mut unclosed) = (0, 0, Vec::new());
    std::iter::from_fn(move || {
        loop {
            let start = next_delimiter(source.as_bytes(), at)?;
            at = start + 1;
            let closer = match &source.as_bytes()[start..] {
                [b'{', b'{', ..] => "}}",
                [b'{', b'%', ..] => "%}",
                [b'{', b'#', ..] if signed_row(&source[start..]).is_some() => "}",
                [b'{', b'#', ..] => "#}",
                [b'<', b'%', ..] => "%>",
                [_, _, b'=' | b' ' | b'\n' | b'\r' | b'\t', ..] => "?>",
                other if starts_with_ignoring_case(other, "<?php") => "",
                _ => continue,
            };
            if unclosed.contains(&closer) {
                continue;
            }
            match quoted_end(source, &mut passed, start) {
                Some(end) => at = end,
                None if source[start + 2..].contains(closer) => return Some(start),
                None => unclosed.push(closer),
            }
        }
    })
}

/// The first of `{{`, `{%`, `{#`, `<%` and `<?` from `at`. Every page is searched for these, so
/// each round is one test with no branch, which the compiler turns into vector code.
fn next_delimiter(bytes: &[u8], mut at: usize) -> Option<usize> {
    const ROUND: usize = 128;
    let is_pair = |one: u8, other: u8| {
        (one == b'{') & ((other == b'{') | (other == b'#') | (other == b'%'))
            | (one == b'<') & ((other == b'?') | (other == b'%'))
    };
    loop {
        while let Some(round) = bytes
            .get(at..)
            .and_then(|rest| rest.first_chunk::<{ ROUND + 1 }>())
            && (0..ROUND).fold(0, |found, at| {
                found | u8::from(is_pair(round[at], round[at + 1]))
            }) == 0
        {
            at += ROUND;
        }
        let rest = bytes.get(at..).filter(|rest| rest.len() > 1)?;
        match rest
            .windows(2)
            .take(ROUND)
            .position(|pair| is_pair(pair[0], pair[1]))
        {
            Some(offset) => return Some(at + offset),
            None => at += ROUND,
        }
    }
}

/// If `place` is in a comment, a directive or an element that quotes code: where that ends.
/// `passed` is how far the markup has been read.
fn quoted_end(source: &str, passed: &mut usize, place: usize) -> Option<usize> {
    const QUOTING: [&str; 5] = ["script", "style", "pre", "code", "textarea"];
    let bytes = source.as_bytes();
    while let Some(offset) = bytes
        .get(*passed..place)
        .and_then(|before| memchr::memchr(b'<', before))
    {
        let (start, rest) = (*passed + offset, &bytes[*passed + offset..]);
        let name = &rest[1..name_end(&rest[..rest.len().min(10)], 1)];
        *passed = start + 1;
        if rest.starts_with(b"<!--") {
            *passed = start + comment::len(rest).unwrap_or(rest.len());
        } else if rest.starts_with(b"<![CDATA[") {
            *passed = start + memmem::find(rest, b"]]>").unwrap_or(rest.len());
        } else if let Some(name) = QUOTING
            .iter()
            .find(|known| known.as_bytes().eq_ignore_ascii_case(name))
        {
            let (content, is_closed) = Attributes::from(rest, name.len() + 1)
                .finish()
                .unwrap_or((rest.len(), true));
            if start + content > place {
                *passed = start + content;
                break;
            }
            *passed = start
                + content
                + if is_closed {
                    0
                } else {
                    raw_text::end(&rest[content..], name)
                };
        }
        if *passed > place {
            return Some(*passed);
        }
    }
    directive_end(bytes, place)
}

/// The end of the value of the `awb-*` attribute that `place` is in.
fn directive_end(bytes: &[u8], place: usize) -> Option<usize> {
    const FARTHEST: usize = 2048;
    let from = place.saturating_sub(FARTHEST);
    let mut names = memchr::memrchr_iter(b'-', &bytes[from..place])
        .filter_map(|dash| (from + dash).checked_sub(3));
    let name = names.find(|&at| starts_with_ignoring_case(&bytes[at..], "awb-"))?;
    let near = &bytes[..bytes.len().min(place + FARTHEST)];
    let value = Attributes::from(near, name).next()?.value;
    (value.contains(&place) && bytes[..name].last().is_some_and(u8::is_ascii_whitespace))
        .then_some(value.end)
}

/// Whether `code` starts with `sign`, in which a space stands for any white space and trimming marks.
#[inline]
fn shows(code: &str, sign: &str) -> bool {
    let (code, sign, mut at) = (code.as_bytes(), sign.as_bytes(), 0);
    for (index, &byte) in sign.iter().enumerate() {
        if byte != b' ' {
            if code.get(at) != Some(&byte) {
                return false;
            }
            at += 1;
        } else if sign[index - 1].is_ascii_alphabetic()
            && code.get(at).is_some_and(u8::is_ascii_alphabetic)
        {
            return false;
        } else {
            at += code[at..]
                .iter()
                .take_while(|&&byte| byte.is_ascii_whitespace() || byte == b'-')
                .count();
        }
    }
    true
}

/// Each sign with the number of its row, under its second byte, since most code fits few of them.
static SIGNS: LazyLock<Vec<Vec<(usize, &str)>>> = LazyLock::new(|| {
    let mut signs = vec![Vec::new(); 256];
    for (row, language) in TEMPLATES.iter().enumerate() {
        language
            .signs
            .iter()
            .for_each(|&sign| signs[usize::from(sign.as_bytes()[1])].push((row, sign)));
    }
    signs
});

/// The first row that has a sign at the start of `code`.
fn signed_row(code: &str) -> Option<usize> {
    let signs = &SIGNS[usize::from(*code.as_bytes().get(1)?)];
    signs
        .iter()
        .find(|(_, sign)| shows(code, sign))
        .map(|&(row, _)| row)
}

/// The language of a page whose first code is at `start`: the one whose signs it shows most.
fn language_of(source: &str, start: usize) -> &'static Language {
    const ENOUGH: usize = 8;
    let (bytes, first) = (source.as_bytes(), &source.as_bytes()[start..start + 2]);
    let (mut votes, mut has_statement) = (TEMPLATES.map(|_| 0), false);

    let opens = |row: &Language| {
        row.fences
            .iter()
            .any(|fence| first.starts_with(fence.open.as_bytes()))
    };
    // Signs that start with `<` are of rows that are only possible if the first code starts so too.
    let angle = if first[0] == b'<' { b'<' } else { b'{' };
    for at in memchr::memchr3_iter(b'{', b'@', angle, bytes) {
        has_statement |= bytes[at..].starts_with(b"{%");
        if let Some(row) = signed_row(&source[at..]) {
            votes[row] += 1;
            if votes[row] == ENOUGH {
                break;
            }
        }
    }
    // Only Jinja and Liquid have `{%`, and they have all that is near enough to the others' signs.
    let is_possible = |row: &Language| match first {
        b"<?" => row.fences.iter().any(|fence| fence.open == "<?"),
        b"<%" => opens(row),
        _ if has_statement => row.fences.iter().any(|fence| fence.open == "{%"),
        _ => opens(row),
    };
    let shown = TEMPLATES
        .into_iter()
        .zip(votes)
        .filter(|&(row, votes)| votes > 0 && is_possible(row));
    let usual = match first {
        b"<?" => &PHP,
        b"<%" => &ERB,
        _ => &JINJA,
    };
    shown
        .rev()
        .max_by_key(|&(_, votes)| votes)
        .map_or(usual, |(row, _)| row)
}
