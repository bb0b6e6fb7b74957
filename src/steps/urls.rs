//! Making relative URLs absolute.

use super::{Step, once_per_subtree, subtree};
use crate::handler::{Element, ErrorKind, Namespace, Result, mask};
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
/// Absolute URLs, an SVG's references to its own parts and URLs that start with code stay as they are.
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

/// What mail services and scripts fill in later, in a page that is no template itself.
const PLACEHOLDERS: [&str; 8] = ["${", "*|", "%%", "{{", "{%", "{#", "<%", "<?"];

fn resolve_attributes(element: &mut Element, base: &Url) -> Result {
    let (is_foreign, is_object) = (element.namespace() != Namespace::Html, element.name() == "object");
    // ASP.NET replaces `~/` by the application's root.
    let has_roots = element.host.arena().is_some_and(|arena| arena.syntax().is_written());
    for (name, _) in element.attrs() {
        let is_list = matches!(name.as_str(), "srcset" | "imagesrcset" | "ping");
        if !(is_list || is_url_attribute(&name) || name == "data" && is_object) {
            continue;
        }
        element.edit_attr(&name, |value| {
            let places = match name.as_str() {
                _ if value == mask::ABSENT || PLACEHOLDERS.iter().any(|start| value.contains(start)) => {
                    Vec::new()
                }
                _ if is_foreign && value.starts_with('#') || has_roots && value.starts_with("~/") => {
                    Vec::new()
                }
                "ping" => urls_in_list(value),
                _ if is_list => urls_in_srcset(value),
                // An empty `src` or `action` does not mean the base.
                _ if name != "href" && value.trim_ascii().is_empty() => Vec::new(),
                _ => std::iter::once(0..value.len()).collect(),
            };
            let (mut resolved, mut copied) = (String::new(), 0);
            for place in places {
                if let Some(url) = resolve(&value[place.clone()], base) {
                    resolved.extend([&value[copied..place.start], &url]);
                    copied = place.end;
                }
            }
            Ok(Some(resolved + &value[copied..]))
        })?;
    }
    Ok(())
}

/// `None` if it stays as it is. Of a URL with code, only the literal start is resolved.
fn resolve(url: &str, base: &Url) -> Option<String> {
    Url::parse(&url.replace(mask::is_mark, "")).err()?;
    let Some(code) = url.find(mask::is_mark) else { return base.join(url).ok().map(Into::into) };
    let start = Some(&url[..code]).filter(|start| !start.trim_ascii().is_empty() && !start.contains(':'))?;
    if let Some(host) = start.strip_prefix("//") {
        return Some(format!("{}://{host}{}", base.scheme(), &url[code..]));
    }
    // The letter stands for the code, so that `a/..` before it is no step up.
    let joined = base.join(&format!("{start}x")).ok()?;
    Some([joined.as_str().strip_suffix('x')?, &url[code..]].concat())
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
