//! Keeping lists and maps of classes sound as their classes are renamed: none is doubled, no key
//! overrules another, and what becomes empty goes with its separator.

use super::outcome::Outcome;
use crate::syntax::classes::{Class, Entry, Found, Home, Literal};
use crate::syntax::is_blank;
use crate::syntax::patch::Patch;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;
use std::ops::Range;

/// A class, and the classes that it becomes.
pub struct Change<'f> {
    pub class: &'f Class,
    pub new: String,
}

/// Where a class starts, which no other does.
fn start_of(class: &Class) -> usize {
    class.fragments[0].range.start
}

/// Takes out the changes after which two keys of one map would name one class. In
/// `{ old: a, new: b }` the element has the class if either holds, which no one key can say.
pub fn leave_clashing_keys(found: &Found, changes: &mut Vec<Change>, outcome: &mut Outcome) {
    let mut map_of_literal = FxHashMap::default();
    for (map, entries) in found.lists.iter().enumerate() {
        let keys = entries.iter().filter(|entry| entry.is_keyed);
        map_of_literal.extend(keys.filter_map(|entry| Some((entry.literal?, map))));
    }
    let map_of = |class: &Class| map_of_literal.get(&class.fragments[0].literal).copied();

    // Each key as it would be, with all its classes.
    let mut keys: BTreeMap<usize, Key> = BTreeMap::new();
    for (class, new) in found.classes.iter().zip(new_names(found, changes)) {
        if let Some(map) = map_of(class) {
            let key = keys.entry(class.fragments[0].literal).or_default();
            key.map = map;
            key.old.push(&class.name);
            key.new.extend(new.split_ascii_whitespace());
        }
    }
    let clashing = clashing_keys(found, &keys);
    changes.retain(|change| {
        let fragment = &change.class.fragments[0];
        let stays = clashing.contains(&fragment.literal);
        if stays {
            let reason = format!("`{}` has a condition of its own here", change.new);
            outcome.leave(fragment.range.clone(), &change.class.name, reason);
        }
        !stays
    });
}

/// Takes out the changes after which a switch would be about a class that is written beside it. In
/// `class="a" class:b={on}` the element always has `a`, but the switch would take a `b` away.
pub fn leave_switched_classes(
    source: &str,
    found: &Found,
    changes: &mut Vec<Change>,
    outcome: &mut Outcome,
) {
    let is_switch = |class: &Class| matches!(found.literal_of(class).home, Home::Switch);
    let is_in_class = |class: &Class| {
        let attribute = found.literal_of(class).attribute.as_ref();
        is_switch(class) || attribute.is_some_and(|attribute| attribute.is_named(source, "class"))
    };
    if !found.classes.iter().any(is_switch) {
        return;
    }
    // The old name of each new one, among the switches and among the others.
    let new_names = new_names(found, changes);
    let mut old_names = FxHashMap::default();
    for (class, new) in found
        .classes
        .iter()
        .zip(new_names)
        .filter(|(class, _)| is_in_class(class))
    {
        for name in new.split_ascii_whitespace() {
            old_names.insert((name.to_owned(), is_switch(class)), &class.name);
        }
    }
    changes.retain(|Change { class, new }| {
        let meets_other = |name: &str| {
            let other = old_names.get(&(name.to_owned(), !is_switch(class)));
            other.is_some_and(|other| **other != class.name)
        };
        let stays = is_in_class(class) && new.split_ascii_whitespace().any(meets_other);
        if stays {
            let reason = format!("`{new}` would be both written and switched here");
            outcome.leave(class.fragments[0].range.clone(), &class.name, reason);
        }
        !stays
    });
}

/// What each class that was found becomes.
fn new_names<'a>(found: &'a Found, changes: &'a [Change]) -> Vec<&'a str> {
    let changed = changes
        .iter()
        .map(|change| (start_of(change.class), change.new.as_str()));
    let changed: FxHashMap<_, _> = changed.collect();
    let new_name = |class: &'a Class| {
        changed
            .get(&start_of(class))
            .copied()
            .unwrap_or(&class.name)
    };
    found.classes.iter().map(new_name).collect()
}

/// The classes of a key.
#[derive(Default)]
struct Key<'a> {
    map: usize,
    old: Vec<&'a str>,
    new: Vec<&'a str>,
}

/// The literals of the keys that must stay. One that stays may stand in the way of another.
fn clashing_keys(found: &Found, keys: &BTreeMap<usize, Key>) -> FxHashSet<usize> {
    // Each new class of a switch is an attribute, and so a key, by itself.
    let names = |literal: usize, classes: &[&str]| match found.literals[literal].home {
        Home::Switch => classes.iter().map(ToString::to_string).collect(),
        _ if classes.is_empty() => Vec::new(),
        _ => vec![classes.join(" ")],
    };
    let mut holders: FxHashMap<(usize, String), Vec<usize>> = FxHashMap::default();
    for (&literal, key) in keys {
        for name in names(literal, &key.new) {
            holders.entry((key.map, name)).or_default().push(literal);
        }
    }
    let is_clash = |holders: &&Vec<usize>| {
        holders
            .iter()
            .any(|other| keys[other].old != keys[&holders[0]].old)
    };
    let mut pending: Vec<usize> = holders
        .values()
        .filter(is_clash)
        .flatten()
        .copied()
        .collect();
    let mut clashing = FxHashSet::default();
    while let Some(literal) = pending.pop() {
        let key = &keys[&literal];
        if key.old != key.new && clashing.insert(literal) {
            for name in names(literal, &key.old) {
                pending.extend(holders.remove(&(key.map, name)).unwrap_or_default());
            }
        }
    }
    clashing
}

/// Takes out of each change the classes that the element is sure to get beside it.
pub fn drop_doubles(found: &Found, changes: &mut [Change]) {
    let changed: FxHashSet<_> = changes
        .iter()
        .map(|change| start_of(change.class))
        .collect();
    let mut present = FxHashSet::default();
    for class in &found.classes {
        if !changed.contains(&start_of(class)) {
            present.insert((found.literal_of(class).company.own, class.name.clone()));
        }
    }
    // What is outside all blocks comes first, since that is where a class must be kept.
    changes.sort_by_key(|change| found.literal_of(change.class).company.outer.is_some());
    for change in changes.iter_mut().filter(|change| !change.class.has_code()) {
        let company = found.literal_of(change.class).company;
        let is_new = |class: &&str| {
            let is_outside = company
                .outer
                .is_some_and(|outer| present.contains(&(outer, class.to_string())));
            !is_outside && present.insert((company.own, class.to_string()))
        };
        let kept: Vec<_> = change.new.split_ascii_whitespace().filter(is_new).collect();
        change.new = kept.join(" ");
    }
}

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
