//! The warnings and notes that a page gathers while it is read and edited.

use super::{Diagnostic, Level};
use rustc_hash::FxHashSet;

#[derive(Clone, Default)]
pub struct Log {
    diagnostics: Vec<Diagnostic>,
    /// The text of each warning, which `Dom::warnings` lends out.
    warnings: Vec<String>,
    /// The text of each note, with its place.
    notes: FxHashSet<String>,
}

impl Log {
    /// A loop over data can give one warning many times in a row, and it is kept once. A note is
    /// kept once for its place, however many steps come upon that.
    pub fn push(&mut self, diagnostic: Diagnostic) {
        let text = diagnostic.to_string();
        let is_new = match diagnostic.level() {
            Level::Note => self.notes.insert(text),
            Level::Warning if self.warnings.last() == Some(&text) => false,
            Level::Warning => {
                self.warnings.push(text);
                true
            }
            Level::Error => true,
        };
        if is_new {
            self.diagnostics.push(diagnostic);
        }
    }

    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    #[cfg(feature = "rules")]
    pub fn into_diagnostics(self) -> Vec<Diagnostic> {
        self.diagnostics
    }

    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}
