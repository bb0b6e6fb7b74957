//! Which of a program's strings are markup.

use crate::syntax::template::enclosure::escape_at;
use oxc_ast::ast::{
    Argument, CallExpression, Expression, ObjectPropertyKind, TaggedTemplateExpression,
};
use std::ops::Range;

pub const TAGS: [&str; 2] = ["html", "svg"];
pub const COMPONENT: &str = "Component";
pub const TEMPLATE: &str = "template";

/// The `html` of `html` and of `lit.html`.
fn last_name<'a>(expression: &Expression<'a>) -> Option<&'a str> {
    match expression {
        Expression::Identifier(identifier) => Some(identifier.name.as_str()),
        Expression::StaticMemberExpression(member) => Some(member.property.name.as_str()),
        _ => None,
    }
}

pub fn is_markup(tagged: &TaggedTemplateExpression) -> bool {
    last_name(&tagged.tag).is_some_and(|name| TAGS.contains(&name))
}

/// The value of `template`, if this call is Angular's `Component({ … })`.
pub fn template_of<'c, 'a>(call: &'c CallExpression<'a>) -> Option<&'c Expression<'a>> {
    let [Argument::ObjectExpression(settings)] = &call.arguments[..] else {
        return None;
    };
    if last_name(&call.callee) != Some(COMPONENT) {
        return None;
    }
    settings
        .properties
        .iter()
        .find_map(|setting| match setting {
            ObjectPropertyKind::ObjectProperty(setting)
                if setting.key.is_specific_static_name(TEMPLATE) =>
            {
                Some(&setting.value)
            }
            _ => None,
        })
}

/// Whether the escapes of a literal only spell characters of its texts and values. One that is a part
/// of a tag, as each `\"` is in `<a id=\"b\">`, would hide that from the lexer.
///
/// `texts` are the stretches of the literal that are no code.
pub fn has_plain_escapes(source: &str, texts: &[Range<usize>]) -> bool {
    if !texts.iter().any(|text| source[text.clone()].contains('\\')) {
        return true;
    }
    let mut place = Place::Text;
    for text in texts {
        let mut rest = &source[text.clone()];
        while let Some(character) = rest.chars().next() {
            let mut len = character.len_utf8();
            if character == '\\' {
                match escape_at(rest) {
                    Some(escape)
                        if place.after(escape.first, "a") == place && place != Place::Tag =>
                    {
                        len = escape.len;
                    }
                    _ => return false,
                }
            } else {
                place = place.after(character, &rest[len..]);
            }
            rest = &rest[len..];
        }
    }
    true
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    Text,
    Tag,
    /// In a value with this quote.
    Value(char),
}

impl Place {
    /// The place after `character`, which `rest` follows.
    fn after(self, character: char, rest: &str) -> Self {
        let starts_name = rest.starts_with(|c: char| c.is_ascii_alphabetic());
        match (self, character) {
            (Self::Text, '<') if starts_name => Self::Tag,
            (Self::Tag, '>') => Self::Text,
            (Self::Tag, '"' | '\'') => Self::Value(character),
            (Self::Value(quote), _) if quote == character => Self::Tag,
            _ => self,
        }
    }
}
