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
    /// The operator or keyword that the token is. It is empty for a name, a literal or a bracket.
    sign: &'a str,
    /// The text, with the white space before it. A pair of brackets is one token, with all that it
    /// holds already rewritten.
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
        // The sign of an exponent, as in `1e-3`, is part of the number.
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

/// Takes tokens off `rest`, up to a closing bracket or one of `ends`. `None` if a bracket is never
/// closed, if brackets nest more than `depth` deep, or if there are more operators than are `left`.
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
        let word = spaced.trim_start();
        let mut text = spaced.to_owned();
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
            // The name of a member, a filter or a test is no keyword, however it is spelled.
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
        let is_call_or_index = follows_operand && matches!(word, "(" | "[");
        let is_operator = !matches!(sign, "" | "," | ":" | "=") || is_call_or_index;
        *left = left.checked_sub(is_operator.into())?;
        found.push(Token { sign, text });
    }
}

fn plain(tokens: &[Token]) -> String {
    tokens.iter().map(|token| token.text.as_str()).collect()
}

/// Rewrites each operand between the [`DIVIDERS`]. One that is used as a condition, by `and`, `or`,
/// `not` or `if`, is also wrapped in `_truth`. The `b` of a plain `a or b` is a value, and is not.
fn rewritten(tokens: &[Token]) -> String {
    let is_divider = |token: &Token| DIVIDERS.contains(&token.sign);
    let mut out = String::new();
    // The divider before the current operand.
    let mut before = "";
    // Whether the operand is in the condition of an `if` or `elif`.
    let mut is_in_test = false;
    for run in tokens.split_inclusive(is_divider) {
        let (operand, divider) = match run {
            [operand @ .., last] if is_divider(last) => (operand, Some(last)),
            _ => (run, None),
        };
        let after = divider.map_or("", |token| token.sign);
        let is_tested =
            is_in_test || matches!(before, "and" | "not") || matches!(after, "and" | "or");
        // In `for a, b in list`, that `in` is no operator, so all up to it is copied as it is.
        let loop_keyword = if before == "for" {
            operand.iter().position(|token| token.sign == "in")
        } else {
            None
        };
        let value_start = loop_keyword.map_or(0, |at| at + 1);
        out += &plain(&operand[..value_start]);
        let text = comparison(&operand[value_start..]);
        if is_tested && !operand.is_empty() {
            out += &format!(" _truth({text})");
        } else {
            out += &text;
        }
        if let Some(divider) = divider {
            out += &divider.text;
        }
        let test_goes_on = is_in_test && matches!(after, "and" | "or" | "not");
        is_in_test = test_goes_on || matches!(after, "if" | "elif");
        let more_loop_names_follow = before == "for" && after == "," && loop_keyword.is_none();
        if !more_loop_names_follow {
            before = after;
        }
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

/// Rewrites `a < b` as `_compare((a), '<', (b))`.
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

/// Rewrites each operand between `signs` by `inner`, and passes it to `function`, so that `a * b`
/// becomes `_number(a) * _number(b)`. With none of the signs, only `inner` is applied.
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
    wrapped(tokens, &["*", "/", "//", "%", "**"], "_number", factor)
}

/// Rewrites `-a` as `-_number(a)`, unless a filter or a test follows.
fn factor(tokens: &[Token]) -> String {
    let is_filter_or_test = |token: &Token| matches!(token.sign, "|" | "is");
    match tokens {
        [minus, rest @ ..]
            if minus.text.trim_start() == "-" && !rest.iter().any(is_filter_or_test) =>
        {
            format!("{}_number({})", minus.text, plain(rest))
        }
        _ => plain(tokens),
    }
}

/// `None` if its brackets do not pair up, or it is too deep or too long.
pub fn expression(mut source: &str) -> Option<String> {
    let mut operators_left = MOST_OPERATORS;
    let found = tokens(&mut source, &[], DEEPEST, &mut operators_left)?;
    source.trim().is_empty().then(|| rewritten(&found))
}

/// Rewrites the expressions in a template's tags. `None` as for [`expression`].
#[cfg(feature = "cli")]
pub fn template(mut rest: &str) -> Option<String> {
    const TAG_ENDS: [&str; 5] = ["%}", "-%}", "+%}", "-}}", "+}}"];
    let mut out = String::new();
    let opens = |rest: &str| {
        rest.match_indices('{')
            .map(|(at, _)| at)
            .find(|&at| rest[at + 1..].starts_with(['{', '%', '#']))
    };
    while let Some(at) = opens(rest) {
        let kind = rest.as_bytes()[at + 1];
        let has_trim_mark = rest[at + 2..].starts_with(['-', '+']);
        let opener_end = at + 2 + usize::from(has_trim_mark);
        let inside = rest[opener_end..].trim_start();
        let keyword = if kind == b'%' {
            &inside[..token_len(inside)]
        } else {
            ""
        };
        // A comment or a raw block holds no expression, so it is copied up to its end.
        if kind == b'#' || keyword == "raw" {
            let closer = if kind == b'#' { "#}" } else { "endraw" };
            let end = match rest[opener_end..].find(closer) {
                Some(offset) => opener_end + offset + closer.len(),
                None => rest.len(),
            };
            out += &rest[..end];
            rest = &rest[end..];
            continue;
        }
        // `if`, `for` and the like decide how their operands are rewritten, so they count as part
        // of the expression. Any other keyword, such as `set`, is copied.
        let expression_start = if DIVIDERS.contains(&keyword) {
            opener_end
        } else {
            rest.len() - inside.len() + keyword.len()
        };
        out += &rest[..expression_start];
        rest = &rest[expression_start..];
        let mut operators_left = MOST_OPERATORS;
        out += &rewritten(&tokens(&mut rest, &TAG_ENDS, DEEPEST, &mut operators_left)?);
    }
    Some(out + rest)
}

/// The words that may be variables. minijinja's own list misses what is sliced, as in `posts[:3]`.
pub fn names(mut rest: &str) -> Vec<String> {
    let mut names = Vec::new();
    let mut before = "";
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
        before = word;
        rest = after;
    }
    names
}
