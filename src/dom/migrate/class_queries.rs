//! What handlers, selectors and other steps ask of the classes in a tag's code.

use super::outcome::{Note, shown};
use super::subject::Subject;
use crate::diagnostic::{Diagnostic, codes};
use crate::dom::{Dom, NodeId};
use crate::handler::Result;
use crate::syntax::classes::{HOLE, Home, Literal};
use crate::syntax::html::tag::Attribute;
use crate::syntax::renames::without_variants;
use crate::syntax::template::meaning::binding::bound_by;
use crate::syntax::template::tag_layout::TagLayout;
use crate::syntax::{contains_ignoring_case, find_any};
use indexmap::IndexSet;
use memchr::memmem::Finder;
use std::cell::LazyCell;
use std::sync::LazyLock;

impl Dom {
    /// Each class that [`Self::apply_renames`] could rename, once and without its variants. A class
    /// that code finishes gets a note instead.
    pub(crate) fn renamable_classes(&mut self, id: NodeId) -> Result<Vec<String>> {
        self.flush_wide_tags()?;
        let mut names = IndexSet::new();
        for subject in Subject::all_of(self, id) {
            let mut notes = Vec::new();
            for class in &subject.classes(self).classes {
                let name = without_variants(&class.name);
                if name.contains(HOLE) {
                    notes.push(Note {
                        range: class.place(),
                        code: codes::UNFINISHED_NAME,
                        message: format!(
                            "code finishes `{}`, so the handler is not given it",
                            shown(&class.name)
                        ),
                    });
                } else if !name.is_empty() {
                    names.insert(name.to_owned());
                }
            }
            self.tell(subject, notes);
        }
        Ok(names.into_iter().collect())
    }

    /// Whether code in an element's tag spells or finishes a class of its own that `is_wanted`.
    pub(crate) fn code_gives_class(&self, id: NodeId, is_wanted: impl Fn(&str) -> bool) -> bool {
        if self.has_only_written_classes(id) {
            return false;
        }
        let subject = Subject::Node(id);
        let found = subject.classes(self);
        let layout = LazyCell::new(|| subject.layout(self));
        found.classes.iter().any(|class| {
            let literal = found.literal_of(class);
            let is_from_code = class.has_code() || !matches!(literal.home, Home::Value);
            let is_its_own = || {
                layout
                    .as_ref()
                    .is_some_and(|layout| is_own(layout, literal))
            };
            is_from_code && is_wanted(&class.name) && is_its_own()
        })
    }

    /// Whether an element's tag surely has no code and no binding of its classes, which is quick to
    /// tell. A binding has `class` in its name, and more than that.
    pub(crate) fn has_only_written_classes(&self, id: NodeId) -> bool {
        static PLAIN: LazyLock<Finder> = LazyLock::new(|| Finder::new(" class="));
        let language = self.syntax_of(id).language;
        let tag = self.tag(id);
        let inside = tag.as_bytes().get(1..).unwrap_or_default();
        if language.host.is_some() || find_any(language.needles, inside).is_some() {
            return false;
        }
        let plain_at = PLAIN.find(tag.as_bytes()).unwrap_or(tag.len());
        let before = &tag[..plain_at];
        let after = tag
            .get(plain_at + PLAIN.needle().len()..)
            .unwrap_or_default();
        !contains_ignoring_case(before, b"class") && !contains_ignoring_case(after, b"class")
    }

    /// Notes each of the space-separated `classes` that code in an element's tag can give it.
    pub(crate) fn tell_of_classes_in_code(&mut self, id: NodeId, classes: &str) {
        for class in classes.split_ascii_whitespace() {
            if self.tag(id).contains(class) && self.code_gives_class(id, |own| own == class) {
                let message =
                    format!("code still gives `{class}`: rename it to '' to take it out there");
                let note = Diagnostic::note(codes::LEFT_MENTION, message);
                self.warn(note.located(self.location(id)));
            }
        }
    }
}

/// Whether the classes of a literal in this tag are the element's own, and not those of a prop such
/// as `active-class`.
fn is_own(layout: &TagLayout, literal: &Literal) -> bool {
    let Some(attribute) = &literal.attribute else {
        return true;
    };
    let name = layout.name_of(attribute);
    let bound = bound_by(layout, name, &layout.tag[attribute.value.clone()]);
    let is_class = |name: &str| name.eq_ignore_ascii_case("class");
    let is_it = |own: &Attribute| own.name == attribute.name;
    layout.named("class").any(is_it)
        || matches!(literal.home, Home::Switch)
        || bound.iter().any(|bound| is_class(&bound.name))
}
