//! The text that a parser of plain Markdown reads in the place of MDX.
//!
//! Each inset becomes what has the same effect on the Markdown around it: a rule for a line of them,
//! which ends a paragraph, and two signs for one within a line. `margins.rs` gives the indentation.
//!
//! ```text
//! <Note>                  ___
//!     An <b>oak</b>       An %%oak%%
//! </Note>                 ___
//! ```

use super::margins::Margins;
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
        let mut stand_in = Self::empty(source.len());
        let mut copied = start;
        let mut follows_block = false;
        for inset in insets {
            let range = &inset.range;
            let shares_line = follows_block && !source[copied..range.start].contains('\n');
            stand_in.copy(source, copied..range.start);
            if !inset.is_block {
                stand_in.push("%", range.start);
                stand_in.push("%", range.end - 1);
            } else if !shares_line {
                stand_in.push("___", range.start);
            }
            follows_block = inset.is_block;
            copied = range.end;
        }
        stand_in.copy(source, copied..source.len());
        stand_in.with_plain_margins()
    }

    fn empty(source_len: usize) -> Self {
        Self {
            source_len,
            ..Self::default()
        }
    }

    fn push(&mut self, text: &str, origin: usize) {
        self.text.push_str(text);
        self.origins.resize(self.text.len(), origin as u32);
    }

    fn copy(&mut self, source: &str, range: Range<usize>) {
        // What is left of a `<` is text, and must start no HTML.
        self.text.push_str(&source[range.clone()].replace('<', "%"));
        self.origins.extend(range.start as u32..range.end as u32);
    }

    fn with_plain_margins(&self) -> Self {
        let mut plain = Self::empty(self.source_len);
        let mut margins = Margins::default();
        let mut line_start = 0;
        for line in self.text.split_inclusive('\n') {
            let content = line.trim_start_matches([' ', '\t']);
            let (margin, _) = line.split_at(line.len() - content.len());
            let width = margins.width_for(margin, content);
            plain.push(&" ".repeat(width), self.origins[line_start] as usize);
            plain.text.push_str(content);
            let own = line_start + margin.len()..line_start + line.len();
            plain.origins.extend(&self.origins[own]);
            line_start += line.len();
        }
        plain
    }

    pub fn in_source(&self, range: Range<usize>) -> Range<usize> {
        let origin = |at: usize| self.origins.get(at).map(|&origin| origin as usize);
        let start = origin(range.start).unwrap_or(self.source_len);
        let last = range.last().and_then(origin);
        start..last.map_or(start, |last| last + 1)
    }
}
