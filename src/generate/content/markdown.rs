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
    let mut taken = HashSet::new();
    let mut repeats: HashMap<String, usize> = HashMap::new();
    // The index of the event that starts the current heading, and its text so far.
    let mut start = None;
    let mut words = String::new();
    for at in 0..events.len() {
        match &events[at] {
            Event::Start(Tag::Heading { .. }) => start = Some(at),
            Event::Text(text) | Event::Code(text) if start.is_some() => words.push_str(text),
            Event::SoftBreak if start.is_some() => words.push(' '),
            Event::End(TagEnd::Heading(_)) => {
                let slug = slugify(&words);
                words.clear();
                let stem = if slug.is_empty() {
                    "section".to_owned()
                } else {
                    slug
                };
                let mut name = stem.clone();
                let count = repeats.entry(stem.clone()).or_default();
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

/// The members of the front matter, and the text below it. YAML stands between `---` lines, and
/// TOML between `+++` lines.
fn split_front_matter(text: &str, max_depth: usize) -> Result<(Map<String, Value>, &str)> {
    let start = text.len() - text.trim_start_matches(['\r', '\n']).len();
    let mut lines = text[start..].split_inclusive('\n');
    let first = lines.next().unwrap_or("");
    let fence = first.trim_end();
    let is_yaml = fence == "---";
    if !is_yaml && fence != "+++" {
        return Ok((Map::new(), text));
    }
    let mut end = start + first.len();
    let closing_line = loop {
        let line = lines.next().ok_or_else(|| {
            ErrorKind::Data.error(format!("the front matter has no closing `{fence}` line"))
        })?;
        if line.trim_end() == fence || (is_yaml && line.trim_end() == "...") {
            break line;
        }
        end += line.len();
    };
    // The fence's own line stays, as a blank one, so that messages count lines as the file does.
    let matter = [&text[..start], &text[start + fence.len()..end]].concat();
    let parsed = if is_yaml {
        super::yaml::parse(&matter, max_depth)?
    } else {
        super::toml::parse(&matter)?
    };
    let members = match parsed {
        Value::Object(members) => members,
        Value::Null => Map::new(),
        _ => {
            return Err(ErrorKind::Data.error("the front matter needs lines such as `title: Oak`"));
        }
    };
    Ok((members, &text[end + closing_line.len()..]))
}

/// The front matter's members, with `slug` and `body`.
pub fn record(text: &str, stem: &str, max_depth: usize) -> Result<Value> {
    let (mut members, body) = split_front_matter(text, max_depth)?;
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
