//! The text that a parser of plain Markdown reads in the place of MDX.
//!
//! Each inset becomes what has the same effect on the Markdown around it: a rule for a line of them,
//! which ends a paragraph, and two signs for one within a line. Indentation is left out, since in
//! MDX it makes no code block.
//!
//! ```text
//! <Note>                  ***
//!     An <b>oak</b>       An %%oak%%
//! </Note>                 ***
//! ```

use super::scan::Inset;
use std::ops::Range;

#[derive(Default)]
pub struct StandIn {
    pub text: String,
    /// For each byte of the text, the offset in the source of the byte that it stands for.
    origins: Vec<u32>,
    source_len: usize,
}

impl StandIn {
    pub fn of(source: &str, start: usize, insets: &[Inset]) -> Self {
        let mut stand_in = Self {
            source_len: source.len(),
            ..Self::default()
        };
        let mut copied = start;
        let mut follows_block = false;
        for Inset {
            range, is_block, ..
        } in insets
        {
            let shares_line = follows_block && !source[copied..range.start].contains('\n');
            stand_in.copy(source, copied..range.start);
            if !is_block {
                stand_in.push("%", range.start);
                stand_in.push("%", range.end - 1);
            } else if !shares_line {
                stand_in.push("***", range.start);
            }
            follows_block = *is_block;
            copied = range.end;
        }
        stand_in.copy(source, copied..source.len());
        stand_in
    }

    fn push(&mut self, text: &str, origin: usize) {
        self.text.push_str(text);
        self.origins.resize(self.text.len(), origin as u32);
    }

    fn copy(&mut self, source: &str, range: Range<usize>) {
        for (offset, character) in source[range.clone()].char_indices() {
            let starts_line = self.text.is_empty() || self.text.ends_with('\n');
            if starts_line && matches!(character, ' ' | '\t') {
                continue;
            }
            // What is left of a `<` is text, and must start no HTML.
            self.text
                .push(if character == '<' { '%' } else { character });
            let at = (range.start + offset) as u32;
            self.origins.extend(at..at + character.len_utf8() as u32);
        }
    }

    pub fn in_source(&self, range: Range<usize>) -> Range<usize> {
        let origin = |at: usize| self.origins.get(at).map(|&origin| origin as usize);
        let start = origin(range.start).unwrap_or(self.source_len);
        let last = range.last().and_then(origin);
        start..last.map_or(start, |last| last + 1)
    }
}
