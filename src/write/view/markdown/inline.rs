//! The content of one paragraph, heading or cell.

use std::borrow::Cow;

#[derive(Clone, PartialEq, Eq)]
pub enum Style {
    Emphasis,
    Strong,
    /// With the destination and the title, as they are written between the brackets.
    Link(String),
}

enum Token<'a> {
    Text(Cow<'a, str>),
    Code(String),
    Space,
    Break,
    /// Markdown, as it is.
    Image(String),
    Open(Style),
    Close(Style),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Holder {
    Paragraph,
    Heading,
    Cell,
}

/// White space and styles wait for the next word, so that no style is empty or has a space at its edge.
#[derive(Default)]
pub struct Line<'a> {
    tokens: Vec<Token<'a>>,
    /// Those that the next word has. They go on across blocks.
    pub styles: Vec<Style>,
    opened: Vec<Style>,
    has_space: bool,
    breaks: usize,
    pub words: usize,
}

impl<'a> Line<'a> {
    pub fn with_styles(styles: Vec<Style>) -> Self {
        Self {
            styles,
            ..Self::default()
        }
    }

    pub fn space(&mut self) {
        self.has_space = true;
    }

    pub fn line_break(&mut self) {
        self.breaks += 1;
    }

    fn close_from(&mut self, kept: usize) {
        self.tokens
            .extend(self.opened.drain(kept..).rev().map(Token::Close));
    }

    /// Ends a link now, so that the next one is another even if it leads to the same place.
    pub fn end_link(&mut self) {
        self.close_from(
            self.opened
                .iter()
                .position(|style| matches!(style, Style::Link(_)))
                .unwrap_or(self.opened.len()),
        );
    }

