//! Just enough of the programming language inside code to tell its strings and comments, since a
//! delimiter in those ends nothing. In `{{ "}}" }}`, only the second `}}` ends the code.
//!
//! Nothing here parses the language. A caller goes through the code byte by byte, and asks
//! [`Script::skip`] at each place whether something starts there that it must leap over.

use crate::syntax::find_any;
use memchr::{memchr, memchr_iter, memmem};

/// How a programming language writes its strings and comments.
pub struct Script {
    /// Quotes whose strings end on their line. One with no partner there is an apostrophe.
    quotes: &'static [u8],
    /// Quotes whose strings may run over several lines.
    multiline_quotes: &'static [u8],
    /// What starts a comment that ends with its line.
    line_comments: &'static [&'static str],
    /// Whether it has `/* … */`.
    has_block_comments: bool,
    special_literals: SpecialLiterals,
}

/// A language's further ways to write a string.
#[derive(Clone, Copy, PartialEq, Eq)]
enum SpecialLiterals {
    None,
    /// Heredocs: `<<<NAME`.
    Php,
    /// Raw strings in backticks.
    Go,
    /// Verbatim strings, `@"…"`, and raw strings, `"""…"""`.
    CSharp,
    /// Template literals in backticks, and regular expressions.
    JavaScript,
    /// Strings whose `#{…}` can hold further strings.
    Elixir,
}

impl Script {
    /// No strings and no comments.
    pub const PLAIN: Self = Self {
        quotes: b"",
        multiline_quotes: b"",
        line_comments: &[],
        has_block_comments: false,
        special_literals: SpecialLiterals::None,
    };
    /// Strings in single or double quotes, and no comments.
    pub const STRINGS: Self = Self {
        quotes: b"\"'",
        ..Self::PLAIN
    };
    pub const C: Self = Self {
        line_comments: &["//"],
        has_block_comments: true,
        ..Self::STRINGS
    };
    pub const C_SHARP: Self = Self {
        special_literals: SpecialLiterals::CSharp,
        ..Self::C
    };
    pub const JAVASCRIPT: Self = Self {
        special_literals: SpecialLiterals::JavaScript,
        ..Self::C
    };
    pub const GO: Self = Self {
        has_block_comments: true,
        special_literals: SpecialLiterals::Go,
        ..Self::STRINGS
    };
    /// ERB and EJS are one row, so this has JavaScript's comments as well as Ruby's.
    pub const RUBY: Self = Self {
        line_comments: &["#", "// "],
        ..Self::C
    };
    /// As `STRINGS`, and each may run over several lines.
    pub const LONG_STRINGS: Self = Self {
        multiline_quotes: b"\"'",
        ..Self::PLAIN
    };
    pub const ELIXIR: Self = Self {
        line_comments: &["#"],
        special_literals: SpecialLiterals::Elixir,
        ..Self::STRINGS
    };
    pub const PHP: Self = Self {
        quotes: b"",
        multiline_quotes: b"\"'",
        line_comments: &["//", "#"],
        special_literals: SpecialLiterals::Php,
        ..Self::C
    };

    /// The end of the string, comment or escape that starts at `at`, if one does.
    ///
    /// A line comment also ends before `closer`, the delimiter that ends the code, as it does in
    /// `<?php // a ?>`. An empty `closer` stands for none.
    #[inline]
    pub fn skip(&self, bytes: &[u8], at: usize, closer: &str) -> Option<usize> {
        // In every language, all that is skipped starts with one of these bytes.
        if !matches!(bytes[at], b'"' | b'\'' | b'`' | b'/' | b'#' | b'<' | b'\\') {
            return None;
        }
        Some(at + self.skipped_len(bytes, at, closer)?)
    }

    /// The length of what [`Self::skip`] leaps over.
    fn skipped_len(&self, bytes: &[u8], at: usize, closer: &str) -> Option<usize> {
        let (before, rest) = bytes.split_at(at);
        match rest {
            // An escaped quote starts no string.
            [b'\\', b'"' | b'\'', ..] => Some(2),
            [b'"' | b'\'', ..] => self.quoted_len(before, rest),
            [b'`', ..] => match self.special_literals {
                SpecialLiterals::Go => Some(delimited_len(rest, "`", "`")),
                SpecialLiterals::JavaScript => Some(interpolated_len(rest, b'$')),
                _ => None,
            },
            [b'<', b'<', b'<', ..] if self.special_literals == SpecialLiterals::Php => {
                heredoc_len(rest)
            }
            [b'/', b'*', ..] if self.has_block_comments => Some(delimited_len(rest, "/*", "*/")),
            // PHP's attribute `#[A]` and Ruby's interpolation `#{a}` are no comments.
            [b'#', b'[' | b'{', ..] => None,
            // Nor is the `//` of `https://` in markup. Only the two slashes are skipped.
            [b'/', b'/', ..] if before.ends_with(b":") => Some(2),
            _ if self.starts_line_comment(rest) => Some(line_comment_len(rest, closer)),
            [b'/', ..] if self.special_literals == SpecialLiterals::JavaScript => {
                regex_len(before, rest)
            }
            _ => None,
        }
    }

