//! Taking out the classes that become nothing, each with its separator, and what that leaves empty.

use super::class_clashes::Change;
use super::outcome::Outcome;
use crate::syntax::classes::{Entry, Found, Home, Literal};
use crate::syntax::is_blank;
use crate::syntax::patch::Patch;
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;
use std::ops::Range;

/// Adds the patches for the classes that become nothing.
pub fn remove_emptied(source: &str, found: &Found, changes: &[Change], outcome: &mut Outcome) {
    let mut by_literal: BTreeMap<usize, Vec<Range<usize>>> = BTreeMap::new();
    for change in changes.iter().filter(|change| change.new.is_empty()) {
        let fragment = &change.class.fragments[0];
        by_literal
            .entry(fragment.literal)
            .or_default()
            .push(fragment.range.clone());
    }
    let mut emptied = FxHashSet::default();
    for (index, mut words) in by_literal {
        let literal = &found.literals[index];
        words.sort_by_key(|word| word.start);
        let word_count = source[literal.range.clone()]
            .split_ascii_whitespace()
            .count();
        if words.len() < word_count {
            remove_words(source, literal, &words, outcome);
        } else if remove_literal(source, literal, &words, outcome) {
            emptied.insert(index);
        }
    }
    for entries in &found.lists {
        remove_entries(source, entries, &emptied, outcome);
    }
}

/// Removes each word with the white space after it, or if it is last, with that before it.
fn remove_words(source: &str, literal: &Literal, words: &[Range<usize>], outcome: &mut Outcome) {
    let mut end = literal.range.end;
    let mut is_last = true;
    for word in words.iter().rev() {
        let before = source[literal.range.start..word.start].trim_ascii_end();
        let space_start = literal.range.start + before.len();
        let after = source[word.end..end].trim_ascii_start();
        is_last &= after.is_empty();
        let range = if is_last && space_start < word.start {
            space_start..word.end
        } else {
            word.start..end - after.len()
        };
        end = range.start;
        outcome.patches.push(Patch::removing(range));
    }
}

/// Removes the `words` that are all of a literal. It tells whether the entry that the literal is,
/// if it is one, should go too.
fn remove_literal(
    source: &str,
    literal: &Literal,
    words: &[Range<usize>],
    outcome: &mut Outcome,
) -> bool {
    match (literal.home, &literal.attribute) {
        (Home::Apply, _) => {
            for word in words {
                let reason = "`@apply` would be left with no class";
                outcome.leave(word.clone(), &source[word.clone()], reason);
            }
        }
        (Home::Symbol, _) => {
            let with_colon = literal.range.start - 1..literal.range.end;
            outcome.patches.push(Patch::new(with_colon, "''"));
        }
        // A prop stays, or the component would fall back on its default.
        (Home::Value, Some(attribute))
            if attribute.value != literal.range || !attribute.is_named(source, "class") =>
        {
            remove_words(source, literal, words, outcome);
        }
        (Home::Value | Home::Switch, Some(attribute)) => {
            let is_followed_by_space =
                source[attribute.end..].starts_with(|c: char| c.is_ascii_whitespace() || c == '>');
            let is_parted_by_space = is_blank(&source[attribute.lead..attribute.start()]);
            let start = if is_followed_by_space && is_parted_by_space {
                attribute.lead
            } else {
                attribute.start()
            };
            outcome.patches.push(Patch::removing(start..attribute.end));
            return false;
        }
        _ => remove_words(source, literal, words, outcome),
    }
    true
}

/// Removes the entries whose literals are `emptied`, each with the comma after it, or if it is
/// last, with that before it.
fn remove_entries(
    source: &str,
    entries: &[Entry],
    emptied: &FxHashSet<usize>,
    outcome: &mut Outcome,
) {
    let goes = |entry: &Entry| {
        entry
            .literal
            .is_some_and(|literal| emptied.contains(&literal))
    };
    let kept_len = entries
        .iter()
        .rposition(|entry| !goes(entry))
        .map_or(0, |last| last + 1);
    let (kept, trailing) = entries.split_at(kept_len);
    for pair in kept.windows(2).filter(|pair| goes(&pair[0])) {
        outcome
            .patches
            .push(Patch::removing(pair[0].range.start..pair[1].range.start));
    }
    match (kept.last(), trailing) {
        (Some(last_kept), [.., last]) => {
            outcome
                .patches
                .push(Patch::removing(last_kept.range.end..last.range.end));
        }
        // A comma may follow the last entry, and cannot stand alone.
        (None, [.., last]) => {
            let start = source[..entries[0].range.start].trim_ascii_end().len();
            let after = source[last.range.end..].trim_ascii_start();
            let rest = after.strip_prefix(',').unwrap_or(after).trim_ascii_start();
            outcome
                .patches
                .push(Patch::removing(start..source.len() - rest.len()));
        }
        _ => {}
    }
}
