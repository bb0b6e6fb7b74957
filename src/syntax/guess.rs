//! Guessing a page's syntax from its content, in two steps.
//!
//! 1. Does the page have code? [`CodeStarts`] looks for a delimiter such as `{{` or `<?php`. It
//!    passes over those that are only quoted, as in `<code>{{ a }}</code>`.
//! 2. If so, in which language? Each language has *signs*, which only it writes, such as Liquid's
//!    `{% assign`. [`language_of`] counts them.

use super::choice::Syntax;
use super::html::tag::{Attributes, TagEnd, name_end};
use super::html::{comment, raw_text};
use super::starts_with_ignoring_case;
use super::template::language::Language;
use super::template::languages::{ERB, JINJA, PHP, TEMPLATES};
use memchr::{memchr, memchr3_iter, memmem, memrchr_iter};
use std::sync::LazyLock;

impl Syntax {
    /// What the content says. `source` starts after any front matter.
    pub fn of_content(source: &str) -> Self {
        if is_xml_document(source) {
            return Self::of_xml(source);
        }
        match CodeStarts::of(source).next() {
            Some(start) => Self::template(language_of(source, start)),
            None => Self::HTML,
        }
    }

    /// The syntax of what is known to be XML. A feed may well talk of `{{ a }}`, so that does not
    /// make XML a template. Code with any other delimiter does, and so does a sign such as
    /// `{{ end }}`.
    pub fn of_xml(source: &str) -> Self {
        for start in CodeStarts::of(source) {
            let code = &source[start..];
            let only_prints = code.starts_with("{{") && row_with_sign_at(code).is_none();
            if !only_prints {
                return Self {
                    language: language_of(source, start),
                    is_xml: true,
                };
            }
        }
        Self::XML
    }
}

/// Whether an XML declaration stands before a root that is not `html`.
fn is_xml_document(source: &str) -> bool {
    let bytes = source.trim_ascii_start().as_bytes();
    // The white space tells the declaration from `<?xml-stylesheet`.
    let has_declaration = bytes
        .strip_prefix(b"<?xml")
        .and_then(<[u8]>::first)
        .is_some_and(u8::is_ascii_whitespace);
    if !has_declaration {
        return false;
    }
    let mut at = 0;
    while let Some(offset) = memchr(b'<', &bytes[at..]) {
        at += offset;
        let markup = &bytes[at..];
        if starts_with_ignoring_case(markup, "<!doctype html") {
            return false;
        }
        let is_prolog = matches!(markup.get(1), Some(b'!' | b'?'));
        if !is_prolog {
            let root_name = &markup[1..name_end(markup, 1)];
            return !root_name.eq_ignore_ascii_case(b"html");
        }
        // To HTML, a declaration or a processing instruction is a bogus comment, and ends as one.
        at += comment::len(markup).unwrap_or(markup.len());
    }
    false
}

/// The places where code starts, in order. A delimiter counts if its closer comes somewhere after
/// it, and if it is neither quoted nor in an `awb-*` directive.
struct CodeStarts<'a> {
    source: &'a str,
    /// Where the search for the next delimiter starts.
    at: usize,
    /// How far the markup has been read for what quotes code. That is only done once a delimiter
    /// is found, so a page with none is never read.
    markup_at: usize,
    /// The closers that the rest of the page lacks. Searching for one again would be quadratic.
    missing_closers: Vec<&'static str>,
}

impl Iterator for CodeStarts<'_> {
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
        let bytes = self.source.as_bytes();
        loop {
            let start = next_delimiter(bytes, self.at)?;
            self.at = start + 1;
            let Some(closer) = closer_of(&self.source[start..]) else {
                continue;
            };
            if self.missing_closers.contains(&closer) {
                continue;
            }
            if let Some(end) = self.quotation_end(start) {
                self.at = end;
            } else if let Some(end) = directive_end(bytes, start) {
                self.at = end;
            } else if self.source[start + DELIMITER_LEN..].contains(closer) {
                return Some(start);
            } else {
                self.missing_closers.push(closer);
            }
        }
    }
}

impl<'a> CodeStarts<'a> {
    fn of(source: &'a str) -> Self {
        Self {
            source,
            at: 0,
            markup_at: 0,
            missing_closers: Vec::new(),
        }
    }