    /// The length of the string that `rest` starts with, if its first byte, a quote, opens one.
    /// `before` is all that precedes it.
    fn quoted_len(&self, before: &[u8], rest: &[u8]) -> Option<usize> {
        let quote = rest[0];
        if self.special_literals == SpecialLiterals::CSharp && quote == b'"' {
            // `@"""a"" b"` is a verbatim string whose text starts with a quote, and no raw string.
            if rest.starts_with(RAW_QUOTES.as_bytes()) && !before.ends_with(b"@") {
                return Some(delimited_len(rest, RAW_QUOTES, RAW_QUOTES));
            }
            if before.ends_with(b"@") || before.ends_with(b"@$") {
                return Some(verbatim_string_len(rest));
            }
        }
        if self.special_literals == SpecialLiterals::Elixir && quote == b'"' {
            return Some(interpolated_len(rest, b'#'));
        }
        if self.multiline_quotes.contains(&quote) {
            return Some(string_len(rest, Lines::Many).unwrap_or(rest.len()));
        }
        // Code can hold markup, and so words such as `don't`.
        let is_apostrophe = quote == b'\'' && before.last().is_some_and(u8::is_ascii_alphanumeric);
        if is_apostrophe || !self.quotes.contains(&quote) {
            return None;
        }
        string_len(rest, Lines::One)
    }

    fn starts_line_comment(&self, rest: &[u8]) -> bool {
        self.line_comments
            .iter()
            .any(|start| rest.starts_with(start.as_bytes()))
    }

    /// The end of the first `closer` from `at` that is in no string or comment.
    ///
    /// If `closer` starts with `}`, pairs of braces are passed over too. So the first `}}` of
    /// `{{ {a: {b: 1}} }}` ends nothing.
    pub fn closer_end(&self, bytes: &[u8], mut at: usize, closer: &str) -> Option<usize> {
        let closer_start = closer.as_bytes()[0];
        let counts_braces = closer_start == b'}';
        // The search stops at the closer, at an opening brace, and wherever `skip` may leap.
        let stops = [
            closer_start,
            b'{',
            b'"',
            b'\'',
            b'`',
            b'/',
            b'#',
            b'<',
            b'\\',
        ];
        let mut open_braces = 0usize;
        while let Some(offset) = find_any(stops, bytes.get(at..)?) {
            at += offset;
            let byte = bytes[at];
            if byte == b'}' && open_braces > 0 {
                open_braces -= 1;
            } else if byte == closer_start && bytes[at..].starts_with(closer.as_bytes()) {
                return Some(at + closer.len());
            } else if byte == b'{' && counts_braces {
                open_braces += 1;
            }
            at = self.skip(bytes, at, closer).unwrap_or(at + 1);
        }
        None
    }

    /// As [`Self::bracket_end`], but a bracket that is never closed runs to the end of `bytes`.
    pub fn past_bracket(&self, bytes: &[u8], at: usize) -> usize {
        self.bracket_end(bytes, at).unwrap_or(bytes.len())
    }

    /// The end of the bracket or the template literal that opens at `at`. Only brackets of the
    /// same kind are counted, and none in a string or a comment. `None` if a bracket is not closed.
    pub fn bracket_end(&self, bytes: &[u8], mut at: usize) -> Option<usize> {
        let open = bytes[at];
        let close = match open {
            b'(' => b')',
            b'[' => b']',
            b'{' => b'}',
            _ => return self.skip(bytes, at, ""),
        };
        let mut depth = 0usize;
        while let Some(&byte) = bytes.get(at) {
            depth += usize::from(byte == open);
            depth -= usize::from(byte == close);
            at = self.skip(bytes, at, "").unwrap_or(at + 1);
            if depth == 0 {
                return Some(at);
            }
        }
        None
    }
}

/// What opens and closes a raw string in C#.
const RAW_QUOTES: &str = "\"\"\"";

/// How many lines a string may take.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Lines {
    One,
    Many,
}

/// The length, with both quotes, of the string that `code` starts with. A backslash escapes the
/// byte after it. `None` if the string is not closed within its `lines`.
fn string_len(code: &[u8], lines: Lines) -> Option<usize> {
    let quote = code[0];
    let mut at = 1;
    loop {
        match *code.get(at)? {
            b'\\' => at += 2,
            b'\n' if lines == Lines::One => return None,
            byte if byte == quote => return Some(at + 1),
            _ => at += 1,
        }
    }
}

/// The length of `code`, which starts with `open`, to the end of the first `close` after that.
/// There are no escapes. Without a `close`, it is the length of all.
fn delimited_len(code: &[u8], open: &str, close: &str) -> usize {
    match memmem::find(&code[open.len()..], close.as_bytes()) {
        Some(content_len) => open.len() + content_len + close.len(),
        None => code.len(),
    }
}

/// The length of the line comment that `code` starts with. It ends before a line feed, or before
/// `closer` unless that is empty.
fn line_comment_len(code: &[u8], closer: &str) -> usize {
    let is_closer = |at: usize| !closer.is_empty() && code[at..].starts_with(closer.as_bytes());
    (1..code.len())
        .find(|&at| code[at] == b'\n' || is_closer(at))
        .unwrap_or(code.len())
}

