//! The outermost level of an expression, which is enough to see its list or its branches.

use super::script::{Script, word_end};

/// A word, a string, a sign, or a pair of brackets with all that is in them.
#[derive(Clone, Copy)]
pub struct Token<'a> {
    pub start: usize,
    pub text: &'a str,
}

impl<'a> Token<'a> {
    pub fn end(self) -> usize {
        self.start + self.text.len()
    }

    /// What is between its brackets or its quotes, if it has any.
    pub fn content(self) -> Option<&'a str> {
        let inner = self.text.strip_prefix(['(', '[', '{', '"', '\'', '`'])?;
        inner.strip_suffix([')', ']', '}', '"', '\'', '`'])
    }

    pub fn is_string(self) -> bool {
        self.text.starts_with(['"', '\'', '`'])
    }
}

/// The tokens of `code`, without its white space and comments. `f(a, b) + "c"` has four.
pub fn tokens<'a>(script: &Script, code: &'a str) -> Vec<Token<'a>> {
    let bytes = code.as_bytes();
    let mut tokens = Vec::new();
    let mut start = 0;
    while let Some(&byte) = bytes.get(start) {
        let skipped = script.skip(bytes, start, "");
        let end = match skipped {
            Some(end) => code.ceil_char_boundary(end),
            None if b"([{".contains(&byte) => script.past_bracket(bytes, start),
            None => word_end(bytes, start).max(start + 1),
        };
        let text = &code[start..end];
        let opens_comment = ["//", "/*", "#"].iter().any(|mark| text.starts_with(mark));
        let is_comment = skipped.is_some() && opens_comment;
        if !is_comment && !byte.is_ascii_whitespace() {
            tokens.push(Token { start, text });
        }
        start = end;
    }
    tokens
}

/// The parts of a JavaScript expression that can become its value. For `a ? b : c || d`, they are
/// `b`, `c` and `d`. For `a && b`, the first is empty, which stands for a value such as `false`.
pub fn outcomes<'a>(script: &Script, code: &'a str) -> Vec<Vec<Token<'a>>> {
    // Each pair of parentheses is read again, so the limit keeps deep ones from being quadratic.
    const MOST_READINGS: usize = 64;
    let mut outcomes = Vec::new();
    let mut unread = vec![code];
    let mut readings = 0;
    while let Some(code) = unread.pop() {
        readings += 1;
        for operand in operands(&tokens(script, code)) {
            if let [only] = operand[..]
                && only.text.starts_with('(')
                && readings < MOST_READINGS
            {
                unread.extend(only.content());
            } else {
                outcomes.push(operand);
            }
        }
    }
    outcomes
}

/// As [`outcomes`], but it does not look into parentheses.
fn operands<'a>(tokens: &[Token<'a>]) -> Vec<Vec<Token<'a>>> {
    let mut operands = Vec::new();
    // Where the operands of the latest condition or branch start.
    let mut branch_start = 0;
    let mut operand = Vec::new();
    let mut rest = tokens;
    while let [token, after @ ..] = rest {
        let next = after.first().map_or("", |next| next.text);
        rest = after;
        match (token.text, next) {
            ("?", "?") | ("|", "|") => {
                operands.push(std::mem::take(&mut operand));
                rest = &after[1..];
            }
            ("&", "&") => {
                operand.clear();
                operands.push(Vec::new());
                rest = &after[1..];
            }
            ("?", ".") => operand.push(*token),
            // All of the condition only chooses a branch.
            ("?", _) => {
                operand.clear();
                operands.truncate(branch_start);
            }
            (":", _) => {
                operands.push(std::mem::take(&mut operand));
                branch_start = operands.len();
            }
            _ => operand.push(*token),
        }
    }
    operands.push(operand);
    operands
}

#[cfg(test)]
mod tests {
    use super::*;

    fn outcomes_of(code: &str) -> Vec<String> {
        let joined = |tokens: Vec<Token>| tokens.iter().map(|token| token.text).collect();
        let outcomes = outcomes(&Script::JAVASCRIPT, code);
        outcomes.into_iter().map(joined).collect()
    }

    #[test]
    fn a_condition_is_no_outcome() {
        assert_eq!(
            outcomes_of("a && b ? 'c?' : d?.e ?? f(g, h)"),
            ["'c?'", "d?.e", "f(g, h)"]
        );
        assert_eq!(outcomes_of("a ? b : c || d ? e : f"), ["b", "e", "f"]);
    }

    #[test]
    fn parentheses_and_comments_hide_no_outcome() {
        assert_eq!(outcomes_of("/* a */ (b && [c]) // d"), ["", "[c]"]);
    }
}
