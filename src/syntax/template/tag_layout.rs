//! A start tag in a template or in XML, taken apart: its attributes, its code and its branches.

use super::blocks;
use super::blocks::{Duty, Pairing, Part};
use super::code::Finder;
use super::coded_tag::{TagReader, name_end};
use super::language::Role;
use super::literal::Stretch;
use super::meaning::props;
use crate::syntax::Syntax;
use crate::syntax::html::tag::{self, Attribute, Attributes};
use std::ops::Range;

/// A piece of code in a tag.
pub struct CodeInTag {
    pub range: Range<usize>,
    pub role: Role,
    /// The start of the value that it is in, if it is in one.
    value_start: Option<usize>,
}

/// The pieces of one start tag. Every position and range is an offset into `tag`.
pub struct TagLayout<'a> {
    pub syntax: Syntax,
    pub tag: &'a str,
    pub name_end: usize,
    /// In order, with those of every branch. So a name can occur more than once.
    pub attributes: Vec<Attribute>,
    /// In order.
    pub codes: Vec<CodeInTag>,
    /// The end of the last attribute or code.
    pub end: usize,
    /// Whether the text is exactly one tag: its `>` is found, and nothing follows that.
    pub is_whole: bool,
}

impl<'a> TagLayout<'a> {
    pub fn of(syntax: Syntax, tag: &'a str) -> Self {
        let mut finder = Finder::new(syntax.language, tag);
        // The name follows the `<`, but the tag of an implied element is empty.
        let name_start = tag.len().min(1);
        let name_end = name_end(&mut finder, name_start);

        let mut codes = Vec::new();
        let mut reader = TagReader::new(&mut finder, name_end, |code, value_start| {
            codes.push(CodeInTag {
                range: code.range,
                role: code.role,
                value_start,
            });
        });
        let attributes = reader.by_ref().collect();
        let end = reader.position();
        let is_whole = reader
            .finish()
            .is_some_and(|finished| finished.end == tag.len());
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

    /// As [`Self::of`], for a tag of any page. Plain HTML is read by its own rules, and its
    /// attributes mean what they would to a script in the browser.
    pub fn of_any(syntax: Syntax, tag: &'a str) -> Self {
        if syntax.is_template_or_xml() {
            return Self::of(syntax, tag);
        }
        let mut reader = Attributes::of(tag);
        let attributes = reader.by_ref().collect();
        Self {
            syntax: Syntax::SCRIPTED_HTML,
            tag,
            name_end: tag::name_end(tag.as_bytes(), tag.len().min(1)),
            attributes,
            codes: Vec::new(),
            end: reader.position(),
            is_whole: reader.finish().is_some_and(|end| end.end == tag.len()),
        }
    }

    /// Each attribute with this name. Case counts only in XML.
    pub fn named<'s>(&'s self, name: &'s str) -> impl Iterator<Item = &'s Attribute> {
        self.attributes.iter().filter(move |attribute| {
            if self.syntax.is_xml {
                &self.tag[attribute.name.clone()] == name
            } else if self.syntax.language.meaning.has_props {
                props::is_same_prop(self.element_name(), self.name_of(attribute), name)
            } else {
                attribute.is_named(self.tag, name)
            }
        })
    }

    pub fn element_name(&self) -> &'a str {
        self.tag.get(1..self.name_end).unwrap_or_default()
    }

