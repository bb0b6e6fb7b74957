//! Finding the tags, the expressions and the modules of MDX, outside its code blocks and code spans.
//!
//! Sites add syntax that MDX itself would refuse, such as `{#id}`, `<!-- -->` and formulas. So what
//! is no JavaScript is left alone, and is told if it could be a tag.

use super::lines::{closes_fence, fence_of, line_at, without_container_marks};
use crate::syntax::host::program::Program;
use crate::syntax::host::{FRAGMENT_END, FRAGMENT_START, Fault};
use crate::syntax::is_blank;
use crate::syntax::template::meaning::props::is_name;
use crate::syntax::template::script::Script;
use std::ops::Range;

#[derive(Clone, Copy)]
pub enum InsetKind {
    Module,
    /// A start tag, or an expression in braces.
    Piece,
    EndTag,
    FragmentTag,
    /// Syntax that a site has added.
    Foreign,
    /// What looks like markup, and does not parse.
    Invalid,
}

pub struct Inset {
    pub range: Range<usize>,
    pub kind: InsetKind,
    /// Whether its line has nothing but insets, so that it is in no paragraph.
    pub is_block: bool,
}

/// So many searches may fail before the file is refused, which keeps the scan linear.
const PATIENCE: usize = 64;

struct Scan<'s> {
    program: &'s Program,
    source: &'s str,
    insets: Vec<Inset>,
    /// How many searches have read to the end of the source in vain.
    failures: usize,
}

/// The insets from `start` on.
pub fn insets(program: &Program, source: &str, start: usize) -> Result<Vec<Inset>, Fault> {
    let mut scan = Scan {
        program,
        source,
        insets: Vec::new(),
        failures: 0,
    };
    let mut at = start;
    let mut is_in_paragraph = false;
    while at < source.len() {
        let line = line_at(source, at);
        let content = without_container_marks(line);
        let content_start = at + line.len() - content.len();
        let was_in_paragraph = std::mem::take(&mut is_in_paragraph);
        if let Some(fence) = fence_of(content) {
            at = scan.pass_fenced(content_start, fence);
        } else if !was_in_paragraph && (line.starts_with("import ") || line.starts_with("export "))
        {
            at = scan.pass_module(at);
        } else if is_blank(content) || is_definition(content) {
            at += line.len();
        } else {
            let first_inset = scan.insets.len();
            at = scan.pass_line(content_start);
            is_in_paragraph =
                !scan.mark_if_block(first_inset, content_start..at) && !content.starts_with('#');
        }
        if scan.failures > PATIENCE {
            let message = "this is not valid MDX: too many of its braces and tags are never closed";
            return Err(Fault::new(content_start..content_start, message));
        }
    }
    Ok(scan.insets)
}

/// Whether a line is like `[oak]: <a b>`. That of a footnote has Markdown in it.
fn is_definition(content: &str) -> bool {
    let label = content
        .strip_prefix('[')
        .and_then(|rest| rest.split_once(']'));
    label.is_some_and(|(label, rest)| !label.starts_with('^') && rest.starts_with(':'))
}

