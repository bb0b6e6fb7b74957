//! The content of one paragraph, heading or cell.

use super::emphasis;
use super::escape::{self, collapse_space};
use super::token::{BlockKind, Style, Token};
use std::borrow::Cow;

/// Gathers the tokens of one block at a time.
///
/// White space and styles wait for the next content, so that no style is empty or has a space at
/// its edge. So `a<b> x </b>y` gives `a **x** y`.
#[derive(Default)]
pub struct Inline<'a> {
    tokens: Vec<Token<'a>>,
    /// The styles that the next content will have, outermost first. They go on across blocks.
    pub wanted_styles: Vec<Style>,
    /// The styles that `tokens` has opened and not yet closed.
    open_styles: Vec<Style>,
    has_pending_space: bool,
    pending_breaks: usize,
    /// How often content has been added, in any block. It tells whether an element had any.
    pub content_count: usize,
}

impl<'a> Inline<'a> {
    pub fn with_styles(wanted_styles: Vec<Style>) -> Self {
        Self {
            wanted_styles,
            ..Self::default()
        }
    }

    pub fn push_space(&mut self) {
        self.has_pending_space = true;
    }

    pub fn push_break(&mut self) {
        self.pending_breaks += 1;
    }

    pub fn push_text(&mut self, text: Cow<'a, str>, is_code: bool) {
        let starts_with_space = text.starts_with(|c: char| c.is_ascii_whitespace());
        let ends_with_space = text.ends_with(|c: char| c.is_ascii_whitespace());
        let words = match text {
            Cow::Borrowed(text) if is_collapsed(text.trim_ascii()) => {
                Cow::Borrowed(text.trim_ascii())
            }
            _ => Cow::Owned(collapse_space(&text)),
        };
        self.has_pending_space |= starts_with_space;
        if !words.is_empty() {
            let token = if is_code {
                Token::Code(words.into())
            } else {
                Token::Text(words)
            };
            self.push_content(token);
        }
        self.has_pending_space |= ends_with_space;
    }

    pub fn push_image(&mut self, alt: &str, target: &str) {
        let mut image = String::from("![");
        let starts_line = false;
        escape::push_text(
            &mut image,
            &collapse_space(alt),
            starts_line,
            BlockKind::Paragraph,
        );
        image.extend(["](", target, ")"]);
        self.push_content(Token::Verbatim(image));
    }

    /// Adds content that writes nothing, so that a link with nothing in it is still opened.
    pub fn push_empty_content(&mut self) {
        self.push_content(Token::Verbatim(String::new()));
    }

    /// Ends a link now, so that the next one is another even if it leads to the same place.
    pub fn end_link(&mut self) {
        let is_link = |style: &Style| matches!(style, Style::Link(_));
        if let Some(link) = self.open_styles.iter().position(is_link) {
            self.close_styles_from(link);
        }
    }

    /// Closes all open styles but the first `kept`, innermost first.
    fn close_styles_from(&mut self, kept: usize) {
        let closed = self.open_styles.drain(kept..).rev();
        self.tokens.extend(closed.map(Token::Close));
    }

    /// Adds `token` in the wanted styles. Pending space goes after the styles that end here, and
    /// before those that start.
    fn push_content(&mut self, token: Token<'a>) {
        let kept = std::iter::zip(&self.open_styles, &self.wanted_styles)
            .take_while(|(open, wanted)| open == wanted)
            .count();
        self.close_styles_from(kept);
        self.flush_pending_space();
        for style in &self.wanted_styles[kept..] {
            self.tokens.push(Token::Open(style.clone()));
            self.open_styles.push(style.clone());
        }
        self.content_count += 1;
        self.merge_or_push(token);
    }

    /// A break replaces a space, and neither is written at the start of a block.
    fn flush_pending_space(&mut self) {
        let breaks = std::mem::take(&mut self.pending_breaks);
        let has_space = std::mem::take(&mut self.has_pending_space);
        if self.tokens.is_empty() {
            return;
        }
        if breaks > 0 {
            self.tokens.extend((0..breaks).map(|_| Token::Break));
        } else if has_space {
            self.tokens.push(Token::Space);
        }
    }

    /// Joins code to the code before it, since the backticks of two spans could run together. Joins
    /// text to text, since what needs an escape depends on the characters around it.
    fn merge_or_push(&mut self, token: Token<'a>) {
        match (token, &mut self.tokens[..]) {
            (Token::Code(more), [.., Token::Code(code)]) => code.push_str(&more),
            (Token::Code(more), [.., Token::Code(code), Token::Space]) => {
                code.extend([" ", &more]);
                self.tokens.pop();
            }
            (Token::Text(more), [.., Token::Text(text)]) => text.to_mut().push_str(&more),
            (token, _) => self.tokens.push(token),
        }
    }

    /// The Markdown of all that has been added since the last call.
    pub fn take(&mut self, block: BlockKind) -> String {
        self.close_styles_from(0);
        let mut out = String::new();
        // This has the closing delimiter of each emphasis that is open.
        let mut closers = Vec::new();
        for (index, token) in self.tokens.iter().enumerate() {
            match token {
                Token::Text(text) => {
                    let starts_line = out.is_empty() || out.ends_with('\n');
                    escape::push_text(&mut out, text, starts_line, block);
                }
                Token::Code(code) => escape::push_code_span(&mut out, code, block),
                Token::Space => out.push(' '),
                Token::Break if block == BlockKind::Paragraph => out.push_str("\\\n"),
                // A heading or a cell must stay on one line.
                Token::Break => out.push_str("<br>"),
                Token::Verbatim(markdown) => out.push_str(markdown),
                Token::Open(Style::Link(_)) => {
                    // A bare `!` would turn the link into an image.
                    if out.ends_with('!') {
                        out.insert(out.len() - 1, '\\');
                    }
                    out.push('[');
                }
                Token::Close(Style::Link(target)) => out.extend(["](", target, ")"]),
                Token::Open(style) => {
                    let delimiters = emphasis::delimiters(&self.tokens, index, style);
                    out.push_str(delimiters.opener);
                    closers.push(delimiters.closer);
                }
                Token::Close(_) => out.extend(closers.pop()),
            }
        }
        self.tokens.clear();
        out
    }
}

/// Whether all the white space in a trimmed text is single spaces, so that it needs no copy.
fn is_collapsed(text: &str) -> bool {
    // `&` and `|` spare a branch at each byte.
    let needs_collapsing = |pair: &[u8]| {
        pair[0].is_ascii_whitespace() & ((pair[0] != b' ') | pair[1].is_ascii_whitespace())
    };
    !text.as_bytes().windows(2).any(needs_collapsing)
}
