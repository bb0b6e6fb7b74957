//! Telling of the components that may hand a renamed attribute on to the selected one.
//!
//! A selector goes by a tag's name, and cannot know that `const Hint = styled(Tip)` makes another
//! `Tip`. A component is taken for such a *wrapper* if its name has the selected one in it, as
//! `HelpTip` has, or if the file's own code declares it.

use super::outcome::{Note, Outcome};
use super::renames::Renames;
use super::{Subject, attributes};
use crate::diagnostic::codes;
use crate::dom::{Dom, Kind, NodeId};
use crate::syntax::template::script::is_word_byte;
use rustc_hash::FxHashSet;
use std::cell::LazyCell;
use std::ops::Range;
use std::sync::Arc;

impl Dom {
    /// Notes that a table has been applied to one selected element.
    pub(crate) fn note_selected_for(&mut self, id: NodeId, renames: &Arc<Renames>) {
        if matches!(**renames, Renames::Attributes(_)) && self.is_named_as_component(id) {
            self.pending.selected_components.insert(id);
            self.pending.table_of_selected = Some(Arc::clone(renames));
        }
    }

    /// Ends a pass.
    pub(in crate::dom) fn tell_of_wrappers(&mut self) {
        let Some(renames) = self.pending.table_of_selected.take() else {
            return;
        };
        let Renames::Attributes(renames) = &*renames else {
            return;
        };
        let selected = std::mem::take(&mut self.pending.selected_components);
        for id in self.wrappers_of(&selected) {
            let mut outcome = Outcome::default();
            attributes::rename(self, &self.tag_layout(id), renames, &mut outcome);
            let note_for = |range: Range<usize>| Note {
                message: format!(
                    "`{}` is left on <{}>, which may hand it on to a selected component",
                    &self.tag(id)[range.clone()],
                    self.name(id)
                ),
                code: codes::LEFT_MENTION,
                range,
            };
            let ranges = outcome.patches.into_iter().map(|patch| patch.range);
            let notes = ranges.filter(|range| !range.is_empty()).map(note_for);
            self.tell(Subject::Node(id), notes.collect());
        }
    }

    fn is_named_as_component(&self, id: NodeId) -> bool {
        self.nodes[id].is_element()
            && self.syntax_of(id).language.has_components
            && self.name(id).starts_with(char::is_uppercase)
    }

    fn wrappers_of(&self, selected: &FxHashSet<NodeId>) -> Vec<NodeId> {
        let names: FxHashSet<_> = selected.iter().map(|&id| self.name(id)).collect();
        let declared = LazyCell::new(|| self.declared_names());
        let may_wrap = |&id: &NodeId| {
            let name = self.name(id);
            self.is_named_as_component(id)
                && !names.contains(name)
                && (names.iter().any(|own| name.contains(own)) || declared.contains(name))
        };
        self.nodes.elements(NodeId::ROOT).filter(may_wrap).collect()
    }

    /// Each word of the page's code that follows one such as `const`.
    fn declared_names(&self) -> FxHashSet<&str> {
        const DECLARERS: [&str; 5] = ["const", "let", "var", "function", "class"];
        let is_in_word = |c: char| !c.is_ascii() || c == '$' || is_word_byte(c as u8);
        let mut names = FxHashSet::default();
        for id in self.nodes.subtree(NodeId::ROOT) {
            if self.nodes[id].kind != Kind::Code {
                continue;
            }
            let mut previous = "";
            for word in self.spelled(id).split(|c| !is_in_word(c)) {
                if DECLARERS.contains(&previous) {
                    names.insert(word);
                }
                previous = word;
            }
        }
        names
    }
}
