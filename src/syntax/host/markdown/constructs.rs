//! Follows the parser's events, and hands the lexer each stretch between them.

use super::{html_block, prose};
use crate::syntax::host::{Fault, Lexer, Scope};
use crate::syntax::leading_space;
use pulldown_cmark::{Event, LinkType, Options, Parser, Tag, TagEnd};
use rustc_hash::FxBuildHasher;
use std::hash::{BuildHasher, Hash};
use std::mem::discriminant;
use std::ops::Range;

/// What GitHub reads, which most other tools do too.
const EXTENSIONS: Options = Options::ENABLE_TABLES
    .union(Options::ENABLE_FOOTNOTES)
    .union(Options::ENABLE_STRIKETHROUGH)
    .union(Options::ENABLE_TASKLISTS)
    .union(Options::ENABLE_GFM);

/// What a dialect has found before the Markdown is parsed, and takes itself.
pub trait Insets<'a> {
    /// Where the next one starts.
    fn next_start(&self) -> Option<usize>;

    /// Takes the next one, which starts at the lexer's position.
    fn take_next(&mut self, lexer: &mut dyn Lexer<'a>) -> Result<(), Fault>;

    /// Passes over the next one, which has been taken as a part of some code.
    fn skip_next(&mut self);

    /// Whether all the words in `range`, which is yet to be taken, are inside its elements.
    fn has_all_words_in_elements(&self, source: &str, range: Range<usize>) -> bool;

    /// Takes all up to `end` as Markdown's own syntax.
    fn take_syntax(&self, lexer: &mut dyn Lexer<'a>, end: usize);
}

pub struct Reading<'r, 'a> {
    lexer: &'r mut dyn Lexer<'a>,
    insets: Option<&'r mut dyn Insets<'a>>,
    /// The constructs that the reading is inside.
    open: Vec<TagEnd>,
    open_quotations: usize,
    /// Whether this is in the text of a tight list's item, which the parser gives no paragraph.
    is_in_bare_text: bool,
}

impl<'r, 'a> Reading<'r, 'a> {
    pub fn new(lexer: &'r mut dyn Lexer<'a>, insets: Option<&'r mut dyn Insets<'a>>) -> Self {
        Self {
            lexer,
            insets,
            open: Vec::new(),
            open_quotations: 0,
            is_in_bare_text: false,
        }
    }

    /// Takes the rest of the source, which `text` stands for. `in_source` gives the range of the one
    /// for a range of the other.
    pub fn take_all(
        mut self,
        text: &str,
        in_source: impl Fn(Range<usize>) -> Range<usize>,
    ) -> Result<(), Fault> {
        let events = Parser::new_ext(text, EXTENSIONS).into_offset_iter();
        let mut events = events
            .map(|(event, range)| (event, in_source(range)))
            .peekable();
        while let Some((event, mut range)) = events.next() {
            self.follow_bare_text(&event, range.start)?;
            match event {
                Event::Start(Tag::HtmlBlock) => {
                    let lines = events
                        .by_ref()
                        .take_while(|(line, _)| *line != Event::End(TagEnd::HtmlBlock));
                    let mut lines: Vec<_> = lines.map(|(_, line)| line).collect();
                    lines.retain(|line| !line.is_empty());
                    self.take_gap(range.start)?;
                    html_block::take(self.lexer, &lines);
                }
                Event::Start(tag) if is_opaque(&tag) => {
                    let mut scope = scope_of(&tag);
                    scope.kind = hash((scope.kind, text_of_construct(&mut events)));
                    self.take_whole(range, scope)?;
                }
                Event::Start(tag) => self.enter(&tag, range)?,
                Event::End(tag) => self.leave(tag, range.end)?,
                Event::InlineHtml(_) => {
                    self.take_gap(range.start)?;
                    html_block::take_inline(self.lexer, range, self.open_quotations > 0);
                }
                Event::Text(_) => {
                    let goes_on = |(next, own): &(Event, Range<usize>), end| {
                        matches!(next, Event::Text(_)) && own.start == end
                    };
                    while let Some((_, more)) = events.next_if(|next| goes_on(next, range.end)) {
                        range.end = more.end;
                    }
                    self.take_prose(range)?;
                }
                Event::SoftBreak | Event::Html(_) => {}
                // In MDX, a rule stands for a line of tags.
                Event::Rule if self.insets.is_some() => {}
                leaf => {
                    let scope = Scope {
                        kind: hash(("leaf", discriminant(&leaf))),
                        is_block: leaf == Event::Rule,
                    };
                    self.take_whole(range, scope)?;
                }
            }
        }
        self.take_gap(self.lexer.source().len())
    }

    /// Gives the text of a tight item a scope, from its first inline event to the next block.
    fn follow_bare_text(&mut self, event: &Event, start: usize) -> Result<(), Fault> {
        let is_inline = match event {
            Event::Start(tag) => !scope_of(tag).is_block,
            Event::End(tag) => *tag != TagEnd::Item,
            other => *other != Event::Rule,
        };
        let is_in_item = self.open.last() == Some(&TagEnd::Item);
        if self.is_in_bare_text && !is_inline {
            self.is_in_bare_text = false;
            self.lexer.leave();
        } else if is_in_item && !self.is_in_bare_text && is_inline {
            self.take_gap(start)?;
            self.is_in_bare_text = true;
            self.lexer.enter(Scope {
                kind: hash("bare text"),
                is_block: false,
            });
        }
        Ok(())
    }

    fn enter(&mut self, tag: &Tag, range: Range<usize>) -> Result<(), Fault> {
        self.take_gap(range.start)?;
        let source = self.lexer.source();
        let insets = self.insets.as_ref();
        let is_unseen = *tag == Tag::Paragraph
            && insets.is_some_and(|own| own.has_all_words_in_elements(source, range));
        let scope = if is_unseen {
            Scope::UNSEEN
        } else {
            scope_of(tag)
        };
        self.lexer.enter(scope);
        self.open.push(tag.to_end());
        self.open_quotations += usize::from(matches!(tag, Tag::BlockQuote(_)));
        Ok(())
    }

    fn leave(&mut self, tag: TagEnd, end: usize) -> Result<(), Fault> {
        self.take_gap(end)?;
        self.lexer.leave();
        self.open.pop();
        self.open_quotations -= usize::from(matches!(tag, TagEnd::BlockQuote(_)));
        Ok(())
    }

    /// Takes a construct that has nothing to edit in it.
    fn take_whole(&mut self, range: Range<usize>, scope: Scope) -> Result<(), Fault> {
        self.take_gap(range.start)?;
        self.lexer.enter(scope);
        self.take_syntax(range.end);
        self.lexer.leave();
        Ok(())
    }

    fn take_syntax(&mut self, end: usize) {
        match &self.insets {
            Some(insets) => insets.take_syntax(self.lexer, end),
            None => self.lexer.take_code(end, None),
        }
    }

    /// Takes all up to `end`: the insets, and each stretch between them by `take`.
    fn take_around_insets(&mut self, end: usize, take: fn(&mut Self, usize)) -> Result<(), Fault> {
        while let Some(start) = self.insets.as_ref().and_then(|insets| insets.next_start())
            && start < end
        {
            take(self, start);
            let is_taken = self.lexer.position() > start;
            match &mut self.insets {
                Some(insets) if is_taken => insets.skip_next(),
                Some(insets) => insets.take_next(self.lexer)?,
                None => {}
            }
        }
        take(self, end);
        Ok(())
    }

    /// Takes what no event has: marks, addresses and definitions, and the white space around them.
    fn take_gap(&mut self, end: usize) -> Result<(), Fault> {
        self.take_around_insets(end, |reading, end| {
            let start = reading.lexer.position().min(end);
            let gap = &reading.lexer.source()[start..end];
            reading.lexer.take_text(start + leading_space(gap));
            reading.take_syntax(start + gap.trim_ascii_end().len());
            reading.lexer.take_text(end);
        })
    }

    fn take_prose(&mut self, range: Range<usize>) -> Result<(), Fault> {
        let source = self.lexer.source();
        // The parser leaves out the backslash of an escape, which must stay with its character.
        let is_escaped = self.lexer.position() < range.start
            && source[..range.start].ends_with('\\')
            && source[range.clone()].starts_with(|c: char| c.is_ascii_punctuation());
        self.take_gap(range.start + usize::from(is_escaped))?;
        self.take_around_insets(range.end, Self::take_words)
    }

    fn take_words(&mut self, end: usize) {
        let text = &self.lexer.source()[..end];
        let mut at = self.lexer.position();
        while at < end {
            let may_open_code = self.insets.is_none() && text.as_bytes()[at] == b'{';
            if may_open_code && self.lexer.take_one(at).is_some() {
                at = self.lexer.position();
            } else if let Some(len) = prose::code_len(text, at) {
                self.lexer.take_text(at);
                at += len;
                self.take_syntax(at);
            } else {
                if self.insets.is_none() && prose::looks_like_tag(text, at) {
                    let reason = "Markdown takes a tag with such attributes for text";
                    self.lexer.note_unread(at..at + 1, reason);
                }
                at += 1;
            }
        }
        self.lexer.take_text(end);
    }
}

/// Whether no step may touch what is in a construct.
fn is_opaque(tag: &Tag) -> bool {
    match tag {
        Tag::Link { link_type, .. } => matches!(link_type, LinkType::Autolink | LinkType::Email),
        Tag::CodeBlock(_) | Tag::Image { .. } => true,
        _ => false,
    }
}

/// Passes the events of the construct that has just started, and gives its text. That of a code block
/// depends on the indentation before it.
fn text_of_construct<'e>(events: &mut impl Iterator<Item = (Event<'e>, Range<usize>)>) -> String {
    let mut text = String::new();
    let mut depth = 1usize;
    while depth > 0
        && let Some((event, _)) = events.next()
    {
        match event {
            Event::Start(_) => depth += 1,
            Event::End(_) => depth -= 1,
            Event::Text(more) => text.push_str(&more),
            _ => {}
        }
    }
    text
}

fn scope_of(tag: &Tag) -> Scope {
    if *tag == Tag::Paragraph {
        return Scope::PARAGRAPH;
    }
    let is_inline = matches!(
        tag,
        Tag::Emphasis | Tag::Strong | Tag::Strikethrough | Tag::Link { .. } | Tag::Image { .. }
    );
    let details = match tag {
        Tag::Link {
            dest_url, title, ..
        }
        | Tag::Image {
            dest_url, title, ..
        } => hash((&**dest_url, &**title)),
        Tag::List(first_number) => hash(first_number),
        Tag::Table(columns) => hash(columns.len()),
        Tag::Heading { level, .. } => hash(level),
        _ => 0,
    };
    Scope {
        kind: hash((discriminant(tag), details)),
        is_block: !is_inline,
    }
}

fn hash(value: impl Hash) -> u64 {
    FxBuildHasher.hash_one(value)
}
