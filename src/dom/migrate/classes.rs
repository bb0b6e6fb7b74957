//! Renaming the classes that were found in one subject.

use super::class_clashes::{self, Change};
use super::class_removal::remove_emptied;
use super::outcome::{CANNOT_SPELL, Outcome};
use super::subject::Subject;
use super::variables::has_other_use;
use crate::dom::Dom;
use crate::syntax::Syntax;
use crate::syntax::classes::spell::Site;
use crate::syntax::classes::{Class, Found, Fragment, HOLE, Home, Literal};
use crate::syntax::patch::{self, Patch};
use crate::syntax::renames::{ClassRenames, Verdict};
use rustc_hash::FxHashSet;

pub fn rename(
    dom: &Dom,
    subject: Subject,
    found: &Found,
    renames: &ClassRenames,
    outcome: &mut Outcome,
) {
    let source = subject.source(dom);
    let speller = Speller {
        syntax: subject.syntax(dom),
        source,
        found,
    };
    let mut changes = Vec::new();
    // A class that a block finishes has a part in each branch too, and one note does for them all.
    let mut is_in_doubted_class = false;
    for class in &found.classes {
        let range = class.place();
        is_in_doubted_class &= class.name.starts_with(HOLE);
        match renames.judge(&class.name) {
            Verdict::CouldBe(row) if !is_in_doubted_class => {
                outcome.doubt(range, &class.name, row);
                is_in_doubted_class = class.name.ends_with(HOLE);
            }
            Verdict::Becomes(new) if new != class.name => {
                let variable = found.literal_of(class).variable.clone();
                let variable = variable.map(|range| &source[range]);
                if let Some(name) = variable
                    && has_other_use(dom, name)
                {
                    let reason = format!("this file uses `{name}` as more than a list of classes");
                    outcome.leave(range, &class.name, reason);
                } else if !new.is_empty() && speller.patches(class, &new).is_none() {
                    outcome.leave(range, &class.name, CANNOT_SPELL);
                } else if new.is_empty() && class.has_code() {
                    outcome.leave(range, &class.name, "code has a part in it");
                } else {
                    changes.push(Change { class, new });
                }
            }
            _ => {}
        }
    }
    let is_in_value = |literal: &&Literal| matches!(literal.home, Home::Value);
    let lists = found.literals.iter().filter(is_in_value);
    outcome.class_lists = lists.map(|literal| literal.range.clone()).collect();
    if changes.is_empty() {
        return;
    }

    class_clashes::leave_clashing_keys(found, &mut changes, outcome);
    class_clashes::leave_switched_classes(source, found, &mut changes, outcome);
    class_clashes::drop_doubles(found, &mut changes);
    remove_emptied(source, found, &changes, outcome);
    let mut unquoted_values = FxHashSet::default();
    for Change { class, new } in &changes {
        if !new.is_empty() {
            outcome
                .patches
                .extend(speller.patches(class, new).unwrap_or_default());
        }
        if let Some(attribute) = &found.literal_of(class).attribute
            && speller.site(&class.fragments[0]).needs_quotes(new)
        {
            unquoted_values.insert(attribute.value.clone());
        }
    }
    patch::settle(&mut outcome.patches);
    // A value whose whole attribute is removed needs no quotes.
    unquoted_values.retain(|value| !patch::replaces(&outcome.patches, value.start - 1));
    for edge in unquoted_values
        .iter()
        .flat_map(|value| [value.start, value.end])
    {
        outcome.patches.push(Patch::new(edge..edge, "\""));
    }
}

struct Speller<'a> {
    syntax: Syntax,
    source: &'a str,
    found: &'a Found,
}

impl Speller<'_> {
    fn site(&self, fragment: &Fragment) -> Site<'_> {
        Site {
            syntax: self.syntax,
            source: self.source,
            literal: &self.found.literals[fragment.literal],
            range: fragment.range.clone(),
        }
    }

    /// The patches that make `new` of a class. Its code must stay where it is, so each stretch of
    /// the new text needs one of the old in the same place.
    fn patches(&self, class: &Class, new: &str) -> Option<Vec<Patch>> {
        if class.name.matches(HOLE).count() != new.matches(HOLE).count() {
            return None;
        }
        let mut fragments = class.fragments.iter();
        let mut patches = Vec::new();
        for (old_text, new_text) in class.name.split(HOLE).zip(new.split(HOLE)) {
            let fragment = if old_text.is_empty() {
                None
            } else {
                fragments.next()
            };
            if old_text != new_text {
                patches.push(self.site(fragment?).patch(new_text)?);
            }
        }
        Some(patches)
    }
}
