//! Cleaning untrusted markup with ammonia's default policy.

use super::subtree::{Step, once_per_subtree};
use crate::dom::ReadOptions;
use crate::handler::{Element, ErrorKind, Result};
use crate::syntax::Syntax;
use crate::syntax::html::tag::Attributes;
use crate::{pass, read, write};

/// Replaces the content by what ammonia's default policy keeps of it, spelled as the standard
/// serializes. The element's own tag stays. A whole page becomes a fragment in UTF-8.
pub fn sanitize() -> impl Step {
    once_per_subtree(|el: &mut Element| {
        let page = el.host.page_access();
        let content = page
            .filter(|_| *el == el.root())
            .map_or_else(|| el.inner_html(), |page| page.take_page());
        // The page has met its own limits already.
        let options = ReadOptions::new()
            .max_depth(usize::MAX)
            .max_size(usize::MAX);
        let clean = clean_content(el.name(), &content, &options)?;
        let spelled = pass::with_dom(el.host, |dom| write::sanitized_for(dom, clean.clone()));
        el.set_inner_html(spelled.unwrap_or(Ok(clean))?)
    })
}

/// What is safe of `markup` as the content of the element `name`.
pub(crate) fn clean_content(name: &str, markup: &str, options: &ReadOptions) -> Result<String> {
    check_tractable(markup, options)?;
    // Ammonia reads its input as a div's content, in which table parts would lose their tags.
    let (open, close) = match name {
        _ if crate::dom::Name::holds_code(name) => return Ok(String::new()),
        "table" => ("<table>", "</table>"),
        "tbody" | "thead" | "tfoot" => ("<table><tbody>", "</tbody></table>"),
        "tr" => ("<table><tbody><tr>", "</tr></tbody></table>"),
        "colgroup" => ("<table><colgroup>", "</colgroup></table>"),
        _ => ("", ""),
    };
    let clean = ammonia::clean(&[open, markup, close].concat());
    Ok(clean
        .strip_prefix(open)
        .and_then(|rest| rest.strip_suffix(close))
        .unwrap_or(&clean)
        .to_owned())
}

/// Ammonia has no limits, and takes time quadratic in depth and in a tag's attributes.
fn check_tractable(markup: &str, options: &ReadOptions) -> Result {
    const SHORT: usize = 4096;
    const MOST_ATTRIBUTES: usize = 2048;
    if markup.len() <= SHORT {
        return Ok(());
    }
    let dom = read::html::page(
        markup.to_owned(),
        &options.clone().exactly(Syntax::HTML).context("div"),
    )
    .map_err(|error| error.moved_to(None))?;
    let tags = dom
        .nodes()
        .ids()
        .map(|id| &dom[id])
        .filter(|node| node.is_element() || node.kind.is_stray());
    let mut spans = tags
        .flat_map(|node| [node.span, node.end_tag])
        .chain([dom.page().tail])
        .filter(|span| span.range().len() > SHORT);
    if spans.any(|tag| {
        Attributes::of(dom.source_map().get(tag))
            .nth(MOST_ATTRIBUTES)
            .is_some()
    }) {
        return Err(ErrorKind::Limit.error(format!(
            "a tag has over {MOST_ATTRIBUTES} attributes, which is too many to sanitize"
        )));
    }
    Ok(())
}
