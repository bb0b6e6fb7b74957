//! Choosing how to spell emphasis and struck text.
//!
//! Markdown only takes `*`, `_` and `~~` for delimiters where they *flank* the content, which
//! depends on the characters on both sides of each. Where they would not, the HTML tag is written.
//!
//! ```text
//! a<b>x</b>        a**x**
//! a<b>(x)</b>      a<strong>(x)</strong>
//! <b><i>x</i></b>  **_x_**
//! ```

use super::token::{Style, Token};

pub struct Delimiters {
    pub opener: &'static str,
    pub closer: &'static str,
}

/// The characters on the two sides of one delimiter.
struct Neighbours {
    outside: char,
    inside: char,
}

impl Neighbours {
    /// Whether a delimiter between these characters is sure to count as one.
    fn let_it_flank(&self) -> bool {
        !self.inside.is_whitespace()
            && (self.inside.is_alphanumeric() || is_word_boundary(self.outside))
    }
}

/// How to spell the `style` that opens at `tokens[open]`. It is emphasis, strong or struck.
pub fn delimiters(tokens: &[Token], open: usize, style: &Style, is_in_strong: bool) -> Delimiters {
    let close = (open..tokens.len())
        .find(|&at| matches!(&tokens[at], Token::Close(other) if other == style))
        .unwrap_or(open);
    let token_before = tokens[..open].last();
    let token_after = tokens.get(close + 1);
    // GitHub looks through the tildes of a struck neighbour, at what may be a letter.
    let follows_struck = matches!(token_before, Some(Token::Close(Style::Struck)));
    let precedes_struck = matches!(token_after, Some(Token::Open(Style::Struck)));
    let at_opener = Neighbours {
        outside: if follows_struck {
            'a'
        } else {
            last_char(token_before)
        },
        inside: first_char(tokens.get(open + 1)),
    };
    let at_closer = Neighbours {
        outside: if precedes_struck {
            'a'
        } else {
            first_char(token_after)
        },
        inside: last_char(tokens[..close].last()),
    };

    // The delimiters of `*a*` and `*b*` would run together in `*a**b*`.
    let touches_same_style = [token_before, token_after]
        .into_iter()
        .flatten()
        .any(|token| opens_or_closes(token, style));
    let can_delimit = at_opener.let_it_flank() && at_closer.let_it_flank() && !touches_same_style;
    // An underscore inside a word is no delimiter.
    let is_whole_words = is_word_boundary(at_opener.outside) && is_word_boundary(at_closer.outside);

    let (opener, closer) = match style {
        Style::Strong if can_delimit => ("**", "**"),
        Style::Strong => ("<strong>", "</strong>"),
        Style::Struck if can_delimit => ("~~", "~~"),
        Style::Struck => ("<del>", "</del>"),
        // The stars of two styles could pair up with each other, so emphasis gives way.
        _ if can_delimit && !is_in_strong && !is_near_strong(tokens, open, close) => ("*", "*"),
        _ if can_delimit && is_whole_words => ("_", "_"),
        _ => ("<em>", "</em>"),
    };
    Delimiters { opener, closer }
}

/// Whether the emphasis from `open` to `close` holds strong emphasis or touches it.
fn is_near_strong(tokens: &[Token], open: usize, close: usize) -> bool {
    let is_strong = |token: &Token| opens_or_closes(token, &Style::Strong);
    let with_neighbours = open.saturating_sub(1)..tokens.len().min(close + 2);
    tokens[with_neighbours].iter().any(is_strong)
}

fn opens_or_closes(token: &Token, style: &Style) -> bool {
    matches!(token, Token::Open(other) | Token::Close(other) if other == style)
}

fn is_word_boundary(c: char) -> bool {
    c == ' ' || c.is_ascii_punctuation() || "“”‘’«»—–…。、，".contains(c)
}

fn first_char(token: Option<&Token>) -> char {
    match token {
        Some(Token::Text(text)) => text.chars().next().unwrap_or(' '),
        other => char_standing_for(other),
    }
}

fn last_char(token: Option<&Token>) -> char {
    match token {
        Some(Token::Text(text)) => text.chars().next_back().unwrap_or(' '),
        other => char_standing_for(other),
    }
}

/// A character of the same class as those at the ends of a token that is not text. The ends of the
/// block count as spaces, and all markup counts as punctuation.
fn char_standing_for(token: Option<&Token>) -> char {
    match token {
        None | Some(Token::Space) => ' ',
        Some(_) => '.',
    }
}
