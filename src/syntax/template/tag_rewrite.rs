//! Rewriting a tag that may hold code, so that only one attribute changes.

use super::blocks;
use super::blocks::Turn;
use super::literal;
use super::literal::Stretch;
use super::tag_layout::TagLayout;
use crate::syntax::html::escape::Target;
use crate::syntax::html::tag::{Attribute, Quoting};

/// What becomes of one place where an attribute is written, or could be.
pub enum New<'a> {
    Same,
    Absent,
    Bare,
    Value(Vec<Stretch<'a>>),
}

pub fn is_lone_code(value: &[Stretch]) -> bool {
    matches!(
        value,
        [Stretch::Literal(""), Stretch::Code(_), Stretch::Literal("")]
    )
}

/// A tag that is being written from an old one, with the code that it should come to have.
pub struct NewTag<'l, 'a> {
    layout: &'l TagLayout<'a>,
    name: &'a str,
    pub text: String,
    pub copied: usize,
    pub codes: Vec<&'a str>,
}

impl<'l, 'a> NewTag<'l, 'a> {
    /// For an edit of the attribute `name`.
    pub fn from(layout: &'l TagLayout<'a>, name: &'a str) -> Self {
        Self {
            layout,
            name,
            text: String::with_capacity(layout.tag.len() + 32),
            copied: 0,
            codes: Vec::new(),
        }
    }

    pub fn copy_to(&mut self, end: usize) {
        let layout = self.layout;
        self.codes.extend(
            layout
                .codes_in(self.copied..end)
                .iter()
                .map(|(code, _)| &layout.tag[code.range.clone()]),
        );
        self.text.push_str(&layout.tag[self.copied..end]);
        self.copied = end;
    }

    pub fn change(&mut self, old: &Attribute, new: &New<'a>) {
        let (layout, start) = (self.layout, old.name.start.min(old.value.start));
        let (is_shorthand, opening) = (
            start < old.name.start,
            old.value.start - usize::from(matches!(old.quoting, Quoting::Quoted(_))),
        );
        match new {
            New::Same => return,
            New::Absent => self.copy_to(if self.is_parted_after(old) {
                old.lead
            } else {
                start
            }),
            _ if is_shorthand => {
                self.copy_to(start);
                self.text.push_str(&layout.tag[old.name.clone()]);
            }
            New::Value(_) if old.quoting != Quoting::Bare => self.copy_to(opening),
            _ => self.copy_to(old.name.end),
        }
        if let New::Value(value) = new {
            self.text
                .push_str(if is_shorthand || old.quoting == Quoting::Bare {
                    "="
                } else {
                    ""
                });
            self.push_value(Some(old), value);
        }
        self.copied = old.end;
    }

    /// Whether what follows an attribute has its own space, so that the one before it can go.
    fn is_parted_after(&self, old: &Attribute) -> bool {
        let layout = self.layout;
        let mut after = old.end;
        if let [(code, _)] = layout.codes_in(old.end..old.end + 1) {
            let statement = &layout.tag[code.range.clone()];
            blocks::turns(layout.syntax.language, statement, &mut |turn| {
                if matches!(turn, Turn::Close(_)) && !statement.starts_with('@') {
                    after = code.range.end;
                }
            });
        }
        let follows_unquoted = || {
            layout
                .attributes
                .iter()
                .any(|other| other.end == old.lead && other.quoting == Quoting::Unquoted)
        };
        let rest = &layout.tag[after..];
        rest.starts_with(|c: char| c.is_ascii_whitespace() || c == '>')
            || rest == "/>" && !follows_unquoted()
    }

    pub fn add(&mut self, place: usize, new: &New<'a>) {
        self.copy_to(place);
        let lacks_value = self
            .layout
            .attributes
            .last()
            .is_some_and(|last| last.end == place && last.lacks_value())
            && self.text.ends_with('=');
        self.text
            .extend([if lacks_value { "\"\" " } else { " " }, self.name]);
        match new {
            New::Value(value) => {
                self.text.push('=');
                self.push_value(None, value);
            }
            _ if place < self.layout.end => self.text.push_str("=\"\""),
            _ => {}
        }
    }

    /// With its quotes.
    fn push_value(&mut self, old: Option<&Attribute>, new: &[Stretch<'a>]) {
        let (syntax, old_value) = (
            self.layout.syntax,
            old.map_or(Vec::new(), |old| self.layout.value(old)),
        );
        let is_binding = syntax.language.is_binding(self.name);
        let minds_quotes = is_binding || syntax.language.quotes_end_code;
        let has = |quote: u8| {
            new.iter().any(|stretch| {
                (is_binding || stretch.code().is_some())
                    && stretch.source().as_bytes().contains(&quote)
            })
        };
        let usual = if let Some(Quoting::Quoted(quote)) = old.map(|old| old.quoting) {
            quote
        } else {
            b'"'
        };
        let other = if usual == b'"' { b'\'' } else { b'"' };
        let quote = if minds_quotes && has(usual) && !has(other) {
            other
        } else {
            usual
        };
        let (mut spelled, mut needs_quotes) = (String::new(), false);
        for (index, stretch) in new.iter().enumerate() {
            let twin = if index + 1 == new.len() && index > 0 {
                old_value.last()
            } else {
                old_value.get(index)
            };
            match *stretch {
                Stretch::Code(code) => {
                    self.codes.push(code);
                    spelled.push_str(code);
                }
                Stretch::Literal(text) => {
                    needs_quotes |=
                        text.contains(|c: char| c.is_ascii_whitespace() || "\"'=<>`".contains(c));
                    spelled.push_str(&if is_binding {
                        text.replace(
                            char::from(quote),
                            if quote == b'"' { "&quot;" } else { "&#39;" },
                        )
                    } else {
                        literal::spell(
                            syntax,
                            twin.map_or("", Stretch::source),
                            text,
                            Target::Attribute(quote),
                        )
                    });
                }
            }
        }
        let was_unquoted =
            old.is_some_and(|old| old.quoting == Quoting::Unquoted && !old.value.is_empty());
        let stays_unquoted = was_unquoted
            && !needs_quotes
            && !spelled.is_empty()
            && new.len() == old_value.len()
            && !syntax.is_xml;
        let quote = Some(char::from(quote)).filter(|_| {
            !(stays_unquoted || syntax.language.has_unquoted_code && is_lone_code(new))
        });
        self.text
            .extend(quote.into_iter().chain(spelled.chars()).chain(quote));
    }

    pub fn reads_back(&mut self) -> bool {
        let read = TagLayout::of(self.layout.syntax, &self.text);
        let mut codes: Vec<_> = read
            .codes
            .iter()
            .map(|(code, _)| &read.tag[code.range.clone()])
            .collect();
        codes.sort_unstable();
        self.codes.sort_unstable();
        read.is_whole && codes == self.codes
    }
}
