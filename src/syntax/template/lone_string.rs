//! A prop whose expression is one string, such as `{"/docs"}` or ``{`/docs/${id}`}``.

use super::enclosure::with_backslashes_doubled;
use super::language::Language;
use super::literal::Stretch;
use super::places::Places;
use crate::syntax::{is_blank, leading_space};

pub struct LoneString<'a> {
    /// The code up to the string's first character.
    opener: &'a str,
    /// Its texts, and the `${…}` between them.
    pub stretches: Vec<Stretch<'a>>,
    /// The code from its closing quote on.
    closer: &'a str,
}

impl<'a> LoneString<'a> {
    /// `code` has its braces. `None` for any other expression, and for a string with an escape.
    pub fn of(language: &Language, code: &'a str) -> Option<Self> {
        let bytes = code.strip_suffix('}')?.as_bytes();
        let quote_at = 1 + leading_space(code.strip_prefix('{')?);
        let quote = *bytes.get(quote_at).filter(|byte| b"\"'`".contains(byte))?;
        let mut stretches = Vec::new();
        let mut text_start = quote_at + 1;
        let mut at = text_start;
        while *bytes.get(at)? != quote {
            if bytes[at] == b'\\' {
                return None;
            }
            if quote == b'`' && bytes[at..].starts_with(b"${") {
                let end = language.host?.code_end(code, at + 1, Places::TEXT)?;
                stretches.push(Stretch::Literal(&code[text_start..at]));
                stretches.push(Stretch::Code(&code[at..end]));
                text_start = end;
                at = end;
            } else {
                at += 1;
            }
        }
        stretches.push(Stretch::Literal(&code[text_start..at]));
        is_blank(&code[at + 1..bytes.len()]).then(|| Self {
            opener: &code[..=quote_at],
            stretches,
            closer: &code[at..],
        })
    }

    /// The code for the same kind of string with other `stretches`.
    pub fn with(&self, stretches: &[Stretch]) -> String {
        let mut code = self.opener.to_owned();
        for stretch in stretches {
            match stretch {
                Stretch::Code(hole) => code.push_str(hole),
                Stretch::Literal(text) => code.push_str(&self.escaped(text)),
            }
        }
        code + self.closer
    }

    fn escaped(&self, text: &str) -> String {
        let quote = &self.closer[..1];
        let text = with_backslashes_doubled(text);
        let text = text.replace(quote, &format!(r"\{quote}"));
        if quote == "`" {
            text.replace("${", r"\${")
        } else {
            text.replace('\n', r"\n").replace('\r', r"\r")
        }
    }
}
