//! Markdown as HTML.

use super::slug;
use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};
use std::collections::{HashMap, HashSet};

pub fn to_html(markdown: &str) -> String {
    let options = Options::ENABLE_TABLES
        | Options::ENABLE_FOOTNOTES
        | Options::ENABLE_STRIKETHROUGH
        | Options::ENABLE_TASKLISTS;
    let mut events: Vec<Event> = Parser::new_ext(markdown, options).collect();
    if markdown.contains("{#") {
        events = take_own_ids(events, markdown, options);
    }
    name_headings(&mut events);
    let mut html = String::with_capacity(markdown.len() * 3 / 2);
    pulldown_cmark::html::push_html(&mut html, events.into_iter());
    html
}

/// Replaces each heading that ends in `{#id}` by the reading that the parser has for those.
///
/// That reading is not used for the others, since it drops any braces at a heading's end, such as
/// those of `## fn main() {}`. Both readings have the same headings.
fn take_own_ids<'a>(plain: Vec<Event<'a>>, markdown: &'a str, options: Options) -> Vec<Event<'a>> {
    let is_start = |event: &Event| matches!(event, Event::Start(Tag::Heading { .. }));
    let is_end = |event: &Event| matches!(event, Event::End(TagEnd::Heading(_)));
    let options = options | Options::ENABLE_HEADING_ATTRIBUTES;
    let mut with_ids = Parser::new_ext(markdown, options).into_offset_iter();
    let mut events = Vec::with_capacity(plain.len());
    let mut plain = plain.into_iter();
    while let Some(event) = plain.next() {
        if is_start(&event)
            && let Some((start, range)) = with_ids.find(|(event, _)| is_start(event))
            && id_of(&start).is_some()
            && has_only_selectors(&markdown[range])
        {
            events.push(start);
            let rest = with_ids.by_ref().map(|(event, _)| event);
            events.extend(rest.take_while(|event| !is_end(event)));
            events.extend(plain.find(is_end));
        } else {
            events.push(event);
        }
    }
    events
}

fn id_of<'e>(event: &'e Event) -> Option<&'e str> {
    match event {
        Event::Start(Tag::Heading { id, .. }) => id.as_deref(),
        _ => None,
    }
}

/// Whether the last braces of a heading hold only an id and classes, unlike Svelte's `{#each item}`.
fn has_only_selectors(heading: &str) -> bool {
    let inside = heading
        .rsplit('{')
        .next()
        .and_then(|rest| rest.split('}').next());
    let mut words = inside.unwrap_or_default().split_whitespace();
    words.all(|word| word.starts_with(['#', '.']))
}

/// Gives each heading that has no id one from its words. A second `notes` is `notes-1`.
fn name_headings(events: &mut [Event]) {
    let mut taken: HashSet<String> = events.iter().filter_map(id_of).map(str::to_owned).collect();
    let mut repeats: HashMap<String, usize> = HashMap::new();
    // The index of the event that starts the current heading, and its text so far.
    let mut start = None;
    let mut words = String::new();
    for at in 0..events.len() {
        match &events[at] {
            Event::Start(Tag::Heading { id: None, .. }) => start = Some(at),
            Event::Text(text) | Event::Code(text) if start.is_some() => words.push_str(text),
            Event::SoftBreak if start.is_some() => words.push(' '),
            Event::End(TagEnd::Heading(_)) if start.is_some() => {
                let slug = slug::of(&words);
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
