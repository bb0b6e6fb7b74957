//! The classes that a JavaScript expression always gives, and edits of those.
//!
//! Invariant: only a shape whose value is sure is looked into. In
//!
//! ```text
//! cn("btn", on ? "up wide" : "wide", on && "lit", look)
//! ```
//!
//! `btn` and `wide` are fixed, and a new class can join the first string. Nothing can be added to
//! `look` alone, which may be `undefined` or a function.

use super::found::Found;
use super::names::CLASS_LISTERS;
use super::reader::Reader;
use super::spell::escaped;
use super::tokens::{Bracket, Kind, Token, tokens};
use crate::syntax::patch::{self, Patch};
use crate::syntax::template::dialects::JAVASCRIPT;
use rustc_hash::FxHashSet;
use std::ops::Range;

/// An expression, as far as its value is known.
enum Shape<'t> {
    /// One string or template literal, or a string and all that is added to it with `+`.
    Text(Vec<&'t [Token]>),
    /// The branches of `a ? b : c`.
    Choice([&'t [Token]; 2]),
    /// Classes that a function or `join` puts together.
    List {
        items: Vec<&'t [Token]>,
        /// Whether a further item is known to be more classes, which is not so for a project's own
        /// function.
        takes_more: bool,
    },
    /// `undefined` or `null`.
    Nothing(&'t Token),
    Unknown,
}

/// A whole class that a string spells.
struct Word {
    range: Range<usize>,
    /// The stretch of the string that it is in.
    text: Range<usize>,
}

/// The classes that `code`, an expression in braces, always gives.
pub fn fixed_classes<'a>(code: &'a str, helpers: &[String]) -> Vec<&'a str> {
    let mut found = Found::default();
    let reader = Reader::new(code, &JAVASCRIPT, helpers, &mut found);
    let words = reader.fixed_words(&tokens_in_braces(code));
    words.into_iter().map(|word| &code[word.range]).collect()
}

/// `code` without the fixed classes `removed`, and with the classes `added`. `None` if that cannot be
/// done for sure.
pub fn with_classes(
    code: &str,
    removed: &[&str],
    added: &[&str],
    helpers: &[String],
) -> Option<String> {
    let mut code = code.to_owned();
    for class in removed {
        code = edited(&code, helpers, |reader, tokens, patches| {
            let words = reader.fixed_words(tokens).into_iter();
            let own = words.filter(|word| reader.source[word.range.clone()] == **class);
            patches.extend(own.map(|word| removal(reader.source, &word)));
            Some(())
        })?;
    }
    if added.is_empty() {
        return Some(code);
    }
    edited(&code, helpers, |reader, tokens, patches| {
        reader.add_classes(tokens, &added.join(" "), patches)
    })
}

fn edited(
    code: &str,
    helpers: &[String],
    edit: impl FnOnce(&Reader, &[Token], &mut Vec<Patch>) -> Option<()>,
) -> Option<String> {
    let mut found = Found::default();
    let reader = Reader::new(code, &JAVASCRIPT, helpers, &mut found);
    let mut patches = Vec::new();
    edit(&reader, &tokens_in_braces(code), &mut patches)?;
    patch::settle(&mut patches);
    Some(patch::patched(code, &patches))
}

fn tokens_in_braces(code: &str) -> Vec<Token> {
    let inside = code
        .strip_prefix('{')
        .and_then(|rest| rest.strip_suffix('}'));
    inside.map_or(Vec::new(), |inside| {
        tokens(&JAVASCRIPT, code, 1..1 + inside.len())
    })
}

/// Takes a word out, with the space after it. One that is last in its text takes that before it.
fn removal(source: &str, word: &Word) -> Patch {
    let before = &source[word.text.start..word.range.start];
    let after = &source[word.range.end..word.text.end];
    if after.is_empty() && !before.trim_ascii().is_empty() {
        let start = word.text.start + before.trim_ascii_end().len();
        return Patch::removing(start..word.range.end);
    }
    Patch::removing(word.range.start..word.text.end - after.trim_ascii_start().len())
}

impl Reader<'_> {
    fn shape_of<'t>(&self, tokens: &'t [Token]) -> Shape<'t> {
        if let Some(branches) = self.outermost_branches(tokens) {
            return Shape::Choice(branches);
        }
        match tokens {
            [only] if self.is_among(only, &["undefined", "null"]) => Shape::Nothing(only),
            [only] if let Some(inner) = only.inside(Bracket::Round) => self.shape_of(inner),
            [name, call] if let Some(arguments) = call.inside(Bracket::Round) => {
                self.shape_of_call(name, arguments)
            }
            [array, methods @ ..] if let Some(items) = array.inside(Bracket::Square) => {
                self.shape_of_array(items, methods)
            }
            [first, rest @ ..] if first.is_string() => {
                let is_in_sum = |token: &Token| {
                    let is_keyword = self.is_among(token, &["in", "instanceof", "as", "satisfies"]);
                    !is_keyword && (!token.is_sign() || self.is_among(token, &["+", ".", "?."]))
                };
                let terms = self.split(tokens, &["+"]);
                if terms[0].len() == 1 && rest.iter().all(is_in_sum) {
                    Shape::Text(terms)
                } else {
                    Shape::Unknown
                }
            }
            _ => Shape::Unknown,
        }
    }

    /// The `b` and the `c ? d : e` of `a ? b : c ? d : e`.
    fn outermost_branches<'t>(&self, tokens: &'t [Token]) -> Option<[&'t [Token]; 2]> {
        // Each branch is read again, so the limit bounds both the time and the depth.
        const MOST_CONDITIONS: usize = 16;
        let questions = tokens.iter().filter(|token| self.is(token, "?")).count();
        if questions > MOST_CONDITIONS || self.has_operator(tokens, &[",", "=", "=>", "+="]) {
            return None;
        }
        let question = tokens.iter().position(|token| self.is(token, "?"))?;
        let mut open = 0usize;
        for (index, token) in tokens.iter().enumerate().skip(question) {
            open += usize::from(self.is(token, "?"));
            open -= usize::from(self.is(token, ":"));
            if open == 0 {
                return Some([&tokens[question + 1..index], &tokens[index + 1..]]);
            }
        }
        None
    }

    fn shape_of_call<'t>(&self, name: &Token, arguments: &'t [Token]) -> Shape<'t> {
        let takes_more = self.is_among(name, &CLASS_LISTERS);
        if !takes_more && !self.is_helper(name) {
            return Shape::Unknown;
        }
        Shape::List {
            items: self.items_of(arguments),
            takes_more,
        }
    }

    /// `[…].join(" ")`, with or without a `.filter(Boolean)` before that.
    fn shape_of_array<'t>(&self, items: &'t [Token], methods: &[Token]) -> Shape<'t> {
        let spelled: String = methods.iter().map(|token| self.text(token)).collect();
        let joining = spelled.strip_prefix(".filter(Boolean)").unwrap_or(&spelled);
        if ![".join(' ')", ".join(\" \")"].contains(&joining) {
            return Shape::Unknown;
        }
        Shape::List {
            items: self.items_of(items),
            takes_more: true,
        }
    }

    fn items_of<'t>(&self, tokens: &'t [Token]) -> Vec<&'t [Token]> {
        let mut items = self.split(tokens, &[","]);
        items.retain(|item| !item.is_empty());
        items
    }

    /// Each place of a class that the expression always gives.
    fn fixed_words(&self, tokens: &[Token]) -> Vec<Word> {
        match self.shape_of(tokens) {
            Shape::Text(terms) => self.words_of_sum(&terms),
            Shape::List { items, .. } => {
                let items = items.into_iter();
                items.flat_map(|item| self.fixed_words(item)).collect()
            }
            Shape::Choice(branches) => {
                let [mut words, other] = branches.map(|branch| self.fixed_words(branch));
                let texts = |words: &[Word]| -> FxHashSet<_> {
                    words
                        .iter()
                        .map(|word| &self.source[word.range.clone()])
                        .collect()
                };
                let shared = &texts(&words) & &texts(&other);
                words.extend(other);
                words.retain(|word| shared.contains(&self.source[word.range.clone()]));
                words
            }
            Shape::Nothing(_) | Shape::Unknown => Vec::new(),
        }
    }

    /// The words of the strings among `terms` that no code and no other string touches.
    fn words_of_sum(&self, terms: &[&[Token]]) -> Vec<Word> {
        let mut words = Vec::new();
        for (term_index, term) in terms.iter().enumerate() {
            let [
                Token {
                    kind: Kind::String(_, parts),
                    ..
                },
            ] = term
            else {
                continue;
            };
            for (part_index, part) in parts.iter().enumerate() {
                if !matches!(part.kind, Kind::Text) {
                    continue;
                }
                let is_first = term_index == 0 && part_index == 0;
                let is_last = term_index + 1 == terms.len() && part_index + 1 == parts.len();
                let mut start = part.range.start;
                for spelled in self.text(part).split(|c: char| c.is_ascii_whitespace()) {
                    let range = start..start + spelled.len();
                    start = range.end + 1;
                    let is_whole = (is_first || range.start > part.range.start)
                        && (is_last || range.end < part.range.end);
                    if is_whole && !range.is_empty() {
                        let text = part.range.clone();
                        words.push(Word { range, text });
                    }
                }
            }
        }
        words
    }

    fn add_classes(&self, tokens: &[Token], classes: &str, patches: &mut Vec<Patch>) -> Option<()> {
        match self.shape_of(tokens) {
            Shape::Text(terms) => patches.push(self.added_to_sum(&terms, classes)?),
            Shape::Choice(branches) => {
                for branch in branches {
                    self.add_classes(branch, classes, patches)?;
                }
            }
            Shape::List { items, takes_more } => match items[..] {
                [first @ [only], ..] if only.is_string() => {
                    self.add_classes(first, classes, patches)?
                }
                [[first, ..], ..] if takes_more => {
                    let start = first.range.start;
                    let item = format!("{}, ", self.new_string(classes)?);
                    patches.push(Patch::new(start..start, item));
                }
                _ => return None,
            },
            Shape::Nothing(token) => {
                patches.push(Patch::new(token.range.clone(), self.new_string(classes)?));
            }
            Shape::Unknown => return None,
        }
        Some(())
    }

    /// The classes go last if a string ends the sum, and else first.
    fn added_to_sum(&self, terms: &[&[Token]], classes: &str) -> Option<Patch> {
        if let [string] = terms.last()?
            && let Kind::String(form, parts) = &string.kind
        {
            let last = parts.last()?;
            let old = self.text(last);
            let is_empty = old.trim_ascii().is_empty() && parts.len() == 1 && terms.len() == 1;
            let space = if is_empty { "" } else { " " };
            let end = last.range.start + old.trim_ascii_end().len();
            return Some(Patch::new(
                end..end,
                [space, &escaped(classes, form)?].concat(),
            ));
        }
        let Kind::String(form, parts) = &terms.first()?.first()?.kind else {
            return None;
        };
        let start = parts.first()?.range.start;
        Some(Patch::new(start..start, escaped(classes, form)? + " "))
    }

    /// A string in the quotes that the expression has already, and else in double ones.
    fn new_string(&self, classes: &str) -> Option<String> {
        let has_single_quotes = self.source.contains('\'') && !self.source.contains('"');
        let quote = if has_single_quotes { "'" } else { "\"" };
        let form = self
            .dialect
            .strings
            .iter()
            .find(|form| form.opener == quote)?;
        Some([quote, &escaped(classes, form)?, quote].concat())
    }
}
