//! Telling where a program still uses the name that a component or a custom element had.
//!
//! A rename changes tags alone. The import of `Btn`, a `typeof Btn` and a selector for `old-menu`
//! are code, so each gets a note.

use crate::diagnostic::{Diagnostic, codes};
use crate::dom::document::Renaming;
use crate::dom::migrate::{InputPlaces, Subject};
use crate::dom::{Dom, Kind, NodeId, Traits};
use crate::syntax::template::script::is_word_byte;
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;
use std::ops::Range;

impl Dom {
    /// Call this before an element is renamed.
    pub(in crate::dom) fn note_old_name(&mut self, element: NodeId) {
        if self.page.syntax.language.file_kind.has_own_grammar() {
            let old_name = self.nodes[element].name;
            self.pending.renamed.push(Renaming { element, old_name });
        }
    }

    /// Ends a pass.
    pub(in crate::dom) fn tell_of_old_names(&mut self) {
        let renamed = std::mem::take(&mut self.pending.renamed);
        let mut old_names = BTreeSet::new();
        let mut new_names = FxHashSet::default();
        let mut notes = Vec::new();
        for Renaming { element, old_name } in renamed {
            let old = self.nodes.names.text(old_name);
            if old.contains('-') || self.is_variable(element, old) {
                old_names.insert(old);
            }
            let new = self.name(element);
            if self.is_variable(element, new) && new_names.insert(new) {
                notes.extend(self.note_of_undeclared(element));
            }
        }
        for name in old_names {
            self.add_notes_of_uses(name, &mut notes);
        }
        for note in notes {
            self.warn(note);
        }
    }

    /// Whether this name, for an element in the place of `id`, is looked up in the program.
    fn is_variable(&self, id: NodeId, name: &str) -> bool {
        let is_intrinsic =
            name.starts_with(|c: char| c.is_ascii_lowercase()) && !name.contains('.');
        self.meaning(id).has_props && !is_intrinsic
    }

    fn note_of_undeclared(&self, element: NodeId) -> Option<Diagnostic> {
        let variable = variable_of(self.name(element));
        let mut code = self
            .nodes
            .subtree(NodeId::ROOT)
            .filter(|&id| self.nodes[id].kind == Kind::Code);
        if code.any(|id| words_in(self.spelled(id), variable).next().is_some()) {
            return None;
        }
        let message = format!("this file does not import `{variable}`");
        Some(Diagnostic::note(codes::LEFT_MENTION, message).located(self.location(element)))
    }

    fn add_notes_of_uses(&self, name: &str, notes: &mut Vec<Diagnostic>) {
        let variable = variable_of(name);
        for id in self.nodes.subtree(NodeId::ROOT) {
            let source = self.spelled(id);
            let mut places = InputPlaces::of(self, Subject::Node(id));
            for code in self.code_in(id) {
                for word in words_in(&source[code.clone()], variable) {
                    let start = code.start + word.start;
                    // Of `Ui.Button`, the import has `Ui`, but `Ui.Card` is another component.
                    let is_other_member = source[start + variable.len()..].starts_with('.')
                        && variable != name
                        && !source[start..].starts_with(name);
                    if !is_other_member {
                        let message =
                            format!("`{variable}` is left in code, though <{name}> is renamed");
                        let note = Diagnostic::note(codes::LEFT_MENTION, message);
                        notes.push(note.located(places.locate(start..start + word.len())));
                    }
                }
            }
        }
    }

    /// The ranges of a node's source that are no markup and no prose.
    fn code_in(&self, id: NodeId) -> Vec<Range<usize>> {
        let node = &self.nodes[id];
        if node.is_element() {
            let layout = self.tag_layout(id);
            return layout.codes.into_iter().map(|code| code.range).collect();
        }
        let holds_code = |parent: NodeId| self.nodes[parent].is(Traits::CODE);
        let is_sheet = node.is_text() && node.parent.is_some_and(holds_code);
        let is_code = is_sheet || matches!(node.kind, Kind::Code | Kind::Comment);
        let mut ranges = Vec::new();
        if is_code {
            ranges.push(0..node.span.range().len());
        }
        ranges
    }
}

/// The `Ui` of `Ui.Button`.
fn variable_of(name: &str) -> &str {
    name.split('.').next().unwrap_or(name)
}

/// Each place where `word` is no part of a longer name.
fn words_in(code: &str, word: &str) -> impl Iterator<Item = Range<usize>> {
    let has_hyphen = word.contains('-');
    let joins = move |byte: u8| is_word_byte(byte) || byte == b'$' || has_hyphen && byte == b'-';
    let found = code.match_indices(word).map(|(at, own)| at..at + own.len());
    found.filter(move |range| {
        let before = code[..range.start].bytes().next_back();
        let after = code[range.end..].bytes().next();
        !before.is_some_and(joins) && !after.is_some_and(joins)
    })
}
