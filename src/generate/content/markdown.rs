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
        let with_ids = Parser::new_ext(markdown, options | Options::ENABLE_HEADING_ATTRIBUTES);
        events = take_own_ids(events, with_ids);
    }
    name_headings(&mut events);
    let mut html = String::with_capacity(markdown.len() * 3 / 2);
    pulldown_cmark::html::push_html(&mut html, events.into_iter());
    html
}

/// Replaces each heading that ends in `{#id}` by its reading in `with_ids`.
///
/// That reading is not used for the others, since it drops any braces at a heading's end, such as
/// those of `## fn main() {}`. Both readings have the same headings.
fn take_own_ids<'a>(plain: Vec<Event<'a>>, mut with_ids: Parser<'a>) -> Vec<Event<'a>> {
    let is_start = |event: &Event| matches!(event, Event::Start(Tag::Heading { .. }));
    let is_end = |event: &Event| matches!(event, Event::End(TagEnd::Heading(_)));
    let has_own_id = |event: &Event| match event {
        Event::Start(Tag::Heading { id, attrs, .. }) => id.is_some() && attrs.is_empty(),
        _ => false,
    };
    let mut events = Vec::with_capacity(plain.len());
    let mut plain = plain.into_iter();
    while let Some(event) = plain.next() {
        if is_start(&event)
            && let Some(start) = with_ids.find(is_start).filter(has_own_id)
        {
            events.push(start);
            events.extend(with_ids.by_ref().take_while(|event| !is_end(event)));
            events.extend(plain.find(is_end));
        } else {
            events.push(event);
        }
    }
    events
}

/// Gives each heading that has no id one from its words. A second `notes` is `notes-1`.
fn name_headings(events: &mut [Event]) {
    let own_id = |event: &Event| match event {
        Event::Start(Tag::Heading { id, .. }) => id.as_deref().map(str::to_owned),
        _ => None,
    };
    let mut taken: HashSet<String> = events.iter().filter_map(own_id).collect();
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
