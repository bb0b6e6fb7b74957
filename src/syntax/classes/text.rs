//! The classes in text that stands between pieces of code.

use super::found::{Found, Home, Literal};
use super::names::named_for_classes;
use super::places::tokens_of_code;
use super::reader::Reader;
use super::tokens::Bracket;
use super::words::{self, Piece};
use crate::syntax::template::language::Language;
use std::ops::Range;

/// A stretch of a list of classes. The code on a side is empty where the list ends.
pub struct TextAmongCode<'a> {
    pub code_before: &'a str,
    pub text: &'a str,
    pub code_after: &'a str,
}

impl TextAmongCode<'_> {
    /// The part of the text that the engine prints. In `a {{- b }}`, no space parts the two.
    pub(super) fn printed(&self, language: &Language) -> Range<usize> {
        let mut printed = self.text;
        if language.trims_after(self.code_before) {
            printed = printed.trim_ascii_start();
        }
        let start = self.text.len() - printed.len();
        if language.trims_before(self.code_after) {
            printed = printed.trim_ascii_end();
        }
        start..start + printed.len()
    }

    /// The classes of the text, given that its code may print anything.
    pub fn classes(&self, language: &Language) -> Found {
        let mut found = Found::default();
        let company = found.new_company();
        let literal = Literal::new(self.printed(language), Home::Value, company);
        let edge = |code: &str| {
            if code.is_empty() {
                Piece::Space
            } else {
                Piece::Code
            }
        };
        let pieces = [
            edge(self.code_before),
            Piece::Text(found.add_literal(literal)),
            edge(self.code_after),
        ];
        words::add_classes(&mut found, self.text, &pieces);
        found
    }
}

/// The name that a block gives its content, as `{% block body_class %}` does. `None` unless that
/// is a name for classes.
pub fn name_of_class_block(language: &Language, opener: &str) -> Option<String> {
    let tokens = tokens_of_code(language, opener, 0..opener.len());
    let mut found = Found::default();
    let reader = Reader::new(opener, language.dialect, &[], &mut found);
    let (word, arguments) = tokens.split_first()?;
    if !reader.is_among(word, language.naming_blocks) {
        return None;
    }
    let arguments = arguments
        .first()?
        .inside(Bracket::Round)
        .unwrap_or(arguments);
    // Smarty writes `{block name="body_class"}`.
    let arguments = match arguments {
        [_, sign, name @ ..] if reader.is(sign, "=") => name,
        _ => arguments,
    };
    // The colon of Ruby's `content_for :body_class` is a token by itself.
    let name = arguments.iter().find(|token| !token.is_sign())?;
    let name = reader.plain_text(name)?;
    // Django runs the words together, as in `bodyclass`.
    let is_for_classes = named_for_classes(name).is_some() || name.starts_with("bodyclass");
    is_for_classes.then(|| name.to_owned())
}
