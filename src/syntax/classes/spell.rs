//! Writing new classes in the place of an old one, so that they are read as just that text.

use super::found::{Home, Literal};
use crate::syntax::Syntax;
use crate::syntax::html::escape::Target;
use crate::syntax::html::reference::{Within, decode};
use crate::syntax::html::tag::{Attribute, Quoting};
use crate::syntax::html::tag_edit::needs_quoting;
use crate::syntax::patch::Patch;
use crate::syntax::template::dialect::StringForm;
use crate::syntax::template::language::End;
use crate::syntax::template::literal;
use std::ops::Range;

/// The place of a class, or of a fragment of one.
pub struct Site<'a> {
    pub syntax: Syntax,
    pub source: &'a str,
    pub literal: &'a Literal,
    pub range: Range<usize>,
}

impl Site<'_> {
    /// The patch that puts the classes `new` here. `None` if this place cannot hold them.
    pub fn patch(&self, new: &str) -> Option<Patch> {
        let old = &self.source[self.range.clone()];
        let text = match self.literal.home {
            Home::Value => self.in_value(old, new),
            Home::String(form) => self.in_code(escaped(new, form)?)?,
            Home::BareKey | Home::Symbol if is_name(new) => new.to_owned(),
            Home::BareKey => self.quoted(new)?,
            Home::Shorthand if is_name(new) => format!("{new}: {old}"),
            Home::Shorthand => format!("{}: {old}", self.quoted(new)?),
            Home::Symbol => {
                let with_colon = self.range.start - 1..self.range.end;
                return Some(Patch::new(with_colon, self.quoted(new)?));
            }
            Home::Switch => return self.switches(self.literal.attribute.as_ref()?, new),
            Home::Apply => self.in_sheet(new)?,
        };
        Some(Patch::new(self.range.clone(), text))
    }

    /// Whether the attribute's value must be put in quotes once it has the classes `new`.
    pub fn needs_quotes(&self, new: &str) -> bool {
        let is_unquoted = |attribute: &Attribute| attribute.quoting == Quoting::Unquoted;
        matches!(self.literal.home, Home::Value)
            && self.literal.attribute.as_ref().is_some_and(is_unquoted)
            && (new.is_empty() || new.contains(needs_quoting) || new.ends_with('/'))
    }

    fn attribute_quote(&self) -> Option<char> {
        match self.literal.attribute.as_ref()?.quoting {
            Quoting::Quoted(quote) => Some(quote.into()),
            _ => None,
        }
    }

    fn in_value(&self, old: &str, new: &str) -> String {
        let quote = self.attribute_quote().unwrap_or('"');
        // Tailwind looks for `[&>*]:p-2` in the source, so it is escaped only where it must be.
        let has_no_reference = |text: &str| decode(text, Within::Attribute) == text;
        let is_safe = !self.syntax.is_xml
            && !new.contains([quote, '<'])
            && (self.syntax.language.enclosure.is_none() || !new.contains('\\'))
            && !literal::has_delimiter(self.syntax.language, new);
        if is_safe && has_no_reference(new) && has_no_reference(old) {
            return new.to_owned();
        }
        literal::spell(self.syntax, old, new, Target::Attribute(quote as u8))
    }

    /// A new string, in the quotes that its attribute does not have.
    fn quoted(&self, new: &str) -> Option<String> {
        let is_in_single_quotes = self.attribute_quote() == Some('\'');
        let quote = if is_in_single_quotes { "\"" } else { "'" };
        let dialect = self
            .literal
            .expression
            .unwrap_or(self.syntax.language.dialect);
        let form = dialect.strings.iter().find(|form| form.opener == quote)?;
        let text = self.in_code(escaped(new, form)?)?;
        Some([quote, &text, quote].concat())
    }

    /// Spells the text of a string so that it ends neither its code nor what holds that.
    fn in_code(&self, text: String) -> Option<String> {
        let language = self.syntax.language;
        let is_closer = |end: End| match end {
            End::At(closer) | End::OutsideOrLast(closer) => text.contains(closer),
            _ => false,
        };
        if text.contains("</") || language.fences.iter().any(|fence| is_closer(fence.end)) {
            return None;
        }
        let quote = self.attribute_quote();
        let has_quote = quote.is_some_and(|quote| text.contains(quote));
        let Some(dialect) = self.literal.expression else {
            // A server may print the string as it is, where its quote would end the value.
            return (!has_quote || language.has_unquoted_code).then_some(text);
        };
        let breaks_bare_value = quote.is_none() && text.contains(needs_quoting);
        if breaks_bare_value || literal::has_delimiter(language, &text) {
            return None;
        }
        if !dialect.reads_references {
            return (!has_quote).then_some(text);
        }
        let target = Target::Attribute(quote.unwrap_or('"') as u8);
        let could_have_reference = text.contains('&') && text.contains(';');
        if has_quote || could_have_reference {
            return Some(literal::spell(Syntax::HTML, "", &text, target));
        }
        Some(text)
    }

    fn in_sheet(&self, new: &str) -> Option<String> {
        let has_brackets = new.contains('[') && new.ends_with(']');
        let ends_rule = new.contains([';', '{', '}', '"', '\'']) && !has_brackets;
        let is_code = literal::has_delimiter(self.syntax.language, new);
        let is_markup = new.contains("</") || self.syntax.is_xml && new.contains(['<', '&']);
        (!ends_rule && !is_code && !is_markup && !new.contains("/*")).then(|| new.to_owned())
    }

    /// One attribute for each new class, in the place of an `attribute` such as `class:dim={on}`.
    fn switches(&self, attribute: &Attribute, new: &str) -> Option<Patch> {
        let source = self.source;
        let before = &source[attribute.start()..self.range.start];
        let after = &source[self.range.end..attribute.end];
        // A sign that parts the name from the class would end the class too, as in `[class.p-1.5]`.
        let ends_class =
            |c: char| "\"'=<>/`{}|".contains(c) || "[].".contains(c) && before.contains('[');
        if new.contains(ends_class) {
            return None;
        }
        let name = &source[attribute.name.clone()];
        let old = &source[self.range.clone()];
        let shorthand = self.syntax.language.meaning.shorthand(name);
        let shorthand = shorthand.filter(|_| attribute.quoting == Quoting::Bare);
        let separator = match &source[attribute.lead..attribute.start()] {
            "" => " ",
            own => own,
        };
        let switch = |class| {
            let spelled = [before, class, after].concat();
            match shorthand {
                Some(shorthand) => shorthand.written_out(&spelled, old),
                None => spelled,
            }
        };
        let switches: Vec<_> = new.split_ascii_whitespace().map(switch).collect();
        let range = attribute.start()..attribute.end;
        Some(Patch::new(range, switches.join(separator)))
    }
}

/// Whether a key can be written without quotes.
fn is_name(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
        && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}

/// `text` as a string of this form spells it. `None` if it needs an escape that the form lacks.
pub(super) fn escaped(text: &str, form: &StringForm) -> Option<String> {
    let has_backslash = form.escapes.contains(&"\\");
    let mut spelled = String::new();
    for (at, character) in text.char_indices() {
        let starts_here = |mark: &&str| text[at..].starts_with(mark);
        // PHP has no escape for the brace of `{$a}`, but that of the dollar sign is enough.
        let opens_hole = form.variable_mark.is_none() && form.holes.iter().any(starts_here);
        let is_special = opens_hole
            || starts_here(&form.closer)
            || form.escapes.iter().any(starts_here)
            || form.variable_mark.map(char::from) == Some(character);
        if is_special {
            if !has_backslash || character == '{' {
                return None;
            }
            spelled.push('\\');
        }
        spelled.push(character);
    }
    Some(spelled)
}
