//! The tokens of one block as Markdown.

use super::emphasis;
use super::escape::{self, Place};
use super::token::{BlockKind, Style, Token};

/// Most dollars are prices that no reader takes for a formula, so they are only escaped in a block
/// where two could pair up.
pub fn write(tokens: &[Token], block: BlockKind) -> String {
    let mut place = Place {
        block,
        starts_line: false,
        escapes_dollars: false,
    };
    let markdown = write_at(tokens, place);
    if !has_pair_of_dollars(&markdown) {
        return markdown;
    }
    place.escapes_dollars = true;
    write_at(tokens, place)
}

/// A formula opens with a dollar that has no space after it, and closes with one that has none
/// before it. So `$5-$9` has a pair, and `$5 or $9` has not.
fn has_pair_of_dollars(markdown: &str) -> bool {
    let is_space = |c: char| c.is_ascii_whitespace();
    let can_open = |at: usize| !markdown[at + 1..].starts_with(is_space);
    let can_close = |at: usize| !markdown[..at].ends_with(is_space);
    let mut dollars = memchr::memchr_iter(b'$', markdown.as_bytes());
    dollars.any(can_open) && dollars.any(can_close)
}

fn is_tex(token: &Token) -> bool {
    matches!(token, Token::Verbatim(markdown) if markdown.starts_with('$'))
}

fn write_at(tokens: &[Token], place: Place) -> String {
    let mut out = String::new();
    // This has the closing delimiter of each emphasis that is open.
    let mut closers = Vec::new();
    let mut is_in_strong = false;
    for (index, token) in tokens.iter().enumerate() {
        match token {
            Token::Text(text) => {
                let starts_line = out.is_empty() || out.ends_with('\n');
                escape::push_text(
                    &mut out,
                    text,
                    Place {
                        starts_line,
                        ..place
                    },
                );
            }
            Token::Code(code) => escape::push_code_span(&mut out, code, place.block),
            Token::Space => out.push(' '),
            Token::Break if place.block == BlockKind::Paragraph => out.push_str("\\\n"),
            // A heading or a cell must stay on one line.
            Token::Break => out.push_str("<br>"),
            Token::Image { alt, target } => {
                let block = BlockKind::Paragraph;
                out.push_str("![");
                escape::push_text(&mut out, alt, Place { block, ..place });
                out.extend(["](", target, ")"]);
            }
            Token::Verbatim(markdown) => {
                // The dollars of `$a$` and `$b$` would run together in `$a$$b$`.
                if is_tex(token) && tokens[..index].last().is_some_and(is_tex) {
                    out.push(' ');
                }
                out.push_str(markdown);
            }
            Token::BlockTag(tag) => out.push_str(tag),
            Token::Open(Style::Link(_)) => {
                // A bare `!` would turn the link into an image.
                if out.ends_with('!') {
                    out.insert(out.len() - 1, '\\');
                }
                out.push('[');
            }
            Token::Close(Style::Link(target)) => out.extend(["](", target, ")"]),
            Token::Open(Style::Html(name)) => out.extend(["<", name, ">"]),
            Token::Close(Style::Html(name)) => out.extend(["</", name, ">"]),
            Token::Open(style) => {
                let delimiters = emphasis::delimiters(tokens, index, style, is_in_strong);
                out.push_str(delimiters.opener);
                closers.push(delimiters.closer);
                is_in_strong |= *style == Style::Strong;
            }
            Token::Close(style) => {
                out.extend(closers.pop());
                is_in_strong &= *style != Style::Strong;
            }
        }
    }
    out
}
