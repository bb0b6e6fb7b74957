//! What the start of a line of Markdown says.

use crate::syntax::is_blank;

/// The line that goes on at `at`, with its end.
pub fn line_at(source: &str, at: usize) -> &str {
    let mut lines = source[at..].split_inclusive('\n');
    lines.next().unwrap_or_default()
}

/// What follows the `-` or the `1.` that `content` starts with, if that is the mark of a list's item.
pub fn after_item_mark(content: &str) -> Option<&str> {
    let after_number = content.trim_start_matches(|c: char| c.is_ascii_digit());
    let rest = if after_number.len() < content.len() {
        after_number.strip_prefix(['.', ')'])?
    } else {
        content.strip_prefix(['-', '*', '+'])?
    };
    rest.starts_with([' ', '\t', '\r', '\n']).then_some(rest)
}

/// A line less its indentation, and the marks of its quotations and its lists.
pub fn without_container_marks(mut line: &str) -> &str {
    loop {
        line = line.trim_start_matches([' ', '\t', '>']);
        match after_item_mark(line) {
            Some(rest) => line = rest,
            None => return line,
        }
    }
}

/// Whether a line is like `* * *`.
pub fn is_rule(content: &str) -> bool {
    let marks = || content.bytes().filter(|byte| !byte.is_ascii_whitespace());
    let is_all = |mark: &u8| marks().all(|byte| byte == *mark);
    b"-*_".iter().any(is_all) && marks().count() >= 3
}

/// The backticks or the tildes that open a code block, or the `$$` that opens a formula.
pub fn fence_of(content: &str) -> Option<&str> {
    let first = content.chars().next()?;
    let info = content.trim_start_matches(first);
    let fence = &content[..content.len() - info.len()];
    let is_fence = match first {
        '$' => fence.len() == 2 && is_blank(info),
        '`' => fence.len() >= 3 && !info.contains('`'),
        '~' => fence.len() >= 3,
        _ => false,
    };
    is_fence.then_some(fence)
}

pub fn closes_fence(line: &str, fence: &str) -> bool {
    let content = line.trim_start_matches([' ', '\t', '>']).trim_ascii_end();
    content.starts_with(fence) && content.chars().all(|mark| fence.starts_with(mark))
}
