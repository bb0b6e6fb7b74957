//! Renaming classes and attributes, and telling what is left.
//!
//! A rename is a set of patches on the source of one *subject*: a start tag, a piece of code, or the
//! text of a sheet. It moves nothing and is never refused. What it cannot make right stays as it
//! is, and gets a note, as does each other mention of an old name.

mod attribute_clashes;
mod attributes;
mod class_blocks;
mod class_clashes;
mod class_queries;
mod class_removal;
mod classes;
mod input_places;
mod leftovers;
mod outcome;
mod renames;
mod reports;
mod subject;
#[cfg(feature = "cli")]
pub mod unread_file;
mod variables;
mod wrappers;

pub use attributes::checked_attribute_renames;
pub(crate) use input_places::InputPlaces;
pub use renames::Renames;
pub use reports::Report;
pub(crate) use subject::Subject;

use super::template::messages::{self, Touch};
use super::{Dom, NodeId};
use crate::diagnostic::{Diagnostic, Level, codes};
use crate::handler::Result;
use crate::syntax::patch;
use crate::syntax::template::tag_layout::TagLayout;
use outcome::{Note, Outcome};

impl Dom {
    /// Renames in an element's tag, and in its text if that is a sheet or a script. For the root,
    /// it renames in the whole page.
    pub(crate) fn apply_renames(&mut self, id: NodeId, renames: &Renames) -> Result {
        self.flush_wide_tags()?;
        for subject in Subject::all_of(self, id) {
            let outcome = self.outcome_for(subject, renames);
            self.tell(subject, outcome.notes);
            if !outcome.patches.is_empty() {
                let new = patch::patched(subject.source(self), &outcome.patches);
                self.respell(subject, &new, &outcome.attributes)?;
            }
        }
        Ok(())
    }

    /// Tells of the old names in all the code, scripts and sheets that are outside tags.
    pub(crate) fn tell_of_mentions(&mut self, renames: &Renames) {
        for subject in Subject::all_of(self, NodeId::ROOT) {
            if !subject.is_tag(self) {
                let mut outcome = Outcome::default();
                leftovers::find(self, subject, None, renames, &mut outcome);
                self.tell(subject, outcome.notes);
            }
        }
    }

    fn outcome_for(&self, subject: Subject, renames: &Renames) -> Outcome {
        let mut outcome = Outcome::default();
        let layout = match renames {
            Renames::Classes(table) => {
                classes::rename(self, subject, &subject.classes(self), table, &mut outcome);
                patch::settle(&mut outcome.patches);
                if !table.may_be_mentioned_in(subject.source(self)) {
                    return outcome;
                }
                subject.layout(self)
            }
            Renames::Attributes(table) => {
                let layout = subject.layout(self);
                if let Some(layout) = &layout {
                    attributes::rename(self, layout, table, &mut outcome);
                    patch::settle(&mut outcome.patches);
                }
                layout
            }
        };
        leftovers::find(self, subject, layout.as_ref(), renames, &mut outcome);
        outcome
    }

    /// Gives a subject the source `new`, in which these `attributes` have changed.
    fn respell(&mut self, subject: Subject, new: &str, attributes: &[String]) -> Result {
        let Subject::Node(id) = subject else {
            self.page_mut().preamble = self.text.add(new)?;
            return Ok(());
        };
        let syntax = self.syntax_of(id);
        if !self.nodes[id].is_element() {
            messages::note_edit(self, id, Touch::Whole);
        } else if syntax.is_template_or_xml() {
            let old = self.spelled(id).to_owned();
            messages::note_new_tag(self, id, &TagLayout::of(syntax, &old), "class", new);
        }
        self.warn_if_tag_is_misread(id, "class");
        self.swap_source(id, new, attributes)
    }

    /// Call this before the subject is changed, since the notes point into its source.
    fn tell(&mut self, subject: Subject, mut notes: Vec<Note>) {
        notes.sort_by_key(|note| note.range.start);
        let mut places = InputPlaces::of(self, subject);
        let located = |note: Note| {
            let level = if note.code == codes::REPORTED_NAME {
                Level::Warning
            } else {
                Level::Note
            };
            Diagnostic::new(level, note.code, note.message).located(places.locate(note.range))
        };
        let diagnostics: Vec<_> = notes.into_iter().map(located).collect();
        for diagnostic in diagnostics {
            self.warn(diagnostic);
        }
    }
}
