//! Markdown as HTML, and a Markdown file as a record.

use crate::handler::{ErrorKind, Result};
use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};
use serde_json::{Map, Value};
use std::collections::{HashMap, HashSet};

/// Letters and digits in lower case, with a hyphen for each run of anything else.
pub fn slugify(text: &str) -> String {
    // Combining accents, and the vowel signs of Indic scripts and Thai, are parts of their words.
    let is_mark = |c: char| matches!(c, '\u{300}'..='\u{36f}' | '\u{900}'..='\u{963}' | '\u{966}'..='\u{e4e}');
    let lower = text.to_lowercase().replace(['\'', '’'], "");
    let words = lower
        .split(|c: char| !c.is_alphanumeric() && !is_mark(c))
        .filter(|word| !word.is_empty());
    words.collect::<Vec<_>>().join("-")
}

pub fn to_html(markdown: &str) -> String {
    let options = Options::ENABLE_TABLES
        | Options::ENABLE_FOOTNOTES
        | Options::ENABLE_STRIKETHROUGH
        | Options::ENABLE_TASKLISTS;
    let mut events: Vec<Event> = Parser::new_ext(markdown, options).collect();
    name_headings(&mut events);
    let mut html = String::with_capacity(markdown.len() * 3 / 2);
    pulldown_cmark::html::push_html(&mut html, events.into_iter());
    html
}

/// Gives each heading an id from its words. A second `notes` is `notes-1`.
fn name_headings(events: &mut [Event]) {
    let (mut taken, mut repeats) = (HashSet::new(), HashMap::<String, usize>::new());
    let (mut start, mut words) = (None, String::new());
    for at in 0..events.len() {
        match &events[at] {
            Event::Start(Tag::Heading { .. }) => start = Some(at),
            Event::Text(text) | Event::Code(text) if start.is_some() => words.push_str(text),
            Event::SoftBreak if start.is_some() => words.push(' '),
            Event::End(TagEnd::Heading(_)) => {
                let stem =
                    Some(slugify(&std::mem::take(&mut words))).filter(|slug| !slug.is_empty());
                let stem = stem.unwrap_or("section".into());
                let (mut name, count) = (stem.clone(), repeats.entry(stem.clone()).or_default());
                while !taken.insert(name.clone()) {
                    *count += 1;
                    name = format!("{stem}-{count}");
                }
                if let Some(Event::Start(Tag::Heading { id, .. })) =
                    start.take().map(|start| &mut events[start])
                {
                    *id = Some(name.into());
                }
            }
            _ => {}
        }
    }
}

/// The front matter's members, with `slug` and `body`.
pub fn record(text: &str, stem: &str, max_depth: usize) -> Result<Value> {
    let start = text.len() - text.trim_start_matches(['\r', '\n']).len();
    let mut lines = text[start..].split_inclusive('\n');
    let first = lines.next().unwrap_or("");
    let (fence, mut end) = (first.trim_end(), start + first.len());
    let (mut members, mut body) = (Map::new(), text);
    if fence == "---" || fence == "+++" {
        let closes =
            |line: &&str| line.trim_end() == fence || fence == "---" && line.trim_end() == "...";
        let close = lines.find(|line| {
            closes(line) || {
                end += line.len();
                false
            }
        });
        let close = close.ok_or_else(|| {
            ErrorKind::Data.error(format!("the front matter has no closing `{fence}` line"))
        })?;
        // The fence's own line stays, as a blank one, so that messages count lines as the file does.
        let matter = [&text[..start], &text[start + fence.len()..end]].concat();
        members = match if fence == "---" {
            super::yaml::parse(&matter, max_depth)?
        } else {
            super::toml::parse(&matter)?
        } {
            Value::Object(members) => members,
            Value::Null => members,
            _ => {
                return Err(
                    ErrorKind::Data.error("the front matter needs lines such as `title: Oak`")
                );
            }
        };
        body = &text[end + close.len()..];
    }
    if members.get("slug").is_none_or(Value::is_null) {
        members.insert("slug".into(), stem.into());
    }
    if members
        .insert("body".into(), to_html(body).into())
        .is_some()
    {
        return Err(
            ErrorKind::Data.error("`body` is the text below the front matter: rename that key")
        );
    }
    Ok(Value::Object(members))
}
