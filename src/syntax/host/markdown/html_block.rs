//! An HTML block, whose lines may each start with the `>` of a quotation.

use crate::syntax::host::Lexer;
use std::ops::Range;

/// Takes a block that has these `lines`, which are without what their containers put before them.
pub fn take(lexer: &mut dyn Lexer, lines: &[Range<usize>]) {
    let source = lexer.source();
    let Some((first, last)) = lines.first().zip(lines.last()) else {
        return;
    };
    let has_quote_mark = |pair: &[Range<usize>]| {
        let between = source.get(pair[0].end..pair[1].start);
        between.is_some_and(|between| between.contains('>'))
    };
    if !lines.windows(2).any(has_quote_mark) {
        return lexer.take_markup(last.end);
    }
    if !lines.iter().all(|line| is_whole(&source[line.clone()])) {
        return leave_quoted(lexer, first.start..last.end);
    }
    for line in lines {
        let marks = source[..line.start].trim_ascii_end();
        lexer.take_code(marks.len(), None);
        lexer.take_markup(line.end);
    }
}

/// Takes an inline tag or comment.
pub fn take_inline(lexer: &mut dyn Lexer, markup: Range<usize>, is_quoted: bool) {
    if is_quoted && lexer.source()[markup.clone()].contains('\n') {
        leave_quoted(lexer, markup);
    } else {
        lexer.take_markup(markup.end);
    }
}

fn leave_quoted(lexer: &mut dyn Lexer, markup: Range<usize>) {
    lexer.take_code(markup.end, None);
    lexer.note_unread(markup, "the `>` of a quotation is inside a tag");
}

/// Whether a line leaves no tag, comment or raw text open.
fn is_whole(line: &str) -> bool {
    const PAIRS: [(&str, &str); 5] = [
        ("<", ">"),
        ("<!--", "-->"),
        ("<script", "</script"),
        ("<style", "</style"),
        ("<textarea", "</textarea"),
    ];
    let line = line.to_ascii_lowercase();
    let is_closed = |(opener, closer): &(&str, &str)| {
        line.rfind(opener)
            .is_none_or(|at| line[at..].contains(closer))
    };
    PAIRS.iter().all(is_closed)
}
