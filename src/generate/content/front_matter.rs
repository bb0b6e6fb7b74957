//! The values at the top of a Markdown file.
//!
//! Invariant: what was meant as front matter is read, refused or warned of. Left to Markdown, its
//! lines would be published as a heading, since the closing dashes underline them.

use super::{toml, yaml};
use crate::diagnostic::{Diagnostic, codes};
use crate::dom::ReadOptions;
use crate::handler::{ErrorKind, Result};
use crate::read::json::json_text;
use serde_json::{Map, Value};

const LANGUAGES: [&str; 6] = ["yaml", "yml", "toml", "json", "js", "javascript"];

pub struct Split<'t> {
    pub members: Map<String, Value>,
    pub body: &'t str,
}

pub fn split<'t>(
    text: &'t str,
    options: &ReadOptions,
    warn: impl Fn(Diagnostic),
) -> Result<Split<'t>> {
    let found = match Opening::of(text) {
        Some(opening) => fenced(text, &opening, options)?,
        None => bare_json(text, options),
    };
    if let Some(split) = found {
        return Ok(split);
    }
    if let Some(line) = start_of_lookalike(text) {
        let message = format!(
            "line {line} looks like front matter, and is kept as text: \
             front matter starts the file, between two `---` lines"
        );
        warn(Diagnostic::warning(codes::UNREAD_FRONT_MATTER, message).on_line(line));
    }
    Ok(Split {
        members: Map::new(),
        body: text,
    })
}

/// The line that starts front matter.
struct Opening<'t> {
    fence: &'static str,
    /// What follows the fence on its line, as the `js` of `---js`.
    language: &'t str,
    /// Where the next line starts.
    end: usize,
    is_at_margin: bool,
}

impl<'t> Opening<'t> {
    fn of(text: &'t str) -> Option<Self> {
        let rest = text.trim_start();
        let lead = &text[..text.len() - rest.len()];
        let line = rest.split_inclusive('\n').next()?;
        let fences = ["---", "+++", ";;;"];
        let fence = fences.into_iter().find(|fence| line.starts_with(fence))?;
        let language = line[fence.len()..].trim();
        if !language.chars().all(|c| c.is_ascii_alphanumeric()) {
            return None;
        }
        Some(Self {
            fence,
            language,
            end: lead.len() + line.len(),
            is_at_margin: lead.bytes().all(|byte| byte == b'\n'),
        })
    }
}

/// `None` if the fence turns out to be a part of the text.
fn fenced<'t>(
    text: &'t str,
    opening: &Opening,
    options: &ReadOptions,
) -> Result<Option<Split<'t>>> {
    let fence = opening.fence;
    let language = opening.language.to_ascii_lowercase();
    let first_line = text[opening.end..]
        .lines()
        .find(|line| !line.trim().is_empty());
    // After a space, dashes may as well be a rule.
    let is_usual = opening.is_at_margin && language.is_empty() && fence != ";;;";
    let is_meant =
        is_usual || LANGUAGES.contains(&&*language) || first_line.is_some_and(is_assignment);
    let Some(closing) = closing_line(text, opening) else {
        if is_meant {
            let message = format!("the front matter has no closing `{fence}` line");
            return Err(ErrorKind::Data.error(message));
        }
        return Ok(None);
    };
    let inside = &text[opening.end..closing.start];
    // The lines above stay, as blank ones, so that messages count lines as the file does.
    let matter = "\n".repeat(text[..opening.end].matches('\n').count()) + inside;
    let parsed = match (fence, &*language) {
        ("---", "") if !is_meant => return Ok(None),
        ("---", "") | (_, "yaml" | "yml") => yaml::parse(&matter, options.max_depth)?,
        ("+++", "") | (_, "toml") => toml::parse(&matter)?,
        (";;;", "") if !inside.trim_start().starts_with('{') => {
            json_text::data(&format!("{{{matter}}}"), options)?
        }
        (_, "" | "json") => json_text::data(&matter, options)?,
        #[cfg(feature = "jsx")]
        (_, "js" | "javascript") => super::script_literals::parse(&matter)?,
        _ => {
            return Err(ErrorKind::Data.error(format!(
                "awb cannot read front matter in `{language}`: write it as YAML, between two `---` lines"
            )));
        }
    };
    let members = match parsed {
        Value::Object(members) => members,
        Value::Null => Map::new(),
        _ => {
            return Err(ErrorKind::Data.error("the front matter needs lines such as `title: Oak`"));
        }
    };
    let body = &text[closing.end..];
    Ok(Some(Split { members, body }))
}

/// A fence at the margin closes front matter. One after spaces may be in a value, and counts only if
/// the opening one had them too.
fn closing_line(text: &str, opening: &Opening) -> Option<std::ops::Range<usize>> {
    let mut start = opening.end;
    for line in text[opening.end..].split_inclusive('\n') {
        let mark = if opening.is_at_margin {
            line.trim_end()
        } else {
            line.trim()
        };
        if mark == opening.fence || (opening.fence == "---" && line.trim_end() == "...") {
            return Some(start..start + line.len());
        }
        start += line.len();
    }
    None
}

/// Hugo's form: a JSON object whose braces stand on lines of their own.
fn bare_json<'t>(text: &'t str, options: &ReadOptions) -> Option<Split<'t>> {
    if !text.starts_with("{\n") {
        return None;
    }
    let end = text.find("\n}")? + "\n}".len();
    let (matter, body) = text.split_at(end);
    match json_text::data(matter, options) {
        Ok(Value::Object(members)) => Some(Split { members, body }),
        _ => None,
    }
}

/// The `title` of a line such as `title: Oak`, `title = "Oak"` or `{"title": "Oak"}`.
fn key_of(line: &str) -> Option<&str> {
    let (key, _) = line.split_once([':', '='])?;
    Some(key.trim().trim_matches(['"', '{']))
}

/// A capital would rather start a sentence such as `Note: …`.
fn is_assignment(line: &str) -> bool {
    let key = key_of(line).unwrap_or_default();
    let is_in_key = |c: char| c.is_ascii_alphanumeric() || c == '_' || c == '-';
    let is_usual = key.starts_with(|c: char| c.is_ascii_lowercase()) && key.chars().all(is_in_key);
    is_usual || key.eq_ignore_ascii_case("title")
}

/// The number of the first line of what seems to be front matter in some other form: a `title` or a
/// `date` near the top, with a fence or more such lines after it. That fence may be too long, or have
/// no opening one, or a comment may stand before it all.
fn start_of_lookalike(text: &str) -> Option<usize> {
    const MOST_LINES_BEFORE: usize = 8;
    const USUAL_KEYS: [&str; 5] = ["title", "date", "layout", "tags", "draft"];
    let is_usual = |line: &str| {
        let key = key_of(line).unwrap_or_default();
        USUAL_KEYS
            .iter()
            .any(|usual| key.eq_ignore_ascii_case(usual))
    };
    let is_fence = |line: &str| {
        let mark = line.trim();
        !mark.is_empty() && mark.chars().all(|c| "-+;}–—".contains(c))
    };
    let is_code = |line: &str| line.starts_with("```") || line.starts_with("~~~");
    let lines = || text.lines().take_while(|line| !is_code(line));
    let first = lines().take(MOST_LINES_BEFORE).position(is_usual)?;
    let mut later = lines()
        .skip(first + 1)
        .take_while(|line| !line.trim().is_empty());
    let seems_meant =
        text.starts_with('{') || later.any(|line| is_fence(line) || (first == 0 && is_usual(line)));
    seems_meant.then_some(first + 1)
}
