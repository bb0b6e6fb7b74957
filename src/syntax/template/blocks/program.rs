//! The turns of code that is a piece of a program, as in PHP, ERB, Go or Angular.
//!
//! The code is not parsed. It is scanned for braces and keywords, outside its strings and comments,
//! and each of those is a turn:
//!
//! ```text
//! <?php if ($a) { ?>         Open("{")
//! <?php } else { ?>          Divide { is_else: true }
//! <?php if ($a): ?>          Open("endif")
//! <% end; b.each do |c| %>   Close("end"), Open("end")
//! ```
//!
//! The key of a keyword's block is the word that closes it, since several openers can share that.

use super::statement::first_word;
use super::turn::Turn;
use crate::syntax::template::language::{Blocks, Keywords, Language};
use crate::syntax::template::script::{Script, is_word_byte, space_end, word_end};
use std::ops::Range;

/// The key of a block in braces.
const BRACE: &str = "{";

/// Gives `take` each turn of `code`, in order.
pub(super) fn turns<'a>(language: &Language, code: &'a str, take: &mut impl FnMut(Turn<'a>)) {
    let Blocks::Program(keywords) = language.blocks else {
        return;
    };
    let mut scanner = Scanner {
        code: without_delimiters(code),
        keywords,
        script: language.script,
        starts_statement: true,
        is_in_divider: false,
    };
    scanner.run(take);
}

/// Strips the delimiters that would be taken for braces, or would hide the start of a statement.
fn without_delimiters(code: &str) -> &str {
    let in_braces = code
        .strip_prefix("{{")
        .and_then(|rest| rest.strip_suffix("}}"));
    let code = in_braces.unwrap_or(code);
    code.strip_prefix("<?php")
        .or_else(|| code.strip_prefix("<%"))
        .unwrap_or(code)
}

struct Scanner<'a> {
    code: &'a str,
    keywords: &'a Keywords,
    script: &'a Script,
    /// Whether a statement can start here. Ruby's `if` opens a block only there, and not in
    /// `a if b`.
    starts_statement: bool,
    /// Whether this is between the braces of a divider such as `} else if (a) {`. Its keywords and
    /// its opening brace start a branch, and no new block.
    is_in_divider: bool,
}

