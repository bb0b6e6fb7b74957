//! Keeping classes apart as they are renamed: none is doubled, and no condition overrules another.

use super::outcome::Outcome;
use crate::syntax::classes::{Class, Found, Home};
use indexmap::IndexSet;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;

/// A class, and the classes that it becomes.
pub struct Change<'f> {
    pub class: &'f Class,
    pub new: String,
}

/// Takes out the changes that `clash`, each with a note. `fault` follows the new name in that.
fn leave_changes(
    changes: &mut Vec<Change>,
    outcome: &mut Outcome,
    fault: &str,
    clash: impl Fn(&Change) -> bool,
) {
    for Change { class, new } in changes.extract_if(.., |change| clash(change)) {
        outcome.leave(class.place(), &class.name, format!("`{new}` {fault}"));
    }
}

/// What a condition is for: a key of a map, or one of its classes where each counts by itself.
#[derive(Default)]
struct Key<'a> {
    map: usize,
    counts_each_class: bool,
    old: IndexSet<&'a str>,
    new: IndexSet<&'a str>,
}

/// What no two keys of a map may share.
#[derive(PartialEq, Eq, Hash)]
struct Claim {
    map: usize,
    classes: String,
}

impl Key<'_> {
    /// The claims of the key if it has these `classes`.
    fn claims(&self, classes: &IndexSet<&str>) -> Vec<Claim> {
        let classes: Vec<_> = classes.iter().copied().collect();
        let group_len = if self.counts_each_class {
            1
        } else {
            classes.len().max(1)
        };
        let claim = |group: &[&str]| Claim {
            map: self.map,
            classes: group.join(" "),
        };
        classes.chunks(group_len).map(claim).collect()
    }
}

/// Takes out the changes after which two keys of one map would name one class. In
/// `{ old: a, new: b }` the element has the class if either holds, which no one key can say.
pub fn leave_clashing_keys(found: &Found, changes: &mut Vec<Change>, outcome: &mut Outcome) {
    let mut map_of_literal = FxHashMap::default();
    for (map, entries) in found.lists.iter().enumerate() {
        let keys = entries.iter().filter(|entry| entry.is_keyed);
        map_of_literal.extend(keys.filter_map(|entry| Some((entry.literal?, map))));
    }
    let mut keys: BTreeMap<usize, Key> = BTreeMap::new();
    for (class, new) in found.classes.iter().zip(new_names(found, changes)) {
        if let Some(&map) = map_of_literal.get(&class.fragments[0].literal) {
            let key = keys.entry(key_start(found, class)).or_default();
            key.map = map;
            key.counts_each_class = counts_by_itself(found, class);
            key.old.insert(&class.name);
            key.new.extend(new.split_ascii_whitespace());
        }
    }
    let clashing = clashing_keys(&keys);
    let clashes = |change: &Change| clashing.contains(&key_start(found, change.class));
    leave_changes(changes, outcome, "has a condition of its own here", clashes);
}

/// Whether a condition that fails takes this class away, whatever other key has it.
fn counts_by_itself(found: &Found, class: &Class) -> bool {
    let literal = found.literal_of(class);
    matches!(literal.home, Home::Switch)
        || literal
            .expression
            .is_some_and(|dialect| dialect.keys_remove_classes)
}

/// Where the [`Key`] of a class starts.
fn key_start(found: &Found, class: &Class) -> usize {
    if counts_by_itself(found, class) {
        class.place().start
    } else {
        found.literal_of(class).range.start
    }
}

/// The starts of the keys that must stay. One that stays may stand in the way of another.
fn clashing_keys(keys: &BTreeMap<usize, Key>) -> FxHashSet<usize> {
    let mut claimants: FxHashMap<Claim, Vec<usize>> = FxHashMap::default();
    for (&start, key) in keys {
        for claim in key.claims(&key.new) {
            claimants.entry(claim).or_default().push(start);
        }
    }
    let were_apart = |starts: &&Vec<usize>| {
        starts
            .iter()
            .any(|other| keys[other].old != keys[&starts[0]].old)
    };
    let mut pending: Vec<usize> = claimants
        .values()
        .filter(were_apart)
        .flatten()
        .copied()
        .collect();
    let mut clashing = FxHashSet::default();
    while let Some(start) = pending.pop() {
        let key = &keys[&start];
        if key.old != key.new && clashing.insert(start) {
            for claim in key.claims(&key.old) {
                pending.extend(claimants.remove(&claim).unwrap_or_default());
            }
        }
    }
    clashing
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
    let clashes = |Change { class, new }: &Change| {
        let meets_other = |name: &str| {
            let other = old_names.get(&(name.to_owned(), !is_switch(class)));
            other.is_some_and(|other| **other != class.name)
        };
        is_in_class(class) && new.split_ascii_whitespace().any(meets_other)
    };
    let fault = "would be both written and switched here";
    leave_changes(changes, outcome, fault, clashes);
}

/// What each class that was found becomes.
fn new_names<'a>(found: &'a Found, changes: &'a [Change]) -> Vec<&'a str> {
    let changed = changes
        .iter()
        .map(|change| (change.class.place().start, change.new.as_str()));
    let changed: FxHashMap<_, _> = changed.collect();
    let new_name = |class: &'a Class| {
        changed
            .get(&class.place().start)
            .copied()
            .unwrap_or(&class.name)
    };
    found.classes.iter().map(new_name).collect()
}

/// Takes out of each change the classes that the element is sure to get beside it.
pub fn drop_doubles(found: &Found, changes: &mut [Change]) {
    let changed: FxHashSet<_> = changes
        .iter()
        .map(|change| change.class.place().start)
        .collect();
    let mut present = FxHashSet::default();
    for class in &found.classes {
        if !changed.contains(&class.place().start) {
            present.insert((found.literal_of(class).company.own, class.name.clone()));
        }
    }
    // What is outside all blocks comes first, since that is where a class must be kept.
    changes.sort_by_key(|change| found.literal_of(change.class).company.outer.is_some());
    for change in changes.iter_mut().filter(|change| !change.class.has_code()) {
        let company = found.literal_of(change.class).company;
        let mut kept = Vec::new();
        for class in change.new.split_ascii_whitespace() {
            let is_outside = company
                .outer
                .is_some_and(|outer| present.contains(&(outer, class.to_owned())));
            if !is_outside && present.insert((company.own, class.to_owned())) {
                kept.push(class);
            }
        }
        change.new = kept.join(" ");
    }
}