    /// Reads the markup on to `place`. If that is in a comment, a CDATA section or the content of
    /// an element that quotes code, this tells where that ends.
    fn quotation_end(&mut self, place: usize) -> Option<usize> {
        let bytes = self.source.as_bytes();
        while self.markup_at < place {
            let start = self.markup_at + memchr(b'<', &bytes[self.markup_at..place])?;
            let markup = &bytes[start..];
            // This is how much is passed over. For any other markup, it is only the `<`.
            let mut len = 1;
            if markup.starts_with(b"<!--") {
                len = comment::len(markup).unwrap_or(markup.len());
            } else if markup.starts_with(b"<![CDATA[") {
                len = memmem::find(markup, b"]]>").unwrap_or(markup.len());
            } else if let Some(name) = quoting_element_at(markup) {
                // A tag that is never closed takes the rest of the page, and has no content.
                let attributes = Attributes::from(markup, "<".len() + name.len());
                let tag = attributes.finish().unwrap_or(TagEnd {
                    end: markup.len(),
                    closes_itself: true,
                });
                let tag_len = tag.end;
                if place < start + tag_len {
                    // Code in the tag itself is not quoted, as in `<script src="{{ a }}">`.
                    self.markup_at = start + tag_len;
                    return None;
                }
                len = tag_len;
                if !tag.closes_itself {
                    len += raw_text::end(&markup[tag_len..], name);
                }
            }
            self.markup_at = start + len;
            if place < self.markup_at {
                return Some(self.markup_at);
            }
        }
        None
    }
}

/// The length of each delimiter that [`next_delimiter`] finds.
const DELIMITER_LEN: usize = 2;

/// The first of `{{`, `{%`, `{#`, `<%` and `<?` from `at`.
///
/// Every page is searched for these, so the search goes in rounds of many bytes. Each round is one
/// test with no branch, which the compiler turns into vector code. That is why it has `&`, `|` and
/// `fold` in place of `&&`, `||` and `any`.
fn next_delimiter(bytes: &[u8], mut at: usize) -> Option<usize> {
    const ROUND: usize = 128;
    let is_pair = |one: u8, other: u8| {
        (one == b'{') & ((other == b'{') | (other == b'#') | (other == b'%'))
            | (one == b'<') & ((other == b'?') | (other == b'%'))
    };
    loop {
        // Pass over the rounds that have no delimiter. Each has one byte more, for its last pair.
        while let Some(round) = bytes
            .get(at..)
            .and_then(|rest| rest.first_chunk::<{ ROUND + 1 }>())
            && (0..ROUND).fold(0, |found, at| {
                found | u8::from(is_pair(round[at], round[at + 1]))
            }) == 0
        {
            at += ROUND;
        }
        // This round has a delimiter, or is the short last one, so it is read pair by pair.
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

/// What would end the code that starts with a delimiter of [`next_delimiter`]'s. It is empty if the
/// code needs no closer, and `None` if this is no code, as `<?xml` is not.
fn closer_of(code: &str) -> Option<&'static str> {
    match code.as_bytes() {
        [b'{', b'{', ..] => Some("}}"),
        [b'{', b'%', ..] => Some("%}"),
        // Svelte's `{#if a}` starts as Jinja's `{# comment #}` does.
        [b'{', b'#', ..] if row_with_sign_at(code).is_some() => Some("}"),
        [b'{', b'#', ..] => Some("#}"),
        [b'<', b'%', ..] => Some("%>"),
        [b'<', b'?', b'=' | b' ' | b'\n' | b'\r' | b'\t', ..] => Some("?>"),
        // The end of the file ends PHP's code too.
        bytes if starts_with_ignoring_case(bytes, "<?php") => Some(""),
        _ => None,
    }
}

/// The element's name, if `markup` starts with the start tag of one that may show or hold a
/// template without being one.
fn quoting_element_at(markup: &[u8]) -> Option<&'static str> {
    const QUOTING: [&str; 5] = ["script", "style", "pre", "code", "textarea"];
    // This is enough to tell the longest of them from a longer name.
    const ENOUGH: usize = "<textarea>".len();
    let tag_start = &markup[..markup.len().min(ENOUGH)];
    let name = &tag_start[1..name_end(tag_start, 1)];
    QUOTING
        .into_iter()
        .find(|known| known.as_bytes().eq_ignore_ascii_case(name))
}

/// The end of the value of the `awb-*` attribute that `place` is in. The braces in such a value are
/// awb's own, and do not make the page a template.
///
/// No tag is read for this. It takes the nearest `awb-` before `place`, and reads one attribute.
fn directive_end(bytes: &[u8], place: usize) -> Option<usize> {
    // Looking only this far each way keeps a page with many delimiters from taking quadratic time.
    const FARTHEST: usize = 2048;
    let near_start = place.saturating_sub(FARTHEST);
    let near_end = bytes.len().min(place + FARTHEST);

    let dashes = memrchr_iter(b'-', &bytes[near_start..place]).map(|offset| near_start + offset);
    let name_start = dashes
        .filter_map(|dash| dash.checked_sub("awb".len()))
        .find(|&at| starts_with_ignoring_case(&bytes[at..], "awb-"))?;
    // The `awb-` must start its name, which that of `data-awb-a` does not.
    if !bytes[..name_start].last()?.is_ascii_whitespace() {
        return None;
    }
    let value = Attributes::from(&bytes[..near_end], name_start)
        .next()?
        .value;
    value.contains(&place).then_some(value.end)
}