impl Scan<'_> {
    fn push(&mut self, range: Range<usize>, kind: InsetKind) -> usize {
        let end = range.end;
        self.insets.push(Inset {
            range,
            kind,
            is_block: matches!(kind, InsetKind::Module),
        });
        end
    }

    /// Passes the block that `fence` opens at `start`. The parser of Markdown knows no formulas.
    fn pass_fenced(&mut self, start: usize, fence: &str) -> usize {
        let mut end = start + line_at(self.source, start).len();
        for line in self.source[end..].split_inclusive('\n') {
            end += line.len();
            if closes_fence(line, fence) {
                break;
            }
        }
        if fence.starts_with('$') {
            self.push(
                start..self.source[..end].trim_ascii_end().len(),
                InsetKind::Foreign,
            );
        }
        end
    }

    /// A module ends at the first blank line after which it is whole. If none is, the first piece
    /// is given to the parser, which tells what is wrong.
    fn pass_module(&mut self, start: usize) -> usize {
        const MOST_BLANK_LINES: usize = 256;
        let source = self.source;
        let ends = std::iter::successors(Some(paragraph_end(source, start)), |&end| {
            let next = source.len() - source[end..].trim_ascii_start().len();
            (next < source.len()).then(|| paragraph_end(source, next))
        });
        let mut ends = ends.take(MOST_BLANK_LINES);
        let end = ends.find(|&end| self.program.is_module(source, start..end));
        self.failures += usize::from(end.is_none());
        self.push(
            start..end.unwrap_or_else(|| paragraph_end(source, start)),
            InsetKind::Module,
        )
    }

    /// Passes the rest of a line, and any more lines that an inset or a code span in it takes.
    fn pass_line(&mut self, mut at: usize) -> usize {
        let bytes = self.source.as_bytes();
        while at < bytes.len() && self.failures <= PATIENCE {
            at = match bytes[at..] {
                [b'\n', ..] => return at + 1,
                [b'\\', next, ..] if next.is_ascii_punctuation() => at + 2,
                [b'`', ..] => code_span_end(self.source, at),
                [b']', b'(', ..] => address_end(bytes, at + 2),
                [b'{', ..] => self.pass_braces(at),
                [b'<', ..] => self.pass_angle_bracket(at),
                _ => at + 1,
            };
        }
        at
    }

    /// Tells whether the insets from `first` on are all that a `line` has, and if so marks them.
    fn mark_if_block(&mut self, first: usize, line: Range<usize>) -> bool {
        let mut at = line.start;
        for inset in &self.insets[first..] {
            if !is_blank(&self.source[at..inset.range.start]) {
                return false;
            }
            at = inset.range.end;
        }
        let is_block = self.source.get(at..line.end).is_some_and(is_blank);
        for inset in &mut self.insets[first..] {
            inset.is_block = is_block;
        }
        is_block
    }

    fn pass_braces(&mut self, start: usize) -> usize {
        if let Some(end) = self.program.braces_end(self.source, start) {
            return self.push(start..end, InsetKind::Piece);
        }
        let Some(end) = Script::PLAIN.bracket_end(self.source.as_bytes(), start) else {
            self.failures += 1;
            return start + 1;
        };
        let has_tag = ["</", "/>"]
            .iter()
            .any(|sign| self.source[start..end].contains(sign));
        self.push(
            start..end,
            if has_tag {
                InsetKind::Invalid
            } else {
                InsetKind::Foreign
            },
        )
    }

    fn pass_angle_bracket(&mut self, start: usize) -> usize {
        let rest = &self.source[start..];
        if let Some(tag) = [FRAGMENT_START, FRAGMENT_END]
            .iter()
            .find(|tag| rest.starts_with(*tag))
        {
            return self.push(start..start + tag.len(), InsetKind::FragmentTag);
        }
        if rest.starts_with("<!--") {
            let len = rest.find("-->").map_or(rest.len(), |at| at + "-->".len());
            return self.push(start..start + len, InsetKind::Foreign);
        }
        let name = rest.strip_prefix("</").unwrap_or(&rest[1..]);
        if !name.starts_with(|c: char| c.is_alphabetic() || "_$".contains(c)) {
            return start + 1;
        }
        match self.tag_end(start) {
            Some(end) => self.push(start..end, self.kind_of_tag(start..end)),
            None => self.push(start..start + 1, InsetKind::Invalid),
        }
    }

    fn kind_of_tag(&self, range: Range<usize>) -> InsetKind {
        let tag = &self.source[range.clone()];
        let inside = &tag[1..tag.len() - 1];
        let is_address = !inside.contains(' ') && (inside.contains("://") || inside.contains('@'));
        let is_end_tag = |name: &str| name.trim_ascii_end().split('.').all(is_name);
        // In a quotation, the `>` of the next line would be taken for the tag's own.
        let line_start = || {
            self.source[..range.start]
                .rsplit('\n')
                .next()
                .unwrap_or_default()
        };
        let is_cut = tag.contains('\n') && line_start().trim_ascii_start().starts_with('>');
        if inside.strip_prefix('/').is_some_and(is_end_tag) {
            InsetKind::EndTag
        } else if !is_cut && self.program.is_piece(self.source, range) {
            InsetKind::Piece
        } else if is_address {
            InsetKind::Foreign
        } else {
            InsetKind::Invalid
        }
    }

    /// The end of the first `>` that is in no string and no braces, unless a `<` comes first.
    fn tag_end(&mut self, start: usize) -> Option<usize> {
        let bytes = self.source.as_bytes();
        let mut at = start + 1;
        loop {
            let end = match *bytes.get(at)? {
                b'>' => return Some(at + 1),
                b'<' => return None,
                quote @ (b'"' | b'\'') => {
                    memchr::memchr(quote, &bytes[at + 1..]).map(|len| at + len + 2)
                }
                b'{' => self.program.braces_end(self.source, at),
                _ => Some(at + 1),
            };
            self.failures += usize::from(end.is_none());
            at = end?;
        }
    }
}

/// The end of the last line before the next blank one.
fn paragraph_end(source: &str, start: usize) -> usize {
    let lines = source[start..].split_inclusive('\n');
    let len: usize = lines.take_while(|line| !is_blank(line)).map(str::len).sum();
    source[..start + len].trim_ascii_end().len().max(start)
}

/// The end of the code span that starts at `start`, or else that of its backticks alone.
fn code_span_end(source: &str, start: usize) -> usize {
    let bytes = source.as_bytes();
    let run_end = |at: usize| at + bytes[at..].iter().take_while(|&&byte| byte == b'`').count();
    let content_start = run_end(start);
    let mut at = content_start;
    while let Some(offset) = memchr::memchr2(b'`', b'\n', &bytes[at..]) {
        at += offset;
        if bytes[at] == b'\n' {
            at += 1;
            let line = line_at(source, at);
            if is_blank(line) || fence_of(without_container_marks(line)).is_some() {
                break;
            }
        } else if run_end(at) - at == content_start - start {
            return run_end(at);
        } else {
            at = run_end(at);
        }
    }
    content_start
}

/// The end of the address of a link, which starts at `start`. In there, a brace is just a character.
fn address_end(bytes: &[u8], start: usize) -> usize {
    let is_bracketed = bytes.get(start) == Some(&b'<');
    let is_in_it = |byte: &&u8| !b")\n".contains(byte) && (is_bracketed || **byte != b' ');
    start + bytes[start..].iter().take_while(is_in_it).count()
}
