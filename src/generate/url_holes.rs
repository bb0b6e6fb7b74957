//! A value in a URL stays within the part of it that the template put it in.
//!
//! In `/tags/{t}?q={q}`, a `#` in `t` would start a fragment and a `&` in `q` another parameter, so
//! those are encoded. What a browser encodes by itself, such as `é`, is left as it is.

use super::found::Found;
use super::holes::{Holes, Segment};
use super::lookup::Lookup;
use crate::handler::Result;
use crate::syntax::html::url_attributes::Form;
use std::fmt::Write;

/// The characters that would end the part in which `url` stops, or `None` in a fragment.
fn delimiters(url: &str, is_last: bool) -> Option<&'static str> {
    let host = url
        .split_once("//")
        .filter(|(scheme, _)| !scheme.contains('/'))
        .map(|(_, host)| host);
    Some(match host {
        _ if url.contains('#') => return None,
        _ if url.contains('?') => "#&+=",
        // `https://example.com{link}` gives the hole all the rest of the URL.
        Some(host) if !host.contains('/') => {
            if is_last {
                ""
            } else {
                "?#"
            }
        }
        _ if !url.contains([':', '/']) => "?#\\:",
        _ => "?#\\",
    })
}

fn push_encoded(
    url: &str,
    value: &str,
    is_last: bool,
    form: Form,
    out: &mut String,
) -> std::fmt::Result {
    let Some(delimiters) = delimiters(url, is_last) else {
        return out.write_str(value);
    };
    let host_end = if matches!(delimiters, "" | "?#") {
        value.find('/').unwrap_or(value.len())
    } else {
        0
    };
    for (at, c) in value.char_indices() {
        let is_escape = || {
            value
                .as_bytes()
                .get(at + 1..at + 3)
                .is_some_and(|hex| hex.iter().all(u8::is_ascii_hexdigit))
        };
        let changes_shape = match c {
            '%' => !is_escape(),
            '@' | '\\' if at < host_end => true,
            '/' => at == 0 && url == "/",
            ' ' => form != Form::One || is_last && at + 1 == value.len(),
            ',' => form == Form::Candidates && at + 1 == value.len(),
            _ => c.is_ascii_control() || delimiters.contains(c),
        };
        if changes_shape {
            write!(out, "%{:02X}", c as u8)?
        } else {
            out.push(c)
        }
    }
    Ok(())
}

/// Fills an attribute that holds URLs in this form into the empty `out`.
pub fn write<'a>(
    holes: &Holes,
    form: Form,
    out: &mut String,
    get: impl Fn(&Lookup) -> Result<Found<'a>>,
) -> Result {
    let mut literal_end = 0;
    for (index, part) in holes.0.iter().enumerate() {
        let lookup = match part {
            Segment::Hole(lookup) => lookup,
            Segment::Text(text) => {
                out.push_str(text);
                literal_end = out.len();
                continue;
            }
        };
        let found = get(lookup)?;
        let text = found.text()?;
        let is_plain = text
            .bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || b"-_.".contains(&byte));
        // A hole with none of the template's text before it in its URL is a URL itself.
        let url = (!(is_plain || lookup.asks_trust && found.is_marked_safe()))
            .then(|| {
                form.places(out)
                    .pop()
                    .filter(|url| url.end == out.len() && url.start < literal_end)
            })
            .flatten();
        match url.map(|url| out[url].to_owned()) {
            Some(url) => push_encoded(&url, &text, index + 1 == holes.0.len(), form, out)?,
            None => out.push_str(&text),
        }
    }
    Ok(())
}
