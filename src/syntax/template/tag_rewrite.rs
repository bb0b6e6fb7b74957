//! Rewriting a tag that may hold code, so that only one attribute changes.
//!
//! The old tag is copied from left to right, and the occurrences of the attribute are spelled anew
//! on the way. Each piece of code that is copied or written is listed. At the end the new tag is
//! read again, and it must have just that code. This catches new text that would run together with
//! code, as `.png` does after Razor's `@name`.

use super::at_sign;
use super::blocks::{self, Turn};
use super::language::Language;
use super::literal::{self, Stretch};
use super::meaning::spread::first_spread;
use super::places::Places;
use super::tag_layout::TagLayout;
use crate::syntax::html::escape::Target;
use crate::syntax::html::tag::{Attribute, Quoting};
use crate::syntax::html::tag_edit::needs_quoting;

/// What becomes of one occurrence of an attribute.
pub enum Fate<'a> {
    Same,
    Absent,
    /// It is written with no value.
    Bare,
    Value(Vec<Stretch<'a>>),
}

/// Whether a value is one piece of code and nothing else.
pub fn is_lone_code(value: &[Stretch]) -> bool {
    matches!(
        value,
        [Stretch::Literal(""), Stretch::Code(_), Stretch::Literal("")]
    )
}

/// Whether a value has code, and anything more than that one piece.
pub fn is_mixed(value: &[Stretch]) -> bool {
    value.len() > 1 && !is_lone_code(value)
}

/// A tag that is being written from an old one.
pub struct NewTag<'l, 'a> {
    layout: &'l TagLayout<'a>,
    /// The attribute that is edited.
    name: &'a str,
    text: String,
    /// How much of the old tag has been copied or replaced.
    passed: usize,
    /// The code that `text` should be found to have.
    codes: Vec<&'a str>,
}

impl<'l, 'a> NewTag<'l, 'a> {
    pub fn new(layout: &'l TagLayout<'a>, name: &'a str) -> Self {
        Self {
            layout,
            name,
            text: String::with_capacity(layout.tag.len() + 32),
            passed: 0,
            codes: Vec::new(),
        }
    }

    /// Whether it is too late to add anything at this `place` of the old tag.
    pub fn has_passed(&self, place: usize) -> bool {
        place < self.passed
    }

    fn copy_to(&mut self, end: usize) {
        let layout = self.layout;
        for code in layout.codes_in(self.passed..end) {
            self.codes.push(layout.source_of(code));
        }
        self.text.push_str(&layout.tag[self.passed..end]);
        self.passed = end;
    }

    /// Gives the occurrence `old` its fate. Occurrences must come in order.
    pub fn change(&mut self, old: &Attribute, fate: &Fate<'a>) {
        match fate {
            Fate::Same => return,
            Fate::Absent if self.can_drop_space_before(old) => self.copy_to(old.lead),
            Fate::Absent => self.copy_to(old.start()),
            Fate::Bare => self.copy_through_name(old),
            Fate::Value(value) => {
                if old.is_shorthand() || old.quoting == Quoting::Bare {
                    self.copy_through_name(old);
                    self.text.push('=');
                } else {
                    // This keeps any space around the `=`.
                    let quote_len = usize::from(matches!(old.quoting, Quoting::Quoted(_)));
                    self.copy_to(old.value.start - quote_len);
                }
                self.push_value(Some(old), value);
            }
        }
        self.passed = old.end;
    }

