//! Which attributes hold URLs, and where in their values those are.

use crate::syntax::starts_with_ignoring_case;
use std::ops::Range;

/// How a value holds its URLs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    One,
    /// With white space between them.
    List,
    /// Each with its width or density.
    Candidates,
    /// After a delay, in a `<meta http-equiv=refresh>`.
    Refresh,
}

/// The standard's index of attributes, with the obsolete ones that browsers and mail still use.
const ATTRIBUTES: [(&str, Form, &[&str]); 14] = [
    ("href", Form::One, &["a", "area", "base", "link"]),
    (
        "src",
        Form::One,
        &[
            "audio", "embed", "frame", "iframe", "img", "input", "script", "source", "track",
            "video",
        ],
    ),
    ("srcset", Form::Candidates, &["img", "source"]),
    ("imagesrcset", Form::Candidates, &["link"]),
    ("action", Form::One, &["form"]),
    ("formaction", Form::One, &["button", "input"]),
    ("poster", Form::One, &["video"]),
    ("cite", Form::One, &["blockquote", "del", "ins", "q"]),
    ("data", Form::One, &["object"]),
    ("ping", Form::List, &["a", "area"]),
    (
        "background",
        Form::One,
        &["body", "table", "tbody", "td", "tfoot", "th", "thead", "tr"],
    ),
    ("longdesc", Form::One, &["frame", "iframe", "img"]),
    ("manifest", Form::One, &["html"]),
    ("xlink:href", Form::One, &[]),
];

impl Form {
    /// For an attribute of an HTML element.
    pub fn on(element: &str, attribute: &str) -> Option<Self> {
        let row = ATTRIBUTES
            .iter()
            .find(|(name, _, elements)| *name == attribute && elements.contains(&element));
        row.map(|&(_, form, _)| form)
    }

    /// For an attribute of any element, since a custom one may pass it on.
    #[cfg(feature = "generate")]
    pub fn anywhere(attribute: &str) -> Option<Self> {
        ATTRIBUTES
            .iter()
            .find(|(name, ..)| name.eq_ignore_ascii_case(attribute))
            .map(|&(_, form, _)| form)
    }

    pub fn places(self, value: &str) -> Vec<Range<usize>> {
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

/// A URL runs to the next white space, so it may hold commas; its descriptors run to the next comma.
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

/// The standard's declarative refresh steps, in which `url=` and the quotes are optional.
fn refresh_url(content: &str) -> Option<&str> {
    let delay = content.trim_ascii_start();
    // A template's code may stand for the delay.
    let rest = delay.trim_start_matches(|c: char| {
        c.is_ascii_digit() || c == '.' || crate::handler::mask::is_mark(c)
    });
    if rest.len() == delay.len()
        || !rest.starts_with(|c: char| c == ';' || c == ',' || c.is_ascii_whitespace())
    {
        return None;
    }
    let rest = rest.trim_ascii_start();
    let rest = rest
        .strip_prefix([';', ','])
        .unwrap_or(rest)
        .trim_ascii_start();
    let named = starts_with_ignoring_case(rest.as_bytes(), "url")
        .then(|| rest[3..].trim_ascii_start().strip_prefix('='));
    let url = named.flatten().map_or(rest, str::trim_ascii_start);
    match url.chars().next()? {
        quote @ ('"' | '\'') => url[1..].split(quote).next(),
        _ => Some(url),
    }
}
