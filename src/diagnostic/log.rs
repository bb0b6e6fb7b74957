//! The warnings that a page gathers while it is read and edited.

use super::Diagnostic;

/// Each is kept as a value and as text, since `Dom::warnings` lends out the texts.
#[derive(Clone, Default)]
pub struct Log {
    diagnostics: Vec<Diagnostic>,
    texts: Vec<String>,
}

impl Log {
    /// A loop over data can give one warning many times in a row, and it is kept once.
    pub fn push(&mut self, diagnostic: Diagnostic) {
        let text = diagnostic.to_string();
        if self.texts.last() != Some(&text) {
            self.diagnostics.push(diagnostic);
            self.texts.push(text);
        }
    }

    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    pub fn texts(&self) -> &[String] {
        &self.texts
    }
}
