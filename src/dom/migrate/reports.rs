//! Reporting where a class or an attribute is used: in each place that a rename would reach.

use super::outcome::Note;
use super::renames::Renames;
use super::subject::Subject;
use crate::diagnostic::codes;
use crate::dom::{Dom, NodeId};
use std::ops::Range;

impl Dom {
    /// Warns of each use of an old name of `names`, whose new names do not matter. A mention that may
    /// be no use gets a note.
    pub(crate) fn report_names(&mut self, id: NodeId, names: &Renames) {
        let [source, added] = self.text.texts();
        if id == NodeId::ROOT && !names.spells_whole(source) && !names.spells_whole(added) {
            return;
        }
        let is_for_classes = matches!(names, Renames::Classes(_));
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
                if note.code == codes::NOT_RENAMED {
                    notes.push(use_at(note.range));
                } else if note.code == codes::LEFT_MENTION
                    && (!is_for_classes || is_more_than_word(source, &note.range))
                {
                    notes.push(note);
                }
            }
            self.tell(subject, notes);
        }
    }
}

/// Whether the mention of a class has a hyphen, or starts a selector as in `'.close'`. A plain
/// word of code, such as that in `socket.close()`, is seldom a class, and would be told on every run.
fn is_more_than_word(source: &str, mention: &Range<usize>) -> bool {
    let before = &source[..mention.start];
    let is_selector = before
        .strip_suffix('.')
        .is_some_and(|earlier| earlier.ends_with(['"', '\'', '`', ' ', '\n']));
    is_selector || source[mention.clone()].contains('-')
}
