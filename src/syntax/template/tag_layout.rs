//! A start tag in a template or in XML, taken apart: its attributes, its code and its branches.

use super::blocks;
use super::blocks::{Duty, Pairing, Part};
use super::code::{Code, Finder};
use super::coded_tag::{TagReader, name_end};
use super::language::Role;
use super::literal::Stretch;
use crate::syntax::Syntax;
use crate::syntax::html::tag::Attribute;

pub struct TagLayout<'a> {
    pub syntax: Syntax,
    pub tag: &'a str,
    pub name_end: usize,
    pub attributes: Vec<Attribute>,
    /// Each piece of code, with the start of the value that it is in.
    pub codes: Vec<(Code, Option<usize>)>,
    /// The end of the last attribute or code.
    pub end: usize,
    /// Whether the tag ends where its text does.
    pub is_whole: bool,
}

impl<'a> TagLayout<'a> {
    pub fn of(syntax: Syntax, tag: &'a str) -> Self {
        let (mut finder, mut codes) = (Finder::new(syntax.language, tag), Vec::new());
        let name_end = name_end(&mut finder, tag.len().min(1));
        let mut reader = TagReader::new(&mut finder, name_end, |code, value| {
            codes.push((code, value))
        });
        let attributes = reader.by_ref().collect();
        let (end, is_whole) = (
            reader.position(),
            reader.finish().is_some_and(|(end, _)| end == tag.len()),
        );
        Self {
            syntax,
            tag,
            name_end,
            attributes,
            codes,
            end,
            is_whole,
        }
    }

    /// Each place where the attribute is written.
    pub fn named<'s>(&'s self, name: &'s str) -> impl Iterator<Item = &'s Attribute> {
        self.attributes.iter().filter(move |attribute| {
            if self.syntax.is_xml {
                &self.tag[attribute.name.clone()] == name
            } else {
                attribute.is_named(self.tag, name)
            }
        })
    }

    /// The code that starts in `range`.
    pub fn codes_in(&self, range: std::ops::Range<usize>) -> &[(Code, Option<usize>)] {
        let place = |at: usize| {
            self.codes
                .partition_point(|(code, _)| code.range.start < at)
        };
        &self.codes[place(range.start)..place(range.end)]
    }

    /// The literals and the code of a value, in turns.
    pub fn value(&self, attribute: &Attribute) -> Vec<Stretch<'a>> {
        let (mut stretches, mut at) = (Vec::new(), attribute.value.start);
        for (code, _) in self.codes_in(attribute.value.clone()) {
            stretches.extend([
                Stretch::Literal(&self.tag[at..code.range.start]),
                Stretch::Code(&self.tag[code.range.clone()]),
            ]);
            at = code.range.end;
        }
        stretches.push(Stretch::Literal(&self.tag[at..attribute.value.end]));
        stretches
    }

    /// The parts of the blocks that open and close in the tag.
    pub fn parts(&self) -> Vec<Part> {
        let mut pairing = Pairing::default();
        for (code, _) in self
            .codes
            .iter()
            .filter(|(code, _)| code.role == Role::Statement)
        {
            blocks::turns(
                self.syntax.language,
                &self.tag[code.range.clone()],
                &mut |turn| pairing.push(code.range.start, turn),
            );
        }
        pairing.parts()
    }

    /// Whether a block has one end in a value and the other outside it.
    pub fn has_torn_value(&self, parts: &[Part]) -> bool {
        let value_at = |at: u32| {
            self.codes_in(at as usize..at as usize + 1)
                .first()
                .and_then(|(_, value)| *value)
        };
        parts
            .iter()
            .any(|part| value_at(part.holder) != value_at(part.first))
    }

    /// Whether every way through the tag's branches has the attribute.
    pub fn always_has(&self, name: &str, parts: &[Part]) -> bool {
        let mut starts = self
            .named(name)
            .map(|attribute| attribute.name.start)
            .peekable();
        // For each open block: whether the way before it had it, whether all its branches have, and
        // whether one of them is always taken.
        let (mut has, mut open) = (false, Vec::<(bool, bool, bool)>::new());
        for part in parts {
            while starts
                .next_if(|&start| start < part.holder as usize)
                .is_some()
            {
                has = true;
            }
            let (before, all, has_else) = if part.duty == Duty::Open {
                (has, true, false)
            } else {
                open.pop().unwrap_or_default()
            };
            match part.duty {
                Duty::Open => open.push((before, all, has_else)),
                Duty::Divide(is_last) => open.push((before, all && has, has_else || is_last)),
                Duty::Close => {}
            }
            has = part.duty == Duty::Close && (before || all && has && has_else);
        }
        has || starts.next().is_some()
    }
}
