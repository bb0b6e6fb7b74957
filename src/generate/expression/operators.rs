//! Rewrites an expression so that its operators follow awb's rules for cells.
//!
//! minijinja has no hook for operators, so each operand is passed through a function instead:
//! `stock > 0 and new` becomes `_truth(_compare(stock, '>', 0)) and _truth(new)`. Tokens are only
//! ever wrapped, never dropped or reordered, so a mistake stays a syntax error on its own line.

/// The words that end an operand, and bind less tightly than a comparison.
const DIVIDERS: [&str; 10] = [
    "and", "or", "not", "if", "elif", "else", "for", ",", ":", "=",
];
const COMPARISONS: [&str; 8] = ["==", "!=", "<", "<=", ">", ">=", "in", "not in"];
const DEEPEST: usize = 32;
/// minijinja recurses once for each operator in a row.
const MOST_OPERATORS: usize = 250;

#[derive(Default)]
struct Token<'a> {
    /// The operator or keyword that it is, or nothing.
    sign: &'a str,
    /// With the white space before it. A bracket is one token, with all that it holds.
    text: String,
}

fn token_len(rest: &str) -> usize {
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    let word_end = |from: usize| {
        rest[from..]
            .find(|c| !is_word(c))
            .map_or(rest.len(), |at| from + at)
    };
    match rest.chars().next() {
        Some(quote @ ('"' | '\'')) => {
            let mut is_escaped = false;
            let closes = |c: char| {
                let was_escaped = is_escaped;
                is_escaped = c == '\\' && !was_escaped;
                !was_escaped && c == quote
            };
            rest[1..].find(closes).map_or(rest.len(), |at| at + 2)
        }
        Some('0'..='9')
            if rest[..word_end(0)].ends_with(['e', 'E'])
                && rest[word_end(0)..].starts_with(['+', '-']) =>
        {
            word_end(word_end(0) + 1)
        }
        Some(first) if is_word(first) => word_end(0),
        _ if ["==", "!=", "<=", ">=", "//", "**"]
            .iter()
            .any(|sign| rest.starts_with(sign)) =>
        {
            2
        }
        first => first.map_or(0, char::len_utf8),
    }
}

/// Takes tokens off `rest`, up to a closing bracket or one of `ends`.
fn tokens<'a>(
    rest: &mut &'a str,
    ends: &[&str],
    depth: usize,
    left: &mut usize,
) -> Option<Vec<Token<'a>>> {
    let mut found: Vec<Token> = Vec::new();
    loop {
        let start = rest.trim_start();
        if start.is_empty()
            || start.starts_with([')', ']', '}'])
            || ends.iter().any(|end| start.starts_with(end))
        {
            return Some(found);
        }
        let (spaced, after) = rest.split_at(rest.len() - start.len() + token_len(start));
        let (word, mut text) = (spaced.trim_start(), spaced.to_owned());
        *rest = after;
        if matches!(word, "(" | "[" | "{") {
            text += &rewritten(&tokens(rest, &[], depth.checked_sub(1)?, left)?);
            let (close, after) = rest.split_at_checked(rest.len() - rest.trim_start().len() + 1)?;
            text += close;
            *rest = after;
        }
        let before = found.last().map_or(",", |last| last.sign);
        let follows_operand = before.is_empty();
        let sign = match word {
            "not" if before == "is" => "is",
            _ if matches!(before, "." | "|" | "is") => "",
            "in" if before == "not" => {
                text = found.pop()?.text + &text;
                "not in"
            }
            "+" | "-" | "*" | "**" if !follows_operand => "unary",
            "." | "|" | "is" | "~" | "+" | "-" | "*" | "/" | "//" | "%" | "**" => word,
            _ if DIVIDERS.contains(&word) || COMPARISONS.contains(&word) => word,
            _ => "",
        };
        let is_operator =
            !matches!(sign, "" | "," | ":" | "=") || follows_operand && matches!(word, "(" | "[");
        *left = left.checked_sub(is_operator.into())?;
        found.push(Token { sign, text });
    }
}

fn plain(tokens: &[Token]) -> String {
    tokens.iter().map(|token| token.text.as_str()).collect()
}

fn rewritten(tokens: &[Token]) -> String {
    let (mut out, mut before, mut is_in_test) = (String::new(), "", false);
    for run in tokens.split_inclusive(|token| DIVIDERS.contains(&token.sign)) {
        let (operand, divider) =
            run.split_at(run.len() - usize::from(DIVIDERS.contains(&run[run.len() - 1].sign)));
        let after = divider.first().map_or("", |token| token.sign);
        let is_tested =
            is_in_test || matches!(before, "and" | "not") || matches!(after, "and" | "or");
        // In `for a, b in list`, that `in` is no operator.
        let names = operand
            .iter()
            .position(|token| token.sign == "in" && before == "for")
            .map_or(0, |at| at + 1);
        let text = comparison(&operand[names..]);
        out += &plain(&operand[..names]);
        out += &if is_tested && !operand.is_empty() {
            format!(" _truth({text})")
        } else {
            text
        };
        out += &plain(divider);
        is_in_test =
            matches!(after, "if" | "elif") || is_in_test && matches!(after, "and" | "or" | "not");
        before = if (before, after, names) == ("for", ",", 0) {
            "for"
        } else {
            after
        };
    }
    out
}

