//! CSS's tokens, as cssparser reads them.

use super::find_any;
use cssparser::{ParseError, Parser, Token};
use std::ops::Range;

/// Where each token starts that is outside all brackets and begins with one of `stops`. The length
/// comes last if `css` leaves no string, comment, bracket or escape open.
///
/// For `a:f(;);b` and `;`, that is `[6, 8]`.
pub fn stops(css: &str, stops: &str) -> Vec<usize> {
    // All that is left open swallows this semicolon.
    let ended = [css, ";"].concat();
    let (mut input, mut found) = (Parser::new(&ended), Vec::new());
    loop {
        let start = input.position().byte_index();
        let Ok(token) = input.next_including_whitespace_and_comments() else {
            return found;
        };
        if start == css.len() || stops.as_bytes().contains(&ended.as_bytes()[start]) {
            found.push(start);
        }
        if opens_block(token) && skip_block(&mut input).is_err() {
            return found;
        }
    }
}

/// The parts of `css` between its commas.
pub fn alternatives(css: &str) -> impl Iterator<Item = &str> {
    let commas = if css.contains(',') {
        stops(css, ",")
    } else {
        Vec::new()
    };
    let (commas, mut start) = (commas.into_iter().filter(|&at| at < css.len()), 0);
    commas
        .chain([css.len()])
        .map(move |end| &css[std::mem::replace(&mut start, end + 1)..end])
}

/// How far it is to the first `;`, `{` or `}` outside all brackets, strings and comments, or to the end.
pub fn statement_len(css: &str) -> usize {
    plain_statement_len(css.as_bytes()).unwrap_or_else(|| tokenized_statement_len(css))
}

/// Gives up at all that takes a tokenizer to get right, such as an escape or brackets in brackets.
#[inline]
fn plain_statement_len(css: &[u8]) -> Option<usize> {
    let mut at = 0;
    loop {
        at += find_any(*b";{}(/[\"'\\", &css[at..])?;
        at += match css[at..] {
            [b';' | b'{' | b'}', ..] => return Some(at),
            [b'/', b'*', ref rest @ ..] => memchr::memmem::find(rest, b"*/")? + 4,
            [b'/', ..] => 1,
            [b'"' | b'\'', ..] => plain_string_len(&css[at..])?,
            [b'(', b'"' | b'\'', ..] => {
                plain_string_len(&css[at + 1..])
                    .filter(|len| css.get(at + 1 + len) == Some(&b')'))?
                    + 2
            }
            [b'(', ref rest @ ..] => {
                find_any(*b")({*[\"'\\", rest).filter(|&end| rest[end] == b')')? + 2
            }
            _ => return None,
        };
    }
}

fn plain_string_len(css: &[u8]) -> Option<usize> {
    let (&quote, rest) = css.split_first()?;
    find_any([quote, b'\\', b'\n', b'\r', b'\x0c'], rest)
        .filter(|&end| rest[end] == quote)
        .map(|end| end + 2)
}

fn tokenized_statement_len(css: &str) -> usize {
    let mut input = Parser::new(css);
    loop {
        let start = input.position().byte_index();
        match input.next_including_whitespace_and_comments() {
            Ok(Token::Semicolon | Token::CurlyBracketBlock | Token::CloseCurlyBracket) | Err(_) => {
                return start;
            }
            Ok(token) if opens_block(token) => _ = skip_block(&mut input),
            Ok(_) => {}
        }
    }
}

fn opens_block(token: &Token) -> bool {
    matches!(
        token,
        Token::Function(_)
            | Token::ParenthesisBlock
            | Token::SquareBracketBlock
            | Token::CurlyBracketBlock
    )
}

/// The parser would skip it with the next token, but only tell its end's position then.
fn skip_block(input: &mut Parser) -> Result<(), ParseError<()>> {
    input.parse_nested_block(|inside| {
        while inside.next().is_ok() {}
        Ok(())
    })
}

/// A URL in a style sheet or a `style` attribute.
pub struct UrlToken {
    /// Of a string with its quotes, or of all that is between the brackets of a bare `url()`.
    pub place: Range<usize>,
    pub value: String,
    pub is_import: bool,
}

pub fn urls(css: &str) -> Vec<UrlToken> {
    let mut found = Vec::new();
    gather_urls(&mut Parser::new(css), false, false, &mut found);
    found
}

/// With `takes_strings`, this is inside a function whose strings are URLs.
fn gather_urls(
    input: &mut Parser,
    takes_strings: bool,
    is_in_import: bool,
    found: &mut Vec<UrlToken>,
) {
    let mut rule = String::new();
    loop {
        input.skip_whitespace();
        let start = input.position();
        let Ok(token) = input.next().cloned() else {
            return;
        };
        let (source, end) = (input.slice_from(start), input.position().byte_index());
        // Each of these rules has its URL first, and a namespace's is only a name.
        let (is_import, is_name) = (is_in_import || rule == "import", rule == "namespace");
        let mut push = |place, value: &str| {
            found.push(UrlToken {
                place,
                value: value.into(),
                is_import,
            })
        };
        match &token {
            Token::AtKeyword(name) => rule = name.to_ascii_lowercase(),
            Token::Semicolon => rule.clear(),
            Token::UnquotedUrl(value) if !is_name => {
                let inside = start.byte_index() + source.find('(').map_or(0, |at| at + 1);
                push(inside..end - usize::from(source.ends_with(')')), value);
            }
            Token::QuotedString(value) if takes_strings || is_import => {
                push(start.byte_index()..end, value)
            }
            _ if opens_block(&token) && !is_name => {
                let is_any = |names: &[&str]| matches!(&token, Token::Function(name) if names.iter().any(|known| name.eq_ignore_ascii_case(known)));
                let takes_strings =
                    is_any(&["url", "src", "image", "image-set", "-webkit-image-set"]);
                let _ = input.parse_nested_block(|inside| {
                    gather_urls(inside, takes_strings, is_import && takes_strings, found);
                    Ok::<_, ParseError<()>>(())
                });
            }
            _ => {}
        }
        if rule == "import" && !matches!(token, Token::AtKeyword(_)) {
            rule.clear();
        }
    }
}

/// `url` spelled for the place of `old`, with the same quotes.
pub fn respell_url(old: &str, url: &str) -> String {
    let quote = old
        .chars()
        .next()
        .filter(|first| matches!(first, '"' | '\''));
    let needs_escape =
        |c: char| c == '\\' || quote.map_or("\"'() ".contains(c), |quote| c == quote);
    let escaped = url
        .chars()
        .flat_map(|c| needs_escape(c).then_some('\\').into_iter().chain([c]));
    quote.into_iter().chain(escaped).chain(quote).collect()
}

#[cfg(test)]
#[test]
fn a_plain_statement_ends_where_the_tokenizer_ends_it() {
    const PIECES: [&str; 13] = [
        "a", " ", ";", "{", "}", "(", ")", "url(", "/", "*", "\n", "'", "\\",
    ];
    let mut plain = 0;
    for number in 0..PIECES.len().pow(5) {
        let css: String = (0..5)
            .map(|place| PIECES[number / PIECES.len().pow(place) % PIECES.len()])
            .collect();
        let css = css + ";";
        if let Some(len) = plain_statement_len(css.as_bytes()) {
            assert_eq!(len, tokenized_statement_len(&css), "for {css:?}");
            plain += 1;
        }
    }
    assert!(plain > 100_000);
}