/// The length of C#'s `@"…"`, from its first quote on. A quote in it is written twice, so
/// `"a""b"` can be read as two strings that touch.
fn verbatim_string_len(code: &[u8]) -> usize {
    let mut at = 0;
    while code.get(at) == Some(&b'"') {
        let content_start = at + 1;
        let Some(content_len) = memchr(b'"', &code[content_start..]) else {
            return code.len();
        };
        at = content_start + content_len + 1;
    }
    at
}

/// The length of JavaScript's `` `a ${b} c` `` or Elixir's `"a #{b} c"`, whose substitutions start
/// with this `mark` and can hold further literals. If it is not closed, that is the length of all.
fn interpolated_len(code: &[u8], mark: u8) -> usize {
    #[derive(Clone, Copy)]
    enum Inside {
        /// The text of a literal.
        Quotes,
        /// The code of a `${…}`, or of a `{…}` in that.
        Braces,
    }

    let quote = code[0];
    let mut nesting = vec![Inside::Quotes];
    let mut at = 1;
    while let Some(&innermost) = nesting.last()
        && let Some(&byte) = code.get(at)
    {
        let mut step = 1;
        match (innermost, byte) {
            (_, b'\\') => step = 2,
            (Inside::Quotes, _) if byte == quote => drop(nesting.pop()),
            (Inside::Braces, b'}') => drop(nesting.pop()),
            (Inside::Quotes, _) if byte == mark && code.get(at + 1) == Some(&b'{') => {
                nesting.push(Inside::Braces);
                step = 2;
            }
            (Inside::Braces, b'{') => nesting.push(Inside::Braces),
            (Inside::Braces, _) if byte == quote => nesting.push(Inside::Quotes),
            (Inside::Braces, b'"' | b'\'') => {
                step = string_len(&code[at..], Lines::One).unwrap_or(1);
            }
            _ => {}
        }
        at += step;
    }
    // A backslash at the very end has stepped past it.
    at.min(code.len())
}

/// The length of PHP's `<<<NAME`, to the end of that name where it next starts a line. If it never
/// does, that is the length of all. `None` if no name follows the `<<<`.
fn heredoc_len(code: &[u8]) -> Option<usize> {
    // Blanks and a quote may come before the name, as in `<<< 'NAME'`.
    const LONGEST_LEAD: usize = 8;
    let lead = code["<<<".len()..].iter().take(LONGEST_LEAD);
    let lead_len = lead.take_while(|byte| b" \t\"'".contains(byte)).count();
    let name_start = "<<<".len() + lead_len;
    let name = &code[name_start..word_end(code, name_start)];
    if name.is_empty() {
        return None;
    }
    for line_feed in memchr_iter(b'\n', code) {
        // The closing name may be indented.
        let mut start = line_feed + 1;
        while matches!(code.get(start), Some(b' ' | b'\t')) {
            start += 1;
        }
        let end = word_end(code, start);
        if &code[start..end] == name {
            return Some(end);
        }
    }
    Some(code.len())
}

/// The length of JavaScript's `/…/`, if the slash that `rest` starts with opens a regular
/// expression. `before` is all that precedes it.
fn regex_len(before: &[u8], rest: &[u8]) -> Option<usize> {
    // The limit keeps a long line with many slashes from taking quadratic time.
    const LONGEST: usize = 256;
    // A regular expression can stand only where a division cannot: in `f(/a/)`, but not in `b /a/`.
    let before = before.trim_ascii_end();
    let follows_keyword = before.ends_with(b"return") || before.ends_with(b"=>");
    if !b"(,=:[!&|?".contains(before.last()?) && !follows_keyword {
        return None;
    }
    // A slash in a character class, as in `/[/]/`, ends nothing.
    let mut is_in_class = false;
    let mut at = 1;
    while at < LONGEST {
        match *rest.get(at)? {
            b'\n' => return None,
            // The escaped byte is passed over.
            b'\\' => at += 1,
            b'/' if !is_in_class => return Some(at + 1),
            b'[' => is_in_class = true,
            b']' => is_in_class = false,
            _ => {}
        }
        at += 1;
    }
    None
}

/// Whether a byte can be in a name: an ASCII letter or digit, `_`, or any byte that is not ASCII.
pub fn is_word_byte(byte: u8) -> bool {
    static IS_WORD: [bool; 256] = {
        let mut table = [true; 256];
        let mut byte = 0u8;
        while byte.is_ascii() {
            table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_';
            byte += 1;
        }
        table
    };
    IS_WORD[usize::from(byte)]
}

/// The end of the word that starts at `at`, or `at` itself if none does.
pub fn word_end(bytes: &[u8], at: usize) -> usize {
    let word = bytes[at..].iter().take_while(|&&byte| is_word_byte(byte));
    at + word.count()
}

/// The end of the white space that starts at `at`, or `at` itself if none does.
pub fn space_end(bytes: &[u8], at: usize) -> usize {
    bytes.len() - bytes[at..].trim_ascii_start().len()
}
