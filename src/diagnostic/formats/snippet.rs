//! A finding with its line of source, for a terminal.

use crate::diagnostic::{Diagnostic, Level};
use annotate_snippets::{AnnotationKind, Renderer, Snippet};

/// How many characters of a long line are kept after the place. The renderer cuts off its start.
const REACH: usize = 200;

/// The lines of one file.
pub struct Snippets<'a> {
    lines: Vec<&'a str>,
    renderer: Renderer,
}

impl<'a> Snippets<'a> {
    pub fn new(source: &'a str, is_coloured: bool) -> Self {
        let source = source.strip_prefix('\u{feff}').unwrap_or(source);
        // A lone CR ends a line too, as it does for a position.
        let lines = source.lines().flat_map(|line| line.split('\r'));
        Self {
            lines: lines.collect(),
            renderer: if is_coloured {
                Renderer::styled()
            } else {
                Renderer::plain()
            },
        }
    }

    /// `None` if the finding has no line in this file.
    pub fn render(&self, found: &Diagnostic) -> Option<String> {
        let range = found.range()?;
        let line = self.lines.get(range.start.line - 1)?;
        let offset_of = |column: usize| {
            let character = line.char_indices().nth(column.saturating_sub(1));
            character.map_or(line.len(), |(offset, _)| offset)
        };
        let end_column = if range.end.line == range.start.line {
            range.end.column
        } else {
            usize::MAX
        };
        let shown = &line[..offset_of(range.start.column + REACH)];
        let marked = offset_of(range.start.column)..offset_of(end_column).min(shown.len());

        let level = match found.level() {
            Level::Note => annotate_snippets::Level::NOTE,
            Level::Warning => annotate_snippets::Level::WARNING,
            Level::Error => annotate_snippets::Level::ERROR,
        };
        let snippet = Snippet::source(shown)
            .path(found.input_name())
            .line_start(range.start.line)
            .annotation(AnnotationKind::Primary.span(marked));
        let title = level.primary_title(found.message()).id(found.rule()?);
        Some(self.renderer.render(&[title.element(snippet)]) + "\n\n")
    }
}
