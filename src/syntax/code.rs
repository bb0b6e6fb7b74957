//! Template and server code, which to HTML is text, comments, or worse.

use std::ops::Range;

/// What templating languages put around their code.
pub const BRACKETS: [(&str, &str); 5] =
    [("{{", "}}"), ("{%", "%}"), ("{#", "#}"), ("<%", "%>"), ("<?", "?>")];

pub fn has_code(text: &str) -> bool {
    BRACKETS.iter().any(|(open, close)| text.contains(open) || text.contains(close))
}

/// Whether `text` opens code that it does not close.
pub fn ends_in_code(text: &str) -> bool {
    BRACKETS.iter().any(|(open, close)| text.rfind(open).is_some_and(|at| !text[at..].contains(close)))
}

/// The length of the code and white space that `source` starts with.
pub fn leading_len(source: &str) -> usize {
    let mut rest = source.trim_ascii_start();
    while let Some((_, after)) =
        BRACKETS.iter().find_map(|(open, close)| rest.strip_prefix(open)?.split_once(close))
    {
        rest = after.trim_ascii_start();
    }
    source.len() - rest.len()
}

/// Each block of PHP with a `>` in it, as in `$a->b`. HTML ends the block there, and reads on.
pub fn split_blocks(source: &str) -> Vec<Range<usize>> {
    let (mut blocks, mut passed) = (Vec::new(), 0);
    for start in memchr::memmem::find_iter(source.as_bytes(), "<?") {
        if start < passed || !["<?php", "<?=", "<? "].iter().any(|open| source[start..].starts_with(open)) {
            continue;
        }
        let Some(len) = source[start + 2..].find("?>") else { break };
        passed = start + len + "<??>".len();
        blocks.extend(source[start..passed - 1].contains('>').then_some(start..passed));
    }
    blocks
}
