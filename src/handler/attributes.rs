//! An element's attributes and classes.

use super::mask::{self, ABSENT, Mark, SEPARATOR};
use super::{Element, ErrorKind, NodeKind, Result};

impl Element<'_> {
    /// The decoded value of an attribute. A bare attribute has the empty value.
    pub fn attr(&self, name: impl AsRef<str>) -> Option<String> {
        self.host.attr(self.id, name.as_ref())
    }

    /// Whether the element has an attribute.
    pub fn has_attr(&self, name: impl AsRef<str>) -> bool {
        self.attr(name).is_some()
    }

    /// Every attribute's name and decoded value, in order.
    pub fn attrs(&self) -> Vec<(String, String)> {
        self.host.attrs(self.id)
    }

    /// Sets an attribute. A new one follows the last; a changed one keeps its place and quotes.
    pub fn set_attr(&mut self, name: impl AsRef<str>, value: impl AsRef<str>) -> Result {
        self.host
            .set_attr(self.id, name.as_ref(), Some(value.as_ref()))
    }

    /// Sets an attribute with no value, such as `hidden`.
    pub fn set_bare_attr(&mut self, name: impl AsRef<str>) -> Result {
        self.host.set_attr(self.id, name.as_ref(), None)
    }

    /// Removes an attribute, if it is there.
    pub fn remove_attr(&mut self, name: impl AsRef<str>) -> Result {
        self.host.remove_attr(self.id, name.as_ref())
    }

    /// Lets `edit` change an attribute's value in each branch, with its code masked. It gets
    /// [`ABSENT`] where there is none, and gives `None` to leave the value as it is.
    pub(crate) fn edit_attr(
        &mut self,
        name: &str,
        mut edit: impl FnMut(&str) -> Result<Option<String>>,
    ) -> Result {
        let old = self.host.masked_attr(self.id, name);
        let mut new = String::new();
        for (index, value) in old.split(SEPARATOR).enumerate() {
            let edited = edit(value)?;
            if index > 0 {
                new.push(SEPARATOR);
            }
            new.push_str(edited.as_deref().unwrap_or(value));
        }
        if new == old {
            Ok(())
        } else {
            self.host.set_masked_attr(self.id, name, &new)
        }
    }

    /// The classes, in order. In a template, those of every branch that code has no part in.
    pub fn classes(&self) -> Vec<String> {
        literal_words(&self.host.masked_attr(self.id, "class"))
            .map(Into::into)
            .collect()
    }

    /// Whether the element has a class.
    pub fn has_class(&self, class: impl AsRef<str>) -> bool {
        literal_words(&self.host.masked_attr(self.id, "class")).any(|word| word == class.as_ref())
    }

    /// Adds each of the space-separated `classes` that the element lacks.
    pub fn add_class(&mut self, classes: impl AsRef<str>) -> Result {
        let classes = classes.as_ref();
        // The search for a bracket spares most calls the dearer test.
        let has_code =
            classes.contains(['{', '<', '(']) && self.with_code_masked(classes) != classes;
        let host = self.host;
        let id = self.id;
        self.edit_attr("class", |old| {
            let old = or_empty(old);
            // A class inside a block is there only in some branches, so it counts as lacking.
            let mut unconditional = mask::outside_blocks(old).into_owned();
            let old_len = unconditional.len();
            if has_code {
                // Code cannot be cut into words, so it is added whole.
                if old_len > 0 {
                    unconditional.push(' ');
                }
                unconditional.push_str(classes);
            } else if !add_words(&mut unconditional, classes) {
                return Ok(None);
            }
            let added = &unconditional[old_len..];
            if !old.trim_ascii_end().ends_with(mask::is_mark) {
                return Ok(Some([old, added].concat()));
            }
            let spelled = host.attr(id, "class").unwrap_or_default();
            added_beside_code(old, added, spelled.trim_ascii()).map(Some)
        })
    }

    /// Removes each of the space-separated `classes`, and the attribute with the last one.
    pub fn remove_class(&mut self, classes: impl AsRef<str>) -> Result {
        self.edit_attr("class", |list| {
            Ok(shortened(list, &without_words(list, classes.as_ref())?))
        })
    }

    /// Puts the class `new` in the place of `old`, in each branch that has it, and tells whether
    /// any does.
    #[cfg(feature = "js")]
    pub(crate) fn replace_class(&mut self, old: &str, new: &str) -> Result<bool> {
        let mut is_found = false;
        self.edit_attr("class", |list| {
            if !literal_words(list).any(|word| word == old) {
                return Ok(None);
            }
            is_found = true;
            Ok(shortened(list, &with_word_replaced(list, old, new)?))
        })?;
        Ok(is_found)
    }

    /// `text` with an `x` for each piece of code that it would have as the page's text.
    pub(super) fn with_code_masked(&self, text: &str) -> String {
        // Only the host can find code, so the text is put in a fragment outside the page.
        let Ok(id) = self.host.create(NodeKind::Fragment, "") else {
            return text.to_owned();
        };
        let mut holder = Element::new(self.host, id);
        if holder.set_text(text).is_err() {
            return text.to_owned();
        }
        let mut masked = String::new();
        for node in holder.each_child() {
            if node.kind() == NodeKind::Code {
                masked.push('x');
            } else {
                masked.push_str(&node.text());
            }
        }
        masked
    }

    /// Removes a class if the element has it, and adds it otherwise.
    pub fn toggle_class(&mut self, class: impl AsRef<str>) -> Result {
        if self.has_class(&class) {
            self.remove_class(class)
        } else {
            self.add_class(class)
        }
    }
}

