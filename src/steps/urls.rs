//! Making relative URLs absolute.

use super::placeholders::{has_placeholder, placeholder_start};
use super::subtree::{Step, once_per_subtree, subtree};
use crate::handler::mask::{self, Mark};
use crate::handler::{Element, ErrorKind, Namespace, NodeKind, Result};
use crate::pass;
use crate::syntax::css;
use crate::syntax::html::url_attributes::Form;
use encoding_rs::{Encoding, UTF_8};
use std::borrow::Cow;
use std::ops::Range;
use url::Url;

/// Resolves every relative URL on and inside the element against `base`, or the page's `<base>`.
///
/// It takes the attributes that the standard gives a URL. Absolute URLs, an SVG's references to its
/// own parts and URLs that start with code or a placeholder, such as `%name%`, stay as they are.
pub fn absolute_urls(base: &str) -> Result<impl Step + use<>> {
    for_each_element(base, resolve_attributes)
}

/// Like [`absolute_urls`], for the URLs in `style` attributes and `<style>` elements.
pub fn absolute_css_urls(base: &str) -> Result<impl Step + use<>> {
    for_each_element(base, resolve_styles)
}

struct Resolver<'a> {
    /// `None` if code writes the page's `<base>`.
    base: Option<&'a Url>,
    /// A browser writes a link's query in the page's encoding.
    encoding: &'static Encoding,
    /// Whether `~/` is left alone. In a template, ASP.NET replaces it by the application's root.
    keeps_app_root: bool,
}

fn for_each_element(
    base: &str,
    resolve: fn(&mut Element, &Resolver) -> Result,
) -> Result<impl Step + use<>> {
    let address = Url::parse(base)
        .ok()
        .filter(|url| !url.cannot_be_a_base())
        .ok_or_else(|| {
            ErrorKind::Argument.error(format!(
                "`{base}` is not a base URL: give a whole one, such as https://example.org/docs/"
            ))
        })?;
    // The page's `<base>` is sought once, and kept with the id of that page's root.
    let mut page_base = None;
    Ok(once_per_subtree(move |el: &mut Element| {
        let facts = crate::pass::with_dom(el.host, |dom| {
            (
                dom.page().charset.encoding.output_encoding(),
                dom.page().syntax.is_template_or_xml(),
            )
        });
        let (encoding, keeps_app_root) = facts.unwrap_or((UTF_8, false));
        let root = el.root();
        let base = match page_base.take() {
            Some((page, base)) if page == root.id => base,
            _ => base_of(&root, &address)?,
        };
        for mut element in subtree(el, |_| true)
            .iter()
            .filter_map(|node| node.as_element())
        {
            let resolver = Resolver {
                base: if element.name() == "base" {
                    Some(&address)
                } else {
                    base.as_ref()
                },
                encoding,
                keeps_app_root,
            };
            resolve(&mut element, &resolver)?;
        }
        page_base = Some((root.id, base));
        Ok(())
    }))
}

/// The page's `<base>`, resolved against `address`, or else `address` itself. It is `None` if code
/// writes the `<base>`.
fn base_of(root: &Element, address: &Url) -> Result<Option<Url>> {
    let Some(base) = root.find("html|base[href]:not(template *)")? else {
        return Ok(Some(address.clone()));
    };
    let href = root.host.masked_attr(base.id, "href");
    let is_known = !href.contains(|c| mask::is_mark(c) || c == mask::SEPARATOR)
        && !has_placeholder(&href)
        && placeholder_start(&href).is_none();
    Ok(is_known.then(|| {
        address
            .join(&href)
            .ok()
            .filter(|url| !url.cannot_be_a_base())
            .unwrap_or_else(|| address.clone())
    }))
}

fn resolve_attributes(element: &mut Element, resolver: &Resolver) -> Result {
    let is_foreign = element.namespace() != Namespace::Html;
    let is_refresh = |meta: &Element| {
        meta.attr("http-equiv")
            .is_some_and(|pragma| pragma.eq_ignore_ascii_case("refresh"))
    };
    let names = pass::with_dom(element.host, |dom| {
        dom.attr_names(pass::node_of(element.id))
    });
    for name in names.unwrap_or_default() {
        let form = match (element.name(), &*name.to_ascii_lowercase()) {
            ("base", _) if is_foreign => None,
            (_, "href" | "xlink:href") if is_foreign => Some(Form::One),
            _ if is_foreign => None,
            ("meta", "content") if is_refresh(element) => Some(Form::Refresh),
            (element, name) => Form::on(element, name),
        };
        let Some(form) = form else { continue };
        element.edit_attr(&name, |value| {
            // An empty `src` or `action` does not mean the base.
            let stays = value == mask::ABSENT
                || has_placeholder(value)
                || is_foreign && value.starts_with('#')
                || name != "href" && value.trim_ascii().is_empty();
            if stays {
                return Ok(None);
            }
            let resolve = |place: Range<usize>| {
                let mut url = resolver.resolve(&value[place.clone()])?;
                let is_quoted = value[..place.start].ends_with('\'');
                if is_quoted {
                    url = url.map(|url| url.replace('\'', "%27"));
                }
                Ok((place, url))
            };
            replaced(value, form.places(value).into_iter().map(resolve)).map(Some)
        })?;
    }
    Ok(())
}

