//! Reporting where a class or an attribute is used: in each place that a rename would reach.

use super::outcome::Note;
use super::renames::Renames;
use super::subject::Subject;
use crate::diagnostic::codes;
use crate::dom::{Dom, NodeId};
use crate::syntax::classes::HOLE;
use crate::syntax::contains_ignoring_case;
use crate::syntax::renames::Row;
use std::ops::Range;

/// The names to report.
pub struct Report {
    /// They are its old names. Its new names do not matter.
    table: Renames,
    /// Each name, cut into the parts that code keeps however it spells the name. They are last
    /// first, since many names start alike.
    parts: Vec<Vec<String>>,
}

impl Report {
    pub fn of(table: Renames) -> Self {
        let is_for_attributes = matches!(table, Renames::Attributes(_));
        let is_gap = |c: char| c == HOLE || is_for_attributes && c == '-';
        let parts_of = |row: &Row| row.old.rsplit(is_gap).map(str::to_owned).collect();
        let parts = table.rows().iter().map(parts_of).collect();
        Self { table, parts }
    }

    /// The parts of each name that a page may have.
    fn names_in(&self, dom: &Dom) -> impl Iterator<Item = &Vec<String>> {
        let is_in_page = |part: &String| dom.text.may_have(part.as_bytes());
        self.parts
            .iter()
            .filter(move |parts| parts.iter().all(is_in_page))
    }

    /// Whether a page may use any of the names. This errs on the side of yes.
    #[cfg(feature = "rules")]
    pub fn could_apply_to(&self, dom: &Dom) -> bool {
        self.names_in(dom).next().is_some()
    }
}

impl Dom {
    /// Warns of each use of a name. A mention that may be no use gets a note.
    pub(crate) fn report_names(&mut self, id: NodeId, report: &Report) {
        // To ask the whole page for the sake of each element would be quadratic.
        let sought: Vec<_> = if id == NodeId::ROOT {
            report.names_in(self).collect()
        } else {
            report.parts.iter().collect()
        };
        if sought.is_empty() {
            return;
        }
        let names = &report.table;
        let is_for_classes = matches!(names, Renames::Classes(_));
        for subject in Subject::all_of(self, id) {
            let source = subject.source(self);
            let is_in_source = |part: &String| {
                contains_ignoring_case(source, part.as_bytes())
                    && (!is_for_classes || source.contains(part))
            };
            if !sought.iter().any(|parts| parts.iter().all(is_in_source)) {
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
