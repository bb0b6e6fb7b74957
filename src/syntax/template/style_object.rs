//! A style as JSX writes it, `{{ marginTop: "1px", ...rest }}`, and as CSS does.

use super::expression::{self, Token};
use super::meaning::names::{hyphenated, in_camel_case};
use super::meaning::props::{PropStyle, string_literal};
use super::script::{Script, is_word_byte};
use crate::syntax::css;
use crate::syntax::patch::{self, Patch};
use std::ops::Range;

/// A member of the object. Each range is one of the value, with its braces.
pub struct Member<'a> {
    range: Range<usize>,
    /// As CSS names it. `None` for a spread, or for a key that is an expression.
    pub property: Option<String>,
    value: Range<usize>,
    /// The value, if it is a plain string.
    pub text: Option<&'a str>,
}

pub struct StyleObject<'a> {
    code: &'a str,
    /// What is between the object's own braces.
    inside: Range<usize>,
    pub members: Vec<Member<'a>>,
}

/// A property and its value, as CSS has them.
pub struct Declaration<'a> {
    pub property: &'a str,
    pub value: &'a str,
}

/// What becomes of a member.
pub enum Outcome<'a> {
    Stays,
    Goes,
    Gets(&'a str),
}

/// The declarations of a list. One with no colon has all its text as its value.
pub fn declarations(list: &str) -> Vec<Declaration<'_>> {
    let mut found = Vec::new();
    let mut start = 0;
    for end in css::stops(list, ";").into_iter().chain([list.len()]) {
        let whole = list[start..end].trim_ascii();
        start = list.len().min(end + 1);
        let (property, value) = whole.split_once(':').unwrap_or(("", whole));
        if !whole.is_empty() {
            found.push(Declaration {
                property: property.trim_ascii(),
                value: value.trim_ascii(),
            });
        }
    }
    found
}

impl<'a> StyleObject<'a> {
    /// `None` unless `code` is one object literal in braces.
    pub fn of(code: &'a str) -> Option<Self> {
        let expression = code.strip_prefix('{')?.strip_suffix('}')?;
        let [object] = expression::tokens(&Script::JAVASCRIPT, expression)[..] else {
            return None;
        };
        let content = object.text.strip_prefix('{')?.strip_suffix('}')?;
        let start = "{".len() + object.start + "{".len();
        let tokens = expression::tokens(&Script::JAVASCRIPT, content);
        let items = tokens.split(|token| token.text == ",");
        Some(Self {
            code,
            inside: start..start + content.len(),
            members: items.filter_map(|item| member_of(item, start)).collect(),
        })
    }

    /// The code with an outcome for each member, and then the `added` ones.
    pub fn edited(&self, outcomes: &[Outcome], added: &[Declaration], style: PropStyle) -> String {
        let mut patches = Vec::new();
        let mut last_kept = None;
        for (index, (member, outcome)) in self.members.iter().zip(outcomes).enumerate() {
            match outcome {
                Outcome::Goes => patches.push(Patch::removing(
                    self.with_separator(index, last_kept.is_some()),
                )),
                Outcome::Gets(value) => patches.push(self.value_patch(member, value)),
                Outcome::Stays => {}
            }
            if !matches!(outcome, Outcome::Goes) {
                last_kept = Some(member);
            }
        }
        let spell = |own: &Declaration| {
            format!(
                "{}: {}",
                self.key(own.property, style),
                self.value(own.value)
            )
        };
        let new: Vec<_> = added.iter().map(spell).collect();
        let Some(last) = last_kept else {
            return format!("{{{{ {} }}}}", new.join(", "));
        };
        let separator = [",", self.space_between_members()].concat();
        let end = last.range.end;
        let new: String = new
            .iter()
            .flat_map(|own| [&separator, own])
            .map(String::as_str)
            .collect();
        patches.push(Patch::new(end..end, new));
        patch::settle(&mut patches);
        patch::patched(self.code, &patches)
    }

    /// A member with the comma before it. One that no kept member precedes takes that after it.
    fn with_separator(&self, index: usize, follows_kept: bool) -> Range<usize> {
        let own = &self.members[index].range;
        if follows_kept {
            return self.members[index - 1].range.end..own.end;
        }
        let next = self.members.get(index + 1);
        own.start..next.map_or(own.end, |next| next.range.start)
    }

    /// A shorthand such as `{ color }` is written out.
    fn value_patch(&self, member: &Member, value: &str) -> Patch {
        if member.value == member.range {
            let end = member.range.end;
            return Patch::new(end..end, format!(": {}", self.value(value)));
        }
        Patch::new(member.value.clone(), self.value(value))
    }

    /// A line break and the indentation if each member has a line, and else a space.
    fn space_between_members(&self) -> &'a str {
        let content = &self.code[self.inside.clone()];
        let lead = &content[..content.len() - content.trim_ascii_start().len()];
        if lead.contains('\n') { lead } else { " " }
    }

    fn key(&self, property: &str, style: PropStyle) -> String {
        let is_custom = property.starts_with("--");
        let key = if is_custom || !style.is_react {
            property.to_owned()
        } else {
            // Of the vendors' prefixes, only this one has no capital.
            let property = property.to_ascii_lowercase();
            in_camel_case(
                property
                    .strip_prefix('-')
                    .filter(|rest| rest.starts_with("ms-"))
                    .unwrap_or(&property),
            )
        };
        if key.bytes().all(is_word_byte) {
            key
        } else {
            self.string(&key)
        }
    }

    /// A value in braces is code.
    fn value(&self, value: &str) -> String {
        let code = value
            .strip_prefix('{')
            .and_then(|rest| rest.strip_suffix('}'));
        code.map_or_else(|| self.string(value), str::to_owned)
    }

    fn string(&self, text: &str) -> String {
        let has_single_quotes = self.code.contains('\'') && !self.code.contains('"');
        if has_single_quotes && !text.contains(['\'', '\\', '\n', '\r']) {
            format!("'{text}'")
        } else {
            string_literal(text)
        }
    }
}

/// `start` is where the text of the tokens starts in the value.
fn member_of<'a>(item: &[Token<'a>], start: usize) -> Option<Member<'a>> {
    let range_of =
        |tokens: &[Token]| Some(start + tokens.first()?.start..start + tokens.last()?.end());
    let range = range_of(item)?;
    let (key, value) = match item {
        [key, colon, value @ ..] if colon.text == ":" => (Some(key), value),
        [key] => (Some(key), item),
        _ => (None, item),
    };
    let text = match value {
        [only] => {
            plain_text(*only).filter(|text| !text.is_empty() && !text.contains([';', '{', '}']))
        }
        _ => None,
    };
    Some(Member {
        property: key.and_then(|key| property_of(*key)),
        value: range_of(value).unwrap_or(range.clone()),
        range,
        text,
    })
}

fn plain_text(token: Token<'_>) -> Option<&str> {
    if !token.is_string() {
        return None;
    }
    let content = token.content()?;
    (!content.contains(['\\', '$'])).then_some(content)
}

fn property_of(key: Token) -> Option<String> {
    let name = plain_text(key).unwrap_or(key.text);
    if !name
        .bytes()
        .all(|byte| byte.is_ascii_alphanumeric() || b"-_".contains(&byte))
    {
        return None;
    }
    if name.starts_with("--") {
        return Some(name.to_owned());
    }
    let property = hyphenated(name);
    let has_prefix = name.starts_with(char::is_uppercase) || property.starts_with("ms-");
    Some(if has_prefix {
        format!("-{property}")
    } else {
        property
    })
}