/// The language of a page whose first code is at `start`.
///
/// Of the languages that could have written that code, it is the one whose signs the page shows
/// most. In a tie, the earlier row of [`TEMPLATES`] wins. With no signs, it is the usual language
/// for the code's delimiter.
fn language_of(source: &str, start: usize) -> &'static Language {
    let first_delimiter = &source.as_bytes()[start..start + DELIMITER_LEN];
    let evidence = Evidence::of(source, first_delimiter);

    let mut best: &'static Language = match first_delimiter {
        b"<?" => &PHP,
        b"<%" => &ERB,
        _ => &JINJA,
    };
    let mut most_signs = 0;
    for (language, signs) in TEMPLATES.into_iter().zip(evidence.signs_by_row) {
        if signs > most_signs && is_possible(language, first_delimiter, &evidence) {
            best = language;
            most_signs = signs;
        }
    }
    best
}

/// Whether a page whose first code starts with `first_delimiter` can be in this language.
fn is_possible(language: &Language, first_delimiter: &[u8], evidence: &Evidence) -> bool {
    let mut openers = language.fences.iter().map(|fence| fence.open);
    match first_delimiter {
        b"<?" => openers.any(|open| open == "<?"),
        // Only Jinja and Liquid have `{%`. Once it is seen, what looks like another language's sign
        // is theirs too.
        [b'{', _] if evidence.has_brace_percent => openers.any(|open| open == "{%"),
        // An opener may be shorter than the delimiter, as Svelte's `{` is.
        _ => openers.any(|open| first_delimiter.starts_with(open.as_bytes())),
    }
}

/// What a page shows of its language.
struct Evidence {
    /// For each row of [`TEMPLATES`], how many of its signs were seen.
    signs_by_row: [usize; TEMPLATES.len()],
    /// Whether a `{%` was seen.
    has_brace_percent: bool,
}

impl Evidence {
    /// Reads the page from its start, until one language has shown enough signs.
    fn of(source: &str, first_delimiter: &[u8]) -> Self {
        const ENOUGH: usize = 8;
        let mut evidence = Self {
            signs_by_row: [0; TEMPLATES.len()],
            has_brace_percent: false,
        };
        // A sign starts with `{`, `@` or `<`. One with `<` is of a language that is only possible
        // if the first code starts with `<` too. If it starts with `{`, no tag need be looked at.
        let bytes = source.as_bytes();
        for at in memchr3_iter(b'{', b'@', first_delimiter[0], bytes) {
            evidence.has_brace_percent |= bytes[at..].starts_with(b"{%");
            if let Some(row) = row_with_sign_at(&source[at..]) {
                evidence.signs_by_row[row] += 1;
                if evidence.signs_by_row[row] == ENOUGH {
                    break;
                }
            }
        }
        evidence
    }
}

/// One of a language's [`Language::signs`].
#[derive(Clone)]
struct Sign {
    pattern: &'static str,
    /// The language's index in [`TEMPLATES`].
    row: usize,
}

/// All signs, listed under their second byte, so that a piece of code is compared with few of them.
static SIGNS_BY_SECOND_BYTE: LazyLock<Vec<Vec<Sign>>> = LazyLock::new(|| {
    let mut signs = vec![Vec::new(); 256];
    for (row, language) in TEMPLATES.iter().enumerate() {
        for &pattern in language.signs {
            let second_byte = pattern.as_bytes()[1];
            signs[usize::from(second_byte)].push(Sign { pattern, row });
        }
    }
    signs
});

/// The index in [`TEMPLATES`] of the first language that has a sign at the start of `code`.
fn row_with_sign_at(code: &str) -> Option<usize> {
    let second_byte = *code.as_bytes().get(1)?;
    let candidates = &SIGNS_BY_SECOND_BYTE[usize::from(second_byte)];
    let sign = candidates.iter().find(|sign| sign.starts(code))?;
    Some(sign.row)
}

impl Sign {
    /// Whether `code` starts with this sign. A space in the pattern stands for any run of white
    /// space and of the trimming mark `-`, even an empty one. So `{% assign` fits both `{%assign`
    /// and `{%- assign`.
    #[inline]
    fn starts(&self, code: &str) -> bool {
        let code = code.as_bytes();
        let pattern = self.pattern.as_bytes();
        let mut at = 0;
        for (index, &expected) in pattern.iter().enumerate() {
            if expected != b' ' {
                if code.get(at) != Some(&expected) {
                    return false;
                }
                at += 1;
                continue;
            }
            // A space after a word must end that word, so `{#if ` does not fit `{#iffy`.
            let word_goes_on = pattern[index - 1].is_ascii_alphabetic()
                && code.get(at).is_some_and(u8::is_ascii_alphabetic);
            if word_goes_on {
                return false;
            }
            let is_padding = |byte: &u8| byte.is_ascii_whitespace() || *byte == b'-';
            while code.get(at).is_some_and(is_padding) {
                at += 1;
            }
        }
        true
    }
}
