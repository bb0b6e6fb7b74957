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

/// The characters that a value must not bring in after `url`, since they would end the part of the
/// URL that it is in. `None` in a fragment, which nothing ends. `is_last` tells that nothing
/// follows the value's hole.
fn delimiters(url: &str, is_last: bool) -> Option<&'static str> {
    if url.contains('#') {
        return None;
    }
    if url.contains('?') {
        return Some("#&+=");
    }
    let is_in_host = url
        .split_once("//")
        .is_some_and(|(scheme, host)| !scheme.contains('/') && !host.contains('/'));
    if is_in_host {
        // `https://example.com{link}` gives the hole all the rest of the URL.
        return Some(if is_last { "" } else { "?#" });
    }
    // In the first segment of a relative URL, a colon would turn the text before it into a scheme.
    let is_in_first_segment = !url.contains([':', '/']);
    Some(if is_in_first_segment { "?#\\:" } else { "?#\\" })
}

/// Appends `value`, and percent-encodes what would change the shape of the URL that starts as
/// `url`.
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
    let starts_in_host = matches!(delimiters, "" | "?#");
    let host_end = if starts_in_host {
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
            // In a host, `@` makes a user name of what came before it, and `\` ends the host.
            '@' | '\\' if at < host_end => true,
            // After a lone `/`, a second one would start a host.
            '/' => at == 0 && url == "/",
            // A space parts the URLs of a list, and is trimmed from the end of a single URL.
            ' ' => form != Form::One || (is_last && at + 1 == value.len()),
            // In a `srcset`, a comma at the end of a URL starts the next candidate.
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
        let needs_no_encoding = is_plain || (lookup.asks_trust && found.is_marked_safe());
        if needs_no_encoding {
            out.push_str(&text);
            continue;
        }
        // The value is encoded only if it continues a URL that the template's own text began.
        // Otherwise it is a whole URL itself.
        let last_url = form.places(out).pop();
        match last_url.filter(|url| url.end == out.len() && url.start < literal_end) {
            Some(place) => {
                let url = out[place].to_owned();
                let is_last = index + 1 == holes.0.len();
                push_encoded(&url, &text, is_last, form, out)?;
            }
            None => out.push_str(&text),
        }
    }
    Ok(())
}
