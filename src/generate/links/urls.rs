//! The URLs of places in a site.

use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};

/// What would end a URL, or its path, or an item of a `srcset`, or would make a scheme.
const ENCODED: &AsciiSet = &CONTROLS
    .add(b' ')
    .add(b'"')
    .add(b'#')
    .add(b'%')
    .add(b'\'')
    .add(b',')
    .add(b':')
    .add(b'<')
    .add(b'>')
    .add(b'?')
    .add(b'\\');

/// The URL from the top of the site. An `index.html` is reached by its folder.
pub fn from_top(place: &str) -> String {
    let url = format!("/{}", utf8_percent_encode(place, ENCODED));
    match url.strip_suffix("/index.html") {
        Some(folder) => format!("{folder}/"),
        None => url,
    }
}

/// The way from the page at one URL to another, where both start at the top.
pub fn relative(page: &str, target: &str) -> String {
    let mut folders: Vec<&str> = page.split('/').collect();
    folders.pop();
    let mut shared = 0;
    let mut rest = target;
    while let Some((first, after)) = rest.split_once('/')
        && folders.get(shared) == Some(&first)
    {
        shared += 1;
        rest = after;
    }
    let way = "../".repeat(folders.len() - shared) + rest;
    if way.is_empty() { "./".to_owned() } else { way }
}
