//! The classes in a start tag.

use super::found::{Company, Entry, Found, Home, Literal};
use super::names::{Maps, named_for_classes};
use super::places::tokens_of_code;
use super::reader::Reader;
use super::text::TextAmongCode;
use super::tokens::{FILLER, tokens};
use super::words::{self, Piece};
use crate::syntax::html::tag::Attribute;
use crate::syntax::template::blocks::{Duty, Part};
use crate::syntax::template::dialect::Dialect;
use crate::syntax::template::language::Role;
use crate::syntax::template::meaning::binding;
use crate::syntax::template::meaning::names::is_same_attribute;
use crate::syntax::template::tag_layout::{CodeInTag, TagLayout};
use std::cell::OnceCell;

/// The classes in a tag. `helpers` are the project's own functions that take classes.
pub fn in_tag(layout: &TagLayout, helpers: &[String]) -> Found {
    let mut search = Search {
        layout,
        helpers,
        found: Found::default(),
        switches: Vec::new(),
        parts: OnceCell::new(),
        filled: OnceCell::new(),
    };
    let meaning = layout.syntax.language.meaning;
    if meaning.classless_elements.contains(&layout.element_name()) {
        return search.found;
    }
    for attribute in &layout.attributes {
        search.read_attribute(attribute);
    }
    for code in layout.codes_outside_values() {
        search.seek_in_code(code, None);
    }
    search.found.lists.push(search.switches);
    search.found
}

struct Search<'a> {
    layout: &'a TagLayout<'a>,
    helpers: &'a [String],
    found: Found,
    switches: Vec<Entry>,
    /// Those of the tag's blocks.
    parts: OnceCell<Vec<Part>>,
    /// The tag with a filler in the place of its code.
    filled: OnceCell<String>,
}

/// A block that the reading of a value is inside.
struct OpenBlock {
    has_else: bool,
    /// That of the text around the block.
    company_outside: Company,
}

