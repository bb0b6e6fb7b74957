//! External links.

use awb::handler::{Element, Result};

/// Opens each link to another site in a new tab, which cannot reach back to this one.
///
/// A `host` among the data names this site, so that whole URLs to it are left alone.
fn external(el: &mut Element) -> Result {
    if el.name() != "a" {
        return Ok(());
    }
    let href = el.attr("href").unwrap_or_default().trim().to_lowercase();
    if host_of(&href).is_none_or(|host| host == el.data().get("host").text().to_lowercase()) {
        return Ok(());
    }
    if !el.has_attr("target") {
        el.set_attr("target", "_blank")?;
    }
    let mut rel = el.attr("rel").unwrap_or_default();
    for word in ["noopener", "noreferrer"] {
        if !rel
            .split_whitespace()
            .any(|other| other.eq_ignore_ascii_case(word))
        {
            rel = format!("{rel} {word}");
        }
    }
    el.set_attr("rel", rel.trim_start())
}

fn host_of(url: &str) -> Option<&str> {
    let rest = ["https://", "http://", "//"]
        .iter()
        .find_map(|start| url.strip_prefix(start))?;
    rest.split(['/', '\\', '?', '#'])
        .next()?
        .rsplit('@')
        .next()?
        .split(':')
        .next()
}

awb::export!(external);
