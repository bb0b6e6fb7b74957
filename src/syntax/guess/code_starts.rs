//! Finding the delimiters that show a page to have code, such as `{{` or `<?php`. Those that are
//! only quoted, as in `<code>{{ a }}</code>`, are passed over.

use super::markup::quoting_element_at;
use super::signs::{DELIMITER_LEN, starts_with_sign};
use crate::syntax::html::tag::{Attributes, TagEnd};
use crate::syntax::html::{comment, raw_text};
use crate::syntax::starts_with_ignoring_case;
use memchr::{memchr, memmem, memrchr_iter};

/// The places where code starts, in order. A delimiter counts if its closer comes somewhere after
/// it, and if it is neither quoted nor in an `awb-*` directive.
pub struct CodeStarts<'a> {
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
    pub fn of(source: &'a str) -> Self {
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
        [b'{', b'#', ..] if starts_with_sign(code) => Some("}"),
        [b'{', b'#', ..] => Some("#}"),
        [b'<', b'%', ..] => Some("%>"),
        [b'<', b'?', b'=' | b' ' | b'\n' | b'\r' | b'\t', ..] => Some("?>"),
        // The end of the file ends PHP's code too.
        bytes if starts_with_ignoring_case(bytes, "<?php") => Some(""),
        _ => None,
    }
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
