//! What the lines of a text are like.

use rustc_hash::FxHashMap;
use std::ops::Range;

pub fn is_margin(character: char) -> bool {
    character == ' ' || character == '\t'
}

/// The spaces and tabs that `line` starts with.
pub fn margin_of(line: &str) -> &str {
    &line[..line.len() - line.trim_start_matches(is_margin).len()]
}

/// The indentation of the line that `at` is in. A line too long to be meant for reading has none.
pub fn indent_at(source: &str, at: usize) -> &str {
    const LONGEST_LINE: usize = 4096;
    let reach = at.saturating_sub(LONGEST_LINE);
    match memchr::memrchr(b'\n', &source.as_bytes()[reach..at]) {
        Some(line_feed) => margin_of(&source[reach + line_feed + 1..]),
        None if reach == 0 => margin_of(source.trim_start_matches('\u{feff}')),
        None => "",
    }
}

/// Whether nothing but indentation is before `range` on its line.
pub fn starts_line(source: &str, range: &Range<usize>) -> bool {
    let before = source[..range.start].trim_end_matches(is_margin);
    matches!(before, "" | "\u{feff}") || before.ends_with('\n')
}

/// Whether nothing but white space is after `range` on its line. A file with no line end at all
/// has no lines to go by.
pub fn ends_line(source: &str, range: &Range<usize>) -> bool {
    let after = source[range.end..].trim_start_matches(is_margin);
    after.starts_with(['\n', '\r']) || after.is_empty() && source.contains('\n')
}

/// The indentation that white space ends with, if it has a line break.
pub fn last_margin(space: &str) -> Option<&str> {
    space.rsplit_once('\n').map(|(_, margin)| margin)
}

/// What the file most often indents a level by. It is two spaces if the file shows none.
pub fn unit_of(source: &str) -> &str {
    let mut counts = FxHashMap::default();
    let mut outer: Option<&str> = None;
    for line in source.lines().filter(|line| !line.trim_ascii().is_empty()) {
        let margin = margin_of(line);
        if let Some(step) = outer.and_then(|outer| margin.strip_prefix(outer))
            && !step.is_empty()
        {
            *counts.entry(step).or_insert(0usize) += 1;
        }
        // The lines of one tag are often aligned with its first attribute, by any amount.
        outer = line.trim_ascii_end().ends_with('>').then_some(margin);
    }
    let commonest = counts
        .into_iter()
        .max_by_key(|&(step, count)| (count, std::cmp::Reverse(step)));
    commonest.map_or("  ", |(step, _)| step)
}
