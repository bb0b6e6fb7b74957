//! Renaming classes and attributes, and telling what is left.
//!
//! A rename is a set of patches on the source of one node: a start tag, a piece of code, or the
//! text of a sheet. It moves nothing and is never refused. What it cannot make right stays as it
//! is, and gets a note, as does each other mention of an old name.

mod attributes;
mod class_lists;
mod classes;
mod leftovers;
mod outcome;
mod subject;
mod variables;

use super::template::messages::{self, Touch};
use super::{Dom, Kind, NodeId, Traits};
#[cfg(feature = "cli")]
use super::{ReadOptions, parts::source_map::SourceMap};
use crate::diagnostic::{Diagnostic, codes};
use crate::handler::Result;
use crate::syntax::classes::{HOLE, Home};
use crate::syntax::patch;
use crate::syntax::renames::{AttributeRenames, ClassRenames, without_variants};
use crate::syntax::template::tag_layout::TagLayout;
use indexmap::IndexSet;
use outcome::Outcome;
use std::ops::Range;
use subject::Subject;
use variables::Variables;

pub use attributes::checked_attribute_renames;

pub enum Renames {
    Classes(ClassRenames),
    Attributes(AttributeRenames),
}

/// What is done with a subject.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Action {
    Rename,
    /// It is outside the selection, so its mentions are only told.
    Tell,
}

impl Renames {
    fn mentions(&self, text: &str) -> Vec<Range<usize>> {
        match self {
            Self::Classes(renames) => renames.mentions(text),
            Self::Attributes(renames) => renames.mentions(text),
        }
    }

    /// A note for each mention of the old names of these `tables`, in a file that is not edited.
    #[cfg(feature = "cli")]
    pub fn notes_for_unread(
        tables: &[std::sync::Arc<Self>],
        text: &str,
        is_sheet: bool,
    ) -> Vec<Diagnostic> {
        let mut mentions: Vec<_> = tables
            .iter()
            .flat_map(|table| table.mentions(text))
            .collect();
        mentions.retain(|mention| !(is_sheet && leftovers::is_property(text, mention)));
        if mentions.is_empty() {
            return Vec::new();
        }
        mentions.sort_by_key(|mention| mention.start);
        mentions.dedup_by_key(|mention| mention.start);
        let file = Dom::over(SourceMap::new(text.to_owned()), ReadOptions::new());
        let note = |mention: Range<usize>| {
            let message = format!(
                "`{}` is left in a file that awb does not edit",
                &text[mention.clone()]
            );
            Diagnostic::note(codes::LEFT_MENTION, message).located(file.location_of(mention))
        };
        mentions.into_iter().map(note).collect()
    }
}

impl Dom {
    /// Renames in an element's tag, and in its text if that is a sheet or a script. For the root,
    /// it renames in the whole page.
    pub(crate) fn apply_renames(&mut self, id: NodeId, renames: &Renames) -> Result {
        self.flush_wide_tags()?;
        let mut variables = Variables::default();
        for subject in self.subjects_of(id) {
            self.migrate(subject, renames, Action::Rename, &mut variables)?;
        }
        Ok(())
    }

    /// Tells of the old names in all the code, scripts and sheets that are outside tags.
    pub(crate) fn tell_of_mentions(&mut self, renames: &Renames) -> Result {
        let mut variables = Variables::default();
        for subject in self.subjects_of(NodeId::ROOT) {
            if !subject.is_tag(self) {
                self.migrate(subject, renames, Action::Tell, &mut variables)?;
            }
        }
        Ok(())
    }

    /// Each class that [`Self::apply_renames`] could rename, once and without its variants. A class
    /// that code finishes gets a note instead.
    pub(crate) fn renamable_classes(&mut self, id: NodeId) -> Result<Vec<String>> {
        self.flush_wide_tags()?;
        let mut names = IndexSet::new();
        for subject in self.subjects_of(id) {
            for class in subject.classes(self, subject.layout(self).as_ref()).classes {
                let name = without_variants(&class.name);
                if name.contains(HOLE) {
                    let shown = outcome::shown(&class.name);
                    let message =
                        format!("code finishes the class `{shown}`, so no handler is given it");
                    let range = class.fragments[0].range.clone();
                    self.note_in(subject, range, codes::UNFINISHED_NAME, message);
                } else if !name.is_empty() {
                    names.insert(name.to_owned());
                }
            }
        }
        Ok(names.into_iter().collect())
    }