/// A masked list that ends in code, with the classes `added`. They go first if that code trims the
/// space after it, as `{{ a -}}` does. `spelled` is the list with its code.
fn added_beside_code(list: &str, added: &str, spelled: &str) -> Result<String> {
    const OPENERS: [&str; 4] = ["{{-", "{%-", "{{~", "{%~"];
    const CLOSERS: [&str; 4] = ["-}}", "-%}", "~}}", "~%}"];
    let is_comment = spelled.ends_with("--}}");
    if is_comment || !CLOSERS.iter().any(|closer| spelled.ends_with(closer)) {
        return Ok([list, added].concat());
    }
    if OPENERS.iter().any(|opener| spelled.starts_with(opener)) {
        return Err(ErrorKind::Edit.error(
            "the edit is refused, since the code at both ends of `class` trims white space, \
             and would join a new class to another",
        ));
    }
    Ok([added.trim_ascii_start(), " ", list].concat())
}

/// A masked value, with the empty text for an absent attribute.
pub(super) fn or_empty(value: &str) -> &str {
    if value == ABSENT { "" } else { value }
}

/// What an edit that has removed parts of a value gives [`Element::edit_attr`]. An attribute is
/// removed along with its last part.
pub(super) fn shortened(old: &str, new: &str) -> Option<String> {
    if old == new {
        return None;
    }
    match new.trim_ascii() {
        "" => Some(ABSENT.to_owned()),
        rest => Some(rest.to_owned()),
    }
}

/// The words of a masked value, in all its branches, that code has no part in.
pub(crate) fn literal_words(masked: &str) -> impl Iterator<Item = &str> {
    masked
        .split(mask::parts_words)
        .filter(|&word| !word.is_empty() && word != ABSENT && !word.contains(mask::is_mark))
}

/// A masked list less `words`, each with the white space after it.
fn without_words(list: &str, words: &str) -> Result<String> {
    with_words_changed(list, |word| contains_word(words, word.text).then_some(""))
}

/// A masked list with `new` in the place of `old`. If the list always has one of the two, only the
/// first such place has `new`, as in a browser's `classList.replace`.
#[cfg(feature = "js")]
fn with_word_replaced(list: &str, old: &str, new: &str) -> Result<String> {
    let is_either = |word: &str| word == old || word == new;
    let always_has_it = literal_words(&mask::outside_blocks(list)).any(is_either);
    let mut is_written = false;
    with_words_changed(list, |word| {
        if word.is_in_block {
            let replacement = if always_has_it { "" } else { new };
            return (word.text == old).then_some(replacement);
        }
        if !is_either(word.text) {
            return None;
        }
        let replacement = if is_written { "" } else { new };
        is_written = true;
        Some(replacement)
    })
}

/// A word of a masked list.
struct Word<'a> {
    text: &'a str,
    #[cfg_attr(not(feature = "js"), expect(dead_code))]
    is_in_block: bool,
}

/// A masked list in which each word becomes what `change` gives for it, or stays for `None`. A word
/// that becomes empty takes the white space after it along.
///
/// It fails for a word that in some branch runs on into another, as `b` does in `a⟦b⟧`.
fn with_words_changed<'n>(
    list: &str,
    mut change: impl FnMut(Word) -> Option<&'n str>,
) -> Result<String> {
    let mut changed = String::new();
    let mut at = 0;
    let mut depth = 0usize;
    for piece in list.split_inclusive(mask::parts_words) {
        let text = piece.trim_end_matches(mask::parts_words);
        let ending = &piece[text.len()..];
        let before = &list[..at];
        let after = &list[at + text.len()..];
        at += piece.len();
        let is_in_block = depth > 0;
        match ending.chars().next().and_then(Mark::of) {
            Some(Mark::Open) => depth += 1,
            Some(Mark::Close) => depth = depth.saturating_sub(1),
            _ => {}
        }
        let Some(new) = change(Word { text, is_in_block }) else {
            changed.push_str(piece);
            continue;
        };
        let stands_alone = mask::ends_word(before.chars().rev(), Mark::Close)
            && mask::ends_word(after.chars(), Mark::Open);
        if !stands_alone {
            return Err(ErrorKind::Edit.error(format!(
                "the edit is refused, since in some branch `{text}` is a part of another class"
            )));
        }
        changed.push_str(new);
        // If a mark ends a word that goes, and not white space, the mark stays.
        changed.push_str(if new.is_empty() {
            ending.trim_ascii()
        } else {
            ending
        });
    }
    Ok(changed)
}

pub(crate) fn contains_word(list: &str, word: &str) -> bool {
    list.split_ascii_whitespace().any(|other| other == word)
}

/// Adds to a space-separated list the `words` that it lacks, and tells whether there were any.
pub(crate) fn add_words(list: &mut String, words: &str) -> bool {
    let length = list.len();
    for word in words.split_ascii_whitespace() {
        if !contains_word(list, word) {
            if list.ends_with(|c: char| !c.is_ascii_whitespace()) {
                list.push(' ');
            }
            list.push_str(word);
        }
    }
    list.len() > length
}

/// The value of an attribute that is switched on or off by a word, and not by being there. `None`
/// means the usual way: the attribute is bare when on, and absent when off.
pub(crate) fn switch_word(name: &str, is_on: bool) -> Option<&'static str> {
    const OFF_IS_NOT_ABSENT: [&str; 6] = [
        "aria-expanded",
        "aria-pressed",
        "aria-checked",
        "aria-selected",
        "draggable",
        "spellcheck",
    ];
    if OFF_IS_NOT_ABSENT
        .iter()
        .any(|known| known.eq_ignore_ascii_case(name))
    {
        return Some(if is_on { "true" } else { "false" });
    }
    let is_aria = name
        .get(..5)
        .is_some_and(|start| start.eq_ignore_ascii_case("aria-"));
    (is_on && is_aria).then_some("true")
}
