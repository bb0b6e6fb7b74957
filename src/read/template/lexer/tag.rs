//! Reading a start tag or an end tag, and any content after it that is not markup.

use super::{Class, Lexer, TEXT};
use crate::dom::{Name, Traits};
use crate::syntax::host::{TagKind, Taken};
use crate::syntax::html::raw_text;
use crate::syntax::html::tag::TagEnd;
use crate::syntax::template::coded_tag::{self, TagReader};
use crate::syntax::template::places::Places;

/// What follows the name of a tag.
struct TagRest {
    end: usize,
    closes_itself: bool,
    /// Whether the element's content is in another language, as in Vue's `<template lang="pug">`.
    has_opaque_content: bool,
}

impl<'a> Lexer<'a> {
    /// Takes the tag whose `<` is at `start`, with the text before it. `None` if the `<` is text.
    pub(super) fn take_tag(&mut self, start: usize) -> Option<Taken<'a>> {
        let source = self.finder.source;
        let is_end_tag = source.as_bytes().get(start + 1) == Some(&b'/');
        let name_start = if is_end_tag { start + 2 } else { start + 1 };
        if !self.starts_name(name_start) {
            return None;
        }
        let name_end = coded_tag::name_end(&mut self.finder, name_start);
        let name = &source[name_start..name_end];
        let rest = self.read_rest_of_tag(name, name_end);
        self.push(TEXT, start);
        self.note_turns_in_tag(is_end_tag);
        let Some(rest) = rest else {
            self.note_unclosed_at(start);
            self.push(Class::Code, source.len());
            return Some(Taken::Unclosed);
        };

        let known = match Name::known_at(source, name_start..name_end) {
            Some(known) if !self.syntax.is_xml => known,
            _ => self.html_name(name),
        };
        let closes_itself = rest.closes_itself;
        let kind = if is_end_tag {
            TagKind::End
        } else if closes_itself || known.has(Traits::VOID) {
            TagKind::Whole
        } else {
            TagKind::Start
        };
        if matches!(known, Name::SVG | Name::MATH) {
            self.foreign_depth = kind.depth_after(self.foreign_depth);
        }
        let class = if is_end_tag {
            Class::EndTag { name_end }
        } else {
            Class::StartTag {
                name_end,
                closes_itself,
            }
        };
        self.push_named(class, rest.end, known);

        if kind == TagKind::Start {
            if rest.has_opaque_content {
                let len = raw_text::end(&self.bytes()[self.at..], name);
                self.push(Class::Code, self.at + len);
            } else if let Some(spelling) = self.spelling_in(known) {
                self.take_raw_text(known.known_text().unwrap_or_default(), spelling);
            }
        }
        Some(Taken::Tag { name, kind })
    }

    #[inline]
    fn starts_name(&mut self, at: usize) -> bool {
        let Some(&first) = self.bytes().get(at) else {
            return false;
        };
        first.is_ascii_alphabetic()
            || self.syntax.is_xml && (first == b'_' || !first.is_ascii())
            || self.starts_marked_name(at)
            || self.starts_coded_name(at)
    }

    /// Whether a name such as HEEx's `.icon` starts at `at`.
    fn starts_marked_name(&self, at: usize) -> bool {
        let marks = self.syntax.language.name_starts;
        matches!(&self.bytes()[at..], [mark, next, ..] if marks.contains(mark) && next.is_ascii_alphabetic())
    }

    /// Whether code at `at` is the name of a tag, as in `<{{ tag }} id=a>` but not in `a <{{ b }}`.
    /// It is if a `>` comes soon, and before any other `<`.
    fn starts_coded_name(&mut self, at: usize) -> bool {
        const FARTHEST: usize = 1024;
        let Some(name) = self.finder.at(at, Places::TAG) else {
            return false;
        };
        let bytes = self.bytes();
        let limit = bytes.len().min(name.range.end + FARTHEST);
        let mut at = name.range.end;
        while at < limit {
            if let Some(code) = self.finder.at(at, Places::TAG) {
                at = code.range.end;
                continue;
            }
            match bytes[at] {
                b'>' => return true,
                b'<' => return false,
                _ => at += 1,
            }
        }
        false
    }

    /// Reads the attributes, and keeps the code among them in `codes_in_tag`. `None` if the source
    /// ends first.
    #[inline]
    fn read_rest_of_tag(&mut self, name: &str, name_end: usize) -> Option<TagRest> {
        let source = self.finder.source;
        let language = self.syntax.language;
        let codes = &mut self.codes_in_tag;
        let mut reader = TagReader::new(&mut self.finder, name_end, |code, _| codes.push(code));
        let mut has_opaque_content = language.opaque_elements.contains(&name);
        if !language.opaque_with.is_empty() {
            for attribute in reader.by_ref() {
                let makes_opaque = language.opaque_with.iter().any(|rule| {
                    rule.element.is_none_or(|element| element == name)
                        && attribute.is_named(source, rule.attribute)
                });
                has_opaque_content |= makes_opaque && &source[attribute.value] != "html";
            }
        }
        let TagEnd { end, closes_itself } = reader.finish()?;
        Some(TagRest {
            end,
            closes_itself,
            has_opaque_content,
        })
    }

    /// An end tag has no attributes, so code in it is taken to make no block.
    #[inline]
    fn note_turns_in_tag(&mut self, is_end_tag: bool) {
        let mut codes = std::mem::take(&mut self.codes_in_tag);
        if !is_end_tag {
            for code in &codes {
                self.note_turns(code);
            }
        }
        codes.clear();
        self.codes_in_tag = codes;
    }

    /// The element of HTML that a name stands for, if any. `DIV` is `div` unless it is a
    /// component's.
    pub(super) fn html_name(&self, name: &str) -> Name {
        if self.syntax.is_xml {
            return Name::NONE;
        }
        if let Some(known) = Name::known(name.as_bytes()) {
            return known;
        }
        let has_capital = name.bytes().any(|byte| byte.is_ascii_uppercase());
        if !has_capital || self.syntax.keeps_case(name) {
            return Name::NONE;
        }
        Name::known(name.to_ascii_lowercase().as_bytes()).unwrap_or(Name::NONE)
    }
}
