//! CSS's tokens, as cssparser reads them.

use super::find_any;
use cssparser::{ParseError, Parser, Token};
use std::ops::Range;

/// Where each token starts that is outside all brackets and begins with one of `stops`. The length
/// comes last if `css` leaves no string, comment, bracket or escape open.
///
/// For `a:f(;);b` and `;`, that is `[6, 8]`.
pub fn stops(css: &str, stops: &str) -> Vec<usize> {
    // The added semicolon is a token of its own, at `css.len()`, unless something that is left open
    // swallows it.
    let ended = [css, ";"].concat();
    let mut input = Parser::new(&ended);
    let mut found = Vec::new();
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

/// The parts of `css` between the commas that are outside all brackets, strings and comments.
pub fn alternatives(css: &str) -> impl Iterator<Item = &str> {
    let may_hide_comma = css.contains(',') && find_any(*b"([{\"'/\\", css.as_bytes()).is_some();
    let commas = if may_hide_comma {
        stops(css, ",")
    } else {
        memchr::memchr_iter(b',', css.as_bytes()).collect()
    };
    let ends = commas
        .into_iter()
        .filter(|&at| at < css.len())
        .chain([css.len()]);
    let mut start = 0;
    ends.map(move |end| {
        let part = &css[start..end];
        start = end + 1;
        part
    })
}

/// How far it is to the first `;`, `{` or `}` outside all brackets, strings and comments, or else
/// to the end.
pub fn statement_len(css: &str) -> usize {
    plain_statement_len(css.as_bytes()).unwrap_or_else(|| tokenized_statement_len(css))
}

/// The fast way to [`statement_len`]. It gives up, with `None`, at anything that takes a tokenizer
/// to get right, such as an escape or brackets in brackets.
#[inline]
fn plain_statement_len(css: &[u8]) -> Option<usize> {
    let mut at = 0;
    loop {
        at += find_any(*b";{}(/[\"'\\", &css[at..])?;
        at += match css[at..] {
            [b';' | b'{' | b'}', ..] => return Some(at),
            [b'/', b'*', ref rest @ ..] => memchr::memmem::find(rest, b"*/")? + "/**/".len(),
            [b'/', ..] => 1,
            [b'"' | b'\'', ..] => plain_string_len(&css[at..])?,
            [b'(', ref rest @ ..] => plain_argument_len(rest)? + "()".len(),
            _ => return None,
        };
    }
}

/// The length of what stands between a `(` and its `)`, given the `css` after the `(`. That must be
/// one plain string, or else have no quote, bracket, comment or escape.
#[inline]
fn plain_argument_len(css: &[u8]) -> Option<usize> {
    let len = match css {
        [b'"' | b'\'', ..] => plain_string_len(css)?,
        _ => find_any(*b")({*[\"'\\", css)?,
    };
    (css.get(len) == Some(&b')')).then_some(len)
}

/// The length, with its quotes, of the string that `css` starts with. `None` if the string has an
/// escape or a line end, or is not closed.
fn plain_string_len(css: &[u8]) -> Option<usize> {
    let (&quote, rest) = css.split_first()?;
    let end = find_any([quote, b'\\', b'\n', b'\r', b'\x0c'], rest)?;
    (rest[end] == quote).then_some(end + 2)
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

/// Moves past the block that the last token opened. The parser would skip it by itself, but only on
/// reading the next token, and until then its position is inside the block.
fn skip_block(input: &mut Parser) -> Result<(), ParseError<()>> {
    input.parse_nested_block(|inside| {
        while inside.next().is_ok() {}
        Ok(())
    })
}

/// A URL in a style sheet or a `style` attribute.
pub struct UrlToken {
    /// The place of a string with its quotes, or of all that is between the brackets of a bare
    /// `url()`.
    pub place: Range<usize>,
    pub value: String,
    pub is_import: bool,
}

/// Every URL in `css`, in order.
pub fn urls(css: &str) -> Vec<UrlToken> {
    let mut found = Vec::new();
    gather_urls(&mut Parser::new(css), UrlContext::default(), &mut found);
    found
}

/// What the brackets around some tokens say of the URLs among them.
#[derive(Clone, Copy, Default)]
struct UrlContext {
    /// Whether they are those of a function such as `url("…")`, whose strings are URLs.
    strings_are_urls: bool,
    /// Whether that function gives the URL of an `@import`.
    is_import: bool,
}

/// Adds to `found` the URLs in `input`, and those in its blocks at any depth.
fn gather_urls(input: &mut Parser, context: UrlContext, found: &mut Vec<UrlToken>) {
    // The name of the last at-rule, until a semicolon ends it.
    let mut at_rule = String::new();
    loop {
        input.skip_whitespace();
        let start = input.position();
        let Ok(token) = input.next().cloned() else {
            return;
        };
        let source = input.slice_from(start);
        let place = start.byte_index()..input.position().byte_index();
        let is_import = context.is_import || at_rule == "import";
        // The URL in `@namespace` is only a name, and nothing is loaded from it.
        let is_namespace = at_rule == "namespace";
        let url_token = |place, value: &str| UrlToken {
            place,
            value: value.into(),
            is_import,
        };
        match &token {
            Token::AtKeyword(name) => at_rule = name.to_ascii_lowercase(),
            Token::Semicolon => at_rule.clear(),
            Token::UnquotedUrl(value) if !is_namespace => {
                let opening_len = source.find('(').map_or(0, |at| at + 1);
                // The end of the input can close a `url(` too.
                let closing_len = usize::from(source.ends_with(')'));
                let inside = place.start + opening_len..place.end - closing_len;
                found.push(url_token(inside, value));
            }
            Token::QuotedString(value) if context.strings_are_urls || is_import => {
                found.push(url_token(place, value));
            }
            _ if opens_block(&token) && !is_namespace => {
                let strings_are_urls = is_url_function(&token);
                let inner_context = UrlContext {
                    strings_are_urls,
                    is_import: is_import && strings_are_urls,
                };
                let _ = input.parse_nested_block(|inside| {
                    gather_urls(inside, inner_context, found);
                    Ok::<_, ParseError<()>>(())
                });
            }
            _ => {}
        }
        // Only the first token after `@import` is its URL. The rest are conditions.
        if at_rule == "import" && !matches!(token, Token::AtKeyword(_)) {
            at_rule.clear();
        }
    }
}

/// Whether `token` opens a function whose strings are URLs.
fn is_url_function(token: &Token) -> bool {
    const NAMES: [&str; 5] = ["url", "src", "image", "image-set", "-webkit-image-set"];
    let Token::Function(name) = token else {
        return false;
    };
    NAMES.iter().any(|known| name.eq_ignore_ascii_case(known))
}

/// `url` spelled for the place of `old`, with the same quotes.
pub fn respell_url(old: &str, url: &str) -> String {
    let quote = old
        .chars()
        .next()
        .filter(|first| matches!(first, '"' | '\''));
    let mut spelled = String::with_capacity(url.len() + 2);
    spelled.extend(quote);
    for c in url.chars() {
        let would_end_url = match quote {
            Some(quote) => c == quote,
            None => "\"'() ".contains(c),
        };
        if would_end_url || c == '\\' {
            spelled.push('\\');
        }
        spelled.push(c);
    }
    spelled.extend(quote);
    spelled
}

#[cfg(test)]
#[test]
fn a_plain_statement_ends_where_the_tokenizer_ends_it() {
    const PIECES: [&str; 13] = [
        "a", " ", ";", "{", "}", "(", ")", "url(", "/", "*", "\n", "'", "\\",
    ];
    let mut plain = 0;
    // The digits of each number, in base 13, pick five pieces.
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