fn resolve_styles(element: &mut Element, resolver: &Resolver) -> Result {
    let resolver = Resolver {
        encoding: UTF_8,
        ..*resolver
    };
    element.edit_attr("style", |style| resolver.resolve_css(style).map(Some))?;
    if element.name() != "style" {
        return Ok(());
    }
    // Template code cuts a sheet into several text nodes, and a URL can run across the code. So the
    // sheet is resolved as one text with a mark for each piece of code, and then cut at the marks.
    let mut nodes = element.child_nodes();
    let mark = Mark::Output.character(0);
    let masked = |node: &crate::handler::Node| {
        if node.kind() == NodeKind::Text {
            node.text()
        } else {
            mark.into()
        }
    };
    let old: String = nodes.iter().map(masked).collect();
    let new = resolver.resolve_css(&old)?;
    let runs = nodes.split_mut(|node| node.kind() != NodeKind::Text);
    for ((run, new_text), old_text) in runs.zip(new.split(mark)).zip(old.split(mark)) {
        if new_text == old_text {
            continue;
        }
        for (index, node) in run.iter_mut().enumerate() {
            node.set_text(if index == 0 { new_text } else { "" })?;
        }
    }
    Ok(())
}

/// `text` with each range replaced by its new text, if it has one. The ranges come in order.
fn replaced(
    text: &str,
    changes: impl Iterator<Item = Result<(Range<usize>, Option<String>)>>,
) -> Result<String> {
    let mut changed = String::new();
    let mut copied = 0;
    for change in changes {
        if let (place, Some(new)) = change? {
            changed.extend([&text[copied..place.start], &new]);
            copied = place.end;
        }
    }
    Ok(changed + &text[copied..])
}

impl Resolver<'_> {
    fn resolve_css(&self, css: &str) -> Result<String> {
        let is_link = |url: &css::UrlToken| {
            !(url.value.is_empty() || url.value.starts_with('#') || has_placeholder(&url.value))
        };
        let resolve = |url: css::UrlToken| {
            let new = self
                .resolve(&url.value)?
                .map(|new| css::respell_url(&css[url.place.clone()], &new));
            Ok((url.place, new))
        };
        replaced(css, css::urls(css).into_iter().filter(is_link).map(resolve))
    }

    /// The absolute URL, or `None` if `url` stays as it is. Of a URL that holds code or a
    /// placeholder, only the literal start is resolved.
    fn resolve(&self, url: &str) -> Result<Option<String>> {
        let code_start = url.find(mask::is_mark).unwrap_or(url.len());
        let literal_len = code_start.min(placeholder_start(url).unwrap_or(url.len()));
        let (start, rest) = url.split_at(literal_len);
        let may_be_absolute =
            !rest.is_empty() && (start.trim_ascii().is_empty() || start.contains(':'));
        if may_be_absolute
            || Url::parse(&url.replace(mask::is_mark, "")).is_ok()
            || self.keeps_app_root && url.starts_with("~/")
        {
            return Ok(None);
        }
        let base = self.base.ok_or_else(|| {
            ErrorKind::Edit.error(
                "code writes the page's <base>, so its URLs cannot be resolved: remove or set that first",
            )
        })?;
        let encode: &dyn Fn(&str) -> Cow<[u8]> = &|query| encode_query(self.encoding, query).into();
        let join = |url: &str| {
            Url::options()
                .base_url(Some(base))
                .encoding_override(Some(encode))
                .parse(url)
                .ok()
        };
        Ok(match start.strip_prefix("//") {
            _ if rest.is_empty() => join(url).map(Into::into),
            Some(host) => Some(format!("{}://{host}{rest}", base.scheme())),
            // An `x` stands in for the code, so that the `..` in `a/..{{ name }}` is not taken for
            // a step up.
            None => join(&format!("{start}x"))
                .and_then(|joined| Some([joined.as_str().strip_suffix('x')?, rest].concat())),
        })
    }
}

/// A character that the encoding lacks becomes a reference, which is itself percent-encoded.
fn encode_query(encoding: &'static Encoding, query: &str) -> Vec<u8> {
    let mut writable = String::new();
    for c in query.chars() {
        if !c.is_ascii() && lacks(encoding, c) {
            writable.push_str(&format!("%26%23{}%3B", u32::from(c)));
        } else {
            writable.push(c);
        }
    }
    let (bytes, ..) = encoding.encode(&writable);
    bytes.into_owned()
}

fn lacks(encoding: &'static Encoding, c: char) -> bool {
    let (.., is_unmappable) = encoding.encode(c.encode_utf8(&mut [0; 4]));
    is_unmappable
}
