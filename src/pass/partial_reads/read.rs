//! One read of an attribute that did not show all, and whether a later write could come from it.

use crate::diagnostic::{codes, refusal};
use crate::handler::Error;

/// A value or a word of this many bytes or fewer is often a part of another by chance.
const SHORT: usize = 2;

/// What a handler did not see when it read an attribute.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unseen {
    /// Other branches have other values.
    OtherValues,
    /// Some branches lack the attribute.
    Absence,
    /// Some branches lack these classes.
    #[cfg_attr(not(feature = "js"), allow(dead_code))]
    AbsenceOfClasses,
    /// The attribute is written only as a binding.
    OnlyBinding,
    /// A binding overrules the value that is written.
    Binding,
}

pub struct PartialRead {
    /// In lower case, as the other texts are.
    pub name: String,
    pub value: String,
    pub unseen: Unseen,
    /// The start tag that it was read from.
    pub tag: String,
}

impl PartialRead {
    pub fn is_from_branch(&self) -> bool {
        !matches!(self.unseen, Unseen::OnlyBinding | Unseen::Binding)
    }

    /// Whether it is a read of single classes, and `attribute` is the one that lists them.
    pub fn is_class_of(&self, attribute: &str) -> bool {
        self.unseen == Unseen::AbsenceOfClasses && self.name.eq_ignore_ascii_case(attribute)
    }

    /// Whether `list` is the value with further words.
    pub fn is_extended_by(&self, list: &str) -> bool {
        list.strip_prefix(&self.value)
            .is_some_and(|rest| rest.starts_with(' '))
            || list
                .strip_suffix(&self.value)
                .is_some_and(|rest| rest.ends_with(' '))
    }

    /// Whether an attribute's `values` have this one. A short one must be a word of its own.
    pub fn is_in(&self, values: &str) -> bool {
        match self.value.trim() {
            short if short.len() <= SHORT => words(values).any(|word| word == short),
            value => values.contains(value),
        }
    }

    /// Whether text or markup has the value. A short one must be all of it.
    pub fn is_copied_to(&self, text: &str) -> bool {
        match self.value.trim() {
            "" => false,
            short if short.len() <= SHORT => text.trim() == short,
            // Markup that has the whole tag has its branches too.
            value => text.contains(value) && !text.contains(&self.tag),
        }
    }

    /// Whether the value `written` could have been made from this one.
    pub fn resembles(&self, written: &str) -> bool {
        let is_shared =
            |word: &str| word.len() > SHORT && words(&self.value).any(|own| own == word);
        let is_item = self
            .value
            .split_ascii_whitespace()
            .any(|item| item == written);
        written == self.value
            || is_item
            || self.is_copied_to(written)
            || words(written).any(is_shared)
    }

    /// What the handler has missed, as a clause.
    pub fn gap(&self) -> String {
        let name = &self.name;
        match self.unseen {
            Unseen::OtherValues => {
                format!(
                    "`{name}` differs between branches, and the handler has read only the first"
                )
            }
            Unseen::Absence => {
                format!("the handler has read `{name}`, which only some branches have")
            }
            Unseen::AbsenceOfClasses => {
                "the handler has read a class that only some branches have".to_owned()
            }
            Unseen::OnlyBinding | Unseen::Binding => {
                format!("the handler has read `{name}` and not the binding that gives its value")
            }
        }
    }

    pub fn refusal(&self) -> Error {
        refusal(codes::REFUSED_PARTIAL_READ, self.gap())
    }
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    let pieces = text.split(|c: char| !c.is_alphanumeric());
    pieces.filter(|word| !word.is_empty())
}