impl Search<'_> {
    fn read_attribute(&mut self, attribute: &Attribute) {
        let layout = self.layout;
        let name = layout.name_of(attribute);
        let meaning = layout.syntax.language.meaning;
        let mut holds_text = None;
        if let Some(class) = meaning.class_in_name(name) {
            let start = attribute.name.start;
            self.read_switch(attribute, start + class.start..start + class.end);
        } else if meaning.lists_classes(name) {
            holds_text = Some(Maps::OfClasses);
        } else if let Some(dialect) = binding::dialect_of(layout, name) {
            self.read_expression(attribute, dialect);
        } else {
            holds_text = self.maps_of(attribute);
        }
        match holds_text {
            Some(maps) => self.read_text(attribute, maps),
            None => {
                for code in layout.codes_in(attribute.value.clone()) {
                    self.seek_in_code(code, Some(attribute));
                }
            }
        }
    }

    /// `None` unless the attribute, or the one that it binds, is named for classes.
    fn maps_of(&self, attribute: &Attribute) -> Option<Maps> {
        let name = self.layout.name_of(attribute);
        match binding::bound_by(self.layout, name, "").first() {
            Some(bound) if is_same_attribute(&bound.name, "class") => Some(Maps::OfClasses),
            Some(bound) => named_for_classes(&bound.name),
            None => named_for_classes(name),
        }
    }

    fn read_switch(&mut self, attribute: &Attribute, class: std::ops::Range<usize>) {
        if !self.layout.codes_in(attribute.name.clone()).is_empty() {
            return;
        }
        let company = self.found.new_company();
        let literal = self.found.add_literal(Literal {
            attribute: Some(attribute.clone()),
            ..Literal::new(class, Home::Switch, company)
        });
        words::add_classes(&mut self.found, self.layout.tag, &[Piece::Text(literal)]);
        self.switches.push(Entry {
            range: attribute.start()..attribute.end,
            literal: Some(literal),
            is_keyed: true,
        });
    }

    /// Reads a value that is all one expression. A server's code in it can stand for anything.
    fn read_expression(&mut self, attribute: &Attribute, dialect: &'static Dialect) {
        let layout = self.layout;
        let maps = self.maps_of(attribute);
        let source = if layout.codes.is_empty() {
            layout.tag
        } else {
            self.filled.get_or_init(|| with_code_filled(layout))
        };
        let tokens = tokens(dialect, source, attribute.value.clone());
        let mut reader = Reader::new(source, dialect, self.helpers, &mut self.found);
        reader.attribute = Some(attribute.clone());
        reader.is_expression = true;
        if let Some(maps) = maps {
            reader.maps = maps;
            reader.push_value(&tokens);
            reader.finish_value();
        }
        reader.seek(&tokens);
    }

    /// Reads a value of text and code that is a list of classes.
    fn read_text(&mut self, attribute: &Attribute, maps: Maps) {
        let layout = self.layout;
        let mut pieces = Vec::new();
        let mut blocks = Vec::new();
        let outermost = self.found.new_company();
        let mut company = outermost;
        let mut text_start = attribute.value.start;
        let mut code_before = "";
        let codes = layout.codes_in(attribute.value.clone());
        for code in codes.iter().map(Some).chain([None]) {
            let text_end = code.map_or(attribute.value.end, |code| code.range.start);
            let code_after = code.map_or("", |code| &layout.tag[code.range.clone()]);
            let text = TextAmongCode {
                code_before,
                text: &layout.tag[text_start..text_end],
                code_after,
            };
            let printed = text.printed(layout.syntax.language);
            let range = text_start + printed.start..text_start + printed.end;
            code_before = code_after;
            let literal = self.found.add_literal(Literal {
                attribute: Some(attribute.clone()),
                ..Literal::new(range, Home::Value, company)
            });
            pieces.push(Piece::Text(literal));
            let Some(code) = code else {
                break;
            };
            text_start = code.range.end;

            let duties = self.duties_of(code, attribute);
            let is_in_block = duties.as_ref().is_none_or(|duties| !duties.is_empty());
            pieces.extend(self.printed_by(code, attribute, maps, is_in_block));
            let Some(duties) = duties else {
                pieces.push(Piece::Code);
                continue;
            };
            for duty in duties {
                let company_outside = follow_block(duty, company, &mut blocks, &mut pieces);
                company = company_outside.unwrap_or_else(|| Company {
                    outer: Some(outermost.own),
                    ..self.found.new_company()
                });
            }
        }
        words::add_classes(&mut self.found, layout.tag, &pieces);
    }

    /// What a piece of code does in blocks that other code shares. `None` if one of those reaches
    /// outside the attribute's value.
    fn duties_of(&self, code: &CodeInTag, attribute: &Attribute) -> Option<Vec<Duty>> {
        let parts = self.parts.get_or_init(|| self.layout.parts());
        let start = code.range.start as u32;
        let later = &parts[parts.partition_point(|part| part.holder < start)..];
        let is_in_value = |holder: u32| attribute.value.contains(&(holder as usize));
        let mut duties = Vec::new();
        for part in later.iter().take_while(|part| part.holder == start) {
            if !is_in_value(part.opener_holder) || !is_in_value(part.closer_holder) {
                return None;
            }
            if part.opener_holder != part.closer_holder {
                duties.push(part.duty);
            }
        }
        Some(duties)
    }

    /// The pieces of what code in a list of classes prints. It also seeks in the rest of the code.
    fn printed_by(
        &mut self,
        code: &CodeInTag,
        attribute: &Attribute,
        maps: Maps,
        is_in_block: bool,
    ) -> Vec<Piece> {
        let layout = self.layout;
        let language = layout.syntax.language;
        let tokens = tokens_of_code(language, layout.tag, code.range.clone());
        let mut reader = Reader::new(layout.tag, language.dialect, self.helpers, &mut self.found);
        reader.attribute = Some(attribute.clone());
        reader.maps = maps;
        let has_printed = code.role == Role::Statement && reader.push_printed(&tokens);
        if !has_printed && !is_in_block && code.role != Role::Comment {
            if tokens.is_empty() {
                reader.push(Piece::Code);
            }
            reader.push_value(&tokens);
        }
        let pieces = std::mem::take(&mut reader.pieces);
        reader.seek(&tokens);
        pieces
    }

    fn seek_in_code(&mut self, code: &CodeInTag, attribute: Option<&Attribute>) {
        let layout = self.layout;
        let language = layout.syntax.language;
        let tokens = tokens_of_code(language, layout.tag, code.range.clone());
        let mut reader = Reader::new(layout.tag, language.dialect, self.helpers, &mut self.found);
        reader.attribute = attribute.cloned();
        reader.seek(&tokens);
    }
}

/// Adds the pieces for a part of a block. If that ends the block, this gives the company outside.
fn follow_block(
    duty: Duty,
    company: Company,
    blocks: &mut Vec<OpenBlock>,
    pieces: &mut Vec<Piece>,
) -> Option<Company> {
    match duty {
        Duty::Open => {
            pieces.push(Piece::Open);
            blocks.push(OpenBlock {
                has_else: false,
                company_outside: company,
            });
            None
        }
        Duty::Divide { is_else } => {
            pieces.push(Piece::Divide);
            blocks.last_mut()?.has_else |= is_else;
            None
        }
        Duty::Close => {
            let block = blocks.pop()?;
            if !block.has_else {
                pieces.push(Piece::Divide);
            }
            pieces.push(Piece::Close);
            Some(block.company_outside)
        }
    }
}

/// The tag with as many fillers as its code has bytes, so that every offset stays.
fn with_code_filled(layout: &TagLayout) -> String {
    let mut filled = String::with_capacity(layout.tag.len());
    for code in &layout.codes {
        filled.push_str(&layout.tag[filled.len()..code.range.start]);
        filled.extend(std::iter::repeat_n(char::from(FILLER), code.range.len()));
    }
    filled.push_str(&layout.tag[filled.len()..]);
    filled
}
