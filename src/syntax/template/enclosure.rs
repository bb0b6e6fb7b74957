//! Markup inside a JavaScript literal, which has escapes of its own beneath HTML's.
//!
//! Invariant: in the source of a node, a backslash always starts an escape. So new text doubles its
//! backslashes when it is spelled. All else that the literal cannot hold is escaped only when the
//! page is written, so no edit needs to know which quote its literal has.
//!
//! ```text
//! it's C:\      the text
//! it's C:\\     the source of its node
//! it\'s C:\\    as it is written between single quotes
//! ```

use super::code::Finder;
use super::language::Language;
use super::places::Places;
use crate::syntax::html::escape::{Escaping, Target};
use crate::syntax::html::reference::Unit;
use std::borrow::Cow;

/// The escape that `source` starts with. `None` for one that is not valid, or gives no whole
/// character, as a backslash before a line end does.
pub fn escape_at(source: &str) -> Option<Unit> {
    let rest = source.strip_prefix('\\')?;
    let first = rest.chars().next()?;
    let character = match first {
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'b' => '\u{8}',
        'f' => '\u{c}',
        'v' => '\u{b}',
        'x' => return numbered(rest.get(1..3)?, r"\x00".len()),
        'u' => return unicode_escape(&rest[1..]),
        '0'..='9' | '\n' | '\r' | '\u{2028}' | '\u{2029}' => return None,
        other => other,
    };
    Some(Unit::single(1 + first.len_utf8(), character))
}

/// `rest` follows a `\u`.
fn unicode_escape(rest: &str) -> Option<Unit> {
    const LONGEST: usize = 16;
    if let Some(braced) = rest.strip_prefix('{') {
        let len = braced.bytes().take(LONGEST).position(|byte| byte == b'}')?;
        return numbered(&braced[..len], r"\u{}".len() + len);
    }
    let digits = rest.get(..4)?;
    numbered(digits, r"\u0000".len()).or_else(|| {
        let high = u16::from_str_radix(digits, 16).ok()?;
        let low = u16::from_str_radix(rest[4..].strip_prefix(r"\u")?.get(..4)?, 16).ok()?;
        let character = char::decode_utf16([high, low]).next()?.ok()?;
        Some(Unit::single(r"\u0000\u0000".len(), character))
    })
}

fn numbered(digits: &str, len: usize) -> Option<Unit> {
    let character = char::from_u32(u32::from_str_radix(digits, 16).ok()?)?;
    Some(Unit::single(len, character))
}

/// Whether the character at `at` follows the backslash of an escape.
pub fn is_escaped(source: &str, at: usize) -> bool {
    let backslashes = source[..at].bytes().rev().take_while(|&byte| byte == b'\\');
    backslashes.count() % 2 == 1
}

/// `source` with a character for each escape, as the program sees it.
pub fn cooked(source: &str) -> Cow<'_, str> {
    if !source.contains('\\') {
        return source.into();
    }
    let mut text = String::with_capacity(source.len());
    let mut rest = source;
    while let Some(at) = rest.find('\\') {
        let unit = escape_at(&rest[at..]).unwrap_or(Unit::single(1, '\\'));
        text.push_str(&rest[..at]);
        text.push(unit.first);
        rest = &rest[at + unit.len..];
    }
    (text + rest).into()
}

/// The source of a node for `markup`, which has no escape of a literal's.
pub fn with_backslashes_doubled(markup: &str) -> String {
    markup.replace('\\', r"\\")
}

/// Markup that is read from a literal of this `language`, with a character for each escape outside
/// its code. What was text stays text, so `\${` has a reference.
pub fn as_shown(language: &'static Language, source: &str) -> String {
    around_holes(language, source, true, |text| {
        cooked(text).replace("${", "&#36;{")
    })
}

/// The source for `markup` that is put in a literal of this `language`.
pub fn as_inserted(language: &'static Language, markup: &str) -> String {
    around_holes(language, markup, false, with_backslashes_doubled)
}

/// `source`, with what `respell` makes of each stretch outside the literal's own `${…}`.
fn around_holes(
    language: &'static Language,
    source: &str,
    has_escapes: bool,
    respell: impl Fn(&str) -> String,
) -> String {
    let mut finder = Finder::new(language, source);
    let mut respelled = String::with_capacity(source.len());
    let mut text_start = 0;
    let mut at = 0;
    while at < source.len() && language.has_holes() {
        if has_escapes && source.as_bytes()[at] == b'\\' {
            at += 2;
        } else if let Some(hole) = finder.at(at, Places::ANYWHERE) {
            respelled.push_str(&respell(&source[text_start..at]));
            respelled.push_str(&source[hole.range.clone()]);
            at = hole.range.end;
            text_start = at;
        } else {
            at += 1;
        }
    }
    respelled + &respell(&source[text_start..])
}

/// Text or a value in a literal.
#[derive(Clone, Copy)]
pub struct Enclosed {
    pub target: Target,
}

impl Escaping for Enclosed {
    fn unit(self, source: &str) -> Option<Unit> {
        escape_at(source).or_else(|| self.target.unit(source))
    }

    fn push(self, out: &mut String, text: &str) {
        self.target.push(out, &with_backslashes_doubled(text));
    }
}

/// The `source` of a node, as its literal can hold it. With `may_have_code`, the literal's own
/// `${…}` is left as it is. To escape what has been escaped changes nothing.
pub fn escaped<'a>(
    language: &'static Language,
    source: &'a str,
    may_have_code: bool,
) -> Cow<'a, str> {
    let Some(quote) = language.enclosure.map(char::from) else {
        return source.into();
    };
    let is_template = quote == '`';
    let mut finder = Finder::new(language, source);
    let mut written = String::with_capacity(source.len());
    let mut at = 0;
    while let Some(character) = source[at..].chars().next() {
        let rest = &source[at..];
        let opens_hole = is_template && rest.starts_with("${");
        let mut len = character.len_utf8();
        match character {
            '\\' => {
                len += rest[1..].chars().next().map_or(0, char::len_utf8);
                written.push_str(&rest[..len]);
            }
            '$' if opens_hole => match finder.at(at, Places::ANYWHERE) {
                Some(code) if may_have_code => {
                    len = code.range.len();
                    written.push_str(&rest[..len]);
                }
                _ => written.push_str(r"\$"),
            },
            '\n' if !is_template => written.push_str(r"\n"),
            '\r' if !is_template => written.push_str(r"\r"),
            _ if character == quote => written.extend(['\\', quote]),
            _ => written.push(character),
        }
        at += len;
    }
    written.into()
}

/// Keeps the `$` that `source` may end with from opening a hole with a brace after it, such as that
/// of Angular's `{{ price }}`.
pub fn escape_last_dollar(language: &Language, source: &mut String) {
    let is_template = language.enclosure == Some(b'`');
    if is_template && source.ends_with('$') && !is_escaped(source, source.len() - 1) {
        source.insert(source.len() - 1, '\\');
    }
}

/// Whether no line of a piece of JavaScript starts inside a string, so that each can be indented.
/// The piece may itself start inside a template literal, after markup in one of its `${…}`.
pub fn has_free_lines(code: &str) -> bool {
    code.lines().all(|line| {
        let backticks = line.replace(r"\`", "").matches('`').count();
        let may_be_in_literal = backticks % 2 == 1 || backticks == 0 && line.contains("${");
        !may_be_in_literal && !line.ends_with('\\')
    })
}
