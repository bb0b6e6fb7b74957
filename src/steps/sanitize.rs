//! Cleaning untrusted markup with ammonia's default policy.

use super::subtree::{Step, once_per_subtree};
use crate::dom::{Dom, Name, ReadOptions, Span};
use crate::handler::{Element, ErrorKind, Result};
use crate::syntax::Syntax;
use crate::syntax::html::tag::Attributes;
use crate::{pass, read, write};

/// Replaces the content by what ammonia's default policy keeps of it, spelled as the standard
/// serializes. The element's own tag stays. A whole page becomes a fragment in UTF-8.
pub fn sanitize() -> impl Step {
    once_per_subtree(|el: &mut Element| {
        pass::with_dom(el.host, |dom| write::check_is_page(dom)).transpose()?;
        let content = match el.host.page_access() {
            Some(page) if *el == el.root() => page.take_page(),
            _ => el.inner_html(),
        };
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
    if Name::holds_code(name) {
        return Ok(String::new());
    }
    // Ammonia reads its input as a div's content, in which table parts would lose their tags.
    let (open, close) = match name {
        "table" => ("<table>", "</table>"),
        "tbody" | "thead" | "tfoot" => ("<table><tbody>", "</tbody></table>"),
        "tr" => ("<table><tbody><tr>", "</tr></tbody></table>"),
        "colgroup" => ("<table><colgroup>", "</colgroup></table>"),
        _ => ("", ""),
    };
    let clean = ammonia::clean(&[open, markup, close].concat());
    let inside = clean
        .strip_prefix(open)
        .and_then(|rest| rest.strip_suffix(close));
    Ok(inside.unwrap_or(&clean).to_owned())
}

/// Markup of up to this many bytes is too short to take ammonia long.
const SHORT: usize = 4096;
const MOST_ATTRIBUTES: usize = 2048;

/// Refuses markup that would take ammonia too long. Ammonia has no limits of its own, and takes
/// time quadratic in depth and in a tag's attributes.
fn check_tractable(markup: &str, options: &ReadOptions) -> Result {
    if markup.len() <= SHORT {
        return Ok(());
    }
    // Reading the markup applies the limit on depth.
    let options = options.clone().exactly(Syntax::HTML).context("div");
    let dom =
        read::html::page(markup.to_owned(), &options).map_err(|error| error.moved_to(None))?;
    if tag_spans(&dom).any(|tag| has_too_many_attributes(&dom, tag)) {
        return Err(ErrorKind::Limit.error(format!(
            "a tag has over {MOST_ATTRIBUTES} attributes, which is too many to sanitize"
        )));
    }
    Ok(())
}

/// Every span that may be a tag. The tokenizer reads attributes in end tags, in stray tags and in a
/// tag that is cut off, too.
fn tag_spans(dom: &Dom) -> impl Iterator<Item = Span> {
    dom.nodes()
        .ids()
        .map(|id| &dom[id])
        .filter(|node| node.is_element() || node.kind.is_stray())
        .flat_map(|node| [node.span, node.end_tag])
        .chain([dom.page().tail])
}

fn has_too_many_attributes(dom: &Dom, tag: Span) -> bool {
    tag.range().len() > SHORT
        && Attributes::of(dom.source_map().get(tag))
            .nth(MOST_ATTRIBUTES)
            .is_some()
}