    /// Whether code in an element's tag spells or finishes a class of its own that `is_wanted`.
    pub(crate) fn code_gives_class(&self, id: NodeId, is_wanted: impl Fn(&str) -> bool) -> bool {
        let subject = Subject::Node(id);
        let Some(layout) = subject.layout(self) else {
            return false;
        };
        let found = subject.classes(self, Some(&layout));
        found.classes.iter().any(|class| {
            let literal = found.literal_of(class);
            let is_from_code = class.has_code() || !matches!(literal.home, Home::Value);
            is_from_code && is_wanted(&class.name) && classes::is_own(&layout, literal)
        })
    }

    /// Notes each of the space-separated `classes` that code in an element's tag can give it.
    pub(crate) fn tell_of_classes_in_code(&mut self, id: NodeId, classes: &str) {
        for class in classes.split_ascii_whitespace() {
            if self.tag(id).contains(class) && self.code_gives_class(id, |own| own == class) {
                let message = format!(
                    "code still gives `{class}`: rename the class to '' to take it out there"
                );
                self.warn(
                    Diagnostic::note(codes::LEFT_MENTION, message).located(self.location(id)),
                );
            }
        }
    }

    fn subjects_of(&self, id: NodeId) -> Vec<Subject> {
        let mut subjects = Vec::new();
        if id == NodeId::ROOT {
            subjects.push(Subject::FrontMatter);
            subjects.extend(self.nodes.subtree(id).map(Subject::Node));
        } else {
            subjects.push(Subject::Node(id));
            if self.nodes[id].name.has(Traits::CODE) {
                subjects.extend(self.nodes.children(id).map(Subject::Node));
            }
        }
        subjects
    }

    fn migrate(
        &mut self,
        subject: Subject,
        renames: &Renames,
        action: Action,
        variables: &mut Variables,
    ) -> Result {
        if subject.is_prose(self) {
            return Ok(());
        }
        let source = subject.source(self);
        let layout = subject.layout(self);
        let mut outcome = Outcome::default();
        match (renames, &layout) {
            _ if action == Action::Tell => {}
            (Renames::Classes(renames), _) => {
                let found = subject.classes(self, layout.as_ref());
                classes::rename(self, source, &found, renames, variables, &mut outcome);
            }
            (Renames::Attributes(renames), Some(layout)) => {
                attributes::rename(layout, renames, &mut outcome);
            }
            (Renames::Attributes(_), None) => {}
        }
        patch::settle(&mut outcome.patches);
        leftovers::find(self, subject, layout.as_ref(), renames, &mut outcome);

        let new = (!outcome.patches.is_empty()).then(|| patch::patched(source, &outcome.patches));
        outcome.notes.sort_by_key(|note| note.range.start);
        for note in outcome.notes {
            self.note_in(subject, note.range, note.code, note.message);
        }
        match new {
            Some(new) => self.respell(subject, &new, &outcome.attributes),
            None => Ok(()),
        }
    }

    /// Gives a subject the source `new`, in which these `attributes` have changed.
    fn respell(&mut self, subject: Subject, new: &str, attributes: &[String]) -> Result {
        let Subject::Node(id) = subject else {
            self.page_mut().preamble = self.text.add(new)?;
            return Ok(());
        };
        let syntax = self.page.syntax;
        if self.nodes[id].kind != Kind::Element {
            messages::note_edit(self, id, Touch::Whole);
        } else if syntax.is_template_or_xml() {
            let old = self.spelled(id).to_owned();
            messages::note_new_tag(self, id, &TagLayout::of(syntax, &old), "class", new);
        }
        self.warn_if_tag_is_misread(id, "class");
        self.swap_source(id, new, attributes)
    }

    fn note_in(
        &mut self,
        subject: Subject,
        range: Range<usize>,
        code: &'static str,
        message: String,
    ) {
        let location = self.location_within(subject.origin(self), subject.span(self), range);
        self.warn(Diagnostic::note(code, message).located(location));
    }
}
