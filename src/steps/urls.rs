//! Making relative URLs absolute.

use super::{Step, once_per_subtree, subtree};
use crate::handler::{Element, ErrorKind, Namespace, Result};
use crate::syntax::code::has_code;
use std::ops::Range;
use url::Url;

/// Whether an attribute's value is one URL, on whichever element has it.
pub(crate) fn is_url_attribute(name: &str) -> bool {
    matches!(
        name,
        "href"
            | "src"
            | "action"
            | "formaction"
            | "poster"
            | "cite"
            | "background"
            | "longdesc"
            | "manifest"
            | "xlink:href"
    )
}

/// Resolves every relative URL on and inside the element against `base`, or the page's `<base>`.
///
/// Absolute URLs, an SVG's references to its own parts and values with template code stay as they are.
pub fn absolute_urls(base: &str) -> Result<impl Step + use<>> {
    let address = Url::parse(base).ok().filter(|url| !url.cannot_be_a_base()).ok_or_else(|| {
        ErrorKind::Argument
            .error(format!("`{base}` is not a base URL: give a whole one, such as https://example.org/docs/"))
    })?;
    let mut page_base = None;
    Ok(once_per_subtree(move |el: &mut Element| {
        let root = el.root();
        let base = match page_base.take() {
            Some((page, base)) if page == root.id => base,
            _ => {
                let href = root.find("base[href]:not(template *)")?.and_then(|base| base.attr("href"));
                href.and_then(|href| address.join(&href).ok()).unwrap_or_else(|| address.clone())
            }
        };
        for mut element in subtree(el, |_| true).iter().filter_map(|node| node.as_element()) {
            let against = if element.name() == "base" { &address } else { &base };
            resolve_attributes(&mut element, against)?;
        }
        page_base = Some((root.id, base));
        Ok(())
    }))
}

fn resolve_attributes(element: &mut Element, base: &Url) -> Result {
    for (name, value) in element.attrs() {
        let places = match name.as_str() {
            _ if has_code(&value)
                || ["${", "*|", "%%"].iter().any(|mail_merge| value.contains(mail_merge)) =>
            {
                continue;
            }
            _ if element.namespace() != Namespace::Html && value.starts_with('#') => continue,
            "srcset" | "imagesrcset" => urls_in_srcset(&value),
            "ping" => urls_in_list(&value),
            "href" => std::iter::once(0..value.len()).collect(),
            "data" if element.name() != "object" => continue,
            // An empty `src` or `action` does not mean the base.
            _ if (name == "data" || is_url_attribute(&name)) && !value.trim_ascii().is_empty() => {
                std::iter::once(0..value.len()).collect()
            }
            _ => continue,
        };
        let (mut resolved, mut copied) = (String::new(), 0);
        for place in places.into_iter().filter(|place| Url::parse(&value[place.clone()]).is_err()) {
            if let Ok(url) = base.join(&value[place.clone()]) {
                resolved.extend([&value[copied..place.start], url.as_str()]);
                copied = place.end;
            }
        }
        element.set_attr(name, resolved + &value[copied..])?;
    }
    Ok(())
}

fn urls_in_list(list: &str) -> Vec<Range<usize>> {
    let place = |word: &str| word.as_ptr().addr() - list.as_ptr().addr();
    list.split_ascii_whitespace().map(|word| place(word)..place(word) + word.len()).collect()
}

/// A URL runs to the next white space, so it may hold commas; its descriptors run to the next comma.
fn urls_in_srcset(srcset: &str) -> Vec<Range<usize>> {
    let (mut urls, mut rest) = (Vec::new(), srcset);
    loop {
        rest = rest.trim_start_matches(|c: char| c.is_ascii_whitespace() || c == ',');
        let Some(word) = rest.split_ascii_whitespace().next() else { return urls };
        let (start, url) = (srcset.len() - rest.len(), word.trim_end_matches(','));
        urls.push(start..start + url.len());
        rest = rest[url.len()..].split_once(',').map_or("", |(_, rest)| rest);
    }
}
