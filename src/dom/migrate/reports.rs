//! Reporting where a class or an attribute is used: in each place that a rename would reach.

use super::outcome::Note;
use super::renames::Renames;
use super::subject::Subject;
use crate::diagnostic::codes;
use crate::dom::{Dom, NodeId};
use crate::handler::Result;
use std::ops::Range;

impl Dom {
    /// Warns of each use of an old name of `names`, whose new names do not matter. A mention that may
    /// be no use gets a note, as in a rename.
    pub(crate) fn report_names(&mut self, id: NodeId, names: &Renames) -> Result {
        self.flush_wide_tags()?;
        if id == NodeId::ROOT
            && !self
                .text
                .texts()
                .iter()
                .any(|text| names.spells_whole(text))
        {
            return Ok(());
        }
        for subject in Subject::all_of(self, id) {
            let source = subject.source(self);
            if !names.spells_whole(source) {
                continue;
            }
            let use_at = |range: Range<usize>| Note {
                code: codes::REPORTED_NAME,
                message: format!("`{}` is used here", &source[range.clone()]),
                range,
            };
            let outcome = self.outcome_for(subject, names);
            let mut notes = Vec::new();
            for patch in outcome.patches {
                if !patch.range.is_empty() {
                    notes.push(use_at(patch.range));
                }
            }
            for note in outcome.notes {
                match note.code {
                    codes::NOT_RENAMED => notes.push(use_at(note.range)),
                    codes::LEFT_MENTION => notes.push(note),
                    _ => {}
                }
            }
            self.tell(subject, notes);
        }
        Ok(())
    }
}
