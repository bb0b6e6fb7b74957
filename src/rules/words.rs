//! The words in which two texts differ, and how to say that.

use crate::diagnostic::on_one_line;
use crate::syntax::renames::is_in_word;
use similar::{Algorithm, DiffTag};
use std::fmt;
use std::ops::Range;
use std::time::{Duration, Instant};

/// After this time, all the rest counts as one change.
const PATIENCE: Duration = Duration::from_secs(1);

pub struct WordChange {
    /// Where `gone` is in the old text.
    pub range: Range<usize>,
    gone: String,
    come: String,
}

impl WordChange {
    /// Whether it puts names in the place of one name, and so makes sense without what is around it.
    pub fn is_rename(&self) -> bool {
        let is_name = |text: &str| !text.is_empty() && text.chars().all(is_in_word);
        is_name(&self.gone) && self.come.split(' ').all(is_name)
    }
}

impl fmt::Display for WordChange {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let gone = shortened(&self.gone);
        let come = shortened(&self.come);
        if self.gone.is_empty() {
            write!(f, "`{come}` would be added")
        } else if self.come.is_empty() {
            write!(f, "`{gone}` would go")
        } else {
            write!(f, "`{gone}` would become `{come}`")
        }
    }
}

pub fn changes(old: &str, new: &str) -> Vec<WordChange> {
    let old_words = words_of(old);
    let new_words = words_of(new);
    let deadline = Some(Instant::now() + PATIENCE);
    let mut changes = Vec::new();
    let mut start = 0;
    for step in
        similar::capture_diff_slices_deadline(Algorithm::Myers, &old_words, &new_words, deadline)
    {
        let gone = old_words[step.old_range()].concat();
        let range = start..start + gone.len();
        start = range.end;
        if step.tag() != DiffTag::Equal {
            let come = new_words[step.new_range()].concat();
            changes.push(WordChange { range, gone, come });
        }
    }
    changes
}

/// The start of `text`, as much as a message has room for.
pub fn shortened(text: &str) -> String {
    const LONGEST: usize = 200;
    let line = on_one_line(text);
    let start = &line[..line.floor_char_boundary(LONGEST)];
    let ellipsis = if start.len() < line.len() { "…" } else { "" };
    format!("{start}{ellipsis}")
}

/// Each name in `text`, and each other character.
fn words_of(text: &str) -> Vec<&str> {
    let mut words = Vec::new();
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let name_len = rest.len() - rest.trim_start_matches(is_in_word).len();
        let (word, after) = rest.split_at(name_len.max(first.len_utf8()));
        words.push(word);
        rest = after;
    }
    words
}