    /// Puts an occurrence in the place of `old`, which has another name. `name` has the stretches
    /// of the new one.
    pub fn replace(&mut self, old: &Attribute, name: &[Stretch<'a>], fate: &Fate<'a>) {
        self.copy_to(old.start());
        self.push_name(name);
        if let Fate::Value(value) = fate {
            self.text.push('=');
            // The new value keeps only the quotes of the old one, which was an expression.
            let quotes = Attribute {
                value: old.end..old.end,
                ..old.clone()
            };
            self.push_value(Some(&quotes), value);
        }
        self.passed = old.end;
        self.part_from_next();
    }

    fn push_name(&mut self, name: &[Stretch<'a>]) {
        self.text.push_str(self.name);
        self.codes.extend(name.iter().filter_map(Stretch::code));
    }

    /// Adds a space if the old tag goes on with a name or a spread, as in `<a b="c"d>`.
    fn part_from_next(&mut self) {
        let layout = self.layout;
        let starts_here = |attribute: &Attribute| attribute.start() == self.passed;
        if layout.attributes.iter().any(starts_here) || first_spread(layout) == Some(self.passed) {
            self.text.push(' ');
        }
    }

    fn copy_through_name(&mut self, old: &Attribute) {
        if old.is_shorthand() {
            // The name of `{href}` is inside its braces, which are its value.
            self.copy_to(old.start());
            self.text.push_str(&self.layout.tag[old.name.clone()]);
        } else {
            self.copy_to(old.name.end);
        }
    }

    /// Whether the space before an attribute can go with it. It can if what follows has a space of
    /// its own, or needs none. In `<a b c="d"e>`, the space before `c` must stay for `e`.
    fn can_drop_space_before(&self, old: &Attribute) -> bool {
        let layout = self.layout;
        let rest = &layout.tag[self.past_closer(old.end)..];
        if rest.starts_with(|c: char| c.is_ascii_whitespace() || c == '>') {
            return true;
        }
        // A `/` would become part of a value that has no quotes.
        let is_unquoted_before =
            |other: &Attribute| other.end == old.lead && other.quoting == Quoting::Unquoted;
        rest == "/>" && !layout.attributes.iter().any(is_unquoted_before)
    }

    /// The end of the statement at `at` if it closes a block, and otherwise `at`. Such a statement
    /// prints nothing, so it is what follows it that needs a space. `@endif` needs one itself.
    fn past_closer(&self, at: usize) -> usize {
        let [code] = self.layout.codes_in(at..at + 1) else {
            return at;
        };
        let statement = self.layout.source_of(code);
        let mut closes = false;
        blocks::turns(self.layout.syntax.language, statement, &mut |turn| {
            closes |= matches!(turn, Turn::Close(_));
        });
        if closes && !at_sign::is_open_ended(statement) {
            code.range.end
        } else {
            at
        }
    }

    /// Adds an occurrence at this `place` of the old tag. `name` has the stretches of its name.
    pub fn add(&mut self, place: usize, name: &[Stretch<'a>], fate: &Fate<'a>) {
        self.copy_to(place);
        // After `a=`, the new name would be read as that value.
        let last = self.layout.attributes.last();
        let awaits_value = last.is_some_and(|last| last.end == place && last.lacks_value());
        if awaits_value && self.text.ends_with('=') {
            self.text.push_str("\"\"");
        }
        self.text.push(' ');
        self.push_name(name);
        let is_last = place >= self.layout.end;
        // What code prints must not become part of a bare name. A spread prints no such thing.
        let has_props = self.layout.syntax.language.meaning.has_props;
        let may_run_on = !is_last && !has_props && first_spread(self.layout).is_none();
        if let Fate::Value(value) = fate {
            self.text.push('=');
            self.push_value(None, value);
        } else if may_run_on {
            self.text.push_str("=\"\"");
        }
        if !is_last {
            self.part_from_next();
        }
    }

    /// Writes the value `new` in the place of that of `old`, with quotes unless it needs none.
    fn push_value(&mut self, old: Option<&Attribute>, new: &[Stretch<'a>]) {
        let old_value = old.map_or(Vec::new(), |old| self.layout.value(old));
        let quote = self.quote_for(old, new);
        let mut spelled = String::new();
        for (index, stretch) in new.iter().enumerate() {
            match *stretch {
                Stretch::Code(code) => {
                    self.codes.push(code);
                    spelled.push_str(code);
                }
                Stretch::Literal(text) => {
                    // A literal keeps the spelling of the old one in the same place. The last ones
                    // go together, however many there are before them.
                    let is_last_of_several = index > 0 && index + 1 == new.len();
                    let old_literal = if is_last_of_several {
                        old_value.last()
                    } else {
                        old_value.get(index)
                    };
                    let old_source = old_literal.map_or("", Stretch::source);
                    spelled.push_str(&self.spell_literal(old_source, text, quote));
                }
            }
        }

        let syntax = self.layout.syntax;
        let was_unquoted =
            old.is_some_and(|old| old.quoting == Quoting::Unquoted && !old.value.is_empty());
        let stays_unquoted = was_unquoted
            && !syntax.is_xml
            && !syntax.language.meaning.has_props
            && !spelled.is_empty()
            && new.len() == old_value.len()
            && !has_text_beside_whole_value(syntax.language, new)
            && !new.iter().any(needs_quotes);
        if stays_unquoted || syntax.language.has_unquoted_code && is_lone_code(new) {
            self.text.push_str(&spelled);
        } else {
            self.text.push(char::from(quote));
            self.text.push_str(&spelled);
            self.text.push(char::from(quote));
        }
    }

    /// The old quote, or `"`. It changes only to spare code that has it, where the tag is read as
    /// HTML before the code is: `:title='a("b")'`.
    fn quote_for(&self, old: Option<&Attribute>, new: &[Stretch]) -> u8 {
        let language = self.layout.syntax.language;
        let usual = match old.map(|old| old.quoting) {
            Some(Quoting::Quoted(quote)) => quote,
            _ if language.enclosure == Some(b'"') => b'\'',
            _ => b'"',
        };
        let is_expression = language.is_expression(self.name);
        if !is_expression && !language.quotes_end_code {
            return usual;
        }
        // Where the value is an expression, all of it is code.
        let is_code = |stretch: &&Stretch| is_expression || stretch.code().is_some();
        let is_in_code = |quote: u8| {
            let mut codes = new.iter().filter(is_code);
            codes.any(|code| code.source().as_bytes().contains(&quote))
        };
        let other = if usual == b'"' { b'\'' } else { b'"' };
        if is_in_code(usual) && !is_in_code(other) {
            other
        } else {
            usual
        }
    }

    /// The source for one literal of a value in `quote`s. It keeps the spelling of `old_source`
    /// where it can.
    fn spell_literal(&self, old_source: &str, text: &str, quote: u8) -> String {
        let syntax = self.layout.syntax;
        if !syntax.language.is_expression(self.name) {
            return literal::spell(syntax, old_source, text, Target::Attribute(quote));
        }
        // An expression stays as it was typed, but for a quote that would end it.
        let reference = if quote == b'"' { "&quot;" } else { "&#39;" };
        text.replace(char::from(quote), reference)
    }

    /// The new tag, unless it would not be read as one whole tag with the code that it should have.
    pub fn finish(mut self) -> Option<String> {
        self.copy_to(self.layout.tag.len());
        let read = TagLayout::of(self.layout.syntax, &self.text);
        let mut found: Vec<_> = read.codes.iter().map(|code| read.source_of(code)).collect();
        found.sort_unstable();
        self.codes.sort_unstable();
        let reads_back = read.is_whole && found == self.codes;
        reads_back.then_some(self.text)
    }
}

fn needs_quotes(stretch: &Stretch) -> bool {
    matches!(stretch, Stretch::Literal(text) if text.contains(needs_quoting))
}

/// Whether a value has text beside code that must be all of one, as HEEx's `{a}` must.
fn has_text_beside_whole_value(language: &Language, value: &[Stretch]) -> bool {
    let codes = value.iter().filter_map(Stretch::code);
    let mut fences = codes.filter_map(|code| language.fence_of(code));
    language.has_unquoted_code
        && is_mixed(value)
        && fences.any(|fence| !fence.places.contains(Places::VALUE))
}
