//! Which attributes hold URLs, and where in their values those are.

use crate::handler::mask;
use crate::syntax::starts_with_ignoring_case;
use std::ops::Range;

/// How a value holds its URLs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    One,
    /// Several URLs, with white space between them.
    List,
    /// Image candidates, as in `srcset`: URLs with a width or a density each, between commas.
    Candidates,
    /// One URL after a delay, in a `<meta http-equiv=refresh>`.
    Refresh,
}

struct UrlAttribute {
    name: &'static str,
    form: Form,
    /// The HTML elements on which it holds URLs.
    elements: &'static [&'static str],
}

const fn row(name: &'static str, form: Form, elements: &'static [&'static str]) -> UrlAttribute {
    UrlAttribute {
        name,
        form,
        elements,
    }
}

/// The standard's index of attributes, with the obsolete ones that browsers and mail still use.
const ATTRIBUTES: [UrlAttribute; 14] = [
    row("href", Form::One, &["a", "area", "base", "link"]),
    row(
        "src",
        Form::One,
        &[
            "audio", "embed", "frame", "iframe", "img", "input", "script", "source", "track",
            "video",
        ],
    ),
    row("srcset", Form::Candidates, &["img", "source"]),
    row("imagesrcset", Form::Candidates, &["link"]),
    row("action", Form::One, &["form"]),
    row("formaction", Form::One, &["button", "input"]),
    row("poster", Form::One, &["video"]),
    row("cite", Form::One, &["blockquote", "del", "ins", "q"]),
    row("data", Form::One, &["object"]),
    row("ping", Form::List, &["a", "area"]),
    row(
        "background",
        Form::One,
        &["body", "table", "tbody", "td", "tfoot", "th", "thead", "tr"],
    ),
    row("longdesc", Form::One, &["frame", "iframe", "img"]),
    row("manifest", Form::One, &["html"]),
    row("xlink:href", Form::One, &[]),
];

impl Form {
    /// The form of an attribute of an HTML element, if it holds URLs there.
    pub fn on(element: &str, attribute: &str) -> Option<Self> {
        ATTRIBUTES
            .iter()
            .find(|row| row.name == attribute && row.elements.contains(&element))
            .map(|row| row.form)
    }

    /// The form of an attribute on any element, since a custom element may pass it on.
    #[cfg(feature = "generate")]
    pub fn anywhere(attribute: &str) -> Option<Self> {
        ATTRIBUTES
            .iter()
            .find(|row| row.name.eq_ignore_ascii_case(attribute))
            .map(|row| row.form)
    }

    /// Where the URLs are in a `value` of this form.
    pub fn places(self, value: &str) -> Vec<Range<usize>> {
        // Each part is a slice of `value`, so its address tells its offset.
        let place = |part: &str| {
            let start = part.as_ptr().addr() - value.as_ptr().addr();
            start..start + part.len()
        };
        match self {
            Self::One => vec![place(value)],
            Self::List => value.split_ascii_whitespace().map(place).collect(),
            Self::Candidates => candidates(value).map(place).collect(),
            Self::Refresh => refresh_url(value).map(place).into_iter().collect(),
        }
    }
}

/// The URLs in a `srcset` such as `a.png 1x, b,c.png 2x`. A URL runs to the next white space, so it
/// may hold commas. Its descriptors run to the next comma.
fn candidates(mut rest: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        rest = rest.trim_start_matches(|c: char| c.is_ascii_whitespace() || c == ',');
        let url = rest.split_ascii_whitespace().next()?.trim_end_matches(',');
        rest = rest[url.len()..]
            .split_once(',')
            .map_or("", |(_, rest)| rest);
        Some(url)
    })
}

/// The URL in a `content` such as `5; url='a.html'`, by the standard's declarative refresh steps.
/// The `url=` and the quotes are optional.
fn refresh_url(content: &str) -> Option<&str> {
    let after_delay = skip_delay(content)?;
    let url = skip_url_label(after_delay).unwrap_or(after_delay);
    match url.chars().next()? {
        quote @ ('"' | '\'') => url[1..].split(quote).next(),
        _ => Some(url),
    }
}

/// What follows a refresh's delay and the separator after it. `None` if either is missing.
fn skip_delay(content: &str) -> Option<&str> {
    let content = content.trim_ascii_start();
    // A template's code may stand for the delay.
    let is_in_delay = |c: char| c.is_ascii_digit() || c == '.' || mask::is_mark(c);
    let is_separator = |c: char| c == ';' || c == ',' || c.is_ascii_whitespace();
    let rest = content.trim_start_matches(is_in_delay);
    let has_delay = rest.len() < content.len();
    if !has_delay || !rest.starts_with(is_separator) {
        return None;
    }
    let rest = rest.trim_ascii_start();
    let rest = rest.strip_prefix([';', ',']).unwrap_or(rest);
    Some(rest.trim_ascii_start())
}

/// What follows `url=`, if `text` starts with that.
fn skip_url_label(text: &str) -> Option<&str> {
    if !starts_with_ignoring_case(text.as_bytes(), "url") {
        return None;
    }
    let after_equals = text["url".len()..].trim_ascii_start().strip_prefix('=')?;
    Some(after_equals.trim_ascii_start())
}
