//! The content of one paragraph, heading or cell.

use super::escape::collapse_space;
use super::spelling;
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
    /// Whether the block has no content yet.
    pub fn is_empty(&self) -> bool {
        self.tokens.is_empty()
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

    /// Adds lines of code with their indentation, and a break between each two.
    pub fn push_code_lines(&mut self, code: &str) {
        for (index, line) in code.trim_matches('\n').split('\n').enumerate() {
            if index > 0 {
                self.push_break();
            }
            let line = line.trim_ascii_end();
            if !line.is_empty() {
                self.push_content(Token::Code(line.to_owned()));
            }
        }
    }

    pub fn push_image(&mut self, alt: &str, target: String) {
        let alt = collapse_space(alt);
        self.push_content(Token::Image { alt, target });
    }

    pub fn push_verbatim(&mut self, markdown: String) {
        self.push_content(Token::Verbatim(markdown));
    }

    /// Adds a tag of a block in a cell. No style runs across it, and no space is kept next to it.
    pub fn push_block_tag(&mut self, tag: String) {
        self.close_styles_from(0);
        self.tokens.push(Token::BlockTag(tag));
    }

    /// Takes back the start tag that was added last, if nothing has followed it.
    pub fn drop_start_tag(&mut self) -> bool {
        let is_start_tag =
            |token: &mut Token| matches!(token, Token::BlockTag(tag) if !tag.starts_with("</"));
        self.tokens.pop_if(is_start_tag).is_some()
    }

    /// Opens the wanted link with nothing in it, since its address is worth keeping.
    pub fn push_empty_link(&mut self) {
        if let Some(link) = self.wanted_styles.iter().position(Style::is_link) {
            self.wanted_styles.truncate(link + 1);
            self.push_verbatim(String::new());
        }
    }

    /// Goes back to the styles that were wanted outside an element. Those of its own that
    /// [stay apart](Style::stays_apart) are closed now, so that the next element opens them again.
    pub fn restore_styles(&mut self, outer: Vec<Style>) {
        let outer_count = outer.iter().filter(|style| style.stays_apart()).count();
        let first_own = (0..self.open_styles.len())
            .filter(|&at| self.open_styles[at].stays_apart())
            .nth(outer_count);
        if let Some(first_own) = first_own {
            self.close_styles_from(first_own);
        }
        self.wanted_styles = outer;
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
        if matches!(self.tokens.last(), None | Some(Token::BlockTag(_))) {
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
        if self.tokens.is_empty() {
            return String::new();
        }
        self.close_styles_from(0);
        let markdown = spelling::write(&self.tokens, block);
        self.tokens.clear();
        markdown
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