/// Each operand between `signs`, with the token that follows it.
fn operands<'t, 'a>(
    tokens: &'t [Token<'a>],
    signs: &[&str],
) -> Vec<(&'t [Token<'a>], Option<&'t Token<'a>>)> {
    let mut between = tokens.iter().filter(|token| signs.contains(&token.sign));
    tokens
        .split(|token| signs.contains(&token.sign))
        .map(|operand| (operand, between.next()))
        .collect()
}

fn comparison(tokens: &[Token]) -> String {
    let parts = operands(tokens, &COMPARISONS);
    if parts.len() == 1 {
        return sum(tokens);
    }
    let part = |(operand, sign): (&[Token], Option<&Token>)| {
        format!("({})", sum(operand))
            + &sign.map_or(String::new(), |token| format!(", '{}', ", token.sign))
    };
    format!(
        " _compare({})",
        parts.into_iter().map(part).collect::<String>()
    )
}

fn wrapped(
    tokens: &[Token],
    signs: &[&str],
    function: &str,
    inner: fn(&[Token]) -> String,
) -> String {
    let parts = operands(tokens, signs);
    if parts.len() == 1 {
        return inner(tokens);
    }
    let part = |(operand, sign): (&[Token], Option<&Token>)| {
        format!(
            " {function}({}){}",
            inner(operand),
            sign.map_or("", |token| &token.text)
        )
    };
    parts.into_iter().map(part).collect()
}

fn sum(tokens: &[Token]) -> String {
    let is_quoted = |(term, _): &(&[Token], _)| matches!(term, [one] if one.text.trim_start().starts_with(['"', '\'']));
    // With a quoted term, `+` joins texts.
    let function = if operands(tokens, &["+", "-"]).iter().any(is_quoted) {
        "_text"
    } else {
        "_number"
    };
    wrapped(tokens, &["+", "-"], function, |term| {
        wrapped(term, &["~"], "_text", product)
    })
}

fn product(tokens: &[Token]) -> String {
    wrapped(
        tokens,
        &["*", "/", "//", "%", "**"],
        "_number",
        |factor| match factor {
            [minus, rest @ ..]
                if minus.text.trim_start() == "-"
                    && rest
                        .iter()
                        .all(|token| token.sign != "|" && token.sign != "is") =>
            {
                format!("{}_number({})", minus.text, plain(rest))
            }
            _ => plain(factor),
        },
    )
}

/// `None` if its brackets do not pair up, or it is too deep or too long.
pub fn expression(mut source: &str) -> Option<String> {
    let found = tokens(&mut source, &[], DEEPEST, &mut { MOST_OPERATORS })?;
    source.trim().is_empty().then(|| rewritten(&found))
}

/// Rewrites the expressions in a template's tags. `None` as for [`expression`].
#[cfg(feature = "cli")]
pub fn template(mut rest: &str) -> Option<String> {
    let mut out = String::new();
    let opens = |rest: &str| {
        rest.match_indices('{')
            .map(|(at, _)| at)
            .find(|&at| rest[at + 1..].starts_with(['{', '%', '#']))
    };
    while let Some(at) = opens(rest) {
        let kind = rest.as_bytes()[at + 1];
        let mut kept = at + 2 + usize::from(rest[at + 2..].starts_with(['-', '+']));
        let inside = rest[kept..].trim_start();
        let keyword = if kind == b'%' {
            &inside[..token_len(inside)]
        } else {
            ""
        };
        let skipped = if kind == b'#' {
            "#}"
        } else if keyword == "raw" {
            "endraw"
        } else {
            ""
        };
        if !skipped.is_empty() {
            kept += rest[kept..]
                .find(skipped)
                .map_or(rest.len() - kept, |end| end + skipped.len());
        } else if !DIVIDERS.contains(&keyword) {
            kept = rest.len() - inside.len() + keyword.len();
        }
        out += &rest[..kept];
        rest = &rest[kept..];
        if skipped.is_empty() {
            out += &rewritten(&tokens(
                &mut rest,
                &["%}", "-%}", "+%}", "-}}", "+}}"],
                DEEPEST,
                &mut { MOST_OPERATORS },
            )?);
        }
    }
    Some(out + rest)
}

/// The words that may be variables. minijinja's own list misses what is sliced, as in `posts[:3]`.
pub fn names(mut rest: &str) -> Vec<String> {
    let (mut names, mut before) = (Vec::new(), "");
    while !rest.trim_start().is_empty() {
        let (word, after) = rest.trim_start().split_at(token_len(rest.trim_start()));
        let is_keyword_argument = after.starts_with('=') && !after.starts_with("==");
        if word.starts_with(|c: char| c.is_alphabetic() || c == '_')
            && !matches!(before, "." | "|")
            && !is_keyword_argument
            && !DIVIDERS.contains(&word)
        {
            names.push(word.to_owned());
        }
        (before, rest) = (word, after);
    }
    names
}