    fn push(&mut self, token: Token<'a>) {
        let kept = self
            .opened
            .iter()
            .zip(&self.styles)
            .take_while(|(old, new)| old == new)
            .count();
        self.close_from(kept);
        match (
            std::mem::take(&mut self.breaks),
            std::mem::take(&mut self.has_space),
        ) {
            _ if self.tokens.is_empty() => {}
            (0, has_space) => self.tokens.extend(has_space.then_some(Token::Space)),
            (breaks, _) => self.tokens.extend((0..breaks).map(|_| Token::Break)),
        }
        self.tokens
            .extend(self.styles[kept..].iter().cloned().map(Token::Open));
        self.opened.extend_from_slice(&self.styles[kept..]);
        self.words += 1;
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

    pub fn text(&mut self, text: Cow<'a, str>, is_code: bool) {
        let (starts_spaced, ends_spaced) = (
            text.starts_with(|c: char| c.is_ascii_whitespace()),
            text.ends_with(|c: char| c.is_ascii_whitespace()),
        );
        let is_loose = |pair: &[u8]| {
            pair[0].is_ascii_whitespace() & ((pair[0] != b' ') | pair[1].is_ascii_whitespace())
        };
        let words: Cow<str> = match text {
            Cow::Borrowed(text) if !text.trim_ascii().as_bytes().windows(2).any(is_loose) => {
                text.trim_ascii().into()
            }
            _ => text
                .split_ascii_whitespace()
                .collect::<Vec<_>>()
                .join(" ")
                .into(),
        };
        self.has_space |= starts_spaced;
        if !words.is_empty() {
            self.push(if is_code {
                Token::Code(words.into())
            } else {
                Token::Text(words)
            });
        }
        self.has_space |= ends_spaced;
    }

    pub fn image(&mut self, alt: &str, target: &str) {
        let mut image = String::from("![");
        escape(
            &mut image,
            &alt.split_ascii_whitespace().collect::<Vec<_>>().join(" "),
            false,
            Holder::Paragraph,
        );
        self.push(Token::Image([&image, "](", target, ")"].concat()));
    }

    /// For a link with nothing in it.
    pub fn nothing(&mut self) {
        self.push(Token::Image(String::new()));
    }

    /// The Markdown of all that has been added since the last call.
    pub fn take(&mut self, holder: Holder) -> String {
        self.close_from(0);
        let (mut out, mut closers) = (String::new(), Vec::new());
        for (index, token) in self.tokens.iter().enumerate() {
            match token {
                Token::Text(text) => {
                    let starts_line = out.is_empty() || out.ends_with('\n');
                    escape(&mut out, text, starts_line, holder);
                }
                Token::Code(code) => push_code(&mut out, code, holder),
                Token::Space => out.push(' '),
                Token::Break => out.push_str(if holder == Holder::Paragraph {
                    "\\\n"
                } else {
                    "<br>"
                }),
                Token::Image(image) => out.push_str(image),
                Token::Open(Style::Link(_)) => {
                    if out.ends_with('!') {
                        out.insert(out.len() - 1, '\\');
                    }
                    out.push('[');
                }
                Token::Close(Style::Link(target)) => out.extend(["](", target, ")"]),
                Token::Open(style) => {
                    let (opener, closer) = self.delimiters(index, style);
                    out.push_str(opener);
                    closers.push(closer);
                }
                Token::Close(_) => out.extend(closers.pop()),
            }
        }
        self.tokens.clear();
        out
    }

    /// How the emphasis that opens at `start` is spelled.
    fn delimiters(&self, start: usize, style: &Style) -> (&'static str, &'static str) {
        let tokens = &self.tokens;
        let end = (start..tokens.len())
            .find(|&at| matches!(&tokens[at], Token::Close(other) if other == style))
            .unwrap_or(start);
        let edge = |at: Option<usize>, is_last: bool| match at.and_then(|at| tokens.get(at)) {
            Some(Token::Text(text)) => if is_last {
                text.chars().next_back()
            } else {
                text.chars().next()
            }
            .unwrap_or(' '),
            None | Some(Token::Space) => ' ',
            Some(
                Token::Open(Style::Emphasis | Style::Strong)
                | Token::Close(Style::Emphasis | Style::Strong),
            ) => '*',
            Some(_) => '.',
        };
        let sides = [
            (
                edge(start.checked_sub(1), true),
                edge(Some(start + 1), false),
            ),
            (edge(Some(end + 1), false), edge(Some(end - 1), true)),
        ];
        let is_apart =
            |c: char| c == ' ' || c.is_ascii_punctuation() || "“”‘’«»—–…。、，".contains(c);
        let flanks = sides.iter().all(|&(outer, inner)| {
            !inner.is_whitespace() && (inner.is_alphanumeric() || is_apart(outer))
        });
        // Stars of two styles could pair up with each other's, so emphasis gives way.
        let is_near_strong = || {
            let is_strong = |token: &Token| {
                matches!(
                    token,
                    Token::Open(Style::Strong) | Token::Close(Style::Strong)
                )
            };
            let outer = tokens[..start].iter().rfind(|token| is_strong(token));
            matches!(outer, Some(Token::Open(_)))
                || tokens[start.saturating_sub(1)..tokens.len().min(end + 2)]
                    .iter()
                    .any(is_strong)
        };
        let touches_its_like = [start.checked_sub(1), Some(end + 1)].into_iter().flatten().any(
            |at| matches!(tokens.get(at), Some(Token::Open(other) | Token::Close(other)) if other == style),
        );
        match style {
            Style::Strong if flanks && !touches_its_like => ("**", "**"),
            Style::Strong => ("<strong>", "</strong>"),
            _ if flanks && !touches_its_like && !is_near_strong() => ("*", "*"),
            _ if flanks && !touches_its_like && sides.iter().all(|&(outer, _)| is_apart(outer)) => {
                ("_", "_")
            }
            _ => ("<em>", "</em>"),
        }
    }
}

fn escape(out: &mut String, text: &str, starts_line: bool, holder: Holder) {
    let (bytes, mut copied) = (text.as_bytes(), 0);
    let digits = if starts_line {
        bytes
            .iter()
            .take_while(|byte| byte.is_ascii_digit())
            .count()
    } else {
        usize::MAX
    };
    let is_word = |at: usize| bytes.get(at).is_some_and(u8::is_ascii_alphanumeric);
    for (at, &byte) in bytes.iter().enumerate() {
        let is_markup = match byte {
            b'\\' | b'*' | b'`' | b'[' | b']' | b'<' | b'~' | b'|' => true,
            b'_' => !(is_word(at.wrapping_sub(1)) && is_word(at + 1)),
            b'&' => bytes.get(at + 1) != Some(&b' '),
            b'#' if holder == Holder::Heading => true,
            b'#' | b'>' | b'+' | b'-' | b'=' | b':' => digits == 0 && at == 0,
            b'.' | b')' => at == digits && at > 0,
            _ => false,
        };
        if is_markup {
            out.extend([&text[copied..at], "\\"]);
            copied = at;
        }
    }
    out.push_str(&text[copied..]);
}

/// Backticks that no run of them in `code` can end.
pub fn fence_for(code: &str, least: usize) -> String {
    "`".repeat(
        code.split(|c| c != '`')
            .map(|run| run.len() + 1)
            .fold(least, usize::max),
    )
}

fn push_code(out: &mut String, code: &str, holder: Holder) {
    let (fence, padding) = (
        fence_for(code, 1),
        if code.starts_with('`') || code.ends_with('`') {
            " "
        } else {
            ""
        },
    );
    out.extend([
        &*fence,
        padding,
        &if holder == Holder::Cell {
            code.replace('|', "\\|")
        } else {
            code.into()
        },
        padding,
        &fence,
    ]);
}

/// What stands between the brackets of a link or an image.
pub fn target(url: &str, title: Option<&str>) -> String {
    let escaped = |text: &str, special: &str| {
        let mut out = String::with_capacity(text.len());
        for (at, c) in text.char_indices() {
            let is_reference = c == '&'
                && text[at + 1..]
                    .trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '#')
                    .starts_with(';');
            out.extend(
                (is_reference || special.contains(c))
                    .then_some('\\')
                    .into_iter()
                    .chain([c]),
            );
        }
        out
    };
    let url = escaped(
        &url.trim_ascii().replace(['\n', '\r', '\t'], ""),
        "\\()<>|`",
    );
    let url = if url.is_empty() || url.contains(|c: char| c <= ' ' || c == '\x7f') {
        format!("<{url}>")
    } else {
        url
    };
    match title
        .map(|title| title.split_ascii_whitespace().collect::<Vec<_>>().join(" "))
        .filter(|title| !title.is_empty())
    {
        Some(title) => format!("{url} \"{}\"", escaped(&title, "\\\"|`<")),
        None => url,
    }
}
