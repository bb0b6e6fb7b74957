//! Spelling TeX between dollars.
//!
//! Invariant: the result is one formula on one line, and means the same to TeX. Markdown has no
//! escapes in a formula, and a reader that knows no formulas takes it for Markdown. So what would
//! end it, or would be a tag, a link or code to such a reader, is spelled in another of TeX's ways.
//!
//! ```text
//! a<b  % less        $a< b$
//! f[x](y)            $f[x] (y)$
//! \text{if $x$}      $\text{if \(x\)}$
//! ```

use super::escape::collapse_space;
use super::token::BlockKind;

/// The formula with its dollars, or `None` if it is empty.
pub fn write(tex: &str, is_display: bool, block: BlockKind) -> Option<String> {
    let mut speller = Speller {
        is_in_cell: block == BlockKind::Cell,
        may_have_mail_address: tex.contains('@'),
        ..Speller::default()
    };
    let mut chars = tex.chars();
    while let Some(c) = chars.next() {
        match c {
            '\\' => speller.push_command(chars.next()),
            // A comment runs to the end of its line, and the formula will have only one.
            '%' => {
                chars.find(|&c| c == '\n');
                speller.push(' ');
            }
            _ => speller.push(c),
        }
    }
    speller.out.push_str(&"}".repeat(speller.open_braces));

    let mut tex = collapse_space(speller.out.trim());
    // A last command that was a space has lost it, and its backslash would escape the dollar.
    let last_backslashes = tex.len() - tex.trim_end_matches('\\').len();
    if last_backslashes % 2 == 1 {
        tex.push_str(" {}");
    }
    if tex.is_empty() {
        return None;
    }
    let dollars = if is_display { "$$" } else { "$" };
    Some(format!("{dollars}{tex}{dollars}"))
}

#[derive(Default)]
struct Speller {
    out: String,
    is_in_cell: bool,
    /// Whether any `<` could start a link such as `<1@a.org>`.
    may_have_mail_address: bool,
    /// Markdown only ends a formula outside all braces, so they must be balanced.
    open_braces: usize,
    /// Whether a `$` inside braces has opened a formula within text.
    is_in_inner_formula: bool,
}

impl Speller {
    /// Adds a backslash and the character after it.
    fn push_command(&mut self, first: Option<char>) {
        match first {
            // In a cell, Markdown takes `\|` for a plain bar.
            Some('|') if self.is_in_cell => self.out.push_str("\\Vert "),
            Some(c) => self.out.extend(['\\', c]),
            None => {}
        }
    }

    fn push(&mut self, c: char) {
        if self.would_make_markup(c) {
            self.out.push(' ');
        }
        match c {
            '{' => {
                self.open_braces += 1;
                self.out.push(c);
            }
            '}' if self.open_braces == 0 => self.out.push_str("\\}"),
            '}' => {
                self.open_braces -= 1;
                self.out.push(c);
            }
            '$' if self.open_braces == 0 => self.out.push_str("\\$"),
            '$' => {
                let bracket = if self.is_in_inner_formula { ')' } else { '(' };
                self.out.extend(['\\', bracket]);
                self.is_in_inner_formula = !self.is_in_inner_formula;
            }
            '|' if self.is_in_cell => self.out.push_str("\\|"),
            // TeX prints a backtick as this quote.
            '`' => self.out.push('‘'),
            _ => self.out.push(c),
        }
    }

    /// Whether `c` would be markup together with the character before it.
    fn would_make_markup(&self, c: char) -> bool {
        match self.out.chars().next_back() {
            Some('<') => c.is_ascii_alphabetic() || "/!?".contains(c) || self.may_have_mail_address,
            Some(']') => c == '(' || c == ':',
            Some('!') => c == '[',
            Some('\\') => c == '|' && self.is_in_cell,
            _ => false,
        }
    }
}
