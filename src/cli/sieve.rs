//! Passing over the files in which no selector can match, without parsing them.
//!
//! A file is passed over only if it is plain HTML that would give no warning and reach no limit,
//! and has none of the selectors' literals in any case or spelling. For `.rare`, both `RARE` and
//! `&#114;` send it to the parser.
//!
//! A program or Markdown is passed over if it lacks a name that each match needs. So nothing is told
//! of one that does not parse, unless the run could be about it.

use crate::read::encoding::prescan::declared_encoding;
use crate::read::html::preamble_len;
use crate::select::literals::Literal;
use crate::{Pipeline, ReadOptions};
use encoding_rs::UTF_8;
use regex::bytes::Regex;

pub struct Sieve<'a> {
    pipelines: Vec<&'a Pipeline>,
    /// What a page with a match has. `None` if no page can be passed over.
    literals: Option<Regex>,
}

/// A regular expression that finds the literal, or a character reference that may be part of it.
fn pattern(literal: Literal) -> String {
    let word = match literal {
        Literal::Name(name) => return name.to_owned(),
        Literal::Word(word) => word,
    };
    let mut codes: Vec<u8> = word
        .bytes()
        .flat_map(|byte| [byte.to_ascii_lowercase(), byte.to_ascii_uppercase()])
        .collect();
    codes.sort_unstable();
    codes.dedup();
    let numbers: Vec<_> = codes
        .iter()
        .map(|code| format!("{code}|x0*{code:x}"))
        .collect();
    // These are all the named references that give a letter, a digit, `-` or `_`.
    format!(
        "{word}|&#0*(?:{})|&fjlig|&lowbar|&underbar",
        numbers.join("|")
    )
}

/// Whether the start tags never get so far ahead of the end tags that the page could reach
/// `max_depth`.
fn is_shallow(bytes: &[u8], max_depth: usize) -> bool {
    /// A block's counts fit in a byte, which lets the compiler use vector code.
    const BLOCK: usize = 240;
    let following_bytes = bytes.get(1..).unwrap_or_default();
    let mut open = 0usize;
    for (block, following) in bytes.chunks(BLOCK).zip(following_bytes.chunks(BLOCK)) {
        let mut start_tags = 0u8;
        let mut end_tags = 0u8;
        for (&byte, &next) in block.iter().zip(following) {
            let is_letter = (next | 0x20).wrapping_sub(b'a') < 26;
            start_tags += u8::from((byte == b'<') & is_letter);
            end_tags += u8::from((byte == b'<') & (next == b'/'));
        }
        let deepest = open + usize::from(start_tags);
        // One tag can open three elements: a `<td>` can open a `tbody` and a `tr` too.
        if 3 * (deepest + 1) >= max_depth {
            return false;
        }
        open = deepest.saturating_sub(end_tags.into());
    }
    true
}

impl<'a> Sieve<'a> {
    pub fn new(pipelines: Vec<&'a Pipeline>, options: &ReadOptions) -> Self {
        Self {
            literals: Self::literals_of(&pipelines, options),
            pipelines,
        }
    }

    fn literals_of(pipelines: &[&Pipeline], options: &ReadOptions) -> Option<Regex> {
        let mut selectors = Vec::new();
        for pipeline in pipelines {
            selectors.extend(pipeline.deciding_selectors()?);
        }
        let literals = selectors.into_iter().map(|selector| selector.literals());
        let patterns: Vec<_> = literals
            .collect::<Option<Vec<_>>>()?
            .into_iter()
            .flatten()
            .map(pattern)
            .collect();
        let is_usual = options.encoding.is_none()
            && options.max_growth >= ReadOptions::new().max_growth
            && options.extent == crate::dom::options::Extent::Guessed;
        if !is_usual {
            return None;
        }
        Regex::new(&format!("(?i-u){}", patterns.join("|"))).ok()
    }

    /// The name of a file's syntax, if the file can be passed over.
    pub fn rule_out(&self, bytes: &[u8], options: &ReadOptions) -> Option<&'static str> {
        if options.may_have_own_grammar() {
            return self.rule_out_source(bytes, options);
        }
        let literals = self.literals.as_ref()?;
        Self::rules_out_page(literals, bytes, options).then_some("html")
    }

    fn rule_out_source(&self, bytes: &[u8], options: &ReadOptions) -> Option<&'static str> {
        if options.encoding.is_some() || memchr::memchr(0, bytes).is_some() {
            return None;
        }
        let source = str::from_utf8(bytes).ok()?;
        let language = options
            .syntax_of(&source[preamble_len(source)..])
            .ok()?
            .language;
        let could_apply = |pipeline: &&Pipeline| pipeline.could_apply_to(source);
        let is_idle =
            language.file_kind.has_own_grammar() && !self.pipelines.iter().any(could_apply);
        is_idle.then_some(language.name)
    }

    fn rules_out_page(literals: &Regex, bytes: &[u8], options: &ReadOptions) -> bool {
        // UTF-16 and ISO-2022-JP can put other bytes inside a word.
        let is_plain = || {
            memchr::memchr2(0, 0x1b, bytes).is_none()
                && crate::files::formats::check_text(bytes).is_ok()
        };
        let is_html = |source: &str| {
            options
                .syntax_of(&source[preamble_len(source)..])
                .is_ok_and(|syntax| !syntax.is_template_or_xml())
        };
        !literals.is_match(bytes)
            && is_plain()
            && declared_encoding(bytes)
                .map_or_else(|| bytes.is_ascii(), |declared| declared == UTF_8)
            && is_shallow(bytes, options.max_depth)
            && str::from_utf8(bytes).is_ok_and(is_html)
    }
}