impl Scanner<'_> {
    /// Goes through the code by words, strings, comments and single signs, and gives `take` the
    /// turn of each brace and keyword.
    fn run<'k>(&mut self, take: &mut impl FnMut(Turn<'k>)) {
        let bytes = self.code.as_bytes();
        let mut at = 0;
        while let Some(&byte) = bytes.get(at) {
            let mut end = at + 1;
            match byte {
                b' ' => {
                    at = end;
                    continue;
                }
                b'{' if self.is_in_divider => self.is_in_divider = false,
                b'{' => take(Turn::Open(BRACE)),
                b'}' => {
                    let turn = closing_brace_turn(&self.code[end..]);
                    self.is_in_divider = matches!(turn, Turn::Divide { .. });
                    take(turn);
                }
                _ if is_word_byte(byte) => {
                    end = word_end(bytes, at);
                    if self.may_be_keyword(at..end) {
                        end = self.read_keyword(at..end, take);
                    }
                }
                _ => end = self.script.skip(bytes, at, "").unwrap_or(end),
            }
            self.note_passed(at..end);
            at = end;
        }
    }

    /// Decides whether a statement can start after the word, string, comment or sign just passed.
    #[inline]
    fn note_passed(&mut self, passed: Range<usize>) {
        let bytes = self.code.as_bytes();
        match bytes[passed.start] {
            // Blanks, trimming marks, what is left of a delimiter and comments change nothing.
            b'\t' | b'\r' | b'-' | b'_' | b'<' | b'?' | b'/' | b'#' => {}
            // A statement can follow `=` and `(` too, since in Ruby it is a value: `a = if b`.
            b'\n' | b';' | b'{' | b'}' | b'=' | b'(' => self.starts_statement = true,
            // In PHP, a statement follows the colon of `if (a):` or `case 1:`.
            _ => self.starts_statement = self.keywords.need_colon && bytes[passed.end - 1] == b':',
        }
    }

    /// A cheap test that rules out most words.
    #[inline]
    fn may_be_keyword(&self, word: Range<usize>) -> bool {
        let bytes = self.code.as_bytes();
        if !self.keywords.may_have(bytes[word.start], word.len()) || self.is_in_divider {
            return false;
        }
        // In `a.end`, `$end`, `a->end`, `:end` and `@end`, the word is only a name.
        let follows_sign = word.start > 0 && b".$>:@".contains(&bytes[word.start - 1]);
        self.starts_statement || !follows_sign
    }

    /// Gives `take` the turn of a word, if it is a keyword here. Tells where to read on.
    fn read_keyword<'k>(&self, word: Range<usize>, take: &mut impl FnMut(Turn<'k>)) -> usize {
        let bytes = self.code.as_bytes();
        let text = &self.code[word.clone()];
        let mut next = space_end(bytes, word.end);
        let Some(turn) = self.keyword_turn(text, next) else {
            return word.end;
        };

        if !self.keywords.need_colon {
            // In Ruby, `if:` names an argument.
            if bytes.get(word.end) != Some(&b':') {
                take(turn);
            }
            return word.end;
        }
        if matches!(turn, Turn::Close(_)) {
            take(turn);
            return word.end;
        }

        // PHP's `if (a):` waits for an `endif`, where `if (a) {` is left to its brace. The colon of
        // a `case` comes after a value, and is not looked for.
        if bytes.get(next) == Some(&b'(') {
            let condition_end = self.script.past_bracket(bytes, next);
            next = space_end(bytes, condition_end);
        }
        if bytes.get(next) == Some(&b':') || text.eq_ignore_ascii_case("case") {
            take(turn);
        }
        next
    }

    /// What `word` would do as a keyword. `next` is where the code goes on after it.
    fn keyword_turn(&self, word: &str, next: usize) -> Option<Turn<'static>> {
        let is = |keyword: &str| keyword.eq_ignore_ascii_case(word);
        for &(opener, closer) in self.keywords.pairs {
            // These two open a block in the middle of a statement, as in `a.each do |b|`.
            if is(opener) && (self.starts_statement || matches!(opener, "do" | "fn")) {
                return Some(Turn::Open(closer));
            }
        }
        for &(_, closer) in self.keywords.pairs {
            if is(closer) {
                return Some(Turn::Close(closer));
            }
        }
        if !self.starts_statement || !self.keywords.dividers.iter().any(|divider| is(divider)) {
            return None;
        }
        // Go's `else if a` has a condition.
        let next_byte = self.code.as_bytes().get(next);
        let has_condition = next_byte.is_some_and(|&byte| is_word_byte(byte));
        let is_else = (is("else") || is("default")) && !has_condition;
        Some(Turn::Divide { is_else })
    }
}

/// The turn of a `}`, given the code after it. It divides its block if another branch follows at
/// once, as in `} else {`, `} else if (a) {`, `} catch (e) {` or Angular's `} @empty {`.
fn closing_brace_turn(after_brace: &str) -> Turn<'static> {
    let (word, rest) = first_word(after_brace);
    let rest = rest.trim_ascii_start();
    let is_branch_word = matches!(
        word,
        "else" | "elseif" | "catch" | "finally" | "empty" | "placeholder" | "loading" | "error"
    );
    let has_condition = rest.starts_with('(') || &rest[..word_end(rest.as_bytes(), 0)] == "if";
    if !is_branch_word || !(has_condition || rest.starts_with('{')) {
        return Turn::Close(BRACE);
    }
    // A `finally` or a `@placeholder` is not the branch that is taken whenever no other is.
    let is_else = matches!(word, "else" | "empty") && !has_condition;
    Turn::Divide { is_else }
}