    pub fn name_of(&self, attribute: &Attribute) -> &'a str {
        &self.tag[attribute.name.clone()]
    }

    /// The name of each attribute, in order.
    pub fn names(&self) -> impl Iterator<Item = &'a str> {
        self.attributes
            .iter()
            .map(|attribute| self.name_of(attribute))
    }

    /// The code that starts in `range`.
    pub fn codes_in(&self, range: Range<usize>) -> &[CodeInTag] {
        let count_before = |at: usize| self.codes.partition_point(|code| code.range.start < at);
        &self.codes[count_before(range.start)..count_before(range.end)]
    }

    pub fn codes_outside_values(&self) -> impl Iterator<Item = &CodeInTag> {
        self.codes.iter().filter(|code| code.value_start.is_none())
    }

    pub fn source_of(&self, code: &CodeInTag) -> &'a str {
        &self.tag[code.range.clone()]
    }

    /// Each range that starts with code and spells `text`, whatever its white space.
    pub fn places_of_code(&self, text: &str) -> Vec<Range<usize>> {
        let is_visible = |&(_, byte): &(usize, u8)| !byte.is_ascii_whitespace();
        let end_of_match = |start: usize| {
            let mut own = self.tag[start..].bytes().enumerate().filter(is_visible);
            let mut end = None;
            for (_, wanted) in text.bytes().enumerate().filter(is_visible) {
                let (offset, byte) = own.next()?;
                if byte != wanted {
                    return None;
                }
                end = Some(start + offset + 1);
            }
            end
        };
        let ends_code = |end: usize| {
            let found = self.codes.binary_search_by_key(&end, |code| code.range.end);
            found.is_ok()
        };
        let mut places: Vec<Range<usize>> = Vec::new();
        for code in &self.codes {
            let start = code.range.start;
            if places.last().is_none_or(|last| last.end <= start)
                && let Some(end) = end_of_match(start)
                && ends_code(end)
            {
                places.push(start..end);
            }
        }
        places
    }

    /// The literals and the code of a value, which alternate. The first and the last are literals,
    /// which may be empty: `a {{ b }}` gives `a `, `{{ b }}` and an empty one.
    pub fn value(&self, attribute: &Attribute) -> Vec<Stretch<'a>> {
        let mut stretches = Vec::new();
        let mut at = attribute.value.start;
        for code in self.codes_in(attribute.value.clone()) {
            stretches.push(Stretch::Literal(&self.tag[at..code.range.start]));
            stretches.push(Stretch::Code(self.source_of(code)));
            at = code.range.end;
        }
        stretches.push(Stretch::Literal(&self.tag[at..attribute.value.end]));
        stretches
    }

    /// The parts of the blocks that both open and close in the tag. The page's structure has no
    /// parts for these, since to it the whole tag is one holder. Here each piece of code is the
    /// holder of its own parts.
    pub fn parts(&self) -> Vec<Part> {
        let mut pairing = Pairing::default();
        for code in &self.codes {
            if code.role == Role::Statement {
                let statement = self.source_of(code);
                blocks::turns(self.syntax.language, statement, &mut |turn| {
                    pairing.push(code.range.start, turn);
                });
            }
        }
        pairing.parts()
    }

    /// Whether a block has one part in a value and another outside that value, as in
    /// `<a class="b{% if c %}" id="d{% endif %}">`. `parts` are those of [`Self::parts`].
    pub fn has_torn_value(&self, parts: &[Part]) -> bool {
        parts
            .iter()
            .any(|part| self.value_around(part.holder) != self.value_around(part.opener_holder))
    }

    /// The start of the value that holds the code at `code_start`, if a value does.
    fn value_around(&self, code_start: u32) -> Option<usize> {
        let at = code_start as usize;
        self.codes_in(at..at + 1).first()?.value_start
    }

    /// Whether every way through the tag's branches has one of the `occurrences` of an attribute,
    /// which are in order. `parts` are those of [`Self::parts`].
    ///
    /// A branch has the attribute if it is written directly in it, or if a block in it has it. A
    /// block has it if all its branches do, and one of them is always taken. For `id`:
    ///
    /// ```text
    /// <a {% if a %}id=b{% else %}id=c{% endif %}>      always
    /// <a {% if a %}id=b{% elif c %}id=d{% endif %}>    not if both conditions fail
    /// ```
    pub fn always_has<'o>(
        occurrences: impl IntoIterator<Item = &'o Attribute>,
        parts: &[Part],
    ) -> bool {
        /// What is known of a block that the walk is inside.
        #[derive(Default)]
        struct OpenBlock {
            /// Whether the branch around the block had the attribute before the block.
            had_it_before: bool,
            /// Whether each of its finished branches has the attribute.
            all_have_it: bool,
            has_else: bool,
        }

        let mut occurrences = occurrences.into_iter().peekable();
        let mut open_blocks = Vec::new();
        // This is about the innermost branch so far. Outside all blocks, that is the tag itself.
        let mut branch_has_it = false;
        for part in parts {
            let is_before_part = |found: &&Attribute| found.name.start <= part.holder as usize;
            while occurrences.next_if(is_before_part).is_some() {
                branch_has_it = true;
            }
            match part.duty {
                Duty::Open => {
                    open_blocks.push(OpenBlock {
                        had_it_before: branch_has_it,
                        all_have_it: true,
                        has_else: false,
                    });
                    branch_has_it = false;
                }
                Duty::Divide { is_else } => {
                    let mut block = open_blocks.pop().unwrap_or_default();
                    block.all_have_it &= branch_has_it;
                    block.has_else |= is_else;
                    open_blocks.push(block);
                    branch_has_it = false;
                }
                Duty::Close => {
                    let block = open_blocks.pop().unwrap_or_default();
                    let block_has_it = block.all_have_it && branch_has_it && block.has_else;
                    branch_has_it = block.had_it_before || block_has_it;
                }
            }
        }
        // Any occurrence that is left stands after all blocks.
        branch_has_it || occurrences.next().is_some()
    }
}
